//! Walks the syntax tree.

mod arithmetic;
mod chain;
mod comprehension;
mod doubt;
mod elements;
mod expression;
mod operator;
mod slips;
mod statement;

pub use operator::operate;
pub use statement::{Executor, Viewer};
