//! Cayley tables as people lay them out, in text, workbooks and documents.
//!
//! Each format here only cuts its file into rows of cells, and joins cells into a file. What the
//! rows mean is settled once, in `assemble` and `cayley`, and what rows to write in `blocks`.

mod assemble;
mod blocks;
mod cayley;
mod cell;
pub(super) mod delimited;
pub(super) mod html;
pub(super) mod latex;
mod leftover;
pub(super) mod markdown;
pub(super) mod packed;
mod rows;
mod shape;
pub(super) mod xlsx;

pub(super) use assemble::read;
pub(super) use rows::Spacing;
