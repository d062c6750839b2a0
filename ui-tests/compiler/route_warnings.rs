//! Routes that can never match. Each variant whose name starts with `Hidden` gets a warning.

#![deny(warnings)]
#![allow(unused)]

use const_uri::template::Route;

#[derive(Route)]
enum Page {
    #[route("/about")]
    About,
    #[route("/%61bout")]
    HiddenBySpelling,
    #[route("/about#team")]
    HiddenFragment,
    #[route("/users/{name}{?tab}")]
    User { name: String, tab: Option<u8> },
    #[route("/users/new")]
    HiddenByText,
    #[route("/users/{id}")]
    HiddenNumber { id: u32 },
    #[route("/items/{id}")]
    Item { id: u32 },
    #[route("/items/new")]
    New,
    #[route("/items/{name}")]
    Named { name: String },
    #[route("/search{?q}")]
    Search { q: String },
    #[route("/search")]
    Form,
    #[route("/files/{+path}")]
    File { path: String },
    #[route("/files/a/{name}")]
    HiddenByRest { name: String },
    #[allow(deprecated)]
    #[route("/about")]
    Allowed,
}

#[derive(Route)]
#[route("/users/{name}")]
pub struct User<'a> {
    name: &'a str,
}

fn main() {}
