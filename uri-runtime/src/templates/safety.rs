//! Keeps an expansion valid, and refuses one in which a value has become structure.

use alloc::string::String;
use core::ops::Range;

use crate::ops::host::guard::{self, Placed};
use crate::ops::path::dot_segment::{Dots, LONGEST, last_dot_segment};
use crate::ops::write::compose_with;
use crate::parse::grammar::alphabet;
use crate::text::chars::search::range_in;
use crate::text::percent::push_keeping_escapes;
use crate::text::{Component, Error, ErrorKind, Parts, Raw};

/// `text` with the delimiters escaped that RFC 6570 lets through and a URI has no place for: a
/// bracket outside the host, and a second `#`.
pub(super) fn escape_strays(text: &str) -> String {
    let write = |out: &mut String, component, piece| match component {
        Component::Scheme | Component::Host | Component::Port => out.push_str(piece),
        _ => push_keeping_escapes(out, piece, &alphabet(component).with("@"), false),
    };
    compose_with(text.len(), Parts::split(text).components(), write).0
}

/// Most results have no value before their path and no dot segment, and need no [`check`].
pub(super) fn needs_check(result: &Raw<'_>, first_value: usize) -> bool {
    first_value <= result.table.path_start as usize
        || last_dot_segment(result.path(), Dots::Decoded).is_some()
}

pub(super) fn check(result: &str, values: &[Placed]) -> Result<(), Error> {
    guard::check(result, values)?;
    check_dots(result, values.iter())
}

/// Refuses a dot segment that one of `values` stands in.
pub(super) fn check_dots<'a>(
    result: &str,
    mut values: impl Iterator<Item = &'a Placed>,
) -> Result<(), Error> {
    let path = range_in(result, Parts::split(result).path);
    values.try_for_each(|value| check_segment_of(value, result, path.clone()))
}

/// Refuses `value` if it stands in a dot segment of `path`, which is a range of `text`.
pub(crate) fn check_segment_of(
    value: &Placed,
    text: &str,
    path: Range<usize>,
) -> Result<(), Error> {
    // An absent value with a lead writes nothing, and any other lead cannot be part of a dot
    // segment.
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
    // No more of the segment is read than a dot segment could have, so that the time is constant.
    let before = text.as_bytes()[path.start..start].iter().rev().take(LONGEST + 1);
    let segment_start = start - before.take_while(|&&byte| byte != b'/').count();
    match Dots::Decoded.segment_at(&text.as_bytes()[..path.end], segment_start) {
        Some(_) => Err(Error::new(ErrorKind::DotSegment).within(Component::Path)),
        None => Ok(()),
    }
}
