//! The laws of an order of implications, and which of them can be compared the quick way.
//!
//! A symbol that a conclusion has and its premise lacks may take a customary meaning, as in
//! [`Theory::denying`]. Such a pair needs an inquiry of its own.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::proof::Equation;
use crate::signature::Symbol;
use crate::theory::Theory;

pub(super) struct Laws {
    /// Each law together with the given axioms.
    pub all: Vec<Theory>,
    /// The identities of each law beyond those that all start with, if it has no other axioms.
    claims: Vec<Option<Vec<Equation>>>,
    /// For each different list of symbols, the first law with it and the laws that need no more.
    signatures: Vec<(usize, FixedBitSet)>,
    /// The position of each law's list among those.
    pub signature: Vec<usize>,
}

pub(super) fn symbols(theory: &Theory) -> impl Iterator<Item = &Symbol> {
    theory.signature().iter().chain(theory.relations().iter())
}

pub(super) fn set_of(len: usize, members: impl IntoIterator<Item = usize>) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(len);
    set.extend(members);
    set
}

impl Laws {
    pub fn new(laws: &[Theory], given: Option<&Theory>, context: &Context) -> Result<Self> {
        if laws.len() > limits::ELEMENTS {
            let message =
                format!("there are {} laws, and the limit is {}", laws.len(), limits::ELEMENTS);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let whole = |(number, law): (usize, &Theory)| {
            context.check()?;
            beside(law, given, context).map_err(|error| {
                let placed =
                    Error::new(error.kind(), format!("in law {number}, {}", error.message()));
                error.hint().into_iter().fold(placed, Error::with_hint)
            })
        };
        let all: Vec<Theory> = (1..).zip(laws).map(whole).try_collect()?;
        let text = |law: &Theory, at: usize| law.axioms().get(at).map(ToString::to_string);
        let is_shared = |&at: &usize| {
            all.iter().map(|law| text(law, at)).all_equal_value().is_ok_and(|it| it.is_some())
        };
        let shared = (0..).take_while(is_shared).count();
        let claims = |law: &Theory| {
            let identities = law.axioms()[shared..]
                .iter()
                .map(|axiom| axiom.identity().map(|(s, t)| [s.clone(), t.clone()]));
            identities.collect::<Option<_>>().filter(|_| !law.flags().any())
        };
        let claims = all.iter().map(claims).collect();
        let (mut signatures, mut signature) = (Vec::<(usize, FixedBitSet)>::new(), Vec::new());
        for (index, law) in all.iter().enumerate() {
            context.check()?;
            let is_alike =
                |other: &Theory| symbols(other).eq(symbols(law)) && other.flags() == law.flags();
            let known = signatures.iter().position(|&(other, _)| is_alike(&all[other]));
            signature.push(known.unwrap_or(signatures.len()));
            if known.is_none() {
                let is_within = |other: &Theory| {
                    other.flags() == law.flags() && symbols(other).all(|f| symbols(law).contains(f))
                };
                let within = all.iter().positions(is_within);
                signatures.push((index, set_of(all.len(), within)));
            }
        }
        Ok(Self { all, claims, signatures, signature })
    }

    /// The laws whose symbols this one has, and which can so be tested in its models.
    pub fn comparable(&self, law: usize) -> &FixedBitSet {
        &self.signatures[self.signature[law]].1
    }

    /// The identities of the conclusion, if the completion of the premise can prove them as they are.
    pub fn claims(&self, premise: usize, conclusion: usize) -> Option<&[Equation]> {
        let [ours, theirs] = [premise, conclusion].map(|law| self.all[law].signature());
        let is_alike =
            self.signature[premise] == self.signature[conclusion] || ours.starts_with(theirs);
        self.claims[conclusion].as_deref().filter(|_| is_alike)
    }
}

fn beside(law: &Theory, given: Option<&Theory>, context: &Context) -> Result<Theory> {
    let whole = given.map_or(Ok(law.clone()), |given| given.and(law))?.expanded(context)?;
    if law.axioms().is_empty() || whole.axioms().iter().any(|axiom| axiom.is_goal()) {
        return Err(Error::invalid("there must be an axiom, and no goal"));
    }
    Ok(whole)
}
