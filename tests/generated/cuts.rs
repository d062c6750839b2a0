//! Generates constants that are joined from pieces, each with the literal that it must equal.

use std::fmt::Write;

use crate::random::Random;

const HEADS: &[&str] = &[
    "https://example.com",
    "http://me:pw@10.0.0.1:8080",
    "s://[::1]:0",
    "ftp://a-1.example",
    "s://",
    "s:",
];
const PATHS: &[&str] = &["", "/", "/v2/a%20b", "/-12/007;a=1", "/a:b@c//..", "/é/1"];
const QUERIES: &[&str] = &["", "", "?", "?a=1&b=/?", "?q=%C3%A9"];
const FRAGMENTS: &[&str] = &["", "", "#", "#a/b?c"];

/// Writes an assertion for each of `count` URIs, which are cut into pieces at random places.
pub fn write(random: &mut Random, count: usize) -> String {
    let mut code = String::from("{\n");
    for _ in 0..count {
        let is_relative = random.one_in(4);
        let head = if is_relative { "" } else { random.pick(HEADS) };
        let text =
            [head, random.pick(PATHS), random.pick(QUERIES), random.pick(FRAGMENTS)].concat();
        let charset = if text.is_ascii() && !random.one_in(4) { "uri" } else { "iri" };
        let name = format!("{charset}{}", if is_relative { "_ref" } else { "" });

        let mut constants = String::new();
        let mut literal = String::new();
        let mut joined = String::new();
        let mut option = "";
        for (index, piece) in cut(&text, random).into_iter().enumerate() {
            // A piece that continues a dotted host name looks like a forgotten `/`, so the macro
            // accepts it only with `generic`.
            if joined.contains('.') && joined.len() < head.len() {
                option = ", generic";
            }
            joined += piece;
            let is_number = piece.parse::<i64>().is_ok_and(|number| number.to_string() == piece);
            match index > 0 && !is_number && random.one_in(2) {
                true => literal += piece,
                false if is_number => write!(constants, "const P{index}: i64 = {piece}; ").unwrap(),
                false => write!(constants, "const P{index}: &str = {piece:?}; ").unwrap(),
            }
            if constants.contains(&format!("P{index}:")) {
                write!(literal, "{{P{index}}}").unwrap();
            }
        }
        writeln!(code, "{{ {constants} same({name}!({literal:?}{option}), {name}!({text:?})); }}")
            .unwrap();
    }
    code + "}"
}

/// Cuts `text` into one or more pieces, some of which may be empty.
fn cut<'a>(mut text: &'a str, random: &mut Random) -> Vec<&'a str> {
    let mut pieces = Vec::new();
    loop {
        let most = random.pick(&[0, 1, 1, 2, 4, 9, 20]);
        let end = text.char_indices().nth(most).map_or(text.len(), |(at, _)| at);
        pieces.push(&text[..end]);
        text = &text[end..];
        if text.is_empty() {
            return pieces;
        }
    }
}
