//! Checks that the macros accept bases, suffixes and values in the forms that real programs have
//! them in.

#![cfg(all(feature = "macros", feature = "std"))]

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::net::{SocketAddr, SocketAddrV6};
use std::sync::Arc;

use crate::common::{Gate, for_all, generate, kind};
use const_uri::*;

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn an_associated_constant_in_a_type_with_a_lifetime() -> Outcome {
    #[expect(dead_code)]
    struct Client<'a>(&'a str);
    impl Client<'_> {
        const BASE: Uri<'static> = uri!("https://example.com/v1/");
        fn users(&self) -> Uri<'static> {
            uri!(Self::BASE, "users")
        }
    }
    assert_eq!(Client("").users(), "https://example.com/v1/users");
    Ok(())
}

#[test]
fn a_base_that_each_implementation_of_a_trait_chooses() -> Outcome {
    trait Service {
        const BASE: &'static str;
        const HEALTH: Uri<'static> = uri!(Self::BASE, "health");
    }
    struct Shop;
    impl Service for Shop {
        const BASE: &'static str = "https://shop.example/";
    }
    assert_eq!(Shop::HEALTH, "https://shop.example/health");
    Ok(())
}

#[test]
fn a_suffix_that_is_a_constant() -> Outcome {
    const API: Uri = uri!("https://example.com/api");
    const VERSION: &str = "v2/";
    assert_eq!(uri!(API, VERSION), "https://example.com/api/v2/");
    assert_eq!(uri!(API, concat!("v", 2, "?a=1")), "https://example.com/api/v2?a=1");
    Ok(())
}

#[test]
fn optional_and_repeated_parameters() -> Outcome {
    let (page, none, tags) = (Some(2), None::<u32>, vec!["a&b", "c"]);
    assert_eq!(
        format_uri!("https://example.com/?page={page}&tag={tags}")?,
        "https://example.com/?page=2&tag=a%26b&tag=c"
    );
    assert_eq!(
        format_uri!("https://example.com/?page={none}&q={}", "x")?,
        "https://example.com/?q=x"
    );
    assert_eq!(format_uri!("https://example.com/a?page={none}")?, "https://example.com/a");
    Ok(())
}

#[test]
fn a_base_from_a_config_file() -> Outcome {
    let base = String::from("https://example.com/v1");
    assert_eq!(format_uri!(base, "users/{}", 7)?, "https://example.com/v1/users/7");
    let bad = "example.com/v1";
    assert!(format_uri!(bad, "users").is_err());
    Ok(())
}

#[test]
fn the_address_of_a_test_server() -> Outcome {
    let (address, text) = ("127.0.0.1:8080".parse::<std::net::SocketAddr>()?, "127.0.0.1:8080");
    assert_eq!(format_uri!("http://{address}/a")?, "http://127.0.0.1:8080/a");
    assert!(format_uri!("http://{text}/a").is_err());
    Ok(())
}

#[test]
fn an_associated_constant_anywhere() {
    trait Service {
        const BASE: &'static str;
        const VERSION: &'static str = "v2";
        fn up() -> Uri<'static> {
            uri!("../a", base = Self::BASE)
        }
    }
    struct Long;
    impl Service for Long {
        const BASE: &'static str = concat!(
            "s://h/a/",
            "0123456789012345678901234567890123456789012345678901234567890123456789"
        );
    }
    struct Client<S>(S);
    impl<S: Service> Client<S> {
        const ROOT: Uri<'static> = uri!(S::BASE, <S as Service>::VERSION);
        const USERS: Uri<'static> = uri!(uri!(Self::ROOT, "users"), "?a");
    }
    assert_eq!(Client::<Long>::USERS, format!("{}/v2/users?a", Long::BASE));
    assert_eq!(Long::up(), "s://h/a");
}

#[test]
#[expect(non_upper_case_globals)]
fn a_constant_of_any_kind_and_name() {
    struct Config {
        base: &'static str,
    }
    const path: &str = "s://h/a";
    const config: Config = Config { base: path };
    static OWNED: UriBuf = UriBuf::from_static(uri!(path));
    for uri in [
        uri!(path, ":b"),
        uri!(config.base, ":b"),
        uri!(OWNED, uri_ref!("./:b").path().split_at(2).1),
    ] {
        assert_eq!(uri, "s://h/a/:b");
    }
    const RDFS: Iri = iri!("s:a#");
    assert_eq!((iri!(RDFS, "#é"), iri!(RDFS, concat!("#", "é"))), (iri!("s:a#é"), iri!("s:a#é")));
}

#[test]
fn what_repeats_a_pair() -> Outcome {
    let (mut list, set) = (vec![1, 2], BTreeSet::from([1, 2]));
    let (slice, shared, range): (&[u8], Arc<[u8]>, _) = (&[1, 2], [1, 2].into(), 1..3);
    for uri in [
        format_uri_ref!("?a={list}"),
        format_uri_ref!("?a={set}"),
        format_uri_ref!("?a={slice}"),
        format_uri_ref!("?a={shared}"),
        format_uri_ref!("?a={range}"),
        format_uri_ref!("?a={}", &&list),
        format_uri_ref!("?a={}", &shared),
        format_uri_ref!("?a={}", *slice),
        format_uri_ref!("?a={}", Cow::from(slice)),
        format_uri_ref!("?{}={}", 'a', list.iter().map(|item| item * item / item)),
        format_uri_ref!("?a={}", &mut list),
    ] {
        assert_eq!(uri?, "?a=1&a=2");
    }
    assert_eq!(
        format_uri_ref!("?a={0:02x}&b={0:>1$}&c={0:?}", [10], 3)?,
        "?a=0a&b=%2010&c=%5B10%5D"
    );
    let late = |value| format_uri_ref!("//{value}?a={value}");
    assert_eq!(late("h")?, "//h?a=h");
    Ok(())
}

#[test]
fn a_type_that_displays_and_iterates_is_one_value() -> Outcome {
    #[derive(Clone)]
    struct Both;
    impl std::fmt::Display for Both {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("one")
        }
    }
    impl Iterator for Both {
        type Item = u8;
        fn next(&mut self) -> Option<u8> {
            None
        }
    }
    assert_eq!(format_uri_ref!("?a={Both}")?, "?a=one");
    Ok(())
}

#[test]
fn optional_and_repeated_holes_are_the_builders_query_values() {
    let lists = || proptest::collection::vec(generate::soup(), 0..3);
    for_all(
        3000,
        (generate::reference(), proptest::option::of(generate::soup()), lists(), lists()),
        |(base, a, b, c)| {
            let Ok(base) = UriRef::parse(&base).counted() else { return };
            let expected = base
                .to_builder()
                .query_values("a", &a)
                .query_values("b", &b)
                .query_values("c", &c)
                .build()
                .unwrap();
            let formatted = format_uri_ref!(base, "?a={a}&b={b}&c={c}").unwrap();
            crate::common::properties::reparses(&formatted);
            assert_eq!(formatted, expected);
            let mut buffer = vec![0; expected.as_str().len()];
            assert_eq!(write_uri_ref!(&mut buffer, base, "?a={a}&b={b}&c={c}").unwrap(), expected);
            if buffer.pop().is_some() {
                assert_eq!(
                    kind(write_uri_ref!(&mut buffer, base, "?a={a}&b={b}&c={c}")),
                    ErrorKind::BufferTooSmall
                );
            }
        },
    );
}

#[test]
fn a_base_that_is_text() -> Outcome {
    fn generic(base: impl kind::AsView<kind::Ascii, kind::Absolute>) -> Result<UriBuf, Error> {
        format_uri!(base, "a")
    }
    let owned = String::from("s://h");
    for uri in [
        format_uri!(&owned, "a"),
        format_uri!(Cow::from("s://h"), "a"),
        format_uri!(concat!("s:", "//h"), "a"),
        generic(uri!("s://h")),
    ] {
        assert_eq!(uri?, "s://h/a");
    }
    assert_eq!(write_uri!(&mut [0; 7], owned, "a")?, "s://h/a");
    for (text, cause) in [
        ("example.com/v1", "the scheme is missing (at byte 0)"),
        ("localhost:8080", "the scheme is missing: the host"),
        ("https://h/\n", "the text ends with a newline"),
    ] {
        let error = format_uri!(text, "a").unwrap_err().to_string();
        assert!(error.starts_with(&format!("the base is not valid: {cause}")), "{error}");
    }
    Ok(())
}

#[test]
fn a_suffix_that_would_land_elsewhere() -> Outcome {
    let (namespace, host) = (uri!("s:a#"), uri!("http://localhost"));
    assert_eq!(kind(format_uri!(namespace, "{}", "label")), ErrorKind::MisplacedSuffix);
    assert_eq!(format_uri!(namespace, "#{}", "label")?, "s:a#label");
    assert_eq!(kind(format_uri!(host, ":{}/a", 8080)), ErrorKind::MisplacedSuffix);
    assert_eq!(format_uri!(host, ":{}", "batchGet")?, "http://localhost/:batchGet");
    Ok(())
}

#[test]
fn a_socket_address_of_any_kind() -> Outcome {
    let (zoned, plain): (SocketAddrV6, SocketAddr) =
        ("[fe80::1%251]:80".parse()?, "[::1]:1".parse()?);
    let uri = format_uri!("s://me@{zoned}?a")?;
    crate::common::properties::reparses(&uri);
    assert_eq!(uri, "s://me@[fe80::1%25251]:80?a");
    assert_eq!(write_uri!(&mut [0; 11], "s://{}", &plain)?, "s://[::1]:1");
    assert!(
        format_uri!("s://{plain}:1").is_err() && format_uri!("s://{}", plain.to_string()).is_err()
    );
    Ok(())
}

#[test]
fn a_name_of_one_label_may_end_in_a_hole() {
    assert_eq!(format_uri!("http://node{}/", 1).unwrap(), "http://node1/");
    assert_eq!(kind(format_uri!("http://node{}/", ".example")), ErrorKind::InvalidCharacter);
}
