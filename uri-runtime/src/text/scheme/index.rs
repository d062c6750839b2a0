//! Finds the facts of a scheme by its name.
//!
//! The tables here are computed from `rows.rs` at compile time. They leave out the names and the
//! rules, so they are quick to search and add little to a program.

use super::facts::Facts;
use super::rows::{CHECKED, Row, UNCHECKED};

/// The [`key`] of each of some schemes, and its facts at the same position.
pub(crate) struct Index {
    keys: &'static [u64],
    facts: &'static [Facts],
}

impl Index {
    /// Every scheme that has a row.
    pub(crate) const ALL: Index = Index::of(&columns::<{ count(Rows::All) }>(Rows::All));

    /// Only the schemes that a parser treats in their own way: those that are special to browsers,
    /// and those whose path is data or an address, and so has no password.
    ///
    /// A program that only parses links this index and not [`ALL`](Self::ALL), which saves it
    /// about 1 KB. Rows for the ports and logins of further schemes then cost it nothing.
    pub(crate) const FOR_PARSING: Index =
        Index::of(&columns::<{ count(Rows::ForParsing) }>(Rows::ForParsing));

    const fn of<const N: usize>((keys, facts): &'static ([u64; N], [Facts; N])) -> Index {
        Index { keys, facts }
    }

    /// Returns the facts of `scheme`, in any case, or [`Facts::NONE`] if it is not in this index.
    pub(crate) const fn facts(&self, scheme: &str) -> &'static Facts {
        // The empty name has the key 0, and no row.
        let Some(key @ 1..) = key(scheme) else { return &Facts::NONE };
        let mut keys = self.keys;
        let mut facts = self.facts;
        while let ([own_key, later_keys @ ..], [own_facts, later_facts @ ..]) = (keys, facts) {
            if *own_key == key {
                return own_facts;
            }
            keys = later_keys;
            facts = later_facts;
        }
        &Facts::NONE
    }
}

/// Whether `scheme` has a row. Any other scheme is assumed to belong to an application.
pub(crate) fn is_known(scheme: &str) -> bool {
    key(scheme).is_some_and(|key| Index::ALL.keys.contains(&key))
}

/// Returns the facts of `scheme` if the WHATWG URL standard calls it special, as it does `http`,
/// `file` and four others.
#[inline]
pub(crate) fn special(scheme: &str) -> Option<&'static Facts> {
    let key = key(scheme)?;
    let Index { keys, facts } = Index::FOR_PARSING;
    // The special schemes have the first rows.
    let mut rows = keys.iter().zip(facts).take_while(|(_, facts)| facts.is_special);
    rows.find(|(own, _)| **own == key).map(|(_, facts)| facts)
}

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

/// Selects the rows of an index.
#[derive(Clone, Copy)]
enum Rows {
    All,
    ForParsing,
}

impl Rows {
    /// Returns the selected row that has `n` selected rows before it.
    const fn nth(self, mut n: usize) -> Option<&'static Row> {
        let mut at = 0;
        while at < CHECKED.len() + UNCHECKED.len() {
            let row =
                if at < CHECKED.len() { &CHECKED[at] } else { &UNCHECKED[at - CHECKED.len()] };
            let Facts { is_special, is_data, has_address, .. } = row.facts;
            if matches!(self, Rows::All) || is_special || is_data || has_address {
                if n == 0 {
                    return Some(row);
                }
                n -= 1;
            }
            at += 1;
        }
        None
    }
}

const fn count(rows: Rows) -> usize {
    let mut count = 0;
    while rows.nth(count).is_some() {
        count += 1;
    }
    count
}

/// Computes the keys and the facts of `rows`. A mistake in a row fails to compile here.
const fn columns<const N: usize>(rows: Rows) -> ([u64; N], [Facts; N]) {
    let mut keys = [0; N];
    let mut facts = [Facts::NONE; N];
    let mut index = 0;
    while let Some(row) = rows.nth(index) {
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
