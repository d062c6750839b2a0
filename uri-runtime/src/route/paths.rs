//! The paths that a type declares, with those of its nested types joined to them.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

use super::table::{Entry, RouteTable, Routes};
use super::unpack::{AnyRoute, unpack};
use crate::ops::write::append::Joint;

/// Joins two paths that have variables, as their links would be joined. `has_head` says whether a
/// scheme or a host stands before the first.
fn joined(before: &str, has_head: bool, after: &str) -> String {
    if after.is_empty() {
        return before.into();
    }
    let start = if after.starts_with("{/") { "/" } else { after };
    match Joint::between(before, has_head, start) {
        Joint::Nothing => [before, after].concat(),
        Joint::AddSlash => [before, "/", after].concat(),
        Joint::DropSlash => [&before[..before.len() - 1], after].concat(),
    }
}

/// The path of the first template of `value`, and those of its nested values.
pub(super) fn of_value(value: &dyn AnyRoute) -> String {
    unpack(value, |route| {
        let mut path = String::from(route.routes.table.text(route.entry.declared_path));
        for nested in route.nested {
            path = joined(&path, route.entry.has_head(), &of_value(*nested));
        }
        path
    })
}

/// A way to write the paths of a type.
pub(crate) trait Notation {
    /// The paths that stand for the own template of `entry`.
    fn own_paths(table: &RouteTable, entry: &Entry) -> Vec<String>;

    /// `paths` in their order, without those that repeat an earlier one.
    fn distinct(paths: Vec<String>) -> Vec<String>;

    /// Nested fields multiply the paths of a route. If `count` paths would be too many, this gives
    /// a few that stand for whatever may follow the paths so far.
    fn any_tail(_count: usize) -> Option<&'static [&'static str]> {
        None
    }
}

/// Each path as its template declares it.
pub(super) struct AsDeclared;

impl Notation for AsDeclared {
    fn own_paths(table: &RouteTable, entry: &Entry) -> Vec<String> {
        Vec::from([table.text(entry.declared_path).into()])
    }

    fn distinct(mut paths: Vec<String>) -> Vec<String> {
        let mut seen = BTreeSet::new();
        // `insert` tells whether the path is new.
        paths.retain(|path| seen.insert(path.clone()));
        paths
    }
}

/// Every path that `routes` read, in the declared order.
pub(crate) fn of_type<N: Notation>(routes: &Routes) -> Vec<String> {
    of_entries::<N>(routes, routes.table.entries.iter())
}

fn of_entries<'a, N: Notation>(
    routes: &Routes,
    entries: impl Iterator<Item = &'a Entry>,
) -> Vec<String> {
    N::distinct(entries.flat_map(|entry| of_entry::<N>(routes, entry)).collect())
}

fn of_entry<N: Notation>(routes: &Routes, entry: &Entry) -> Vec<String> {
    let mut paths = N::own_paths(routes.table, entry);
    for nested in entry.nested.of(routes.nested) {
        let tails = of_nested::<N>(nested);
        if let Some(tails) = N::any_tail(paths.len().saturating_mul(tails.len())) {
            return N::distinct(each_joined(&paths, entry, tails));
        }
        paths = N::distinct(each_joined(&paths, entry, &tails));
    }
    paths
}

fn each_joined(paths: &[String], entry: &Entry, tails: &[impl AsRef<str>]) -> Vec<String> {
    let mut all = Vec::new();
    for path in paths {
        all.extend(tails.iter().map(|tail| joined(path, entry.has_head(), tail.as_ref())));
    }
    all
}

/// A nested route is never read with a scheme or a host.
fn of_nested<N: Notation>(routes: &Routes) -> Vec<String> {
    of_entries::<N>(routes, routes.table.entries.iter().filter(|entry| !entry.has_head()))
}
