//! The algebras that have names, each computed from its definition.
//!
//! Groups, semigroups and monoids have the one operation `*`, and compose from left to right. Their
//! names and parameters are GAP's. A family's size is known in advance, so an algebra past the
//! [`limits`](crate::limits) is refused before any work is done. [`Monoid`] gives the larger
//! monoids without a table.
//!
//! ```
//! use congrua_engine::{Context, catalogue};
//!
//! let context = Context::new();
//! let monoid = catalogue::full_transformation_monoid(3, &context)?;
//! assert_eq!((monoid.size(), monoid.label(5).to_string()), (27, "[1,2,3]".to_owned()));
//! let refusal = catalogue::full_transformation_monoid(12, &context).unwrap_err();
//! assert!(refusal.message().contains("8916100448256 elements"));
//! # Ok::<(), congrua_engine::Error>(())
//! ```

mod diagrams;
mod groups;
mod lattices;
mod loops;
mod matrices;
mod monoids;
mod quandles;
mod random;
mod rees;
mod relations;
mod rings;
mod semigroups;
mod sizes;
mod small_groups;
mod tables;
#[cfg(test)]
mod tests;
mod transformations;

pub use groups::{cyclic_group, dihedral_group, quaternion_group};
pub use lattices::{
    boolean_algebra, boolean_lattice, chain_lattice, diamond_lattice, divisor_lattice,
    partition_lattice, pentagon_lattice,
};
pub use loops::chein_loop;
pub use matrices::{general_linear_group, special_linear_group};
pub use monoids::{
    Monoid, brauer_monoid, full_boolean_mat_monoid, full_matrix_monoid, full_pbr_monoid,
    full_transformation_monoid, gossip_monoid, jones_monoid, motzkin_monoid,
    order_preserving_monoid, partial_brauer_monoid, partial_transformation_monoid,
    partition_monoid, planar_partition_monoid, symmetric_inverse_monoid,
};
pub use quandles::{alexander_quandle, conjugation_quandle, dihedral_quandle};
pub use random::{random_algebra, shuffled, shuffled_structure};
pub use rees::{rees_matrix_semigroup, rees_zero_matrix_semigroup};
pub use rings::{galois_field, integers_mod};
pub use semigroups::{
    left_zero_semigroup, monogenic_semigroup, null_semigroup, rectangular_band,
    right_zero_semigroup,
};
pub use small_groups::{small_group, small_group_count};
pub use transformations::{
    alternating_group, symmetric_group, transformation_monoid, transformation_semigroup,
};

// Programs may import these from here too.
#[doc(inline)]
pub use crate::group::{AnyGroup, LARGEST_SMALL_GROUP, Structure, group_id, structure};
