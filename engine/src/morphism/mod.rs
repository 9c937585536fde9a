//! Maps between algebras.
