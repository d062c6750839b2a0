//! Finds the *volume* at the start of the path of a `file` URI, which is a Windows drive or a
//! network share (RFC 8089 E.2 and E.3).
//!
//! A volume acts as the root of its path, so `..` must not remove it. For example,
//! `file:///C:/../a` means `file:///C:/a`.

use super::dot_segment::Dots;
use crate::parse::grammar::drive::{Drive, drive_at};
use crate::text::chars::search::{byte_at, find, skip, slice};
use crate::text::chars::set::SLASH;
use crate::text::percent::decoded_at;
use crate::text::{Component, Raw};

/// Returns the length of the volume at the start of `path`, or 0 if there is none.
///
/// The volume is `/C:/`, `/share/` or `//server/share/`. `path` is taken to follow the authority of
/// the `file` URI `server`, which decides whether a first segment is a share.
pub(crate) const fn volume_len(server: &Raw<'_>, path: &str) -> usize {
    let slashes = skip(path, 0, &SLASH);
    let Some(first_end) = segment_end(path, slashes) else { return 0 };
    let is_drive = matches!(drive_at(path.as_bytes(), slashes), Some(Drive { has_bar: false, .. }));
    match (server.get(Component::Host), slashes) {
        // In `file://C:/`, the drive was parsed as the authority, so it is not in the path.
        _ if server.get(Component::Port).is_some() => 0,
        // `file://server/share/`
        (Some(host), 1) if !is_this_machine(host) => first_end,
        (_, 0 | 1) if is_drive => first_end,
        // `file:////server/share/`, also with a fifth slash
        (Some(_), 2 | 3) => match segment_end(path, first_end) {
            Some(share_end) => share_end,
            None => 0,
        },
        _ => 0,
    }
}

/// Finds a drive by a browser's rules, and returns its letter and the rest of the path. `path` must
/// start with `/`.
///
/// In a browser, once a drive has become the first segment, no later `..` removes it. So
/// `/a/../C:/..` gives `C` and `/..`.
pub(crate) fn lasting_drive(path: &str) -> Option<(char, &str)> {
    let mut depth = 0_usize;
    let mut start = "/".len();
    for segment in path.split('/').skip(1) {
        match drive_at(segment.as_bytes(), 0) {
            Some(drive) if depth == 0 && !drive.is_escaped => {
                return Some((char::from(drive.letter), &path[start + drive.end..]));
            }
            _ => depth = depth.saturating_add_signed(Dots::Decoded.descent(segment)),
        }
        start += segment.len() + "/".len();
    }
    None
}

/// Returns `true` if the host of a `file` URI is empty or `localhost`, which both mean the local
/// machine (RFC 8089 2).
pub(crate) const fn is_this_machine(host: &str) -> bool {
    host.is_empty() || decodes_to(host, "localhost")
}

/// Returns the offset after the slash that ends the segment at `start`. Returns `None` if there is
/// no such slash, or if the segment is empty or a dot segment.
const fn segment_end(path: &str, start: usize) -> Option<usize> {
    let Some(end) = find(path, start, path.len(), b'/') else { return None };
    let is_name = end > start && Dots::Decoded.count(slice(path, start, end).as_bytes()) == 0;
    if is_name { Some(end + 1) } else { None }
}

/// Returns `true` if `text` equals `lowercase` after decoding its escapes, ignoring ASCII case.
const fn decodes_to(text: &str, lowercase: &str) -> bool {
    let mut at = 0;
    let mut index = 0;
    while index < lowercase.len() {
        let (byte, len) = decoded_at(text, at);
        if byte.to_ascii_lowercase() != byte_at(lowercase, index) {
            return false;
        }
        at += len;
        index += 1;
    }
    at == text.len()
}
