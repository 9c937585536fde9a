//! Systems of linear identities, and the check that every term passes before it is returned.

use crate::closure::{Column, Factors};
use crate::context::Context;
use crate::error::Result;
use crate::term::TermGraph;
use crate::theory::{Identity, Side};

#[derive(Clone, Debug)]
pub(super) struct System {
    /// The arity of each unknown.
    pub arities: Vec<usize>,
    pub identities: Vec<Identity>,
}

/// One of the identities, with values for its variables.
pub(super) type Instance = (usize, Column);

/// An unknown by its number, and the variables that it is applied to.
type Atom<'a> = (usize, &'a [usize]);

impl System {
    pub(super) fn new(arities: Vec<usize>) -> Self {
        Self { arities, identities: Vec::new() }
    }

    pub(super) fn equate(&mut self, left: Atom, right: Atom) {
        let variables = 1 + left.1.iter().chain(right.1).copied().fold(0, usize::max);
        let sides =
            [left, right].map(|(unknown, pattern)| Side::Unknown(unknown, pattern.to_vec()));
        self.identities.push(Identity { variables, sides });
    }

    /// Equates an atom with a variable.
    pub(super) fn fix(&mut self, (unknown, pattern): Atom, variable: usize) {
        let variables = 1 + pattern.iter().copied().fold(variable, usize::max);
        let value = Side::Known(TermGraph::projection(variable, variables));
        self.identities
            .push(Identity { variables, sides: [Side::Unknown(unknown, pattern.to_vec()), value] });
    }

    /// Both sides of an identity, with these terms for the unknowns.
    pub(super) fn sides(&self, identity: usize, terms: &[TermGraph]) -> [TermGraph; 2] {
        let Identity { variables, sides } = &self.identities[identity];
        sides.each_ref().map(|side| match side {
            Side::Known(term) => term.clone(),
            Side::Unknown(unknown, pattern) => terms[*unknown].minor(pattern, *variables),
        })
    }

    /// An instance of each identity that the terms fail.
    pub(super) fn violations(
        &self,
        terms: &[TermGraph],
        factors: &Factors,
        context: &Context,
    ) -> Result<Vec<Instance>> {
        let mut violations = Vec::new();
        for identity in 0..self.identities.len() {
            let [s, t] = self.sides(identity, terms);
            violations
                .extend(factors.difference(&s, &t, context)?.map(|column| (identity, column)));
        }
        Ok(violations)
    }
}

impl Column {
    /// The arguments of an atom, if this column holds the values of the variables.
    pub(super) fn at(&self, pattern: &[usize]) -> Self {
        Self {
            factor: self.factor,
            generators: pattern.iter().map(|&x| self.generators[x]).collect(),
        }
    }
}
