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

use core::ops::Range;

use super::budget::Work;
use super::candidate::{Candidate, Scope};
use super::error::Cause;
use super::fields::{Failure, FieldReader};
use super::split::{Flow, Split, each_split};
use super::table::{Routes, Source, Use};
use super::texts::Texts;
use crate::text::vector::cut_path::CutPath;

/// A callback that tries to build a value from the fields in a reader. It stores the value itself,
/// and returns whether it succeeded. This keeps the search from being generic over the route type.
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
    let mut cause = Cause::NoRoute;
    let mut from = 0;
    while let Some(index) = routes.candidate(scope.path, scope.has_head, from) {
        let entry = &routes.table.entries[index as usize];
        let candidate = Candidate { routes, entry, scope, is_first: from == 0 };
        from = index + 1;

        // Once an error names a field, later failures cannot replace it. From then on, a route that
        // is sure to fail can be skipped.
        let is_hopeless = cause != Cause::NoRoute && lacks_a_key(&candidate);
        if is_hopeless || !candidate.accepts_link() {
            continue;
        }
        match try_candidate(&candidate, make) {
            Ok(()) => return Ok(()),
            Err(own) => cause = cause.or(own),
        }
        if !candidate.budget().allows_another_route() {
            break;
        }
    }
    Err(cause)
}

/// Whether the link lacks a pair that the candidate requires. This is cheap, since it parses no
/// field.
#[cold]
fn lacks_a_key(candidate: &Candidate<'_>) -> bool {
    let is_lacking = |binding: &Use| match binding.source {
        Source::Pairs(list) if binding.is_required => {
            candidate.values_of(list, binding.key).next().is_none()
        }
        _ => false,
    };
    candidate.uses().iter().any(is_lacking)
}

/// Tries each way to split the link for one route, until `make` succeeds.
#[inline]
fn try_candidate(candidate: &Candidate<'_>, make: Make<'_>) -> Result<(), Cause> {
    if candidate.entry.patterns.is_empty() && candidate.entry.nested.is_empty() {
        static WHOLE: Split = Split::whole();
        return try_split(Texts { candidate, split: &WHOLE }, make).map_err(cause_of);
    }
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
#[inline]
fn try_split(texts: Texts<'_>, make: Make<'_>) -> Result<(), Failure> {
    let candidate = texts.candidate;
    if !candidate.entry.repeats.is_empty() && !texts.repeats_agree() {
        return Err(Failure::Mismatch);
    }
    let mut reader = FieldReader::new(texts);
    if make(&mut reader) {
        return Ok(());
    }
    // The fast path for plain segments charges nothing to the budget, so a failed attempt pays for
    // it here.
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
    let Candidate { entry, scope, .. } = *candidate;
    let whole = scope.path.text;
    let own = if has_path { split.nested_path(index, whole.len()) } else { 0..0 };
    let is_joined = scope.is_joined || own.start > 0 || entry.has_head() || entry.lends_slash;

    let mut found = None;
    let mut search_in = |range: Range<usize>| {
        let path = &CutPath::new(&whole[range.clone()]);
        let path_start = scope.path_start + range.start;
        let scope = Scope { target: scope.target, path, path_start, is_joined, has_head: false };
        search(routes, &scope, &mut |reader| {
            let is_made = make(reader);
            found = Some(reader.findings());
            is_made
        })
    };
    let mut outcome = search_in(own.clone());
    // The outer route `/admin/` passes its last slash on to the nested path. So for the link
    // `/admin/`, the nested route may be `/`, but it may also be `""`.
    if let Err(cause) = outcome
        && entry.lends_slash
        && &whole[own.clone()] == "/"
    {
        outcome = search_in(own.end..own.end).map_err(|other| cause.or(other));
    }
    outer.end_nested(outcome, found);
}
