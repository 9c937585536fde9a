//! First-order theories in Mace4's syntax, and their truth in an algebra.
//!
//! A text is cut into tokens, read into trees and translated into formulas, in time about
//! proportional to its length. A theory is compiled when it is first checked in an algebra.

mod formula;
mod lex;
mod named;
mod notation;
mod pairing;
mod parse;
mod print;
mod program;
mod read;
#[cfg(test)]
mod tests;
mod translate;
mod truth;

use std::cmp::Reverse;
use std::fmt;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;

pub use formula::{Axiom, MAX_DEPTH, MAX_VARIABLES, Symbol};
pub(crate) use formula::{Formula, Term};
pub use named::{NAMED, Named};
pub use truth::{Counterexample, evaluate};

use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::Result;
use notation::Notation;
use program::Program;
use read::Draft;
use truth::Checker;

/// A list of axioms about some operations. Cloning is cheap. It displays as an input for Mace4,
/// which [`Theory::parse`] reads back.
///
/// ```
/// use congrua_engine::{Algebra, Context, Labels, Operation, theory::Theory};
///
/// let context = Context::new();
/// let first = Operation::new("*", 2, 2, vec![0, 0, 1, 1])?;
/// let left_zero = Algebra::new(Labels::new(["a", "b"])?, vec![first])?;
/// let bands = Theory::named("Bands").unwrap();
/// assert!(bands.holds(&left_zero, &context)?);
///
/// let semilattices = bands.and(&Theory::parse("x * y = y * x.", &context)?)?;
/// let why = semilattices.counterexample(&left_zero, &context)?.unwrap();
/// assert_eq!(why.to_string(), "x * y = y * x fails at x = a, y = b\n  x * y = a\n  y * x = b");
/// # Ok::<(), congrua_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Theory(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    signature: Vec<Symbol>,
    axioms: Vec<Axiom>,
    notation: Notation,
    notes: Vec<String>,
    programs: OnceLock<Vec<Program>>,
}

impl Theory {
    /// Reads an input of Mace4, or just its axioms. An error points at bytes of `text`.
    pub fn parse(text: &str, context: &Context) -> Result<Self> {
        let mut draft = Draft::default();
        draft.read(text, context)?;
        Ok(Self::finish(draft))
    }

    /// Reads another theory, which may use the operators that this one declares.
    pub fn parse_alike(&self, text: &str, context: &Context) -> Result<Self> {
        let mut draft = Draft { notation: self.0.notation.clone(), ..Draft::default() };
        draft.read(text, context)?;
        Ok(Self::finish(draft))
    }

    /// One of the theories in [`NAMED`], such as `"Semigroups"`.
    pub fn named(name: &str) -> Option<Self> {
        static READ: [OnceLock<Theory>; NAMED.len()] = [const { OnceLock::new() }; NAMED.len()];
        let index = named::position(name)?;
        let theory = READ[index].get_or_init(|| {
            let mut draft = Draft::default();
            draft.read(&NAMED[index].text(), &Context::new()).expect("a named theory is valid");
            draft.symbols.list.iter_mut().for_each(|symbol| symbol.builtin = true);
            Self::finish(draft)
        });
        Some(theory.clone())
    }

    /// The axioms of both theories. Symbols with the same name and arity are the same operation.
    pub fn and(&self, other: &Self) -> Result<Self> {
        let mut draft = self.draft()?;
        other.add_to(&mut draft)?;
        draft.notation.adopt(&other.0.notation);
        Ok(Self::finish(draft))
    }

    /// This theory with `conjecture` as a goal, so that its models are the counterexamples: those
    /// in which some axiom of the conjecture fails.
    pub fn denying(&self, conjecture: &Self) -> Result<Self> {
        let mut draft = self.draft()?;
        let own = draft.axioms.len();
        conjecture.add_to(&mut draft)?;
        draft.deny_from(own)?;
        Ok(Self::finish(draft))
    }

    /// The operations, in the order in which a model has them: by falling arity, and those of one
    /// arity as they first appear in the axioms.
    pub fn signature(&self) -> &[Symbol] {
        &self.0.signature
    }

    /// The axioms and goals, each once, in the order in which they were written.
    pub fn axioms(&self) -> &[Axiom] {
        &self.0.axioms
    }

    /// What the author should be told: the settings that are ignored although they would change
    /// Mace4's answer, and names that may not mean what they seem to.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// Whether the algebra is a model: the axioms hold, the goals fail and the numerals differ.
    ///
    /// A symbol means the operation of its name; or else the one in its position among those of
    /// its arity; or else the element with that label; or else what it customarily does, as `e`
    /// means the identity of `*`, and `'` its inverse. A symbol with no meaning is an error.
    pub fn holds(&self, algebra: &Algebra, context: &Context) -> Result<bool> {
        self.checker().holds(algebra, context)
    }

    /// Why the algebra is not a model, unless it is one.
    pub fn counterexample(
        &self,
        algebra: &Algebra,
        context: &Context,
    ) -> Result<Option<Counterexample>> {
        self.checker().counterexample(algebra, context)
    }

    fn checker(&self) -> Checker<'_> {
        let compile = |axiom: &Axiom| Program::new(&axiom.formula, axiom.variables.len());
        let programs = self.0.programs.get_or_init(|| self.axioms().iter().map(compile).collect());
        Checker { signature: self.signature(), axioms: self.axioms(), programs }
    }

    fn draft(&self) -> Result<Draft> {
        let mut draft = Draft { notation: self.0.notation.clone(), ..Draft::default() };
        self.add_to(&mut draft)?;
        Ok(draft)
    }

    fn add_to(&self, draft: &mut Draft) -> Result<()> {
        let positions = self.signature().iter().map(|symbol| draft.symbols.insert(symbol.clone()));
        let positions = positions.collect::<Result<Vec<_>>>()?;
        let moved = |a: &Axiom| Axiom { formula: a.formula.renumbered(&positions, 0), ..a.clone() };
        draft.axioms.extend(self.axioms().iter().map(moved));
        draft.notes.extend_from_slice(self.notes());
        Ok(())
    }

    fn finish(Draft { symbols, mut axioms, notation, notes }: Draft) -> Self {
        let sorted = symbols.list.into_iter().enumerate().sorted_by_key(|(_, f)| Reverse(f.arity));
        let (old, signature): (Vec<_>, Vec<_>) = sorted.unzip();
        let positions: Vec<_> = (0..old.len()).sorted_by_key(|&new| old[new]).collect();
        for axiom in &mut axioms {
            axiom.formula = axiom.formula.renumbered(&positions, 0);
        }
        let axioms = axioms.into_iter().unique_by(|axiom| axiom.formula.normal_form()).collect();
        let notes = notes.into_iter().unique().collect();
        Self(Arc::new(Inner { signature, axioms, notation, notes, programs: OnceLock::new() }))
    }
}

/// Theories are equal when they have the same axioms, as they print, in the same order.
impl PartialEq for Theory {
    fn eq(&self, other: &Self) -> bool {
        let written = |axiom: &Axiom| (axiom.goal, axiom.text.clone());
        self.axioms().iter().map(written).eq(other.axioms().iter().map(written))
    }
}

impl Eq for Theory {}

impl fmt::Display for Theory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print::declarations(self.signature()).try_for_each(|line| writeln!(f, "{line}"))?;
        for (goal, axioms) in &self.axioms().iter().chunk_by(|axiom| axiom.goal) {
            writeln!(f, "formulas({}).", if goal { "goals" } else { "assumptions" })?;
            for axiom in axioms {
                match axiom.label() {
                    Some(label) => writeln!(f, "  {axiom} # label({}).", print::label(label))?,
                    None => writeln!(f, "  {axiom}.")?,
                }
            }
            writeln!(f, "end_of_list.")?;
        }
        Ok(())
    }
}
