//! Routes and templates with a mistake.

#![allow(unused)]

use const_uri::{template::*, *};

fn case_0() {
    #[derive(Route)]
    #[route("/users/{idd}")]
    struct User {
        id: u32,
    }
}

fn case_1() {
    #[derive(Route)]
    #[route("/users/{id}")]
    struct User {
        id: u32,
        tab: String,
    }
}

fn case_2() {
    uri_template!("htps://example.com/{a}");
}

fn case_3() {
    uri_template!("http://example.com:8o80/{a}");
}

fn case_4() {
    #[derive(Route)]
    enum Bare {
        #[route("/")]
        Home,
        About,
    }
    #[derive(Route)]
    #[route("/{id}")]
    struct Tuple(u32, u32);
    #[derive(Route)]
    #[route("/{?tag}")]
    struct List {
        tag: Vec<String>,
    }
    #[derive(Route)]
    #[route("/{?tag*}")]
    struct One {
        tag: String,
    }
    #[derive(Route)]
    #[route("/{id")]
    struct Open {
        id: u32,
    }
}

fn case_5() {
    uri_template!("https://{a}..example.com/");
    uri_template!("https://{a}:99999{+b}");
    uri_template!("http://[::1/{a}");
    uri_template!("1st:{a}");
}

fn main() {}
