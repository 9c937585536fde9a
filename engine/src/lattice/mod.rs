//! Finite lattices.
