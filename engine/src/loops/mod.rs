//! Loops, quasigroups and quandles: their translations, nuclei and groups, and isotopy.
//!
//! Each function is about one binary operation of an algebra, its *product*: `*` in any spelling,
//! or else the first that is not named as a division. So a bare table will do, and so will an algebra
//! that also has divisions, inverses and constants.
//!
//! ```
//! use congrua_engine::{Context, catalogue, loops};
//!
//! let context = Context::new();
//! let moufang = catalogue::chein_loop(&catalogue::symmetric_group(3, &context)?, &context)?;
//! assert_eq!(loops::nucleus(&moufang, &context)?.len(), 1);
//! assert_eq!(loops::multiplication_group(&moufang, &context)?.order().to_string(), "2592");
//! # Ok::<(), congrua_engine::Error>(())
//! ```

mod groups;
mod isotopes;
mod isotopy;
mod nuclei;
mod product;
mod racks;
#[cfg(test)]
pub(crate) mod tests;
mod translations;

pub use groups::{inner_group, multiplication_group};
pub(crate) use isotopy::isotopy_key;
pub use isotopy::{check_quasigroup, isotopy};
pub use nuclei::{centre, left_nucleus, middle_nucleus, nucleus, right_nucleus};
pub(crate) use product::{generators, is_division, is_named_as_division};
pub use racks::is_connected;
pub(crate) use racks::{components, non_distributive_triple};
pub(crate) use translations::{Repeat, any_repeat, repeat};
pub use translations::{Side, translation};
