//! Lists the paths that a route type declares, for `path_template`, `path_templates` and axum's
//! router.
//!
//! The only hard part is nesting. Each path of the outer route is combined with each path of the
//! nested type. If `/orgs/{org}` has a nested field with the routes `""` and `/members`, the paths
//! are `/orgs/{org}` and `/orgs/{org}/members`.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

use super::table::{Entry, RouteTable, Routes};
use super::unpack::{AnyRoute, unpack};
use crate::ops::write::append::Joint;

/// Joins two path templates in the way that their links would be joined, with one slash between
/// them. `has_head` says whether a scheme or a host precedes `before`.
fn joined(before: &str, has_head: bool, after: &str) -> String {
    if after.is_empty() {
        return before.into();
    }
    // `{/x}` writes its own slash.
    let start = if after.starts_with("{/") { "/" } else { after };
    match Joint::between(before, has_head, start) {
        Joint::Nothing => [before, after].concat(),
        Joint::AddSlash => [before, "/", after].concat(),
        Joint::DropSlash => [&before[..before.len() - 1], after].concat(),
    }
}

/// Returns the path of the first template of `value`, followed by the paths of its nested values.
pub(super) fn of_value(value: &dyn AnyRoute) -> String {
    unpack(value, |route| {
        let mut path = String::from(route.routes.table.text(route.entry.declared_path));
        for nested in route.nested {
            path = joined(&path, route.entry.has_head(), &of_value(*nested));
        }
        path
    })
}

/// A syntax in which paths can be listed, such as that of RFC 6570 or that of axum.
pub(crate) trait Notation {
    /// Returns the paths for the template of `entry` itself, ignoring its nested fields.
    fn own_paths(table: &RouteTable, entry: &Entry) -> Vec<String>;

    /// Removes each path that duplicates an earlier one.
    fn distinct(paths: Vec<String>) -> Vec<String>;

    /// Lets a notation limit the number of paths. Nested fields multiply it: two fields whose types
    /// have 100 paths each give 10,000 combinations.
    ///
    /// `count` is the number of paths that adding the next nested field would give. If that is too
    /// many, this returns a few endings that together match anything, such as `""`, `/` and
    /// `/{*rest}`. They replace the paths of that field and of the nested fields after it.
    fn any_tail(_count: usize) -> Option<&'static [&'static str]> {
        None
    }
}

/// The notation that shows each path exactly as its template declares it.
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

/// Returns every path that `routes` can match, in the order of declaration.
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

/// Returns every combination of one of `paths` followed by one of `tails`.
fn each_joined(paths: &[String], entry: &Entry, tails: &[impl AsRef<str>]) -> Vec<String> {
    let mut all = Vec::new();
    for path in paths {
        all.extend(tails.iter().map(|tail| joined(path, entry.has_head(), tail.as_ref())));
    }
    all
}

/// Like [`of_type`], for the type of a nested field. Its templates with a scheme or a host are left
/// out, because they never match in that position.
fn of_nested<N: Notation>(routes: &Routes) -> Vec<String> {
    of_entries::<N>(routes, routes.table.entries.iter().filter(|entry| !entry.has_head()))
}
