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

/// The byte at `at`, or NUL past the end.
#[inline]
pub(crate) const fn byte_at(text: &str, at: usize) -> u8 {
    let bytes = text.as_bytes();
    if at < bytes.len() { bytes[at] } else { 0 }
}

/// The first offset from `at` whose byte is not in `set`, or the length.
#[inline]
pub(crate) const fn skip(text: &str, mut at: usize, set: &Set) -> usize {
    // Outside the loop, since every call is slow when the compiler runs this.
    let bytes = text.as_bytes();
    let len = text.len();
    while at < len && set.contains(bytes[at]) {
        at += 1;
    }
    at
}

/// The first offset from `at` whose byte is in `set`, or the length.
#[inline]
pub(crate) const fn until(text: &str, mut at: usize, set: &Set) -> usize {
    let bytes = text.as_bytes();
    let len = text.len();
    while at < len && !set.contains(bytes[at]) {
        at += 1;
    }
    at
}

/// The first `byte` in `start..end`.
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

/// The last `byte` in `start..end`.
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

/// Whether `expected` stands at `at`, in any ASCII case.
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

/// Where `piece`, a slice of `text`, starts in it.
pub(crate) fn offset_in(text: &str, piece: &str) -> usize {
    piece.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len())
}

/// The bytes that `piece`, a slice of `text`, covers in it.
pub(crate) fn range_in(text: &str, piece: &str) -> core::ops::Range<usize> {
    let start = offset_in(text, piece);
    start..start + piece.len()
}
