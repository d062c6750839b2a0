//! The procedural macros behind `const-uri`. They move tokens; uri-runtime knows the grammar.
//!
//! Use them through the wrappers in `const-uri`, which pass the crate's path and the name of a type
//! before the user's arguments.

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

/// The derive needs the features `template` and `macros`.
#[cfg(feature = "template")]
#[proc_macro_derive(Route, attributes(route))]
pub fn route(input: TokenStream) -> TokenStream {
    route::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
