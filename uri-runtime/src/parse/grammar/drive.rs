//! Recognizes a Windows drive in each form that it takes in URIs: `C:`, `c%3A` and the older `C|`
//! (RFC 8089 E.2).

use crate::text::percent::escape_at;

/// A drive letter and its colon, which together make up a whole path segment.
#[derive(Clone, Copy)]
pub(crate) struct Drive {
    pub(crate) letter: u8,
    /// The offset after the colon.
    pub(crate) end: usize,
    /// The letter or the colon is escaped, as in `c%3A`.
    pub(crate) is_escaped: bool,
    /// A `|` stands for the colon, as in the older `C|` (RFC 8089 E.2.2).
    pub(crate) has_bar: bool,
}

/// Returns the drive that starts at `start`. It must be followed by a `/`, a `\` or the end of the
/// text, so `C:/a` starts with a drive and `C:a` does not.
pub(crate) const fn drive_at(text: &[u8], start: usize) -> Option<Drive> {
    /// Returns the byte at `at`, decoded if it is an escape, and the offset after it.
    const fn read(text: &[u8], at: usize) -> (u8, usize) {
        match escape_at(text, at) {
            Some(byte) => (byte, at + 3),
            None if at < text.len() => (text[at], at + 1),
            None => (0, at),
        }
    }
    let (letter, colon_start) = read(text, start);
    let (colon, end) = read(text, colon_start);
    let is_whole = end >= text.len() || matches!(text[end], b'/' | b'\\');
    if letter.is_ascii_alphabetic() && matches!(colon, b':' | b'|') && is_whole {
        Some(Drive { letter, end, is_escaped: end > start + 2, has_bar: colon == b'|' })
    } else {
        None
    }
}

/// Whether there is a drive at `start` in the plain form `C:`, without an escape or a `|`.
pub(crate) const fn is_drive(text: &[u8], start: usize) -> bool {
    matches!(drive_at(text, start), Some(Drive { is_escaped: false, has_bar: false, .. }))
}
