//! Writes a URI from its components (RFC 3986 5.3).
//!
//! The code here records the offset of each component while it writes, so the result comes with its
//! table and never has to be parsed again. `owned.rs` writes a whole URI into a `String`.
//! `append.rs` writes a base with a suffix added, and `suffix.rs` checks such a suffix.

pub(crate) mod append;
#[cfg(feature = "alloc")]
mod owned;
pub(crate) mod suffix;

#[cfg(feature = "alloc")]
pub(crate) use self::owned::{compose, compose_verbatim, compose_with};

/// Writes the *tail* of a URI, which is its path, its query and its fragment, and evaluates to the
/// table of the whole URI.
///
/// `$out` must already contain the scheme and the authority, and `$table` their offsets. `$tail` is
/// a tuple of the path, an optional query and an optional fragment, which may be of any one type.
/// For each component that is present, the macro writes the delimiter, runs `$write`, and records
/// the offset. `$write` must append text that is valid for that component:
///
/// ```text
/// // `out` holds `s:`
/// write_tail!(out, table, ("//a", Some("b"), None), |_, text| out.push_str(text))
/// // `out` holds `s:/.//a?b`
/// ```
///
/// The macro inserted the `/.` in that result. It is a *path guard*, without which the path `//a`
/// would be parsed as an authority.
///
/// This is a macro so that a `const fn` can use it. A `const fn` cannot call a closure, so `$write`
/// only has the syntax of one.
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
