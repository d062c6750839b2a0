//! Appends to the path and the query of a base. Unlike resolving, this keeps the last segment.

use super::write_tail;
use crate::text::chars::search::slice;
use crate::text::{Component, Cursor, Raw, Table};

/// A path, a query and a fragment.
type Tail<T> = (T, Option<T>, Option<T>);

/// How a path goes on from another, so that one slash stands between them. Format strings, constants,
/// links under a base and nested routes all join by this.
#[derive(Clone, Copy)]
pub(crate) enum Joint {
    Nothing,
    AddSlash,
    /// Each of the two has a slash.
    DropSlash,
}

impl Joint {
    /// `needs_root` says that something stands before the path `before`, from which a slash must
    /// divide it. Only the first byte of `after` counts.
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
        let replaces = addition.is_some() && matches!(component, Component::Fragment);
        let (kept, joint) =
            seam(base, component, if replaces || !text.is_empty() { addition } else { None });
        out.push_str(kept);
        out.push_str(joint);
        out.push_str(text);
    })
}
