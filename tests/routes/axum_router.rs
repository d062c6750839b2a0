//! Routes on axum's own router.

#![cfg(all(feature = "axum08", feature = "macros"))]

use std::fmt::Debug;

use axum::Router;
use axum::extract::MatchedPath;
use axum::response::IntoResponse;
use axum::routing::{MethodRouter, get};
use const_uri::template::{Mount, Route, Routed};

use crate::common::served::call;

/// Answers with the path that axum matched, and the extracted value.
fn show<R: Route + Debug + Send + 'static>() -> MethodRouter {
    get(async |label: MatchedPath, Routed(page): Routed<R>| format!("{} {page:?}", label.as_str()))
}

fn answer(router: &Router, target: &str) -> String {
    let response = call(router, "GET", target);
    format!("{} {}", response.status().as_u16(), response.body())
}

#[derive(Route, Debug)]
enum Page {
    #[route("")]
    Top,
    #[route("/users/{id}")]
    Number(u8),
    #[route("/users/{name}{?tab}")]
    Name(String, Option<u8>),
    #[route("/help{/topic}")]
    Help(Option<String>),
    #[route("/posts/{slug}-{id}")]
    Post(String, u8),
    #[route("/files/{id}/size")]
    Size(u8),
    #[route("/files/{+path}")]
    File(String),
    #[route("/:batch")]
    Colon,
    #[route("old/{id}")]
    Rootless(u8),
}

#[test]
fn each_template_has_its_path_in_axum() {
    let router = Router::new().mount::<Page>(show::<Page>());
    for (target, expected) in [
        ("/", "200 / Top"),
        ("/users/7", "200 /users/{id} Number(7)"),
        ("/users/me?tab=1", r#"200 /users/{id} Name("me", Some(1))"#),
        ("/help", "200 /help Help(None)"),
        ("/help/a", r#"200 /help/{topic} Help(Some("a"))"#),
        ("/posts/a-b-1", r#"200 /posts/{slug} Post("a-b", 1)"#),
        ("/posts/a-b", "400 the field `id` of the route is not valid"),
        ("/files/1/size", "200 /files/{*path} Size(1)"),
        ("/files/a/b", r#"200 /files/{*path} File("a/b")"#),
        ("/:batch", "200 /{segment} Colon"),
        ("/old/1", "200 /old/{id} Rootless(1)"),
        ("/other", "404 no route matches the link"),
        ("/help/", "404 "),
    ] {
        assert_eq!(answer(&router, target), expected, "{target}");
    }
    let rejected = call(&router, "POST", "/users/7");
    assert_eq!(rejected.status(), 405);
    assert_eq!(rejected.headers()["allow"], "GET,HEAD");
}

#[test]
fn the_empty_route_is_served_at_the_prefix_of_a_nest() {
    let router = Router::new().nest("/api", Router::new().mount::<Page>(show::<Page>()));
    let link = Page::Top.link_under_ref("/api").unwrap();
    assert_eq!(answer(&router, link.as_str()), "200 /api Top");
}

#[test]
fn a_segment_keeps_its_literal_prefix() {
    #[derive(Route, Debug)]
    enum Prefixed {
        #[route("/@{user}")]
        Profile(String),
        #[route("/v{major}.{minor}/status")]
        Status(u8, u8),
        #[route("/report{.format}")]
        Report(Option<String>),
        #[route("/map{;zoom}")]
        Map(Option<u8>),
        #[route("/docs-{id}/size")]
        Size(u8),
        #[route("/docs-{+path}")]
        Docs(String),
    }
    #[derive(Route, Debug)]
    #[route("/{page}")]
    struct Other(String);

    let prefixed = Router::new().mount::<Prefixed>(show::<Prefixed>());
    let with_fallback = prefixed.clone().fallback(async || "file");
    let with_other = prefixed.mount::<Other>(show::<Other>());
    for (target, expected) in [
        ("/@me", r#"200 /@{user} Profile("me")"#),
        ("/v1.2/status", "200 /v{major}/status Status(1, 2)"),
        ("/report", "200 /report Report(None)"),
        ("/report.csv", r#"200 /report.{format} Report(Some("csv"))"#),
        ("/map;zoom=3", "200 /map;{zoom} Map(Some(3))"),
        ("/docs-1/size", "200 /docs-{*path} Size(1)"),
        ("/docs-a/b", r#"200 /docs-{*path} Docs("a/b")"#),
    ] {
        assert_eq!(answer(&with_fallback, target), expected);
        assert_eq!(answer(&with_other, target), expected);
    }
    for page in ["favicon.ico", "reports", "maps", "docs", "@"] {
        let target = format!("/{page}");
        assert_eq!(answer(&with_fallback, &target), "200 file");
        assert_eq!(answer(&with_other, &target), format!("200 /{{page}} Other({page:?})"));
    }
}

#[test]
fn a_request_is_read_as_its_link_is() {
    #[derive(Route, Debug)]
    enum Site {
        #[route("")]
        Top,
        #[route("{/lang}")]
        Home(Option<String>),
    }
    let site = Router::new().mount::<Site>(show::<Site>());
    assert_eq!(Site::Home(None).to_link().unwrap(), "/");
    assert_eq!(answer(&site, "/"), "200 / Home(None)");

    // Under a prefix, the empty path has a target of its own.
    assert_eq!(Site::Top.link_under_ref("/api").unwrap(), "/api");
    assert_eq!(answer(&Router::new().nest("/api", site), "/api"), "200 /api Top");
}

#[test]
fn a_bad_base_is_an_error_of_the_server() {
    let error = Page::from_link_under("/a b", "/help").unwrap_err();
    assert_eq!(error.into_response().status(), 500);
}

#[derive(Route, Debug)]
enum Hosted {
    #[route("//{tenant}.example.com/x")]
    Tenant(String),
}

#[test]
fn the_path_of_a_request_is_not_taken_for_a_host() {
    let router = Router::new().fallback(async |Routed(page): Routed<Hosted>| format!("{page:?}"));
    assert!(Hosted::from_link("//acme.example.com/x").is_ok());
    assert_eq!(answer(&router, "//acme.example.com/x"), "404 no route matches the link");
}

#[test]
#[should_panic = "the route `Tenant` has a host, and cannot be mounted"]
fn a_type_with_a_host_cannot_be_mounted() {
    _ = Router::new().mount::<Hosted>(show::<Hosted>());
}

#[test]
fn a_path_may_have_more_variables_than_axum_has_parameters() {
    #[derive(Route, Debug, Default)]
    #[route("/{a}/{b}/{c}/{d}/{e}/{f}/{g}")]
    struct Seven(u8, u8, u8, u8, u8, u8, u8);
    #[derive(Route, Debug, Default)]
    #[route("")]
    struct Many(
        #[route(nest)] Seven,
        #[route(nest)] Seven,
        #[route(nest)] Seven,
        #[route(nest)] Seven,
    );
    let router = Router::new().mount::<Many>(show::<Many>());
    assert_eq!(call(&router, "GET", Many::default().to_link().unwrap().as_str()).status(), 200);
}
