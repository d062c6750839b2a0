//! Checks that the values of a partial expansion are safe, whatever values the other variables get
//! later.
//!
//! A variable is *filled* if it gets its value now, and *kept* otherwise. We cannot try every value
//! that the kept variables might get, so we try two extremes, called *trials*. In the *bare* trial
//! all kept variables are undefined, and in the *full* trial each of them is `0`. With `name` set
//! to `a`:
//!
//! ```text
//! /{org}/{name}{.ext}     the template
//! //a                     the bare trial
//! /0/a.0                  the full trial
//! ```
//!
//! The full trial shows that `a` is in the path, and the bare trial shows that it can be a whole
//! segment. So the value `..` would be rejected for `name`.
//!
//! The host is checked by the *host guard* (`ops/host/guard.rs`). That is the check which keeps a
//! value from leading to another host, as `.evil.example` would in `https://example.com{x}`. It
//! must accept at least one of the two trials. We do not require both, because a trial may fail
//! only because of what it chose for the kept variables. With `b` set to `json`, the bare trial of
//! `https://example.com{/a}{.b}` has the wrong host `example.com.json`, but all is well if the
//! caller later gives `a` a value.
//!
//! The partial expansion is only the *first step*. In the *second step*, the caller expands the
//! remaining template, and the guard runs again. By then the filled values are literal text, and
//! what the guard allows a variable to do depends on the literal text around it. For example, `b`
//! may have dots in `//{a}.{b}`, but not in `//x.{b}`. [`change_of_expectation`] detects such a
//! difference, and the first step then fails.

use alloc::string::String;
use alloc::vec::Vec;

use super::syntax::{Element, Operator};
use super::{Template, Values, safety};
use crate::ops::host::guard::{self, Expectation, Placed, Role};
use crate::ops::path::dot_segment::LONGEST;
use crate::text::chars::search::offset_in;
use crate::text::{Error, ErrorKind, Parts};

/// Returns true for a variable that is kept.
type KeptTest<'a> = &'a dyn Fn(&Element) -> bool;

/// Rejects `values` if they could make a dot segment or change the host, now or together with later
/// values.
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
    // If no variable is filled, the template stays as it is.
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

/// A trial expansion, with the position of every value. Its text need not be a valid URI.
#[derive(Default)]
struct Trial {
    text: String,
    placed: Vec<Placed>,
    /// For each item of `placed`, whether its variable is filled or kept.
    statuses: Vec<Status>,
}

impl Trial {
    fn new(template: &Template, values: &Values, is_kept: KeptTest<'_>) -> Result<Trial, Error> {
        let mut trial = Trial::default();
        trial.text.reserve(template.capacity_for(values)?);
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

/// Rejects a filled value that becomes part of a dot segment only once a kept variable has a value.
/// That can happen in two ways, shown here with `b` set to `..`:
///
/// - The kept variable moves the value into the path. The bare trial of `/{a}/{b}` is `//..`, where
///   `..` looks like a host.
/// - The kept variable ends the value's segment. The bare trial of `{b}{/c}x` is `..x`, but with
///   `c` it is `../0x`.
fn check_later_dots(bare: &Trial, full: &Trial) -> Result<(), Error> {
    let parts = Parts::split(&full.text);
    let text = &bare.text;
    // Anything in the bare trial between the scheme and the query may end up in the path.
    let start = parts.scheme.and(text.find(':')).map_or(0, |colon| colon + ":".len());
    let end = text.find(['?', '#']).unwrap_or(text.len());

    // Collect the offsets at which a kept variable such as `{/c}` would end a segment, in ascending
    // order.
    let mut segment_ends = Vec::new();
    for kept in bare.values(Status::Kept) {
        if matches!(kept.lead, Some(b'/' | b'?' | b'#')) {
            segment_ends.push(kept.range.start.min(end));
        }
    }

    // A value that the full trial has before the path, such as in the host, cannot be a dot
    // segment, and is skipped. But the full trial may only seem to have a host: that of `/{/a}` is
    // `//0`, although the template is just a path. Nothing is skipped in that case.
    let has_host = Expectation::new(&full.text, &full.kept()).has_host;
    let path_start = if has_host { offset_in(&full.text, parts.path) } else { 0 };
    for (value, in_full) in bare.values(Status::Filled).zip(full.values(Status::Filled)) {
        if in_full.range.start < path_start {
            continue;
        }
        let first_after = segment_ends.partition_point(|&at| at < value.range.end);
        for &segment_end in &segment_ends[first_after..] {
            // If the segment ends this far away, it is too long to be a dot segment.
            if segment_end > value.range.end + LONGEST {
                break;
            }
            safety::check_segment_of(value, text, start..segment_end)?;
        }
        safety::check_segment_of(value, text, start..end)?;
    }
    Ok(())
}

/// Rejects filled values that change the host in both trials, or that would change what the guard
/// allows the kept variables to do. `has_plus` says whether the template has a `{+x}`.
fn check_host(bare: &Trial, full: &Trial, has_plus: bool) -> Result<(), Error> {
    let in_one_step = guard::check(&full.text, &full.placed);
    if in_one_step.is_err() {
        guard::check(&bare.text, &bare.placed)?;
    }
    // When the remaining template is expanded, the guard sees the same text, but only the kept
    // variables count as values.
    let kept = full.kept();
    match change_of_expectation(full, &kept) {
        Some(Change::EndOfName) => Err(NO_TEMPLATE),
        // If the guard rejected the full trial, prefer its error, which is more specific.
        Some(Change::Head) => in_one_step.and(Err(NO_TEMPLATE)),
        // Here the guard accepts the full trial when only the kept variables count as values. If it
        // rejects the same text when the filled ones count too, then a filled value is the cause.
        // The second step would not notice, so we report the error now.
        //
        // Take `//h{.b}x{a}` with `a` set to `1`. In one step, `//h.0x1` is rejected, because no
        // value may add characters to the end of a name with a dot in it. But in the remaining
        // template `//h{.b}x1`, the `1` is literal text, and the guard would accept the same host.
        //
        // We do not report this if the template has a `{+x}`. Its real value may start the path and
        // so end the host, which the `0` in the trial does not do.
        None if !has_plus && guard::check(&full.text, &kept).is_ok() => in_one_step,
        None => Ok(()),
    }
}

const NO_TEMPLATE: Error = Error::new(ErrorKind::Unrepresentable).detail(
    "no template can say what is left of this host: set all the variables at its end, or none",
);

/// How the remaining template would look different from the original to the host guard.
enum Change {
    /// Its *head*, which is the scheme and the authority, has gained a scheme, a host, or a
    /// variable in the host.
    Head,
    /// The variables that follow the last literal text of the host are no longer the same. This
    /// matters because the guard limits what those variables may add to the name, and checks them
    /// as a group. `//{a}.{b}` has no such variable, since only a dot is literal there. Once it
    /// becomes `//x.{b}`, `b` is one.
    EndOfName,
}

/// Checks whether the guard would apply other rules to the remaining template than to the original.
/// The guard derives its rules, an [`Expectation`], from where the literal text and the variables
/// are, and the filled values will have become literal text. The guard trusts literal text, so the
/// rules must agree. Otherwise two steps could produce a host that a single expansion rejects.
///
/// ```text
/// template               `a`      remaining template    change
/// {/a}{b}:               absent   {b}:                  `b` has become a scheme
/// {b}:/{a}/x             empty    {b}://x               `x` has become a host
/// file://{/a}{b}         absent   file://{b}            `b` has moved into the host
/// //{a}.{b}              x        //x.{b}               `b` is now limited to one label
/// //example.com{.a}{.b}  x        //example.com.x{.b}   `b` can now add a second label
/// //{a}.{b}.example      x        //x.{b}.example       none
/// ```
fn change_of_expectation(full: &Trial, kept: &[Placed]) -> Option<Change> {
    let whole = Expectation::new(&full.text, &full.placed);
    let rest = Expectation::new(&full.text, kept);

    // Compare the role of each kept variable in the original with its role in the remaining
    // template. A role says whether the variable is outside the host, inside it, or after its last
    // literal text.
    let roles_in_whole = whole.roles.iter().zip(&full.statuses);
    let kept_roles = roles_in_whole.filter(|(_, status)| **status == Status::Kept);
    let mut change = None;
    for ((&before, _), (&after, value)) in kept_roles.zip(rest.roles.iter().zip(kept)) {
        match (before, after) {
            _ if before == after => {}
            // A filled `{+x}` has ended the host, so this variable can no longer change it.
            (_, Role::Outside) => {}
            (Role::AfterName(_), _) | (_, Role::AfterName(_)) => return Some(Change::EndOfName),
            // A kept `{+x}` is allowed to write a host in any case.
            _ if value.is_reserved => {}
            _ => change = Some(Change::Head),
        }
    }

    // A template such as `{+base}/a` is open: it was allowed to get a scheme and a host all along.
    let gains_head = (rest.has_scheme && !whole.has_scheme) || (rest.has_host && !whole.has_host);
    if gains_head && !whole.is_open { Some(Change::Head) } else { change }
}
