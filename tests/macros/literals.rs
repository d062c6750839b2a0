//! Calls of the literal macros that compile. ui-tests/ has those that must not.

#![cfg(feature = "macros")]
#![forbid(unsafe_code)]

use const_uri::__private::offsets;
use const_uri::{Iri, IriRef, Uri, UriRef, iri, iri_ref, uri, uri_ref};

#[test]
fn tables_equal_those_of_the_run_time_parser() {
    macro_rules! same {
        ($macro:ident, $type:ident: $($text:literal)*) => {$(
            assert_eq!($macro!($text), $text);
            assert_eq!(offsets($macro!($text)), offsets($type::parse($text).unwrap()));
            assert_eq!(offsets($macro!(concat!($text))), offsets($macro!($text)));
        )*};
    }
    same!(uri, Uri: "s:" "s://" "s://:@:?#" "https://u:p@[fe80::1%25e]:1/a?b#c" "urn:ab:c" "s:/.//a");
    same!(uri_ref, UriRef: "" "a" "/" "//a" "?" "#" "./a:b" "s:a");
    same!(iri, Iri: "https://é:é@bücher.example/é?é#é" "s:?\u{E000}");
    same!(iri_ref, IriRef: "é" "//é" "#😀");
}

#[test]
fn they_work_wherever_a_constant_does() {
    const HOME: Uri<'static> = uri!("https://example.com/");
    const HOST: Option<&str> = HOME.host();
    static MIRRORS: [Uri<'static>; 2] =
        [uri!(r"https://a.example/"), uri!(r#"https://b.example/"#,)];
    const fn escaped() -> &'static Uri<'static> {
        &uri!(
            "https://\x65xample.\u{63}om\
               /"
        )
    }
    assert_eq!(HOST, Some("example.com"));
    assert_eq!(MIRRORS.map(|mirror| mirror.host().unwrap()), ["a.example", "b.example"]);
    assert_eq!(*escaped(), HOME);
}

#[test]
fn they_take_constant_expressions() {
    const TEXT: &str = "https://example.com/a";
    struct Service;
    impl Service {
        const TEXT: &str = "http:/odd";
        fn home() -> Uri<'static> {
            uri!(Self::TEXT, generic)
        }
    }
    const fn pick<const A: usize, const B: usize>() -> &'static str {
        TEXT
    }
    assert_eq!(uri!(TEXT).path(), "/a");
    assert_eq!(uri!(pick::<1, 2>()), TEXT);
    assert_eq!(uri!(concat!("https://example.com/", env!("CARGO_CRATE_NAME"))).path(), "/all");
    assert_eq!(Service::home().host(), None);
}

#[test]
fn they_work_through_other_macros() {
    macro_rules! by_expression {
        ($text:expr) => {
            uri!($text, normalize)
        };
    }
    macro_rules! twice {
        ($text:literal) => {
            by_expression!($text)
        };
    }
    assert_eq!(twice!("HTTP://a"), "http://a/");
}

#[test]
fn options() {
    assert_eq!(uri!("HTTP://Example.com:80/a/../b", normalize), "http://example.com/b");
    assert_eq!(uri!("../c", base = "https://example.com/a/b/"), "https://example.com/a/c");
    assert_eq!(uri!("%7e", normalize, base = "HTTP://a").host(), Some("a"));
    assert_eq!(uri_ref!("a/b", base = "x/y"), "x/a/b");
    assert_eq!(uri!("s:%c3%a9", normalize), "s:%C3%A9");
    assert_eq!(iri!("s:%c3%a9", normalize), "s:é");
    assert_eq!(uri!("localhost:8080", generic).scheme(), "localhost");
}

#[cfg(feature = "idna")]
#[test]
fn unicode_is_mapped_as_at_run_time() {
    const BOOKS: Uri<'static> = uri!("https://bücher.example/é");
    assert_eq!(BOOKS, "https://xn--bcher-kva.example/%C3%A9");
    let mapped = iri!("https://bücher.example/é").to_uri().unwrap();
    assert_eq!((mapped.as_view(), offsets(mapped.as_view())), (BOOKS, offsets(BOOKS)));
    assert_eq!(uri!("https://пример.example.ελ/").host(), Some("xn--e1afmkfd.example.xn--qxam"));
}
