//! Whether an algebra lies in a variety, and an identity that shows why not.
//!
//! It is enough to ask of each subdirectly irreducible quotient. One that divides a generator is
//! in, and by Jónsson's lemma no other is if the variety is distributive. Otherwise its generators
//! are closed beside a few coordinates of the free algebra. If no two rows differ only in the
//! quotient, that is a homomorphic image. If two do, their terms either separate or show a
//! coordinate to take up.

use rustc_hash::FxHashMap;

use super::class::{Variety, irreducible_factors};
use super::condition::Property;
use super::decision::Verdict;
use crate::algebra::Algebra;
use crate::closure::{Closure, Column, Factors};
use crate::context::Context;
use crate::enumeration::Enumeration;
use crate::error::Result;
use crate::morphism::{Kind, Morphisms};
use crate::subalgebra::{self, Divisors};
use crate::term::TermGraph;
use crate::theory::Theory;

/// The steps of the search for an identity that comes before the search for divisors.
const FIRST_LOOK: u64 = 1 << 21;

/// Why an algebra is not in a variety.
enum Reason {
    Identity([TermGraph; 2]),
    /// This subdirectly irreducible quotient divides no generator of a distributive variety.
    Jonsson(Algebra),
}

impl Variety {
    /// Whether an algebra is in it. The operations pair as for a homomorphism.
    pub fn contains(&self, algebra: &Algebra, context: &Context) -> Result<bool> {
        Ok(self.reason(algebra, context)?.is_none())
    }

    /// Whether it lies within another.
    pub(super) fn is_subvariety_of(&self, other: &Self, context: &Context) -> Result<bool> {
        let is_member = |algebra: &Algebra| other.contains(algebra, context);
        itertools::process_results(self.generators().iter().map(is_member), |mut all| {
            all.all(|x| x)
        })
    }

    /// A short identity that holds in it and fails in the algebra, unless the algebra is a member.
    pub fn separating_identity(
        &self,
        algebra: &Algebra,
        context: &Context,
    ) -> Result<Option<Theory>> {
        let Some(identity) = self.separating_terms(algebra, context)? else { return Ok(None) };
        let both =
            Factors::new(&[self.generators(), std::slice::from_ref(algebra)].concat(), context)?;
        Theory::of_identities(&[identity], &both.algebras[0], &both.laws, context).map(Some)
    }

    pub(super) fn separating_terms(
        &self,
        algebra: &Algebra,
        context: &Context,
    ) -> Result<Option<[TermGraph; 2]>> {
        match self.reason(algebra, context)? {
            None => Ok(None),
            Some(Reason::Identity(identity)) => Ok(Some(identity)),
            Some(Reason::Jonsson(quotient)) => self.separate(&quotient, context),
        }
    }

    fn reason(&self, algebra: &Algebra, context: &Context) -> Result<Option<Reason>> {
        let algebra = algebra.aligned_with(&self.generators()[0], context)?;
        let mut doubtful = Vec::new();
        for quotient in irreducible_factors(&algebra, context)? {
            let embeds = |whole: &Algebra| {
                Morphisms::new(Kind::Monomorphism, &quotient, whole)?.exists(context)
            };
            if !self.any_factor(&quotient, embeds)? {
                match context.attempt(self.allowance(FIRST_LOOK), |context| {
                    self.separate(&quotient, context)
                })? {
                    Some(Some(identity)) => return Ok(Some(Reason::Identity(identity))),
                    Some(None) => {}
                    None => doubtful.push(quotient),
                }
            }
        }
        for quotient in doubtful {
            if self.any_factor(&quotient, |whole| {
                Divisors::new(whole, &quotient, context)?.exists(context)
            })? {
                continue;
            }
            if let Some(Verdict::Holds) = context
                .attempt(FIRST_LOOK << 4, |context| self.judge(Property::Distributive, context))?
            {
                return Ok(Some(Reason::Jonsson(quotient)));
            }
            if let Some(identity) = self.separate(&quotient, context)? {
                return Ok(Some(Reason::Identity(identity)));
            }
        }
        Ok(None)
    }

    /// Whether a test holds of some factor that is no smaller than `part`.
    fn any_factor(&self, part: &Algebra, test: impl Fn(&Algebra) -> Result<bool>) -> Result<bool> {
        let wholes = self.factors.algebras.iter().filter(|whole| whole.size() >= part.size());
        itertools::process_results(wholes.map(test), |mut any| any.any(|x| x))
    }

    /// An assignment at which two terms differ, in a small subalgebra if there is one. The closure
    /// grows least with such a coordinate.
    fn smallest_difference(
        &self,
        [s, t]: &[TermGraph; 2],
        context: &Context,
    ) -> Result<Option<Column>> {
        let Some(first) = self.factors.difference(s, t, context)? else { return Ok(None) };
        let Some(span) = first
            .clone()
            .span(&self.factors, usize::MAX, context)?
            .filter(|span| span.members.len() > 8)
        else {
            return Ok(Some(first));
        };
        for (factor, members) in self.small_subuniverses(context)? {
            if members.len() < span.members.len()
                && let Some(values) = s.difference(
                    t,
                    &self.factors.algebras[factor].subalgebra(&members, context)?,
                    context,
                )?
            {
                return Ok(Some(Column {
                    factor,
                    generators: values.iter().map(|&x| members[usize::from(x)]).collect(),
                }));
            }
        }
        Ok(Some(first))
    }

    /// Two terms that it equates and the algebra does not, if there are any.
    fn separate(&self, algebra: &Algebra, context: &Context) -> Result<Option<[TermGraph; 2]>> {
        let generators = subalgebra::smallest_generating_set(algebra, context)?;
        let factors = Factors::new(
            &[&self.factors.algebras, std::slice::from_ref(algebra)].concat(),
            context,
        )?;
        let own = Column { factor: factors.algebras.len() - 1, generators };
        let mut columns = Vec::new();
        loop {
            let all = columns.iter().chain([&own]).cloned();
            let mut closure = Closure::new(&factors, own.generators.len(), all, context)?.patient();
            let projections = closure.projections(&columns, context)?;
            if closure.columns().all(|column| column.factor != own.factor) {
                return Ok(None);
            }
            let (mut rows, mut twin) = (FxHashMap::default(), 0);
            let found = closure.search(context, |closure, row| {
                twin = *rows.entry(closure.values(row, &projections)).or_insert(row);
                twin != row
            })?;
            let Some(row) = found else { return Ok(None) };
            let identity = [closure.term(row), closure.term(twin)];
            match self.smallest_difference(&identity, context)? {
                Some(column) => columns.push(column),
                None => return Ok(Some(identity)),
            }
        }
    }
}
