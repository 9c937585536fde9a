//! Turns TPTP's statements into the axioms and goals of a theory.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::lex::Kind;
use super::symbols::{Symbols, keep_spellings_apart};
use super::tree::{Application, Role, Statement, Tree};
use super::{goal, names, numerals, parse};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::term::Term;
use crate::theory::Theory;
use crate::theory::draft::Draft;
use crate::theory::formula::{Formula, MAX_DEPTH, MAX_VARIABLES};
use crate::theory::notation::Notation;
use crate::theory::read::EMPTY;
use crate::theory::translate::too_many_variables;
use crate::theory::vocabulary::Collapse;

pub(super) fn theory(mut statements: Vec<Statement>, context: &Context) -> Result<Theory> {
    let collapse = numerals::settle(&mut statements);
    let mut reader = Reader {
        draft: Draft::default(),
        symbols: Symbols::new(&statements, collapse.is_some()),
        variables: Vec::new(),
        scope: Vec::new(),
        context,
    };
    // A goal stands where the first of its formulas does.
    let mut goals = FxHashSet::default();
    for statement in &statements {
        if statement.role == Role::Assumption {
            reader.axiom(&[statement])?;
        } else if goals.insert(statement.role) {
            reader
                .axiom(&statements.iter().filter(|it| it.role == statement.role).collect_vec())?;
        }
    }
    let Reader { mut draft, symbols: Symbols { mut notes, .. }, .. } = reader;
    draft.symbols.mark(|entry| entry.collapse = collapse.unwrap_or(Collapse::Forbidden));
    keep_spellings_apart(&mut draft.symbols);
    notes.extend(draft.axioms.is_empty().then(|| EMPTY.to_owned()));
    Ok(Theory::new(draft.finish(), None, Notation::default(), notes))
}

struct Reader<'a> {
    draft: Draft,
    symbols: Symbols<'a>,
    /// The variables of the axiom at hand, by their names in the text.
    variables: Vec<&'a str>,
    /// Those that may be used here, the innermost last.
    scope: Vec<usize>,
    context: &'a Context,
}

impl<'a> Reader<'a> {
    /// Adds one axiom or goal for some statements of one role.
    fn axiom(&mut self, statements: &[&'a Statement]) -> Result<()> {
        let first = statements[0];
        let is_negated = first.role == Role::NegatedConjecture;
        let (denials, others): (Vec<_>, Vec<_>) =
            statements.iter().partition(|it| is_negated && goal::is_denial(&it.tree));
        let (parts, denied) = (self.sentences(&others)?, self.sentences(&denials)?);
        let sentence = match is_negated {
            true => goal::denied(parts, denied),
            false => Formula::joined(Formula::And, parts),
        };
        if depth(sentence.universal_prefix().1) > MAX_DEPTH {
            return Err(first.place(parse::too_deep().at(first.span.clone())));
        }
        let label = match (&denials[..], &others[..]) {
            ([only], _) | ([], [only]) => Some(names::decoded(&only.name, None).replace('"', "'")),
            _ => None,
        };
        let variables = self.our_variables();
        self.variables.clear();
        self.draft.push(sentence, variables, label.as_deref(), first.role != Role::Assumption);
        Ok(())
    }

    /// Our name for each variable. `X` and `Y1` become `x` and `y1`, and others get a free name.
    fn our_variables(&self) -> Vec<Arc<str>> {
        let kept = |name: &str| {
            let is_usual = name.starts_with(['U', 'V', 'W', 'X', 'Y', 'Z'])
                && name[1..].bytes().all(|byte| byte.is_ascii_digit());
            Some(name.to_ascii_lowercase()).filter(|name| is_usual && !self.symbols.has(name))
        };
        let theirs = self.variables.iter().unique().collect_vec();
        let taken = theirs.iter().filter_map(|name| kept(name)).collect_vec();
        let letters = ["x", "y", "z", "u", "w"].map(String::from).into_iter();
        let fresh = letters.chain((1..).map(|number| format!("x{number}")));
        let mut fresh = fresh.filter(|name| !taken.contains(name) && !self.symbols.has(name));
        let ours =
            theirs.iter().filter_map(|name| kept(name).or_else(|| fresh.next())).collect_vec();
        let positions = self.variables.iter().filter_map(|x| theirs.iter().position(|y| x == *y));
        positions.map(|at| ours[at].as_str().into()).collect()
    }

    fn sentences(&mut self, statements: &[&'a Statement]) -> Result<Vec<Formula>> {
        statements.iter().map(|it| self.sentence(it).map_err(|error| it.place(error))).collect()
    }

    fn sentence(&mut self, statement: &'a Statement) -> Result<Formula> {
        let mut free = Vec::new();
        if statement.is_clause {
            statement.tree.visit(&mut |x, _| free.extend((x.kind == Kind::Variable).then_some(x)));
        }
        self.quantified(Formula::All, free.into_iter().unique_by(|x| &x.name), &statement.tree)
    }

    fn quantified(
        &mut self,
        quantifier: fn(usize, Box<Formula>) -> Formula,
        variables: impl IntoIterator<Item = &'a Application>,
        body: &'a Tree,
    ) -> Result<Formula> {
        let outer = self.scope.len();
        for x in variables {
            if self.variables.len() == MAX_VARIABLES {
                return Err(too_many_variables().at(x.span.clone()));
            }
            self.scope.push(self.variables.len());
            self.variables.push(&x.name);
        }
        let body = self.formula(body)?;
        Ok(self.scope.drain(outer..).rfold(body, |body, x| quantifier(x, body.into())))
    }

    fn formula(&mut self, tree: &'a Tree) -> Result<Formula> {
        self.context.check()?;
        Ok(match tree {
            Tree::Equal(s, t) => Formula::Equal(self.term(s)?, self.term(t)?),
            Tree::Related(atom) => {
                let (r, terms) = self.application(atom, true)?;
                Formula::Related(r, terms.into())
            }
            Tree::Not(p) => Formula::Not(self.boxed(p)?),
            Tree::And(ps) => Formula::And(ps.iter().map(|p| self.formula(p)).try_collect()?),
            Tree::Or(ps) => Formula::Or(ps.iter().map(|p| self.formula(p)).try_collect()?),
            Tree::Implies(p, q) => Formula::Implies(self.boxed(p)?, self.boxed(q)?),
            Tree::Iff(p, q) => Formula::Iff(self.boxed(p)?, self.boxed(q)?),
            Tree::All(variables, body) => self.quantified(Formula::All, variables, body)?,
            Tree::Exists(variables, body) => self.quantified(Formula::Exists, variables, body)?,
        })
    }

    fn boxed(&mut self, tree: &'a Tree) -> Result<Box<Formula>> {
        self.formula(tree).map(Box::new)
    }

    fn term(&mut self, term: &'a Application) -> Result<Term> {
        if term.kind != Kind::Variable {
            return self.application(term, false).map(|(f, terms)| Term::apply(f, terms));
        }
        let x = self.scope.iter().rfind(|&&x| self.variables[x] == term.name);
        x.map(|&x| Term::Variable(x)).ok_or_else(|| {
            Error::invalid(format!("no quantifier binds {}, as fof requires", term.name))
                .with_hint("a quantifier reaches past a connective only in brackets: ! [X] : (...)")
                .at(term.span.clone())
        })
    }

    /// Symbols are numbered in the order in which they are printed, so that a text keeps that order.
    fn application(
        &mut self,
        term: &'a Application,
        is_predicate: bool,
    ) -> Result<(usize, Vec<Term>)> {
        let (mut terms, before) = (Vec::new(), self.symbols.arguments_before(term));
        for argument in &term.arguments[..before] {
            terms.push(self.term(argument)?);
        }
        let f = self.symbols.position(term, is_predicate, &mut self.draft.symbols)?;
        for argument in &term.arguments[before..] {
            terms.push(self.term(argument)?);
        }
        Ok((f, terms))
    }
}

/// The levels of a formula when it is printed.
fn depth(formula: &Formula) -> usize {
    fn above(depths: impl Iterator<Item = usize>) -> usize {
        depths.max().map_or(0, |deepest| deepest + 1)
    }
    fn of_term(term: &Term) -> usize {
        let Term::Apply(_, terms) = term else { return 0 };
        above(terms.iter().map(of_term))
    }
    match formula {
        Formula::Not(p) if matches!(**p, Formula::Equal(..)) => depth(p),
        _ => {
            let terms = formula.terms().into_iter().map(of_term);
            above(terms.chain(formula.parts().into_iter().map(depth)))
        }
    }
}
