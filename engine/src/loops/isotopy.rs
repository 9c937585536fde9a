//! Decides isotopy, by comparing one [loop isotope](super::isotopes) of a square with those of the
//! other. By Albert's theorem all the loop isotopes of a group are isomorphic to it, so isotopes of
//! groups cost one test of isomorphism. Other squares cost n³ steps and usually a few such tests.

use super::isotopes::{Isotopy, Square};
use super::product::product;
use super::translations::any_repeat;
use crate::algebra::Algebra;
use crate::context::Context;
use crate::enumeration::Flow;
use crate::error::Result;
use crate::morphism::{CanonicalForm, Map, canonical_form};

/// Bijections `[f, g, h]` between two quasigroups with `f(x) * g(y) = h(x * y)`, if there are such.
/// An algebra that is no quasigroup is an error.
///
/// ```
/// use congrua_engine::{Context, catalogue, loops};
///
/// let context = Context::new();
/// let quandle = catalogue::dihedral_quandle(5, &context)?;
/// assert!(loops::isotopy(&quandle, &catalogue::cyclic_group(5, &context)?, &context)?.is_some());
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub fn isotopy(source: &Algebra, target: &Algebra, context: &Context) -> Result<Option<[Map; 3]>> {
    let ours = square(source, "this algebra", context)?;
    let theirs = square(target, "this algebra", context)?;
    if source.size() != target.size() {
        return Ok(None);
    }
    let Some(found) = between(ours, theirs, context)? else { return Ok(None) };
    let [f, g, h] = found.map(|map| Map::new(source, target, map.images().to_vec()));
    Ok(Some([f?, g?, h?]))
}

/// Fails, with the reason, unless the table of the product is a Latin square.
pub fn check_quasigroup(algebra: &Algebra, context: &Context) -> Result<()> {
    square(algebra, "this algebra", context).map(drop)
}

/// A key that two quasigroups share just when they are isotopic. `subject` names one that is none.
pub(crate) fn isotopy_key(
    algebra: &Algebra,
    subject: &str,
    context: &Context,
) -> Result<CanonicalForm> {
    let square = square(algebra, subject, context)?;
    let mut least = None::<CanonicalForm>;
    square.each_form(&square.colouring(context)?, context, |_, form| {
        least = least.take().filter(|least| *least <= form).or(Some(form));
        Flow::Continue(())
    })?;
    Ok(least.expect("some cell has the rarest colour"))
}

fn square<'a>(algebra: &'a Algebra, subject: &str, context: &Context) -> Result<Square<'a>> {
    let f = product(algebra, context)?;
    match any_repeat(f, context)? {
        None => Ok(Square(f)),
        Some(repeat) => Err(repeat.refusal(subject, algebra, f).with_hint(
            "isotopy compares Latin squares, which have each element once in each row and column",
        )),
    }
}

fn between(ours: Square, theirs: Square, context: &Context) -> Result<Option<Isotopy>> {
    let is_group = |square: Square| -> Result<bool> {
        let isotope = square.isotope([0, 0], context)?;
        Ok(isotope.operations()[0].non_associative_triple(context)?.is_none())
    };
    match [is_group(ours)?, is_group(theirs)?] {
        [true, true] => return ours.isotopy([0, 0], theirs, [0, 0], context),
        [false, false] => {}
        _ => return Ok(None),
    }
    let (our_colouring, their_colouring) =
        rayon::join(|| ours.colouring(context), || theirs.colouring(context));
    let (our_colouring, their_colouring) = (our_colouring?, their_colouring?);
    if our_colouring.colours != their_colouring.colours {
        return Ok(None);
    }
    let cell = our_colouring.rarest.map(|lines| lines[0]);
    let (wanted, mut image) = (canonical_form(&ours.isotope(cell, context)?, context)?, None);
    theirs.each_form(&their_colouring, context, |candidate, form| {
        if form != wanted {
            return Flow::Continue(());
        }
        image = Some(candidate);
        Flow::Break(())
    })?;
    image.map_or(Ok(None), |image| ours.isotopy(cell, theirs, image, context))
}
