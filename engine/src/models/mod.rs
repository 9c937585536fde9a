//! The models of a theory.
