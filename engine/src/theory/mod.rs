//! First-order theories in Mace4's syntax, and their truth in an algebra or a structure.
//!
//! A text is cut into tokens, read into trees and translated into formulas, in time about
//! proportional to its length. Abbreviations such as `x^2` are kept as they were typed, since their
//! meaning depends on what the theory is added to or checked in. An algebra gives each of them a
//! table; for a search they are written out.

mod arithmetic;
mod carets;
mod conjecture;
mod custom;
mod definition;
mod draft;
mod evaluate;
mod expand;
mod formula;
mod interpreted;
mod lex;
mod linear;
mod mace4;
mod meaning;
mod named;
mod notation;
mod parse;
mod parts;
mod print;
mod program;
mod read;
mod term_graph;
#[cfg(test)]
mod tests;
mod tptp;
mod translate;
mod truth;
mod vocabulary;
mod writing;

use std::fmt;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;

pub(crate) use arithmetic::Comparison;
pub(crate) use custom::is_customary;
pub(crate) use definition::Definition;
pub use evaluate::evaluate;
pub(crate) use formula::Formula;
pub use formula::{Axiom, MAX_DEPTH, MAX_VARIABLES};
pub(crate) use interpreted::Flags;
pub(crate) use linear::{Identity, Side};
pub use named::{NAMED, Named};
pub use truth::Counterexample;

use crate::algebra::Algebra;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::relation::{Relation, Structure};
use crate::signature::Signature;
#[doc(inline)]
pub use crate::signature::Symbol;
use carets::Verdict;
use draft::{Draft, Reading};
use notation::{Dialect, Notation};
use read::Reader;
use vocabulary::Collapse;

/// A list of axioms about some operations and relations. Cloning is cheap. It displays in Mace4's syntax,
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
    /// The axioms as they were typed, with `x^2` as a power.
    typed: Arc<Reading>,
    /// The same with `x ^ 2` as a meet, where that differs.
    meets: Option<Result<Arc<Reading>>>,
    /// The axioms as the theory means them by itself, or as they were typed if it does not say.
    plain: Arc<Reading>,
    /// What to tell before a search of `plain`, or why there can be none.
    caveats: Result<Vec<String>>,
    notation: Notation,
    notes: Vec<String>,
}

impl Theory {
    /// Reads axioms as mathematicians type them: Mace4's syntax, and also powers, `x * y * z`,
    /// `s = t = u`, `s <= t` and every spelling of a symbol. A text with lists of formulas is read as
    /// [an input for Mace4](Self::from_mace4). An error points at bytes of `text`.
    pub fn parse(text: &str, context: &Context) -> Result<Self> {
        Self::read(text, Notation::default().in_dialect(Dialect::Powers), context)
    }

    /// Reads another theory, which may use the operators that this one declares.
    pub fn parse_alike(&self, text: &str, context: &Context) -> Result<Self> {
        Self::read(text, self.0.notation.clone().in_dialect(Dialect::Powers), context)
    }

    /// Reads an input of Mace4 with the meaning that it has there: `x ^ 2` is no power, and two
    /// spellings of a symbol are two operations.
    pub fn from_mace4(text: &str, context: &Context) -> Result<Self> {
        Self::read(text, Notation::default(), context)
    }

    /// An input that Mace4 reads. A name that it could not is put in quotes.
    pub fn to_mace4(&self, context: &Context) -> Result<String> {
        Ok(mace4::input(&self.expanded(context)?.0.plain))
    }

    fn read(text: &str, notation: Notation, context: &Context) -> Result<Self> {
        let Reader { draft, notation: end, notes, .. } =
            Reader::read(text, notation.clone(), context)?;
        let has_carets = draft.symbols.iter().any(|entry| entry.caret().is_some());
        let meets =
            has_carets.then(|| Reader::read(text, notation.in_dialect(Dialect::Meets), context));
        context.check()?;
        // A fault of this reading is told later, when its place in the text means nothing.
        let meets = meets.map(|reader| {
            reader.map(|reader| reader.draft).map_err(|error| {
                let unplaced =
                    Error::new(error.kind(), format!("with ^ as a meet, {}", error.message()));
                unplaced.with_hint(
                    "^ makes a power only where there is a product and no meet; x² always does",
                )
            })
        });
        Ok(Self::new(draft.finish(), meets, end, notes))
    }

    /// One of the theories in [`NAMED`], such as `"Semigroups"`.
    pub fn named(name: &str) -> Option<Self> {
        static READ: [OnceLock<Theory>; NAMED.len()] = [const { OnceLock::new() }; NAMED.len()];
        let index = named::position(name)?;
        let theory = READ[index].get_or_init(|| {
            let reader = Reader::read(&NAMED[index].text(), Notation::default(), &Context::new());
            let mut draft = reader.expect("a named theory is valid").draft;
            let collapse =
                if NAMED[index].is_nontrivial() { Collapse::Forbidden } else { Collapse::Allowed };
            draft.symbols.mark(|entry| (entry.named, entry.collapse) = (true, collapse));
            Self::new(draft.finish(), None, Notation::default(), Vec::new())
        });
        Some(theory.clone())
    }

    fn new(
        typed: Reading,
        meets: Option<Result<Draft>>,
        notation: Notation,
        notes: Vec<String>,
    ) -> Self {
        let (typed, notes) = (Arc::new(typed), notes.into_iter().unique().collect());
        let meets = meets.map(|draft| draft.map(|draft| Arc::new(draft.finish())));
        let settle = || {
            let (reading, note) = match &meets {
                None => (typed.clone(), None),
                Some(meets) => match carets::are_powers(&typed.symbols, None) {
                    Verdict(true, note) => (typed.clone(), note),
                    Verdict(false, note) => (meets.clone()?, note),
                },
            };
            if expand::is_plain(&reading.symbols) {
                return Ok((reading, Vec::from_iter(note)));
            }
            let (plain, caveats) = expand::expand(&Draft::of(&[&reading])?, reading.axioms.len())?;
            Ok((Arc::new(plain.finish()), caveats.into_iter().chain(note).collect()))
        };
        let (plain, caveats) = match settle() {
            Ok((plain, caveats)) => (plain, Ok(caveats)),
            Err(error) => (typed.clone(), Err(error)),
        };
        Self(Arc::new(Inner { typed, meets, plain, caveats, notation, notes }))
    }

    /// The theory with its abbreviations written out for good, as a search needs it. It is an error
    /// if the axioms do not settle them, as with `x * y * z` where none makes `*` associative.
    pub fn expanded(&self, context: &Context) -> Result<Self> {
        let Inner { plain, caveats, notation, notes, .. } = &*self.0;
        caveats.as_ref().map_err(Error::clone)?.iter().for_each(|note| context.note(note.clone()));
        let (typed, plain, caveats) = (plain.clone(), plain.clone(), Ok(Vec::new()));
        let (notation, notes) = (notation.clone(), notes.clone());
        Ok(Self(Arc::new(Inner { typed, meets: None, plain, caveats, notation, notes })))
    }

    /// The axioms of both theories, in which the spellings of a symbol are one operation. There is a
    /// note if that gives a named theory a new symbol.
    pub fn and(&self, other: &Self) -> Result<Self> {
        let (typed, meets) = self.followed_by(other)?;
        let mut notation = self.0.notation.clone();
        notation.adopt(&other.0.notation);
        let notes = [self.notes(), other.notes()].concat();
        let mut both = Self::new(typed.finish(), meets, notation, notes);
        let notes = [self, other].map(|side| side.note_on_additions(&both));
        Arc::get_mut(&mut both.0).expect("it is new").notes.extend(notes.into_iter().flatten());
        Ok(both)
    }

    /// If this is built on a named theory, a note on the symbols that `whole` adds to it.
    fn note_on_additions(&self, whole: &Self) -> Option<String> {
        let is_new = |symbol: &Symbol| {
            !self
                .symbols()
                .iter()
                .chain(self.relations().iter())
                .any(|f| f.spells(symbol.name(), symbol.arity))
        };
        let added = whole.0.plain.symbols.operations().chain(whole.0.plain.symbols.relations());
        let added = added.filter(|(_, f)| !f.named && is_new(&f.symbol));
        let name = |symbol: &Symbol| match self.symbols().iter().any(|f| f.name == symbol.name) {
            true => symbol.to_string(),
            false => symbol.name().to_owned(),
        };
        let added = added.map(|(_, entry)| name(&entry.symbol)).collect_vec();
        let is_named = self.0.typed.symbols.iter().any(|entry| entry.named);
        let what = if added.len() == 1 { "is a new symbol" } else { "are new symbols" };
        (is_named && !added.is_empty()).then(|| {
            format!(
                "the theory is about {}, so {} {what}, with no law but what is added",
                self.symbols().beside(self.relations()),
                added.join(" and ")
            )
        })
    }

    /// The axioms of both in each reading.
    fn followed_by(&self, other: &Self) -> Result<(Draft, Option<Result<Draft>>)> {
        let meets = |side: &Self| side.0.meets.clone().unwrap_or_else(|| Ok(side.0.typed.clone()));
        let has_carets = self.0.meets.is_some() || other.0.meets.is_some();
        let both = || Draft::of(&[&*meets(self)?, &*meets(other)?]);
        Ok((Draft::of(&[&self.0.typed, &other.0.typed])?, has_carets.then(both)))
    }

    /// This theory with `conjecture` as a goal, so that its models are the counterexamples: those
    /// in which some axiom of the conjecture fails. A symbol such as `e` or `'` that only the
    /// conjecture has means what it does in [`Self::holds`]; any other is a new operation.
    pub fn denying(&self, conjecture: &Self) -> Result<Self> {
        let (mut draft, meets) = self.followed_by(conjecture)?;
        let (mut own, mut caveats) = (self.0.typed.axioms.len(), Vec::new());
        if let Some(meets) = meets {
            let Verdict(are_powers, note) = carets::are_powers(&draft.symbols, None);
            caveats.extend(note);
            if !are_powers {
                draft = meets?;
                own = self.0.meets.iter().flatten().next().map_or(own, |ours| ours.axioms.len());
            }
        }
        let (plain, more) = expand::expand(&draft, own)?;
        let plain = Arc::new(conjecture::deny(plain, own)?);
        let (typed, caveats) = (plain.clone(), Ok([caveats, more].concat()));
        let notes = self.notes().iter().chain(conjecture.notes()).unique().cloned().collect();
        let notation = self.0.notation.clone();
        Ok(Self(Arc::new(Inner { typed, meets: None, plain, caveats, notation, notes })))
    }

    /// The operations, in the order in which a model has them: by falling arity, and those of one
    /// arity as they first appear in the axioms.
    pub fn signature(&self) -> &[Symbol] {
        self.symbols()
    }

    /// The same, as a [`Signature`].
    pub fn symbols(&self) -> &Signature {
        &self.0.plain.signature
    }

    /// The relations, in the order in which a model has them. A typed `<=` is none in a theory with a
    /// meet or a join, since it is then their order.
    pub fn relations(&self) -> &Signature {
        &self.0.plain.relations
    }

    /// The axioms and goals, each once, in the order in which they were written. Their
    /// abbreviations are written out, if the theory alone settles them.
    pub fn axioms(&self) -> &[Axiom] {
        &self.0.plain.axioms
    }

    /// What the author should be told: the settings that are ignored although they would change
    /// Mace4's answer, and names that may not mean what they seem to.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// Whether the algebra is a model: the axioms hold, the goals fail and the numerals differ.
    ///
    /// A symbol means the operation of its name, in any spelling; or else the one in its position
    /// among those of its arity; or else the element with that label; or else what it customarily
    /// does, as `e` means the identity of `*`, and `'` its inverse. One with no meaning is an error.
    pub fn holds(&self, algebra: &Algebra, context: &Context) -> Result<bool> {
        self.reading(algebra, context)?.holds(algebra, &[], context)
    }

    /// The same of a structure. A relation symbol means the relation of its name; or else what an
    /// axiom defines it to be; or else, if it is `<=`, the order of the meet or the join; or else the
    /// relation in its position.
    pub fn holds_in(&self, structure: &Structure, context: &Context) -> Result<bool> {
        let algebra = structure.algebra();
        self.reading(algebra, context)?.holds(algebra, structure.relations(), context)
    }

    /// Why the algebra is not a model, unless it is one.
    pub fn counterexample(
        &self,
        algebra: &Algebra,
        context: &Context,
    ) -> Result<Option<Counterexample>> {
        self.reading(algebra, context)?.counterexample(algebra, &[], context)
    }

    /// The same of a structure.
    pub fn counterexample_in(
        &self,
        structure: &Structure,
        context: &Context,
    ) -> Result<Option<Counterexample>> {
        let algebra = structure.algebra();
        self.reading(algebra, context)?.counterexample(algebra, structure.relations(), context)
    }

    /// The names of those of Mace4's flags `integer_ring`, `order_domain` and `arithmetic` that it sets.
    pub fn settings(&self) -> impl Iterator<Item = &'static str> {
        self.flags().names()
    }

    pub(crate) fn flags(&self) -> Flags {
        self.0.plain.symbols.flags
    }

    /// The definitions among the [axioms](Self::axioms). Relations are numbered after the operations.
    pub(crate) fn definitions(&self) -> &[Definition] {
        self.0.plain.definitions()
    }

    /// The name of the relation `<=` or `<`, if it is neither defined nor the subject of any axiom that
    /// is free of operations. Whoever wrote that may take it for granted that it is an order.
    pub(crate) fn lawless_order(&self) -> Option<&str> {
        let (first, relations) = (self.signature().len(), self.relations());
        let order = relations.position("<=", 2).or(relations.position("<", 2))?;
        let is_law = |axiom: &Axiom| {
            let mut occurs = vec![false; self.0.plain.symbols.len()];
            axiom.formula.mark_symbols(&mut occurs);
            occurs[first + order] && !occurs[..first].contains(&true)
        };
        let is_defined = self.definitions().iter().any(|found| found.relation == first + order);
        let has_law = is_defined || self.flags().any() || self.axioms().iter().any(is_law);
        (!has_law).then(|| relations[order].name())
    }

    /// The comparison that an atom of one of the axioms makes, if it has arithmetic, and its operands.
    pub(crate) fn comparison(&self, atom: &Formula) -> Option<(Comparison, Vec<crate::Term>)> {
        Comparison::of(atom, &self.0.plain.symbols)
    }

    /// Whether the operation at this position was typed, and not taken from a named theory.
    pub(crate) fn is_typed(&self, operation: usize) -> bool {
        !self.0.plain.symbols[operation].named
    }

    /// The theory's relations in a structure that has all its operations, and all its relations but
    /// for some that are defined.
    pub(crate) fn relations_in(
        &self,
        structure: &Structure,
        context: &Context,
    ) -> Result<Vec<Relation>> {
        let (plain, size) = (&*self.0.plain, structure.size());
        let tables =
            meaning::Tables::new(plain, structure.algebra(), structure.relations(), context)?;
        let relation = |(symbol, table): (&Symbol, Vec<_>)| {
            Relation::from_table(symbol.clone(), size, table.into_iter().map(|entry| entry == 1))
        };
        Ok(plain
            .relations
            .iter()
            .zip(tables.map_err(Error::invalid)?.others)
            .map(relation)
            .collect())
    }

    /// Whether the numerals may all be the one element of the trivial algebra.
    pub(crate) fn admits_trivial(&self) -> bool {
        self.0.plain.symbols.admits_trivial()
    }

    /// The axioms as they are meant in an algebra.
    fn reading(&self, algebra: &Algebra, context: &Context) -> Result<&Reading> {
        let Inner { typed, meets, .. } = &*self.0;
        match meets {
            Some(meets) if !carets::are_powers(&typed.symbols, Some(algebra)).tell(context) => {
                meets.as_deref().map_err(Error::clone)
            }
            _ => Ok(typed),
        }
    }
}

/// Theories are equal when they have the same axioms, as they print, in the same order.
impl PartialEq for Theory {
    fn eq(&self, other: &Self) -> bool {
        let written = |axiom: &Axiom| (axiom.goal, axiom.text.clone());
        self.flags() == other.flags()
            && self.axioms().iter().map(written).eq(other.axioms().iter().map(written))
    }
}

impl Eq for Theory {}

impl fmt::Display for Theory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.flags().statements())?;
        let mut declarations = self.0.plain.symbols.iter().filter_map(print::declaration);
        declarations.try_for_each(|line| f.write_str(&line))?;
        f.write_str(&print::lists(self.axioms(), notation::is_letter))
    }
}
