//! Recognizes the *dot segments* `.` and `..` in a path (RFC 3986 3.3).
//!
//! Code that removes dot segments uses this module to find them. Code that puts a value into a path
//! uses it to reject them, because a value of `..` would turn `/users/{id}/posts` into a link to
//! `/posts`.

use crate::text::chars::bulk;
use crate::text::chars::search::slice;
use crate::text::chars::set::{AUTHORITY_END, DOT, SLASH};
use crate::text::vector::each_after;
use crate::text::{Component, Error, ErrorKind, Set};

/// Says whether an escaped dot counts as a dot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dots {
    /// Only `.` and `..` are dot segments. Resolving uses this.
    Literal,
    /// `%2E` also counts as a dot, so `.%2e` is the same as `..`. Normalizing uses this.
    Decoded,
}

impl Dots {
    /// Returns 1 if `segment` is `.`, 2 if it is `..`, and 0 for any other segment.
    #[inline]
    pub(crate) const fn count(self, mut segment: &[u8]) -> usize {
        let mut count = 0;
        while count < 2 {
            segment = match (segment, self) {
                ([b'.', rest @ ..], _) | ([b'%', b'2', b'E' | b'e', rest @ ..], Dots::Decoded) => {
                    rest
                }
                _ => return 0,
            };
            count += 1;
            if segment.is_empty() {
                return count;
            }
        }
        0
    }

    /// Returns how `segment` changes the depth of a path: 1 for a name, 0 for `.` and -1 for `..`.
    ///
    /// All code that walks a path, in either direction, uses this, so that it agrees on what `..`
    /// means.
    #[inline]
    pub(crate) const fn descent(self, segment: &str) -> isize {
        1 - self.count(segment.as_bytes()) as isize
    }

    /// If a dot segment starts at offset `start` of `path`, returns the offset at which it ends.
    pub(crate) fn segment_at(self, path: &[u8], start: usize) -> Option<usize> {
        // Look only one byte further than the longest dot segment, so that this takes constant
        // time.
        let near = &path[start..path.len().min(start + LONGEST + 1)];
        let len = near.iter().position(|&byte| byte == b'/').unwrap_or(near.len());
        (self.count(&near[..len]) > 0).then_some(start + len)
    }
}

/// The length of the longest dot segment.
pub(crate) const LONGEST: usize = "%2E%2E".len();

/// Returns the offset at which the last dot segment of `path` ends, or `None` if there is none.
#[inline]
pub(crate) fn last_dot_segment(path: &str, dots: Dots) -> Option<usize> {
    let path = path.as_bytes();
    let mut found = None;
    each_after(path, const { &[SLASH, DOT.with("%")] }, |at| {
        if let Some(end) = dots.segment_at(path, at) {
            found = Some(end);
        }
    });
    found
}

/// Returns the offset at which the first dot segment starts, counting escaped dots too. The path is
/// the part of `text` from `start` up to a `?`, a `#` or the end.
///
/// This exists beside [`last_dot_segment`] because a `const fn` cannot use the vector code.
pub(crate) const fn first_dot_segment(text: &str, mut start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let len = text.len();
    loop {
        let end = bulk::skip(bytes, start, const { &bulk::others(AUTHORITY_END) });
        // Function calls are slow in const evaluation, so rule out most segments without one.
        let may_be_dots = start < end
            && end - start <= LONGEST
            && matches!(bytes[end - 1], b'.' | b'E' | b'e')
            && matches!(bytes[start], b'.' | b'%');
        if may_be_dots && Dots::Decoded.count(slice(text, start, end).as_bytes()) > 0 {
            return Some(start);
        }
        if end == len || bytes[end] != b'/' {
            return None;
        }
        start = end + 1;
    }
}

/// Returns `true` if `path` has no `.` or `..` segment. Escaped dots do not count.
pub(crate) fn is_free_of_dots(path: &str) -> bool {
    last_dot_segment(path, Dots::Literal).is_none()
}

/// The characters that stay unescaped when we encode several segments at once. They are those of a
/// single segment, plus the `/` between segments.
pub(crate) const SEGMENTS: Set = Set::SEGMENT.with("/");

/// Rejects an encoded segment if it is empty or a dot segment.
#[inline]
pub(crate) fn check_segment(segment: &[u8]) -> Result<(), Error> {
    let kind = match Dots::Decoded.count(segment) {
        0 if segment.is_empty() => ErrorKind::EmptySegment,
        0 => return Ok(()),
        _ => ErrorKind::DotSegment,
    };
    Err(Error::new(kind).within(Component::Path))
}

/// Checks several encoded segments that are separated by `/`. None may be a dot segment, and the
/// first may not be empty. So `a//b/` passes, but `/a` and `a/..` do not.
pub(crate) fn check_segments(text: &[u8]) -> Result<(), Error> {
    let mut segments = text.split(|&byte| byte == b'/');
    if text.starts_with(b"/") {
        return Err(Error::new(ErrorKind::EmptySegment).within(Component::Path).found('/'));
    }
    check_segment(segments.next().unwrap_or_default())?;
    segments.filter(|segment| !segment.is_empty()).try_for_each(check_segment)
}
