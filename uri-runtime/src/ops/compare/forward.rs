//! The shortcut of normalizing: one pass forward over a URI with just a host and a port.
//!
//! It is nearly three times as fast as the long way. Something may change only at a `%`, or at a
//! dot after a slash. All between them is copied. There is a `String` to take text back from, so
//! `..` needs none of the care that it needs in `reduce`. The tests hold the result equal to that
//! of comparing, which takes the long way.

use alloc::string::String;

use super::ladder::normal_port;
use crate::ops::path::dot_segment::Dots;
use crate::text::chars::set::{DOT, PERCENT, SLASH, UNRESERVED};
use crate::text::percent::{escape, escape_at};
use crate::text::{Component, Dialect, IS_SMALL, Raw, Table, vector};

/// The normal form of a URI at `Level::Scheme`, or `None` if the value is not for this shortcut.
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
    // The last two offsets move with each change before them.
    let moved = |offset: u32| offset - old.path_start + out.len() as u32;
    let mut table = Table {
        path_start,
        path_end: moved(old.path_end),
        query_end: moved(old.query_end),
        ..*old
    };

    let mut copied = old.path_start as usize;
    // An escape in the host, or a dot at its start, is left to the long way.
    let mut has_odd_host = false;
    vector::each_after(text.as_bytes(), const { &[SLASH, DOT, PERCENT] }, |at| {
        has_odd_host |= at < old.path_start as usize;
        if at >= copied {
            copied = change(&mut out, &mut table, value, copied, at);
        }
    });
    out.push_str(&text[copied..]);
    (!has_odd_host).then_some((out, table))
}

/// If something changes at `at`, writes the text from `copied` up to there, and that change. It
/// gives the offset up to which the text is then written.
#[inline(always)]
fn change(out: &mut String, table: &mut Table, value: &Raw<'_>, copied: usize, at: usize) -> usize {
    let bytes = value.text.as_bytes();
    let path_end = value.table.path_end as usize;
    let starts_segment = at < path_end && bytes[at - 1] == b'/';
    let dots_end =
        if starts_segment { Dots::Decoded.segment_at(&bytes[..path_end], at) } else { None };
    let before = out.len();
    let end = match (dots_end, escape_at(bytes, at)) {
        (Some(end), _) => {
            out.push_str(&value.text[copied..at]);
            if Dots::Decoded.descent(&value.text[at..end]) < 0 {
                drop_last_folder(out, table.path_start as usize);
            }
            path_end.min(end + "/".len())
        }
        (None, Some(byte)) if UNRESERVED.contains(byte) => {
            out.push_str(&value.text[copied..at]);
            out.push(char::from(byte & 0x7F));
            at + 3
        }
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

/// Makes `/a/` of `/a/b/`, where `out` ends in that path. The slash at `root` always stays.
#[inline(always)]
fn drop_last_folder(out: &mut String, root: usize) {
    let without_last_slash = &out.as_bytes()[root..out.len() - 1];
    let slash = without_last_slash.iter().rposition(|&byte| byte == b'/').unwrap_or(0);
    out.truncate(root + slash + 1);
}
