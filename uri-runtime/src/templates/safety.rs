//! Keeps the result of an expansion valid, and rejects it if a value has changed its structure.
//!
//! Escaping alone is not enough for that. A dot is never escaped, so the value `..` turns
//! `/files/{name}` into `/files/..`, which means the parent folder. And a value in
//! `https://example.com{x}` can lead to another host. Dot segments are checked here, and the host
//! by `ops/host/guard.rs`.

use alloc::string::String;
use core::ops::Range;

use crate::ops::host::guard::{self, Placed};
use crate::ops::path::dot_segment::{Dots, LONGEST, last_dot_segment};
use crate::ops::write::compose_with;
use crate::parse::grammar::alphabet;
use crate::text::chars::search::range_in;
use crate::text::percent::push_keeping_escapes;
use crate::text::{Component, Error, ErrorKind, Parts, Raw};

/// Escapes the delimiters that RFC 6570 lets through but that a URI does not allow. Those are a
/// bracket outside the host, and a second `#`.
pub(super) fn escape_stray_delimiters(text: &str) -> String {
    let write = |out: &mut String, component, piece| match component {
        Component::Scheme | Component::Host | Component::Port => out.push_str(piece),
        _ => push_keeping_escapes(out, piece, &alphabet(component).with("@"), false),
    };
    compose_with(text.len(), Parts::split(text).components(), write).0
}

/// Returns true if `result` needs a [`check`]. Most results do not, since they have no dot segment
/// and no value at or before the start of the path. `first_value` is the offset of the first value.
pub(super) fn needs_check(result: &Raw<'_>, first_value: usize) -> bool {
    first_value <= result.table.path_start as usize
        || last_dot_segment(result.path(), Dots::Decoded).is_some()
}

/// Rejects `result` if one of `values` has changed its host or is part of a dot segment.
pub(super) fn check(result: &str, values: &[Placed]) -> Result<(), Error> {
    guard::check(result, values)?;
    check_dots(result, values.iter())
}

/// Rejects `result` if one of `values` is part of a `.` or `..` segment. A dot segment that is all
/// literal text is the author's own, and is accepted.
pub(super) fn check_dots<'a>(
    result: &str,
    mut values: impl Iterator<Item = &'a Placed>,
) -> Result<(), Error> {
    let path = range_in(result, Parts::split(result).path);
    values.try_for_each(|value| check_segment_of(value, result, path.clone()))
}

/// Rejects `value` if it is part of a dot segment. `path` is the range of the path in `text`.
pub(crate) fn check_segment_of(
    value: &Placed,
    text: &str,
    path: Range<usize>,
) -> Result<(), Error> {
    // Find an offset inside the value's segment. There is nothing to check for `{+x}`, which may
    // write dot segments, or for an absent `{/x}` or `{.x}`, which writes nothing. A value that
    // follows a delimiter such as `;` is safe too: `{;x}` puts a `;` into the segment, which then
    // cannot be `.` or `..`.
    let start = match value.lead {
        _ if value.is_reserved => return Ok(()),
        None => value.range.start,
        Some(b'.' | b',') if !value.range.is_empty() => value.range.start,
        Some(b'/') if !value.range.is_empty() => value.range.start + 1,
        Some(_) => return Ok(()),
    };
    if start < path.start || path.end < value.range.end {
        return Ok(());
    }
    // Look back for the start of the segment, but no further than the longest dot segment. That
    // keeps the time for each value constant.
    let before = text.as_bytes()[path.start..start].iter().rev().take(LONGEST + 1);
    let segment_start = start - before.take_while(|&&byte| byte != b'/').count();
    match Dots::Decoded.segment_at(&text.as_bytes()[..path.end], segment_start) {
        Some(_) => Err(Error::new(ErrorKind::DotSegment).within(Component::Path)),
        None => Ok(()),
    }
}
