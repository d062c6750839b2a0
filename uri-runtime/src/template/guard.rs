//! Refuses an expansion in which a value has become structure.

use super::syntax::SIMPLE;
use crate::ops::path::dots::{Dots, LONGEST, last_dot_segment};
use crate::text::component::Component;
use crate::text::dns::LABEL;
use crate::text::error::{Error, ErrorKind};
use crate::text::scheme::Dialect;
use crate::text::search::skip;
use crate::text::table::Raw;

/// Where an item of a value stands in the result, with the operator or separator before it.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) operator: u8,
    pub(super) start: usize,
    pub(super) end: usize,
    /// Else it is empty, and stands for an undefined variable.
    pub(super) is_defined: bool,
}

/// Most results have no value in their authority and no dot segment.
#[inline]
pub(super) fn is_needed(result: &Raw<'_>, first_value: usize) -> bool {
    (result.table.has_authority() && first_value <= result.table.path_start as usize)
        || last_dot_segment(result.path(), Dots::Decoded).is_some()
}

pub(super) fn check(result: &Raw<'_>, spans: &[Span]) -> Result<(), Error> {
    if result.table.has_authority() {
        check_authority(result, spans)?;
    }
    if spans.iter().any(|span| makes_dots(result, span)) {
        return Err(Error::new(ErrorKind::DotSegment).within(Component::Path));
    }
    Ok(())
}

fn makes_dots(result: &Raw<'_>, span: &Span) -> bool {
    let (path, path_start) = (result.path().as_bytes(), result.table.path_start as usize);
    let start = match span.operator {
        b'/' if span.is_defined => span.start + 1,
        b'.' if span.is_defined => span.start,
        SIMPLE => span.start,
        _ => return false,
    };
    let Some(before) = start.checked_sub(path_start).and_then(|at| path.get(..at)) else {
        return false;
    };
    let near = before.iter().rev().take(LONGEST + 1).take_while(|&&byte| byte != b'/').count();
    span.end <= path_start + path.len()
        && Dots::Decoded.segment_at(path, before.len() - near).is_some()
}

fn check_authority(result: &Raw<'_>, spans: &[Span]) -> Result<(), Error> {
    let table = &result.table;
    let (slashes, end) = (table.scheme_end as usize, table.path_start as usize);
    let (host_start, host_end) = (table.host_start as usize, table.host_end as usize);
    let spans = &spans[..spans.partition_point(|span| span.start <= end)];
    let refuse = |kind| Err(Error::new(kind).within(Component::Host));

    // In `/{a}/{b}` and `{/a,b}`, an empty `a` would make `b` the host.
    let joins_slashes = |span: &Span| {
        span.start == slashes + 1
            || (span.start == slashes && span.operator == b'/' && span.is_defined)
    };
    if spans.iter().any(joins_slashes) {
        return Err(Error::new(ErrorKind::EmptySegment).within(Component::Path));
    }
    let in_authority = || spans.iter().filter(|span| span.start > slashes && span.end <= end);
    if host_start == host_end
        && result.facts().dialect != Dialect::File
        && in_authority().any(|span| span.start == host_start)
    {
        return refuse(ErrorKind::MissingComponent);
    }
    // In `//example.com{/a}{b}`, an undefined `a` would leave `b` in the host.
    let mut past_host = in_authority().skip_while(|span| !matches!(span.operator, b'/' | b'?'));
    if past_host.any(|span| span.start < span.end) {
        return refuse(ErrorKind::HostChanged);
    }

    // A value that ends a host which the template has begun is one label, and a label of its own.
    let host = &result.text[host_start..host_end];
    let mut own_end = host_start + host.strip_suffix('.').unwrap_or(host).len();
    let (mut are_labels, mut is_glued) = (true, false);
    for span in in_authority().rev().filter(|span| span.start < span.end && span.start < host_end) {
        if span.end < own_end || span.start < host_start {
            break;
        }
        let value = &result.text[span.start + usize::from(span.operator == b'.')..span.end];
        are_labels &= skip(value, 0, &LABEL) == value.len();
        (own_end, is_glued) = (span.start, span.operator != b'.');
    }
    let own = &result.text[host_start..own_end];
    if !own.is_empty() && (!are_labels || (is_glued && own.contains('.') && !own.ends_with('.'))) {
        return refuse(ErrorKind::HostChanged);
    }
    Ok(())
}
