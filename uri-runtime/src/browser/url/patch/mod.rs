//! The parts of the url crate's API that only the package in `url-patch/` offers.
//!
//! They cannot be defined in that package, because they are methods of our own types or appear in
//! the signatures of such methods. The private feature `__url_patch` turns them on.

pub(crate) mod extras;
pub(crate) mod offsets;
pub(crate) mod violation;
mod violation_finder;
