//! Normalizing and comparing.

#![cfg(feature = "alloc")]

use std::collections::{BTreeSet, HashSet};

use crate::common::{for_all, generate, properties, stride};
use const_uri::{Iri, Key, Level, Syntax, Uri, UriRef};

#[track_caller]
fn assert_normal(cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        let value = UriRef::parse(text).unwrap();
        assert_eq!(value.normalize(), expected);
        assert_eq!(value.is_normalized(), text == expected);
    }
}

#[test]
fn the_examples_of_rfc_3986_section_6_2() {
    assert_normal(&[
        ("eXAMPLE://a/./b/../b/%63/%7bfoo%7d", "example://a/b/c/%7Bfoo%7D"),
        ("HTTP://www.EXAMPLE.com/", "http://www.example.com/"),
        ("s:%3a", "s:%3A"),
        ("http://example.com", "http://example.com/"),
        ("http://example.com/", "http://example.com/"),
        ("http://example.com:/", "http://example.com/"),
        ("http://example.com:80/", "http://example.com/"),
        // The RFC says that these differ, or leaves them to the scheme or the protocol.
        ("http://example.com/?", "http://example.com/?"),
        ("http://example.com/#", "http://example.com/#"),
        ("mailto:Joe@Example.COM", "mailto:Joe@Example.COM"),
        ("http://example.com/data", "http://example.com/data"),
    ]);
}

#[test]
fn the_examples_of_n3484() {
    assert_normal(&[
        ("HTTP://Example.com/", "http://example.com/"),
        ("http://example.com/%5b%5d", "http://example.com/%5B%5D"),
        ("http://example.com/%7Eglynos/", "http://example.com/~glynos/"),
        ("http://example.com/glynos/page.html", "http://example.com/glynos/page.html"),
        ("http://example.com/glynos/./proposals/../", "http://example.com/glynos/"),
    ]);
    // A trailing slash names another resource, so normalizing never adds one. The builder can.
    let directory = Uri::parse("http://example.com/glynos").unwrap();
    assert_eq!(directory.normalize(), directory);
    assert_eq!(
        directory.to_builder().trailing_slash(true).build().unwrap(),
        "http://example.com/glynos/"
    );
}

#[test]
fn a_default_port_stays_where_clients_disagree_on_it() {
    assert_normal(&[
        ("smtp://me:pw@mail.example:25?tls=required", "smtp://me:pw@mail.example:25?tls=required"),
        ("SMTP://Mail.example:025", "smtp://mail.example:25"),
        ("smtp://mail.example:", "smtp://mail.example"),
        ("smtps://mail.example:465", "smtps://mail.example"),
        ("amqp://queue:5672?ssl=1", "amqp://queue:5672?ssl=1"),
        ("amqp://me@queue:5672?ssl=1", "amqp://me@queue:5672?ssl=1"),
        ("amqp://queue:5672/a", "amqp://queue/a"),
        ("amqps://queue:5671?heartbeat=5", "amqps://queue?heartbeat=5"),
    ]);
    let [with_port, without] = ["smtp://h:25", "smtp://h"].map(|text| Uri::parse(text).unwrap());
    assert!(!with_port.equivalent(without, Level::Scheme) && !with_port.same_origin(without));
    assert_eq!(with_port.origin().unwrap(), with_port);
    assert_eq!(without.port_or_default(), Ok(Some(25)));

    // If a syntax sets the default port explicitly, normalizing does remove that port.
    assert_eq!(Syntax::IP_BASED.normalize(with_port), with_port);
    assert_eq!(Syntax::IP_BASED.with_default_port(25).normalize(with_port), without);
}

#[test]
fn each_level_adds_one_thing() {
    let uri = Uri::parse("HTTP://U@%41:80/%2e/%7e%2f").unwrap();
    let expected = [
        uri.as_str(),
        "http://U@%41:80/%2E/%7E%2F",
        "http://U@a:80/./~%2F",
        "http://U@a:80/~%2F",
        "http://U@a/~%2F",
    ];
    assert_eq!(properties::LEVELS.map(|level| uri.normalize_to(level)), expected);
}

#[test]
fn meaning_is_kept() {
    assert_normal(&[
        ("../a/../../b", "../../b"),
        (".", "./"),
        ("a/..", "./"),
        ("a/..//b", ".//b"),
        ("/..//b", "/.//b"),
        ("s:a/./b", "s:a/b"),
        ("data:,a/../b", "data:,a/../b"),
        ("http://[FE80::A%25Eth0]:080", "http://[fe80::a%25Eth0]/"),
        ("https://a:80/?b=1&a=2", "https://a:80/?b=1&a=2"),
        ("s://a", "s://a"),
        ("http://a:65616/", "http://a:65616/"),
    ]);
}

#[test]
fn iris_follow_rfc_3987_section_5_3() {
    let normal = |text| Iri::parse(text).unwrap().normalize();
    assert_eq!(
        normal("eXAMPLE://a/./b/../b/%63/%7bfoo%7d/ros%C3%A9"),
        "example://a/b/c/%7Bfoo%7D/rosé"
    );
    assert_eq!(normal("s:e\u{301}%e2%80%ae%ee%80%80%c3"), "s:e\u{301}%E2%80%AE%EE%80%80%C3");
}

#[test]
fn sets_of_keys_drop_equivalent_values() {
    let texts = ["http://a", "HTTP://a:80/", "http://a/b/..", "http://a/b"];
    let keys = texts.map(|text| Key::new(Uri::parse(text).unwrap().to_buf(), Level::Scheme));
    assert_eq!(keys.iter().collect::<HashSet<_>>().len(), 2);
    let mut ordered = BTreeSet::new();
    assert_eq!(keys.map(|key| ordered.insert(key)), [true, false, false, true]);
    assert!(ordered.into_iter().map(Key::into_inner).eq(["http://a", "http://a/b"]));
}

#[test]
fn values_are_equivalent_just_if_their_normal_forms_are_equal() {
    for_all(3000, (generate::reference(), generate::reference()), |(a, b)| {
        properties::normalizing(&a, &b)
    });
}

#[test]
fn a_value_whose_only_flaw_is_an_escape_is_not_taken_as_normal() {
    let escapes = (0..=255).flat_map(|byte| [format!("%{byte:02X}"), format!("%{byte:02x}")]);
    for escape in escapes.step_by(stride()).chain(["%C3%A9".into(), "%2F%2E%2E".into()]) {
        for (start, end) in [("//", "/"), ("//h/%20", ""), ("//h/a/", "/"), ("//h/?", "#%3C")] {
            for padding in [0, 53, 54, 55, 56, 57, 58, 120] {
                // The capital `S` keeps the second value off the fast path.
                let [plain, capital] = ["s", "S"].map(|scheme| {
                    let (before, last) = start.split_at(start.len().min(4));
                    format!("{scheme}:{before}{}{last}{escape}{end}", "x".repeat(padding))
                });
                let uris = [&plain, &capital].map(|text| Uri::parse(text).unwrap().normalize());
                let iris = [&plain, &capital].map(|text| Iri::parse(text).unwrap().normalize());
                assert!(uris[0] == uris[1] && iris[0] == iris[1], "{plain}");
            }
        }
    }
}
