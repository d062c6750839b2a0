//! The component table: where each part of a valid text lies.

use core::ops::Range;

use super::component::Component;
use super::search::{byte_at, find, rfind, slice};
use super::secret;

/// Offsets into a text, in ascending order. A part that is absent has no width, not even its
/// delimiter, so each text has exactly one table.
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

    /// The table of the same text after `len` more bytes of scheme.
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
}

/// A valid text and its table: a value whose type does not say which grammar it follows.
#[derive(Clone, Copy)]
pub struct Raw<'a> {
    pub(crate) text: &'a str,
    pub(crate) table: Table,
}

impl<'a> Raw<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn range(&self, component: Component) -> Option<Range<usize>> {
        let table = &self.table;
        let scheme_end = table.scheme_end as usize;
        let (user_end, host_start) = (table.user_end as usize, table.host_start as usize);
        let (host_end, path_start) = (table.host_end as usize, table.path_start as usize);
        let (path_end, query_end) = (table.path_end as usize, table.query_end as usize);
        let has_userinfo = user_end < host_start;
        Some(match component {
            Component::Scheme if table.has_scheme() => 0..scheme_end - 1,
            Component::Authority if table.has_authority() => scheme_end + 2..path_start,
            Component::Userinfo if has_userinfo => scheme_end + 2..host_start - 1,
            Component::User if has_userinfo => scheme_end + 2..user_end,
            Component::UserParams => return self.params(scheme_end, user_end, has_userinfo),
            Component::Password if user_end + 1 < host_start => user_end + 1..host_start - 1,
            Component::Host if table.has_authority() => host_start..host_end,
            Component::Port if host_end < path_start => host_end + 1..path_start,
            Component::Path => path_start..path_end,
            Component::PathParams => return self.params(path_start, path_end, true),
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

    /// The innermost of the seven written components that holds the byte at `at`, for an error.
    /// What may be a password counts as one.
    pub(crate) const fn component_at(&self, at: usize) -> Component {
        if secret::password_at(self.text, at).is_some() {
            return Component::Password;
        }
        let (table, at) = (&self.table, at as u32);
        if at < table.scheme_end {
            Component::Scheme
        } else if at < table.user_end {
            Component::User
        } else if at < table.host_start {
            Component::Password
        } else if at < table.host_end {
            Component::Host
        } else if at < table.path_start {
            Component::Port
        } else if at < table.path_end {
            Component::Path
        } else if at < table.query_end {
            Component::Query
        } else {
            Component::Fragment
        }
    }

    pub(crate) const fn has_opaque_part(&self) -> bool {
        let table = &self.table;
        table.has_scheme()
            && table.path_start < table.path_end
            && byte_at(self.text, table.path_start as usize) != b'/'
    }

    /// What follows the first `;` after the last `/` in `start..end`.
    const fn params(&self, start: usize, end: usize, present: bool) -> Option<Range<usize>> {
        let start = match rfind(self.text, start, end, b'/') {
            Some(slash) => slash,
            None => start,
        };
        match find(self.text, start, end, b';') {
            Some(semicolon) if present => Some(semicolon + 1..end),
            _ => None,
        }
    }
}
