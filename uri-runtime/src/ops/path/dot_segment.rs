//! Finds the segments `.` and `..`, and says what they mean (RFC 3986 3.3).

use crate::text::chars::set::Set;
use crate::text::vector::each_after;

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

    /// How many levels `segment` leads down: 1 for a name, 0 for `.` and -1 for `..`. Whatever follows a
    /// path, forward or backward, counts by this.
    #[inline]
    pub(crate) const fn descent(self, segment: &str) -> isize {
        1 - self.count(segment.as_bytes()) as isize
    }

    /// The end of the segment of `path` that starts at `start`, if it is a dot segment.
    pub(crate) fn segment_at(self, path: &[u8], start: usize) -> Option<usize> {
        let near = &path[start..path.len().min(start + LONGEST + 1)];
        let len = near.iter().position(|&byte| byte == b'/').unwrap_or(near.len());
        (self.count(&near[..len]) > 0).then_some(start + len)
    }
}

/// The length of the longest dot segment.
pub(crate) const LONGEST: usize = "%2E%2E".len();

pub(crate) const SLASH: Set = Set::EMPTY.with("/");
pub(crate) const DOT: Set = Set::EMPTY.with(".");

/// From the masks of up to 64 bytes of a path: the first dots of its literal dot segments. The
/// first byte starts a segment, and `live` selects the bytes of the path.
#[inline(always)]
pub(crate) const fn dot_segments(slashes: u64, dots: u64, live: u64) -> u64 {
    let ends = slashes | !live;
    // Shifting brings in zeros at the top, which must count as the end too.
    let (ends_after_one, ends_after_two) = (!(!ends >> 1), !(!ends >> 2));
    dots & live & (slashes << 1 | 1) & (ends_after_one | dots >> 1 & ends_after_two)
}

/// Where the last dot segment of `path` ends, if it has one.
#[inline]
pub(crate) fn last_dot_segment(path: &str, dots: Dots) -> Option<usize> {
    let (path, mut found) = (path.as_bytes(), None);
    each_after(path, const { &[SLASH, DOT.with("%")] }, |at| {
        found = dots.segment_at(path, at).or(found)
    });
    found
}

/// Whether `path` has no literal dot segment.
#[cfg(alloc)]
pub(crate) fn is_free_of_dots(path: &str) -> bool {
    last_dot_segment(path, Dots::Literal).is_none()
}
