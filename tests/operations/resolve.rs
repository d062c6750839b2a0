//! Resolving and relativizing.

#![cfg(feature = "alloc")]

use crate::common::{for_all, generate, kind, properties};
use const_uri::{ErrorKind, Iri, Uri, UriBuf, UriRef};

fn uri(text: &str) -> Uri<'_> {
    Uri::parse(text).unwrap()
}

#[test]
fn the_examples_of_rfc_3986_section_5_4() {
    #[rustfmt::skip]
    let cases = [
        ("g:h", "g:h"), ("g", "http://a/b/c/g"), ("./g", "http://a/b/c/g"), ("g/", "http://a/b/c/g/"),
        ("/g", "http://a/g"), ("//g", "http://g"), ("?y", "http://a/b/c/d;p?y"),
        ("g?y", "http://a/b/c/g?y"), ("#s", "http://a/b/c/d;p?q#s"), ("g#s", "http://a/b/c/g#s"),
        ("g?y#s", "http://a/b/c/g?y#s"), (";x", "http://a/b/c/;x"), ("g;x", "http://a/b/c/g;x"),
        ("g;x?y#s", "http://a/b/c/g;x?y#s"), ("", "http://a/b/c/d;p?q"), (".", "http://a/b/c/"),
        ("./", "http://a/b/c/"), ("..", "http://a/b/"), ("../", "http://a/b/"), ("../g", "http://a/b/g"),
        ("../..", "http://a/"), ("../../", "http://a/"), ("../../g", "http://a/g"),

        ("../../../g", "http://a/g"), ("../../../../g", "http://a/g"), ("/./g", "http://a/g"),
        ("/../g", "http://a/g"), ("g.", "http://a/b/c/g."), (".g", "http://a/b/c/.g"),
        ("g..", "http://a/b/c/g.."), ("..g", "http://a/b/c/..g"), ("./../g", "http://a/b/g"),
        ("./g/.", "http://a/b/c/g/"), ("g/./h", "http://a/b/c/g/h"), ("g/../h", "http://a/b/c/h"),
        ("g;x=1/./y", "http://a/b/c/g;x=1/y"), ("g;x=1/../y", "http://a/b/c/y"),
        ("g?y/./x", "http://a/b/c/g?y/./x"), ("g?y/../x", "http://a/b/c/g?y/../x"),
        ("g#s/./x", "http://a/b/c/g#s/./x"), ("g#s/../x", "http://a/b/c/g#s/../x"), ("http:g", "http:g"),
    ];
    for (reference, target) in cases {
        assert_eq!(uri("http://a/b/c/d;p?q").resolve(reference).unwrap(), target, "{reference}");
    }
}

#[test]
fn a_relative_base_as_in_neturl() {
    let cases = [
        ("x/y", "x/a/b"),
        ("x/y/", "x/y/a/b"),
        ("x/y/..", "x/y/a/b"),
        ("x/y/../", "x/a/b"),
        ("../y", "../a/b"),
    ];
    for (base, target) in cases {
        assert_eq!(UriRef::parse(base).unwrap().resolve("a/b").unwrap(), target);
    }
    assert_eq!(UriRef::parse("x/y").unwrap().resolve("../../a").unwrap(), "../a");
}

#[test]
fn an_absolute_uri_stays_itself_with_or_without_a_base() {
    let (absolute, relative) = (UriRef::parse("s:/a/../b").unwrap(), UriRef::parse("c").unwrap());
    assert_eq!(absolute.to_absolute(None).unwrap(), absolute);
    assert_eq!(absolute.to_absolute(Some(uri("http://a/"))).unwrap(), absolute);
    assert_eq!(relative.to_absolute(Some(uri("http://a/"))).unwrap(), "http://a/c");
    assert_eq!(kind(relative.to_absolute(None)), ErrorKind::MissingScheme);
}

#[test]
fn a_reference_is_a_string_or_any_compatible_value() {
    let base = UriBuf::parse("http://a/b").unwrap();
    let (text, parsed) = (String::from("%2E%2E/c"), UriRef::parse("c").unwrap());
    assert_eq!(base.resolve(&text).unwrap(), "http://a/%2E%2E/c");
    assert_eq!(base.resolve(parsed), base.resolve(parsed.to_buf()));
    assert_eq!(base.resolve(&base).unwrap(), base);
    assert_eq!(Iri::parse("s:/é/").unwrap().resolve(parsed).unwrap(), "s:/é/c");
    assert_eq!(kind(base.resolve("é")), ErrorKind::NonAscii);
}

#[test]
fn relativizing_gives_the_natural_reference() {
    let cases = [
        ("http://a/x/y?q", ""),
        ("http://a/x/y?q#f", "#f"),
        ("http://a/x/y?r", "?r"),
        ("http://a/x/y", "y"),
        ("http://a/x/", "./"),
        ("http://a/x", "../x"),
        ("http://a/x/b:c", "./b:c"),
        ("http://a/x/./b/../c", "c"),
        ("http://a/b/c.html", "../b/c.html"),
        ("http://a", "//a"),
        ("http://b/x/y", "//b/x/y"),
        ("https://a/x/y", "https://a/x/y"),
    ];
    for (target, reference) in cases {
        assert_eq!(uri("http://a/x/y?q#old").relativize(uri(target)), reference, "{target}");
    }
    assert_eq!(uri("s://a/1/2/3/4/5/6").relativize(uri("s://a/b")), "/b");
}

#[test]
fn the_example_of_n3484_starts_at_the_root() {
    let target = uri("http://www.example.com/glynos/?key=value#fragment");
    assert_eq!(
        uri("http://www.example.com/").relativize_from_root(target),
        "/glynos/?key=value#fragment"
    );
}

#[test]
fn resolving_follows_the_rfc_and_undoes_relativizing() {
    let texts = (
        generate::iri(),
        generate::iri(),
        generate::reference(),
        generate::reference(),
        generate::path(),
    );
    for_all(10_000, texts, |(base, target, a, b, path)| {
        properties::resolving(&base, &a);
        properties::resolving(&base, &path);
        properties::resolving(&a, &b);
        properties::relativizing(&base, &target);
        properties::relativizing(&base, &format!("{base}{path}"));
    });
}

#[test]
fn dot_segments_are_found_at_every_place_around_a_block() {
    for len in (55..=70).chain(120..=132) {
        for dots in ["/.", "/..", "/./b", "/../b", "/.b", "/..b", "/...", "./b", "/.?/../"] {
            let path = "a".repeat(len) + dots;
            properties::resolving("http://h/x/y/z", &path);
            properties::resolving(&format!("http://h/{path}"), "../c");
            properties::resolving("http://h/x/y/z", &("../".repeat(len / 3) + dots));
            properties::normalizing(&format!("s:/{path}"), "");
        }
    }
}
