//! Congruences and their lattice.
