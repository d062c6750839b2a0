//! Templates that are written in the syntax of other routers.

#![allow(unused)]

use const_uri::template::Route;

fn case_0() {
    #[derive(Route)]
    #[route("/files/{*path}")]
    struct Page {
        path: String,
    }
}

fn case_1() {
    #[derive(Route)]
    #[route("/users/:id")]
    struct Page {
        id: u32,
    }
}

fn case_2() {
    #[derive(Route)]
    #[route("/users/:id")]
    struct Page(u32);
}

fn case_3() {
    #[derive(Route)]
    #[route("/files/*path")]
    struct Page {
        path: String,
    }
}

fn case_4() {
    #[derive(Route)]
    #[route("/files/{path:path}")]
    struct Page {
        path: String,
    }
}

fn case_5() {
    #[derive(Route)]
    #[route("/users/{id:int}")]
    struct Page {
        id: u32,
    }
}

fn case_6() {
    #[derive(Route)]
    #[route("/users/<id>")]
    struct Page {
        id: u32,
    }
}

fn case_7() {
    #[derive(Route)]
    #[route("/users/<int:id>")]
    struct Page {
        id: u32,
    }
}

fn case_8() {
    #[derive(Route)]
    #[route("/files/<path..>")]
    struct Page {
        path: String,
    }
}

fn case_9() {
    #[derive(Route)]
    #[route("/list?<page>")]
    struct Page {
        page: u32,
    }
}

fn case_10() {
    #[derive(Route)]
    #[route("/list{?q,page=1}")]
    struct Page {
        q: String,
        page: u32,
    }
}

fn case_11() {
    #[derive(Route)]
    #[route("/users/{id?}")]
    struct Page {
        id: Option<u32>,
    }
}

fn main() {}
