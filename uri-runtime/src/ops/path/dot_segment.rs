//! Finds the segments `.` and `..`, says what they mean, and keeps values from making them (RFC
//! 3986 3.3).

use crate::text::chars::bulk;
use crate::text::chars::search::slice;
use crate::text::chars::set::{AUTHORITY_END, DOT, SLASH};
use crate::text::vector::each_after;
use crate::text::{Component, Error, ErrorKind, Set};

/// Which segments are dots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dots {
    /// `.` and `..`, as in resolving.
    Literal,
    /// Also `%2E` for a dot, as in normalizing.
    Decoded,
}

impl Dots {
    /// 1 for `.`, 2 for `..`, else 0.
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

    /// How many levels `segment` leads down: 1 for a name, 0 for `.` and -1 for `..`. Whatever
    /// follows a path, forward or backward, counts by this.
    #[inline]
    pub(crate) const fn descent(self, segment: &str) -> isize {
        1 - self.count(segment.as_bytes()) as isize
    }

    /// The end of the segment of `path` that starts at `start`, if it is a dot segment.
    pub(crate) fn segment_at(self, path: &[u8], start: usize) -> Option<usize> {
        // No more of the segment is read than a dot segment could have, so that the time is
        // constant.
        let near = &path[start..path.len().min(start + LONGEST + 1)];
        let len = near.iter().position(|&byte| byte == b'/').unwrap_or(near.len());
        (self.count(&near[..len]) > 0).then_some(start + len)
    }
}

/// The length of the longest dot segment.
pub(crate) const LONGEST: usize = "%2E%2E".len();

/// Where the last dot segment of `path` ends, if it has one.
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

/// Where the first dot segment starts, in the path that goes from `start` to a `?`, a `#` or the
/// end of `text`. Escaped dots count. This is for the compiler, which cannot run vector code.
pub(crate) const fn first_dot_segment(text: &str, mut start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let len = text.len();
    loop {
        let end = bulk::skip(bytes, start, const { &bulk::others(AUTHORITY_END) });
        // Few segments get as far as the calls, which are slow in the compiler.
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

/// Whether `path` has no literal dot segment.
pub(crate) fn is_free_of_dots(path: &str) -> bool {
    last_dot_segment(path, Dots::Literal).is_none()
}

/// What stays unescaped in a text of several segments, where only `/` is structure.
pub(crate) const SEGMENTS: Set = Set::SEGMENT.with("/");

/// Refuses one encoded segment that is empty or a dot segment.
#[inline]
pub(crate) fn check_segment(segment: &[u8]) -> Result<(), Error> {
    let kind = match Dots::Decoded.count(segment) {
        0 if segment.is_empty() => ErrorKind::EmptySegment,
        0 => return Ok(()),
        _ => ErrorKind::DotSegment,
    };
    Err(Error::new(kind).within(Component::Path))
}

/// Like [`check_segment`] for each of several, of which all but the first may be empty.
pub(crate) fn check_segments(text: &[u8]) -> Result<(), Error> {
    let mut segments = text.split(|&byte| byte == b'/');
    if text.starts_with(b"/") {
        return Err(Error::new(ErrorKind::EmptySegment).within(Component::Path).found('/'));
    }
    check_segment(segments.next().unwrap_or_default())?;
    segments.filter(|segment| !segment.is_empty()).try_for_each(check_segment)
}
