//! Generates input that is rich in the things that cause bugs: dots, empty segments, colons,
//! escapes and delimiters.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

fn run_of(pieces: &'static [&'static str], most: usize) -> impl Strategy<Value = String> {
    vec(select(pieces), 0..=most).prop_map(|pieces| pieces.concat())
}

/// An arbitrary string, mostly made of pieces of URIs in no particular order.
pub fn soup() -> impl Strategy<Value = String> {
    const PIECES: &[&str] = &[
        "a",
        "B",
        "1",
        "http",
        "http://",
        "https://example.com",
        "file:",
        "//",
        "/",
        "/",
        ":",
        ":80",
        "@",
        "?",
        "#",
        "%",
        "%2",
        "%41",
        "%2e",
        "%2F",
        "%00",
        "%c3%a9",
        ".",
        "..",
        "[",
        "]",
        "[::1]",
        "[v1.a]",
        "%25",
        "::",
        "1.2.3.4",
        " ",
        "\\",
        "\n",
        "\"",
        "<",
        ">",
        "&",
        "=",
        "+",
        ";",
        "'",
        "*",
        "-",
        "_",
        "é",
        "中",
        "\u{A0}",
        "\u{85}",
        "\u{FEFF}",
        "\u{202E}",
        "\u{E000}",
        "\u{FFFF}",
        "😀",
        "xn--",
        "abcdefghijklmnopqrstuvwxyz01234",
    ];
    prop_oneof![8 => run_of(PIECES, 4), 8 => run_of(PIECES, 14), 1 => any::<String>()]
}

pub fn path() -> impl Strategy<Value = String> {
    const PIECES: &[&str] = &[
        "/",
        "/",
        "/",
        "/",
        "a",
        "b",
        "C",
        ".",
        "..",
        "../",
        "../",
        "./",
        ":",
        "@",
        "%2e",
        "%2E",
        "%2f",
        "%7e",
        ";x",
        "%C3%a9",
        "é",
        "%E2%80%AE",
        "%F0%9F%98%80",
        "%C3",
        "\u{202E}",
        "\u{FE0F}",
        "C:/",
        "abcdefghijklmnopqrstuvwxyz/01234",
    ];
    prop_oneof![run_of(PIECES, 3), run_of(PIECES, 12)]
}

fn reference_with(schemes: &'static [&'static str]) -> impl Strategy<Value = String> {
    const AUTHORITIES: &[&str] = &[
        "",
        "",
        "",
        "",
        "//a",
        "//a",
        "//a",
        "//",
        "//A.%42%c3%a9",
        "//a:",
        "//a:80",
        "//a:0443",
        "//C:",
        "//%2fA",
        "//Localhost",
        "//U:%7e@a:81",
        "//@é",
        "//[::A%25Et%68%c3%a9]",
        "//[V1.A]:99999",
    ];
    let query = select(&["", "", "", "?", "?q", "?a/../%7E%2f", "?\u{E000}??"][..]);
    let fragment = select(&["", "", "#", "#F%61?/."][..]);
    (select(schemes), select(AUTHORITIES), path(), query, fragment).prop_map(
        |(scheme, authority, path, query, fragment)| {
            let first = path.split('/').next().unwrap();
            let guard = match (scheme, authority) {
                (_, "") if path.starts_with("//") => "/.",
                ("", "") if first.contains(':') => "./",
                (_, "") => "",
                _ if first.is_empty() => "",
                _ => "/",
            };
            [scheme, authority, guard, &path, query, fragment].concat()
        },
    )
}

/// A valid IRI.
pub fn iri() -> impl Strategy<Value = String> {
    reference_with(&[
        "http:", "http:", "http:", "HTTPS:", "s:", "s:", "data:", "file:", "urn:", "ldap:",
    ])
}

/// A valid IRI reference.
pub fn reference() -> impl Strategy<Value = String> {
    reference_with(&[
        "", "", "", "", "", "http:", "HTTPS:", "s:", "data:", "file:", "urn:", "ldap:", "mailto:",
    ])
}

/// A valid reference with a random string inserted, which often makes it invalid.
pub fn damaged() -> impl Strategy<Value = String> {
    (reference(), soup(), any::<prop::sample::Index>()).prop_map(|(text, extra, at)| {
        let at = text.char_indices().nth(at.index(text.len() + 1)).map_or(text.len(), |(at, _)| at);
        [&text[..at], &extra, &text[at..]].concat()
    })
}

/// Valid and invalid text of every kind.
pub fn any_text() -> impl Strategy<Value = String> {
    prop_oneof![soup(), reference(), damaged()]
}
