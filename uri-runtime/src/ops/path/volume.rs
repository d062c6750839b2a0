//! The drive or the share at the start of a `file` URI's path (RFC 8089 E.2 and E.3).

use super::dot_segment::Dots;
use crate::parse::grammar::drive::{Drive, drive_at};
use crate::text::chars::search::{byte_at, find, skip, slice};
use crate::text::chars::set::SLASH;
use crate::text::percent::decoded_at;
use crate::text::{Component, Raw};

/// The length of `/C:/`, `/share/` or `//server/share/` at the start of `path`, which follows the
/// authority of `server` in a `file` URI. It is 0 if there is none.
pub(crate) const fn volume_len(server: &Raw<'_>, path: &str) -> usize {
    let slashes = skip(path, 0, &SLASH);
    let Some(first_end) = segment_end(path, slashes) else { return 0 };
    let is_drive = matches!(drive_at(path.as_bytes(), slashes), Some(Drive { has_bar: false, .. }));
    match (server.get(Component::Host), slashes) {
        // In `file://C:/`, the drive is the authority.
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

/// A browser lets no `..` remove a drive that has ever been the first segment, as in `/a/../C:/..`.
/// This gives the letter of that drive, and what follows the drive in `path`, which has a root.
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

/// Whether the host of a `file` URI is empty or `localhost` (RFC 8089 2).
pub(crate) const fn is_this_machine(host: &str) -> bool {
    host.is_empty() || spells(host, "localhost")
}

/// The offset after the slash that ends the segment at `start`, if that segment is a name.
const fn segment_end(path: &str, start: usize) -> Option<usize> {
    let Some(end) = find(path, start, path.len(), b'/') else { return None };
    let is_name = end > start && Dots::Decoded.count(slice(path, start, end).as_bytes()) == 0;
    if is_name { Some(end + 1) } else { None }
}

/// Whether `text` decodes to `lowercase`, in any case.
const fn spells(text: &str, lowercase: &str) -> bool {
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
