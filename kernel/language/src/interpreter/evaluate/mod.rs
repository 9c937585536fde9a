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

pub use index::index;
pub use operator::{negate_in_algebra, operate, operate_in_algebra};
pub use scope::{Executor, Viewer};
