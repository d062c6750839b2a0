//! The component table: where each part of a valid text lies.

use core::ops::Range;

use crate::text::Component;
use crate::text::chars::search::{byte_at, find, rfind, slice};

/// Offsets into a valid text. Every text has exactly one table, for which these invariants hold:
///
/// 1. The offsets ascend, and none lies past the end of the text.
/// 2. A component that is absent has no width, not even its delimiter.
/// 3. A component that is present has its delimiter where the picture shows it.
/// 4. The path cannot be read as something else: after an authority it is empty or starts with
///    `/`, and without an authority it does not start with `//`.
///
/// The parser gives such a table by construction. Any other table goes through [`Raw::new`], which
/// checks the invariants in debug builds.
///
/// ```text
/// https://user:password@example.com:8080/path?query#fragment
///       ^     ^         ^          ^    ^    ^     ^ query_end
///       |     user_end  host_start |    |    path_end
///       scheme_end          host_end    path_start
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Table {
    pub(crate) scheme_end: u32,
    /// Equals `host_start` where there is no userinfo.
    pub(crate) user_end: u32,
    pub(crate) host_start: u32,
    pub(crate) host_end: u32,
    pub(crate) path_start: u32,
    pub(crate) path_end: u32,
    pub(crate) query_end: u32,
}

impl Table {
    /// The table of a text that has nothing after `scheme_end`.
    #[inline]
    pub(crate) const fn bare(scheme_end: usize) -> Table {
        Table::from_offsets([scheme_end as u32; 7])
    }

    /// The table of a text that starts with its path.
    #[inline]
    pub(crate) const fn without_head(path_end: u32, query_end: u32) -> Table {
        Table { path_end, query_end, ..Table::bare(0) }
    }

    #[inline]
    pub(crate) const fn from_offsets(offsets: [u32; 7]) -> Table {
        let [scheme_end, user_end, host_start, host_end, path_start, path_end, query_end] = offsets;
        Table { scheme_end, user_end, host_start, host_end, path_start, path_end, query_end }
    }

    #[inline]
    pub(crate) const fn offsets(self) -> [u32; 7] {
        let Table { scheme_end, user_end, host_start, host_end, path_start, path_end, query_end } =
            self;
        [scheme_end, user_end, host_start, host_end, path_start, path_end, query_end]
    }

    /// Which of the offsets is the end of `component`. The scheme ends after its `:`, and the
    /// userinfo after its `@`.
    #[inline]
    const fn index_of_end(component: Component) -> usize {
        match component {
            Component::Scheme => 0,
            Component::User => 1,
            Component::Userinfo => 2,
            Component::Host => 3,
            Component::Port => 4,
            Component::Path => 5,
            _ => 6,
        }
    }

    #[inline]
    pub(crate) const fn end_of(self, component: Component) -> usize {
        self.offsets()[Table::index_of_end(component)] as usize
    }

    /// Notes that `component` ends at `at`, and that nothing follows it.
    #[inline]
    pub(crate) fn end_at(&mut self, component: Component, at: usize) {
        let mut offsets = self.offsets();
        offsets[Table::index_of_end(component)..].fill(at as u32);
        *self = Table::from_offsets(offsets);
    }

    /// Notes that `component` now ends at `at`, and moves all that follows it.
    #[inline]
    pub(crate) fn move_end(&mut self, component: Component, at: usize) {
        let old = self.end_of(component) as u32;
        let mut offsets = self.offsets();
        for offset in &mut offsets[Table::index_of_end(component)..] {
            *offset = *offset - old + at as u32;
        }
        *self = Table::from_offsets(offsets);
    }

    /// The table that the text has once `len` bytes of a scheme are put before it.
    #[inline]
    pub(crate) const fn shifted(self, len: u32) -> Table {
        let [a, b, c, d, e, f, g] = self.offsets();
        Table::from_offsets([a + len, b + len, c + len, d + len, e + len, f + len, g + len])
    }

    #[inline]
    pub(crate) const fn has_scheme(&self) -> bool {
        self.scheme_end != 0
    }

    #[inline]
    pub(crate) const fn has_authority(&self) -> bool {
        self.host_start != self.scheme_end
    }

    /// Whether the invariants hold for `text`.
    const fn describes(&self, text: &[u8]) -> bool {
        let scheme_end = self.scheme_end as usize;
        let user_end = self.user_end as usize;
        let host_start = self.host_start as usize;
        let host_end = self.host_end as usize;
        let path_start = self.path_start as usize;
        let path_end = self.path_end as usize;
        let query_end = self.query_end as usize;
        let len = text.len();
        let ascends = scheme_end <= user_end
            && user_end <= host_start
            && host_start <= host_end
            && host_end <= path_start
            && path_start <= path_end
            && path_end <= query_end
            && query_end <= len;
        if !ascends {
            return false;
        }
        let has_slashes =
            scheme_end + 2 <= len && text[scheme_end] == b'/' && text[scheme_end + 1] == b'/';
        let has_clear_path = if self.has_authority() {
            has_slashes && (path_start == path_end || text[path_start] == b'/')
        } else {
            !has_slashes && path_start == scheme_end
        };
        // Each component is absent, or has its delimiter.
        let scheme = scheme_end == 0 || text[scheme_end - 1] == b':';
        let userinfo = user_end == host_start || text[host_start - 1] == b'@';
        let password = user_end + 1 >= host_start || text[user_end] == b':';
        let port = host_end == path_start || text[host_end] == b':';
        let query = path_end == query_end || text[path_end] == b'?';
        let fragment = query_end == len || text[query_end] == b'#';
        has_clear_path && scheme && userinfo && password && port && query && fragment
    }
}

/// A valid text and its table: a value whose type does not say which grammar it follows.
#[derive(Clone, Copy)]
pub struct Raw<'a> {
    pub(crate) text: &'a str,
    pub(crate) table: Table,
}

impl<'a> Raw<'a> {
    /// Joins a text and a table that were written together, without parsing.
    #[inline]
    pub(crate) const fn new(text: &'a str, table: Table) -> Raw<'a> {
        debug_assert!(table.describes(text.as_bytes()));
        Raw { text, table }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn range(&self, component: Component) -> Option<Range<usize>> {
        let table = &self.table;
        let scheme_end = table.scheme_end as usize;
        let user_end = table.user_end as usize;
        let host_start = table.host_start as usize;
        let host_end = table.host_end as usize;
        let path_start = table.path_start as usize;
        let path_end = table.path_end as usize;
        let query_end = table.query_end as usize;
        let has_userinfo = user_end < host_start;
        Some(match component {
            Component::Scheme if table.has_scheme() => 0..scheme_end - 1,
            Component::Authority if table.has_authority() => scheme_end + 2..path_start,
            Component::Userinfo if has_userinfo => scheme_end + 2..host_start - 1,
            Component::User if has_userinfo => scheme_end + 2..user_end,
            Component::UserParams if has_userinfo => return self.params(scheme_end, user_end),
            Component::Password if user_end + 1 < host_start => user_end + 1..host_start - 1,
            Component::Host if table.has_authority() => host_start..host_end,
            Component::Port if host_end < path_start => host_end + 1..path_start,
            Component::Path => path_start..path_end,
            Component::PathParams => return self.params(path_start, path_end),
            Component::Opaque if self.has_opaque_part() => path_start..path_end,
            Component::Query if path_end < query_end => path_end + 1..query_end,
            Component::Fragment if query_end < self.text.len() => query_end + 1..self.text.len(),
            _ => return None,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn get(&self, component: Component) -> Option<&'a str> {
        match self.range(component) {
            Some(range) => Some(slice(self.text, range.start, range.end)),
            None => None,
        }
    }

    /// The text of `component`, which is empty if it is absent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn get_or_empty(&self, component: Component) -> &'a str {
        match self.get(component) {
            Some(text) => text,
            None => "",
        }
    }

    #[inline]
    pub(crate) const fn path(&self) -> &'a str {
        self.get_or_empty(Component::Path)
    }

    /// The scheme and the authority, with their delimiters.
    #[inline]
    pub(crate) const fn head(&self) -> &'a str {
        self.text.split_at(self.table.path_start as usize).0
    }

    pub(crate) const fn has_opaque_part(&self) -> bool {
        let table = &self.table;
        table.has_scheme()
            && table.path_start < table.path_end
            && byte_at(self.text, table.path_start as usize) != b'/'
    }

    /// What follows the first `;` after the last `/` in `start..end`.
    const fn params(&self, start: usize, end: usize) -> Option<Range<usize>> {
        let start = match rfind(self.text, start, end, b'/') {
            Some(slash) => slash,
            None => start,
        };
        match find(self.text, start, end, b';') {
            Some(semicolon) => Some(semicolon + 1..end),
            None => None,
        }
    }
}
