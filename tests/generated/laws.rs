//! Holds the enums that `build.rs` has written to the laws of routes. The judge is `==` on the values.

mod random;
mod samples;
#[path = "../common/served.rs"]
mod served;

use std::fmt::Debug;

use axum::Router;
use axum::routing::{MethodRouter, get};
use const_uri::template::{Mount, Route};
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

/// One enum, without its type.
struct Subject {
    /// Checks the laws on a new value and on edits of its link.
    check: fn(&mut Random, &mut Counts),
    name: &'static str,
    has_host: bool,
    mount: fn(Router, MethodRouter) -> Router,
    /// The link of a new value, if that has one.
    link: fn(&mut Random) -> Option<UriRefBuf>,
}

/// How often each law has come to its assertion.
#[derive(Debug, Default)]
struct Counts {
    values: usize,
    links: usize,
    links_under_a_base: usize,
    edited_links_read: usize,
}

impl Subject {
    fn of<R: Route + Sample + Debug + PartialEq>(has_host: bool) -> Subject {
        let link = |random: &mut Random| R::sample(random).to_link().ok();
        Subject { check: check::<R>, name: name::<R>(), has_host, mount: Router::mount::<R>, link }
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

/// The components are those of the text, and no value has made a dot segment.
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
    // A law must not pass because nearly every call fails.
    let fewest = counts.links.min(counts.links_under_a_base).min(counts.edited_links_read);
    assert!(fewest > counts.values / 8, "{counts:?}");
    println!("{counts:?}");
}

#[test]
fn every_link_reaches_the_mounted_handler() {
    let mut requests = 0;
    let subjects = enums::subjects();
    for (seed, subject) in (0..).zip(&subjects).filter(|(_, subject)| !subject.has_host) {
        let router = (subject.mount)(Router::new(), get(async || "reached"));
        let mut random = Random(seed);
        let links = (0..VALUES / 3).filter_map(|_| (subject.link)(&mut random));
        for link in links.filter(|link| link.scheme().is_none() && link.host().is_none()) {
            // A link without a root is followed from the page `/`.
            let root = if link.path().starts_with('/') { "" } else { "/" };
            let target = [root, link.path_and_query()].concat();
            let answer = served::call(&router, "GET", &target);
            assert_eq!(answer.body(), "reached", "{} at {target}", subject.name);
            requests += 1;
        }
    }
    assert!(requests > subjects.len() * VALUES / 12, "only {requests} requests");
}
