//! Finds the first route of a type that gives a value for a scope.
//!
//! The tree gives the candidates in their declared order, `split.rs` gives the splits of each, and
//! the derived code asks `fields.rs` for the fields of each split. A nested field starts a search
//! of its own, on its part of the path.

use core::ops::Range;

use super::budget::Work;
use super::candidate::{Candidate, Scope};
use super::error::Cause;
use super::fields::{Failure, FieldReader};
use super::split::{Flow, Split, each_split};
use super::table::{Routes, Source, Use};
use super::texts::Texts;
use crate::text::vector::cut_path::CutPath;

/// Makes a value of what a reader gives, keeps it, and says whether it has.
pub(crate) type Make<'a> = &'a mut dyn FnMut(&mut FieldReader<'_>) -> bool;

/// Gives `make` each route that fits, until it takes one. The error is the first that blames a
/// field.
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

        // Once a field is blamed, the error is settled. So a route that is sure to fail is not
        // tried.
        let is_hopeless = cause != Cause::NoRoute && lacks_a_key(&candidate);
        if is_hopeless || !candidate.suits() {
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

/// Whether the link lacks a pair that the candidate needs. Finding that out parses no field.
#[cold]
fn lacks_a_key(candidate: &Candidate<'_>) -> bool {
    let is_lacking = |used: &Use| match used.source {
        Source::Pairs(list) if used.is_required => {
            candidate.values_of(list, used.key).next().is_none()
        }
        _ => false,
    };
    candidate.uses().iter().any(is_lacking)
}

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

#[inline]
fn try_split(texts: Texts<'_>, make: Make<'_>) -> Result<(), Failure> {
    let candidate = texts.candidate;
    if !candidate.entry.repeats.is_empty() && !texts.repeats_agree() {
        return Err(Failure::Misfit);
    }
    let mut reader = FieldReader::new(texts);
    if make(&mut reader) {
        return Ok(());
    }
    // A plain segment is parsed without a charge of its own.
    candidate.budget().spend(Work::Try);
    candidate.budget().spend(Work::Scan(candidate.scope.path.text.len()));
    Err(reader.failure())
}

fn cause_of(failure: Failure) -> Cause {
    match failure {
        Failure::Field(cause) | Failure::NoLink(cause) => cause,
        Failure::None | Failure::Misfit => Cause::NoRoute,
    }
}

/// Reads the next field of `outer` by `routes`, which are those of its type.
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
    // The slash of `/admin/` is there even if the nested path is empty.
    if let Err(cause) = outcome
        && entry.lends_slash
        && &whole[own.clone()] == "/"
    {
        outcome = search_in(own.end..own.end).map_err(|other| cause.or(other));
    }
    outer.end_nested(outcome, found);
}
