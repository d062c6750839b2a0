//! The parts of url's API that only the package in `url-patch/` offers, and that cannot live there
//! because methods of our own types use them. The private feature `__url_patch` turns them on.

pub(crate) mod extras;
pub(crate) mod offsets;
pub(crate) mod violation;
mod violation_finder;
