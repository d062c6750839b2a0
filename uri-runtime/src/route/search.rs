//! Tries the routes of one type against a link, and stops at the first that produces a value.
//!
//! `tree.rs` supplies the candidate routes in the order of their declaration. For each candidate,
//! `split.rs` supplies the ways to divide the link among its fields. For each of those, the derived
//! code asks `fields.rs` for the fields. With these routes and the link `/users/me`:
//!
//! ```text
//! /users/{id}     id: u32        matches, but `me` is not a number, so the search goes on
//! /users/{name}   name: String   matches and parses, so this is the result
//! ```
//!
//! Without the second route, the result would be the error of the first, which names `id`.
//!
//! A nested field starts a search of its own, among the routes of its type and on its part of the
//! path.

use super::budget::Work;
use super::candidate::{Candidate, Scope};
use super::error::Cause;
use super::fields::{Failure, FieldReader};
use super::split::{Flow, Split, each_split};
use super::table::{FieldBinding, Routes, Source};
use super::texts::Texts;
use super::tree::FoundEntry;
use crate::text::vector::cut_path::CutPath;

/// A callback that tries to build a value from the fields in a reader. It returns only whether it
/// succeeded, and stores the value in a variable that it has captured. The search never sees the
/// value, so it does not have to be generic over the route type.
pub(crate) type Make<'a> = &'a mut dyn FnMut(&mut FieldReader<'_>) -> bool;

/// Calls `make` for each route that matches `scope`, until it returns `true`.
///
/// If it never does, the error is the first one that names a field, or else `NoRoute`.
#[inline]
pub(super) fn search(
    routes: &'static Routes,
    scope: &Scope<'_>,
    make: Make<'_>,
) -> Result<(), Cause> {
    let mut search = Search { from: 0, cause: Cause::NoRoute };
    loop {
        match search.try_next(routes, scope, make) {
            Step::Found => return Ok(()),
            Step::Exhausted => return Err(search.cause),
            Step::Failed => {}
        }
    }
}

/// How far a search has come.
struct Search {
    /// The entries before this index have been tried.
    from: u32,
    /// The error to return if no later route succeeds.
    cause: Cause,
}

/// The outcome of trying one more route.
enum Step {
    /// The route produced a value.
    Found,
    /// The route did not, but another may.
    Failed,
    /// There are no more candidates, or the budget is spent.
    Exhausted,
}

impl Search {
    /// Tries the next candidate.
    ///
    /// This is not inlined into the loop of [`search`], because the compiler would then add setup
    /// work that only pays off over many iterations. Nearly every search ends in the first.
    #[inline(never)]
    fn try_next(&mut self, routes: &'static Routes, scope: &Scope<'_>, make: Make<'_>) -> Step {
        let Some(found) = routes.find_entry(scope.path, scope.has_head, self.from) else {
            return Step::Exhausted;
        };
        let FoundEntry { index, entry, nested_paths } = found;
        let candidate = Candidate { routes, entry, scope, is_first: self.from == 0, nested_paths };
        self.from = index + 1;

        // A route whose required key is not in the link is sure to fail. It is normally tried
        // anyway, to get the error that names the missing field. But once an error names a field,
        // later failures cannot replace it, so from then on such a route can be skipped.
        let is_hopeless = !matches!(self.cause, Cause::NoRoute) && lacks_a_key(&candidate);
        if is_hopeless || !candidate.accepts_link() {
            return Step::Failed;
        }
        let Err(cause) = try_candidate(&candidate, make) else { return Step::Found };
        self.cause = self.cause.or(cause);
        if candidate.budget().allows_another_route() { Step::Failed } else { Step::Exhausted }
    }
}

/// Whether the link lacks a pair that the candidate requires. This is cheap, since it parses no
/// field.
#[cold]
fn lacks_a_key(candidate: &Candidate<'_>) -> bool {
    let is_lacking = |binding: &FieldBinding| match binding.source {
        Source::Pairs(list) if binding.is_required => {
            candidate.values_of(list, binding.key).next().is_none()
        }
        _ => false,
    };
    candidate.bindings().iter().any(is_lacking)
}

/// Tries each way to split the link for one route, until `make` succeeds.
#[inline]
fn try_candidate(candidate: &Candidate<'_>, make: Make<'_>) -> Result<(), Cause> {
    // Most routes have only one split, and need no search for it. Together with `CutPath::after`,
    // this saves a fifth of the time of `from_link` on nested routes.
    if candidate.has_one_split() {
        let split = &Split::after_own_segments(candidate);
        if !candidate.allows_rest_from(split.own_end) {
            return Err(Cause::NoRoute);
        }
        return try_split(Texts { candidate, split }, make).map_err(cause_of);
    }
    try_each_split(candidate, make)
}

/// Like [`try_candidate`], for a route that may have several splits.
#[inline(never)]
fn try_each_split(candidate: &Candidate<'_>, make: Make<'_>) -> Result<(), Cause> {
    let mut outcome = Err(Cause::NoRoute);
    each_split(candidate, &mut |split| match try_split(Texts { candidate, split }, make) {
        Ok(()) => {
            outcome = Ok(());
            Flow::Break(())
        }
        Err(failure) => {
            outcome = outcome.map_err(|earlier| earlier.or(cause_of(failure)));
            match failure {
                Failure::NoLink(_) => Flow::Break(()),
                _ => Flow::Continue(()),
            }
        }
    });
    outcome
}

/// Tries to build a value from one split of the link.
#[inline(always)]
fn try_split(texts: Texts<'_>, make: Make<'_>) -> Result<(), Failure> {
    let candidate = texts.candidate;
    if !candidate.entry.repeats.is_empty() && !texts.repeats_agree() {
        return Err(Failure::Mismatch);
    }
    let mut reader = FieldReader::new(texts);
    if make(&mut reader) {
        return Ok(());
    }
    // `FieldReader::plain_segment` lets fields be parsed without charging the budget. That work
    // only adds up if attempts fail, so it is charged here, as one scan of the path.
    candidate.budget().spend(Work::Try);
    candidate.budget().spend(Work::Scan(candidate.scope.path.text.len()));
    Err(reader.failure())
}

fn cause_of(failure: Failure) -> Cause {
    match failure {
        Failure::Field(cause) | Failure::NoLink(cause) => cause,
        Failure::None | Failure::Mismatch => Cause::NoRoute,
    }
}

/// Parses the next field of `outer`, which is a nested route. `routes` are the routes of that
/// field's type.
pub(super) fn search_nested(outer: &mut FieldReader<'_>, routes: &'static Routes, make: Make<'_>) {
    let has_path = routes.has_path();
    let (Texts { candidate, split }, index) = outer.start_nested(has_path);
    let Candidate { entry, scope: outer_scope, .. } = *candidate;
    let whole = outer_scope.path;
    let own = if has_path { split.nested_path(index, whole.text.len()) } else { 0..0 };
    let start = own.start;
    let path = &if has_path && candidate.has_one_split() {
        // The nested path is all that follows the outer route's segments.
        whole.after(candidate.own_segments())
    } else {
        CutPath::new(&whole.text[own])
    };
    let scope = Scope {
        target: outer_scope.target,
        path,
        path_start: outer_scope.path_start + start,
        is_joined: outer_scope.is_joined || start > 0 || entry.has_head() || entry.lends_slash,
        has_head: false,
    };

    let mut found = None;
    let make: Make<'_> = &mut |reader| {
        let is_made = make(reader);
        found = Some(reader.findings());
        is_made
    };
    let mut outcome = search(routes, &scope, make);
    // The outer route `/admin/` passes its last slash on to the nested path. So for the link
    // `/admin/`, the nested route may be `/`, but it may also be `""`.
    if let Err(cause) = outcome
        && entry.lends_slash
        && path.text == "/"
    {
        let path_start = scope.path_start + "/".len();
        let after_slash = Scope { path: &CutPath::new(""), path_start, ..scope };
        outcome = search(routes, &after_slash, make).map_err(|other| cause.or(other));
    }
    outer.end_nested(outcome, found);
}
