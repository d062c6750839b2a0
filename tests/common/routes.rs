//! The laws of routes and of partial expansion.

use std::fmt::Debug;

use const_uri::UriRefBuf;
use const_uri::template::{Route, Template, Values};

use super::Gate;
use super::laws::reparses;

/// Text whose `FromStr` does not always undo its `Display`.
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
    Glued { a: String, b: String, c: Option<String> },
    #[route("https://{a}.example.com/h{/b}")]
    Hosted { a: String, b: String },
}

/// The same routes twice. A prefix that is never reached keeps the second off the simple path.
macro_rules! twins {
    ($($name:ident $one:literal $other:literal),*) => {$(
        #[derive(Route, Debug, PartialEq)]
        enum $name {
            #[route($one)] Name { a: String, b: Option<String>, c: Vec<String> },
            #[route($other)] File { a: String, b: String },
        }
    )*};
}
twins!(Simple "/u/{a}/x{?b,c*}" "/f/{a}/{+b}", General "/u/{a:9999}/x{?b,c*}" "/f/{a:9999}/{+b}");

#[track_caller]
fn leads_back<R: Route + Debug + PartialEq>(value: R) -> Option<UriRefBuf> {
    let link = value.to_link().counted().ok()?;
    reparses(&link);
    assert_eq!(R::from_link(link.as_str()), Ok(value), "{link}");
    assert!(!link.path_segments().any(|segment| segment == "." || segment == ".."), "{link}");
    assert!(link.host().is_none_or(|host| host.ends_with(".example.com")), "{link}");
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
    leads_back(Site::Glued { a: text(a), b: text(b), c: maybe(c) });
    leads_back(Site::Hosted { a: text(a), b: text(b) });
    let file = leads_back(Site::File { a: text(a), b: text(b) });
    assert!(file.iter().all(|link| link.query().or(link.fragment()).is_none()));
    assert_eq!(file, leads_back(General::File { a: text(a), b: text(b) }));
    assert_eq!(
        leads_back(Simple::Name { a: text(a), b: maybe(b), c: list() }),
        leads_back(General::Name { a: text(a), b: maybe(b), c: list() })
    );

    for start in ["", "/u/", "/f/", "/l/", "/d/", "/o", "/g", "https://"] {
        for link in
            [format!("{start}{a}"), format!("{start}{a}/{b}"), format!("{start}{a}/x?b={b}&c={c}")]
        {
            if let Ok(value) = Site::from_link(&link).counted() {
                assert!(leads_back(value).is_some(), "{link:?}");
            }
            // Of two bad fields, either may be named.
            let simple = Simple::from_link(&link)
                .map(|value| format!("{value:?}"))
                .map_err(|error| error.field().is_some());
            assert_eq!(
                simple,
                General::from_link(&link)
                    .map(|value| format!("{value:?}"))
                    .map_err(|error| error.field().is_some()),
                "{link:?}"
            );
        }
    }
}

/// Expanding in two steps gives what one step gives. The bits of `now` choose the first step's values.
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
    let (two, one) =
        (rest.expand(&values(!now)).counted().ok(), template.expand(&values(u8::MAX)).ok());
    if !text.contains("{+") || (two.is_some() && one.is_some()) {
        assert_eq!(two.map(sorted), one.map(sorted), "{text} by way of {rest}");
    }
}
