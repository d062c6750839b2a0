//! What asks more or less than the grammar: scheme syntaxes, profiles, repair, what browsers
//! read, and file paths.

#[cfg(alloc)]
pub(crate) mod file;
pub(crate) mod mistakes;
#[cfg(feature = "idna")]
pub(crate) mod profile;
#[cfg(alloc)]
pub(crate) mod repair;
pub(crate) mod syntax;
// The macros do not need it, so their copy of this crate is built without it.
#[cfg(feature = "alloc")]
mod web;
