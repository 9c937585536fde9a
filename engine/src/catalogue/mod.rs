//! The algebras that have names.
