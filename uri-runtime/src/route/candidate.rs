//! The context in which one route is tried against a link. Nothing in it changes during the
//! attempt.
//!
//! There are three levels, each of which refers to the one before. Suppose that `/orgs/{org}` has a
//! nested field, whose type has the route `/members{?page}`:
//!
//! ```text
//! SharedLink   /orgs/acme/members?page=2   the whole link, which all routes share
//! Scope        /members                    the part of the path that the nested type must match
//! Candidate    /members{?page}             one route of that type, which is being tried
//! ```

use super::budget::Budget;
use super::pairs::PairIndex;
use super::table::{Entry, FieldBinding, IndexRange, PairList, RouteTable, Routes};
use crate::text::vector::cut_path::CutPath;
use crate::text::{Component, Encoded, Raw};

/// A valid link, and the state that all routes share while they are tried against it.
pub(super) struct SharedLink<'t> {
    pub(super) link: &'t Raw<'t>,
    pub(super) pairs: PairIndex,
    pub(super) budget: &'t Budget,
}

/// The part of a link that the routes of one type must match.
pub(super) struct Scope<'t> {
    pub(super) target: &'t SharedLink<'t>,
    /// The whole path, or the part of it that is left for a nested route.
    pub(super) path: &'t CutPath<'t>,
    /// The offset of that path in the link.
    pub(super) path_start: usize,
    /// Whether the path continues a base or an outer route. Joining puts a slash between the two,
    /// so the path then starts with a slash even if its template does not.
    pub(super) is_joined: bool,
    /// Whether the link has a scheme or a host. It is always `false` for a nested route, because a
    /// nested template with a scheme or a host must never match.
    pub(super) has_head: bool,
}

/// A route that may match a scope, according to the tree of segments.
pub(super) struct Candidate<'t> {
    pub(super) routes: &'static Routes,
    pub(super) entry: &'static Entry,
    pub(super) scope: &'t Scope<'t>,
    /// Whether this is the first entry that the tree found for the path.
    pub(super) is_first: bool,
    /// How many of the entry's nested fields have a path.
    pub(super) nested_paths: usize,
}

impl<'t> Candidate<'t> {
    #[inline]
    pub(super) fn table(&self) -> &'static RouteTable {
        self.routes.table
    }

    #[inline]
    pub(super) fn link(&self) -> &'t Raw<'t> {
        self.scope.target.link
    }

    #[inline]
    pub(super) fn budget(&self) -> &'t Budget {
        self.scope.target.budget
    }

    /// Returns the binding of each field.
    #[inline]
    pub(super) fn bindings(&self) -> &'static [FieldBinding] {
        self.entry.bindings.of(&self.table().bindings)
    }

    /// Whether there is only one way to split the link among the entry's fields. That is so if it
    /// has no pattern, and at most one of its nested routes has a path.
    #[inline]
    pub(super) fn has_one_split(&self) -> bool {
        self.entry.patterns.is_empty() && self.nested_paths < 2
    }

    /// Returns how many segments of the path belong to the entry's own template, and not to its
    /// nested routes. For `/orgs/{org}` and the path `/orgs/acme/members`, that is 2.
    ///
    /// The result is never more than the path has. The tree lets `/files/{+path}`, which has two
    /// segments, be tried against `/files`, and the result is then 1.
    ///
    /// If the entry's path is a pattern, such as `/v{n}`, the result is 0, and `split.rs` finds out
    /// where the entry's own path ends.
    #[inline]
    pub(super) fn own_segments(&self) -> usize {
        self.scope.path.count.min(self.entry.depth.into())
    }

    /// Whether the nested routes could match what is left of the path from `own_end` on.
    ///
    /// If none of them has a path, nothing may be left over: `/admin` with a nested `{?page}` does
    /// not match `/admin/users`.
    ///
    /// If the outer template ends in a slash, as `/admin/` does, `own_end` is before that slash
    /// (see [`Entry::lends_slash`]), so this is where the slash is checked. With a nested
    /// `{?page}`, the rest must be exactly `/`. With a nested route that has a path, it must start
    /// with `/`. Either way, the link `/admin` does not match.
    #[inline]
    pub(super) fn allows_rest_from(&self, own_end: usize) -> bool {
        let Candidate { entry, scope, nested_paths, .. } = *self;
        let rest = || &scope.path.text.as_bytes()[own_end..];
        match nested_paths {
            0 if entry.nested.is_empty() => true,
            0 if entry.lends_slash => rest() == b"/",
            0 => rest().is_empty(),
            _ => !entry.lends_slash || rest().starts_with(b"/"),
        }
    }

    /// Checks what the tree of segments does not: whether the link's scheme, host, leading slash
    /// and fragment are acceptable for this entry.
    #[inline]
    pub(super) fn accepts_link(&self) -> bool {
        let Candidate { entry, scope, .. } = *self;
        if entry.needs_no_fragment && self.link().get(Component::Fragment).is_some() {
            return false;
        }
        // A pattern will check the scheme and the host.
        if entry.has_head() {
            return true;
        }
        if scope.has_head {
            // The route `/b` matches `https://a/b`, but not `//a/b` or `s:/b`. A URI with an empty
            // path, such as `https://a`, is rejected here and tried again later with the path `/`.
            let table = &self.link().table;
            if !table.has_scheme() || !table.has_authority() || self.link().path().is_empty() {
                return false;
            }
        }
        // `/users` must not match the route `users`, nor the reverse. An entry without segments
        // needs no check here: if it has a path, its pattern checks the leading slash.
        let must_check_root = !scope.is_joined && entry.depth > 0;
        !must_check_root || entry.is_rooted == scope.path.is_rooted()
    }

    /// Wraps `text`, which is a key or a value in `list`, so that it is decoded correctly.
    ///
    /// A `+` means a space only in the query. If the template has a scheme or a host, the link's
    /// scheme must also be one that follows this convention, which `mailto` and `sms` do not.
    pub(super) fn in_pairs<'a>(&self, list: PairList, text: &'a str) -> Encoded<'a> {
        let is_form = !self.entry.has_head() || self.link().facts().dialect.reads_plus_as_space();
        Encoded::trusted(text).plus_is_space(list == PairList::Query && is_form)
    }

    /// Returns the values of the pairs in `list` that have this key, in order.
    pub(super) fn values_of(
        &self,
        list: PairList,
        key: IndexRange,
    ) -> impl Iterator<Item = &'t str> {
        let key = self.in_pairs(list, self.table().text(key));
        self.scope.target.pairs.values(self.link(), list, key)
    }
}
