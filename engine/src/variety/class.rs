//! A finitely generated variety, and its free algebras.

use std::any::Any;
use std::fmt;
use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algebra::{Algebra, Element, Labels, next_tuple};
use crate::closure::{Closure, Column, Factors, Subproduct};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::term::TermGraph;
use crate::theory::Theory;
use crate::{decomposition, morphism};

/// The most assignments to the generators of a free algebra.
const MOST_ASSIGNMENTS: u64 = 1 << 28;

/// The variety that some finite algebras generate. Its terms are in the symbols of the first.
/// Cloning is cheap, and clones share what has been found out.
#[derive(Clone)]
pub struct Variety {
    generators: Arc<[Algebra]>,
    /// Smaller algebras that generate it too.
    pub(super) factors: Factors,
    /// An algebra that serves only to remember.
    memory: Algebra,
}

impl Variety {
    /// `HSP(algebras)`. Their operations pair as for a homomorphism.
    pub fn new(algebras: &[Algebra], context: &Context) -> Result<Self> {
        let generators = Factors::new(algebras, context)?.algebras;
        let mut factors = Vec::new();
        for algebra in generators.iter().filter(|algebra| algebra.size() > 1) {
            // A large unary or null algebra has too many congruences for its factors to be worth
            // finding.
            let is_rich = algebra.size() > 64 && algebra.is_plainly_unary();
            let parts = if is_rich { None } else { Some(irreducible_factors(algebra, context)?) };
            let pairs =
                |parts: &Vec<Algebra>| parts.iter().map(|part| part.size().pow(2)).sum::<usize>();
            let parts = parts.filter(|parts| pairs(parts) <= 2 * algebra.size().pow(2));
            factors.extend(parts.unwrap_or_else(|| vec![algebra.clone()]));
        }
        factors.extend(factors.is_empty().then(|| generators[0].clone()));
        factors.sort_by_key(Algebra::size);
        Ok(Self { generators, ..Self::of_factors(Factors::new(&factors, context)?)? })
    }

    pub(super) fn of_factors(factors: Factors) -> Result<Self> {
        let memory = Algebra::new(Labels::numbered(0, 1)?, Vec::new())?;
        Ok(Self { generators: factors.algebras.clone(), factors, memory })
    }

    /// The algebras that were given, each under the symbols of the first.
    pub fn generators(&self) -> &[Algebra] {
        &self.generators
    }

    /// The free algebra on so many generators, whose elements are the term operations of that
    /// arity.
    pub fn free_algebra(&self, generators: usize, context: &Context) -> Result<Subproduct> {
        Subproduct::from_closure(self.term_operations(generators, context)?, context)
    }

    /// Whether `s = t` holds throughout.
    pub fn equates(&self, s: &TermGraph, t: &TermGraph, context: &Context) -> Result<bool> {
        Ok(self.factors.difference(s, t, context)?.is_none())
    }

    /// Whether some identities hold throughout. Any other axiom is an error.
    pub fn satisfies(&self, identities: &Theory, context: &Context) -> Result<bool> {
        if let Some(axiom) = identities.first_non_identity(false) {
            return Err(Error::invalid(format!("{axiom} is no identity"))
                .with_hint("only identities pass from some algebras to their whole variety"));
        }
        self.generators
            .iter()
            .map(|a| identities.holds(a, context))
            .process_results(|mut all| all.all(|x| x))
    }

    /// The free algebra, not yet grown.
    pub(super) fn term_operations(&self, arity: usize, context: &Context) -> Result<Closure> {
        let count =
            |algebra: &Algebra| (algebra.size() as u64).saturating_pow(arity.min(64) as u32);
        let assignments = self.factors.algebras.iter().map(count).fold(0, u64::saturating_add);
        if assignments.max((arity as u64).saturating_mul(4096)) > MOST_ASSIGNMENTS {
            let message = format!(
                "{arity} generators are too many: they have over {MOST_ASSIGNMENTS} assignments"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Closure::new(&self.factors, arity, self.assignments(arity), context)
    }

    /// Each way to give so many variables their values in one of the factors.
    pub(super) fn assignments(&self, arity: usize) -> impl Iterator<Item = Column> {
        self.factors.algebras.iter().enumerate().flat_map(move |(factor, algebra)| {
            let next = move |tuple: &Vec<Element>| {
                let mut tuple = tuple.clone();
                next_tuple(&mut tuple, algebra.size()).then_some(tuple)
            };
            std::iter::successors(Some(vec![0; arity]), next)
                .map(move |generators| Column { factor, generators })
        })
    }

    pub(super) fn is_idempotent(&self) -> bool {
        self.factors.algebras.iter().all(Algebra::is_idempotent)
    }

    pub(super) fn is_trivial(&self) -> bool {
        self.factors.algebras.iter().all(|algebra| algebra.size() == 1)
    }

    /// So many steps, and enough besides to check a few short terms on all pairs.
    pub(super) fn allowance(&self, steps: u64) -> u64 {
        steps + self.factors.algebras.iter().map(|a| 16 * (a.size() as u64).pow(2)).sum::<u64>()
    }

    /// See [`Algebra::remember`].
    pub(super) fn remember<T: Any + Send + Sync>(
        &self,
        compute: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        self.memory.remember(compute)
    }
}

/// What has been found out about each of some questions.
pub(super) struct Memo<K, V>(Mutex<FxHashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    pub(super) fn get(&self, question: K) -> Option<V> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).get(&question).cloned()
    }

    pub(super) fn set(&self, question: K, answer: V) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).insert(question, answer);
    }
}

impl Factors {
    /// An assignment in one of the algebras at which two terms differ.
    pub(super) fn difference(
        &self,
        s: &TermGraph,
        t: &TermGraph,
        context: &Context,
    ) -> Result<Option<Column>> {
        for (factor, algebra) in self.algebras.iter().enumerate() {
            if let Some(generators) = s.difference(t, algebra, context)? {
                return Ok(Some(Column { factor, generators }));
            }
        }
        Ok(None)
    }
}

/// Subdirectly irreducible quotients that generate the same variety, no two of them isomorphic.
pub(super) fn irreducible_factors(algebra: &Algebra, context: &Context) -> Result<Vec<Algebra>> {
    match &decomposition::subdirect(algebra, context)?[..] {
        [_] => Ok(vec![algebra.clone()]),
        kernels => {
            let quotients: Vec<_> =
                kernels.iter().map(|theta| algebra.modulo(theta, context)).try_collect()?;
            morphism::up_to_isomorphism(&quotients, context)
        }
    }
}

impl fmt::Debug for Variety {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Variety").field(&self.generators).finish()
    }
}
