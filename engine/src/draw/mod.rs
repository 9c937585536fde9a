//! Diagrams and tables.
