//! Walks the syntax tree.

mod arithmetic;
mod comprehension;
mod expression;
mod operator;
mod slips;
mod statement;

pub use operator::operate;
pub use statement::{Executor, Viewer};
