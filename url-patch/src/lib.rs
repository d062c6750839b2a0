//! The API of the url crate, on the `Url` of const-uri.
//!
//! An application names this package under `[patch.crates-io]`. Every crate in its dependency tree
//! then uses `const_uri::whatwg::Url` where it says `url::Url`, and so accepts a constant from
//! [`url!`]. The page `docs/patch.md` in the repository explains how.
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
