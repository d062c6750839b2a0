//! Typed routes, and what catches a wrong name in a template.

#![cfg(all(feature = "template", feature = "macros"))]

use crate::common::{for_all, generate, kind, routes};
use const_uri::template::*;
use const_uri::{ErrorKind, uri, uri_template};
use proptest::prelude::*;

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn one_declaration_makes_links_and_reads_them() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    enum Page {
        #[route("/")]
        Home,
        #[route("/users/{id}{?tab}")]
        User { id: u32, tab: Option<String> },
        #[route("/search{?q,tag*}")]
        Search { q: String, tag: Vec<String> },
        #[route("/files/{+path}")]
        File { path: String },
    }
    let search = Page::Search { q: "a&b".into(), tag: vec!["x".into(), "y z".into()] };
    assert_eq!(search.to_link()?, "/search?q=a%26b&tag=x&tag=y%20z");
    assert_eq!(Page::from_link("/search?tag=x&utm=1&q=a%26b&tag=y+z#top")?, search);
    assert_eq!(Page::from_link("/?utm=1")?, Page::Home);
    assert_eq!(Page::File { path: "a b/c?.txt".into() }.to_link()?, "/files/a%20b/c%3F.txt");
    assert_eq!(Page::from_link("/nothing").unwrap_err().field(), None);
    assert_eq!(Page::from_link("/users/seven").unwrap_err().field(), Some("id"));
    assert_eq!(Page::from_link("/search").unwrap_err().field(), Some("q"));
    Ok(())
}

#[test]
fn a_client_s_endpoint() -> Outcome {
    #[derive(Route)]
    #[route("repos/{owner}/issues{?per%2Dpage}")]
    struct Issues {
        owner: String,
        per_page: Option<u8>,
    }
    let api = uri!("https://example.com/v1?key=k");
    assert_eq!(
        Issues { owner: "a/b".into(), per_page: Some(5) }.link_under(api)?,
        "https://example.com/v1/repos/a%2Fb/issues?key=k&per%2Dpage=5"
    );
    assert!(Issues { owner: "".into(), per_page: None }.to_link().is_err());
    Ok(())
}

#[test]
fn a_misspelled_variable_is_an_error_when_asked() -> Outcome {
    let user = Template::parse("/users/{id}{?tab}")?;
    assert!(user.required_variables().eq(["id"]));
    assert_eq!(user.expand_strict(&Values::new().set("id", 7))?, "/users/7");
    assert!(user.expand_strict(&Values::new()).is_err());
    assert!(user.expand_strict(&Values::new().set("id", 7).set("tabb", "x")).is_err());
    Ok(())
}

#[test]
fn some_values_now_the_rest_later() -> Outcome {
    let issues = Template::parse("/repos/{owner}/issues{/number}{?state,page}")?;
    assert_eq!(
        issues
            .expand_partial(&Values::new().set("owner", "a/{b}").set("state", "open"))?
            .to_string(),
        "/repos/a%2F%7Bb%7D/issues{/number}?state=open{&page}"
    );
    Ok(())
}

#[test]
fn the_pairs_of_an_exploded_map() -> Outcome {
    let template = Template::parse("/search{?q,filter*}")?;
    let found = template.captures("/search?size=9&q=a&colour=red").unwrap();
    assert!(
        found
            .pairs("filter")
            .map(|(key, value)| (key.as_encoded(), value.as_encoded()))
            .eq([("size", "9"), ("colour", "red")])
    );
    Ok(())
}

#[derive(Route, Debug, PartialEq)]
enum Shop {
    #[route("/items/new")]
    New,
    #[route("/items/{id}")]
    Item { id: u32 },
    #[route("/items/{name}")]
    Named { name: String },
    #[route("/café/{type}{?a.b}")]
    Odd { r#type: char, a_b: Option<bool> },
    #[route("/files/{+path}")]
    File { path: String },
    #[route("https://{tenant}.example.com/")]
    Tenant { tenant: String },
}

#[test]
fn a_request_is_read_as_clients_send_it() {
    let named = |name: &str| Ok(Shop::Named { name: name.into() });
    for (link, expected) in [
        ("/items/7?x[]=|#top", Ok(Shop::Item { id: 7 })),
        ("https://example.org/%69tems/new", Ok(Shop::New)),
        ("/items/a+b|[c]^100%", named("a+b|[c]^100%")),
        ("/items/99999999999", named("99999999999")),
        ("/caf%c3%a9/é?a.b=true", Ok(Shop::Odd { r#type: 'é', a_b: Some(true) })),
        ("HTTPS://acme.example.com", Ok(Shop::Tenant { tenant: "acme".into() })),
        ("/café/x?a.b=1", Err(Some("a_b"))),
        ("/café/xy", Err(Some("type"))),
        ("/files/%FF", Err(Some("path"))),
        ("/files/../x", Err(Some("path"))),
        ("/files/a/%2e%2e%2Fx", Err(Some("path"))),
        ("/files//etc/passwd", Err(Some("path"))),
        ("/items/", Err(None)),
        ("/items/x/y", Err(None)),
        ("//host/items/7", Err(None)),
        ("*", Err(None)),
    ] {
        assert_eq!(Shop::from_link(link).map_err(|error| error.field()), expected, "{link}");
    }
}

#[test]
fn a_relative_route_needs_its_first_segment() {
    #[derive(Route, Debug, PartialEq)]
    #[route("{name}")]
    #[route("{name}/x")]
    struct File {
        name: String,
    }
    assert_eq!(File::from_link("a/x").unwrap().name, "a");
    assert!(File::from_link("").is_err() && File::from_link("/x").is_err());
}

#[test]
fn a_link_that_would_not_lead_back_is_rejected() {
    for (name, expected) in [
        ("new", ErrorKind::Unrepresentable),
        ("7", ErrorKind::Unrepresentable),
        ("..", ErrorKind::DotSegment),
        ("", ErrorKind::EmptySegment),
    ] {
        assert_eq!(kind(Shop::Named { name: name.into() }.to_link()), expected);
    }
    assert_eq!(
        kind(Shop::Tenant { tenant: "a".into() }.link_under(uri!("s://h"))),
        ErrorKind::MisplacedSuffix
    );
    assert_eq!(kind(Shop::New.link_under("s:a#")), ErrorKind::MisplacedSuffix);
    assert_eq!(Shop::New.link_under("s://h/a/?k#f").unwrap(), "s://h/a/items/new?k#f");
}

#[test]
fn the_derive_takes_any_declaration() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/{a}{?b*}")]
    pub(crate) struct Generic<A: Clone, B = u8, const N: usize = 1>
    where
        B: Copy,
    {
        /// A comment.
        pub a: A,
        pub(crate) b: std::vec::Vec<B>,
    }
    #[derive(Route)]
    #[route("htps://a", generic)]
    struct Unit;
    #[derive(Route)]
    enum Never {}
    assert_eq!(Generic::<char>::from_link("/x?b=1")?, Generic { a: 'x', b: vec![1] });
    assert_eq!(Unit.to_link()?, "htps://a");
    assert!(Never::from_link("/").is_err());
    Ok(())
}

#[test]
fn a_link_leads_back_to_its_value() {
    let word = prop::sample::select(&["a", "1", "01", "m", "f", "new", "a-1", "h.example"][..]);
    let text =
        || prop_oneof![generate::soup(), generate::path(), word.clone().prop_map(String::from)];
    for_all(3000, [text(), text(), text()], |texts| {
        routes::routing(texts.each_ref().map(String::as_str))
    });
}

#[test]
fn the_matcher_agrees_with_a_naive_one() {
    for_all(5000, any::<[u8; 192]>(), |bytes| {
        crate::common::matcher::check(&mut crate::common::Dice(&bytes))
    });
}

#[test]
fn expanding_in_two_steps() {
    const PIECES: &[&str] = &[
        "https://",
        "example.com",
        "/",
        ".",
        "?k=",
        "x",
        "{a}",
        "{b}",
        "{u}",
        "{+a}",
        "{+b}",
        "{a,b}",
        "{a:1}",
        "{/a,b}",
        "{/l*,u}",
        "{.b,a}",
        "{;m*,a}",
        "{?a,l*,b}",
        "{&b,u}",
        "{#a,u}",
    ];
    let template = prop::collection::vec(prop::sample::select(PIECES), 0..6);
    let text = || prop::sample::select(&["", "a", ".", "..", "a.b", "/", "//h", "a&b", "{x}"][..]);
    for_all(30_000, (template, [text(), text(), text()], any::<u8>()), |(pieces, texts, now)| {
        routes::expanding_in_two_steps(&pieces.concat(), texts, now)
    });
}

#[test]
fn what_is_left_of_a_template() {
    let values = Values::new().set("a", "x.y").list("none", [0; 0]);
    for (text, rest) in [
        ("{/k,a,l*}{.a,k:2}{;k,a}", Some("{/k}/x.y{/l*}.x.y{.k:2}{;k};a=x.y")),
        ("{?k,none}{&l,a}{#none,k}", Some("{?k}{&l}&a=x.y{#k}")),
        ("{a,a}{+k,l}", Some("x.y,x.y{+k,l}")),
        ("https://{a}.{k}.example.com{+l}", Some("https://x.y.{k}.example.com{+l}")),
        ("https://{a}{+k}", Some("https://x.y{+k}")),
        ("{a,k}", None),
        ("https://{a}.{k}", None),
        ("https://example.com{a}{/k}", None),
        ("/{none}/{k}", None),
    ] {
        let found = Template::parse(text).unwrap().expand_partial(&values).ok();
        assert_eq!(found.as_ref().map(Template::as_str), rest, "{text}");
    }
}

#[test]
fn a_strict_error_names_the_variable() {
    let template = uri_template!("{/b}{+api%2Dversion}/{b}");
    assert!(template.required_variables().eq(["b", "api%2Dversion"]));
    let error =
        |values: Values| template.expand_strict(&values.set("b", 1)).unwrap_err().to_string();
    assert_eq!(
        error(Values::new().set("api-version", "")),
        "the variable `api%2Dversion` is required, and is undefined or empty"
    );
    assert_eq!(
        error(Values::new().set("é".repeat(16), 1)),
        format!("the template has no variable `{}...`", "é".repeat(10))
    );
}

#[test]
fn pairs_leave_out_what_the_template_names() {
    let pairs = |text, uri| {
        let template = Template::parse(text).unwrap();
        let found = template.captures(uri).unwrap();
        found
            .pairs("m")
            .map(|(key, value)| format!("{}:{} ", key.decode_lossy(), value.decode_lossy()))
            .collect::<String>()
    };
    assert_eq!(pairs("?k=1&j={j}{&a%2Db,m*}", "?a-b=0&x+y=1+2&j=2&&k=1&m&z"), "x y:1 2 m: z: ");
    assert_eq!(pairs("{/m*}", "/a=1/b=2"), "a:1 b:2 ");
    assert_eq!(pairs("{?m}", "?m=1"), "");
}

#[test]
fn a_template_that_some_values_can_expand_compiles() {
    let all = [
        uri_template!("{scheme}://{host}:{port}{+path}"),
        uri_template!("http://h:80{x}"),
        uri_template!("http://[{+address}]:1/[a]#b#c"),
        uri_template!("{+base}_a:b"),
        uri_template!("localhost:8080/{a}"),
        uri_template!("s://a..b:99999{.x}"),
        uri_template!("https://10.0.0.{n}{/a}"),
        uri_template!("https://example.{.x}"),
        uri_template!("file://{?a}"),
        uri_template!("htps://{a}:8o", generic),
    ];
    assert!(all.iter().all(|template| Template::parse(template.as_str()).unwrap() == *template));
}
