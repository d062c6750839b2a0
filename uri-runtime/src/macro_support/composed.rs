//! Constants whose text the compiler makes from that of other constants.
//!
//! The compiler interprets this code, and a call such as `split_at` costs it as much as a whole
//! literal does. So the usual case takes few.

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

/// What is appended to a base. The macro puts a slash before the path of a literal that has none.
#[derive(Clone, Copy, Debug)]
pub struct Suffix<'a> {
    /// The path, the query and the fragment, with their delimiters.
    pub text: &'a str,
    /// Where the path starts as it was written: 1 after such a slash, and else 0.
    pub path_start: u32,
    /// Where the path ends.
    pub path_end: u32,
    /// Where the query ends.
    pub query_end: u32,
}

impl<'a> Suffix<'a> {
    /// Checks a constant expression, as the macro itself checks a literal.
    #[must_use]
    #[track_caller]
    pub const fn of(text: &'a str, unicode: bool) -> Suffix<'a> {
        if let Err((error, help)) = suffix::check(text) {
            fail(error, text, &["\nhelp: ", help]);
        }
        let table = match ascii_tail::table(text, Table::bare(0)) {
            Some(table) => table,
            None => table_of_unusual(text, unicode),
        };
        Suffix { text, path_start: 0, path_end: table.path_end, query_end: table.query_end }
    }

    /// A bound on the length of `base` with this suffix, which is mostly exact.
    #[must_use]
    pub const fn room<C, F>(self, base: View<'_, C, F>) -> usize {
        let text = base.raw.text.as_bytes();
        let own = self.text.as_bytes();
        match self.glued_to(&base.raw.table, text, own) {
            Some(own) => text.len() + own.len(),
            None => text.len() + own.len() + GROWTH,
        }
    }

    /// What to copy after the whole `text` of a base, if nothing more is needed to join the two.
    /// That takes a base that has a host and ends with its path, and a suffix that starts with a
    /// delimiter.
    const fn glued_to(self, table: &Table, text: &[u8], own: &'a [u8]) -> Option<&'a [u8]> {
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

/// The table of a suffix that holds Unicode or an error.
#[track_caller]
const fn table_of_unusual(text: &str, unicode: bool) -> Table {
    let table = match grammar::tail(text, Table::bare(0), unicode) {
        Ok(table) => table,
        Err(error) => fail(error, text, &[]),
    };
    // Not `Raw::new`: by itself, a suffix such as `a:b` would be read otherwise.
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
    /// The scheme and the authority are those of the base.
    is_local: bool,
}

impl<const N: usize> Composed<N> {
    /// `base` with `suffix` after it. [`Suffix::room`] is enough for `N`.
    #[must_use]
    #[track_caller]
    pub const fn appended<C, F>(base: View<'_, C, F>, suffix: Suffix<'_>) -> Self {
        let mut bytes = [0; N];
        let (len, table) = write_appended(&base.raw, suffix, &mut bytes, N);
        Composed { bytes, len, table, is_local: true }
    }

    /// `reference` resolved against `base`.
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

    /// Whether `N` bytes are enough.
    #[must_use]
    pub const fn fits(&self) -> bool {
        self.len <= N
    }

    /// The value. Unless it is `generic`, it keeps the rules of its scheme if `base` does.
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
        // `http` has no rule for what follows its host.
        let is_free = self.is_local
            && matches!(
                bytes,
                [b'h', b't', b't', b'p', b':', ..] | [b'h', b't', b't', b'p', b's', b':', ..]
            );
        if !generic
            && !is_free
            && let Err(error) = mistakes::check(&raw)
        {
            // A base that breaks a rule was declared as `generic`, which holds for what lies under
            // it.
            let is_fault_of_base = self.is_local && mistakes::check(&base.raw).is_err();
            if !is_fault_of_base {
                fail(error, text, &[GENERIC_NOTE]);
            }
        }
        View::from_raw(raw)
    }
}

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
    if let Some(glued) = suffix.glued_to(&table, text, whole)
        && table.path_end as usize + glued.len() == room
    {
        let (start, end) = out.split_at_mut(table.path_end as usize);
        start.copy_from_slice(text);
        end.copy_from_slice(glued);
        let shift = (room - whole.len()) as u32;
        table.path_end = shift + path_end;
        table.query_end = shift + query_end;
        return (room, table);
    }
    let path_end = path_end as usize;
    let query_end = query_end as usize;
    let query = if path_end < query_end { Some(slice(own, path_end + 1, query_end)) } else { None };
    let fragment = if query_end < own.len() { Some(slice_from(own, query_end + 1)) } else { None };
    let path = slice(own, path_start as usize, path_end);
    if suffix::ends_in_hash(base) && !path.is_empty() && fragment.is_none() {
        let name = slice_from(own, if byte_at(own, 0) == b'/' { 1 } else { 0 });
        let error = suffix::PATH_AFTER_HASH.offset_at(base.table.query_end as usize);
        fail(error, base.text, &["\nhelp: write `\"#", name, "\"`"]);
    }
    let mut out = Cursor::new(out);
    let table = append(base, (path, query, fragment), &mut out);
    (out.len(), table)
}
