//! Walks the syntax tree.

mod arithmetic;
mod chain;
mod comprehension;
mod doubt;
mod elements;
mod expression;
mod frame;
mod function;
mod index;
mod loops;
mod operator;
mod quick;
mod scope;
mod shortcut;
mod slips;
mod statement;
mod update;

pub use operator::operate;
pub use scope::{Executor, Viewer};
