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
#[cfg(alloc)]
mod web;
