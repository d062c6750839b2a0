//! Writes a URI from its components, and its table on the way (RFC 3986 5.3).

pub(crate) mod append;
#[cfg(feature = "alloc")]
mod owned;
pub(crate) mod suffix;

#[cfg(feature = "alloc")]
pub(crate) use self::owned::{compose, compose_verbatim, compose_with};

/// Writes the tail of a URI, which is its path, its query and its fragment, and gives the whole
/// table.
///
/// `$out` holds the head already, and `$table` its offsets. `$tail` is the path, an optional query
/// and an optional fragment, of any one type. For each that is present, this writes the delimiter,
/// runs `$write`, and notes the offset. `$write` must append text that is valid for its component:
///
/// ```text
/// // `out` holds `s:`
/// write_tail!(out, table, ("//a", Some("b"), None), |_, text| out.push_str(text))
/// // `out` holds `s:/.//a?b`
/// ```
///
/// The `/.` there is a guard, without which the path would be read as an authority.
///
/// This is a macro, and `$write` only looks like a closure, so that a `const fn` can use it. A
/// `const fn` cannot call a closure.
macro_rules! write_tail {
    ($out:ident, $table:expr, $tail:expr, |$component:pat_param, $value:pat_param| $write:expr) => {{
        use $crate::text::layout::component::Component;
        let mut table: $crate::text::layout::table::Table = $table;
        let (path, query, fragment) = $tail;
        let start = $out.len();
        {
            let $component = Component::Path;
            let $value = path;
            $write;
        }
        if !table.has_authority()
            && let Some((_, path)) = $out.as_bytes().split_at_checked(start)
        {
            $out.insert_str(start, table.context().guard(path));
        }
        table.path_start = start as u32;
        table.path_end = $out.len() as u32;
        if let Some(query) = query {
            $out.push_str("?");
            let $component = Component::Query;
            let $value = query;
            $write;
        }
        table.query_end = $out.len() as u32;
        if let Some(fragment) = fragment {
            $out.push_str("#");
            let $component = Component::Fragment;
            let $value = fragment;
            $write;
        }
        table
    }};
}
pub(crate) use write_tail;
