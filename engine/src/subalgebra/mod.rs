//! Subuniverses and divisors.
