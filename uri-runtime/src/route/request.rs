//! Parses the target of an HTTP request as a route.
//!
//! The target is not always the same string as the link that the client followed. Its path always
//! starts with a slash, and a router may have removed a prefix from it:
//!
//! ```text
//! route     link         target    how it is parsed
//! /users    /users       /users    like `from_link("/users")`
//! users     users        /users    the same, and if that fails, again without the slash
//! /users    /api/users   /users    like `from_link_under("/api", "/api/users")`
//! ```

use super::budget::Budget;
use super::error::{Cause, RouteError};
use super::read::{LinkSource, read_text};
use super::round_trip::LinkInput;
use super::search::Make;
use super::table::Routes;
use super::{Route, derived};

/// Parses `target`, which is the path and the query of a request. If a router has removed a prefix
/// from the path, `prefix` is that prefix as it was declared.
pub(crate) fn read_request<R: Route>(target: &str, prefix: Option<&str>) -> Result<R, RouteError> {
    // In a request, `//a/b` is a path, but `from_link` would take `a` for a host. No route has a
    // path that starts with two slashes.
    if !target.starts_with('/') || target.starts_with("//") {
        return Err(RouteError(Cause::NoRoute));
    }
    let read_as = |source| derived().parse(Target { target, source });
    let outcome = match prefix {
        // `ends_in_slash` only matters if the target's path is `/`. The client then asked for the
        // prefix itself, such as `/api` or `/api/`, so the prefix tells how the path ended.
        Some(prefix) => read_as(LinkSource::AfterBase { ends_in_slash: prefix.ends_with('/') }),
        // Each attempt gets its own budget. `to_link` has checked that a link like `users` parses
        // within a full budget, so the first attempt must not use up any of it.
        None => R::from_link(target).or_else(|RouteError(cause)| {
            read_as(LinkSource::AddedRoot).map_err(|other| cause.or(other))
        }),
    };
    outcome.map_err(RouteError)
}

/// A request target that differs from the link that it came from.
#[derive(Clone, Copy)]
struct Target<'a> {
    target: &'a str,
    source: LinkSource,
}

impl LinkInput for Target<'_> {
    fn text(&self) -> &str {
        self.target
    }

    fn as_whole_link(&self) -> Option<&str> {
        None
    }

    fn is_outside_its_base(&self) -> bool {
        false
    }

    fn read(self, routes: &'static Routes, budget: &Budget, make: Make<'_>) -> Result<(), Cause> {
        read_text(routes, self.target, self.source, budget, make)
    }
}
