//! What this crate knows about the schemes in common use, and how to look it up by name.
//!
//! `rows.rs` has one row for each scheme. A row has the scheme's [`Facts`], such as its default
//! port, and its rules, which say which components its URIs may have.

mod facts;
mod rows;
pub(crate) mod rules;

pub use self::facts::Dialect;
pub(crate) use self::facts::Facts;
use self::rows::UNCHECKED;
pub(crate) use self::rows::{CHECKED, Row};

/// Returns the facts of `scheme`, in any case. The most common schemes are looked up at compile
/// time.
#[inline(never)]
pub(crate) const fn facts(scheme: &str) -> &'static Facts {
    match scheme.as_bytes() {
        b"https" => const { look_up("https") },
        b"http" => const { look_up("http") },
        b"file" => const { look_up("file") },
        _ => look_up(scheme),
    }
}

/// If `bytes` starts with `http://` or `https://` in any case, returns the offset after the colon.
/// Input of fewer than eight bytes gives `None`.
///
/// One comparison of eight bytes tests for either scheme, so the parser has the answer before its
/// first block is loaded.
#[inline(always)]
pub(crate) const fn web_scheme_end(bytes: &[u8]) -> Option<usize> {
    // Each prefix as a word, and a mask of the bits to compare. 0xDF ignores the case of a letter,
    // and 0x00 ignores the byte after `http://`.
    const STARTS: [[u64; 2]; 2] = [
        [u64::from_le_bytes(*b"HTTP://\0"), 0x00FF_FFFF_DFDF_DFDF],
        [u64::from_le_bytes(*b"HTTPS://"), 0xFFFF_FFDF_DFDF_DFDF],
    ];
    let Some(word) = bytes.first_chunk() else { return None };
    // The byte after `http` is even if it is `:`, and odd if it is `s` or `S`.
    let has_s = (word["http".len()] & 1) as usize;
    let [start, mask] = STARTS[has_s];
    if u64::from_le_bytes(*word) & mask == start { Some("http:".len() + has_s) } else { None }
}

/// Returns the facts of the scheme of a valid URI. `end` is the offset after the scheme's colon, or
/// 0 if there is no scheme.
#[inline]
pub(crate) const fn facts_of(text: &str, end: usize) -> &'static Facts {
    const HTTP_AND_HTTPS: &[&Facts; 2] = &[look_up("http"), look_up("https")];
    match web_scheme_end(text.as_bytes()) {
        Some(end) => HTTP_AND_HTTPS[end - "http:".len()],
        None => facts(text.split_at(end.saturating_sub(":".len())).0),
    }
}

/// The [`key`] of each row, and its facts at the same index. These tables leave out the names and
/// the rules, so they are quick to search and add little to a program.
const KEYS: [u64; COUNT] = TABLES.0;
const FACTS: &[Facts; COUNT] = &TABLES.1;

const COUNT: usize = CHECKED.len() + UNCHECKED.len();
const TABLES: ([u64; COUNT], [Facts; COUNT]) = {
    let mut keys = [0; COUNT];
    let mut facts = [Facts::NONE; COUNT];
    let mut index = 0;
    while index < COUNT {
        let row =
            if index < CHECKED.len() { &CHECKED[index] } else { &UNCHECKED[index - CHECKED.len()] };
        let Some(key) = key(row.name) else {
            panic!(
                "the name of a scheme row must have at most 12 letters, digits, `+`, `-` or `.`, \
                 because `key` packs it into a `u64`; a longer name needs a wider key"
            )
        };
        let mut earlier = 0;
        while earlier < index {
            assert!(keys[earlier] != key, "two scheme rows have the same name");
            assert!(
                facts[earlier].is_special || !row.facts.is_special,
                "the rows of special schemes must come first, since `special` searches only those"
            );
            earlier += 1;
        }
        keys[index] = key;
        facts[index] = row.facts;
        index += 1;
    }
    (keys, facts)
};

/// Packs the name of a scheme into a number, so that comparing two names is one instruction.
///
/// Each character is a digit in base 40, and case is ignored. Twelve such digits fit in a `u64`. A
/// longer name gives `None`, and so does a character that a scheme cannot have.
const fn key(scheme: &str) -> Option<u64> {
    if scheme.len() > 12 {
        return None;
    }
    let mut key = 0;
    let mut rest = scheme.as_bytes();
    while let [first, later @ ..] = rest {
        // No digit is zero, so that names of different lengths get different keys.
        let digit = match *first {
            letter @ (b'a'..=b'z' | b'A'..=b'Z') => letter & 0x1F,
            digit @ b'0'..=b'9' => digit - b'0' + 27,
            b'+' => 37,
            b'-' => 38,
            b'.' => 39,
            _ => return None,
        };
        key = key * 40 + digit as u64;
        rest = later;
    }
    Some(key)
}

const fn look_up(scheme: &str) -> &'static Facts {
    // The empty name has the key 0, and no row.
    let Some(key @ 1..) = key(scheme) else { return &Facts::NONE };
    let keys = &KEYS;
    let mut index = 0;
    while index < COUNT {
        if keys[index] == key {
            return &FACTS[index];
        }
        index += 1;
    }
    &Facts::NONE
}

/// Whether `scheme` has a row. Any other scheme is assumed to belong to an application.
pub(crate) fn is_known(scheme: &str) -> bool {
    key(scheme).is_some_and(|key| KEYS.contains(&key))
}

/// Returns the facts of `scheme` if the WHATWG URL standard calls it special, as it does `http`,
/// `file` and four others.
#[inline]
pub(crate) fn special(scheme: &str) -> Option<&'static Facts> {
    let key = key(scheme)?;
    // The special schemes have the first rows.
    let mut rows = KEYS.iter().zip(FACTS).take_while(|(_, facts)| facts.is_special);
    rows.find(|(own, _)| **own == key).map(|(_, facts)| facts)
}

#[test]
fn every_short_scheme_name_has_a_key_of_its_own() {
    use crate::text::chars::set::SCHEME;

    let characters = || (0..128).map(char::from);
    let key_of = |character: char| key(character.encode_utf8(&mut [0; 4]));
    for a in characters() {
        assert_eq!(key_of(a).is_some(), SCHEME.contains(a as u8), "{a:?}");
        assert!(key_of(a).is_none_or(|digit| (1..40).contains(&digit)), "{a:?}");
        for b in characters().filter(|&b| key_of(b).is_some()) {
            assert_eq!(key_of(a) == key_of(b), a.eq_ignore_ascii_case(&b), "{a:?} {b:?}");
        }
    }
    assert_eq!(key("MongoDB+SRV").unwrap(), key("mongodb+srv").unwrap());
    assert_eq!(key("............"), Some(40_u64.pow(12) - 1));
    assert_eq!(key("............."), None);
}
