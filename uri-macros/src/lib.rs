//! The procedural macros behind `const-uri`. Do not depend on this crate directly, but use the
//! macros that `const-uri` exports.
//!
//! This crate only reads and prints tokens. It knows nothing of the grammar of URIs, and calls
//! uri-runtime to parse and check the strings that it finds.
//!
//! A procedural macro has no `$crate`, so by itself it could not name `const-uri` in a program that
//! has renamed that crate. Each function-like macro therefore has a `macro_rules` wrapper in
//! `const-uri`, which passes the crate's path and the type to make:
//!
//! ```text
//! uri!("https://example.com/")                        what the user writes
//! literal!(($crate) Uri ("https://example.com/"))     what this crate receives
//! ```

#![forbid(unsafe_code)]

mod arguments;
mod expansion;
mod format;
mod generics;
mod holes;
mod idna;
mod input;
mod literal;
mod pieces;
#[cfg(feature = "template")]
mod route;
#[cfg(feature = "template")]
mod template;
mod url;
mod url_warnings;
mod values;

use proc_macro::TokenStream;

/// Expands `uri!`, `uri_ref!`, `iri!` and `iri_ref!`.
#[doc(hidden)]
#[proc_macro]
pub fn literal(input: TokenStream) -> TokenStream {
    input::expand(input.into(), "literal", literal::expand).into()
}

/// Expands `format_uri!` and `format_uri_ref!`.
#[doc(hidden)]
#[proc_macro]
pub fn format(input: TokenStream) -> TokenStream {
    input::expand(input.into(), "format", format::format).into()
}

/// Expands `write_uri!` and `write_uri_ref!`.
#[doc(hidden)]
#[proc_macro]
pub fn write(input: TokenStream) -> TokenStream {
    input::expand(input.into(), "write", format::write).into()
}

/// Expands `whatwg::url!`.
#[doc(hidden)]
#[proc_macro]
pub fn url(input: TokenStream) -> TokenStream {
    input::expand(input.into(), "url", url::expand).into()
}

/// Expands `uri_template!`.
#[cfg(feature = "template")]
#[doc(hidden)]
#[proc_macro]
pub fn template(input: TokenStream) -> TokenStream {
    input::expand(input.into(), "template", template::expand).into()
}

// The full documentation is on the re-export in `const-uri`, and rustdoc appends this line to it.
/// This derive needs the `template` and `macros` features of `const-uri`.
#[cfg(feature = "template")]
#[proc_macro_derive(Route, attributes(route))]
pub fn route(input: TokenStream) -> TokenStream {
    route::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
