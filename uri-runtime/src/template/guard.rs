//! Refuses an expansion in which a value has become structure.

use super::syntax::SIMPLE;
use crate::ops::path::dot_segment::{Dots, LONGEST, last_dot_segment};
use crate::text::chars::search::skip;
use crate::text::error::{Error, ErrorKind};
use crate::text::host::dns::LABEL;
use crate::text::layout::component::Component;
use crate::text::layout::table::Raw;
use crate::text::scheme::Dialect;

/// Where an item of a value stands in the result, with the operator or separator before it.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub(super) operator: u8,
    pub(super) start: usize,
    pub(super) end: usize,
    /// Else it is empty, and stands for an undefined variable.
    pub(super) is_defined: bool,
}

/// Most results have no value in their authority and no dot segment.
pub(super) fn is_needed(result: &Raw<'_>, first_value: usize) -> bool {
    (result.table.has_authority() && first_value <= result.table.path_start as usize)
        || last_dot_segment(result.path(), Dots::Decoded).is_some()
}

pub(super) fn check(result: &Raw<'_>, placements: &[Placement]) -> Result<(), Error> {
    if result.table.has_authority() {
        check_authority(result, placements)?;
    }
    if placements.iter().any(|placed| makes_dots(result, placed)) {
        return Err(Error::new(ErrorKind::DotSegment).within(Component::Path));
    }
    Ok(())
}

fn makes_dots(result: &Raw<'_>, placed: &Placement) -> bool {
    let (path, path_start) = (result.path().as_bytes(), result.table.path_start as usize);
    let start = match placed.operator {
        b'/' if placed.is_defined => placed.start + 1,
        b'.' if placed.is_defined => placed.start,
        SIMPLE => placed.start,
        _ => return false,
    };
    let Some(before) = start.checked_sub(path_start).and_then(|at| path.get(..at)) else {
        return false;
    };
    let near = before.iter().rev().take(LONGEST + 1).take_while(|&&byte| byte != b'/').count();
    placed.end <= path_start + path.len()
        && Dots::Decoded.segment_at(path, before.len() - near).is_some()
}

fn check_authority(result: &Raw<'_>, placements: &[Placement]) -> Result<(), Error> {
    let table = &result.table;
    let (slashes, end) = (table.scheme_end as usize, table.path_start as usize);
    let (host_start, host_end) = (table.host_start as usize, table.host_end as usize);
    let placements = &placements[..placements.partition_point(|placed| placed.start <= end)];
    let refuse = |kind| Err(Error::new(kind).within(Component::Host));

    // In `/{a}/{b}` and `{/a,b}`, an empty `a` would make `b` the host.
    let joins_slashes = |placed: &Placement| {
        placed.start == slashes + 1
            || (placed.start == slashes && placed.operator == b'/' && placed.is_defined)
    };
    if placements.iter().any(joins_slashes) {
        return Err(Error::new(ErrorKind::EmptySegment).within(Component::Path));
    }
    let in_authority =
        || placements.iter().filter(|placed| placed.start > slashes && placed.end <= end);
    if host_start == host_end
        && result.facts().dialect != Dialect::File
        && in_authority().any(|placed| placed.start == host_start)
    {
        return refuse(ErrorKind::MissingComponent);
    }
    // In `//example.com{/a}{b}`, an undefined `a` would leave `b` in the host.
    let mut past_host = in_authority().skip_while(|placed| !matches!(placed.operator, b'/' | b'?'));
    if past_host.any(|placed| placed.start < placed.end) {
        return refuse(ErrorKind::HostChanged);
    }

    // A value that ends a host which the template has begun is one label, and a label of its own.
    let host = &result.text[host_start..host_end];
    let mut own_end = host_start + host.strip_suffix('.').unwrap_or(host).len();
    let (mut are_labels, mut is_glued) = (true, false);
    for placed in
        in_authority().rev().filter(|placed| placed.start < placed.end && placed.start < host_end)
    {
        if placed.end < own_end || placed.start < host_start {
            break;
        }
        let value = &result.text[placed.start + usize::from(placed.operator == b'.')..placed.end];
        are_labels &= skip(value, 0, &LABEL) == value.len();
        (own_end, is_glued) = (placed.start, placed.operator != b'.');
    }
    let own = &result.text[host_start..own_end];
    if !own.is_empty() && (!are_labels || (is_glued && own.contains('.') && !own.ends_with('.'))) {
        return refuse(ErrorKind::HostChanged);
    }
    Ok(())
}
