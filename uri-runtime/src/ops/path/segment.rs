//! What a value may make of the segments of a path.

use super::dot_segment::Dots;
use crate::text::chars::set::Set;
use crate::text::error::{Error, ErrorKind};
use crate::text::layout::component::Component;

/// Several segments: only `/` is structure.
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
    check_segment(segments.next().unwrap_or_default())?;
    segments.filter(|segment| !segment.is_empty()).try_for_each(check_segment)
}
