//! Reads the target of a request as the link that a client has followed.
//!
//! A target is not always the text of its link. Its path always starts with a slash, and a router
//! may have taken a prefix off it:
//!
//! ```text
//! route      link          target    read as
//! /users     /users        /users    `from_link` reads `/users`
//! users      users         /users    the same, and if that fails, without the slash
//! /users     /api/users    /users    `from_link_under` reads `/api/users` under `/api`
//! ```

use super::budget::Budget;
use super::error::{Cause, RouteError};
use super::read::{LinkSource, read_text};
use super::round_trip::Given;
use super::search::Make;
use super::table::Routes;
use super::{Route, derived};

/// Reads `target`, which is the path and the query of a request. `prefix` is what a router has
/// taken off the path, as it was declared.
pub(crate) fn read_request<R: Route>(target: &str, prefix: Option<&str>) -> Result<R, RouteError> {
    // The path of a request is only a path, and no template of one starts with two slashes.
    if !target.starts_with('/') || target.starts_with("//") {
        return Err(RouteError(Cause::NoRoute));
    }
    let read_as = |source| derived().read_linked(Target { target, source });
    let outcome = match prefix {
        // The flag matters only for the target `/`, and then the link was the prefix itself.
        Some(prefix) => read_as(LinkSource::AfterBase { ends_in_slash: prefix.ends_with('/') }),
        // Each reading has a budget of its own. Otherwise the first could use up the work that
        // `to_link` has counted on for a link without a root.
        None => R::from_link(target).or_else(|RouteError(cause)| {
            read_as(LinkSource::AddedRoot).map_err(|other| cause.or(other))
        }),
    };
    outcome.map_err(RouteError)
}

/// A target that is not the whole text of its link.
#[derive(Clone, Copy)]
struct Target<'a> {
    target: &'a str,
    source: LinkSource,
}

impl Given for Target<'_> {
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
