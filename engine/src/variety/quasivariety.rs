//! The quasivariety that some finite algebras generate. A finite algebra is in it just if its
//! homomorphisms into them tell all its elements apart.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::{Algebra, Element, Operation};
use crate::automorphism::automorphism_group;
use crate::closure::Factors;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::{Error, Result};
use crate::morphism::{Kind, Morphisms};
use crate::partition::Partition;
use crate::theory::Theory;

/// The most homomorphisms that are listed, before each pair that is left gets a search of its own.
const LISTED: usize = 1000;

/// `ISP` of some finite algebras. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Quasivariety(Arc<[Algebra]>);

impl Quasivariety {
    /// The operations of the algebras pair as for a homomorphism.
    pub fn new(algebras: &[Algebra], context: &Context) -> Result<Self> {
        Ok(Self(Factors::new(algebras, context)?.algebras))
    }

    /// The algebras that were given, each under the symbols of the first.
    pub fn generators(&self) -> &[Algebra] {
        &self.0
    }

    /// Whether some quasi-identities hold throughout. Any other axiom is an error.
    pub fn satisfies(&self, laws: &Theory, context: &Context) -> Result<bool> {
        if let Some(axiom) = laws.first_non_identity(true) {
            return Err(Error::invalid(format!("{axiom} is no quasi-identity"))
                .with_hint("write one as in x * y = x * z & y * x = z * x -> y = z"));
        }
        self.0
            .iter()
            .map(|algebra| laws.holds(algebra, context))
            .process_results(|mut all| all.all(|x| x))
    }

    /// Whether an algebra is in it.
    pub fn contains(&self, algebra: &Algebra, context: &Context) -> Result<bool> {
        Ok(self.inseparable_pair(algebra, context)?.is_none())
    }

    /// Two elements that every homomorphism into a generator merges, unless the algebra is a
    /// member.
    pub fn inseparable_pair(
        &self,
        algebra: &Algebra,
        context: &Context,
    ) -> Result<Option<(Element, Element)>> {
        let algebra = &algebra.aligned_with(&self.0[0], context)?;
        let (mut kernel, mut unfinished) = (Partition::full(algebra.size()), Vec::new());
        for target in self.0.iter() {
            let mut count = 0;
            let flow = Morphisms::new(Kind::Homomorphism, algebra, target)?.for_each(
                context,
                &mut |map| {
                    (kernel, count) = (kernel.meet(&map.kernel()), count + 1);
                    if count == LISTED || kernel.is_identity() {
                        Flow::Break(())
                    } else {
                        Flow::Continue(())
                    }
                },
            )?;
            unfinished.extend(flow.is_break().then_some(target));
            if kernel.is_identity() {
                return Ok(None);
            }
        }
        'pairs: loop {
            let Some((a, b)) = kernel.spanning_pairs().next() else { return Ok(None) };
            let source = with_constants(algebra, [a, b])?;
            for target in &unfinished {
                let orbits = automorphism_group(target, context)?.orbits();
                let firsts = orbits.representatives().iter().copied().unique();
                for (c, d) in firsts.cartesian_product(target.elements()).filter(|(c, d)| c != d) {
                    let maps = Morphisms::new(
                        Kind::Homomorphism,
                        &source,
                        &with_constants(target, [c, d])?,
                    )?;
                    if let Some(map) = maps.first(context)? {
                        kernel = kernel.meet(&map.kernel());
                        continue 'pairs;
                    }
                }
            }
            return Ok(Some((a, b)));
        }
    }
}

/// The algebra with two more constants, and its symbols named by their positions.
fn with_constants(algebra: &Algebra, values: [Element; 2]) -> Result<Algebra> {
    let mut operations = algebra.operations().to_vec();
    for x in values {
        operations.push(Operation::new("", 0, algebra.size(), vec![x])?);
    }
    Algebra::numbering(algebra.labels().clone(), &operations)
}
