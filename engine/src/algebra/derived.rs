//! What a binary operation determines: its identity, inverses, divisions and powers. Each value
//! costs about one row of the table. All of these panic on an operation that is not binary.

use itertools::Itertools;

use super::{Element, Operation};
use crate::context::Context;
use crate::error::Result;

/// The highest power whose bracketings are compared.
const COMPARED: usize = 32;

impl Operation {
    fn elements(&self) -> std::ops::Range<Element> {
        assert_eq!(self.arity(), 2, "the operation is not binary");
        0..self.size() as Element
    }

    /// The element that is an identity on both sides.
    pub fn identity(&self) -> Option<Element> {
        let fixes = |e, x| self.times(e, x) == x && self.times(x, e) == x;
        self.elements().find(|&e| self.elements().all(|x| fixes(e, x)))
    }

    /// The only `y` with `(x y) x = x` and `(y x) y = y`: the inverse in a group, in an inverse
    /// semigroup, and of a unit in a monoid.
    pub fn inverse(&self, x: Element) -> Option<Element> {
        let is_regular = |x, y| self.times(self.times(x, y), x) == x;
        self.elements().filter(|&y| is_regular(x, y) && is_regular(y, x)).exactly_one().ok()
    }

    /// `x / y`: the only `z` with `z y = x`.
    pub fn right_quotient(&self, x: Element, y: Element) -> Option<Element> {
        self.elements().filter(|&z| self.times(z, y) == x).exactly_one().ok()
    }

    /// `x^exponent`, unless that needs an identity or an inverse which is missing. It is multiplied
    /// from the left, with a note if other brackets are seen to give another value.
    pub fn power(&self, x: Element, exponent: i64, context: &Context) -> Option<Element> {
        match exponent {
            0 => self.identity(),
            1.. => Some(self.positive_power(x, exponent.unsigned_abs(), context)),
            _ => Some(self.positive_power(self.inverse(x)?, exponent.unsigned_abs(), context)),
        }
    }

    pub(crate) fn positive_power(&self, x: Element, exponent: u64, context: &Context) -> Element {
        let after = |start: Element, steps: u64| (0..steps).fold(start, |y, _| self.times(y, x));
        let powers = |start| std::iter::successors(Some(start), |&y| Some(self.times(y, x)));
        if exponent > 2 && !self.is_known_associative() {
            let powers = powers(x).take(exponent.min(COMPARED as u64) as usize).collect_vec();
            let agree =
                |k: usize| (0..k).all(|i| self.times(powers[i], powers[k - 1 - i]) == powers[k]);
            if !(2..powers.len()).all(agree) {
                context.note(self.symbol().left_powers_note());
            }
        }
        let (size, steps) = (self.elements().len() as u64, exponent - 1);
        if steps <= size {
            return after(x, steps);
        }
        // After as many steps as there are elements, the powers are going round their cycle.
        let start = after(x, size);
        let period = 1 + powers(start).skip(1).take_while(|&y| y != start).count() as u64;
        after(start, (steps - size) % period)
    }

    /// The table of `x \ y` or of `x / y`, if each has exactly one value.
    pub(crate) fn division(&self, left: bool, context: &Context) -> Result<Option<Vec<Element>>> {
        let n = self.size();
        context.reserve::<Element>(n * n, "the table of a division")?;
        let mut table = vec![Element::MAX; n * n];
        for x in self.elements() {
            context.check()?;
            for y in self.elements() {
                let z = self.times(x, y);
                let (row, column, quotient) = if left { (x, z, y) } else { (z, y, x) };
                let cell = &mut table[usize::from(row) * n + usize::from(column)];
                if std::mem::replace(cell, quotient) != Element::MAX {
                    return Ok(None);
                }
            }
        }
        Ok(Some(table))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing;

    proptest! {
        #![proptest_config(testing::config(300))]

        #[test]
        fn a_power_is_a_product_from_the_left(size in 1..7usize, seed: u64, exponent in 1..60i64) {
            let algebra = testing::algebra(size, &[2], seed);
            let f = &algebra.operations()[0];
            for x in algebra.elements() {
                let product = (1..exponent).fold(x, |power, _| f.apply(&[power, x]));
                prop_assert_eq!(f.power(x, exponent, &Context::new()), Some(product));
            }
        }
    }
}
