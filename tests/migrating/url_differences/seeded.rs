//! Seeded input for the comparisons with the url crate. It needs no other crate, so that the tests
//! of url-patch/ and the run against an older url can use it too.

use super::dice::Dice;

/// URLs that the url crate and we both leave as they are.
pub const STARTS: &[&str] = &[
    "https://example.com/a/b?c#d",
    "https://example.com/a/",
    "http://me:pw@10.0.0.1:443/",
    "http://me@10.0.0.1:443/a",
    "ws://localhost/",
    "ftp://[::1]:80//a",
    "file:///a/b",
    "file:///C:/a",
    "file://server/share/",
    "s://me@h:1",
    "s://h//a",
    "s://h?a",
    "ldap://h/a/b",
    "s:///a",
    "s:/.//a?b",
    "s:/",
    "s:a b?c",
    "blob:https://example.com/a",
];

/// What a generated link may start with.
#[rustfmt::skip]
const OPENINGS: &[&str] = &[
    "", "", "", "", "/", "//", "https:", "https://", "https://h/", "HTTP://h", "ws://me:", "file:",
    "file://", "file:///", "file://h/", "s:", "s:/", "s://", "s://h/", "blob:", "blob:ws://",
];

/// The delimiters, a character from each class that is escaped differently, and the words that mean
/// something to a browser.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "a", "B", "1", "80", "65536", "/", "/", "/", "\\", ".", "..", "%2e", "%", "%41", "%2F", ":",
    ":", "@", "?", "#", "&", "=", ";", "+", "'", "\"", "<", " ", "\t", "\n", "\0", "\x7F", "[", "]",
    "|", "^", "`", "{", "é", "ß", "\u{AD}", "\u{85}", "\u{FFFF}", "\u{E0041}", "C|", "C:", "[::1]",
    "//", "/.", "/..", "../", "/C:", "/C|", "C:/",
    "localhost", "0x7f.1", "xn--a", "xn--9ca", "https", "file",
];

/// Generates an argument for a setter.
pub fn argument(dice: &mut Dice<'_>) -> String {
    dice.text(PIECES, 4)
}

/// Generates a string that may be a URL or a relative link.
pub fn link(dice: &mut Dice<'_>) -> String {
    dice.pick(OPENINGS).to_owned() + &dice.text(PIECES, 6)
}

/// `CONST_URI_CASES`, which multiplies the number of cases.
pub fn effort() -> f64 {
    std::env::var("CONST_URI_CASES").map_or(1.0, |factor| factor.parse().unwrap())
}

/// Calls `check` `cases` times, with random choices that are the same on every run.
pub fn for_each_case(cases: u32, mut check: impl FnMut(&mut Dice<'_>)) {
    let mut state = 1_u64;
    let mut next_byte = || {
        // A linear congruential generator with Knuth's constants. Its high bits are the good ones.
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 56) as u8
    };
    for _ in 0..(f64::from(cases) * effort()) as u64 {
        let bytes: [u8; 64] = std::array::from_fn(|_| next_byte());
        check(&mut Dice(&bytes));
    }
}
