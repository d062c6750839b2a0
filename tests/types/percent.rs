//! Percent coding.

#![cfg(feature = "alloc")]

use crate::common::{for_all, generate, kind, properties, stride};
use const_uri::percent::{self, Set};
use const_uri::{Component, ErrorKind, Uri};
use proptest::prelude::*;

#[test]
fn the_tables_of_n3484() {
    let tables = [
        (
            "!#$&'()*+,/:;=?@[]",
            Set::COMPONENT,
            "%21%23%24%26%27%28%29%2A%2B%2C%2F%3A%3B%3D%3F%40%5B%5D",
        ),
        ("\n \"%-.<>\\^_`{|}~", Set::EMPTY, "%0A%20%22%25%2D%2E%3C%3E%5C%5E%5F%60%7B%7C%7D%7E"),
        ("メインページ", Set::PATH, "%E3%83%A1%E3%82%A4%E3%83%B3%E3%83%9A%E3%83%BC%E3%82%B8"),
    ];
    for (plain, set, encoded) in tables {
        assert_eq!(percent::encode(plain, set), encoded);
        assert_eq!(percent::decode(encoded).unwrap(), plain);
    }
}

#[test]
fn each_ready_set_keeps_what_its_place_allows() {
    let kept = |set: Set| {
        (0..=255)
            .filter(|&b| set.contains(b) && !Set::COMPONENT.contains(b))
            .map(char::from)
            .collect::<String>()
    };
    assert_eq!(kept(Set::USERINFO), "!$&'()*+,:;=");
    assert_eq!(kept(Set::USER), "!$&'()*+,=");
    assert_eq!(kept(Set::HOST), "!$&'()*+,;=");
    assert_eq!(kept(Set::PATH), "!$&'()*+,/:;=@");
    assert_eq!(kept(Set::SEGMENT), "!$&'()*+,:=@");
    assert_eq!(kept(Set::QUERY), "!$&'()*+,/:;=?@");
    assert_eq!(kept(Set::QUERY_PAIR), "!$'()*,/:?@");
    assert_eq!(kept(Set::FRAGMENT), kept(Set::QUERY));
    assert_eq!(
        kept(const { Set::PORT.with("é[").union(Set::EMPTY.with("]|")).without("|") }),
        "[]"
    );
    assert_eq!(percent::encode("80a", Set::PORT), "80%61");
}

#[test]
fn decoding_is_strict_unless_asked_otherwise() {
    assert_eq!(percent::decode("%41%4").unwrap_err().offset(), 3);
    assert_eq!(kind(percent::decode("%%41")), ErrorKind::InvalidEscape);
    let error = percent::decode("é%41%FF").unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::EscapeNotUtf8, 5));
    assert_eq!(percent::decode_bytes("%41%FF").unwrap(), &b"A\xFF"[..]);
    assert_eq!(percent::decode_lossy("%41%FF 5%"), "A\u{FFFD} 5%");
}

#[test]
fn components_decode_in_one_call() {
    let uri = Uri::parse("s://a%40b:%3A@%C3%A9/x%20y#%FF").unwrap();
    assert_eq!(uri.decoded_user().unwrap().unwrap(), "a@b");
    assert_eq!(uri.decoded_password().unwrap().unwrap(), ":");
    assert_eq!(uri.decoded_host().unwrap().unwrap(), "é");
    assert_eq!(uri.decoded_path().unwrap(), "/x y");
    let error = uri.decoded_fragment().unwrap_err();
    assert_eq!((error.component(), error.offset()), (Some(Component::Fragment), 27));
}

#[test]
fn decoding_undoes_encoding() {
    let bytes = prop::collection::vec(any::<u8>(), 0..200);
    let text = prop::collection::vec(generate::any_text(), 1..6)
        .prop_map(|texts| texts.concat().into_bytes());
    for_all(3000, prop_oneof![bytes, text], |bytes| properties::coding(&bytes));
}

#[test]
fn two_escapes_at_any_distance_and_across_blocks() {
    for (first, second) in [(" ", "é"), ("%4f", "%aB"), ("%41", "%"), ("%41", "%4"), ("%g1", "%41")]
    {
        for before in [0, 1, 30, 60, 61, 62, 63, 64] {
            for (between, after) in
                (0..70).step_by(stride().min(7)).flat_map(|len| [(len, 0), (len, 1), (0, len)])
            {
                let [before, between, after] =
                    [before, between, after].map(|len| "xyz".repeat(30)[..len].to_owned());
                properties::coding([&before, first, &between, second, &after].concat().as_bytes());
            }
        }
    }
}

#[test]
fn repairing_keeps_escapes_and_suits_the_encoded_steps() {
    assert_eq!(percent::repair("/a b/c%20d/100%", Set::PATH), "/a%20b/c%20d/100%25");
    assert!(matches!(percent::repair("a%2fb", Set::SEGMENT), std::borrow::Cow::Borrowed("a%2fb")));
    for_all(3000, generate::soup(), |text| {
        let repaired = percent::repair(&text, Set::QUERY);
        assert_eq!(percent::decode_lossy(&repaired), percent::decode_lossy(&text));
        assert_eq!(percent::repair(&repaired, Set::QUERY), repaired);
        assert!(const_uri::UriRef::builder().encoded_query(repaired).build().is_ok());
    });
}
