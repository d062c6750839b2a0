//! The builder.

#![cfg(feature = "alloc")]

use std::fmt;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddrV6};

use crate::common::{for_all, generate, kind, properties};
use const_uri::kind::{Ascii, Reference};
use const_uri::{Builder, Component, ErrorKind, Iri, Uri, UriRef};

fn from(text: &str) -> Builder<Ascii, Reference> {
    UriRef::parse(text).unwrap().to_builder()
}

#[track_caller]
fn gives(builder: Builder<Ascii, Reference>, expected: &str) {
    let built = builder.build().unwrap();
    properties::reparses(&built);
    assert_eq!(built, expected);
}

#[test]
fn the_example_of_n3484_in_any_order() {
    let forward = Uri::builder()
        .scheme("http")
        .host("example.com")
        .path("/glynos/")
        .query_pair("key", "value");
    let backward = Uri::builder()
        .query_pair("key", "value")
        .path("/glynos/")
        .host("example.com")
        .scheme("http");
    assert_eq!(forward.build().unwrap(), "http://example.com/glynos/?key=value");
    assert_eq!(backward.build().unwrap(), "http://example.com/glynos/?key=value");
    gives(from("").push_segment("a").host("h"), "//h/a");
    gives(from("").push_segment("a").scheme("urn"), "urn:a");
}

#[test]
fn plain_text_is_encoded_and_encoded_text_is_checked() {
    gives(
        from("//h").user("a:b;c@").password("/%41").fragment("#é"),
        "//a%3Ab%3Bc%40:%2F%2541@h#%23%C3%A9",
    );
    gives(
        from("//o:p@h").userinfo("a@;b").path("/a b?;c").query("a=1+1&b=#"),
        "//a%40;b@h/a%20b%3F;c?a=1%2B1&b=%23",
    );
    gives(
        from("//h")
            .encoded_userinfo("%41:b")
            .encoded_path("/%2f")
            .encoded_query("+")
            .encoded_fragment("%41"),
        "//%41:b@h/%2f?+#%41",
    );
    gives(from("//h").password("p"), "//:p@h");
    assert_eq!(kind(from("").encoded_path("a?b").build()), ErrorKind::InvalidCharacter);
    assert_eq!(kind(from("").encoded_fragment("%").build()), ErrorKind::InvalidEscape);
    assert_eq!(kind(from("//h").encoded_user("a:b").build()), ErrorKind::InvalidCharacter);
    assert_eq!(kind(from("").scheme("https://").build()), ErrorKind::InvalidCharacter);
    let iri = Iri::builder().scheme("s").path("é \u{202E}").build().unwrap();
    assert_eq!(iri, "s:é%20%E2%80%AE");
}

#[test]
fn hosts_are_domains_or_addresses() {
    for (host, written) in [
        ("My_Host.example.", "My_Host.example."),
        ("::1", "[::1]"),
        ("[::1]", "[::1]"),
        ("fe80::1%eth0", "[fe80::1%25eth0]"),
    ] {
        gives(from("").host(host), &format!("//{written}"));
    }
    for host in [
        "",
        "a/b",
        "a@b",
        "a:80",
        "a b",
        "a..b",
        "a,b",
        "%61",
        "127.1",
        "0x7f.0.0.1",
        "1.2.3.256",
        "[a]",
        "::1%a]@b",
        "[::1]x",
    ] {
        assert_eq!(
            from("").host(host).build().unwrap_err().component(),
            Some(Component::Host),
            "{host}"
        );
    }
    gives(from("").ip(Ipv4Addr::LOCALHOST).port(0), "//127.0.0.1:0");
    gives(
        from("").socket_addr(SocketAddrV6::new(Ipv6Addr::LOCALHOST, 65535, 0, 3)),
        "//[::1%253]:65535",
    );
    gives(from("file:/a").encoded_host(""), "file:///a");
    gives(from("//u:p@h:1/a").authority("a@b:c d@[::1]"), "//a%40b:c%20d@[::1]/a");
    gives(from("//u:p@h/a").encoded_authority("%41:8"), "//%41:8/a");
    assert_eq!(kind(from("").authority("a:65536").build()), ErrorKind::PortOutOfRange);
}

#[test]
fn a_unicode_host_goes_through_idna() {
    let built = Uri::builder().scheme("s").host("Bücher.example").build();
    if cfg!(feature = "idna") {
        assert_eq!(built.unwrap(), "s://xn--bcher-kva.example");
        assert_eq!(
            Iri::builder().scheme("s").host("Bücher.example").build().unwrap(),
            "s://bücher.example"
        );
        assert_eq!(kind(from("").host("１２７.１").build()), ErrorKind::InvalidIpv4);
    } else {
        assert_eq!(kind(built), ErrorKind::IdnaDisabled);
    }
}

#[test]
fn segments() {
    for base in ["//h/a?q", "//h/a/?q"] {
        gives(from(base).push_segment("b/c").push_segment(1), "//h/a/b%2Fc/1?q");
        gives(from(base).push_encoded_segment("b;v=%41"), "//h/a/b;v=%41?q");
        gives(from(base).append_path("/b c/d/").append_encoded_path("%41"), "//h/a/b%20c/d/%41?q");
        gives(from(base).pop_segment().pop_segment(), "//h/?q");
        gives(from(base).trailing_slash(true), "//h/a/?q");
        gives(from(base).trailing_slash(false), "//h/a?q");
    }
    gives(from("/a/b").pop_segment(), "/a");
    gives(from("").push_segment("%2E%2E"), "%252E%252E");
    gives(from("").push_segment("a:b"), "./a:b");
    for dots in [".", ".."] {
        assert_eq!(kind(from("").push_segment(dots).build()), ErrorKind::DotSegment);
    }
    assert_eq!(kind(from("").push_segment("").build()), ErrorKind::EmptySegment);
    assert_eq!(kind(from("").push_encoded_segment(".%2e").build()), ErrorKind::DotSegment);
    assert_eq!(kind(from("").append_path("a/../b").build()), ErrorKind::DotSegment);
    assert_eq!(kind(from("").push_encoded_segment("a/b").build()), ErrorKind::InvalidCharacter);
}

#[test]
fn pairs() {
    let base = || from("?b=1&a+a=%7e&%62=2&c#f");
    gives(base().query_pair("b", "x y"), "?b=1&a+a=%7e&%62=2&c&b=x%20y#f");
    gives(base().set_query_pair("b", 3), "?b=3&a+a=%7e&c#f");
    gives(base().remove_query_key("a a").remove_query_key("b"), "?c#f");
    gives(
        base().retain_query_pairs(|key, value| key == "c" || value.is_some_and(|v| v == "~")),
        "?a+a=%7e&c#f",
    );
    gives(base().retain_query_pairs(|_, _| false), "#f");
    gives(base().sort_query_pairs(), "?a+a=%7e&b=1&%62=2&c#f");
    gives(from("?").set_query_pair("a", "").encoded_query_pair("b", "+="), "?a=&b=+=");
    assert_eq!(kind(from("").encoded_query_pair("a", "b&c").build()), ErrorKind::InvalidCharacter);
}

#[test]
fn any_component_can_be_removed() {
    use Component::*;
    let cases = [
        (Scheme, "//u;a:p@h:1/x;b/y;c?q#f"),
        (Authority, "s:/x;b/y;c?q#f"),
        (Userinfo, "s://h:1/x;b/y;c?q#f"),
        (User, "s://:p@h:1/x;b/y;c?q#f"),
        (UserParams, "s://u:p@h:1/x;b/y;c?q#f"),
        (Password, "s://u;a@h:1/x;b/y;c?q#f"),
        (Port, "s://u;a:p@h/x;b/y;c?q#f"),
        (Path, "s://u;a:p@h:1?q#f"),
        (PathParams, "s://u;a:p@h:1/x;b/y?q#f"),
        (Query, "s://u;a:p@h:1/x;b/y;c#f"),
        (Fragment, "s://u;a:p@h:1/x;b/y;c?q"),
    ];
    for (component, expected) in cases {
        gives(from("s://u;a:p@h:1/x;b/y;c?q#f").remove(component), expected);
    }
    gives(from("s://h//a").remove(Host), "s:/.//a");
    gives(from("s:a:b").remove(Scheme), "./a:b");
    gives(from("mailto:a@b?q").remove(Opaque), "mailto:?q");
}

#[test]
fn defaults() {
    let defaults = UriRef::parse("ftp://anonymous@h:21/pub").unwrap();
    gives(from("//other?q").with_defaults(defaults), "ftp://anonymous@other:21/pub?q");
    gives(from("ftp://anonymous@other:21/pub?q").without_defaults(defaults), "//other?q");
    gives(from("ftp://anonymous:p@h:21/x").without_defaults(defaults), "//anonymous:p@h/x");
    gives(from("s://h").with_defaults(UriRef::parse("//:8").unwrap()), "s://h:8");
}

#[test]
fn what_cannot_be_written_says_so() {
    let message = |builder: Builder<Ascii, Reference>| builder.build().unwrap_err().to_string();
    assert_eq!(message(from("s:").port(1)), "a port cannot be written without a host");
    assert_eq!(message(from("s:").user("u")), "a user cannot be written without a host");
    assert_eq!(message(from("s:a").host("h")), "a path that follows a host must start with `/`");
    assert_eq!(kind(Uri::builder().host("h").build()), ErrorKind::MissingScheme);
    assert_eq!(
        kind(from("").host("a b").host("fine").push_segment("..").build()),
        ErrorKind::Space
    );

    struct Failing;
    impl fmt::Display for Failing {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    assert_eq!(
        message(from("").query_pair("k", Failing)),
        "a value for the query could not be formatted"
    );
}

#[test]
fn each_text_given_to_a_step_is_read_back_from_its_own_component() {
    let texts = std::array::from_fn::<_, 6, _>(|_| generate::soup());
    for_all(5000, (generate::reference(), texts), |(base, texts)| {
        properties::building(&base, texts.each_ref().map(String::as_str));
        properties::stepping(&base, &texts[0]);
    });
}

#[test]
fn the_order_of_steps_for_different_components_does_not_matter() {
    let choices = proptest::collection::vec(0..24_u8, 0..10);
    for_all(10_000, (generate::reference(), choices), |(base, choices)| {
        properties::ordering(&base, &choices);
        properties::ordering("", &choices);
    });
}

#[test]
fn steps_from_iterators() {
    let map = std::collections::BTreeMap::from([("m", 1)]);
    let built = const_uri::UriRef::builder()
        .push_segments(["a/b", "c"])
        .push_segments(None::<u8>)
        .query_values("none", None::<u8>)
        .query_values("k", &vec!["&", ""])
        .query_pairs(&map)
        .query_pairs([("p", 2)].iter())
        .query_key("a=b")
        .append_encoded_query("")
        .append_encoded_query("x=1+2&y");
    assert_eq!(built.build().unwrap(), "a%2Fb/c?k=%26&k=&m=1&p=2&a%3Db&x=1+2&y");
    let empty = const_uri::UriRef::builder;
    assert_eq!(empty().append_encoded_query("").query_values("k", [0; 0]).build().unwrap(), "");
    assert_eq!(kind(empty().push_segments(["a", ".."]).build()), ErrorKind::DotSegment);
    assert_eq!(kind(empty().query_key("").build()), ErrorKind::EmptyKey);
    assert_eq!(kind(empty().append_encoded_query("a#b").build()), ErrorKind::InvalidCharacter);
}

#[test]
fn segments_are_spliced_by_position() {
    let splice = |text, range: std::ops::Range<usize>, new: &[&str]| {
        const_uri::UriRef::parse(text).unwrap().to_builder().splice_segments(range, new).build()
    };
    assert_eq!(splice("s://h/a/b;x/?q", 1..1, &["c/d"]).unwrap(), "s://h/a/c%2Fd/b;x/?q");
    assert_eq!(splice("s://h/a/b", 0..2, &[]).unwrap(), "s://h/");
    assert_eq!(splice("s://h", 0..0, &["a"]).unwrap(), "s://h/a");
    assert_eq!(splice("", 0..0, &["a"]).unwrap(), "a");
    assert_eq!(splice("a/b", 0..1, &["c:d"]).unwrap(), "./c:d/b");
    assert_eq!(splice("a//b", 0..1, &[]).unwrap(), ".//b");
    assert_eq!(splice("/a//b", 0..1, &[]).unwrap(), "/.//b");
    assert_eq!(kind(splice("/a", 1..2, &[])), ErrorKind::SegmentOutOfRange);
    assert_eq!(kind(splice("/a", 0..1, &[".."])), ErrorKind::DotSegment);
}

/// A short value is encoded byte by byte, and a long one by the vector code.
#[test]
fn a_value_is_escaped_alike_at_every_length() {
    use const_uri::percent::{Set, encode};
    let cases = [
        ("https://a", Set::SEGMENT, Set::QUERY_PAIR),
        ("mailto:a", Set::SEGMENT.without(",&="), Set::QUERY_PAIR.without(",/?")),
    ];
    for (base, in_path, in_query) in cases {
        for (len, odd) in (1..20).flat_map(|len| ('\0'..='\u{81}').map(move |odd| (len, odd))) {
            let value = format!("{odd}{}", "x".repeat(len));
            let builder = Uri::parse(base).unwrap().to_builder();
            let built = builder.push_segment(&value).query_pair("k", &value).build().unwrap();
            let [segment, pair] = [in_path, in_query].map(|set| encode(&value, set));
            assert_eq!(built, format!("{base}/{segment}?k={pair}"));
        }
    }
}
