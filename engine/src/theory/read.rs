//! Reads a whole input of Mace4: its lists, declarations and settings. Axioms may also stand
//! outside any list, and the last full stop may be left out.

use rustc_hash::FxHashSet;

use super::formula::{Axiom, Formula};
use super::lex::{LONGEST_SYMBOL, Lexer, Token, is_sign};
use super::notation::{LOOSEST, Notation, Operator, Role, is_letter};
use super::parse::{self, Tree};
use super::print::Printer;
use super::translate::{Symbols, Translator};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};

/// The most members of one list in `list(distinct)`, which stands for an axiom about every pair.
const MAX_DISTINCT: usize = 256;

/// A theory that is being put together.
#[derive(Default)]
pub(super) struct Draft {
    pub symbols: Symbols,
    pub axioms: Vec<Axiom>,
    pub notation: Notation,
    pub notes: Vec<String>,
}

/// What the statements of a list are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum List {
    Assumptions,
    Goals,
    Distinct,
    /// Advice for a prover.
    Skipped,
}

impl Draft {
    /// Adds all that a text says.
    pub fn read(&mut self, text: &str, context: &Context) -> Result<()> {
        let mut lexer = Lexer::new(text);
        let mut list = None;
        // For each open `if`, whether it or one around it is meant for another program.
        let mut skipping: Vec<bool> = Vec::new();
        while let Some(tokens) = lexer.statement(&self.notation)? {
            context.check()?;
            let skip = skipping.last() == Some(&true);
            match &tokens.iter().take(6).map(|token| token.text).collect::<Vec<_>>()[..] {
                ["if", "(", program, ")", _] => {
                    skipping.push(skip || !program.eq_ignore_ascii_case("mace4"));
                }
                ["end_if", _] if skipping.pop().is_some() => {}
                _ if skip => {}
                ["end_of_list", _] if list.take().is_some() => {}
                [end @ ("end_if" | "end_of_list"), _] => {
                    let error = Error::invalid(format!("this {end} closes nothing"));
                    return Err(error.at(tokens[0].span.clone()));
                }
                [kind @ ("formulas" | "clauses" | "list" | "terms"), "(", name, ")", _] => {
                    if list.replace(self.open(kind, name)).is_some() {
                        let error = Error::invalid("end_of_list. is missing before this list");
                        return Err(error.at(tokens[0].span.clone()));
                    }
                }
                _ if list == Some(List::Skipped) => {}
                _ => self.statement(text, &tokens, list)?,
            }
        }
        if skipping.last() == Some(&true) {
            return Err(Error::invalid("end_if. is missing").at(text.len()..text.len()));
        }
        Ok(())
    }

    fn open(&mut self, kind: &str, name: &str) -> List {
        match (kind, name) {
            ("list" | "terms", "distinct") => List::Distinct,
            ("list" | "terms", _) | (_, "hints") => List::Skipped,
            (_, "goals") => List::Goals,
            (_, "assumptions" | "sos" | "usable" | "demodulators" | "theory") => List::Assumptions,
            _ => {
                self.notes.push(format!("{kind}({name}) is read as a list of assumptions"));
                List::Assumptions
            }
        }
    }

    fn statement(&mut self, text: &str, tokens: &[Token], list: Option<List>) -> Result<()> {
        let (tree, label) = parse::statement(text, tokens, &self.notation)?;
        match (tree.head.bare().unwrap_or(""), &tree.arguments[..]) {
            _ if list == Some(List::Distinct) => return self.distinct(&tree),
            ("op", [kind, names]) if kind.head.text == "ordinary" => self.declare(names, None)?,
            ("op", [precedence, kind, names]) => {
                self.declare(names, operator(precedence, kind)?)?
            }
            ("op", _) => {
                return Err(tree.error("a declaration looks like op(500, infix, \"*\")."));
            }
            ("redeclare", [role, name]) => {
                if !self.notation.redeclare(role.head.text, symbol(name)?) {
                    return Err(role
                        .error(format!("{} cannot be redeclared", role.head.text))
                        .with_hint("negation, conjunction, disjunction and implication can"));
                }
            }
            (verb @ ("set" | "clear"), [flag]) => self.flag(flag.head.text, verb == "set"),
            ("assign", [setting, _]) => self.setting(setting.head.text, &text[tree.span.clone()]),
            ("lex" | "function_order" | "predicate_order" | "skolem", [_]) => {}
            ("assoc_comm" | "commutative", [_]) => self
                .notes
                .push(format!("{} is ignored: state the laws as axioms", &text[tree.span.clone()])),
            _ => {
                let goal = list == Some(List::Goals);
                return self.axiom(label, goal, |translator| translator.sentence(&tree));
            }
        }
        Ok(())
    }

    fn axiom(
        &mut self,
        label: Option<&str>,
        goal: bool,
        translate: impl FnOnce(&mut Translator) -> Result<Formula>,
    ) -> Result<()> {
        let mut translator = Translator::new(&self.notation, &mut self.symbols);
        let formula = translate(&mut translator)?;
        let Translator { variables, notes, .. } = translator;
        self.notes.extend(notes);
        let text = Printer::new(&self.symbols.list, &variables).sentence(&formula).into();
        let formula = if goal { Formula::Not(Box::new(formula)) } else { formula };
        self.axioms.push(Axiom { formula, variables, label: label.map(Into::into), goal, text });
        Ok(())
    }

    /// Replaces the axioms from `start` on by one goal, their conjunction.
    pub fn deny_from(&mut self, start: usize) -> Result<()> {
        let mut claims = self.axioms.split_off(start);
        if claims.is_empty() || claims.iter().any(|claim| claim.goal) {
            return Err(Error::invalid("a conjecture needs at least one axiom, and has no goals"));
        }
        // Claims that are assumed cannot fail, and would only slow the search.
        let assumed: FxHashSet<_> = self.axioms.iter().map(|axiom| &axiom.formula).collect();
        if !claims.iter().all(|claim| assumed.contains(&claim.formula)) {
            claims.retain(|claim| !assumed.contains(&claim.formula));
        }
        let label = if let [claim] = &claims[..] { claim.label.clone() } else { None };
        let symbols: Vec<_> = (0..self.symbols.list.len()).collect();
        self.axiom(label.as_deref(), true, |translator| {
            let mut parts = Vec::new();
            for claim in &claims {
                parts.push(claim.formula.renumbered(&symbols, translator.variables.len()));
                claim.variables.iter().try_for_each(|name| translator.bind(name).map(drop))?;
            }
            Ok(if parts.len() == 1 { parts.remove(0) } else { Formula::And(parts) })
        })
    }

    fn distinct(&mut self, list: &Tree) -> Result<()> {
        if !list.head.is("[") {
            return Err(list.error("list(distinct) holds lists of constants, such as [a, b, c]."));
        }
        if list.arguments.len() > MAX_DISTINCT {
            let message = format!("this list is too long; the limit is {MAX_DISTINCT} members");
            return Err(Error::new(ErrorKind::Limit, message).at(list.span.clone()));
        }
        for (index, s) in list.arguments.iter().enumerate() {
            for t in &list.arguments[index + 1..] {
                self.axiom(None, false, |translator| {
                    let equation = Formula::Equal(translator.term(s)?, translator.term(t)?);
                    Ok(Formula::Not(Box::new(equation)))
                })?;
            }
        }
        Ok(())
    }

    fn declare(&mut self, names: &Tree, operator: Option<Operator>) -> Result<()> {
        for tree in names.members() {
            let name = symbol(tree)?;
            if matches!(self.notation.role(name), Some(Role::All | Role::Exists)) {
                return Err(
                    tree.error(format!("{name} is a quantifier, and cannot be an operator"))
                );
            }
            self.notation.declare(name, operator);
        }
        Ok(())
    }

    fn flag(&mut self, flag: &str, set: bool) {
        let effect = match flag {
            "prolog_style_variables" => return self.notation.prolog_variables = set,
            _ if !set => return,
            "arithmetic" => {
                self.notation.declare("+", Operator::new(490, "infix_right"));
                self.notation.declare("*", Operator::new(470, "infix_right"));
                self.notation.declare("/", Operator::new(460, "infix"));
                self.notation.declare("mod", Operator::new(460, "infix"));
                "+, *, - and the numerals mean only what the axioms say"
            }
            "integer_ring" => "+, * and - mean only what the axioms say",
            "order_domain" => "the elements have no order",
            "iterate_primes" | "iterate_nonprimes" => "each search is given its own size",
            _ => return,
        };
        self.notes.push(format!("set({flag}) is ignored: {effect}"));
    }

    fn setting(&mut self, name: &str, statement: &str) {
        let effect = match name {
            "domain_size" | "start_size" | "end_size" | "iterate_up_to" | "iterate"
            | "increment" => "each search is given its own size",
            "max_models" => "a search yields one model of every isomorphism class",
            "max_seconds" | "max_seconds_per" => "a search runs until it ends or is interrupted",
            _ => return,
        };
        self.notes.push(format!("{statement} is ignored: {effect}"));
    }
}

/// The operator that the first two arguments of `op` describe; `None` for `ordinary`.
fn operator(precedence: &Tree, kind: &Tree) -> Result<Option<Operator>> {
    let number = precedence.head.text.parse().ok().filter(|p| (1..=LOOSEST).contains(p));
    let number = number
        .ok_or_else(|| precedence.error(format!("a precedence is a number from 1 to {LOOSEST}")))?;
    let operator = Operator::new(number, kind.head.text);
    if operator.is_none() && kind.head.text != "ordinary" {
        return Err(kind.error(format!("{} is not a kind of operator", kind.head.text)).with_hint(
            "the kinds are infix, infix_left, infix_right, prefix, prefix_paren, postfix, \
             postfix_paren and ordinary",
        ));
    }
    Ok(operator)
}

/// The name that a declaration is about.
fn symbol<'a>(tree: &Tree<'a>) -> Result<&'a str> {
    let name = tree.head.text;
    let signs = name.chars().all(is_sign) && name.chars().count() <= LONGEST_SYMBOL;
    if tree.arguments.is_empty() && (signs || name.chars().all(is_letter)) {
        return Ok(name);
    }
    let message =
        format!("an operator is a word, or up to {LONGEST_SYMBOL} signs in double quotes");
    Err(tree.error(message))
}
