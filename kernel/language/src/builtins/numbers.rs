//! Functions of integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::interpreter::{Builtin, Call, Operator, Result, Topic, Value, builtin, operate};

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
            let times = |product, k: usize| operate(Operator::Times, &product, &k.into(), call.run);
            (1..=call.get(0)?).try_fold(Value::Integer(1), times)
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
