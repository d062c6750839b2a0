//! Builds a URI constant from another one, for `uri!(BASE, "suffix")` and
//! `uri!("link", base = BASE)`.
//!
//! A macro cannot see the value of `BASE`, so it expands to calls of these `const fn`s. A
//! `const fn` cannot allocate either, so the result is written to the byte array in a [`Composed`].
//! For example, with the base `https://example.com/v1` and the suffix `/users`, [`Suffix::room`]
//! gives the array's length, [`Composed::appended`] fills the array, and [`Composed::view`] checks
//! the result and returns it as a URI.
//!
//! The compiler interprets this code, and one call such as `split_at` costs it as much time as a
//! whole literal does. The common case is therefore written to make as few calls as possible.

use super::ascii_tail;
use super::constant::{GENERIC_NOTE, TOO_LONG};
use super::failure::fail;
use crate::ops::path::reduce::GROWTH;
use crate::ops::resolve::resolve_to;
use crate::ops::write::append::append;
use crate::ops::write::suffix;
use crate::parse::grammar;
use crate::rules::{mistakes, visible};
use crate::text::chars::bulk;
use crate::text::chars::search::{byte_at, slice, slice_from};
use crate::text::{Cursor, Error, ErrorKind, Raw, Table};
use crate::value::{Charset, Form, Reference, View};

/// A suffix to append to a base, with the offsets of its parts. If the suffix is a literal whose
/// path does not start with a slash, the macro adds one.
#[derive(Clone, Copy, Debug)]
pub struct Suffix<'a> {
    /// The path, the query and the fragment, with their delimiters.
    pub text: &'a str,
    /// Where the path starts as the user wrote it. This is 1 if the macro added a slash, and
    /// otherwise 0.
    pub path_start: u32,
    /// Where the path ends.
    pub path_end: u32,
    /// Where the query ends.
    pub query_end: u32,
}

impl<'a> Suffix<'a> {
    /// Parses a suffix that is given as a constant expression, with the same checks that the macro
    /// applies to a literal suffix.
    #[must_use]
    #[track_caller]
    pub const fn of(text: &'a str, unicode: bool) -> Suffix<'a> {
        if let Err((error, help)) = suffix::check(text) {
            fail(error, text, &["\nhelp: ", help]);
        }
        let table = match ascii_tail::table(text, Table::bare(0)) {
            Some(table) => table,
            None => parse_with_grammar(text, unicode),
        };
        Suffix { text, path_start: 0, path_end: table.path_end, query_end: table.query_end }
    }

    /// Returns an upper bound on the length of `base` with this suffix appended. In the common case
    /// it is the exact length.
    #[must_use]
    pub const fn room<C, F>(self, base: View<'_, C, F>) -> usize {
        let text = base.raw.text.as_bytes();
        let own = self.text.as_bytes();
        match self.bytes_to_append(&base.raw.table, text, own) {
            Some(own) => text.len() + own.len(),
            None => text.len() + own.len() + GROWTH,
        }
    }

    /// Returns the bytes to append if the base and the suffix can simply be concatenated. `text`
    /// and `table` describe the base, and `own` is the suffix.
    ///
    /// That is possible if the base has an authority and ends with its path, and the suffix is
    /// empty or starts with a delimiter. If the base ends in a slash and the suffix starts with
    /// one, the suffix's slash is left out.
    const fn bytes_to_append(self, table: &Table, text: &[u8], own: &'a [u8]) -> Option<&'a [u8]> {
        if table.host_start == table.scheme_end || (table.path_end as usize) < text.len() {
            return None;
        }
        match (text, own) {
            ([.., b'/'], [b'/', rest @ ..]) if table.path_start < table.path_end => Some(rest),
            (_, [] | [b'/' | b'?' | b'#', ..]) => Some(own),
            _ => None,
        }
    }
}

/// The slow path for parsing a suffix, which is taken if it contains Unicode or an error.
#[track_caller]
const fn parse_with_grammar(text: &str, unicode: bool) -> Table {
    let table = match grammar::tail(text, Table::bare(0), unicode) {
        Ok(table) => table,
        Err(error) => fail(error, text, &[]),
    };
    // Avoid `Raw::new`, which checks the table in debug builds. On its own, a suffix such as `a:b`
    // would parse as a scheme and a path, and so fail that check.
    if let Err(error) = visible::check(&Raw { text, table }) {
        fail(error, text, &[]);
    }
    table
}

/// The text and the table of a composed constant, in at most `N` bytes.
#[derive(Debug)]
pub struct Composed<const N: usize> {
    bytes: [u8; N],
    len: usize,
    table: Table,
    /// True if the result has the same scheme and authority as the base.
    is_local: bool,
}

impl<const N: usize> Composed<N> {
    /// Appends `suffix` to `base`. An `N` of [`Suffix::room`] is always large enough.
    #[must_use]
    #[track_caller]
    pub const fn appended<C, F>(base: View<'_, C, F>, suffix: Suffix<'_>) -> Self {
        let mut bytes = [0; N];
        let (len, table) = write_appended(&base.raw, suffix, &mut bytes, N);
        Composed { bytes, len, table, is_local: true }
    }

    /// Resolves `reference` against `base`.
    #[must_use]
    pub const fn resolved<C: Charset, F: Form>(
        base: View<'_, C, F>,
        reference: View<'_, C, Reference>,
    ) -> Self {
        let mut bytes = [0; N];
        let mut out = Cursor::new(&mut bytes);
        let table = resolve_to(&base.raw, &reference.raw, &mut out);
        Composed { len: out.len(), bytes, table, is_local: reference.raw.table.path_start == 0 }
    }

    /// Returns true if the whole result has been stored in the `N` bytes.
    #[must_use]
    pub const fn has_room(&self) -> bool {
        self.len <= N
    }

    /// Returns the result as a URI. Unless `generic` is set, compilation fails if the result has a
    /// typo or breaks a rule of its scheme that `base` does not already break.
    #[must_use]
    #[track_caller]
    pub const fn view<C: Charset, F: Form>(
        &self,
        base: View<'_, C, F>,
        generic: bool,
    ) -> View<'_, C, F> {
        assert!(self.len <= N, "{}", TOO_LONG);
        let bytes: &[u8] =
            if self.len == N { &self.bytes } else { self.bytes.split_at(self.len).0 };
        let Some(text) = bulk::text(bytes) else {
            fail(Error::new(ErrorKind::InvalidUtf8), "", &[])
        };
        let raw = Raw::new(text, self.table);
        // `http` and `https` have no rules for what follows the host. If the host is that of the
        // base, there is nothing new to check.
        let has_nothing_to_check = self.is_local
            && matches!(
                bytes,
                [b'h', b't', b't', b'p', b':', ..] | [b'h', b't', b't', b'p', b's', b':', ..]
            );
        if !generic
            && !has_nothing_to_check
            && let Err(error) = mistakes::check(&raw)
        {
            // If the base fails the checks too, it must have been declared with `generic`. That
            // choice carries over to the URIs built on it.
            let base_fails_too = self.is_local && mistakes::check(&base.raw).is_err();
            if !base_fails_too {
                fail(error, text, &[GENERIC_NOTE]);
            }
        }
        View::from_raw(raw)
    }
}

/// Writes `base` and `suffix` to `out`, whose length is `room`, and returns the length and the
/// table of the result.
#[track_caller]
const fn write_appended(
    base: &Raw<'_>,
    suffix: Suffix<'_>,
    out: &mut [u8],
    room: usize,
) -> (usize, Table) {
    let text = base.text.as_bytes();
    let Suffix { text: own, path_start, path_end, query_end } = suffix;
    let mut table = base.table;
    let whole = own.as_bytes();
    // The usual case takes two copies, into an array of just the right length.
    if let Some(appended) = suffix.bytes_to_append(&table, text, whole)
        && table.path_end as usize + appended.len() == room
    {
        let (start, end) = out.split_at_mut(table.path_end as usize);
        start.copy_from_slice(text);
        end.copy_from_slice(appended);
        let shift = (room - whole.len()) as u32;
        table.path_end = shift + path_end;
        table.query_end = shift + query_end;
        return (room, table);
    }
    // Otherwise, split the suffix into its components and use the general algorithm.
    let path_end = path_end as usize;
    let query_end = query_end as usize;
    let query = if path_end < query_end { Some(slice(own, path_end + 1, query_end)) } else { None };
    let fragment = if query_end < own.len() { Some(slice_from(own, query_end + 1)) } else { None };
    let path = slice(own, path_start as usize, path_end);
    // After a base like `https://example.com/ns#`, the author most likely meant a fragment.
    if suffix::ends_in_hash(base) && !path.is_empty() && fragment.is_none() {
        let name = slice_from(own, if byte_at(own, 0) == b'/' { 1 } else { 0 });
        let error = suffix::PATH_AFTER_HASH.offset_at(base.table.query_end as usize);
        fail(error, base.text, &["\nhelp: write `\"#", name, "\"`"]);
    }
    let mut out = Cursor::new(out);
    let table = append(base, (path, query, fragment), &mut out);
    (out.len(), table)
}
