//! Arithmetic in the field of `q` elements, by logarithms.
//!
//! An element is a polynomial in a root `a` of the Conway polynomial, read as a number in base `p`,
//! so `a` is GAP's `Z(q)`. That polynomial is found from its definition: the least primitive one
//! whose root has, as its norm in each subfield, a root of that subfield's.

use itertools::Itertools;

use crate::algebra::Label;
use crate::arithmetic::{prime_divisors, spell_power, wrap};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;

pub(crate) struct Field {
    characteristic: usize,
    /// The powers of `a`, which are all the elements but 0.
    powers: Vec<usize>,
    logarithms: Vec<usize>,
    /// Each power plus 1.
    successors: Vec<usize>,
}

impl Field {
    pub(crate) fn new(q: usize, context: &Context) -> Result<Self> {
        if q > limits::ELEMENTS {
            let limit = limits::ELEMENTS;
            let message = format!("the field would have {q} elements, and the limit is {limit}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let [p] = prime_divisors(q)[..] else {
            return Err(Error::invalid(format!("there is no field of {q} elements"))
                .with_hint("the size of a finite field is a power of a prime"));
        };
        Ok(Self::conway(p, q.ilog(p), context)?.0)
    }

    /// The field of a degree, and the coefficients of its polynomial below the leading one.
    fn conway(p: usize, degree: u32, context: &Context) -> Result<(Self, Vec<usize>)> {
        let q = p.pow(degree);
        let subfields: Vec<_> = (prime_divisors(degree as usize).into_iter())
            .map(|prime| Self::conway(p, degree / prime as u32, context))
            .try_collect()?;
        // Conway's order reads the coefficients with alternating signs, from the highest.
        for candidate in 1..q {
            context.check()?;
            let coefficient = |i: u32| {
                let digit = candidate / p.pow(i) % p;
                if (degree - i) % 2 == 1 { (p - digit) % p } else { digit }
            };
            let polynomial: Vec<usize> = (0..degree).map(coefficient).collect();
            let Some(field) = Self::with_primitive_root(p, &polynomial) else { continue };
            let holds = |(subfield, coefficients): &(Self, Vec<usize>)| {
                let norm = field.powers[(q - 1) / subfield.powers.len() % (q - 1)];
                let horner = |value, &c| field.add(field.multiply(value, norm), c);
                coefficients.iter().rev().fold(1, horner) == 0
            };
            if subfields.iter().all(holds) {
                return Ok((field, polynomial));
            }
        }
        unreachable!("every finite field has a Conway polynomial")
    }

    /// The quotient by a monic polynomial, if the powers of its root are all the other elements.
    fn with_primitive_root(p: usize, polynomial: &[usize]) -> Option<Self> {
        let q = p.pow(polynomial.len() as u32);
        let mut digits = vec![0; polynomial.len()];
        digits[0] = 1;
        let (mut powers, mut logarithms) = (Vec::new(), vec![usize::MAX; q]);
        for exponent in 0..q - 1 {
            let power = digits.iter().rev().fold(0, |number, digit| number * p + digit);
            if power == 0 || logarithms[power] != usize::MAX {
                return None;
            }
            logarithms[power] = exponent;
            powers.push(power);
            digits.rotate_right(1);
            let carry = std::mem::take(&mut digits[0]);
            for (digit, c) in digits.iter_mut().zip(polynomial) {
                *digit = (*digit + carry * (p - c)) % p;
            }
        }
        let successors = powers.iter().map(|x| x - x % p + (x + 1) % p).collect();
        (polynomial[0] != 0).then_some(Self { characteristic: p, powers, logarithms, successors })
    }

    pub(crate) fn size(&self) -> usize {
        self.logarithms.len()
    }

    pub(crate) fn characteristic(&self) -> usize {
        self.characteristic
    }

    /// `a` to the power of `exponent`.
    pub(crate) fn power(&self, exponent: usize) -> usize {
        self.powers[exponent % self.powers.len()]
    }

    /// The exponent of `a` in an element other than 0.
    pub(crate) fn logarithm(&self, x: usize) -> Option<usize> {
        (x != 0).then(|| self.logarithms[x])
    }

    /// The same element as `x` of another field, if it lies in this one. Conway's polynomials are
    /// chosen so that the root of each subfield is a power of `a`.
    pub(crate) fn embed(&self, x: usize, other: &Self) -> Option<usize> {
        if self.characteristic != other.characteristic {
            return None;
        }
        let Some(exponent) = other.logarithm(x) else { return Some(0) };
        let turn = exponent as u64 * self.powers.len() as u64;
        let units = other.powers.len() as u64;
        turn.is_multiple_of(units).then(|| self.power((turn / units) as usize))
    }

    /// A generator of the multiplicative group.
    pub(crate) fn primitive_element(&self) -> usize {
        self.powers[1 % self.powers.len()]
    }

    pub(crate) fn add(&self, x: usize, y: usize) -> usize {
        if x == 0 || y == 0 {
            return x + y;
        }
        let units = self.powers.len();
        let ratio = wrap(self.logarithms[y] + units - self.logarithms[x], units);
        self.multiply(x, self.successors[ratio])
    }

    pub(crate) fn multiply(&self, x: usize, y: usize) -> usize {
        if x == 0 || y == 0 {
            return 0;
        }
        self.powers[wrap(self.logarithms[x] + self.logarithms[y], self.powers.len())]
    }

    /// A residue, or a polynomial such as `2a^2+a+1`.
    pub(crate) fn label(&self, x: usize) -> Label {
        let p = self.characteristic;
        if x < p {
            return Label::Integer(x as i64);
        }
        let term = |exponent: u32| match (x / p.pow(exponent) % p, exponent as usize) {
            (0, _) => None,
            (1, exponent @ 1..) => Some(spell_power("a", exponent)),
            (c, exponent) => Some(format!("{c}{}", spell_power("a", exponent))),
        };
        (0..=x.ilog(p)).rev().filter_map(term).join("+").into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conway_polynomials_are_the_published_ones() {
        let polynomial = |p, degree| Field::conway(p, degree, &Context::new()).unwrap().1;
        assert_eq!(polynomial(7, 1), [4]);
        assert_eq!(polynomial(3, 2), [2, 2]);
        assert_eq!(polynomial(5, 3), [3, 3, 0]);
        assert_eq!(polynomial(2, 6), [1, 1, 0, 1, 1, 0]);
        assert_eq!(polynomial(2, 8), [1, 0, 1, 1, 1, 0, 0, 0]);
    }
}
