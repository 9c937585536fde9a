//! From text to a syntax tree, by recursive descent, in linear time.
//!
//! ```text
//! program    = { statement ( newline | ";" | ";;" ) }
//! statement  = ( pattern | name { "[" expression "]" } ) ":=" expression
//!            | "assert" expression [ "," expression ] | "?" { name }
//!            | "for" pattern "in" expression block | "while" expression block
//!            | "break" | "continue" | "return" [ expression ] | "check" [ names ] block
//!            | "if" expression block { "else" "if" expression block } [ "else" block ]
//!            | expression
//! block      = "{" program "}"
//! pattern    = name | "[" pattern { "," pattern } "]"
//! expression = ( name | "(" names ")" ) "->" ( expression | block )
//!            | "if" expression "then" expression "else" expression
//!            | operands and operators, from the loosest:
//!              or;  and;  not;  = != < <= > >= in;  ∨;  ∧;  + -;  * / div mod;  unary -;  ^
//! operand    = atom { "(" arguments ")" | "[" expression "]" }
//! atom       = integer | string | name | "true" | "false" | "(" expression [ clauses ] ")"
//!            | "[" expressions "]" | "[" expression [ "," expression ] ".." expression "]"
//!            | "[" expression clauses "]" | cycle { cycle }
//!            | "with" expression "{" expression [ clauses ] "}"
//!            | ( "algebra" | "lattice" | "poset" | "structure" | "theory" ) "{" text "}"
//! arguments  = { [ "..." ] expression [ clauses ] "," } { name ":" expression "," }
//! clauses    = "for" pattern "in" expression { "for" pattern "in" expression | "if" expression }
//! cycle      = "(" ")" | "(" expression "," expressions ")"
//! ```

mod atom;
mod block;
mod control;
mod expression;
mod function;
mod lex;
mod parser;
mod statement;
pub(super) mod tree;

use std::sync::Arc;

use congrua_engine::Context;
pub use lex::{KEYWORDS, continues_name};
pub use tree::{Operator, Program};

use super::error::{Error, Result, Source};
use super::limits;

/// Parses a cell or a script.
pub fn parse(source: &Arc<Source>, context: &Context) -> Result<Program> {
    let mut parser = parser::Parser::new(source, lex::lex(source, context)?, context);
    Ok(Program { source: source.clone(), statements: parser.statements(lex::Token::End)? })
}

fn too_deep() -> Error {
    Error::limit(format!("the code is nested deeper than the limit of {}", limits::NESTING))
}
