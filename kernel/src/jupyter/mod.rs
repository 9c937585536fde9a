//! The Jupyter messaging protocol.
