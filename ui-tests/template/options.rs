//! Attributes in the wrong place.

#![allow(unused)]

use const_uri::template::Route;

fn case_0() {
    #[derive(Route)]
    #[route("/{id}")]
    struct Page {
        #[route(default = 1)]
        id: u32,
    }
}

fn case_1() {
    #[derive(Route)]
    #[route("/{id}")]
    struct Page {
        #[route(flag)]
        id: bool,
    }
}

fn case_2() {
    #[derive(Route)]
    #[route("/{id}")]
    struct Page {
        #[route(rename = "x")]
        id: u32,
    }
}

fn case_3() {
    #[derive(Route)]
    #[route("?k={id}")]
    struct Page {
        #[route(rename = "x")]
        id: u32,
    }
}

fn case_4() {
    #[derive(Route)]
    #[route("{?a,b}")]
    struct Page {
        #[route(rename = "b")]
        a: u32,
        b: u32,
    }
}

fn case_5() {
    #[derive(Route)]
    #[route("{?a}")]
    struct Page {
        #[route(rename = "")]
        a: u32,
    }
}

fn case_6() {
    #[derive(Route)]
    #[route("{?a}")]
    struct Page {
        #[route(rename = a)]
        a: u32,
    }
}

fn case_7() {
    #[derive(Route)]
    #[route("{?a}")]
    struct Page {
        #[route(flag, default)]
        a: bool,
    }
}

fn case_8() {
    #[derive(Route)]
    #[route("")]
    struct Page {
        #[route(nest, default)]
        a: u32,
    }
}

fn case_9() {
    #[derive(Route)]
    #[route("{?a}")]
    struct Page {
        #[route(flatten)]
        a: u32,
    }
}

fn case_10() {
    #[derive(Route)]
    #[route("/{a}")]
    struct Page {
        #[route(nest)]
        a: u32,
    }
}

fn case_11() {
    #[derive(Route)]
    #[route("/", nest)]
    struct Page;
}

fn case_12() {
    #[derive(Route)]
    #[route("/{a}")]
    struct Page {
        #[route("/b")]
        a: u32,
    }
}

fn case_13() {
    #[derive(Route)]
    #[route("/{a}")]
    #[route("/b")]
    struct Page {
        a: u32,
    }
}

fn case_14() {
    #[derive(Route)]
    #[route("/", crate = "const-uri")]
    struct Page;
}

fn main() {}
