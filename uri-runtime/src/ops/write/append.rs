//! Appends to the path and the query of a base. Unlike resolving, this keeps the last segment.

use super::write_tail;
use crate::text::chars::search::slice;
use crate::text::{Component, Cursor, Raw, Table};

/// A path, a query and a fragment.
type Tail<T> = (T, Option<T>, Option<T>);

/// How a path goes on from another, so that one slash stands between them. Format strings,
/// constants, links under a base and nested routes all join by this.
#[derive(Clone, Copy)]
pub(crate) enum Joint {
    Nothing,
    AddSlash,
    /// Each of the two has a slash.
    DropSlash,
}

impl Joint {
    /// How `after` is joined to the path `before`. Only the first byte of `after` counts. With
    /// `needs_root`, even an empty `before` is followed by a slash, as it must be after a host.
    #[inline]
    pub(crate) const fn between(before: &str, needs_root: bool, after: &str) -> Joint {
        match (before.as_bytes(), after.as_bytes()) {
            ([.., b'/'], [b'/', ..]) => Joint::DropSlash,
            ([.., b'/'], _) | (_, [b'/', ..]) => Joint::Nothing,
            ([], _) if !needs_root => Joint::Nothing,
            _ => Joint::AddSlash,
        }
    }
}

/// What stays of a component of `base`, and what joins it to an addition that starts like `start`.
/// `None` stands for no addition.
#[inline]
pub(crate) const fn seam<'a>(
    base: &Raw<'a>,
    component: Component,
    start: Option<&str>,
) -> (&'a str, &'static str) {
    let own = base.get_or_empty(component);
    let Some(start) = start else { return (own, "") };
    match (component, own.as_bytes()) {
        (Component::Path, [.., b':']) if is_prefix_of_name(base) => (own, ""),
        (Component::Path, _) => match Joint::between(own, base.table.has_authority(), start) {
            Joint::Nothing => (own, ""),
            Joint::AddSlash => (own, "/"),
            Joint::DropSlash => (slice(own, 0, own.len() - 1), ""),
        },
        (Component::Fragment, _) => ("", ""),
        (_, [] | [.., b'&']) => (own, ""),
        _ => (own, "&"),
    }
}

/// Whether the parts of the path are divided by colons, as in `urn:example:grant-type:`. What is
/// appended to that is the next part, and gets no slash before it. The colon of `file:C:` ends a
/// drive, which does need the slash.
const fn is_prefix_of_name(base: &Raw<'_>) -> bool {
    base.has_opaque_part() && !base.is_file()
}

/// Which components the result has, each with its addition if it gets one.
const fn additions<T: Copy>(base: &Raw<'_>, (path, query, fragment): Tail<T>) -> Tail<Option<T>> {
    let has_query = query.is_some() || base.table.path_end < base.table.query_end;
    let has_fragment = fragment.is_some() || (base.table.query_end as usize) < base.text.len();
    (
        Some(path),
        if has_query { Some(query) } else { None },
        if has_fragment { Some(fragment) } else { None },
    )
}

/// Writes `base` with valid, encoded text appended.
pub(crate) const fn append(base: &Raw<'_>, suffix: Tail<&str>, out: &mut Cursor<'_>) -> Table {
    out.push_str(base.head());
    write_tail!(out, base.table, additions(base, suffix), |component, addition| {
        let text = if let Some(text) = addition { text } else { "" };
        // An empty addition changes nothing, except that an empty fragment replaces the old one.
        let counts = !text.is_empty() || matches!(component, Component::Fragment);
        let (kept, joint) = seam(base, component, if counts { addition } else { None });
        out.push_str(kept);
        out.push_str(joint);
        out.push_str(text);
    })
}
