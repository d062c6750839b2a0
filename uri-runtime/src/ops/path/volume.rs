//! The drive or the share at the start of a `file` URI's path (RFC 8089 E.2 and E.3).

use super::dots::Dots;
use crate::text::component::Component;
use crate::text::percent::decoded_at;
use crate::text::search::{byte_at, find, has_at, skip, slice};
use crate::text::set::Set;
use crate::text::table::Raw;

/// The length of `/C:/`, `/share/` or `//server/share/` at the start of `path`, which follows the
/// authority of `server` in a `file` URI. It is 0 if there is none.
pub(crate) const fn volume_len(server: &Raw<'_>, path: &str) -> usize {
    let slashes = skip(path, 0, const { &Set::EMPTY.with("/") });
    let Some(first_end) = segment_end(path, slashes) else { return 0 };
    let first = slice(path, slashes, first_end - 1);
    match (server.get(Component::Host), slashes) {
        // In `file://C:/`, the drive is the authority.
        _ if server.get(Component::Port).is_some() => 0,
        (Some(host), 1) if !host.is_empty() && !spells(host, "localhost") => first_end,
        (_, 0 | 1) if is_drive(first) => first_end,
        (Some(_), 2 | 3) => match segment_end(path, first_end) {
            Some(share_end) => share_end,
            None => 0,
        },
        _ => 0,
    }
}

/// The offset after the slash that ends the segment at `start`, if that segment is a name.
const fn segment_end(path: &str, start: usize) -> Option<usize> {
    match find(path, start, path.len(), b'/') {
        Some(end)
            if end > start && Dots::Decoded.count(slice(path, start, end).as_bytes()) == 0 =>
        {
            Some(end + 1)
        }
        _ => None,
    }
}

const fn is_drive(segment: &str) -> bool {
    let (letter, len) = decoded_at(segment, 0);
    let is_colon = (byte_at(segment, len) == b':' && segment.len() == len + 1)
        || (has_at(segment, len, "%3A") && segment.len() == len + 3);
    letter.is_ascii_alphabetic() && is_colon
}

/// Whether `text` decodes to `lowercase`, in any case.
const fn spells(text: &str, lowercase: &str) -> bool {
    let (mut at, mut index) = (0, 0);
    while index < lowercase.len() {
        let (byte, len) = decoded_at(text, at);
        if byte.to_ascii_lowercase() != byte_at(lowercase, index) {
            return false;
        }
        (at, index) = (at + len, index + 1);
    }
    at == text.len()
}
