//! Whether an algebra is a model of a theory and why not, and the value of a term.

use std::fmt;

use itertools::Itertools;

use super::formula::{Axiom, Formula, Symbol, Term};
use super::lex::Lexer;
use super::notation::Notation;
use super::pairing::{self, Labels};
use super::parse;
use super::print::Printer;
use super::program::{Machine, Program};
use super::translate::{Symbols, Translator};
use crate::algebra::{Algebra, Element, Label};
use crate::context::Context;
use crate::error::{Error, Result};

/// Why an algebra is not a model of a theory. It displays as a few lines in the algebra's labels.
#[derive(Clone, Debug)]
pub struct Counterexample {
    reason: Reason,
    assignment: Vec<(String, Label)>,
    values: Vec<(String, Label)>,
}

#[derive(Clone, Debug)]
enum Reason {
    Axiom(Axiom),
    /// The symbols cannot be given their meanings.
    Symbols(String),
}

impl Counterexample {
    /// The first axiom that fails, or goal that holds. There is none if the fault is with the
    /// symbols: two numerals name one element, or `e` is used and there is no identity.
    pub fn axiom(&self) -> Option<&Axiom> {
        match &self.reason {
            Reason::Axiom(axiom) => Some(axiom),
            Reason::Symbols(_) => None,
        }
    }

    /// The first values of the axiom's universal variables under which it fails.
    pub fn assignment(&self) -> &[(String, Label)] {
        &self.assignment
    }

    /// Each side of the axiom's equations that the assignment determines, with its value.
    pub fn values(&self) -> &[(String, Label)] {
        &self.values
    }

    fn of_symbols(reason: String) -> Self {
        Self { reason: Reason::Symbols(reason), assignment: Vec::new(), values: Vec::new() }
    }

    fn of_axiom(axiom: &Axiom, signature: &[Symbol], algebra: &Algebra, machine: &Machine) -> Self {
        let printer = Printer::new(signature, &axiom.variables);
        let valued = |term: &Term| (printer.term(term), algebra.label(machine.value(term)));
        let (variables, body) = axiom.formula.universal_prefix();
        let assignment = variables.iter().map(|&x| valued(&Term::Variable(x))).collect();
        let mut sides = Vec::new();
        collect_sides(body, &mut sides);
        let values = sides.into_iter().unique().map(valued).collect();
        Self { reason: Reason::Axiom(axiom.clone()), assignment, values }
    }
}

/// The sides of the equations that are under no quantifier.
fn collect_sides<'a>(formula: &'a Formula, sides: &mut Vec<&'a Term>) {
    match formula {
        Formula::Equal(s, t) => sides.extend([s, t]),
        Formula::Not(p) => collect_sides(p, sides),
        Formula::And(parts) | Formula::Or(parts) => {
            parts.iter().for_each(|p| collect_sides(p, sides));
        }
        Formula::Implies(p, q) | Formula::Iff(p, q) => {
            collect_sides(p, sides);
            collect_sides(q, sides);
        }
        Formula::All(..) | Formula::Exists(..) => {}
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let axiom = match &self.reason {
            Reason::Axiom(axiom) => axiom,
            Reason::Symbols(reason) => return f.write_str(reason),
        };
        let label = axiom.label().map(|label| format!(" ({label})")).unwrap_or_default();
        if axiom.goal {
            return write!(f, "the goal {axiom}{label} holds, and a model must refute it");
        }
        write!(f, "{axiom}{label} fails")?;
        if !self.assignment.is_empty() {
            let pairs = self.assignment.iter().map(|(x, value)| format!("{x} = {value}"));
            write!(f, " at {}", pairs.format(", "))?;
        }
        for pair @ (term, value) in &self.values {
            if !self.assignment.contains(pair) && *term != value.to_string() {
                write!(f, "\n  {term} = {value}")?;
            }
        }
        Ok(())
    }
}

/// A theory, ready to be checked.
pub(super) struct Checker<'a> {
    pub signature: &'a [Symbol],
    pub axioms: &'a [Axiom],
    pub programs: &'a [Program],
}

impl Checker<'_> {
    pub fn holds(&self, algebra: &Algebra, context: &Context) -> Result<bool> {
        Ok(self.first_failure(algebra, context, |_| (), |_, _| ())?.is_none())
    }

    pub fn counterexample(
        &self,
        algebra: &Algebra,
        context: &Context,
    ) -> Result<Option<Counterexample>> {
        self.first_failure(algebra, context, Counterexample::of_symbols, |axiom, machine| {
            Counterexample::of_axiom(axiom, self.signature, algebra, machine)
        })
    }

    fn first_failure<T>(
        &self,
        algebra: &Algebra,
        context: &Context,
        of_symbols: impl FnOnce(String) -> T,
        of_axiom: impl FnOnce(&Axiom, &Machine) -> T,
    ) -> Result<Option<T>> {
        let tables = match pairing::tables(self.signature, algebra, Labels::MustAgree, context)? {
            Ok(tables) => tables,
            Err(reason) => return Ok(Some(of_symbols(reason))),
        };
        let tables: Vec<&[Element]> = tables.iter().map(|table| &**table).collect();
        let numerals = self.signature.iter().zip(&tables).filter(|(f, _)| f.is_numeral());
        let mut numerals: Vec<_> = numerals.map(|(f, table)| (table[0], f.name())).collect();
        numerals.sort_unstable();
        if let Some([(x, first), (_, second)]) = numerals.windows(2).find(|w| w[0].0 == w[1].0) {
            let x = algebra.label(*x);
            let reason = format!("the numerals {first} and {second} must differ, and both are {x}");
            return Ok(Some(of_symbols(reason)));
        }
        let mut machine = Machine::new(&tables, algebra.size(), context);
        for (axiom, program) in self.axioms.iter().zip(self.programs) {
            if !machine.run(program)? {
                return Ok(Some(of_axiom(axiom, &machine)));
            }
        }
        Ok(None)
    }
}

/// The value of a term in an algebra. The names in `assignment` are its variables. Any other
/// name is an operation or an element, as in [`Theory::holds`](super::Theory::holds).
///
/// ```
/// use congrua_engine::{Algebra, Context, Labels, Operation, theory};
///
/// let context = Context::new();
/// let sum = Operation::from_fn("+", 2, 5, &context, |xs| (xs[0] + xs[1]) % 5)?;
/// let z5 = Algebra::new(Labels::numbered(0, 5)?, vec![sum])?;
/// assert_eq!(theory::evaluate(&z5, "(x + x) + -1", &[("x", 4)], &context)?, 2);
/// # Ok::<(), congrua_engine::Error>(())
/// ```
pub fn evaluate(
    algebra: &Algebra,
    term: &str,
    assignment: &[(&str, Element)],
    context: &Context,
) -> Result<Element> {
    let (notation, mut symbols, mut lexer) =
        (Notation::default(), Symbols::default(), Lexer::new(term));
    let tokens = lexer.statement(&notation)?.ok_or_else(|| Error::invalid("the term is empty"))?;
    if let Some(more) = lexer.statement(&notation)? {
        return Err(Error::invalid("the term has ended before this").at(more[0].span.clone()));
    }
    let (tree, _) = parse::statement(term, &tokens, &notation)?;
    let mut translator = Translator::new(&notation, &mut symbols);
    for &(name, value) in assignment {
        if usize::from(value) >= algebra.size() {
            return Err(Error::invalid(format!("the value of {name} is not an element")));
        }
        translator.bind(name)?;
    }
    let term = translator.term(&tree)?;
    for Symbol { name, .. } in symbols.list.iter().filter(|f| f.arity == 0) {
        if notation.is_variable(name)
            && algebra.labels().position(&Label::Text(name.clone())).is_none()
            && !algebra.operations().iter().any(|f| f.name() == &**name && f.arity() == 0)
        {
            return Err(Error::invalid(format!("the variable {name} has no value")));
        }
    }
    let tables = pairing::tables(&symbols.list, algebra, Labels::Win, context)?;
    let tables = tables.map_err(Error::invalid)?;
    let tables: Vec<&[Element]> = tables.iter().map(|table| &**table).collect();
    let mut machine = Machine::new(&tables, algebra.size(), context);
    machine.registers.extend(assignment.iter().map(|pair| pair.1));
    Ok(machine.value(&term))
}
