//! Checks that the vector parser, the portable parser and the grammar agree with each other, and
//! with fluent-uri.

use std::net::{Ipv4Addr, Ipv6Addr};

use crate::common::parsers::{backends_agree, fluent_uri_agrees, split_agrees};
use crate::common::{Gate, for_all, generate, stride};
use const_uri::{Uri, host};
use proptest::prelude::*;

#[test]
fn on_generated_text() {
    for_all(20_000, generate::any_text(), |text| {
        backends_agree(&text);
        fluent_uri_agrees(&text);
        split_agrees(&text);
    });
}

#[test]
fn at_every_length_and_position_around_the_vector_widths() {
    let inserts = [
        ":", "/", "://", "?", "#", "@", "%", "%4", "%4f", "%4g", "[", " ", "\0", "é", "\u{85}",
        "😀",
    ];
    for start in ["", "s:/", "s://", "http://", "hTTpS://", "http", "s://h:", "//u@[::1]/#"] {
        for len in (0..=84).chain(120..=136) {
            let filler = if start.ends_with(':') { "1" } else { "x" };
            for at in (0..=len).rev().step_by(stride()) {
                for insert in inserts {
                    backends_agree(
                        &[start, &filler.repeat(at), insert, &filler.repeat(len - at)].concat(),
                    );
                }
            }
        }
    }
}

#[test]
fn with_two_delimiters_on_either_side_of_a_block_boundary() {
    let places = || (28..=35).chain(60..=67).chain(125..=130);
    for (first, second) in places().flat_map(|first| places().map(move |second| (first, second))) {
        for (a, b) in [
            ("#", "#"),
            ("?", "#"),
            ("#", "?"),
            ("?", "?"),
            (":", "@"),
            ("@", "@"),
            (":", "/"),
            ("%", "%"),
        ] {
            let mut text = format!("s://{}", "a".repeat(130));
            text.replace_range(first..=first, a);
            text.replace_range(second..=second, b);
            backends_agree(&text);
            fluent_uri_agrees(&text);
        }
    }
}

#[test]
fn for_every_character_in_every_component() {
    let edges = [
        0x9F, 0xD7FF, 0xF8FF, 0xFDCF, 0xFDEF, 0xFFEF, 0xFFFF, 0x1_FFFD, 0xE_0FFF, 0xE_FFFD,
        0xF_FFFD, 0x10_FFFD,
    ];
    let values = (0..0x100).chain(edges.into_iter().flat_map(|edge| edge - 1..=edge + 3));
    for c in values.filter_map(char::from_u32) {
        for shape in [
            "_a:b", "a_:b", "//_@a", "//a:_@a", "//a_", "//a:1_", "//[v1._]", "a_", "/a/b_",
            "/a/b?_", "/a/b#_", "/a%_0", "/a%0_",
        ] {
            let text = shape.replace('_', c.encode_utf8(&mut [0; 4]));
            backends_agree(&text);
            fluent_uri_agrees(&text);
        }
    }
}

#[test]
fn addresses_are_read_as_the_standard_library_reads_them() {
    let pieces = prop::sample::select(
        &[
            "1:", "1:", "fF0a:", "0:0:0:", ":", "::", "2", "12345", "1.2.3.4", "255.", "256", "01",
            "0.", "g",
        ][..],
    );
    for_all(30_000, prop::collection::vec(pieces, 0..9), |pieces| {
        let text = pieces.concat();
        assert_eq!(host::is_ipv4(&text), text.parse::<Ipv4Addr>().is_ok(), "{text}");
        let uri = format!("s://[{text}]");
        for whole in [&uri, &format!("s://u:p@[{text}]:1/"), &format!("{uri}1")] {
            backends_agree(whole);
        }
        let ours = Uri::parse(&uri).ok().and_then(|uri| uri.typed_host()?.ip());
        assert_eq!(ours.counted(), text.parse::<Ipv6Addr>().ok().map(Into::into), "{text}");
    });
}
