//! The ways in which one algebra divides another: as a quotient of a subalgebra.
//!
//! For each subuniverse that is large enough, the congruences wanted are the kernels of the
//! epimorphisms. Each kernel comes once for each automorphism of the divisor, so where those are
//! many, the congruences are listed instead and their quotients are tested.
//!
//! One subuniverse with few generators is sought first, and comes first. So whether there is any
//! divisor is known long before the subuniverses could be listed.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::{Subuniverses, preimage};
use crate::algebra::{Algebra, Element};
use crate::congruence::{Congruences, quotient};
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::Result;
use crate::morphism::{Kind, Morphisms, automorphism_group, is_isomorphic};
use crate::partition::Partition;

/// The most automorphisms of a divisor for which its epimorphisms are listed.
const FEW_AUTOMORPHISMS: u32 = 1000;

/// A subalgebra with a congruence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Divisor {
    /// The elements of the subalgebra in the whole algebra, ascending.
    pub subuniverse: Vec<Element>,
    /// The algebra on those elements, in that order.
    pub subalgebra: Algebra,
    /// A congruence of the subalgebra.
    pub congruence: Partition,
}

/// The subalgebras of one algebra, each with the congruences whose quotient is isomorphic to another.
///
/// ```
/// use congrua_engine::subalgebra::Divisors;
/// use congrua_engine::{Context, Enumeration, catalogue};
///
/// let context = Context::new();
/// let (whole, part) = (catalogue::symmetric_group(3, &context)?, catalogue::cyclic_group(2, &context)?);
/// assert_eq!(Divisors::new(&whole, &part, &context)?.count(&context)?, 4u8.into());
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Divisors {
    whole: Algebra,
    subuniverses: Subuniverses,
    target: Algebra,
    pub(super) by_epimorphisms: bool,
    /// The subuniverse that comes first, if any divides.
    leader: Arc<OnceLock<Option<Vec<Element>>>>,
    /// Whether this is the whole search or its first part.
    leads: bool,
}

impl Divisors {
    /// The search for `target` among the quotients of the subalgebras of `whole`. Signatures that do
    /// not match are an error.
    pub fn new(whole: &Algebra, target: &Algebra, context: &Context) -> Result<Self> {
        whole.pair(target, context)?;
        let by_epimorphisms = target.size() > whole.size()
            || *automorphism_group(target, context)?.order() <= FEW_AUTOMORPHISMS.into();
        let (whole, target) = (whole.clone(), target.clone());
        let (subuniverses, leader) = (Subuniverses::new(&whole), Arc::default());
        Ok(Self { whole, subuniverses, target, by_epimorphisms, leader, leads: true })
    }

    fn leader(&self, context: &Context) -> Result<Option<&[Element]>> {
        if let Some(leader) = self.leader.get() {
            return Ok(leader.as_deref());
        }
        let found = preimage::find(&self.whole, &self.target, context)?;
        Ok(self.leader.get_or_init(|| found).as_deref())
    }

    fn visit_quotients(
        &self,
        subuniverse: &[Element],
        context: &Context,
        visit: &mut dyn FnMut(Divisor) -> Flow,
    ) -> Result<Flow> {
        let subalgebra = self.whole.subalgebra(subuniverse, context)?;
        let mut report = |congruence| {
            let (subuniverse, subalgebra) = (subuniverse.to_vec(), subalgebra.clone());
            visit(Divisor { subuniverse, subalgebra, congruence })
        };
        let size = self.target.size();
        let mut test = |congruence: Partition| {
            let fits = congruence.block_count() == size
                && is_isomorphic(
                    &quotient(&subalgebra, &congruence, context)?,
                    &self.target,
                    context,
                )?;
            Ok(if fits { report(congruence) } else { Flow::Continue(()) })
        };
        if subalgebra.size() == size {
            return test(Partition::identity(size));
        }
        if !self.by_epimorphisms {
            return try_each(&Congruences::new(&subalgebra), context, test);
        }
        let mut kernels = FxHashSet::default();
        Morphisms::new(Kind::Epimorphism, &subalgebra, &self.target)?.for_each(
            context,
            &mut |map| {
                let kernel = Partition::kernel(map.images());
                if kernels.insert(kernel.clone()) { report(kernel) } else { Flow::Continue(()) }
            },
        )
    }
}

impl Enumeration for Divisors {
    type Item = Divisor;

    fn for_each(&self, context: &Context, visit: &mut dyn FnMut(Divisor) -> Flow) -> Result<Flow> {
        let Some(leader) = self.leader(context)? else { return Ok(Flow::Continue(())) };
        if self.leads && self.visit_quotients(leader, context, visit)?.is_break() {
            return Ok(Flow::Break(()));
        }
        try_each(&self.subuniverses, context, |subuniverse| {
            if subuniverse.len() < self.target.size() || subuniverse == leader {
                return Ok(Flow::Continue(()));
            }
            self.visit_quotients(&subuniverse, context, visit)
        })
    }

    fn exists(&self, context: &Context) -> Result<bool> {
        let is_found = self.leader(context)?.is_some();
        Ok(is_found && (self.leads || self.first(context)?.is_some()))
    }

    fn split(&self, context: &Context) -> Result<Option<Vec<Self>>> {
        if self.leader(context)?.is_none() {
            return Ok(None);
        }
        let part = |(index, subuniverses)| Self {
            subuniverses,
            leads: self.leads && index == 0,
            ..self.clone()
        };
        let parts = self.subuniverses.split(context)?;
        Ok(parts.map(|parts| parts.into_iter().enumerate().map(part).collect()))
    }
}

/// [`Enumeration::for_each`] with a visitor that may fail.
fn try_each<E: Enumeration>(
    items: &E,
    context: &Context,
    mut visit: impl FnMut(E::Item) -> Result<Flow>,
) -> Result<Flow> {
    let mut failure = None;
    let flow = items.for_each(context, &mut |item| {
        visit(item).unwrap_or_else(|error| {
            failure = Some(error);
            Flow::Break(())
        })
    })?;
    failure.map_or(Ok(flow), Err)
}
