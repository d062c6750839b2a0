//! Attributes on the wrong type.

#![allow(unused)]

use const_uri::template::Route;

struct Plain;

fn case_0() {
    #[derive(Route)]
    #[route("/list{?debug}")]
    struct Page {
        #[route(flag)]
        debug: String,
    }
}

fn case_1() {
    #[derive(Route)]
    #[route("/")]
    struct Page {
        #[route(nest)]
        page: Plain,
    }
}

fn case_2() {
    #[derive(Route)]
    #[route("/{id}")]
    struct Page {
        id: Plain,
    }
}

fn case_3() {
    #[derive(Route)]
    #[route("{?id}")]
    struct Page {
        #[route(default = "a")]
        id: u32,
    }
}

fn case_4() {
    #[derive(Route)]
    #[route("{?id}")]
    struct Page {
        #[route(default)]
        id: std::net::IpAddr,
    }
}

fn case_9() {
    #[derive(Default)]
    struct Odd;
    impl std::fmt::Display for Odd {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            Ok(())
        }
    }
    impl std::str::FromStr for Odd {
        type Err = ();
        fn from_str(_: &str) -> Result<Odd, ()> {
            Ok(Odd)
        }
    }
    #[derive(Route)]
    #[route("{?id}")]
    struct Page {
        #[route(default)]
        id: Odd,
    }
}

fn main() {}
