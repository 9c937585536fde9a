//! Direct and subdirect decompositions.
