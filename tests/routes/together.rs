//! Routes that combine two features. The package in tests/generated tries many more combinations.

#![cfg(all(feature = "template", feature = "macros"))]

use const_uri::template::Route;

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn no_request_and_no_value_makes_a_panic() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("{/page}")]
    struct Paging {
        page: Option<u32>,
    }
    #[derive(Route, Debug, PartialEq)]
    #[route("/tree/{+path}")]
    struct Tree {
        path: String,
        #[route(nest)]
        paging: Paging,
    }
    let tree = Tree::from_link("/tree/src/")?;
    assert_eq!(tree.to_link()?, "/tree/src/");
    assert!(Tree { paging: Paging { page: Some(2) }, ..tree }.to_link().is_err());
    Ok(())
}

#[test]
fn links_round_trip_for_routes_nested_under_a_bare_scheme() {
    #[derive(Route, Debug, PartialEq)]
    enum Screen {
        #[route("/products/{id}")]
        Product(u32),
    }
    #[derive(Route, Debug, PartialEq)]
    #[route("shop://")]
    struct Deep {
        #[route(nest)]
        screen: Screen,
    }
    let value = Deep { screen: Screen::Product(42) };
    assert_eq!(value.to_link().unwrap(), "shop:///products/42");
    assert_eq!(Deep::from_link("shop:///products/42"), Ok(value));
}

#[test]
fn links_round_trip_under_a_base() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("{/tag}{?q}")]
    struct List {
        tag: Option<String>,
        q: Option<String>,
    }
    let (base, list) = ("https://example.com/app/", List { tag: None, q: Some("a".into()) });
    assert_eq!(List::from_link_under(base, list.link_under(base)?.as_str())?, list);
    Ok(())
}

#[test]
fn the_fragment_of_a_base_is_not_the_routes() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/a{#section}")]
    struct Page {
        section: Option<String>,
    }
    let page = Page { section: None };
    assert_eq!(page.link_under_ref("/app#x")?, "/app/a#x");
    assert_eq!(Page::from_link_under("/app#x", "/app/a#x")?, page);
    Ok(())
}

#[test]
fn a_nested_path_is_never_put_before_a_fragment_that_is_itself_a_path() {
    #[derive(Route, Debug, PartialEq)]
    enum Inner {
        #[route("/users/{id}")]
        User(u32),
    }
    #[derive(Route, Debug, PartialEq)]
    #[route("/#/app")]
    struct Hash {
        #[route(nest)]
        inner: Inner,
    }
    let error = Hash { inner: Inner::User(1) }.to_link().unwrap_err();
    assert!(error.to_string().starts_with("the fragment is itself a path"), "{error}");
    assert!(Hash::from_link("/users/1#/app").is_err());
}

#[test]
fn a_trailing_slash_is_no_value_of_an_optional_segment() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/help{/topic}")]
    #[route("/help/")]
    struct Help {
        topic: Option<String>,
    }
    assert_eq!(Help::from_link("/help/")?, Help { topic: None });
    assert_eq!(Help::from_link("/help/a")?.topic.as_deref(), Some("a"));
    Ok(())
}

#[test]
fn the_home_page_under_an_optional_prefix_is_the_root_and_an_unknown_page_is_no_bad_field()
-> Outcome {
    #[derive(Route, Debug, PartialEq)]
    enum Page {
        #[route("")]
        Index,
        #[route("/prices")]
        Prices,
    }
    #[derive(Route, Debug, PartialEq)]
    #[route("{/edition}")]
    struct Site {
        edition: Option<u8>,
        #[route(nest)]
        page: Page,
    }
    let home = Site { edition: None, page: Page::Index };
    assert_eq!(home.to_link()?, "/");
    assert_eq!(Site::from_link("/")?, home);
    assert_eq!(Site::from_link("/favicon.ico").unwrap_err().field(), None);
    Ok(())
}

#[test]
fn a_segment_that_a_shorter_template_leaves_out_can_have_a_default() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/pkg/{name}/{version}")]
    #[route("/pkg/{name}")]
    struct Package {
        name: String,
        #[route(default = "latest")]
        version: String,
    }
    let package = Package::from_link("/pkg/a")?;
    assert_eq!(package.version, "latest");
    assert_eq!(package.to_link()?, "/pkg/a/latest");
    Ok(())
}

#[test]
fn the_host_of_an_applications_own_scheme_is_text() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("myapp://{name}/open")]
    struct Open {
        name: String,
    }
    assert_eq!(Open::from_link("myapp://My%20Notes/open")?.name, "My Notes");
    Ok(())
}

#[test]
fn a_type_of_ones_own_that_is_named_cow_gets_no_warning() -> Outcome {
    #[deny(warnings)]
    mod pages {
        pub struct Cow<T>(pub T);
        impl<T: std::fmt::Display> std::fmt::Display for Cow<T> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(f)
            }
        }
        impl<T: std::str::FromStr> std::str::FromStr for Cow<T> {
            type Err = T::Err;
            fn from_str(text: &str) -> Result<Self, T::Err> {
                text.parse().map(Cow)
            }
        }
        #[derive(const_uri::template::Route)]
        #[route("/u/{id}")]
        pub struct User {
            pub id: Cow<u8>,
        }
    }
    assert_eq!(pages::User::from_link("/u/1")?.id.0, 1);
    Ok(())
}

#[test]
fn the_error_of_a_link_names_the_field() {
    #[derive(Route, Debug, PartialEq)]
    #[route("/teams/{team}/files/{name}")]
    struct File {
        team: String,
        name: String,
    }
    let error = File { team: "a".into(), name: "..".into() }.to_link().unwrap_err();
    assert!(error.to_string().contains("`name`"), "{error}");
}

#[derive(Route, Debug, PartialEq)]
enum Page {
    #[route("")]
    Index,
    #[route("/")]
    Slash,
    #[route("/users/new")]
    New,
    #[route("/users/{name}{?page}")]
    User { name: String, page: Option<u8> },
}

fn user(name: &str, page: Option<u8>) -> Page {
    Page::User { name: name.into(), page }
}

#[test]
fn an_error_names_the_field_or_the_route_that_would_take_the_link() {
    #[derive(Route, Debug, PartialEq)]
    enum App {
        #[route("/{slug}-{rest}")]
        Split { slug: String, rest: String },
        #[route("https://{tenant}.example.com/{file}{.format}")]
        Hosted { tenant: String, file: String, format: Option<String> },
        #[route("/in{/topic}")]
        Nested {
            topic: Option<String>,
            #[route(nest)]
            page: Page,
        },
    }
    let hosted = |tenant: &str, file: &str| App::Hosted {
        tenant: tenant.into(),
        file: file.into(),
        format: None,
    };
    let nested = |topic: &str, page| App::Nested { topic: Some(topic.into()), page };
    for (value, message) in [
        (
            App::Split { slug: "a-b".into(), rest: "c".into() },
            "`slug` would not parse back from this link",
        ),
        (
            hosted("a b", "f"),
            "`tenant` is not valid: a space is not allowed in the host (at byte 1)",
        ),
        (hosted("a", ".."), "`file` makes a path segment `.` or `..`"),
        (nested("", Page::Index), "`topic` would leave a path segment empty"),
        (nested("a", user("", None)), "`name` would leave a path segment empty"),
        (nested("a", user("new", None)), "this link would match the route `New`"),
    ] {
        assert_eq!(value.to_link().unwrap_err().to_string(), message);
    }
}

#[test]
fn the_pairs_of_a_base_are_not_the_routes_in_any_order() -> Outcome {
    let base = "/app?page=9&k";
    assert_eq!(user("a", Some(2)).link_under_ref(base)?, "/app/users/a?page=9&k&page=2");
    assert_eq!(Page::from_link_under(base, "/app/users/a?k&page=2&page=9")?, user("a", Some(2)));
    assert_eq!(Page::from_link_under(base, "/app/users/a?k&page=9")?, user("a", None));
    Ok(())
}

#[test]
fn a_link_that_its_base_would_change_is_rejected() {
    let rejection = |page: Page, base: &str| page.link_under_ref(base).unwrap_err().to_string();
    assert_eq!(rejection(Page::Index, "/app/"), "this link would match the route `Slash`");
    assert_eq!(rejection(Page::New, "mailto:a"), "this link would not lie under its base");
    assert!(rejection(Page::New, "/#/app").starts_with("the fragment is itself a path"));
    assert_eq!(Page::New.link_under_ref("/#next=/a").unwrap(), "/users/new#next=/a");
}

#[test]
fn only_a_link_of_its_own_gets_a_root() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("{/tag}")]
    struct Tag(Option<u8>);
    #[derive(Route, Debug, PartialEq)]
    #[route("{?q}")]
    struct Outer<T>(Option<u8>, #[route(nest)] T);
    #[derive(Route, Debug, PartialEq)]
    #[route("")]
    struct Empty;
    assert_eq!(Outer(Some(1), Tag(None)).to_link()?, "/?q=1");
    assert_eq!(Tag(None).link_under_ref("/app")?, "/app");
    assert_eq!(Tag(None).link_under_ref("")?, "/");
    assert_eq!(Outer::<Tag>::from_link("/?q=x").unwrap_err().field(), Some("q"));
    assert_eq!(Outer(Some(1), Empty).to_link()?, "?q=1");
    assert_eq!(Outer::<Empty>::from_link("/?q=x").unwrap_err().field(), None);
    Ok(())
}

#[test]
fn a_bare_hash_is_no_value_that_fails_to_parse() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/a{#line}")]
    struct Source(Option<u8>);
    assert_eq!(Source::from_link("/a#")?, Source(None));
    assert_eq!(Source::from_link("/a#x").unwrap_err().field(), Some("line"));
    Ok(())
}

#[test]
fn the_host_of_an_own_scheme_is_a_server_if_it_can_be_and_else_text() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("myapp://{name}/open")]
    struct Open(String);
    for (name, host) in [
        ("My Notes", "My%20Notes"),
        ("::1", "[::1]"),
        ("1.2.3.4:5", "1.2.3.4%3A5"),
        ("a/b@c", "a%2Fb%40c"),
        ("é", "%C3%A9"),
    ] {
        let link = Open(name.into()).to_link().expect(name);
        assert_eq!(link.host(), Some(host));
        assert_eq!(Open::from_link(link.as_str())?.0, name);
    }
    Ok(())
}

#[test]
fn the_first_of_two_equal_keys_counts() -> Outcome {
    assert_eq!(Page::from_link("/users/a?page=2&b&page=1")?, user("a", Some(2)));
    Ok(())
}

#[test]
fn a_link_above_the_limit_is_rejected() {
    let link = "/".repeat(const_uri::MAX_LEN + 1);
    for error in [Page::from_link(&link), Page::from_link_under("/", &link)].map(Result::unwrap_err)
    {
        assert_eq!(error.to_string(), "the link is longer than 256 MiB");
    }
}

#[test]
fn a_route_tells_its_path_and_a_type_tells_all_its_paths() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    enum OrgPage {
        #[route("")]
        Overview,
        #[route("/members/{id}{?tab}")]
        Member { id: u32, tab: Option<String> },
    }
    #[derive(Route, Debug, PartialEq)]
    enum App {
        #[route("/users/{id}")]
        #[route("/u/{id}")]
        User(u32),
        #[route("/orgs/{org}")]
        Org {
            org: String,
            #[route(nest)]
            page: OrgPage,
        },
        #[route("/files/{+path}")]
        File(String),
    }
    assert_eq!(
        App::from_link("/orgs/acme/members/7?tab=a")?.path_template(),
        "/orgs/{org}/members/{id}"
    );
    assert_eq!(App::from_link("/u/7")?.path_template(), "/users/{id}");
    assert_eq!(
        App::path_templates(),
        ["/users/{id}", "/u/{id}", "/orgs/{org}", "/orgs/{org}/members/{id}", "/files/{+path}"]
    );
    Ok(())
}

#[test]
fn a_path_template_has_no_head_no_query_and_one_slash_at_each_join() {
    #[derive(Route)]
    enum App {
        #[route("https://{tenant}.example.com/é/?k={k}#top")]
        Hosted(String, u8, #[route(nest)] Page),
        #[route("https://example.com{+path}{#part}")]
        Adjacent(String, String),
        #[route("{/edition}")]
        Optional(Option<u8>, #[route(nest)] Page),
    }
    assert_eq!(App::Hosted("a".into(), 1, Page::New).path_template(), "/é/users/new");
    assert_eq!(
        App::path_templates(),
        [
            "/é/",
            "/é/users/new",
            "/é/users/{name}",
            "{+path}",
            "{/edition}",
            "{/edition}/",
            "{/edition}/users/new",
            "{/edition}/users/{name}"
        ]
    );
}

#[test]
fn an_error_has_the_kind_of_its_cause() {
    use const_uri::template::RouteErrorKind::*;

    #[derive(Route, Debug)]
    #[route("/users/{id}{?tab}")]
    struct User(u32, u8);
    for (base, link, kind, field) in [
        ("/a b", "/users/7?tab=1", InvalidBase, None),
        ("/app", "/users/7?tab=1", NoRoute, None),
        ("/", "/nothing", NoRoute, None),
        ("/", "/users/x?tab=1", InvalidField, Some("id")),
        ("/", "/users/7", MissingField, Some("tab")),
    ] {
        let error = User::from_link_under(base, link).unwrap_err();
        assert_eq!((error.kind(), error.field()), (kind, field), "{link} under {base}");
    }
    assert_eq!(User::from_link("/nothing").unwrap_err().kind(), NoRoute);
    assert_eq!(User::from_link("/users/x?tab=1").unwrap_err().kind(), InvalidField);
}

#[derive(Route, Debug, PartialEq)]
enum Inner {
    #[route("")]
    Empty,
    #[route("/")]
    Slash,
    #[route("/users/{id}{?tab}")]
    User(u32, Option<String>),
    #[route("/{+rest}")]
    Rest(String),
}

/// A base or a link with a fragment never takes the shortcuts for a plain base, so adding one gives
/// the result of the general code.
#[test]
fn the_shortcuts_for_a_base_agree_with_the_general_code() {
    let bases =
        ["", "/", "/app", "/app/", "/v1.0", "/a/../app", "/%7Eapp", "https://example.com/app"];
    let rests = [
        "",
        "/",
        "//x",
        "x",
        "/users/7?tab=a%20b",
        "/users/x",
        "/a/../users/7",
        "/a/%2E%2E/users/7",
        "/a/..?b",
        "/../x",
        "/.a/caf%C3%A9/",
    ];
    let mut values = 0;
    for base in bases {
        for rest in rests {
            let link = [base.trim_start_matches("https://example.com"), rest].concat();
            let parsed = Inner::from_link_under(base, &link);
            assert_eq!(parsed, Inner::from_link_under(base, &format!("{link}#f")), "{link}");

            let Ok(value) = parsed else { continue };
            let general = value.link_under_ref(format!("{base}#f")).ok();
            let general = general.as_ref().and_then(|link| link.as_str().strip_suffix("#f"));
            let short = value.link_under_ref(base).ok();
            assert_eq!(short.as_ref().map(|link| link.as_str()), general, "{value:?} at {base}");
            values += 1;
        }
    }
    assert!(values > 40, "{values}");
}

#[test]
fn a_nested_path_of_any_depth_is_parsed_as_it_is_alone() {
    #[derive(Route, Debug, PartialEq)]
    enum Outer {
        #[route("/a")]
        Shallow(#[route(nest)] Inner),
        #[route("/1/2/3/4/5/6/7/8/9/10/11/12/13/14/15")]
        Deep(#[route(nest)] Inner),
    }
    let paths = (0..20).map(|depth| "/x%20y".repeat(depth)).chain(["/users/7".into()]);
    for path in paths {
        let alone = || Inner::from_link(&path).unwrap();
        assert_eq!(Outer::from_link(&format!("/a{path}")), Ok(Outer::Shallow(alone())));
        let deep = format!("/1/2/3/4/5/6/7/8/9/10/11/12/13/14/15{path}");
        assert_eq!(Outer::from_link(&deep), Ok(Outer::Deep(alone())));
    }
}

#[test]
fn literals_with_the_same_first_and_last_bytes_are_told_apart() {
    #[derive(Route, Debug, PartialEq)]
    enum Page {
        #[route("/aaaa")]
        Four,
        #[route("/aaaaa")]
        Five,
        #[route("/aaaa1aaaa")]
        One,
        #[route("/aaaa2aaaa")]
        Two,
    }
    let links = ["/aaaa", "/aaaaa", "/aaaa1aaaa", "/aaaa2aaaa", "/aaaaaa", "/aaaa3aaaa"];
    assert_eq!(
        links.map(|link| Page::from_link(link).ok()),
        [Some(Page::Four), Some(Page::Five), Some(Page::One), Some(Page::Two), None, None]
    );
}
