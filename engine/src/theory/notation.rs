//! Which symbols are operators, how tightly they bind, and which of them belong to the logic.
//! It starts as Mace4's table, and `op` and `redeclare` change it.

use rustc_hash::FxHashMap;

use super::interpreted::Flags;
use super::vocabulary::Form;
use crate::signature::standard;

/// The precedence of `all` and `exists`. As in Prolog, a smaller one binds more tightly.
pub(super) const QUANTIFIER: u16 = 750;

/// The precedence of `*` and its kin.
pub(super) const PRODUCT: u16 = 500;

/// The precedence of `'` and of exponents.
pub(super) const POWER: u16 = 300;

/// The largest precedence.
pub(super) const LOOSEST: u16 = 998;

/// How an operator is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Operator {
    pub form: Form,
    pub precedence: u16,
    /// The largest precedences that its operands may have without brackets.
    pub left: u16,
    pub right: u16,
}

impl Operator {
    /// From the words of an `op` declaration. The precedence is positive.
    pub fn new(precedence: u16, kind: &str) -> Option<Self> {
        let (same, less) = (precedence, precedence - 1);
        let (form, left, right) = match kind {
            "infix" => (Form::Infix, less, less),
            "infix_left" => (Form::Infix, same, less),
            "infix_right" => (Form::Infix, less, same),
            "prefix" => (Form::Prefix, 0, same),
            "prefix_paren" => (Form::Prefix, 0, less),
            "postfix" => (Form::Postfix, same, 0),
            "postfix_paren" => (Form::Postfix, less, 0),
            _ => return None,
        };
        Some(Self { form, precedence, left, right })
    }
}

/// What a symbol means to the logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    True,
    False,
    And,
    Or,
    Not,
    Implies,
    ImpliedBy,
    Iff,
    All,
    Exists,
    Equal,
    Unequal,
    Attribute,
}

/// Each role with its name in `redeclare` and its standard symbols.
const ROLES: [(Role, &str, &[&str]); 13] = [
    (Role::True, "true", &["$T"]),
    (Role::False, "false", &["$F"]),
    (Role::And, "conjunction", &["&"]),
    (Role::Or, "disjunction", &["|"]),
    (Role::Not, "negation", &["-", "¬"]),
    (Role::Implies, "implication", &["->", "→", "⇒"]),
    (Role::ImpliedBy, "backward_implication", &["<-"]),
    (Role::Iff, "equivalence", &["<->", "↔", "⇔"]),
    (Role::All, "universal_quantification", &["all", "∀"]),
    (Role::Exists, "existential_quantification", &["exists", "∃"]),
    (Role::Equal, "equality", &["=", "≈"]),
    (Role::Unequal, "negated_equality", &["!=", "≠"]),
    (Role::Attribute, "attribute", &["#"]),
];

const LONG_SYMBOLS: [&str; 14] =
    ["<->", "->", "<-", "||", "&&", "!=", "==", "!==", "<=", ">=", "@<", "@<=", "@>", "@>="];

/// The changes to the standard table.
#[derive(Clone, Debug, Default)]
pub(super) struct Notation {
    binary: FxHashMap<String, Option<Operator>>,
    unary: FxHashMap<String, Option<Operator>>,
    roles: FxHashMap<String, Option<Role>>,
    /// Whether variables start with a capital, and not with a letter from `u` to `z`.
    pub prolog_variables: bool,
    pub dialect: Dialect,
    pub flags: Flags,
}

/// How much is read beyond Mace4's syntax.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Dialect {
    /// Nothing that Mace4 would read in another way.
    #[default]
    Mace4,
    /// What mathematicians type, with `x^2` as a power.
    Powers,
    /// The same, with `x ^ 2` as a meet.
    Meets,
}

impl Notation {
    /// How `name` is read between two operands. Beyond Mace4, `-` and every sign outside ASCII,
    /// such as `∘`, are like `*`.
    pub fn binary(&self, name: &str) -> Option<Operator> {
        // In arithmetic, every spelling of a product or a difference binds as the standard one does.
        let alias = || Some(standard(name, 2)).filter(|&sign| matches!(sign, "*" | "-"));
        let shared = || self.binary.get(alias().filter(|_| self.flags.arithmetic)?);
        if let Some(declared) = self.binary.get(name).or_else(shared) {
            return *declared;
        }
        match name {
            "<->" | "->" | "<-" | "→" | "⇒" | "↔" | "⇔" => Operator::new(800, "infix"),
            "|" | "||" => Operator::new(790, "infix_right"),
            "&" | "&&" => Operator::new(780, "infix_right"),
            "=" | "≈" | "≠" | "<" | ">" | "≤" | "≥" => Operator::new(700, "infix"),
            _ if LONG_SYMBOLS.contains(&name) => Operator::new(700, "infix"),
            "+" | "*" | "@" | "/" | "\\" | "^" | "v" | "-" => Operator::new(PRODUCT, "infix"),
            "¬" | "′" | "∀" | "∃" => None,
            _ if name.starts_with(|c: char| !c.is_ascii() && !is_letter(c)) => {
                Operator::new(PRODUCT, "infix")
            }
            _ => None,
        }
    }

    /// The same, where `meet` and `join` may also be typed between their operands.
    pub fn infix(&self, name: &str) -> Option<Operator> {
        let is_word = self.is_typed() && matches!(name, "meet" | "join");
        self.binary(name).or_else(|| is_word.then(|| Operator::new(PRODUCT, "infix"))?)
    }

    pub fn in_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    pub fn is_typed(&self) -> bool {
        self.dialect != Dialect::Mace4
    }

    /// Whether a numeral after `^` is an exponent.
    pub fn has_carets(&self) -> bool {
        self.dialect == Dialect::Powers && !self.flags.arithmetic && !self.binary.contains_key("^")
    }

    /// How `name` is read before or after one operand.
    pub fn unary(&self, name: &str) -> Option<Operator> {
        match (self.unary.get(name), name) {
            (Some(declared), _) => *declared,
            (None, "-" | "¬") => Operator::new(350, "prefix"),
            (None, "−") if self.is_typed() => Operator::new(350, "prefix"),
            (None, "'" | "′") => Operator::new(POWER, "postfix"),
            (None, _) => None,
        }
    }

    /// Where an operation of this name and arity is written.
    pub fn form(&self, name: &str, arity: usize) -> Form {
        let operator = match arity {
            1 => self.unary(name),
            2 => self.binary(name),
            _ => None,
        };
        operator.map_or(Form::Ordinary, |operator| operator.form)
    }

    pub fn role(&self, name: &str) -> Option<Role> {
        let standard = || ROLES.iter().find(|role| role.2.contains(&name)).map(|role| role.0);
        self.roles.get(name).copied().unwrap_or_else(standard)
    }

    /// Whether `name` is a variable where no quantifier binds it.
    pub fn is_variable(&self, name: &str) -> bool {
        name.starts_with(|c: char| match self.prolog_variables {
            true => c.is_ascii_uppercase(),
            false => ('u'..='z').contains(&c),
        })
    }

    /// Whether this run of several signs is one symbol.
    pub fn is_long_symbol(&self, signs: &str) -> bool {
        LONG_SYMBOLS.contains(&signs)
            || self.binary.contains_key(signs)
            || self.unary.contains_key(signs)
    }

    /// `None` makes the symbol an ordinary one.
    pub fn declare(&mut self, name: &str, operator: Option<Operator>) {
        let form = operator.map(|operator| operator.form);
        if matches!(form, None | Some(Form::Infix)) {
            self.binary.insert(name.to_owned(), operator);
        }
        if form != Some(Form::Infix) {
            self.unary.insert(name.to_owned(), operator);
        }
    }

    /// Hands the role called `role` to `name`. Returns whether there is such a role.
    pub fn redeclare(&mut self, role: &str, name: &str) -> bool {
        let Some(&(role, _, standard)) = ROLES.iter().find(|entry| entry.1 == role) else {
            return false;
        };
        let old = standard[0];
        self.declare(name, if role == Role::Not { self.unary(old) } else { self.binary(old) });
        if self.role(old) == Some(role) {
            self.roles.insert(old.to_owned(), None);
        }
        self.roles.insert(name.to_owned(), Some(role));
        true
    }

    /// Sets or clears one of Mace4's [`Flags`], with the operators that go with it. Returns whether
    /// there is such a flag.
    pub fn flag(&mut self, name: &str, value: bool) -> bool {
        if value && name == "arithmetic" {
            self.declare("+", Operator::new(490, "infix_right"));
            self.declare("-", Operator::new(490, "infix"));
            self.declare("*", Operator::new(470, "infix_right"));
            self.declare("/", Operator::new(460, "infix"));
            self.declare("mod", Operator::new(460, "infix"));
        }
        if value && matches!(name, "arithmetic" | "integer_ring") {
            let precedence = self.binary("+").map_or(PRODUCT, |sum| sum.precedence);
            self.declare("--", Operator::new(precedence, "infix"));
        }
        self.flags.set(name, value)
    }

    /// Adopts the declarations of `other` about symbols that have none here.
    pub fn adopt(&mut self, other: &Self) {
        self.flags = self.flags.union(other.flags);
        for (ours, theirs) in [(&mut self.binary, &other.binary), (&mut self.unary, &other.unary)] {
            for (name, operator) in theirs {
                ours.entry(name.clone()).or_insert(*operator);
            }
        }
    }
}

/// Whether a character may be part of a word.
pub(super) fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}
