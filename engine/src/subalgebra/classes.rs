//! One subuniverse from each orbit of the automorphism group.
//!
//! A group that can be listed prunes Close-by-One, which then stores nothing. Under a larger one,
//! each representative is extended by one element from each orbit of its own stabiliser, and the
//! results are told apart by canonical forms, so the cost follows the number of orbits.

use rustc_hash::FxHashSet;

use super::{Closure, Subuniverses};
use crate::algebra::{Algebra, Element, Operation};
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::morphism::{automorphism_group, canonical_form};

/// The most automorphisms that are listed, and the most images among them all.
const MOST_LISTED: usize = 20_000;
const MOST_IMAGES: usize = 1 << 25;

/// The non-empty subuniverses of an algebra, up to its automorphisms.
#[derive(Clone, Debug)]
pub struct SubuniverseClasses(Method);

#[derive(Clone, Debug)]
enum Method {
    Pruned(Subuniverses),
    CanonicalForms(Algebra),
}

impl SubuniverseClasses {
    /// Finds the automorphism group, and leaves the search until it is run.
    pub fn new(algebra: &Algebra, context: &Context) -> Result<Self> {
        let group = automorphism_group(algebra, context)?;
        if *group.order() > MOST_LISTED.min(MOST_IMAGES / algebra.size()).into() {
            return Ok(Self::by_canonical_forms(algebra));
        }
        Ok(Self(Method::Pruned(Subuniverses::up_to(algebra, group.elements().to_vec(context)?))))
    }

    pub(super) fn by_canonical_forms(algebra: &Algebra) -> Self {
        Self(Method::CanonicalForms(algebra.clone()))
    }
}

impl Enumeration for SubuniverseClasses {
    type Item = Vec<Element>;

    fn for_each(
        &self,
        context: &Context,
        visit: &mut dyn FnMut(Self::Item) -> Flow,
    ) -> Result<Flow> {
        match &self.0 {
            Method::Pruned(search) => search.for_each(context, visit),
            Method::CanonicalForms(algebra) => breadth_first(algebra, context, visit),
        }
    }

    fn split(&self, context: &Context) -> Result<Option<Vec<Self>>> {
        let Method::Pruned(search) = &self.0 else { return Ok(None) };
        let parts = search.split(context)?;
        Ok(parts.map(|parts| parts.into_iter().map(Method::Pruned).map(Self).collect()))
    }
}

fn breadth_first(
    algebra: &Algebra,
    context: &Context,
    visit: &mut dyn FnMut(Vec<Element>) -> Flow,
) -> Result<Flow> {
    let (mut sets, mut forms) = (FxHashSet::default(), FxHashSet::default());
    let mut pending = std::collections::VecDeque::from([Vec::new()]);
    while let Some(generators) = pending.pop_front() {
        let closure = Closure::of(algebra, generators, context)?;
        if !sets.insert(closure.to_set()) {
            continue;
        }
        let marked = marked(algebra, &closure, context)?;
        if !forms.insert(canonical_form(&marked, context)?) {
            continue;
        }
        if closure.len() > 0 && visit(closure.sorted()).is_break() {
            return Ok(Flow::Break(()));
        }
        let orbits = automorphism_group(&marked, context)?.orbits();
        let is_new =
            |&x: &Element| orbits.representatives()[x as usize] == x && !closure.contains(x);
        let extended = |x| [closure.generators(), &[x]].concat();
        pending.extend(algebra.elements().filter(is_new).map(extended));
    }
    Ok(Flow::Continue(()))
}

/// The algebra with one more operation, which a bijection preserves just when it keeps the set. On
/// one element that operation shows nothing, so the empty set is marked by its absence.
fn marked(algebra: &Algebra, set: &Closure, context: &Context) -> Result<Algebra> {
    if set.len() == 0 {
        return Ok(algebra.clone());
    }
    let choose = |xy: &[Element]| if set.contains(xy[0]) { xy[0] } else { xy[1] };
    let marker = Operation::from_fn("", 2, algebra.size(), context, choose)?;
    let operations = algebra.operations().iter().chain([&marker]).enumerate();
    let numbered = operations.map(|(index, f)| f.renamed(index.to_string()));
    Algebra::new(algebra.labels().clone(), numbered.collect())
}
