//! Exact arithmetic on integers, in machine words while they fit.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Euclid, One, Signed, Zero};

use crate::interpreter::error::{Error, Result};
use crate::interpreter::limits::INTEGER_BITS;
use crate::interpreter::syntax::Operator;
use crate::interpreter::value::Value;

/// The result in a word, or `None` if it takes more or is an error.
#[inline(always)]
pub fn small(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Plus => a.checked_add(b),
        Operator::Minus => a.checked_sub(b),
        Operator::Times => a.checked_mul(b),
        Operator::Over => a.checked_div(b).filter(|quotient| quotient * b == a),
        Operator::Div => a.checked_div_euclid(b),
        // A sum that is reduced is mostly below its modulus already, and dividing is slow.
        Operator::Mod if (0..b).contains(&a) => Some(a),
        Operator::Mod => a.checked_rem_euclid(b),
        Operator::Power => small_power(a, b),
        _ => None,
    }
}

#[inline(never)]
fn small_power(base: i64, exponent: i64) -> Option<i64> {
    base.checked_pow(exponent.try_into().ok()?)
}

/// The truth of a comparison, or `None` for any other operator.
#[inline]
pub fn comparison(operator: Operator, a: i64, b: i64) -> Option<bool> {
    Some(match operator {
        Operator::Equal => a == b,
        Operator::NotEqual => a != b,
        Operator::Less => a < b,
        Operator::AtMost => a <= b,
        Operator::Greater => a > b,
        Operator::AtLeast => a >= b,
        _ => return None,
    })
}

/// The result, or `None` if integers have no such operator.
pub fn big(operator: Operator, a: BigInt, b: BigInt) -> Result<Option<Value>> {
    let result = match operator {
        Operator::Plus => a + b,
        Operator::Minus => a - b,
        Operator::Times if a.bits() + b.bits() > INTEGER_BITS + 1 => return Err(too_large()),
        Operator::Times => a * b,
        Operator::Over | Operator::Div | Operator::Mod if b.is_zero() => {
            return Err(Error::new("division by zero"));
        }
        Operator::Over => match a.div_rem(&b) {
            (quotient, remainder) if remainder.is_zero() => quotient,
            _ => {
                let [a, b] = [a, b].map(|number| Value::from(number).spelled(30));
                return Err(Error::new(format!(
                    "{b} does not divide {a}, and there are no fractions"
                ))
                .with_hint("a div b rounds down, and a mod b is the remainder"));
            }
        },
        Operator::Div => a.div_euclid(&b),
        Operator::Mod => a.rem_euclid(&b),
        Operator::Power => power(a, b)?,
        _ => return Ok(None),
    };
    if result.bits() > INTEGER_BITS { Err(too_large()) } else { Ok(Some(result.into())) }
}

fn power(base: BigInt, exponent: BigInt) -> Result<BigInt> {
    if base.abs().is_one() {
        return Ok(if exponent.is_even() { BigInt::one() } else { base });
    }
    if exponent.is_negative() {
        return Err(Error::new("a negative power is a fraction, and there are no fractions"));
    }
    if base.is_zero() && !exponent.is_zero() {
        return Ok(base);
    }
    let fits = |&exponent: &u32| base.bits().saturating_sub(1) * u64::from(exponent) < INTEGER_BITS;
    Ok(base.pow(u32::try_from(exponent).ok().filter(fits).ok_or_else(too_large)?))
}

fn too_large() -> Error {
    Error::limit(format!("this integer would have more than the limit of {INTEGER_BITS} bits"))
}
