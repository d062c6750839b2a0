//! A fast path for normalizing the most common URIs, which have a host, no userinfo, and a scheme
//! without special rules for its path.
//!
//! It makes one forward pass, and is nearly three times as fast as the general code in
//! `normalize.rs`. After the authority, the only things that can change are an escape and a dot
//! segment. So we search for each `%` and each dot after a slash, and copy the text between them in
//! bulk:
//!
//! ```text
//! http://example.com/a/b/../%7ec     the input
//!                        ^  ^        the only two places that we look at
//! http://example.com/a/~c            the result
//! ```
//!
//! We write into a `String`, so `..` can simply truncate it, and we do not need the backward
//! algorithm of `reduce`. The tests check that the result agrees with comparing, which always uses
//! the general rules.

use alloc::string::String;

use super::ladder::normal_port;
use crate::ops::path::dot_segment::Dots;
use crate::text::chars::set::{DOT, PERCENT, SLASH, UNRESERVED};
use crate::text::percent::{escape, escape_at};
use crate::text::{Component, Dialect, IS_SMALL, Raw, Table, vector};

/// Returns the normal form of a URI at `Level::Scheme`, or `None` if this fast path does not handle
/// it.
pub(super) fn normalize(value: &Raw<'_>) -> Option<(String, Table)> {
    let text = value.text;
    let old = &value.table;
    let facts = value.facts();
    let has_plain_host = old.has_authority() && old.user_end == old.host_start;
    let has_plain_path = matches!(facts.dialect, Dialect::Generic | Dialect::Web) && !facts.is_data;
    if IS_SMALL || !has_plain_host || !has_plain_path {
        return None;
    }
    let mut out = String::with_capacity(text.len() + "/".len());
    out.push_str(&text[..old.host_end as usize]);
    out.make_ascii_lowercase();
    if let Some(digits) = value.get(Component::Port)
        && let Some(port) =
            normal_port(digits, facts.implied_port(value.get(Component::Query).is_some()))
    {
        out.extend([":", port]);
    }
    let path_start = out.len() as u32;
    if facts.has_root && old.path_start == old.path_end {
        out.push('/');
    }
    // The last two offsets start out as if nothing after the authority changed. `apply_change`
    // then moves them back each time that the output gets shorter.
    let moved = |offset: u32| offset - old.path_start + out.len() as u32;
    let mut table = Table {
        path_start,
        path_end: moved(old.path_end),
        query_end: moved(old.query_end),
        ..*old
    };

    let mut copied = old.path_start as usize;
    // A match before the path is an escape in the host, or a dot at the start of the host. We leave
    // such URIs to the general code.
    let mut has_unusual_host = false;
    vector::each_after(text.as_bytes(), const { &[SLASH, DOT, PERCENT] }, |at| {
        has_unusual_host |= at < old.path_start as usize;
        if at >= copied {
            copied = apply_change(&mut out, &mut table, value, copied, at);
        }
    });
    out.push_str(&text[copied..]);
    (!has_unusual_host).then_some((out, table))
}

/// Normalizes the escape or the dot segment at `at`, if it needs that.
///
/// `copied` is the offset up to which the input has been written to `out`. If there is something to
/// change, this first copies the input from there up to `at`. It returns the new value of `copied`.
#[inline(always)]
fn apply_change(
    out: &mut String,
    table: &mut Table,
    value: &Raw<'_>,
    copied: usize,
    at: usize,
) -> usize {
    let bytes = value.text.as_bytes();
    let path_end = value.table.path_end as usize;
    let starts_segment = at < path_end && bytes[at - 1] == b'/';
    let dots_end =
        if starts_segment { Dots::Decoded.segment_at(&bytes[..path_end], at) } else { None };
    let before = out.len();
    let end = match (dots_end, escape_at(bytes, at)) {
        // A dot segment is dropped together with the slash after it.
        (Some(end), _) => {
            out.push_str(&value.text[copied..at]);
            if Dots::Decoded.descent(&value.text[at..end]) < 0 {
                drop_last_folder(out, table.path_start as usize);
            }
            path_end.min(end + "/".len())
        }
        // An unnecessary escape is decoded.
        (None, Some(byte)) if UNRESERVED.contains(byte) => {
            out.push_str(&value.text[copied..at]);
            out.push(char::from(byte & 0x7F));
            at + 3
        }
        // Any other escape is rewritten if it has a lowercase digit.
        (None, Some(byte)) if bytes[at..at + 3] != escape(byte) => {
            out.push_str(&value.text[copied..at]);
            out.extend(escape(byte).map(char::from));
            at + 3
        }
        _ => return copied,
    };
    let len_if_unchanged = before + (end - copied);
    let lost = (len_if_unchanged - out.len()) as u32;
    table.path_end -= if at < path_end { lost } else { 0 };
    table.query_end -= if at < value.table.query_end as usize { lost } else { 0 };
    end
}

/// Removes the last folder from the path at the end of `out`, so that `/a/b/` becomes `/a/`. The
/// slash at offset `root` is never removed.
#[inline(always)]
fn drop_last_folder(out: &mut String, root: usize) {
    let without_last_slash = &out.as_bytes()[root..out.len() - 1];
    let slash = without_last_slash.iter().rposition(|&byte| byte == b'/').unwrap_or(0);
    out.truncate(root + slash + 1);
}
