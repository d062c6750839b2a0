//! Checks the values of a partial expansion, whatever values the other variables get later.
//!
//! A variable is *filled* if it has its value now, and *kept* otherwise. Two *trials* stand for all
//! values that the kept variables may get. With `name` set to `a`:
//!
//! ```text
//! /{org}/{name}{.ext}     the template
//! //a                     the bare trial, without the kept variables
//! /0/a.0                  the full trial, with `0` for each
//! ```
//!
//! The full trial shows that `a` stands in the path, and the bare one that it can be a whole
//! segment. So `..` in its place is refused. The host must pass the guard in one of the two trials.

use alloc::string::String;
use alloc::vec::Vec;

use super::syntax::Element;
use super::{Template, Values, safety};
use crate::ops::host::guard::{self, Placed};
use crate::ops::path::dot_segment::LONGEST;
use crate::text::chars::search::{offset_in, range_in};
use crate::text::{Component, Error, ErrorKind, Parts};

type KeptTest<'a> = &'a dyn Fn(&Element) -> bool;

pub(super) fn check(
    template: &Template,
    values: &Values,
    is_kept: KeptTest<'_>,
) -> Result<(), Error> {
    let mut with_zeros = values.clone();
    for element in template.elements() {
        if is_kept(element) && !element.is_repeat {
            with_zeros = with_zeros.set(template.text_of(element), 0);
        }
    }
    let bare = Trial::new(template, values, is_kept)?;
    let full = Trial::new(template, &with_zeros, is_kept)?;
    if bare.values(Status::Filled).next().is_none() {
        return Ok(());
    }
    safety::check_dots(&bare.text, bare.values(Status::Filled))?;
    check_later_dots(&bare, &full)?;
    check_host(&bare, &full)
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Filled,
    Kept,
}

/// An expansion that need not be valid.
#[derive(Default)]
struct Trial {
    text: String,
    placed: Vec<Placed>,
    /// The status of the variable of each placed value.
    statuses: Vec<Status>,
}

impl Trial {
    fn new(template: &Template, values: &Values, is_kept: KeptTest<'_>) -> Result<Trial, Error> {
        let mut trial = Trial::default();
        trial.text.reserve(template.room(values)?);
        template.write(&mut trial.text, values, |element, value| {
            trial.placed.push(value);
            trial.statuses.push(if is_kept(element) { Status::Kept } else { Status::Filled });
        })?;
        Ok(trial)
    }

    fn values_and_statuses(&self) -> impl Iterator<Item = (&Placed, Status)> {
        self.placed.iter().zip(self.statuses.iter().copied())
    }

    fn values(&self, status: Status) -> impl Iterator<Item = &Placed> {
        self.values_and_statuses().filter(move |&(_, own)| own == status).map(|(value, _)| value)
    }
}

/// Refuses a filled value that is in a dot segment only once a kept variable has a value. That
/// variable may put the value into the path, as `a` does in `/{a}/{b}`. Or it may end the segment
/// of the value, as `c` does in `{b}{/c}x`.
fn check_later_dots(bare: &Trial, full: &Trial) -> Result<(), Error> {
    let parts = Parts::split(&full.text);
    let text = &bare.text;
    // All of the bare trial between its scheme and its query may become the path.
    let start = parts.scheme.and(text.find(':')).map_or(0, |colon| colon + ":".len());
    let end = text.find(['?', '#']).unwrap_or(text.len());

    // Where a kept variable would end a segment, in order.
    let mut segment_ends = Vec::new();
    for kept in bare.values(Status::Kept) {
        if matches!(kept.lead, Some(b'/' | b'?' | b'#')) {
            segment_ends.push(kept.range.start.min(end));
        }
    }

    let path_start = offset_in(&full.text, parts.path);
    for (value, in_full) in bare.values(Status::Filled).zip(full.values(Status::Filled)) {
        if in_full.range.start < path_start {
            continue;
        }
        let first_after = segment_ends.partition_point(|&at| at < value.range.end);
        for &segment_end in &segment_ends[first_after..] {
            // An end that is further away leaves more in the segment than any dot segment has.
            if segment_end > value.range.end + LONGEST {
                break;
            }
            safety::check_segment_of(value, text, start..segment_end)?;
        }
        safety::check_segment_of(value, text, start..end)?;
    }
    Ok(())
}

fn check_host(bare: &Trial, full: &Trial) -> Result<(), Error> {
    match (guard::check(&bare.text, &bare.placed), guard::check(&full.text, &full.placed)) {
        (Err(error), Err(_)) => Err(error),
        _ if moves_end_of_name(full) => Err(Error::new(ErrorKind::Unrepresentable).detail(
            "no template can say what is left of this host: set all the variables at its end, or none",
        )),
        (_, Err(error)) if would_be_missed(&error, full) => Err(error),
        _ => Ok(()),
    }
}

/// Whether the guard would no longer find `error` once the filled values are text.
///
/// ```text
/// template         `a`      what is left
/// {/a}{b}:         absent   {b}:           missed: `b` has become a scheme
/// file://{/a}{b}   absent   file://{b}     missed: `b` has become a host
/// {b}:/{a}/x       empty    {b}://x        missed: `x` has become a host
/// {/a}{/b}         empty    /{/b}          found: a `b` still makes a `//` that is not spelled out
/// ```
fn would_be_missed(error: &Error, full: &Trial) -> bool {
    // A reserved value may hold a host or a path, so beside it a `0` shows nothing about either.
    let path_start = offset_in(&full.text, Parts::split(&full.text).path);
    let is_reserved_in_head = |value: &Placed| value.is_reserved && value.range.start <= path_start;
    let is_about_scheme = error.component() == Some(Component::Scheme);
    if !is_about_scheme && full.placed.iter().any(is_reserved_in_head) {
        return false;
    }
    let kept: Vec<Placed> = full.values(Status::Kept).cloned().collect();
    let later = guard::check(&full.text, &kept);
    !later.is_err_and(|later| later.component() == error.component())
}

/// Whether filling in would move the end of the name that the host spells out, which the guard of
/// a kept variable depends on. For example, `b` may be any host in `//{a}{b}`, but not once `a` has
/// become the spelled text `example.com`.
fn moves_end_of_name(full: &Trial) -> bool {
    let text = &full.text;
    let Some(host) = Parts::split(text).host else { return false };
    let host = range_in(text, host.trim_end_matches('.'));

    let mut in_host = Vec::new();
    let mut end = host.end;
    for (value, status) in full.values_and_statuses() {
        let start = value.range.start;
        if start >= host.end || value.range.end <= host.start {
            continue;
        }
        // A `{+path}` that is glued to the host is no part of it, and neither is what follows.
        let is_glued = start > host.start && !text[..start].ends_with('.');
        if status == Status::Kept && value.is_reserved && is_glued {
            end = start;
            break;
        }
        in_host.push((value, status));
    }
    let has_filled = in_host.iter().any(|&(_, status)| status == Status::Filled);

    // Step back over the values that end the host, to the end of the spelled name.
    let mut statuses_from_end = Vec::new();
    while let Some((value, status)) = in_host.pop_if(|(value, _)| value.range.end >= end) {
        statuses_from_end.push(status);
        end = text[..value.range.start.min(end)].trim_end_matches('.').len();
    }
    let has_name = end > host.start;
    let depends_on_name = if has_name {
        statuses_from_end.contains(&Status::Kept)
    } else {
        // Without a name, only a filled value before the last one can become a name.
        statuses_from_end.first() == Some(&Status::Kept)
    };
    has_filled && depends_on_name
}
