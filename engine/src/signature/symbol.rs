//! The name and arity of an operation, and the spellings that are one symbol.

use std::fmt;
use std::sync::Arc;

/// The binary symbols that have several spellings, the standard one first.
const SPELLINGS: [&[&str]; 5] = [
    &["^", "∧", "/\\", "meet", "\\wedge", "\\land"],
    &["v", "∨", "\\/", "join", "\\vee", "\\lor"],
    &["*", "·", "⋅", "∗", "×", "\\cdot", "\\times", "\\ast"],
    &["-", "−"],
    &["<=", "≤", "\\leq"],
];

/// The name and arity of an operation or a relation. It displays as `*/2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    pub(crate) name: Arc<str>,
    pub(crate) arity: usize,
}

impl Symbol {
    /// The symbol with this name and number of arguments.
    pub fn new(name: impl Into<Arc<str>>, arity: usize) -> Self {
        Self { name: name.into(), arity }
    }

    /// Its name, such as `*`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of its arguments; 0 for a constant.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// Whether it is a constant such as `0`.
    pub fn is_numeral(&self) -> bool {
        self.arity == 0 && self.name.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Whether it is this symbol in any spelling, as `∧` and `meet` are `^`.
    pub fn spells(&self, name: &str, arity: usize) -> bool {
        self.arity == arity && self.standard() == standard(name, arity)
    }

    pub(crate) fn is(&self, name: &str, arity: usize) -> bool {
        self.arity == arity && *self.name == *name
    }

    /// The spelling that the catalogue and the named theories use.
    pub(crate) fn standard(&self) -> &str {
        standard(&self.name, self.arity)
    }

    /// Whether it is a meet, a join, a product or a sum, which every reader takes for just that.
    pub(crate) fn is_conventional(&self) -> bool {
        self.arity == 2 && matches!(self.standard(), "^" | "v" | "*" | "+")
    }

    /// The name of the `index`th operation of an arity where none was chosen.
    pub(crate) fn default_name(arity: usize, index: usize) -> String {
        match (arity, index) {
            (2, 0) => "*".to_owned(),
            (2, 1) => "+".to_owned(),
            (0, 0) => "c".to_owned(),
            (1, 0) => "f".to_owned(),
            (3, 0) => "t".to_owned(),
            (0..=3, _) => format!("{}{}", ["c", "f", "b", "t"][arity], index + 1),
            _ => format!("t{arity}_{}", index + 1),
        }
    }

    /// It applied to words as a user would write it: `a * b`, `f(a)` or `e`.
    pub(crate) fn spell(&self, words: &[&str]) -> String {
        let name = self.name();
        match words {
            [] => name.to_owned(),
            [x] if name == "'" => format!("{x}'"),
            [x, y] if self.is_infix() => format!("{x} {name} {y}"),
            _ => format!("{name}({})", words.join(", ")),
        }
    }

    /// What the user is told where powers under this symbol depend on their brackets.
    pub(crate) fn left_powers_note(&self) -> String {
        let f = self.name();
        format!(
            "{f} may not be associative, so powers are multiplied from the left: x^3 is (x {f} x) {f} x"
        )
    }

    pub(crate) fn is_infix(&self) -> bool {
        self.arity == 2 && (self.name() == "v" || !self.name.chars().any(char::is_alphanumeric))
    }
}

/// The standard spelling of a name.
pub(crate) fn standard(name: &str, arity: usize) -> &str {
    match (name, arity) {
        ("′", 1) => "'",
        ("−", 1) => "-",
        (_, 2) if name.len() > 1 => {
            SPELLINGS.iter().find(|names| names.contains(&name)).map_or(name, |names| names[0])
        }
        _ => name,
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.name, self.arity)
    }
}
