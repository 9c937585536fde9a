//! Functions of integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::interpreter::{Builtin, Call, Operator, Result, Run, Topic, Value, builtin, operate};

pub const TOPIC: Topic = Topic { name: "numbers", about: "Integers", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    builtin(&["abs(n)"], "The absolute value.", "abs(-7)", |call| {
        Ok(call.get::<BigInt>(0)?.abs().into())
    }),
    builtin(&["gcd(m, n)"], "The greatest common divisor.", "gcd(12, 18)", |call| {
        Ok(gcd(call)?.into())
    }),
    builtin(&["lcm(m, n)"], "The least common multiple.", "lcm(12, 18)", |call| {
        let (m, n) = (call.get::<BigInt>(0)?.abs(), call.get::<BigInt>(1)?.abs());
        let cofactor = m / gcd(call)?.max(1.into());
        operate(Operator::Times, &cofactor.into(), &n.into(), call.run)
    }),
    builtin(
        &["factorial(n)"],
        "The product of the integers from 1 to `n`.",
        "factorial(20)",
        |call| {
            let mut product = Product::default();
            (1..=call.get(0)?).try_for_each(|k: usize| product.multiply(k.into(), call.run))?;
            product.finish(call.run)
        },
    ),
    builtin(
        &["is_prime(n)"],
        "Whether `n` is a prime, by trial division.",
        "[n for n in [1..20] if is_prime(n)]",
        |call| {
            let n: i64 = call.get(0)?;
            for divisor in 2..=n.max(0).isqrt() {
                call.context.check()?;
                if n % divisor == 0 {
                    return Ok(false.into());
                }
            }
            Ok((n > 1).into())
        },
    ),
];

/// A product in the making. Integers are multiplied in a balanced tree, since a long product that
/// took them one at a time would be copied for each. Other values are taken from the left.
#[derive(Default)]
pub(super) struct Product {
    /// The products of consecutive runs of the factors. Each is far longer than the next.
    partial: Vec<Value>,
}

impl Product {
    pub fn multiply(&mut self, mut factor: Value, run: &Run) -> Result<()> {
        let bits = |value: &Value| match value {
            Value::Integer(_) => Some(0),
            Value::BigInteger(number) => Some(number.bits()),
            _ => None,
        };
        if bits(&factor).is_none() && self.partial.len() > 1 {
            self.partial = vec![std::mem::take(self).finish(run)?];
        }
        while let Some(left) = self.partial.pop_if(|left| {
            bits(left).zip(bits(&factor)).is_none_or(|(left, right)| left <= 2 * right)
        }) {
            factor = operate(Operator::Times, &left, &factor, run)?;
        }
        // After a zero, no run of factors may fail for its length.
        if matches!(factor, Value::Integer(0)) {
            self.partial.clear();
        }
        self.partial.push(factor);
        Ok(())
    }

    pub fn finish(self, run: &Run) -> Result<Value> {
        let mut partial = self.partial.into_iter().rev();
        let last = partial.next().unwrap_or(Value::Integer(1));
        partial.try_fold(last, |right, left| operate(Operator::Times, &left, &right, run))
    }
}

/// By Euclid's algorithm, which can be interrupted between its steps.
fn gcd(call: &Call) -> Result<BigInt> {
    let (mut m, mut n) = (call.get::<BigInt>(0)?.abs(), call.get::<BigInt>(1)?.abs());
    while n.is_positive() {
        call.context.check()?;
        let remainder = m.mod_floor(&n);
        m = std::mem::replace(&mut n, remainder);
    }
    Ok(m)
}
