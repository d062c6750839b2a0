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

/// The end of the scheme of a text that starts with `http://` or `https://`, in any case. It has
/// one branch for both, and the parser knows it before its block is even loaded.
#[inline(always)]
pub(crate) const fn web_scheme_end(bytes: &[u8]) -> Option<usize> {
    // Each start, and the bits of it that count. The lowest bit tells `:` from `s`.
    const STARTS: [[u64; 2]; 2] = [
        [u64::from_le_bytes(*b"HTTP://\0"), 0x00FF_FFFF_DFDF_DFDF],
        [u64::from_le_bytes(*b"HTTPS://"), 0xFFFF_FFDF_DFDF_DFDF],
    ];
    let Some(word) = bytes.first_chunk() else { return None };
    let has_s = (word[4] & 1) as usize;
    let [start, mask] = STARTS[has_s];
    if u64::from_le_bytes(*word) & mask == start { Some("http:".len() + has_s) } else { None }
}

/// [`facts()`] for the scheme of a valid text, whose table says that it ends at `end`.
#[inline]
pub(crate) const fn facts_of(text: &str, end: usize) -> &'static Facts {
    match web_scheme_end(text.as_bytes()) {
        Some(end) => (const { &[look_up("http"), look_up("https")] })[end - "http:".len()],
        None => facts(text.split_at(end.saturating_sub(1)).0),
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

/// A name of up to twelve letters and digits, in any case, as a number. No row has another name.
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
    let keys = &KEYS;
    let mut index = 0;
    if let Some(key @ 1..) = key(scheme) {
        while index < COUNT {
            if keys[index] == key {
                return &FACTS[index];
            }
            index += 1;
        }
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
    // These rows come first.
    let key = key(scheme)?;
    let mut rows = KEYS.iter().zip(FACTS).take_while(|(_, facts)| facts.is_special);
    rows.find(|(own, _)| **own == key).map(|(_, facts)| facts)
}
