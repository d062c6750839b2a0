//! URIs and IRIs (RFC 3986 and RFC 3987): the types, the parser and the operations.
//!
//! This is the run-time half of `const-uri`, which re-exports all of it and adds the macros. It can
//! be used by itself, needs no other crate, and works without `std` and without an allocator.
//!
//! ```
//! use uri_runtime::Uri;
//!
//! let uri = Uri::parse("https://example.com/a?b")?;
//! assert_eq!((uri.host(), uri.query()), (Some("example.com"), Some("b")));
//! # Ok::<(), uri_runtime::Error>(())
//! ```

#![no_std]
#![deny(unsafe_code)]
// A private item has no `cfg` unless it needs one to compile. The build with all features finds
// what is never used.
#![cfg_attr(
    not(all(
        feature = "std",
        feature = "idna",
        feature = "template",
        feature = "whatwg",
        feature = "__expansion"
    )),
    allow(dead_code, unused_imports)
)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// A public item in a module with a `cfg` repeats that `cfg`, or the reference of const-uri would
// not show it.
//
// Each layer imports only from those before it. The reference lists methods in this order too.
mod text;

mod secret;

mod parse;

mod report;
mod value;

mod ops;

#[cfg(feature = "alloc")]
mod builder;
mod format;
// Three folders have the name of a public module below, so their own modules take another name.
#[cfg(feature = "alloc")]
mod browser;
#[cfg(feature = "alloc")]
mod files;
#[cfg(feature = "template")]
mod templates;

mod rules;

#[cfg(feature = "template")]
mod route;

mod adapters;
mod macro_support;

#[cfg(all(feature = "alloc", feature = "__expansion"))]
mod expand;

#[cfg(feature = "alloc")]
pub use self::builder::Builder;
pub use self::ops::compare::Key;
pub use self::ops::compare::units::Level;
#[cfg(feature = "alloc")]
pub use self::ops::host::endpoint::Endpoint;
pub use self::report::Report;
#[cfg(feature = "idna")]
pub use self::rules::profile::Profile;
#[cfg(feature = "alloc")]
pub use self::rules::repair::RepairOptions;
pub use self::rules::syntax::{Registry, Syntax};
pub use self::text::MAX_LEN;
pub use self::text::error::{Error, ErrorKind};
pub use self::text::layout::component::Component;
pub use self::text::layout::parts::Parts;
pub use self::text::scheme::rules::Presence;
pub use self::value::query::QueryPairs;
pub use self::value::redacted::Redacted;
pub use self::value::segments::Segments;
pub use self::value::typed_host::Host;
#[cfg(feature = "alloc")]
pub use self::value::{Buf, IriBuf, IriRefBuf, UriBuf, UriRefBuf};
pub use self::value::{Iri, IriRef, Uri, UriRef, View};

/// The markers that tell the eight types apart, and the traits of arguments. You need these only to
/// write code that is generic over those types. No other crate can implement the traits.
pub mod kind {
    #[cfg(all(feature = "serde", feature = "alloc"))]
    #[cfg_attr(const_uri_serde_has_no_heap, cfg(false))]
    pub use crate::adapters::serde::owned::Field;
    pub use crate::ops::compare::Value;
    #[cfg(feature = "alloc")]
    pub use crate::ops::resolve::owned::ToReference;
    #[cfg(feature = "template")]
    pub use crate::route::base::LinkBase;
    #[cfg(feature = "template")]
    pub use crate::templates::captures::Subject;
    pub use crate::value::{Absolute, AsView, Ascii, Charset, Form, Reference, Unicode, Within};
}

/// Percent-encoding and decoding (RFC 3986 2.1).
pub mod percent {
    pub use crate::text::chars::set::Set;
    pub use crate::text::percent::{Decoder, Encoded, Encoder, encoder};
    #[cfg(feature = "alloc")]
    pub use crate::text::percent::{
        decode, decode_bytes, decode_lossy, encode, encode_bytes, repair,
    };
}

/// Checks and converts domain names and IP addresses that are not part of a URI.
pub mod host {
    #[cfg(feature = "idna")]
    pub use crate::ops::host::idna::{to_ascii, to_unicode};
    #[cfg(feature = "idna")]
    pub use crate::rules::profile::names::{is_domain, is_domain_label};
    pub use crate::value::typed_host::{is_ip, is_ipv4, is_ipv6};

    /// The same tests with node-uri's house rules, which refuse some real names.
    #[cfg(feature = "idna")]
    pub mod strict {
        pub use crate::rules::profile::names::{
            is_strict_domain as is_domain, is_strict_domain_label as is_domain_label,
        };
    }
}

/// Splits, joins and cleans encoded paths that are not part of a URI.
pub mod path {
    pub use crate::ops::path::split;
    #[cfg(feature = "alloc")]
    pub use crate::ops::path::{clean, join};
}

/// Converts between `file` URIs and the paths of any platform, as strings (RFC 8089).
#[cfg(feature = "alloc")]
pub mod file {
    pub use crate::files::unix::{from_unix_path, to_unix_path};
    pub use crate::files::windows::{from_windows_path, to_cygwin_path, to_windows_path};
}

/// URI templates (RFC 6570), which are expanded from values and matched against URIs, and the typed
/// routes that are built on them.
#[cfg(feature = "template")]
pub mod template {
    #[cfg(feature = "axum08")]
    pub use crate::adapters::axum::{Mount, Routed};
    pub use crate::route::{Route, RouteError, RouteErrorKind};
    pub use crate::templates::{Captures, Template, Values};
}

/// URLs as a browser writes them (the WHATWG URL standard), with the signatures of the url crate.
#[cfg(feature = "whatwg")]
pub mod whatwg {
    pub use form_urlencoded;

    pub use crate::browser::url::{
        Host, OpaqueOrigin, Origin, ParseError, ParseOptions, PathSegmentsMut, Position, Url,
        UrlQuery,
    };
}

/// For the macros, the tests and the benchmarks. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(all(feature = "alloc", feature = "__expansion"))]
    pub use crate::expand::*;
    #[cfg(feature = "alloc")]
    pub use alloc::borrow::Cow;

    #[cfg(feature = "whatwg")]
    pub use crate::browser::for_patch::*;
    pub use crate::format::authority::Authority;
    pub use crate::macro_support::base::{ToBase, after_base};
    pub use crate::macro_support::call::write_uri;
    #[cfg(feature = "alloc")]
    pub use crate::macro_support::call::{
        format_uri, format_uri_is_not_const_so_use_the_uri_macro_with_a_base_and_a_suffix,
    };
    pub use crate::macro_support::composed::{Composed, Suffix};
    pub use crate::macro_support::constant::{any_value, constant, from_table, run_time_value};
    pub use crate::macro_support::pieces::{IsPiece, Piece, joined, joined_len, piece, text_of};
    #[cfg(feature = "whatwg")]
    pub use crate::macro_support::to_url::{UrlText, to_url, url_room};
    pub use crate::macro_support::values::{Items, Unwrapped, each, one, probe, style, styled};
    #[cfg(feature = "alloc")]
    pub use crate::ops::host::idna::Idna;
    pub use crate::value::backends::{offsets, parse_portable};
    #[cfg(feature = "template")]
    pub use {
        crate::route::field_types::{Defaulted, FieldItems, FieldType, Flag},
        crate::route::{fields::FieldReader, table as route_table, unpack::Unpacker},
        crate::templates::syntax::{Compiled, Element, Operator},
    };
}
