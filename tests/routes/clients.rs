//! Checks that routes parse links in the forms that real clients send.

#![cfg(all(feature = "template", feature = "macros"))]

use std::net::{IpAddr, SocketAddr};

use const_uri::template::Route;
use const_uri::{ErrorKind, format_uri_ref};

use crate::common::kind;

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn a_pair_with_a_literal_key_is_as_optional_as_its_field() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/items?perPage={per_page}&$top={top}")]
    struct Items {
        per_page: Option<u8>,
        top: Option<u8>,
    }
    assert_eq!(Items::from_link("/items")?, Items { per_page: None, top: None });
    assert_eq!(
        Items::from_link("/items?%24top=3&x=1&perPage=5")?,
        Items { per_page: Some(5), top: Some(3) }
    );
    assert_eq!(Items { per_page: None, top: Some(3) }.to_link()?, "/items?$top=3");
    Ok(())
}

#[test]
fn a_list_in_one_pair_among_other_pairs() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/items?ids={ids*}&sort={sort}")]
    struct Items {
        ids: Vec<u32>,
        sort: Option<String>,
    }
    assert_eq!(
        Items::from_link("/items?sort=a&utm=1&ids=1,2")?,
        Items { ids: vec![1, 2], sort: Some("a".into()) }
    );
    assert_eq!(Items::from_link("/items")?, Items { ids: vec![], sort: None });
    Ok(())
}

#[test]
fn a_form_with_empty_boxes() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/search{?q,page}")]
    struct Search {
        q: Option<String>,
        page: Option<u32>,
    }
    assert_eq!(Search::from_link("/search?q=&page=")?, Search { q: Some("".into()), page: None });
    assert_eq!(Search::from_link("/search?page=x").unwrap_err().field(), Some("page"));
    Ok(())
}

#[test]
fn a_server_never_sees_a_fragment() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    enum Page {
        #[route("/pricing#plans")]
        Plans,
        #[route("/help#faq")]
        Faq,
        #[route("/help")]
        Help,
    }
    assert_eq!(Page::Plans.to_link()?, "/pricing#plans");
    assert_eq!(Page::from_link("/pricing")?, Page::Plans);
    assert_eq!(Page::from_link("/help")?, Page::Help);
    assert_eq!(Page::from_link("/help#faq")?, Page::Faq);
    Ok(())
}

#[test]
fn pairs_in_a_fragment() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/callback#access_token={token}")]
    struct Callback {
        token: String,
    }
    assert_eq!(Callback::from_link("/callback#access_token=abc&expires_in=60")?.token, "abc");
    assert_eq!(Callback::from_link("/callback#state=s&access_token=abc")?.token, "abc");
    Ok(())
}

#[test]
fn a_route_after_a_hash() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/#/search{?q,page}")]
    struct Search {
        q: String,
        page: Option<u32>,
    }
    assert_eq!(Search::from_link("/#/search?page=2&q=a")?, Search { q: "a".into(), page: Some(2) });
    Ok(())
}

#[test]
fn a_segment_is_split_where_its_fields_parse() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/posts/{slug}-{id}")]
    struct Post {
        slug: String,
        id: u32,
    }
    let post = Post { slug: "my-first-post".into(), id: 7 };
    assert_eq!(Post::from_link("/posts/my-first-post-7")?, post);
    assert_eq!(Post::from_link(post.to_link()?.as_str())?, post);
    Ok(())
}

#[test]
fn a_field_in_the_host() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("http://{host}/health")]
    struct Probe {
        host: String,
    }
    assert_eq!(Probe { host: "::1".into() }.to_link()?, "http://[::1]/health");
    assert!(Probe { host: "a b".into() }.to_link().is_err());
    Ok(())
}

#[test]
fn a_literal_with_an_escape_that_it_does_not_need() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/%7Eme/{name}")]
    struct Home {
        name: String,
    }
    let home = Home { name: "a".into() };
    assert_eq!(Home::from_link(home.to_link()?.as_str())?, home);
    Ok(())
}

#[test]
fn the_error_names_the_true_cause() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    enum Page {
        #[route("/search{?page}")]
        Search { page: u32 },
        #[route("/{+path}")]
        File { path: String },
    }
    assert_eq!(Page::from_link("mailto:me@example.com").unwrap_err().field(), None);
    #[derive(Route, Debug)]
    #[route("/search{?page}")]
    struct Search {
        page: u32,
    }
    assert_ne!(
        Search::from_link("/search").unwrap_err().to_string(),
        Search::from_link("/search?page=x").unwrap_err().to_string()
    );
    Ok(())
}

#[test]
fn discriminants_are_any_expression() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    enum Tab {
        #[route("/a")]
        A = 1 << 0,
        #[route("/b")]
        B = 1 << 1,
        #[route("/c")]
        C = 1 << 2,
    }
    assert_eq!(Tab::from_link("/c")?, Tab::C);
    assert_eq!(Tab::B.to_link()?, "/b");
    Ok(())
}

/// Declares a struct for each template. For each link, checks the value that it parses to, and
/// optionally the link that this value writes.
macro_rules! rows {
    ($($template:literal { $($field:ident: $type:ty),* } $($link:literal => $read:literal $(=> $written:literal)?),*;)*) => {$({
        #[derive(Route, Debug, PartialEq)]
        #[route($template)]
        struct Row { $($field: $type),* }
        let show = |Row { $($field),* }: &Row| format!("{:?}", ($($field,)*));
        $(
            let read = Row::from_link($link);
            assert_eq!(read.as_ref().map_or_else(ToString::to_string, show), $read, "{} on {}", $template, $link);
            $(assert_eq!(read.unwrap().to_link().unwrap(), $written);)?
        )*
    })*};
}

#[test]
fn a_query_is_a_set_of_pairs_however_it_is_written() {
    rows! {
        "/a{?x}{&y}" { x: Option<u8>, y: Option<u8> } "/a?y=1" => "(None, Some(1))" => "/a?y=1";
        "/a/{+x}?k=1" { x: String } "/a?k=1" => "no route matches the link";
        "/a{?x}{?y}" { x: u8, y: u8 } "/a?y=2&x=1" => "(1, 2)" => "/a?x=1&y=2";
        "/a?k={x}" { x: String }
            "/a?k=" => r#"("",)"# => "/a?k=",
            "/a?%6B=a+b" => r#"("a b",)"# => "/a?k=a%20b",
            "/a" => "the field `x` of the route is missing";
        "/a?type=a%20b&debug{&x}" { x: Option<u8> }
            "/a?debug&x=1&type=a+b" => "(Some(1),)" => "/a?type=a%20b&debug&x=1",
            "/a?debug&type=c" => "no route matches the link";
        "/a?ids={x*}" { x: Vec<u8> }
            "/a?ids=1,2&ids=3" => "([1, 2, 3],)" => "/a?ids=1,2,3",
            "/a?ids=" => "([],)" => "/a",
            "/a?ids=1,b" => "the field `x` of the route is not valid";
        "/a?at={x},{y}&q=is:{z}" { x: i8, y: i8, z: Option<String> }
            "/a?at=1,-2" => "(1, -2, None)" => "/a?at=1,-2",
            "/a?q=is%3Aopen&at=1%2C2" => r#"(1, 2, Some("open"))"# => "/a?at=1,2&q=is:open",
            "/a" => "the field `x` of the route is missing";
        "/a{?x}" { x: u8 }
            "/a?x=&x=2" => "(2,)",
            "/a?x=" => "the field `x` of the route is missing";
        "/a#k={x}&j={y}" { x: Option<String>, y: Option<u8> }
            "/a#j=1&k=a/b+c" => r#"(Some("a/b+c"), Some(1))"# => "/a#k=a%2Fb%2Bc&j=1",
            "/a#j=1" => "(None, Some(1))" => "/a#j=1",
            "/a" => "(None, None)" => "/a";
        "/#/users/{x}{?y}" { x: u8, y: Option<u8> }
            "/#/users/1?z&y=2" => "(1, Some(2))" => "/#/users/1?y=2",
            "/" => "no route matches the link";
        "/a/{x}#top" { x: u8 }
            "/a/1" => "(1,)" => "/a/1#top",
            "/a/b" => "the field `x` of the route is not valid",
            "/a/1#end" => "no route matches the link";
    }
}

#[test]
fn escapes_of_literals_are_compared_decoded() {
    rows! {
        "/m{;per%2Dpage}" { per_page: u8 } "/m;per-page=1" => "(1,)" => "/m;per%2Dpage=1";
        "/%40me/{x}" { x: u8 } "/@me/1" => "(1,)" => "/%40me/1", "/%40me/1" => "(1,)";
        "/@{x}/c++" { x: String } "/%40a/c%2b%2b" => r#"("a",)"# => "/@a/c++";
        "/{x}:{y}" { x: String, y: String } "/a%3Ab:c" => r#"("a:b", "c")"# => "/a%3Ab:c";
        "/a%2fb/{x}" { x: u8 } "/a%2Fb/1" => "(1,)", "/a/b/1" => "no route matches the link";
    }
}

#[test]
fn a_split_is_the_first_whose_fields_parse() {
    rows! {
        "/{x}-{y}" { x: String, y: String } "/a-b-c" => r#"("a", "b-c")"#;
        "/{x}{.y}" { x: String, y: Option<bool> }
            "/a.b.true" => r#"("a.b", Some(true))"# => "/a.b.true",
            "/a.b" => r#"("a.b", None)"#;
        "/{x}-{y}-{z}" { x: String, y: u8, z: u8 }
            "/a-b-1-2" => r#"("a-b", 1, 2)"#,
            "/a-b-c" => "the field `y` of the route is not valid";
        "/{x}.json/{+y}" { x: String, y: String } "/..json//a" => "the field `y` of the route is not valid";
        "{/x}{/y}/z" { x: Option<u8>, y: Option<bool> } "/true/z" => "(None, Some(true))" => "/true/z";
    }
    #[derive(Route, Debug, PartialEq)]
    #[route("/{slug}-{id}")]
    struct Post {
        slug: String,
        id: u32,
    }
    let post = Post { slug: "a-".repeat(5000) + "b", id: 7 };
    assert_eq!(Post::from_link(post.to_link().unwrap().as_str()), Ok(post));
}

#[test]
fn a_host_is_written_as_by_a_format_string() {
    #[derive(Route, Debug, PartialEq)]
    enum Server {
        #[route("http://{host}/a")]
        Whole { host: String },
        #[route("http://{label}.example.com:{port}/b")]
        Part { label: String, port: String },
    }
    for text in [
        "a",
        "A.b",
        "a b",
        "::1",
        "fe80::1%eth0",
        "1.2.3.4",
        "1.2.3.256",
        "a:1",
        "1.2.3.4:1",
        "a@b",
        "",
        "80",
        "-",
    ] {
        let (whole, part) = (
            Server::Whole { host: text.into() },
            Server::Part { label: text.into(), port: "1".into() },
        );
        let port = Server::Part { label: "a".into(), port: text.into() };
        assert_eq!(whole.to_link().ok(), format_uri_ref!("http://{text}/a").ok(), "{text}");
        assert_eq!(
            part.to_link().ok(),
            format_uri_ref!("http://{text}.example.com:1/b").ok(),
            "{text}"
        );
        assert_eq!(
            port.to_link().ok(),
            format_uri_ref!("http://a.example.com:{text}/b").ok(),
            "{text}"
        );
    }
    // The link would have the host's `xn--` form, which parses back as a different string.
    assert_eq!(kind(Server::Whole { host: "é.example".into() }.to_link()), ErrorKind::NonAscii);
    rows! {
        "http://{x}/a" { x: IpAddr } "http://[::1]/a" => "(::1,)" => "http://[::1]/a", "http://[::1]:1/a" => "no route matches the link";
        "http://{x}" { x: SocketAddr } "http://[::1]:80" => "([::1]:80,)" => "http://[::1]:80";
        "http://{x}/a" { x: String } "http://me@h/a" => "no route matches the link";
    }
}

#[test]
fn a_link_that_is_not_a_path_names_no_field() {
    rows! {
        "/{+x}" { x: String }
            "//host/x" => "no route matches the link",
            "s:/x" => "no route matches the link",
            "mailto:x" => "no route matches the link";
    }
}

#[test]
fn a_path_may_be_deeper_than_the_tree() {
    rows! {
        "/1/2/3/4/5/6/7/8/9/10/11/12/13/14/15/{x}" { x: u8 }
            "/1/2/3/4/5/6/7/8/9/10/11/12/13/14/15/16" => "(16,)",
            "/1/2/3/4/5/6/7/8/9/10/11/12/13/14/15/16/17" => "no route matches the link";
        "/1/2/3/4/5/6/7/8/9/10/11/12/13/14/15/16/17/{x}" { x: u8 }
            "/1/2/3/4/5/6/7/8/9/10/11/12/13/14/15/16/17/18" => "(18,)";
    }
}
