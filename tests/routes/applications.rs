//! The attributes of routes, and routes under a base.

#![cfg(all(feature = "template", feature = "macros"))]

use const_uri::template::Route;
use const_uri::{ErrorKind, uri, uri_ref};

use crate::common::kind;

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn keys_that_are_not_identifiers() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/items{?top,ids*}")]
    struct Items {
        #[route(rename = "$top")]
        top: Option<u8>,
        #[route(rename = "ids[]")]
        ids: Vec<u8>,
    }
    let items = Items { top: Some(3), ids: vec![1, 2] };
    assert_eq!(items.to_link()?, "/items?$top=3&ids%5B%5D=1&ids%5B%5D=2");
    assert_eq!(Items::from_link("/items?ids[]=1&%24top=3&ids[]=2")?, items);
    Ok(())
}

#[test]
fn defaults_and_flags() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/list{?page,q,debug}")]
    struct List {
        #[route(default = 1)]
        page: u32,
        #[route(default)]
        q: String,
        #[route(flag)]
        debug: bool,
    }
    let first = List { page: 1, q: String::new(), debug: false };
    assert_eq!(first.to_link()?, "/list");
    assert_eq!(List::from_link("/list?page=&debug=off")?, first);
    assert_eq!(List { page: 2, q: "a".into(), debug: true }.to_link()?, "/list?page=2&q=a&debug");
    assert_eq!(List::from_link("/list?debug=perhaps").unwrap_err().field(), Some("debug"));
    Ok(())
}

#[test]
fn parts_of_an_application_and_shared_parameters() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    enum App {
        #[route("/")]
        Home,
        #[route("/orgs/{org}")]
        Org {
            org: String,
            #[route(nest)]
            page: OrgPage,
        },
    }
    #[derive(Route, Debug, PartialEq)]
    enum OrgPage {
        #[route("")]
        Overview,
        #[route("/members{?admins}")]
        Members {
            #[route(flag)]
            admins: bool,
            #[route(nest)]
            paging: Paging,
        },
    }
    #[derive(Route, Debug, PartialEq)]
    #[route("{?page,size}")]
    struct Paging {
        #[route(default = 1)]
        page: u32,
        #[route(rename = "per-page")]
        size: Option<u8>,
    }
    let members = App::Org {
        org: "acme".into(),
        page: OrgPage::Members { admins: true, paging: Paging { page: 2, size: Some(50) } },
    };
    assert_eq!(members.to_link()?, "/orgs/acme/members?admins&page=2&per-page=50");
    assert_eq!(App::from_link("/orgs/acme/members?per-page=50&admins&page=2")?, members);
    assert_eq!(
        App::from_link("/orgs/acme")?,
        App::Org { org: "acme".into(), page: OrgPage::Overview }
    );
    assert_eq!(App::from_link("/orgs/acme/members?page=x").unwrap_err().field(), Some("page"));
    assert_eq!(App::from_link("/orgs/acme/nothing").unwrap_err().field(), None);
    Ok(())
}

#[test]
fn old_addresses_and_tuple_variants() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    enum Page {
        #[route("/users/{id}")]
        #[route("/users/{id}/")]
        #[route("/u/{id}")]
        User(u64),
    }
    assert_eq!(Page::User(7).to_link()?, "/users/7");
    for link in ["/users/7", "/users/7/", "/u/7"] {
        assert_eq!(Page::from_link(link)?, Page::User(7))
    }
    Ok(())
}

#[test]
fn under_a_base() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/users/{id}")]
    struct User {
        id: u32,
    }
    assert_eq!(User { id: 7 }.link_under_ref("/app")?, "/app/users/7");
    assert_eq!(User::from_link_under("/app", "/app/users/7")?, User { id: 7 });
    assert_eq!(
        User::from_link_under(uri!("https://example.com/app/"), "/app/users/7")?,
        User { id: 7 }
    );
    for outside in ["/users/7", "/application/users/7", "https://other.example/app/users/7"] {
        assert_eq!(
            User::from_link_under("https://example.com/app", outside).unwrap_err().field(),
            None
        );
    }
    Ok(())
}

#[track_caller]
fn goes_both_ways<R: Route + std::fmt::Debug + PartialEq>(value: R, link: &str) {
    assert_eq!(value.to_link().unwrap(), link);
    assert_eq!(R::from_link(link), Ok(value));
}

#[derive(Route, Debug, PartialEq)]
enum Language {
    #[route("")]
    Any,
    #[route("/de")]
    German,
}

#[derive(Route, Debug, PartialEq)]
enum Page {
    #[route("")]
    Top,
    #[route("users/{id}")]
    User(u8),
    #[route("/files/{+path}")]
    File(String),
}

#[derive(Route, Debug, PartialEq, Default)]
#[route("{?page}")]
struct Paging {
    page: Option<u8>,
}

#[test]
fn nested_paths_follow_each_other_with_one_slash() {
    #[derive(Route, Debug, PartialEq)]
    enum App<P> {
        #[route("/admin/")]
        Admin(#[route(nest)] P),
        #[route("/list/")]
        List(#[route(nest)] Paging),
        #[route("/v{version}")]
        Old(u8, #[route(nest)] P),
        #[route("https://example.com")]
        Far(#[route(nest)] P),
        #[route("/site")]
        Site(#[route(nest)] Language, #[route(nest)] Paging, #[route(nest)] P),
    }
    goes_both_ways(App::Admin(Page::Top), "/admin/");
    goes_both_ways(App::Admin(Page::User(1)), "/admin/users/1");
    goes_both_ways(App::Admin(Page::File("a/b".into())), "/admin/files/a/b");
    goes_both_ways(App::<Page>::List(Paging { page: Some(2) }), "/list/?page=2");
    goes_both_ways(App::Old(2, Page::User(1)), "/v2/users/1");
    goes_both_ways(App::Far(Page::User(1)), "https://example.com/users/1");
    goes_both_ways(App::Site(Language::Any, Paging::default(), Page::User(1)), "/site/users/1");
    goes_both_ways(
        App::Site(Language::German, Paging { page: Some(2) }, Page::Top),
        "/site/de?page=2",
    );
    for (link, field) in [
        ("/admin", None),
        ("/list", None),
        ("/vx/users/1", Some("version")),
        ("/vx/nothing", None),
        ("/site/de/files/../a", Some("path")),
    ] {
        assert_eq!(App::<Page>::from_link(link).unwrap_err().field(), field, "{link}");
    }
}

#[test]
fn a_nested_route_that_would_not_be_read_back_has_no_link() {
    #[derive(Route, Debug, PartialEq)]
    #[route("https://example.com/")]
    struct Far;
    #[derive(Route, Debug, PartialEq)]
    enum App {
        #[route("/a{?page}")]
        SameKey {
            page: Option<u8>,
            #[route(nest)]
            paging: Paging,
        },
        #[route("/b")]
        Host(#[route(nest)] Far),
    }
    assert_eq!(
        kind(App::SameKey { page: Some(1), paging: Paging::default() }.to_link()),
        ErrorKind::Unrepresentable
    );
    assert_eq!(kind(App::Host(Far).to_link()), ErrorKind::Unrepresentable);
}

#[test]
fn a_default_is_any_expression_of_the_type() {
    #[derive(Route, Debug, PartialEq)]
    #[route("/a?s={sort}{&size,ids*}{#part}")]
    struct List {
        #[route(default = "name")]
        sort: String,
        #[route(default = Some(1).map::<u8, _>(|factor| factor * Self::SIZE), rename = "a b&=")]
        size: Option<u8>,
        #[route(default = vec![1])]
        ids: Vec<u8>,
        #[route(default)]
        part: u8,
    }
    impl List {
        const SIZE: u8 = 20;
    }
    let first = || List { sort: "name".into(), size: Some(20), ids: vec![1], part: 0 };
    goes_both_ways(first(), "/a");
    goes_both_ways(
        List { sort: "".into(), size: Some(1), ids: vec![2], part: 3 },
        "/a?s=&a%20b%26%3D=1&ids=2#3",
    );
    assert_eq!(kind(List { size: None, ..first() }.to_link()), ErrorKind::Unrepresentable);
    assert_eq!(kind(List { ids: vec![], ..first() }.to_link()), ErrorKind::Unrepresentable);
}

#[test]
fn a_further_route_may_reorder_or_leave_out_fields() -> Outcome {
    #[derive(Route, Debug, PartialEq)]
    #[route("/{a}/{b}{?page}")]
    #[route("/old/{b}/{a}")]
    #[route("/q?x={x}&y={y}")]
    struct Pair(String, u8, #[route(default = 1)] u8);
    assert_eq!(Pair::from_link("/old/2/a")?, Pair("a".into(), 2, 1));
    assert_eq!(Pair::from_link("/q?y=2&x=a")?, Pair("a".into(), 2, 1));
    // The first template cannot write this value, since `..` would be a dot segment.
    assert_eq!(Pair::from_link("/q?y=2&x=..").unwrap_err().field(), Some("a"));
    Ok(())
}

#[test]
fn reading_under_a_base_undoes_linking_under_it() {
    #[derive(Route, Debug, PartialEq)]
    enum App {
        #[route("/")]
        Home(#[route(nest)] Paging),
        #[route("users/{name}")]
        User(String),
    }
    for base in [
        "",
        "/",
        "/app",
        "/app/",
        "app",
        "/app?page=9",
        "https://example.com",
        "https://example.com/a%20b/?k",
    ] {
        for value in [
            App::Home(Paging::default()),
            App::Home(Paging { page: Some(2) }),
            App::User("a/b:c".into()),
        ] {
            let link = value.link_under_ref(base).unwrap();
            assert_eq!(App::from_link_under(base, link.as_str()), Ok(value), "{link} under {base}");
        }
    }
    let read =
        |link| App::from_link_under(uri_ref!("/app"), link).map_err(|error| error.to_string());
    assert_eq!(read("/app"), Ok(App::Home(Paging::default())));
    assert_eq!(read("https://example.com/%61pp/users/a b"), Ok(App::User("a b".into())));
    for outside in
        ["/app/../users/a", "/app//../users/a", "//app/users/a", "app/users/a", "/app//users/a"]
    {
        assert_eq!(read(outside), Err("no route matches the link".into()), "{outside}");
    }
    let error = App::from_link_under("a b", "/").unwrap_err();
    assert_eq!(error.to_string(), "the base of the routes is not valid");
}
