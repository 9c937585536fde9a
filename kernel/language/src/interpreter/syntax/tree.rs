//! The syntax tree.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::interpreter::error::{Source, Span};
use crate::interpreter::name::Name;

/// A parsed cell or script.
#[derive(Debug)]
pub struct Program {
    pub(in crate::interpreter) source: Arc<Source>,
    pub(in crate::interpreter) statements: Vec<Statement>,
}

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind {
    Bind(Pattern, Expression),
    Update(Update),
    Show {
        expression: Expression,
        silent: bool,
    },
    Assert {
        condition: Expression,
        message: Option<Expression>,
    },
    If {
        branches: Vec<(Expression, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    },
    For {
        pattern: Pattern,
        items: Expression,
        body: Vec<Statement>,
    },
    While {
        condition: Expression,
        body: Vec<Statement>,
    },
    /// `break` or `continue`. With a name it shows the variable of that name, if there is one.
    Jump(Jump, Option<Expression>),
    Return(Option<Expression>),
    Check {
        names: Vec<(Name, Span)>,
        body: Vec<Statement>,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Jump {
    Break,
    Continue,
}

/// A binding that builds on the old value of its name: `xs[i] := v`, or `xs := xs + [v]`.
#[derive(Debug)]
pub struct Update {
    pub name: Name,
    /// The name with any indices after it.
    pub target: Expression,
    pub value: Expression,
}

#[derive(Debug)]
pub enum Pattern {
    Name(Name),
    List(Vec<Pattern>, Span),
}

#[derive(Debug)]
pub struct Expression {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Debug)]
pub enum Kind {
    Boolean(bool),
    Integer(i64),
    BigInteger(Arc<BigInt>),
    /// A string, and where its text starts in the source if it stands there unchanged.
    Text(Arc<str>, Option<usize>),
    Name(Name),
    /// A built-in that syntax stands for, whatever the user has bound to its name.
    Builtin(Name),
    List(Vec<Expression>),
    Range {
        first: Box<Expression>,
        second: Option<Box<Expression>>,
        last: Box<Expression>,
    },
    Comprehension {
        comprehension: Arc<Comprehension>,
        lazy: bool,
    },
    Function(Arc<Lambda>),
    Call {
        callee: Box<Expression>,
        arguments: Vec<Expression>,
        options: Vec<(Name, Span)>,
    },
    /// `...items` among the arguments of a call.
    Spread(Box<Expression>),
    Index(Box<Expression>, Box<Expression>),
    Negate(Box<Expression>),
    Not(Box<Expression>),
    /// Operators of one precedence, applied from the left. Flat, so that a long sum is not deep.
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
    /// Comparisons that must all hold, as in `a < b < c`.
    Comparison(Box<Expression>, Vec<(Operator, Expression)>),
    If(Box<[Expression; 3]>),
    /// `with algebra { body }`.
    With(Box<Expression>, Box<Expression>),
    /// The text between the braces of `algebra { }`.
    Algebra(Span),
    /// The text between the braces of `lattice { }`.
    Lattice(Span),
    /// That of `poset { }`.
    Poset(Span),
    /// That of `structure { }`.
    Structure(Span),
}

#[derive(Debug)]
pub struct Lambda {
    pub parameters: Vec<Name>,
    pub body: Body,
    /// The names that the body may read from outside.
    pub names: Vec<Name>,
    pub source: Arc<Source>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Body {
    Expression(Expression),
    Statements(Vec<Statement>),
}

/// `item for pattern in items` and then further clauses.
#[derive(Debug)]
pub struct Comprehension {
    pub item: Expression,
    pub pattern: Pattern,
    pub items: Expression,
    pub clauses: Vec<Clause>,
    /// Every name that the item and the further clauses mention.
    pub names: Vec<Name>,
    /// Whether a function is written in them.
    pub has_function: bool,
    /// Whether they hold a call or a further loop, so that one item could take long.
    pub may_be_slow: bool,
    pub source: Arc<Source>,
}

#[derive(Debug)]
pub enum Clause {
    For(Pattern, Expression),
    If(Expression),
}

/// An infix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "`symbol` spells each")]
pub enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
    Join,
    Meet,
    Plus,
    Minus,
    Times,
    Over,
    Div,
    Mod,
    Power,
}

impl Operator {
    /// How it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Or => "or",
            Self::And => "and",
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::In => "in",
            Self::NotIn => "not in",
            Self::Join => "∨",
            Self::Meet => "∧",
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Times => "*",
            Self::Over => "/",
            Self::Div => "div",
            Self::Mod => "mod",
            Self::Power => "^",
        }
    }
}
