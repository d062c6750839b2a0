//! Resolves a reference against a base (RFC 3986 5.2), which is what happens when you follow a
//! link.
//!
//! The result is called the *target*. It takes its leading components from the base and the others
//! from the reference. Against the base `https://example.com/a/b?q`:
//!
//! ```text
//! reference        target
//! #f               https://example.com/a/b?q#f
//! ?r               https://example.com/a/b?r
//! ../c             https://example.com/c
//! //example.org    https://example.org
//! ```
//!
//! This file has the RFC's algorithm, [`transform`], and the entry point that needs no allocator.
//! `splice.rs` is a shortcut for the most common references, `owned.rs` has the entry points that
//! allocate, and `relativize.rs` is the inverse operation.

#[cfg(feature = "alloc")]
pub(crate) mod owned;
#[cfg(feature = "alloc")]
mod relativize;
mod splice;

use crate::ops::path::dot_segment::Dots;
use crate::ops::path::reduce::Reduced;
use crate::ops::write::write_tail;
use crate::text::chars::search::{byte_at, rfind, slice};
use crate::text::vector::merge::const_cut;
use crate::text::{Component, Cursor, Error, IS_SMALL, Raw, Table, attempt};
use crate::value::{Charset, Form, View, Within, on_view_and_buf};

on_view_and_buf!(
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// Like `resolve`, but writes the result into `buffer`, so it needs no allocator and can be
        /// called in `const` code. The buffer only has to be as long as the result.
        ///
        /// # Example: follow a link on a device without a heap
        ///
        /// ```
        /// # use uri_runtime::{Uri, UriRef};
        /// let (page, link) = (Uri::parse("coap://hub/a/b")?, UriRef::parse("../c")?);
        /// assert_eq!(page.resolve_const(link, &mut [0; 12])?, "coap://hub/c");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails if the buffer is too small, or if the result is longer than
        /// [`MAX_LEN`](crate::MAX_LEN).
        #[inline]
        pub const fn resolve_const<'b, D: Within<C>, G: Form>(
            &self,
            reference: View<'_, D, G>,
            buffer: &'b mut [u8],
        ) -> Result<View<'b, C, F>, Error> {
            let mut out = Cursor::new(buffer);
            let table = resolve_to(&self.raw, &reference.raw, &mut out);
            Ok(View::from_raw(Raw::new(attempt!(out.finish()), table)))
        }
    }
);

/// Writes the target into `out`, which must be empty, and returns its table.
///
/// This is the `const` counterpart of `owned::resolve`. It is separate because a `const fn` can use
/// neither SIMD nor a `String`. Tests check that the two give the same results.
#[inline]
pub(crate) const fn resolve_to(base: &Raw<'_>, reference: &Raw<'_>, out: &mut Cursor<'_>) -> Table {
    let cut = match splice::paths(base, reference) {
        Some([base, reference]) => const_cut(base, reference),
        None => None,
    };
    let Some(([start, end], table)) = splice::pieces(base, reference, cut) else {
        if !IS_SMALL && splice::is_own_target(reference) {
            out.push_str(reference.text);
            return reference.table;
        }
        return transform(base, reference, out);
    };
    out.push_str(start);
    out.push_str(end);
    table
}

/// The path, query or fragment of the target: either text to copy, or a path whose dot segments are
/// removed as it is written.
#[derive(Clone, Copy)]
enum TargetPart<'a> {
    Text(&'a str),
    Path(Reduced<'a>),
}

/// The complete algorithm of RFC 3986 5.2.2, for the cases that no shortcut handles. It writes the
/// target into `out`, and returns its table.
const fn transform(base: &Raw<'_>, reference: &Raw<'_>, out: &mut Cursor<'_>) -> Table {
    let from = &reference.table;
    let has_head = from.path_start > 0;
    let has_only_query_or_fragment = from.path_end == 0;
    // The scheme and the authority come from the reference if it has either, and otherwise from the
    // base.
    let with_scheme = if from.has_scheme() { reference } else { base };
    let server = if has_head { reference } else { base };
    let mut table = server.table;
    // The exception is a reference like `//example.org`, which still needs the scheme of the base.
    if from.has_authority() && !from.has_scheme() {
        out.push_str(slice(base.text, 0, base.table.scheme_end as usize));
        table = table.shifted(base.table.scheme_end);
    }
    out.push_str(server.head());

    let mut query = text_of(reference, Component::Query);
    // A reference like `?r` or `#f` keeps the path of the base unchanged. Unless it has a query of
    // its own, it keeps the query of the base too.
    let path = if has_only_query_or_fragment {
        if query.is_none() {
            query = text_of(base, Component::Query);
        }
        TargetPart::Text(base.path())
    } else {
        // A relative path is appended to the directory of the base. Any other path stands alone.
        let is_merged = !has_head && byte_at(reference.text, 0) != b'/';
        let before = if is_merged { directory(base) } else { "" };
        let dialect = with_scheme.facts().dialect;
        let path = reference.path();
        TargetPart::Path(Reduced::within(
            server,
            table.context(),
            dialect,
            before,
            path,
            Dots::Literal,
        ))
    };
    let tail = (path, query, text_of(reference, Component::Fragment));
    write_tail!(out, table, tail, |_, source| match source {
        TargetPart::Text(text) => out.push_str(text),
        TargetPart::Path(path) => path.write(out),
    })
}

const fn text_of<'a>(value: &Raw<'a>, component: Component) -> Option<TargetPart<'a>> {
    match value.get(component) {
        Some(text) => Some(TargetPart::Text(text)),
        None => None,
    }
}

/// Returns the part of the base's path that a relative path is appended to (RFC 3986 5.2.3). That
/// is everything up to the last slash, so it is `/a/` for `/a/b`.
pub(crate) const fn directory<'a>(base: &Raw<'a>) -> &'a str {
    let path = base.path();
    match rfind(path, 0, path.len(), b'/') {
        Some(slash) => slice(path, 0, slash + 1),
        None if base.table.has_authority() => "/",
        None => "",
    }
}
