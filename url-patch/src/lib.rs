//! A replacement for the url crate, with the same API, built on the `Url` of const-uri.
//!
//! Crates such as reqwest take a `url::Url`, so they do not accept a constant from const-uri's
//! [`url!`] macro. This package solves that. When an application patches it in, `url::Url` becomes
//! `const_uri::whatwg::Url` for every crate in the dependency tree. Add both of these entries to
//! the application's `Cargo.toml`:
//!
//! ```toml
//! [dependencies]
//! url = "2.5.99"
//!
//! [patch.crates-io]
//! url = { git = "<the URL of the const-uri repository>" }
//! ```
//!
//! Only this package has the version 2.5.99. Asking for that version makes Cargo replace the real
//! url crate in an existing lock file, and makes it an error if the patch does not apply. Cargo
//! reads `[patch]` only from the root manifest of the workspace that is being built, so a library
//! cannot apply the patch for its users.
//!
//! A `Url` can then be a constant that is checked at compile time:
//!
//! ```
//! use url::{Url, url};
//!
//! const API: Url = url!("https://example.com/v1/");
//! assert_eq!(API.join("users")?.as_str(), "https://example.com/v1/users");
//! # Ok::<(), url::ParseError>(())
//! ```

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(feature = "debugger_visualizer", debugger_visualizer(natvis_file = "../url.natvis"))]

extern crate alloc;

pub mod quirks;

pub use const_uri::whatwg::{
    Host, OpaqueOrigin, Origin, ParseError, ParseOptions, PathSegmentsMut, Position, Url, UrlQuery,
    url,
};
pub use form_urlencoded::{self, EncodingOverride};
#[doc(inline)]
pub use uri_runtime::__private::SyntaxViolation;
