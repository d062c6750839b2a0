//! The derive depends on no name in the caller's scope, and triggers no lint.

#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings)]
#![allow(dead_code, non_camel_case_types)]

use ::const_uri as renamed;

mod const_uri {}
mod core {}
struct Option;
struct Result;
struct Ok;
struct Vec;
struct usize;

#[derive(renamed::template::Route)]
#[route(crate = renamed)]
enum Page {
    #[route("/{out}{?input}")]
    User { out: u32, input: ::core::option::Option<u8> },
}

/// As in serde, the path of the crate may be in quotes.
#[derive(renamed::template::Route)]
#[route(crate = "renamed")]
enum Quoted {
    #[route("/")]
    Home,
}

#[derive(renamed::template::Route)]
#[route("/{id}", crate = "::const_uri")]
struct QuotedFromTheRoot(u8);

#[cfg_attr(test, ::core::prelude::v1::test)]
fn main() {
    let link = renamed::template::Route::to_link(&Page::User {
        out: 1,
        input: ::core::option::Option::Some(2),
    });
    ::std::assert!(link.unwrap() == "/1?input=2");
}
