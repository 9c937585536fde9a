//! Models up to isotopy: of the models up to isomorphism, the first with each key of isotopy.
//!
//! A theory need not hold in the isotopes of its models, so no model can tell by itself whether it
//! comes first. The keys are therefore kept, one for each class, and the search is not split.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{Models, UpTo};
use crate::algebra::Algebra;
use crate::context::Context;
use crate::enumeration::{Enumeration, Flow};
use crate::error::{Error, Result};
use crate::loops::isotopy_key;
use crate::theory::Theory;

/// The most models whose keys are found at once, on all threads.
const BATCH: usize = 512;

/// The models of a theory of quasigroups that have one size, one for each isotopy class of their
/// products. The search fails if it meets a model that is no quasigroup.
///
/// ```
/// use congrua_engine::{Context, Enumeration, models::ModelsUpToIsotopy, theory::Theory};
///
/// let context = Context::new();
/// let loops = ModelsUpToIsotopy::new(&Theory::named("Loops").unwrap(), 6, &context)?;
/// assert_eq!(loops.count(&context)?, 22u32.into());
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModelsUpToIsotopy {
    models: Models,
    /// How many of a model's operations are the theory's.
    operations: usize,
}

impl ModelsUpToIsotopy {
    /// Searches nothing yet, and refuses what [`Models::new`] does.
    pub fn new(theory: &Theory, size: usize, context: &Context) -> Result<Self> {
        let mut theory = theory.expanded(context)?;
        let operations = theory.signature().len();
        if theory.signature().iter().all(|f| f.arity() != 2) {
            let symbols = theory.symbols();
            return Err(Error::invalid(format!(
                "isotopy needs a binary operation, and the theory is about {symbols}"
            )));
        }
        // Each quasigroup is isotopic to a loop, and there are far fewer of those.
        let named = |name| Theory::named(name).expect("it is a named theory");
        let quasigroups = named("Quasigroups");
        if theory == quasigroups && theory.symbols() == quasigroups.symbols() {
            theory = named("Loops");
        }
        Ok(Self { models: Models::new(&theory, size, UpTo::Isomorphism, context)?, operations })
    }
}

impl Enumeration for ModelsUpToIsotopy {
    type Item = Algebra;

    fn for_each(&self, context: &Context, visit: &mut dyn FnMut(Algebra) -> Flow) -> Result<Flow> {
        let mut keys = FxHashSet::default();
        let mut flush = |batch: Vec<Algebra>| -> Result<Flow> {
            let key = |model| isotopy_key(model, "a model of the theory", context);
            for (model, key) in batch.iter().zip(batch.par_iter().map(key).collect::<Vec<_>>()) {
                if keys.insert(key?) {
                    let operations = model.operations()[..self.operations].to_vec();
                    if visit(Algebra::new(model.labels().clone(), operations)?).is_break() {
                        return Ok(Flow::Break(()));
                    }
                }
            }
            Ok(Flow::Continue(()))
        };
        // Batches grow slowly, so that the first few classes do not wait for many models.
        let (mut batch, mut seen, mut outcome) = (Vec::new(), 0, Ok(Flow::Continue(())));
        let flow = self.models.for_each(context, &mut |model| {
            batch.push(model);
            seen += 1;
            if batch.len() >= BATCH.min(seen / 8) {
                outcome = flush(std::mem::take(&mut batch));
            }
            *outcome.as_ref().unwrap_or(&Flow::Break(()))
        })?;
        if flow.is_break() { outcome } else { flush(batch) }
    }
}
