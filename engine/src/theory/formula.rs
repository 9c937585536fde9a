//! First-order formulas over a signature of operations and relations.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::vocabulary::Entry;
use crate::term::{Term, rank};

/// The deepest nesting of a formula, in brackets or in operations.
pub const MAX_DEPTH: usize = 200;

/// The most variables of one axiom.
pub const MAX_VARIABLES: usize = 64;

/// Every quantifier of an axiom binds a variable of its own, so none is ever shadowed, and an
/// inner one has a larger index than an outer one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Equal(Term, Term),
    /// The relation at this position among the symbols holds of the terms.
    Related(usize, Arc<[Term]>),
    Not(Box<Formula>),
    /// True if empty.
    And(Vec<Formula>),
    /// False if empty.
    Or(Vec<Formula>),
    Implies(Box<Formula>, Box<Formula>),
    Iff(Box<Formula>, Box<Formula>),
    All(usize, Box<Formula>),
    Exists(usize, Box<Formula>),
}

/// The same term, with symbol `f` now at `position[f]` and variable `x` at `x + shift`.
fn renumbered(term: &Term, position: &[usize], shift: usize) -> Term {
    match term {
        Term::Variable(x) => Term::Variable(x + shift),
        Term::Apply(f, terms) => {
            Term::apply(position[*f], terms.iter().map(|t| renumbered(t, position, shift)))
        }
    }
}

impl Formula {
    /// The same formula, with symbol `f` now at `position[f]` and variable `x` at `x + shift`.
    pub(super) fn renumbered(&self, position: &[usize], shift: usize) -> Self {
        self.rewritten(true, shift, &mut |atom, _| match atom
            .with_terms(|term| renumbered(term, position, shift))
        {
            Self::Related(r, terms) => Self::Related(position[r], terms),
            equation => equation,
        })
    }

    /// A conjunction or a disjunction, unless there is just one part.
    pub(super) fn joined(connective: fn(Vec<Self>) -> Self, parts: Vec<Self>) -> Self {
        <[_; 1]>::try_from(parts).map_or_else(connective, |[part]| part)
    }

    /// The terms of an atom, which is an equation or a relation. Any other formula has none.
    pub(crate) fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Equal(s, t) => vec![s, t],
            Self::Related(_, terms) => terms.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// An atom with each of its terms replaced.
    pub(super) fn with_terms(&self, mut change: impl FnMut(&Term) -> Term) -> Self {
        match self {
            Self::Equal(s, t) => Self::Equal(change(s), change(t)),
            Self::Related(r, terms) => Self::Related(*r, terms.iter().map(change).collect()),
            _ => unreachable!("only an atom has terms"),
        }
    }

    /// The formula with each atom replaced, and each quantifier's variable `x` at `x + shift`.
    /// `atom` is also told whether it stands under an even number of negations.
    pub(super) fn rewritten(
        &self,
        is_positive: bool,
        shift: usize,
        atom: &mut dyn FnMut(&Self, bool) -> Self,
    ) -> Self {
        if let Self::Equal(..) | Self::Related(..) = self {
            return atom(self, is_positive);
        }
        let mut part = |p: &Self, flips: bool| p.rewritten(is_positive != flips, shift, atom);
        match self {
            Self::Equal(..) | Self::Related(..) => unreachable!("it is handled above"),
            Self::Not(p) => Self::Not(part(p, true).into()),
            Self::And(ps) => Self::And(ps.iter().map(|p| part(p, false)).collect()),
            Self::Or(ps) => Self::Or(ps.iter().map(|p| part(p, false)).collect()),
            Self::Implies(p, q) => Self::Implies(part(p, true).into(), part(q, false).into()),
            Self::Iff(p, q) => Self::Iff(part(p, false).into(), part(q, false).into()),
            Self::All(x, p) => Self::All(x + shift, part(p, false).into()),
            Self::Exists(x, p) => Self::Exists(x + shift, part(p, false).into()),
        }
    }

    /// The formulas that it is directly made of.
    pub(crate) fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Equal(..) | Self::Related(..) => Vec::new(),
            Self::Not(p) | Self::All(_, p) | Self::Exists(_, p) => vec![p],
            Self::And(ps) | Self::Or(ps) => ps.iter().collect(),
            Self::Implies(p, q) | Self::Iff(p, q) => vec![p, q],
        }
    }

    /// Sets the flag of each symbol that occurs.
    pub(super) fn mark_symbols(&self, occurs: &mut [bool]) {
        fn mark(term: &Term, occurs: &mut [bool]) {
            if let Term::Apply(f, terms) = term {
                occurs[*f] = true;
                terms.iter().for_each(|t| mark(t, occurs));
            }
        }
        if let Self::Related(r, _) = self {
            occurs[*r] = true;
        }
        self.terms().into_iter().for_each(|term| mark(term, occurs));
        self.parts().into_iter().for_each(|p| p.mark_symbols(occurs));
    }

    /// If the sentence is `(x f y) f z = x f (y f z)`, either way round, the symbols in the four
    /// places of `f`.
    pub(crate) fn as_associativity(&self) -> Option<[usize; 4]> {
        use Term::{Apply, Variable};
        fn split(term: &Term) -> Option<(usize, &Term, &Term)> {
            let Apply(f, terms) = term else { return None };
            terms.iter().collect_tuple().map(|(s, t)| (*f, s, t))
        }
        let Self::Equal(s, t) = self.universal_prefix().1 else { return None };
        [(s, t), (t, s)].into_iter().find_map(|(left, right)| {
            let ((f, xy, z), (h, u, vw)) = (split(left)?, split(right)?);
            let ((g, x, y), (k, v, w)) = (split(xy)?, split(vw)?);
            let are_variables = [x, y, z].iter().all(|t| matches!(t, Variable(_)));
            let is_law = are_variables && [x, y, z].iter().all_unique() && [x, y, z] == [u, v, w];
            is_law.then_some([f, g, h, k])
        })
    }

    /// What two sentences share if they differ only in the numbers of their variables, and in the
    /// order and the idle members of their leading `All`s, which printing leaves out.
    pub(crate) fn normal_form(&self) -> Self {
        let ((universal, body), mut met) = (self.universal_prefix(), Vec::new());
        let body = body.in_order(&mut met);
        let used = met.iter().positions(|x| universal.contains(x));
        match used.rfold(body, |body, x| Self::All(x, Box::new(body))) {
            // A goal is a sentence under a `Not`.
            Self::Not(p) => Self::Not(Box::new(p.normal_form())),
            sentence => sentence,
        }
    }

    /// The same formula, with its variables numbered as they are met.
    pub(super) fn in_order(&self, met: &mut Vec<usize>) -> Self {
        let one = |p: &Self, met: &mut Vec<usize>| Box::new(p.in_order(met));
        match self {
            Self::Equal(..) | Self::Related(..) => self.with_terms(|term| term.in_order(met)),
            Self::Not(p) => Self::Not(one(p, met)),
            Self::And(ps) => Self::And(ps.iter().map(|p| p.in_order(met)).collect()),
            Self::Or(ps) => Self::Or(ps.iter().map(|p| p.in_order(met)).collect()),
            Self::Implies(p, q) => Self::Implies(one(p, met), one(q, met)),
            Self::Iff(p, q) => Self::Iff(one(p, met), one(q, met)),
            Self::All(x, p) => Self::All(rank(*x, met), one(p, met)),
            Self::Exists(x, p) => Self::Exists(rank(*x, met), one(p, met)),
        }
    }

    /// The variables of the leading `All`s, and what they govern.
    pub(crate) fn universal_prefix(&self) -> (Vec<usize>, &Self) {
        let (mut variables, mut body) = (Vec::new(), self);
        while let Self::All(x, inner) = body {
            variables.push(*x);
            body = inner;
        }
        (variables, body)
    }
}

/// One sentence of a theory. It displays in Mace4's syntax, without its label and full stop.
#[derive(Clone, Debug)]
pub struct Axiom {
    /// Closed: its free variables are bound by `All`, and a goal is already under a `Not`.
    pub(crate) formula: Formula,
    /// The name of each variable.
    pub(crate) variables: Vec<Arc<str>>,
    pub(super) label: Option<Arc<str>>,
    pub(super) goal: bool,
    pub(super) text: Arc<str>,
}

impl Axiom {
    /// The name given to it by `# label(name)`.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// Whether it stood in `formulas(goals)`, so that it is false in every model.
    pub fn is_goal(&self) -> bool {
        self.goal
    }

    /// Its two sides, if it is an identity. Their symbols are numbered as in the signature of its
    /// theory, once that is [expanded](super::Theory::expanded).
    pub fn identity(&self) -> Option<(&Term, &Term)> {
        if let Formula::Equal(s, t) = self.formula.universal_prefix().1 {
            Some((s, t))
        } else {
            None
        }
    }

    /// Names for variables that neither it nor the symbols have.
    pub(super) fn fresh_names(&self, symbols: &[Entry]) -> impl Iterator<Item = Arc<str>> {
        let is_taken = |name: &Arc<str>| {
            self.variables.contains(name) || symbols.iter().any(|f| f.symbol.name == *name)
        };
        (1..).map(|number| Arc::from(format!("w{number}"))).filter(move |name| !is_taken(name))
    }

    /// The name of each variable of its terms.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.variables.iter().map(|name| &**name)
    }
}

impl fmt::Display for Axiom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}
