//! A fast path for parsing the path, the query and the fragment of a constant expression.
//!
//! The compiler interprets this code, so every step adds to the user's build time (see
//! `text/chars/bulk.rs`). These three components are the only ones that can be long, and they are
//! nearly always valid ASCII. This file handles just that case. For anything else it returns
//! `None`, and the grammar then decides and produces any error.

use crate::text::chars::bulk::{self, Members, members};
use crate::text::chars::set::HEXDIG;
use crate::text::{MAX_LEN, Set, Table};

const IN_PATH: &Members = &members(Set::PATH);
const IS_HEX: &Members = &members(HEXDIG);

/// Given `head`, the table of the scheme and the authority, returns the table of the whole `text`
/// if the rest of it is valid ASCII.
pub(super) const fn table(text: &str, head: Table) -> Option<Table> {
    match tail_ends(text.as_bytes(), text.len(), head.path_start as usize) {
        Some((path_end, query_end)) if text.len() <= MAX_LEN => {
            Some(Table { path_end: path_end as u32, query_end: query_end as u32, ..head })
        }
        _ => None,
    }
}

/// Returns the offsets at which the path and the query end, if everything from `at` on is valid
/// ASCII.
pub(super) const fn tail_ends(text: &[u8], len: usize, mut at: usize) -> Option<(usize, usize)> {
    let mut path_end = len;
    let mut query_end = len;
    loop {
        // Every character that is allowed in a path is allowed in a query and a fragment too.
        at = bulk::skip(text, at, IN_PATH);
        if at == len {
            return Some((path_end, query_end));
        }
        while at + 2 < len
            && text[at] == b'%'
            && IS_HEX[text[at + 1] as usize]
            && IS_HEX[text[at + 2] as usize]
        {
            at += 3;
        }
        if at == len || IN_PATH[text[at] as usize] {
            continue;
        }
        // Only a delimiter can be valid here. Any `?` is fine, but only the first `#` is. The first
        // of either ends the path.
        match text[at] {
            b'?' => {}
            b'#' if query_end == len => query_end = at,
            _ => return None,
        }
        if path_end == len {
            path_end = at;
        }
        at += 1;
    }
}

#[cfg(feature = "alloc")]
#[test]
fn it_takes_exactly_what_the_grammar_takes() {
    const PIECES: [&str; 9] = ["a", "abcdefghi", "/", "?", "#", "%", "%41", " ", "é"];
    for mut number in 0..(PIECES.len() + 1).pow(5) {
        let mut text = alloc::string::String::new();
        while number > 0 {
            text.push_str(PIECES.get(number % (PIECES.len() + 1)).unwrap_or(&""));
            number /= PIECES.len() + 1;
        }
        let expected = crate::parse::grammar::tail(&text, Table::bare(0), false).ok();
        assert_eq!(table(&text, Table::bare(0)), expected, "{text}");
    }
}
