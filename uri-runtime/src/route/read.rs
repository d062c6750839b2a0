//! Reads a whole link: makes it valid, and searches for a route in each of its spellings.

use super::budget::Budget;
use super::candidate::{Scope, SharedLink};
use super::error::Cause;
use super::fields::{Failure, FieldReader};
use super::normalize;
use super::pairs::PairIndex;
use super::search::{Make, search};
use super::table::Routes;
use crate::text::vector::cut_path::CutPath;
use crate::text::{MAX_LEN, Raw};

/// Where a link comes from, which decides what the slash at the start of its path means.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LinkSource {
    /// The link stands by itself.
    Link,
    /// The slash is not the route's. A client has put it before a link that has no root, to make
    /// the target of a request.
    AddedRoot,
    /// The link is what followed a base, with a slash before it. That slash may be the join's or
    /// the route's.
    AfterBase {
        /// The path of the whole link ends in a slash.
        ends_in_slash: bool,
    },
}

/// Gives `make` each route that fits `text`, until it takes one.
pub(super) fn read_text(
    routes: &'static Routes,
    text: &str,
    source: LinkSource,
    budget: &Budget,
    make: Make<'_>,
) -> Result<(), Cause> {
    if text.len() > MAX_LEN {
        return Err(Cause::TooLong);
    }
    let mut path = CutPath::start_at(text, "/".len());
    let mut changed = None;
    let link = match normalize::usual(text, &mut path) {
        Some(link) => link,
        None => {
            let link = normalize::exact(text, routes.idna, &mut changed).ok_or(Cause::NoRoute)?;
            path = CutPath::new(link.path());
            link
        }
    };
    read_valid(routes, &link, &path, source, budget, make)
}

/// Like [`read_text`], for a valid link in the exact spelling. If no route fits that, the loose
/// spelling is tried.
#[inline]
pub(super) fn read_valid(
    routes: &'static Routes,
    link: &Raw<'_>,
    path: &CutPath<'_>,
    source: LinkSource,
    budget: &Budget,
    make: Make<'_>,
) -> Result<(), Cause> {
    match read_spelling(routes, link, path, source, budget, make) {
        Err(Cause::NoRoute) if budget.allows_another_route() => {
            let loose = normalize::loose(link).ok_or(Cause::NoRoute)?;
            read_spelling(routes, &loose.raw(), &CutPath::new(loose.path()), source, budget, make)
        }
        outcome => outcome,
    }
}

fn read_spelling(
    routes: &'static Routes,
    link: &Raw<'_>,
    path: &CutPath<'_>,
    source: LinkSource,
    budget: &Budget,
    make: Make<'_>,
) -> Result<(), Cause> {
    let target = &SharedLink { link, pairs: PairIndex::default(), budget };
    let path_start = link.table.path_start as usize;
    let is_joined = matches!(source, LinkSource::AfterBase { .. });
    let scope = Scope { target, path, path_start, is_joined, has_head: path_start > 0 };
    if source == LinkSource::AddedRoot || path.text == "/" {
        return search_with_optional_root(routes, &scope, source, make);
    }
    search(routes, &scope, make)
}

/// Searches for a path whose first slash may not be a part of its route.
fn search_with_optional_root(
    routes: &'static Routes,
    scope: &Scope<'_>,
    source: LinkSource,
    make: Make<'_>,
) -> Result<(), Cause> {
    let rootless = &CutPath::new(&scope.path.text["/".len()..]);
    // A pattern that takes the head too ends where the path starts.
    let path_start = scope.path_start + usize::from(!scope.has_head);
    let without_root = &Scope { path: rootless, path_start, ..*scope };
    let (first, second) = match source {
        LinkSource::AddedRoot => return search(routes, without_root, make),
        // Under the base `/app/`, the paths `""` and `/` give the same link. The one that the link
        // ends in is tried first.
        LinkSource::AfterBase { ends_in_slash: false } => (without_root, scope),
        _ => (scope, without_root),
    };
    let Err(cause) = search(routes, first, make) else { return Ok(()) };
    let outcome = match source {
        // The writer gives `{/edition}` the link `/` in place of an empty one, and no other route.
        LinkSource::Link => search(routes, second, &mut |reader| make_if_rooted(reader, make)),
        _ => search(routes, second, make),
    };
    outcome.map_err(|other| cause.or(other))
}

/// Only the nested fields can tell whether their templates have a root, so this asks afterwards.
fn make_if_rooted(reader: &mut FieldReader<'_>, make: Make<'_>) -> bool {
    let is_made = make(reader);
    if reader.findings().is_rooted {
        return is_made;
    }
    reader.fail(Failure::Misfit);
    false
}
