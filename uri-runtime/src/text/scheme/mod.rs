//! What we know of the schemes in common use, as plain data.

mod facts;
mod rows;
pub(crate) mod rules;

pub use self::facts::Dialect;
pub(crate) use self::facts::Facts;
use self::rows::UNCHECKED;
pub(crate) use self::rows::{CHECKED, Row};

#[inline(never)]
pub(crate) const fn facts(scheme: &str) -> &'static Facts {
    match scheme.as_bytes() {
        b"https" => const { look_up("https") },
        b"http" => const { look_up("http") },
        b"file" => const { look_up("file") },
        _ => look_up(scheme),
    }
}

/// The end of the scheme of a text that starts with `http://` or `https://`, in any case. One
/// comparison serves for both, so the parser knows the answer before its first block is loaded.
#[inline(always)]
pub(crate) const fn web_scheme_end(bytes: &[u8]) -> Option<usize> {
    // Each start as a word, with a mask of the bits that count. 0xDF ignores the case of a letter.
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

/// [`facts()`] for the scheme of a valid text, whose table says that it ends at `end`.
#[inline]
pub(crate) const fn facts_of(text: &str, end: usize) -> &'static Facts {
    const HTTP_AND_HTTPS: &[&Facts; 2] = &[look_up("http"), look_up("https")];
    match web_scheme_end(text.as_bytes()) {
        Some(end) => HTTP_AND_HTTPS[end - "http:".len()],
        None => facts(text.split_at(end.saturating_sub(":".len())).0),
    }
}

/// The name of each row as a number, and its facts. Without the names and the rules, these tables
/// are quick to search and add little to a program.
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
        keys[index] = key(row.name).unwrap();
        facts[index] = row.facts;
        index += 1;
    }
    (keys, facts)
};

/// A name of up to twelve letters and digits, in any case, as a number in base 37. The name of
/// every row has this form.
const fn key(scheme: &str) -> Option<u64> {
    if scheme.len() > 12 {
        return None;
    }
    let mut key = 0;
    let mut rest = scheme.as_bytes();
    while let [first, later @ ..] = rest {
        let Some(digit) = (*first as char).to_digit(36) else { return None };
        // No digit is zero, so that names of different lengths differ.
        key = key * 37 + digit as u64 + 1;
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

/// Whether `scheme` has a row. Any other scheme is taken for an application's own.
pub(crate) fn is_known(scheme: &str) -> bool {
    key(scheme).is_some_and(|key| KEYS.contains(&key))
}

/// The facts of a scheme that browsers have rules for.
#[inline]
pub(crate) fn special(scheme: &str) -> Option<&'static Facts> {
    let key = key(scheme)?;
    // The special schemes have the first rows.
    let mut rows = KEYS.iter().zip(FACTS).take_while(|(_, facts)| facts.is_special);
    rows.find(|(own, _)| **own == key).map(|(_, facts)| facts)
}
