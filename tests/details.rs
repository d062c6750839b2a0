//! Small things that hold across the API: offsets, padding, pointers and names.

#![cfg(all(feature = "std", feature = "serde", feature = "template"))]

use std::rc::Rc;
use std::sync::{Arc, LazyLock};

use const_uri::percent::{self, Set};
use const_uri::template::Template;
use const_uri::{Key, Level, Parts, Syntax, Uri, UriBuf};

fn parse(text: &str) -> Uri<'_> {
    Uri::parse(text).unwrap()
}

#[test]
fn an_error_in_a_pair_has_its_place_in_the_value() {
    let offsets =
        parse("s:?a=b%FF&%FE").query_pairs().decoded().map(|pair| pair.unwrap_err().offset());
    assert!(offsets.eq([6, 10]));
}

#[test]
fn a_report_finds_the_character_that_code_units_point_at() {
    let text = "s:/é😀 |";
    let expected = const_uri::Iri::parse(text).unwrap_err().report(text).to_string();
    let from_utf16 = const_uri::IriBuf::parse_utf16(&text.encode_utf16().collect::<Vec<_>>());
    let from_utf32 =
        const_uri::IriBuf::parse_utf32(&text.chars().map(u32::from).collect::<Vec<_>>());
    for error in [from_utf16.unwrap_err(), from_utf32.unwrap_err()] {
        assert_eq!(error.report(text).to_string(), expected);
    }
}

#[test]
fn what_is_displayed_in_pieces_is_padded_like_a_string() {
    let long = format!("s://a:b@h/{}", "x".repeat(300));
    let (short, long) = (parse("s://a:b@h").redacted(), parse(&long).fully_redacted());
    let values: [&dyn std::fmt::Display; 4] =
        [&short, &long, &percent::encoder("é", Set::PATH), &Parts::split("s:é?a")];
    for value in values {
        let padded =
            |it: &dyn std::fmt::Display| format!("{it:20}|{it:->400}|{it:^13}|{it:6.3}|{it:2}");
        assert_eq!(padded(value), padded(&value.to_string()));
    }
}

#[test]
fn an_argument_may_stand_behind_a_pointer() {
    static SHARED: LazyLock<UriBuf> = LazyLock::new(|| parse("s:/b").to_buf());
    let (base, arc) = (parse("s:/a"), Arc::new(SHARED.clone()));
    for target in [
        base.resolve(&arc),
        base.resolve(Rc::new(parse("s:/b"))),
        base.resolve(Box::<str>::from("b")),
        base.resolve(&SHARED),
    ] {
        assert_eq!(target.unwrap(), "s:/b");
    }
    assert!(Template::parse("s:/{x}").unwrap().captures(&arc).is_some());
    assert_eq!(Key::new(arc.clone(), Level::Scheme), Key::new(arc, Level::Scheme));
}

#[test]
fn a_syntax_of_ones_own_adds_to_what_is_known() {
    assert_eq!(Syntax::IP_BASED.normalize(parse("http://h:80")), "http://h/");
    assert_eq!(Syntax::IP_BASED.with_default_port(1).normalize(parse("http://h:1")), "http://h/");
    assert_eq!(Syntax::EMPTY.named("data").normalize(parse("data:,a/../b")), "data:,a/../b");
}

#[test]
fn a_variable_is_found_by_its_decoded_name() {
    let template = Template::parse("{?api%2Dversion}").unwrap();
    let found = template.captures("?api-version=1").unwrap();
    assert!(["api-version", "api%2Dversion"].map(|name| found.get(name).unwrap()) == ["1", "1"]);
}

#[test]
fn a_string_in_place_of_a_list_is_not_quoted() {
    #[derive(Debug, serde::Deserialize)]
    struct Config {
        #[serde(deserialize_with = "UriBuf::deserialize_repaired")]
        _all: Option<Vec<UriBuf>>,
    }
    let json = serde_json::from_str::<Config>(r#"{"_all": "me:hunter2@h"}"#).unwrap_err();
    let toml = toml::from_str::<Config>("_all = 'me:hunter2@h'").unwrap_err();
    for message in [&json.to_string(), toml.message()] {
        assert!(message.starts_with("invalid type: string, expected a list of URIs"), "{message}");
    }
}
