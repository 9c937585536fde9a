//! First-order theories.
