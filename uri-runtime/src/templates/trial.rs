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
//! segment. So `..` in its place is refused.
//!
//! The host must pass the guard in one of the two trials. The guard sees the kept variables again
//! in the second step, and [`change_of_expectation`] makes sure that it then judges them as it
//! would have in one step.

use alloc::string::String;
use alloc::vec::Vec;

use super::syntax::{Element, Operator};
use super::{Template, Values, safety};
use crate::ops::host::guard::{self, Expectation, Placed, Role};
use crate::ops::path::dot_segment::LONGEST;
use crate::text::chars::search::offset_in;
use crate::text::{Error, ErrorKind, Parts};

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
    let has_plus = template.elements().iter().any(|element| element.operator == Operator::Reserved);
    check_host(&bare, &full, has_plus)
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

    fn kept(&self) -> Vec<Placed> {
        self.values(Status::Kept).cloned().collect()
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

    // The `//` of `/{/a}` does not start a host, so what follows it is in the path.
    let has_host = Expectation::new(&full.text, &full.kept()).has_host;
    let path_start = if has_host { offset_in(&full.text, parts.path) } else { 0 };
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

/// Refuses filled values that change the host in both trials, and those after which the guard would
/// judge the kept variables differently. `has_plus` says that the template has a `{+x}`.
fn check_host(bare: &Trial, full: &Trial, has_plus: bool) -> Result<(), Error> {
    let in_one_step = guard::check(&full.text, &full.placed);
    if in_one_step.is_err() {
        guard::check(&bare.text, &bare.placed)?;
    }
    // In the second step, the guard sees the same text, but only the kept variables as values.
    let kept = full.kept();
    match change_of_expectation(full, &kept) {
        Some(Change::EndOfName) => Err(NO_TEMPLATE),
        // If one step refuses the zeros, its error says more exactly what is wrong.
        Some(Change::Head) => in_one_step.and(Err(NO_TEMPLATE)),
        // The guard would also stop checking the filled values. `//h{.b}x{a}` is refused if `b` is
        // set, since `a` then lengthens a dotted name, but `//h{.b}x1` is not. A `0` for `{+x}`
        // shows nothing, since its real value may be a path.
        None if !has_plus && guard::check(&full.text, &kept).is_ok() => in_one_step,
        None => Ok(()),
    }
}

const NO_TEMPLATE: Error = Error::new(ErrorKind::Unrepresentable).detail(
    "no template can say what is left of this host: set all the variables at its end, or none",
);

/// How the template that is left would differ from the whole one, in the eyes of the guard.
enum Change {
    /// It has a scheme or a host, or a variable in its host, that the whole template has not.
    Head,
    /// The values that follow the name in its host are not the same.
    EndOfName,
}

/// Compares what the guard expects of the whole template with what it would expect once the filled
/// values are literal text. The guard trusts literal text, so the two must agree, or the second
/// step would accept a host that one expansion refuses.
///
/// ```text
/// template               `a`      what is left          change
/// {/a}{b}:               absent   {b}:                  there is a scheme
/// {b}:/{a}/x             empty    {b}://x               there is a host
/// file://{/a}{b}         absent   file://{b}            `b` has moved into the host
/// //{a}.{b}              x        //x.{b}               `b` follows a name, and followed none
/// //example.com{.a}{.b}  x        //example.com.x{.b}   `b` is no longer checked with `a`
/// //{a}.{b}.example      x        //x.{b}.example       none
/// ```
fn change_of_expectation(full: &Trial, kept: &[Placed]) -> Option<Change> {
    let whole = Expectation::new(&full.text, &full.placed);
    let rest = Expectation::new(&full.text, kept);

    let roles_in_whole = whole.roles.iter().zip(&full.statuses);
    let kept_roles = roles_in_whole.filter(|(_, status)| **status == Status::Kept);
    let mut change = None;
    for ((&before, _), (&after, value)) in kept_roles.zip(rest.roles.iter().zip(kept)) {
        match (before, after) {
            _ if before == after => {}
            // A filled `{+x}` has ended the host, so this variable can no longer change it.
            (_, Role::Outside) => {}
            (Role::AfterName(_), _) | (_, Role::AfterName(_)) => return Some(Change::EndOfName),
            // A kept `{+x}` may write a host by definition.
            _ if value.is_reserved => {}
            _ => change = Some(Change::Head),
        }
    }

    let gains_head = (rest.has_scheme && !whole.has_scheme) || (rest.has_host && !whole.has_host);
    if gains_head && !whole.is_open { Some(Change::Head) } else { change }
}
