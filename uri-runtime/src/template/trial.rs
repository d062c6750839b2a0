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

type IsKept<'a> = &'a dyn Fn(&Element) -> bool;

pub(super) fn check(
    template: &Template,
    values: &Values,
    is_kept: IsKept<'_>,
) -> Result<(), Error> {
    let kept = template.elements().iter().filter(|it| is_kept(it) && !it.is_repeat);
    let with_zeros = kept.fold(values.clone(), |all, it| all.set(template.text_of(it), 0));
    let bare = Trial::new(template, values, is_kept)?;
    let full = Trial::new(template, &with_zeros, is_kept)?;
    if !bare.kept.contains(&false) {
        return Ok(());
    }
    safety::check_dots(&bare.text, bare.values(false))?;
    check_later_dots(&bare, &full)?;
    match [&bare, &full].map(|trial| guard::check(&trial.text, &trial.placed)) {
        [Err(error), Err(_)] => Err(error),
        // Without `a`, the `b` of `{/a}{b}:` would be a scheme.
        [_, Err(error)] if error.component() == Some(Component::Scheme) => Err(error),
        _ if moves_end_of_name(&full) => Err(Error::new(ErrorKind::Unrepresentable).detail(
            "no template can say what is left of this host: set all the variables at its end, or none",
        )),
        _ => Ok(()),
    }
}

/// An expansion that need not be valid, and for each of its values whether its variable is kept.
#[derive(Default)]
struct Trial {
    text: String,
    placed: Vec<Placed>,
    kept: Vec<bool>,
}

impl Trial {
    fn new(template: &Template, values: &Values, is_kept: IsKept<'_>) -> Result<Trial, Error> {
        let mut trial = Trial::default();
        trial.text.reserve(template.room(values)?);
        template.write(&mut trial.text, values, |element, value| {
            trial.placed.push(value);
            trial.kept.push(is_kept(element));
        })?;
        Ok(trial)
    }

    /// The values of the kept variables, or else those of the filled ones.
    fn values(&self, are_kept: bool) -> impl Iterator<Item = &Placed> {
        self.placed.iter().zip(&self.kept).filter(move |it| *it.1 == are_kept).map(|it| it.0)
    }
}

/// Refuses a filled value that is in a dot segment only once a kept variable has a value. That
/// variable may put the value into the path, as `a` does in `/{a}/{b}`. Or it may end the segment
/// of the value, as `c` does in `{b}{/c}x`.
fn check_later_dots(bare: &Trial, full: &Trial) -> Result<(), Error> {
    let (parts, text) = (Parts::split(&full.text), &bare.text);
    // All of the bare trial between its scheme and its query may become the path.
    let start = parts.scheme.and(text.find(':')).map_or(0, |colon| colon + 1);
    let end = text.find(['?', '#']).unwrap_or(text.len());
    let dividers = bare.values(true).filter(|kept| matches!(kept.lead, Some(b'/' | b'?' | b'#')));
    let ends = Vec::from_iter(dividers.map(|kept| kept.range.start.min(end)));

    let path_start = offset_in(&full.text, parts.path);
    let filled = bare.values(false).zip(full.values(false));
    for (value, _) in filled.filter(|(_, later)| later.range.start >= path_start) {
        // An end that is further away leaves more in the segment than any dot segment has.
        let after = &ends[ends.partition_point(|&end| end < value.range.end)..];
        for &end in after.iter().take_while(|&&end| end <= value.range.end + LONGEST).chain([&end])
        {
            safety::check_segment_of(value, text, start..end)?;
        }
    }
    Ok(())
}

/// Whether filling in would move the end of the name that the host spells out, which the guard of
/// a kept variable depends on.
fn moves_end_of_name(Trial { text, placed, kept }: &Trial) -> bool {
    let Some(host) = Parts::split(text).host else { return false };
    let host = range_in(text, host.trim_end_matches('.'));
    let mut in_host = Vec::from_iter(placed.iter().zip(kept.iter().copied()));
    in_host.retain(|(value, _)| value.range.start < host.end && host.start < value.range.end);
    // A `{+path}` that is glued to the host is no part of it.
    let is_glued = |at: usize| at > host.start && !text[..at].ends_with('.');
    let path = in_host
        .iter()
        .position(|&(it, is_kept)| is_kept && it.is_reserved && is_glued(it.range.start));
    let mut end = path.map_or(host.end, |index| in_host[index].0.range.start);
    in_host.truncate(path.unwrap_or(in_host.len()));
    let has_filled = in_host.iter().any(|&(_, is_kept)| !is_kept);

    // Back over the values that end the host.
    let mut open = Vec::new();
    while let Some((value, is_kept)) = in_host.pop_if(|(value, _)| value.range.end >= end) {
        open.push(is_kept);
        end = text[..value.range.start.min(end)].trim_end_matches('.').len();
    }
    let has_name = end > host.start;
    has_filled && open.contains(&true) && (has_name || open[0])
}
