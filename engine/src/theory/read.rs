//! Reads a whole input of Mace4: its lists, declarations and settings. Axioms may also stand
//! outside any list, and the last full stop may be left out.

use itertools::Itertools;

use super::draft::Draft;
use super::formula::Formula;
use super::lex::{Kind, LONGEST_SYMBOL, Lexer, Token, is_sign};
use super::notation::{Dialect, LOOSEST, Notation, Operator, Role, is_letter};
use super::parse::{self, Tree};
use super::translate::Translator;
use super::vocabulary::Collapse;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};

/// The most members of one list in `list(distinct)`, which stands for an axiom about every pair.
const MAX_DISTINCT: usize = 256;

/// Our own flag. Clearing it lets the numerals be the one element of the trivial algebra.
pub(super) const DISTINCT_NUMERALS: &str = "distinct_numerals";

/// The note on a text without axioms.
pub(super) const EMPTY: &str =
    "this theory is empty: it has no axioms, so every algebra is a model";

/// The words that start a statement which is no axiom. A relation of such a name needs quotes.
#[rustfmt::skip]
pub(super) const COMMANDS: [&str; 18] = [
    "if", "end_if", "formulas", "clauses", "list", "terms", "end_of_list", "op", "redeclare", "set",
    "clear", "assign", "lex", "function_order", "predicate_order", "skolem", "assoc_comm", "commutative",
];

/// What a text has said so far.
pub(super) struct Reader {
    pub draft: Draft,
    pub notation: Notation,
    pub notes: Vec<String>,
    collapse: Collapse,
    has_lists: bool,
}

/// The statements of a text, without those that an `if` keeps for other programs.
struct Statements<'a> {
    lexer: Lexer<'a>,
    /// For each open `if`, whether it or one around it is meant for another program.
    skipping: Vec<bool>,
}

impl<'a> Statements<'a> {
    fn new(text: &'a str) -> Self {
        Self { lexer: Lexer::new(text), skipping: Vec::new() }
    }

    fn next(&mut self, notation: &Notation, context: &Context) -> Result<Option<Vec<Token<'a>>>> {
        while let Some(tokens) = self.lexer.statement(notation)? {
            context.check()?;
            match opening(&tokens)[..] {
                ["if", "(", program, ")", _] => {
                    let is_ours = ["mace4", "congrua"].contains(&&*program.to_lowercase());
                    self.skipping.push(self.is_skipping() || !is_ours);
                }
                ["end_if", _] if self.skipping.pop().is_some() => {}
                _ if self.is_skipping() => {}
                _ => return Ok(Some(tokens)),
            }
        }
        Ok(None)
    }

    fn is_skipping(&self) -> bool {
        self.skipping.last() == Some(&true)
    }
}

/// Enough of a statement to tell a command by. None starts with a name in quotes.
fn opening<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    let enough = if tokens[0].kind == Kind::Quoted { 0 } else { 6 };
    tokens.iter().take(enough).map(|token| token.text).collect()
}

/// Takes in what holds for the whole text, wherever it stands: the style of the variables, the flags
/// that fix symbols, and that a text with lists of formulas is an input for Mace4. Tells whether there
/// are such lists. Faults are left for the reading proper.
fn survey(text: &str, notation: &mut Notation, context: &Context) -> bool {
    if !["set", "clear", "formulas", "clauses"].iter().any(|word| text.contains(word)) {
        return false;
    }
    let (mut statements, mut has_lists) = (Statements::new(text), false);
    while let Ok(Some(tokens)) = statements.next(notation, context) {
        match opening(&tokens)[..] {
            [verb @ ("set" | "clear"), "(", "prolog_style_variables", ")", _] => {
                notation.prolog_variables = verb == "set";
            }
            [verb @ ("set" | "clear"), "(", flag, ")", _] => _ = notation.flag(flag, verb == "set"),
            ["formulas" | "clauses", "(", _, ")", _] => {
                (notation.dialect, has_lists) = (Dialect::Mace4, true)
            }
            _ => {}
        }
    }
    has_lists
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

impl Reader {
    /// All that a text says, when its reading starts in this notation.
    pub fn read(text: &str, mut notation: Notation, context: &Context) -> Result<Self> {
        let has_lists = survey(text, &mut notation, context);
        let collapse = if notation.is_typed() { Collapse::Unsaid } else { Collapse::Forbidden };
        let mut reader =
            Self { draft: Draft::default(), notation, notes: Vec::new(), collapse, has_lists };
        reader.draft.symbols.flags = reader.notation.flags;
        reader.statements(text, context)?;
        if reader.draft.axioms.is_empty() {
            reader.notes.push(EMPTY.into());
        }
        if reader.notation.is_typed() {
            reader.note_ground_axiom();
        }
        let (is_typed, symbols) = (reader.notation.is_typed(), &mut reader.draft.symbols);
        let spellings =
            symbols.operations().map(|(_, f)| (f.symbol.standard().to_owned(), f.symbol.arity));
        let twins = spellings.duplicates().collect_vec();
        symbols.mark(|entry| {
            entry.collapse = reader.collapse;
            entry.apart =
                !is_typed && twins.iter().any(|(f, arity)| entry.symbol.spells(f, *arity));
        });
        Ok(reader)
    }

    /// Notes the first axiom whose letters were probably meant as variables: it has none, and a
    /// constant of which no axiom with variables speaks. A denial is taken to be about constants.
    fn note_ground_axiom(&mut self) {
        let Draft { symbols, axioms } = &self.draft;
        let general = self.draft.occurring(axioms.iter().filter(|a| !a.variables.is_empty()));
        let is_suspect = |f: usize| {
            let symbol = &symbols[f].symbol;
            symbols[f].is_operation()
                && symbol.arity == 0
                && !general[f]
                && !symbol.is_numeral()
                && symbol.name() != "e"
        };
        let mut ground = axioms.iter().filter(|axiom| axiom.variables.is_empty());
        let slip = ground.find(|axiom| {
            let occurs = || self.draft.occurring([*axiom]).into_iter().positions(|occurs| occurs);
            !matches!(axiom.formula, Formula::Not(_)) && occurs().any(is_suspect)
        });
        let variables = match self.notation.prolog_variables {
            true => "a capital",
            false => "u to z",
        };
        self.notes.extend(slip.map(|axiom| {
            format!(
                "{axiom} has no variable, so it is about particular elements; \
                 only names that start with {variables} are variables"
            )
        }));
    }

    fn statements(&mut self, text: &str, context: &Context) -> Result<()> {
        let (mut statements, mut list) = (Statements::new(text), None);
        while let Some(tokens) = statements.next(&self.notation, context)? {
            match &opening(&tokens)[..] {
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
        if statements.is_skipping() {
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
            // Outside the lists of an input for Mace4, this is a misspelt command and no relation.
            (name, [_, ..])
                if list.is_none()
                    && self.has_lists
                    && name.chars().all(is_letter)
                    && self.notation.role(name).is_none() =>
            {
                return Err(tree
                    .error(format!("{name} is no command, and stands outside every list"))
                    .with_hint("axioms belong between formulas(assumptions). and end_of_list."));
            }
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
        let mut translator = Translator::new(&self.notation, &mut self.draft.symbols);
        let formula = translate(&mut translator)?;
        let Translator { variables, notes, .. } = translator;
        self.notes.extend(notes);
        self.draft.push(formula, variables, label, goal);
        Ok(())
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
                    Ok(Formula::Not(Box::new(translator.equation(s, t)?)))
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
        match flag {
            DISTINCT_NUMERALS if !set => self.collapse = Collapse::Allowed,
            "iterate_primes" | "iterate_nonprimes" if set => {
                self.notes
                    .push(format!("set({flag}) is ignored: each search is given its own size"));
            }
            _ => {}
        }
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
