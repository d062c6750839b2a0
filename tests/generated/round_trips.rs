//! Checks the enums that `build.rs` has generated. Every link must parse back to the value that
//! made it, whether by `from_link`, under a base, or as a request to axum.

mod random;
mod samples;
#[path = "../common/served.rs"]
mod served;

use std::fmt::Debug;

use axum::Router;
use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::routing::{MethodRouter, get};
use const_uri::template::{Mount, Route, Routed};
use const_uri::{UriRef, UriRefBuf};

use self::random::Random;
use self::samples::Sample;

#[allow(deprecated, reason = "a generated route may hide another")]
#[allow(clippy::large_enum_variant, reason = "a generated variant may have many fields")]
mod enums {
    use const_uri::template::Route;

    use crate::Subject;
    use crate::random::Random;
    use crate::samples::{Lowered, Sample};

    include!(concat!(env!("OUT_DIR"), "/enums.rs"));
}

const VALUES: usize = 60;

const BASES: &[&str] = &[
    "/app",
    "/app/",
    "https://example.com",
    "https://example.com/v1",
    "https://example.com/a%20b/?k=1",
    "/app?f0=x&t=1#x",
    "/app#t=1",
    "/#/app",
    "",
    "/",
    "app",
    "../a/./b",
    "shop://",
    "shop:cart",
    "file:///c:/",
];

const EDITS: &[&str] = &[
    "/", "/", "//", "/a", "/1", "/..", "/.", "0", "-", ".", ",", ";", "?", "&", "=", "#", "%2F",
    "%2e", "%40", "%", ":", "+", "é", " ", "&k=", "&k=1", "&f0=1", "&f1", "?t=1",
];

/// The functions that test one enum. The type is erased, so that all enums can go in one list.
struct Subject {
    /// Checks the round trip for a random value, and for random edits of its link.
    check: fn(&mut Random, &mut Counts),
    name: &'static str,
    has_host: bool,
    mount: fn(Router, MethodRouter) -> Router,
    /// What the extractor gives for a request, as `Debug` shows it.
    extract: fn(Parts) -> String,
    /// Makes the request for a random value under a prefix, which may be empty.
    request: fn(&mut Random, &str) -> Option<Request>,
}

struct Request {
    target: String,
    /// What the extractor must give, as `Debug` shows it. It is `None` if the link is not valid
    /// without its fragment. Such a request must only reach the handler.
    expected: Option<String>,
}

/// How often each check has reached its assertion.
#[derive(Debug, Default)]
struct Counts {
    values: usize,
    links: usize,
    links_under_a_base: usize,
    edited_links_read: usize,
}

impl Subject {
    fn of<R: Route + Sample + Debug + PartialEq>(has_host: bool) -> Subject {
        Subject {
            check: check::<R>,
            name: name::<R>(),
            has_host,
            mount: Router::mount::<R>,
            extract: extract::<R>,
            request: request::<R>,
        }
    }
}

fn check<R: Route + Sample + Debug + PartialEq>(random: &mut Random, counts: &mut Counts) {
    let value = R::sample(random);
    counts.values += 1;
    let Some(link) = link_that_reads_back(&value) else { return };
    counts.links += 1;

    let base = random.pick(BASES);
    let under = value.link_under_ref(base).ok();
    if let Some(under) = &under {
        assert_is_as_parsed(under);
        let read = R::from_link_under(base, under.as_str());
        assert_eq!(read.as_ref(), Ok(&value), "{} at {under} under {base:?}", name::<R>());
        counts.links_under_a_base += 1;
    }

    for _ in 0..4 {
        let alone = edited(link.as_str(), random);
        let under = edited(under.as_ref().unwrap_or(&link).as_str(), random);
        for (text, read) in
            [(&alone, R::from_link(&alone)), (&under, R::from_link_under(base, &under))]
        {
            let Ok(read) = read else { continue };
            assert!(
                link_that_reads_back(&read).is_some(),
                "{} gives {read:?} for {text}",
                name::<R>()
            );
            counts.edited_links_read += 1;
        }
    }
}

fn link_that_reads_back<R: Route + Debug + PartialEq>(value: &R) -> Option<UriRefBuf> {
    let link = value.to_link().ok()?;
    assert_is_as_parsed(&link);
    assert_eq!(R::from_link(link.as_str()).as_ref(), Ok(value), "{} at {link}", name::<R>());
    Some(link)
}

fn name<R>() -> &'static str {
    std::any::type_name::<R>()
}

/// Checks that the components of `link` are those that parsing finds, and that no value has become
/// a dot segment.
fn assert_is_as_parsed(link: &UriRefBuf) {
    let parsed = UriRef::parse(link.as_str()).unwrap();
    assert_eq!(
        (link.scheme(), link.host(), link.path(), link.query(), link.fragment()),
        (parsed.scheme(), parsed.host(), parsed.path(), parsed.query(), parsed.fragment())
    );
    let own_path = link.path().trim_start_matches("../a/./b");
    assert!(!own_path.split('/').any(|segment| segment == "." || segment == ".."), "{link}");
}

/// `link`, which is ASCII, with a piece added, removed or replaced.
fn edited(link: &str, random: &mut Random) -> String {
    let start = if random.one_in(3) { link.len() } else { random.below(link.len() + 1) };
    let end = link.len().min(start + random.pick(&[0, 0, 1, 2, 100]));
    let added = if random.one_in(4) { "" } else { random.pick(EDITS) };
    [&link[..start], added, &link[end..]].concat()
}

#[test]
fn links_and_values_lead_back_to_each_other_and_nothing_panics() {
    let mut counts = Counts::default();
    for (seed, subject) in (0..).zip(enums::subjects()) {
        let mut random = Random(seed);
        for _ in 0..VALUES {
            (subject.check)(&mut random, &mut counts);
        }
    }
    // The test must not pass merely because nearly every call fails.
    let fewest = counts.links.min(counts.links_under_a_base).min(counts.edited_links_read);
    assert!(fewest > counts.values / 8, "{counts:?}");
    println!("{counts:?}");
}

fn extract<R: Route + Debug>(mut parts: Parts) -> String {
    let extracted = served::finished(Routed::<R>::from_request_parts(&mut parts, &()));
    extracted.map_or_else(|error| error.to_string(), |Routed(value)| format!("{value:?}"))
}

/// Returns the request that a client would send to follow the link of a random value. Returns
/// `None` if the value has no link, or one with its own scheme or host.
fn request<R: Route + Sample + Debug>(random: &mut Random, prefix: &str) -> Option<Request> {
    let value = R::sample(random);
    let link = if prefix.is_empty() { value.to_link() } else { value.link_under_ref(prefix) };
    let link = link.ok().filter(|link| link.scheme().is_none() && link.host().is_none())?;
    let sent = link.path_and_query();

    // A client keeps the fragment to itself, so the server reads the link without it.
    let mut expected = match link.fragment() {
        None => Some(value),
        Some(_) if prefix.is_empty() => R::from_link(sent).ok(),
        Some(_) => R::from_link_under(prefix, sent).ok(),
    };
    // The client follows a link without a leading slash from the page `/`. If the result is the
    // link of another value, the request is for that value.
    let mut target = String::from(sent);
    if !target.starts_with('/') {
        target.insert(0, '/');
        expected = R::from_link(&target).ok().or(expected);
    }
    Some(Request { target, expected: expected.map(|value| format!("{value:?}")) })
}

#[test]
fn a_request_gives_the_value_of_its_link() {
    let mut requests = 0;
    let subjects = enums::subjects();
    for (seed, subject) in (0..).zip(&subjects).filter(|(_, subject)| !subject.has_host) {
        let extract = subject.extract;
        let mounted = (subject.mount)(Router::new(), get(async move |parts: Parts| extract(parts)));
        let mut random = Random(seed);
        for prefix in ["", "/api", "/api/"] {
            let router = match prefix {
                "" => mounted.clone(),
                _ => Router::new().nest(prefix, mounted.clone()),
            };
            for _ in 0..VALUES / 3 {
                let Some(Request { target, expected }) = (subject.request)(&mut random, prefix)
                else {
                    continue;
                };
                // axum does not pass a request for `/api/` to a router that is nested at `/api`.
                if prefix == "/api" && target.split('?').next() == Some("/api/") {
                    continue;
                }
                let answer = served::call(&router, "GET", &target);
                let place = format!("{} at {target} under {prefix:?}", subject.name);
                assert_eq!(answer.status(), 200, "{place}");
                if let Some(expected) = expected {
                    assert_eq!(answer.body(), &expected, "{place}");
                    requests += 1;
                }
            }
        }
    }
    assert!(requests > subjects.len() * VALUES / 4, "only {requests} requests");
    println!("{requests} requests");
}
