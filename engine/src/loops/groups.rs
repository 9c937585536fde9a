//! The permutation groups that translations generate.
//!
//! A few translations usually generate all. So a group is built from a few, the others are sifted
//! through it, and it is built again with twice as many generators while any is missing.

use itertools::{Itertools, iproduct};

use super::product::{generators, product};
use super::racks::{acting_side, fault, rack_generators};
use super::translations::{Side, repeat};
use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::group::{Permutation, PermutationGroup};
use crate::quasigroup;
use crate::random::Random;

/// The group that the left and the right translations of a quasigroup generate. Where only those of
/// one side are permutations, as in most quandles, it is theirs, and there is a note.
pub fn multiplication_group(algebra: &Algebra, context: &Context) -> Result<PermutationGroup> {
    let f = product(algebra, context)?;
    let sides: &[Side] = match [repeat(f, Side::Left, context)?, repeat(f, Side::Right, context)?] {
        [None, None] => &[Side::Left, Side::Right],
        [None, Some(_)] => &[Side::Left],
        [Some(_), None] => &[Side::Right],
        [Some(repeat), Some(_)] => {
            let hint = "translations generate a group only if they are permutations";
            return Err(repeat.refusal("this algebra", algebra, f).with_hint(hint));
        }
    };
    if let [side] = sides {
        let side = side.word();
        context.note(format!(
            "only the {side} translations are all permutations, so this is their group"
        ));
    } else if algebra.size() > 1 && is_rack(algebra, f, Side::Right, context)? {
        context.note("this quandle is read as a quasigroup, with the translations of both sides");
    }
    of_sides(algebra, f, sides, context)
}

/// Of a loop, the inner mapping group: the stabiliser of the identity in the
/// [`multiplication_group`]. Of a rack or a quandle, the inner automorphism group, which the right
/// translations generate; or the left ones, with a note, if only they are automorphisms.
pub fn inner_group(algebra: &Algebra, context: &Context) -> Result<PermutationGroup> {
    let f = product(algebra, context)?;
    let is_latin = quasigroup::is_latin(f, context)?;
    if let Some(identity) = f.identity().filter(|_| is_latin) {
        let whole = of_sides(algebra, f, &[Side::Left, Side::Right], context)?;
        return whole.stabiliser(&[identity], context);
    }
    let side = acting_side(algebra, f, context)?.map_err(|reason| {
        let neither = "this algebra is neither a loop nor a rack";
        if !is_latin {
            return Error::invalid(format!("{neither}: {reason}"));
        }
        Error::invalid(format!("{neither}: {} has no identity, and {reason}", f.name()))
            .with_hint("stabiliser(Mlt(Q), x) has the inner mappings of a quasigroup at x")
    })?;
    if is_latin {
        context.note(format!(
            "this quasigroup is read as a quandle, so the group is that of its {} translations",
            side.word()
        ));
    }
    generated(algebra, f, &[side], &rack_generators(f, side, context)?, context)
}

fn is_rack(algebra: &Algebra, f: &Operation, side: Side, context: &Context) -> Result<bool> {
    Ok(fault(algebra, f, side, context)?.is_none())
}

/// The group of all the translations on these sides, which must be permutations.
fn of_sides(
    algebra: &Algebra,
    f: &Operation,
    sides: &[Side],
    context: &Context,
) -> Result<PermutationGroup> {
    let elements = match f.non_associative_triple(context)? {
        None => generators(f.size(), |x, y| f.times(x, y), context)?,
        Some(_) => algebra.elements().collect(),
    };
    generated(algebra, f, sides, &elements, context)
}

fn generated(
    algebra: &Algebra,
    f: &Operation,
    sides: &[Side],
    elements: &[Element],
    context: &Context,
) -> Result<PermutationGroup> {
    let mut translations = iproduct!(elements, sides).collect_vec();
    // Neighbours in a table tend to lie in a small subalgebra.
    Random::with_seed(0).shuffle(&mut translations);
    let build = |generators| PermutationGroup::new(algebra.labels().clone(), generators, context);
    let (mut group, mut missing) = (build(Vec::new())?, Vec::new());
    for (index, (&a, side)) in translations.iter().copied().enumerate() {
        let translation = Permutation::from_images(side.images(f, a));
        if !group.contains(&translation, context)? {
            missing.push(translation);
        }
        let is_last = index + 1 == translations.len();
        if missing.len() >= if is_last { 1 } else { group.generators().len().max(2) } {
            group = build([group.generators(), &std::mem::take(&mut missing)].concat())?;
        }
    }
    Ok(group)
}
