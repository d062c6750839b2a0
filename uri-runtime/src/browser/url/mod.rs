//! The type `Url`, which holds a URL exactly as a browser writes it, and has the same method
//! signatures as the url crate.
//!
//! `value.rs` defines the type, and `stored.rs` its representation. The other files each add one
//! group of methods: `parse.rs` creates a `Url`, `access.rs` has the getters, `edit.rs` has the
//! setters, and so on.

#![allow(clippy::result_unit_err, reason = "the signatures are those of the url crate")]

mod access;
mod edit;
mod error;
#[cfg(feature = "std")]
mod file;
mod host;
mod options;
mod origin;
mod parse;
#[cfg(feature = "__url_patch")]
pub(crate) mod patch;
mod position;
mod query;
mod relative;
mod segments;
pub(crate) mod stored;
mod unique;
mod value;

pub use self::error::ParseError;
pub use self::host::Host;
pub use self::options::ParseOptions;
pub use self::origin::{OpaqueOrigin, Origin};
pub use self::position::Position;
pub use self::query::UrlQuery;
pub use self::segments::PathSegmentsMut;
pub use self::value::Url;
