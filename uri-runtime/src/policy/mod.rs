//! Policy and adapters: scheme syntaxes, the macros' checks, profiles, repair, file paths, and
//! other crates' types.

mod adapters;
#[cfg(feature = "idna")]
pub(crate) mod domain;
#[cfg(feature = "alloc")]
pub(crate) mod file;
pub(crate) mod macros;
#[cfg(feature = "idna")]
pub(crate) mod profile;
#[cfg(feature = "alloc")]
pub(crate) mod repair;
#[cfg(feature = "idna")]
mod sitemap;
pub(crate) mod syntax;
