//! Types for URIs and IRIs (RFC 3986 and RFC 3987), with a parser and the usual operations on them.
//!
//! This crate is the run-time half of `const-uri`. Most programs should depend on `const-uri`,
//! which re-exports everything here and adds the macros that check URIs at compile time. If you do
//! not need the macros, you can use this crate by itself. It has no required dependencies, and it
//! works without `std` and without an allocator.
//!
//! Start with [`Uri`], which borrows a string, or with `UriBuf`, which owns one. Both are type
//! aliases, so their methods are documented on [`View`] and on `Buf`.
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
// A private item has a `cfg` only if it needs one to compile. A build with fewer features therefore
// contains unused items, and only the build with all features warns about dead code.
#![cfg_attr(
    not(all(
        feature = "std",
        feature = "idna",
        feature = "template",
        feature = "whatwg",
        feature = "__expansion",
        feature = "__url_patch"
    )),
    allow(dead_code, unused_imports)
)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// A public item inside a module that has a `cfg` must repeat that `cfg`. Otherwise the
// documentation of const-uri would not show which feature the item needs.
//
// The modules below are layers, and each one imports only from those above it. Rustdoc also lists
// the methods of a type in this order.
mod text;

mod secret;

mod parse;

mod report;
mod value;

mod ops;

#[cfg(feature = "alloc")]
mod builder;
mod format;
// The next three hold the code behind the public modules `whatwg`, `file` and `template`.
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

/// The marker types that distinguish the eight URI types, and the traits that describe function
/// arguments.
///
/// You need this module only to write code that is generic over several URI types. Each of those
/// types is a [`View`] or a `Buf` with two markers. The first says which characters are allowed,
/// and the second says whether a scheme is required:
///
/// | Borrowed | Owned | [`Charset`](kind::Charset) | [`Form`](kind::Form) |
/// |---|---|---|---|
/// | [`Uri`] | `UriBuf` | [`Ascii`](kind::Ascii) | [`Absolute`](kind::Absolute) |
/// | [`UriRef`] | `UriRefBuf` | [`Ascii`](kind::Ascii) | [`Reference`](kind::Reference) |
/// | [`Iri`] | `IriBuf` | [`Unicode`](kind::Unicode) | [`Absolute`](kind::Absolute) |
/// | [`IriRef`] | `IriRefBuf` | [`Unicode`](kind::Unicode) | [`Reference`](kind::Reference) |
///
/// All traits in this module are sealed, so other crates cannot implement them.
///
/// # Example: write one function for all four borrowed types
///
/// ```
/// use uri_runtime::kind::{Charset, Form};
/// use uri_runtime::{Iri, UriRef, View};
///
/// fn depth<C: Charset, F: Form>(value: View<'_, C, F>) -> usize {
///     value.path_segments().count()
/// }
///
/// assert_eq!(depth(UriRef::parse("a/b")?), 2);
/// assert_eq!(depth(Iri::parse("https://example.com/é")?), 1);
/// # Ok::<(), uri_runtime::Error>(())
/// ```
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
///
/// Percent-encoding writes a byte as an *escape*, which is a `%` and two hexadecimal digits. It
/// turns *plain* text such as `a b` into *encoded* text such as `a%20b`. A [`Set`](percent::Set)
/// says which characters may stay unescaped.
///
/// The builder and the macros encode their values for you. Use this module when you have a single
/// piece of text to encode or decode.
pub mod percent {
    pub use crate::text::chars::set::Set;
    pub use crate::text::percent::{Decoder, Encoded, Encoder, encoder};
    #[cfg(feature = "alloc")]
    pub use crate::text::percent::{
        decode, decode_bytes, decode_lossy, encode, encode_bytes, repair,
    };
}

/// Checks and converts domain names and IP addresses that you have as plain strings.
///
/// For the host of a parsed URI, use [`View::host`] or [`View::typed_host`] instead. The functions
/// for domain names need the `idna` feature.
pub mod host {
    #[cfg(feature = "idna")]
    pub use crate::ops::host::idna::{to_ascii, to_unicode};
    #[cfg(feature = "idna")]
    pub use crate::rules::profile::names::{is_domain, is_domain_label};
    pub use crate::value::typed_host::{is_ip, is_ipv4, is_ipv6};

    /// Stricter versions of the checks for domain names, which follow the rules of the JavaScript
    /// library node-uri.
    ///
    /// These rules reject some names that are in real use, so prefer the functions of the parent
    /// module unless you need to agree with node-uri.
    #[cfg(feature = "idna")]
    pub mod strict {
        pub use crate::rules::profile::names::{
            is_strict_domain as is_domain, is_strict_domain_label as is_domain_label,
        };
    }
}

/// Splits, joins and cleans percent-encoded paths that you have as plain strings.
///
/// These are the paths of URIs, such as `/a/b%20c`, and not the paths of a file system. For the
/// path of a parsed URI, use [`View::path_segments`] instead.
pub mod path {
    pub use crate::ops::path::split;
    #[cfg(feature = "alloc")]
    pub use crate::ops::path::{clean, join};
}

/// Converts between `file` URIs and the file paths of any platform (RFC 8089).
///
/// These functions take and return paths as strings, and behave the same on every platform. A
/// program on Linux can use them to handle the paths of a Windows client, for example. For a `Path`
/// of the current platform, use `UriBuf::from_file_path` and `to_file_path`, which need the `std`
/// feature.
#[cfg(feature = "alloc")]
pub mod file {
    pub use crate::files::unix::{from_unix_path, to_unix_path};
    pub use crate::files::windows::{from_windows_path, to_cygwin_path, to_windows_path};
}

/// URI templates (RFC 6570), and the typed routes that are built on them.
///
/// A template such as `/users/{id}` works in both directions. You can expand it with values to get
/// a URI, and you can match a URI against it to get the values back.
#[cfg(feature = "template")]
pub mod template {
    #[cfg(feature = "axum08")]
    pub use crate::adapters::axum::{Mount, Routed};
    pub use crate::route::{Route, RouteError, RouteErrorKind};
    pub use crate::templates::{Captures, Template, Values};
}

/// A URL type that behaves as URLs do in a browser, following the WHATWG URL standard.
///
/// Its methods have the same signatures as those of the url crate, so that it can take the place of
/// `url::Url`.
#[cfg(feature = "whatwg")]
pub mod whatwg {
    pub use form_urlencoded;

    pub use crate::browser::url::{
        Host, OpaqueOrigin, Origin, ParseError, ParseOptions, PathSegmentsMut, Position, Url,
        UrlQuery,
    };
}

/// Items that the macros, the tests and the benchmarks need. They are not part of the public API,
/// and may change in any release.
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
