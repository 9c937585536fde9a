//! Loops, quasigroups and quandles.
