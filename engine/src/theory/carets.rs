//! Decides whether `x ^ 2` is a power or a meet with the numeral 2. It is a power where there is a
//! product and no meet, in the theory or in the algebra that the theory is checked in.

use super::vocabulary::{Entry, Vocabulary};
use crate::algebra::Algebra;
use crate::context::Context;
use crate::signature::multiplication;

/// Whether the carets are powers, and what to tell the user if it is close.
pub(super) struct Verdict(pub bool, pub Option<String>);

impl Verdict {
    pub fn tell(self, context: &Context) -> bool {
        self.1.into_iter().for_each(|note| context.note(note));
        self.0
    }
}

/// The verdict on symbols that were read with their carets as powers.
pub(super) fn are_powers(symbols: &Vocabulary, algebra: Option<&Algebra>) -> Verdict {
    let in_algebra = |name| algebra.is_some_and(|algebra| algebra.operation(name, 2).is_some());
    let has_meet = symbols.has("^") || in_algebra("^");
    let has_product = symbols.has("*")
        || symbols.flags.integer_ring
        || match algebra {
            Some(algebra) => algebra.multiplication().is_some(),
            None => multiplication(symbols.operations().map(|(_, entry)| &entry.symbol)).is_some(),
        };
    // `x ^ 0` and `x ^ 1` are everyday meets, and the rest are everyday powers.
    let mut exponents = symbols.iter().filter_map(Entry::caret);
    match exponents.clone().find(|exponent| !(0..=1).contains(exponent)) {
        Some(k) if has_meet => {
            let note = format!(
                "x ^ {k} is read as a meet, since ^ is one here; write a power as x² or x * x"
            );
            Verdict(false, (has_product || k < 0).then_some(note))
        }
        Some(_) if has_product || algebra.is_some() => Verdict(true, None),
        Some(k) => Verdict(
            false,
            Some(format!("there is no product, so x ^ {k} is read as a meet, and not as a power")),
        ),
        None if has_meet => Verdict(false, None),
        None if symbols.has("*") && !symbols.has("v") => Verdict(true, None),
        None if symbols.has("*") || (in_algebra("*") && !symbols.has("v")) => {
            let note = |k| format!("there is a product and no meet, so x ^ {k} is read as a power");
            Verdict(true, exponents.next().map(note))
        }
        None => Verdict(false, None),
    }
}
