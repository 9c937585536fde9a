//! The cell language of Congrua, and its front ends.

pub mod jupyter;
