//! The first step of parsing a link: it prepares the link, and decides which forms of it to match
//! against the routes.
//!
//! For most links, one search of the routes is enough. If no route matches, there are two reasons
//! to search again with another form of the link:
//!
//! - The link may have needless escapes. `/%40me` is tried as it is, and then as `/@me`. See
//!   `normalize.rs`.
//! - The leading slash may not belong to the route. Under the base `/app`, the path that is left of
//!   both `/app` and `/app/` is `/`, which can stand for the route `""` or for the route `/`. See
//!   [`search_with_optional_root`].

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

/// Says where a link came from. This decides whether the slash at the start of its path belongs to
/// the route.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LinkSource {
    /// The link is complete, as `to_link` would write it.
    Link,
    /// The slash does not belong to the route. The path of a request always starts with one, so a
    /// client that follows the link `users` requests `/users`.
    AddedRoot,
    /// The link is what remains after a base was removed, and always starts with a slash. That
    /// slash may be part of the route, or may have been added to join the route to the base.
    AfterBase {
        /// Whether the path ended in a slash before the base was removed.
        ends_in_slash: bool,
    },
}

/// Calls `make` for each route that matches `text`, until it returns `true`.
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
    match normalize::scan_simple_target(text, &mut path) {
        Some(link) => read_valid(routes, &link, &path, source, budget, make),
        None => read_any(routes, text, source, budget, make),
    }
}

/// Like [`read_text`], for a link that may have a host or a fragment, or may need repair.
#[inline(never)]
fn read_any(
    routes: &'static Routes,
    text: &str,
    source: LinkSource,
    budget: &Budget,
    make: Make<'_>,
) -> Result<(), Cause> {
    let mut changed = None;
    let link = normalize::exact(text, routes.idna, &mut changed).ok_or(Cause::NoRoute)?;
    read_valid(routes, &link, &CutPath::new(link.path()), source, budget, make)
}

/// Like [`read_text`], for a link that is already valid and in the form that `normalize.rs` calls
/// *exact*. If no route matches, the link is tried again in the *loose* form, in which more escapes
/// are decoded.
#[inline(always)]
pub(super) fn read_valid(
    routes: &'static Routes,
    link: &Raw<'_>,
    path: &CutPath<'_>,
    source: LinkSource,
    budget: &Budget,
    make: Make<'_>,
) -> Result<(), Cause> {
    match read_normalized(routes, link, path, source, budget, make) {
        Err(Cause::NoRoute) if budget.allows_another_route() => {
            read_loosely(routes, link, source, budget, make)
        }
        outcome => outcome,
    }
}

/// Tries `link` again with the loose normalization, if that changes it.
#[cold]
fn read_loosely(
    routes: &'static Routes,
    link: &Raw<'_>,
    source: LinkSource,
    budget: &Budget,
    make: Make<'_>,
) -> Result<(), Cause> {
    let loose = normalize::loose(link).ok_or(Cause::NoRoute)?;
    read_normalized(routes, &loose.raw(), &CutPath::new(loose.path()), source, budget, make)
}

/// Searches for a route that matches one normalized form of a link.
#[inline(always)]
fn read_normalized(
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

/// Searches for a route when the path's leading slash (its *root*) may not be part of the route.
///
/// The search runs on the path with its slash, without it, or both, depending on where the link
/// came from. The second search only runs if the first fails:
///
/// | Source | Example | Path of the first search | Path of the second search |
/// |---|---|---|---|
/// | `AddedRoot` | A request for `/users` | `users` | |
/// | `AfterBase` | `/app` under `/app` | `""` | `/` |
/// | `AfterBase` | `/app/` under `/app` | `/` | `""` |
/// | `Link` | `/` | `/` | `""`, but only for a template like `{/edition}` |
///
/// Except for `AddedRoot`, this is only called if the path is exactly `/`.
#[inline(never)]
fn search_with_optional_root(
    routes: &'static Routes,
    scope: &Scope<'_>,
    source: LinkSource,
    make: Make<'_>,
) -> Result<(), Cause> {
    let rootless = &CutPath::new(&scope.path.text["/".len()..]);
    // Without its slash, the path starts one byte later. The exception is a link with a scheme or a
    // host, such as `https://a/`. The scheme and the host of a template are matched against the
    // text before `path_start`, so that text must remain `https://a` and not become `https://a/`.
    let path_start = scope.path_start + usize::from(!scope.has_head);
    let without_root = &Scope { path: rootless, path_start, ..*scope };
    let (first, second) = match source {
        LinkSource::AddedRoot => return search(routes, without_root, make),
        // Under the base `/app/`, the routes `""` and `/` have the same link, so both are tried.
        // The link's own ending decides which comes first.
        LinkSource::AfterBase { ends_in_slash: false } => (without_root, scope),
        _ => (scope, without_root),
    };
    let Err(cause) = search(routes, first, make) else { return Ok(()) };
    let outcome = match source {
        // If the field `edition` is `None`, the template `{/edition}` expands to nothing, and
        // `to_link` writes `/` instead. So the link `/` must match that template as an empty path.
        // `to_link` adds no slash for the route `""`, so that route must not match here.
        LinkSource::Link => search(routes, second, &mut |reader| make_if_rooted(reader, make)),
        _ => search(routes, second, make),
    };
    outcome.map_err(|other| cause.or(other))
}

/// Calls `make`, but only accepts the result if one of its templates starts with `/` or `{/`.
///
/// This cannot be checked beforehand. The template in question may belong to a nested field, and
/// which one that is only becomes known while the value is built.
fn make_if_rooted(reader: &mut FieldReader<'_>, make: Make<'_>) -> bool {
    let is_made = make(reader);
    if reader.findings().is_rooted {
        return is_made;
    }
    reader.fail(Failure::Mismatch);
    false
}
