//! What is read, and by which route. Nothing here changes while a route is tried.

use super::budget::Budget;
use super::pairs::PairIndex;
use super::table::{Entry, PairList, RouteTable, Routes, Run, Use};
use crate::text::vector::cut_path::CutPath;
use crate::text::{Component, Encoded, Raw};

/// A valid link, and what all routes share while they read it.
pub(super) struct SharedLink<'t> {
    pub(super) link: &'t Raw<'t>,
    pub(super) pairs: PairIndex,
    pub(super) budget: &'t Budget,
}

/// The part of a link that the routes of one type must fit.
pub(super) struct Scope<'t> {
    pub(super) target: &'t SharedLink<'t>,
    /// The path, or the part of it that is left for a nested route.
    pub(super) path: &'t CutPath<'t>,
    /// Where that path starts in the link.
    pub(super) path_start: usize,
    /// The path goes on from a base or from an outer route, so it has a root whether its template
    /// does or not.
    pub(super) is_joined: bool,
    /// The link has a scheme or a host, and the routes are not those of a nested field.
    pub(super) has_head: bool,
}

/// An entry that the tree has found for a scope.
pub(super) struct Candidate<'t> {
    pub(super) routes: &'static Routes,
    pub(super) entry: &'static Entry,
    pub(super) scope: &'t Scope<'t>,
    /// The tree has found no entry before this one.
    pub(super) is_first: bool,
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

    /// A use for each field.
    #[inline]
    pub(super) fn uses(&self) -> &'static [Use] {
        self.entry.uses.of(&self.table().uses)
    }

    /// What the tree does not see: whether the link starts and ends as the entry needs.
    #[inline]
    pub(super) fn suits(&self) -> bool {
        let Candidate { entry, scope, .. } = *self;
        if entry.needs_no_fragment && self.link().get(Component::Fragment).is_some() {
            return false;
        }
        if entry.has_head() {
            return true;
        }
        if scope.has_head {
            // `//a/b` and `s:/b` are not `/b`. The empty path of a URI is tried again as `/`.
            let table = &self.link().table;
            if !table.has_scheme() || !table.has_authority() || self.link().path().is_empty() {
                return false;
            }
        }
        // An entry without segments has a pattern for its path, which checks the root itself.
        let root_counts = !scope.is_joined && entry.depth > 0;
        !root_counts || entry.is_rooted == scope.path.is_rooted()
    }

    /// `text` as a key or a value of `list`. Only in a query is `+` a space, and only in some
    /// schemes.
    pub(super) fn in_pairs<'a>(&self, list: PairList, text: &'a str) -> Encoded<'a> {
        let is_form = !self.entry.has_head() || self.link().facts().dialect.reads_plus_as_space();
        Encoded::trusted(text).plus_is_space(list == PairList::Query && is_form)
    }

    /// The value of each pair of `list` that has this key, in order.
    pub(super) fn values_of(&self, list: PairList, key: Run) -> impl Iterator<Item = &'t str> {
        let key = self.in_pairs(list, self.table().text(key));
        self.scope.target.pairs.values(self.link(), list, key)
    }
}
