//! A fast path for constant expressions that are ordinary web URLs, such as
//! `https://example.com:8080/a?b`. It recognizes in one pass that such a URL would pass every
//! check.
//!
//! The compiler interprets this code, and one function call costs it as much time as scanning a
//! dozen bytes. The grammar and the scheme's rules make several calls for each byte, while this
//! code makes only a few in total. That more than halves the build time of such a constant. `None`
//! does not mean that the URL is invalid, only that the full checks must decide.

use super::ascii_tail::tail_ends;
use crate::parse::host::dns;
use crate::text::Table;
use crate::text::chars::bulk::{Members, members};
use crate::text::chars::set::DIGIT;

const IN_LABEL: &Members = &members(dns::LABEL);
const IS_DIGIT: &Members = &members(DIGIT);

/// A host up to this length cannot exceed the DNS limit on a label or on a whole name.
const SHORT_HOST: usize = 63;

/// Returns the table of `text` if it is an `http` or `https` URL with a domain name, an optional
/// port and no userinfo.
pub(super) const fn table(text: &[u8]) -> Option<Table> {
    // The length is passed to the helpers, because even `len()` is a call for the compiler to
    // interpret.
    let len = text.len();
    let scheme_end = match text {
        [b'h', b't', b't', b'p', b':', b'/', b'/', ..] => 5,
        [b'h', b't', b't', b'p', b's', b':', b'/', b'/', ..] => 6,
        _ => return None,
    };
    let host_start = scheme_end + 2;
    let Some(host_end) = name_end(text, len, host_start) else { return None };
    let Some(path_start) = port_end(text, len, host_end) else { return None };
    if path_start < len && !matches!(text[path_start], b'/' | b'?' | b'#') {
        return None;
    }
    // Leave a path that starts with `//` to the full checks, since `https://http//a` is likely a
    // typo.
    if path_start + 1 < len && text[path_start + 1] == b'/' {
        return None;
    }
    let Some((path_end, query_end)) = tail_ends(text, len, path_start) else { return None };
    Some(Table {
        scheme_end: scheme_end as u32,
        user_end: host_start as u32,
        host_start: host_start as u32,
        host_end: host_end as u32,
        path_start: path_start as u32,
        path_end: path_end as u32,
        query_end: query_end as u32,
    })
}

/// Returns the end of the domain name at `start`, if it is short, has no empty label, and its last
/// label does not start with a digit.
const fn name_end(text: &[u8], len: usize, start: usize) -> Option<usize> {
    let mut at = start;
    loop {
        let label = at;
        while at < len && IN_LABEL[text[at] as usize] {
            at += 1;
        }
        if at == label || at > start + SHORT_HOST {
            return None;
        }
        if at == len || text[at] != b'.' {
            return if IS_DIGIT[text[label] as usize] { None } else { Some(at) };
        }
        at += 1;
    }
}

/// Returns the end of the port, or `host_end` if there is no port. Returns `None` if the port is
/// empty or above 65535.
const fn port_end(text: &[u8], len: usize, host_end: usize) -> Option<usize> {
    if host_end == len || text[host_end] != b':' {
        return Some(host_end);
    }
    let mut at = host_end + 1;
    let mut port = 0;
    while at < len && IS_DIGIT[text[at] as usize] && port <= u16::MAX as u32 {
        port = port * 10 + (text[at] - b'0') as u32;
        at += 1;
    }
    if at > host_end + 1 && port <= u16::MAX as u32 { Some(at) } else { None }
}

#[cfg(feature = "alloc")]
#[test]
fn a_text_that_it_takes_passes_the_real_checks_with_the_same_table() {
    const PIECES: [&str; 14] =
        ["a", "http", "1", "0x", "65536", ".", ":", "/", "?", "#", "%", "%41", "@", "é"];
    let mut taken = 0;
    for mut number in 0..(PIECES.len() + 1).pow(5) {
        let mut text = alloc::string::String::from(["http://", "https://"][number % 2]);
        while number > 0 {
            text.push_str(PIECES.get(number % (PIECES.len() + 1)).unwrap_or(&""));
            number /= PIECES.len() + 1;
        }
        if let Some(table) = table(text.as_bytes()) {
            let parsed = crate::value::Uri::parse(&text).expect(&text).raw;
            assert_eq!(
                (parsed.table, crate::rules::mistakes::check(&parsed)),
                (table, Ok(())),
                "{text}"
            );
            taken += 1;
        }
    }
    assert!(taken > 10_000);
}
