//! Segments, parameters, query pairs and endpoints.

use std::collections::HashMap;

use const_uri::percent::Encoded;
use const_uri::{UriRef, path};

fn parse(text: &str) -> UriRef<'_> {
    UriRef::parse(text).unwrap()
}

#[test]
fn segments_from_both_ends() {
    let cases: [(&str, &[&str]); 5] = [
        ("", &[]),
        ("/", &[""]),
        ("a", &["a"]),
        ("//h/a//b%2F+/", &["a", "", "b/+", ""]),
        ("s:a;x/b", &["a;x", "b"]),
    ];
    for (text, segments) in cases {
        assert!(parse(text).path_segments().eq(segments.iter().copied()), "{text}");
        assert!(parse(text).path_segments().rev().eq(segments.iter().copied().rev()), "{text}");
    }
}

#[test]
fn pieces_are_those_of_a_plain_split_from_either_end() {
    let piece = proptest::sample::select(
        &["/", "&", ";", "=", "+", "%41", "a", "abcdefghijklmnopqrstuvwxyz"][..],
    );
    let text = proptest::collection::vec(piece, 0..24);
    crate::common::for_all(5000, (text, proptest::bits::u32::ANY), |(text, ends)| {
        fn drain<T>(mut items: impl DoubleEndedIterator<Item = T>, ends: u32) -> Vec<T> {
            (0..32)
                .filter_map(
                    |turn| if ends >> turn & 1 == 0 { items.next() } else { items.next_back() },
                )
                .collect()
        }
        let text = text.concat();
        let whole = format!("s://h/{text}?{text}#/&=");
        let uri = parse(&whole);
        assert_eq!(
            drain(uri.path_segments().map(|it| it.as_encoded()), ends),
            drain(text.split('/'), ends)
        );
        for (pairs, separators) in
            [(uri.query_pairs(), &['&'][..]), (uri.query_pairs().split_semicolons(), &['&', ';'])]
        {
            let expected = text.split(separators).filter(|pair| !pair.is_empty());
            for ((key, value), pair) in
                drain(pairs.clone(), ends).into_iter().zip(drain(expected.clone(), ends))
            {
                let plain = pair.replace('+', " ").replace("%41", "A");
                let (plain_key, plain_value) = plain.split_once('=').unzip();
                assert!(
                    key == plain_key.unwrap_or(&plain) && value.is_some() == plain_value.is_some()
                );
                assert!(value.is_none_or(|value| value == plain_value.unwrap()));
            }
            assert_eq!(drain(pairs, ends).len(), expected.count());
        }
    });
}

#[test]
fn parameters() {
    let uri = parse("imap://me;AUTH=*;a%3Bb:p;w@h/box;v=1/;uid=20;x?q;r");
    assert!(uri.user_params().eq(["AUTH=*", "a;b"]));
    assert!(uri.path_params().eq(["uid=20", "x"]));
    assert_eq!(
        parse("//a;b/c;d/e").user_params().count() + parse("/c;d/e").path_params().count(),
        0
    );
}

#[test]
fn pairs_collect_into_a_map() {
    let map: HashMap<_, _> = parse("?a&b=&&c=1=2+3&%64=%FF").query_pairs().collect();
    let value = |key| map[&Encoded::new(key).unwrap()];
    assert_eq!((map.len(), value("a")), (4, None));
    assert_eq!(value("b").unwrap(), "");
    assert_eq!(value("c").unwrap(), "1=2 3");
    assert!(value("d").unwrap().bytes().eq([0xFF]));
}

#[test]
fn values_of_a_key() {
    let uri = parse("?a+b=1+1&x&a%20b=2");
    assert!(uri.query_values("a b").eq(["1 1", "2"]));
    assert!(uri.query_pairs().keep_plus().values_of("a+b").eq(["1+1"]));
    assert_eq!((uri.query_value("x").unwrap().as_encoded(), uri.query_value("y")), ("", None));
}

#[test]
fn the_split_path_examples_of_neturl() {
    for (text, segments) in
        [("a/b/c", ["a", "b", "c"]), ("/a/b", ["", "a", "b"]), ("a/b/", ["a", "b", ""])]
    {
        assert!(path::split(text).eq(segments));
        #[cfg(feature = "alloc")]
        assert_eq!(path::join(segments), text);
    }
    assert!(path::split("..").eq([".."]) && path::split("../").eq(["..", ""]));
}

#[cfg(feature = "alloc")]
#[test]
fn the_norm_path_table_of_neturl() {
    #[rustfmt::skip]
    let table = [
        (".", ""), ("./", ""), ("a/.", "a/"), ("a/b/.", "a/b/"), ("a/./b/.", "a/b/"), ("..", "../"),
        ("../", "../"), ("a/b/../c", "a/c"), ("a/b/../c/", "a/c/"), ("//a//b", "/a/b"),
        ("a/b//../c/", "a/c/"), ("a/..", ""),
    ];
    for (text, clean) in table {
        assert_eq!(path::clean(text), clean);
    }
}

#[cfg(feature = "alloc")]
#[test]
fn text_is_an_error_or_lossy_by_name() {
    let uri = parse("?a=b+%FF");
    assert_eq!(
        uri.query_pairs().decoded().next().unwrap().unwrap_err().kind(),
        const_uri::ErrorKind::EscapeNotUtf8
    );
    assert_eq!(uri.query_value("a").unwrap().decode_lossy(), "b \u{FFFD}");
}

#[cfg(feature = "alloc")]
#[test]
fn endpoints() {
    let endpoint =
        |text| parse(text).endpoint().map(|found| (found.host().to_owned(), found.port()));
    assert_eq!(endpoint("https://u@ex%61mple.com/"), Ok(("example.com".into(), 443)));
    assert_eq!(endpoint("//[fe80::1%25eth0]:1"), Ok(("fe80::1%eth0".into(), 1)));
    assert_eq!(endpoint("s://a").unwrap_err().to_string(), "the port is missing");
    assert_eq!(endpoint("http:a").unwrap_err().to_string(), "the host is missing");
    for bad in [
        "http://a%00b",
        "http://%3A%3A1",
        "http://0x7f.1",
        "http://[v1.a]",
        "http://a:99999",
        "http://",
    ] {
        assert!(endpoint(bad).is_err(), "{bad}");
    }
}

#[cfg(feature = "std")]
#[test]
fn an_endpoint_can_be_connected_to() {
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let uri = UriRef::builder().socket_addr(listener.local_addr().unwrap()).build().unwrap();
    let stream = std::net::TcpStream::connect(uri.endpoint().unwrap()).unwrap();
    assert_eq!(listener.accept().unwrap().1, stream.local_addr().unwrap());
}

#[cfg(feature = "alloc")]
#[test]
fn an_error_in_a_pair_has_its_place_in_the_value() {
    use const_uri::Uri;

    let offsets = Uri::parse("s:?a=b%FF&%FE")
        .unwrap()
        .query_pairs()
        .decoded()
        .map(|pair| pair.unwrap_err().offset());
    assert!(offsets.eq([6, 10]));
}
