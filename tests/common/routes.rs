//! The properties of routes and of partial expansion.

use std::fmt::Debug;

use const_uri::template::{Route, Template, Values};
use const_uri::{Error, ErrorKind, UriRefBuf};

use super::Gate;
use super::properties::reparses;

/// A field type whose `FromStr` does not always undo its `Display`.
#[derive(Debug, PartialEq, Clone)]
struct Lowered(String);

impl std::fmt::Display for Lowered {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::str::FromStr for Lowered {
    type Err = ();

    fn from_str(text: &str) -> Result<Lowered, ()> {
        if text.contains('!') { Err(()) } else { Ok(Lowered(text.to_ascii_lowercase())) }
    }
}

#[derive(Route, Debug, PartialEq)]
enum Site {
    #[route("/u/1")]
    First,
    #[route("/u/{id}")]
    Number { id: u8 },
    #[route("/u/{a}{?b,c*}")]
    Name { a: String, b: Option<String>, c: Vec<String> },
    #[route("/f/{a}/{+b}")]
    File { a: String, b: String },
    #[route("/l/{a}")]
    Lossy { a: Lowered },
    #[route("/d/{a}-{b}{.c}")]
    Divided { a: String, b: String, c: Option<String> },
    #[route("/o{/a,c*}{;b}")]
    Optional { a: Option<String>, b: Option<String>, c: Vec<String> },
    #[route("/g{+a}?k={b}{#c}")]
    Adjacent { a: String, b: String, c: Option<String> },
    #[route("https://{a}.example.com/h{/b}")]
    Hosted { a: String, b: String },
}

/// A route that uses every attribute, and nests other routes two levels deep.
#[derive(Route, Debug, PartialEq)]
enum App {
    #[route("/o/new")]
    New(#[route(nest)] Paging),
    #[route("/o/{org}")]
    #[route("/old/{org}/")]
    Org {
        org: String,
        #[route(nest)]
        page: OrgPage,
    },
    #[route("/p{?k}")]
    Both(Option<String>, #[route(nest)] OrgPage, #[route(nest)] OrgPage),
    #[route("/s/{a}-{b}?r={c},{d}&l={e*}#t={f}")]
    LiteralKeys {
        a: String,
        b: u8,
        c: String,
        d: Option<String>,
        e: Vec<String>,
        f: Option<String>,
    },
    #[route("/#/x/{a}{?b}")]
    Hash {
        a: String,
        #[route(default)]
        b: String,
    },
    #[route("http://{host}/")]
    Server {
        host: String,
        #[route(nest)]
        page: OrgPage,
    },
}

#[derive(Route, Debug, PartialEq)]
enum OrgPage {
    #[route("")]
    Top,
    #[route("/m{?all}")]
    Members {
        #[route(flag)]
        all: bool,
        #[route(nest)]
        paging: Paging,
    },
    #[route("{name}")]
    #[route("/n?name={name}")]
    Named(String),
    #[route("/f/{+path}")]
    File(String),
}

#[derive(Route, Debug, PartialEq)]
#[route("{?page,sort,ids*}")]
struct Paging {
    #[route(default = 1)]
    page: u8,
    #[route(default = "a", rename = "k")]
    sort: String,
    #[route(rename = "ids[]")]
    ids: Vec<String>,
}

#[track_caller]
fn leads_back<R: Route + Debug + PartialEq>(value: R) -> Option<UriRefBuf> {
    let link = value.to_link().counted().ok()?;
    reparses(&link);
    assert_eq!(R::from_link(link.as_str()), Ok(value), "{link}");
    assert!(!link.path_segments().any(|segment| segment == "." || segment == ".."), "{link}");
    Some(link)
}

pub fn routing([a, b, c]: [&str; 3]) {
    let (text, maybe) =
        (|text: &str| text.to_owned(), |text: &str| (text.len() % 3 != 2).then(|| text.to_owned()));
    let list = || c.split_terminator('&').map(String::from).collect::<Vec<_>>();
    leads_back(Site::Number { id: a.len() as u8 });
    leads_back(Site::Name { a: text(a), b: maybe(b), c: list() });
    leads_back(Site::Lossy { a: Lowered(text(a)) });
    leads_back(Site::Divided { a: text(a), b: text(b), c: maybe(c) });
    leads_back(Site::Optional { a: maybe(a), b: maybe(b), c: list() });
    leads_back(Site::Adjacent { a: text(a), b: text(b), c: maybe(c) });
    let hosted = leads_back(Site::Hosted { a: text(a), b: text(b) });
    assert!(hosted.iter().all(|link| link.host().unwrap().ends_with(".example.com")));
    let file = leads_back(Site::File { a: text(a), b: text(b) });
    assert!(file.iter().all(|link| link.query().or(link.fragment()).is_none()));

    let paging = || Paging { page: b.len() as u8, sort: text(b), ids: list() };
    let page = |choice: usize| match choice % 4 {
        0 => OrgPage::Top,
        1 => OrgPage::Members { all: a.len() % 2 == 0, paging: paging() },
        2 => OrgPage::Named(text(b)),
        _ => OrgPage::File(text(c)),
    };
    leads_back(App::New(paging()));
    leads_back(App::Both(maybe(a), page(a.len()), page(b.len())));
    leads_back(App::LiteralKeys {
        a: text(a),
        b: 1,
        c: text(b),
        d: maybe(c),
        e: list(),
        f: maybe(b),
    });
    leads_back(App::Hash { a: text(a), b: text(b) });
    leads_back(App::Server { host: text(a), page: page(c.len()) });
    let org = || App::Org { org: text(a), page: page(c.len()) };
    if leads_back(org()).is_some() {
        // An escaped slash in a field could lead out of the base's folder once it is decoded, so
        // `from_link_under` may reject such a link.
        let link = org().link_under_ref("/app").unwrap();
        let back = App::from_link_under("/app", link.as_str()).counted();
        assert!(back == Ok(org()) || (back.is_err() && link.path().contains(['%'])), "{link}");
    }

    for start in [
        "", "/u/", "/f/", "/l/", "/d/", "/o", "/o/", "/old/", "/p", "/s/", "/#/x/", "/g",
        "https://", "http://",
    ] {
        for link in [
            format!("{start}{a}"),
            format!("{start}{a}/{b}"),
            format!("{start}{a}/m?b={b}&k={c}&r={a},{b}"),
        ] {
            // An empty fragment bypasses the fast path for ordinary request targets, so this
            // compares the fast path with the general one.
            if start.len() > 2 && start.starts_with('/') && !link.contains('#') {
                assert_eq!(
                    Site::from_link(&link),
                    Site::from_link(&format!("{link}#")),
                    "{link:?}"
                );
            }
            if let Ok(value) = Site::from_link(&link).counted() {
                assert!(leads_back(value).is_some(), "{link:?}");
            }
            if let Ok(value) = App::from_link(&link).counted() {
                assert!(leads_back(value).is_some(), "{link:?}");
            }
        }
    }
}

/// Checks that expanding in two steps gives the same result as expanding in one. The bits of `now`
/// choose the variables that the first step fills in.
pub fn expanding_in_two_steps(text: &str, [a, b, c]: [&str; 3], now: u8) {
    let Ok(template) = Template::parse(text).counted() else { return };
    let values = |chosen: u8| {
        let steps: [&dyn Fn(Values) -> Values; 5] = [
            &|it| it.set("a", a),
            &|it| it.set("b", b),
            &|it| it.list("l", [c, a]),
            &|it| it.map("m", [(a, b)]),
            &|it| it.list("u", [""; 0]),
        ];
        steps
            .iter()
            .enumerate()
            .filter(|(bit, _)| chosen >> bit & 1 == 1)
            .fold(Values::new(), |values, (_, step)| step(values))
    };
    let sorted = |uri: UriRefBuf| {
        let mut pairs: Vec<String> = uri.as_str().split(['?', '&']).map(String::from).collect();
        let is_reordered = text.contains("{?");
        pairs =
            if is_reordered { pairs.concat().chars().map(String::from).collect() } else { pairs };
        pairs.sort();
        (
            uri.path().to_owned(),
            uri.host().map(String::from),
            pairs,
            uri.as_str().len(),
            (!is_reordered).then_some(uri),
        )
    };
    let Ok(rest) = template.expand_partial(&values(now)).counted() else { return };
    let (two, one) = (rest.expand(&values(!now)).counted(), template.expand(&values(u8::MAX)));
    let may_differ = match (&two, &one) {
        (Ok(uri), Err(error)) | (Err(error), Ok(uri)) => {
            text.contains("{+") || has_filled_end_of_host(&template, &rest, uri, *error)
        }
        _ => false,
    };
    if !may_differ {
        assert_eq!(two.ok().map(sorted), one.ok().map(sorted), "{text} by way of {rest}");
    }
}

/// Returns whether `error` is the known difference at the end of a host, which the documentation of
/// `expand_partial` lists.
///
/// Once the variable that ends the host has been filled in, its value is literal text in `rest`. If
/// an unfilled variable starts a dotted name or a number, one way may then reject a host that the
/// other accepts. `//{a}-{b}` with only `b` filled in is an example.
fn has_filled_end_of_host(
    whole: &Template,
    rest: &Template,
    uri: &UriRefBuf,
    error: Error,
) -> bool {
    let ends_with_variable = |template: &Template| {
        let after_slashes = template.as_str().split_once("//").map_or("", |(_, after)| after);
        let authority = ["{/", "{?", "{#", "/", "?", "#"]
            .iter()
            .fold(after_slashes, |text, end| text.split(end).next().unwrap());
        let host = authority.rsplit('@').next().unwrap();
        // A colon within an expression starts a modifier, and not the port.
        let is_outside = |at: usize| host[..at].rfind('{') <= host[..at].rfind('}');
        let port = host.match_indices(':').map(|(at, _)| at).find(|&at| is_outside(at));
        host[..port.unwrap_or(host.len())].trim_end_matches('.').ends_with('}')
    };
    let is_dotted_or_number =
        |host: &str| host.contains('.') || host.starts_with(|first: char| first.is_ascii_digit());
    error.kind() == ErrorKind::HostChanged
        && uri.host().is_some_and(is_dotted_or_number)
        && ends_with_variable(whole)
        && !ends_with_variable(rest)
}
