//! Slicing and searching as `const fn`s, which `core` offers only at run time.

use crate::text::Set;

#[inline]
pub(crate) const fn slice(text: &str, start: usize, end: usize) -> &str {
    text.split_at(end).0.split_at(start).1
}

#[inline]
pub(crate) const fn slice_from(text: &str, start: usize) -> &str {
    text.split_at(start).1
}

/// Returns the byte at `at`, or NUL past the end. Callers can so look ahead without checking the
/// length.
#[inline]
pub(crate) const fn byte_at(text: &str, at: usize) -> u8 {
    let bytes = text.as_bytes();
    if at < bytes.len() { bytes[at] } else { 0 }
}

/// Returns the offset of the first byte from `at` on that is not in `set`, or the length of `text`
/// if there is none.
#[inline]
pub(crate) const fn skip(text: &str, mut at: usize, set: &Set) -> usize {
    // These calls stay outside the loop, since every call is slow during constant evaluation.
    let bytes = text.as_bytes();
    let len = text.len();
    while at < len && set.contains(bytes[at]) {
        at += 1;
    }
    at
}

/// Returns the offset of the first byte from `at` on that is in `set`, or the length of `text` if
/// there is none.
#[inline]
pub(crate) const fn until(text: &str, mut at: usize, set: &Set) -> usize {
    let bytes = text.as_bytes();
    let len = text.len();
    while at < len && !set.contains(bytes[at]) {
        at += 1;
    }
    at
}

/// Returns the offset of the first `byte` in `start..end`.
#[inline]
pub(crate) const fn find(text: &str, mut start: usize, end: usize, byte: u8) -> Option<usize> {
    let bytes = text.as_bytes();
    while start < end {
        if bytes[start] == byte {
            return Some(start);
        }
        start += 1;
    }
    None
}

/// Returns the offset of the last `byte` in `start..end`.
#[inline]
pub(crate) const fn rfind(text: &str, start: usize, mut end: usize, byte: u8) -> Option<usize> {
    let bytes = text.as_bytes();
    while start < end {
        end -= 1;
        if bytes[end] == byte {
            return Some(end);
        }
    }
    None
}

/// Whether `text` has `expected` at the offset `at`, ignoring ASCII case.
#[inline]
pub(crate) const fn has_at(text: &str, at: usize, expected: &str) -> bool {
    let mut index = 0;
    while index < expected.len() {
        if !byte_at(text, at + index).eq_ignore_ascii_case(&expected.as_bytes()[index]) {
            return false;
        }
        index += 1;
    }
    true
}

#[inline]
pub(crate) const fn eq_ignore_case(text: &str, expected: &str) -> bool {
    text.len() == expected.len() && has_at(text, 0, expected)
}

/// Returns the offset at which `piece` starts in `text`. It compares addresses, so `piece` must be
/// a slice of `text`.
pub(crate) fn offset_in(text: &str, piece: &str) -> usize {
    piece.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len())
}

/// Returns the range that `piece` covers in `text`, of which it must be a slice.
pub(crate) fn range_in(text: &str, piece: &str) -> core::ops::Range<usize> {
    let start = offset_in(text, piece);
    start..start + piece.len()
}
