//! Appends a suffix to a base URI, as `uri!(BASE, "suffix")` does.
//!
//! The suffix's path is added to the base's path, and its query to the base's query. Its fragment
//! replaces that of the base. Unlike resolving, this keeps the last segment of the base:
//!
//! ```text
//! https://example.com/v1?key=k                    the base
//! users?page=2                                    the suffix
//! https://example.com/v1/users?key=k&page=2       the result
//! ```

use super::write_tail;
use crate::text::chars::search::slice;
use crate::text::{Component, Cursor, Raw, Table};

/// A path, a query and a fragment.
type Tail<T> = (T, Option<T>, Option<T>);

/// What to do when joining two paths, so that there is exactly one slash between them.
///
/// Format strings, constants, links under a base and nested routes all use this, so that they join
/// paths in the same way.
#[derive(Clone, Copy)]
pub(crate) enum Joint {
    /// Concatenate the two as they are, as for `/a/` and `b`, or `/a` and `/b`.
    Nothing,
    /// Put a slash between them, as for `/a` and `b`.
    AddSlash,
    /// Drop one of two slashes, as for `/a/` and `/b`.
    DropSlash,
}

impl Joint {
    /// Decides how to join `after` to the path `before`. Only the first byte of `after` matters.
    ///
    /// An empty `before` normally needs no slash after it. Pass `needs_root` if the path follows a
    /// host, where it must start with a slash.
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

/// Prepares to append to the path, the query or the fragment of `base`. Returns the part of the
/// base's component to keep, and the separator to write after it.
///
/// `start` is the beginning of the text to append, or `None` if there is nothing to append.
///
/// | Component | In the base | `start` | Result |
/// |---|---|---|---|
/// | Path | `/v1` | `users` | `("/v1", "/")` |
/// | Path | `/v1/` | `/users` | `("/v1", "")` |
/// | Query | `a=1` | `b=2` | `("a=1", "&")` |
/// | Fragment | `old` | `new` | `("", "")` |
#[inline]
pub(crate) const fn kept_and_separator<'a>(
    base: &Raw<'a>,
    component: Component,
    start: Option<&str>,
) -> (&'a str, &'static str) {
    let own = base.get_or_empty(component);
    let Some(start) = start else { return (own, "") };
    match (component, own.as_bytes()) {
        (Component::Path, [.., b':']) if has_colon_separated_path(base) => (own, ""),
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

/// Returns `true` if colons, and not slashes, separate the parts of the path, as in
/// `urn:example:grant-type:`.
///
/// Text that is appended after such a colon is the next part, so it gets no slash before it.
/// `file:C:` is an exception, because its colon ends a drive, and a slash must follow that.
const fn has_colon_separated_path(base: &Raw<'_>) -> bool {
    base.has_opaque_part() && !base.is_file()
}

/// Combines `base` and a suffix into the tail that `write_tail!` should write.
///
/// For the query and the fragment, the outer `Option` says whether the result has that component,
/// from either source. The inner one is what the suffix adds to it, if anything.
const fn additions<T: Copy>(base: &Raw<'_>, (path, query, fragment): Tail<T>) -> Tail<Option<T>> {
    let has_query = query.is_some() || base.table.path_end < base.table.query_end;
    let has_fragment = fragment.is_some() || (base.table.query_end as usize) < base.text.len();
    (
        Some(path),
        if has_query { Some(query) } else { None },
        if has_fragment { Some(fragment) } else { None },
    )
}

/// Writes `base` with `suffix` appended, and returns the table of the result. The suffix must be
/// valid, encoded text.
pub(crate) const fn append(base: &Raw<'_>, suffix: Tail<&str>, out: &mut Cursor<'_>) -> Table {
    out.push_str(base.head());
    write_tail!(out, base.table, additions(base, suffix), |component, addition| {
        let text = if let Some(text) = addition { text } else { "" };
        // An empty addition changes nothing, except that an empty fragment replaces the old one.
        let has_effect = !text.is_empty() || matches!(component, Component::Fragment);
        let (kept, joint) =
            kept_and_separator(base, component, if has_effect { addition } else { None });
        out.push_str(kept);
        out.push_str(joint);
        out.push_str(text);
    })
}
