//! Fills in some variables of a template, and writes the template of what is left.
//!
//! A variable is *filled* if the caller gives it a value now, and *kept* otherwise. With `name` set to `a`:
//!
//! ```text
//! /{org}/{name}{.ext}     the template
//! /{org}/a{.ext}          what is left, which [`Template::write_rest`] writes expression by expression
//! ```
//!
//! A filled value is then literal text, which no later check sees. So it is checked now, for any values that the
//! kept variables may get, by two *trials*:
//!
//! ```text
//! //a                     the bare trial, without the kept variables
//! /0/a.0                  the full trial, with `0` for each
//! ```
//!
//! The full trial shows that `a` stands in the path, and the bare one that it can be a whole segment. So `..` in its
//! place is refused. The host must pass the guard in one of the two trials.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::expand::write_value;
use super::syntax::{Element, SIMPLE};
use super::values::Defined;
use super::values::is_name;
use super::{Template, Values, safety};
use crate::ops::host::guard::{self, Placed};
use crate::ops::path::dot_segment::LONGEST;
use crate::text::chars::search::{offset_in, range_in};
use crate::text::error::{Error, ErrorKind};
use crate::text::layout::component::Component;
use crate::text::layout::parts::Parts;

impl Template {
    /// Fills in the variables that `values` sets, and returns a template with the others.
    ///
    /// Expanding that template gives what one expansion with all values gives, but for the order of
    /// query pairs. A name that is set to an empty list is filled in too, as undefined. With `{+x}`,
    /// which can write any structure, one of the two ways may be refused where the other is not.
    ///
    /// # Example: fix the values that every call shares
    ///
    /// ```
    /// # use uri_runtime::template::{Template, Values};
    /// let issues = Template::parse("/repos/{owner}/issues{/number}{?page,state}")?;
    /// let open =
    ///     issues.expand_partial(&Values::new().set("owner", "a/b").set("state", "open"))?;
    /// assert_eq!(open, "/repos/a%2Fb/issues{/number}?state=open{&page}");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails for a value that [`expand`](Self::expand) would refuse, and where no template can say
    /// what is left. In `{a,b}`, the comma depends on both variables. In `https://{a}.{b}`, filling in
    /// only `a` would spell out a name, which `b` then could not end freely.
    pub fn expand_partial(&self, values: &Values) -> Result<Template, Error> {
        let is_kept = |element: &Element| {
            !element.is_literal()
                && !values.names().any(|name| is_name(self.text_of(element), name))
        };
        self.check_filled(values, &is_kept)?;
        let mut text = String::new();
        let continues = |before: &Element, next: &Element| {
            !before.is_literal() && !next.is_literal() && !next.is_first
        };
        for expression in self.elements().chunk_by(continues) {
            let value = |element| values.get(self.text_of(element));
            let mut left: Vec<_> =
                expression.iter().map(|element| (element, value(element))).collect();
            left.retain(|(element, value)| value.is_some() || is_kept(element));
            match expression[0].is_literal() {
                true => text.push_str(self.text_of(&expression[0])),
                false => self.write_rest(&mut text, left)?,
            }
        }
        Template::parse(&text).map_err(Error::without_offset)
    }

    /// Writes one expression, whose variables have a value or are kept.
    fn write_rest(
        &self,
        out: &mut String,
        mut variables: Vec<(&Element, Option<Defined<'_>>)>,
    ) -> Result<(), Error> {
        let Some(&(first, first_value)) = variables.first() else { return Ok(()) };
        if first.separator() == b','
            && variables.iter().any(|(_, value)| value.is_some() != first_value.is_some())
        {
            let why = "no template can say what is left of an expression with commas: set all its variables, or none";
            return Err(Error::new(ErrorKind::Unrepresentable).detail(why));
        }
        if first.operator == b'?' {
            // The pairs that are sure to be there take the `?`.
            variables.sort_by_key(|(_, value)| value.is_none());
        }
        let mut lead = first.opener();
        for run in variables.chunk_by(|one, next| one.1.is_none() && next.1.is_none()) {
            match run[0] {
                (element, Some(value)) => {
                    write_value(out, element, self.text_of(element), lead, value, |_, _| ())
                }
                (element, None) => {
                    let operator = lead.unwrap_or(element.operator);
                    self.write_expression(out, operator, run.iter().map(|(element, _)| *element));
                }
            }
            lead = Some(first.separator());
        }
        Ok(())
    }

    fn write_expression<'a>(
        &self,
        out: &mut String,
        operator: u8,
        variables: impl Iterator<Item = &'a Element>,
    ) {
        out.push('{');
        out.extend((operator != SIMPLE).then_some(char::from(operator)));
        for element in variables {
            out.push_str(self.text_of(element));
            match (element.explodes, element.prefix) {
                (true, _) => out.push('*'),
                (false, 0) => {}
                (false, prefix) => _ = write!(out, ":{prefix}"),
            }
            out.push(',');
        }
        out.pop();
        out.push('}');
    }

    /// Checks the filled values by the two trials.
    fn check_filled(
        &self,
        values: &Values,
        is_kept: &impl Fn(&Element) -> bool,
    ) -> Result<(), Error> {
        let mut with_stand_ins = values.clone();
        for element in
            self.elements().iter().filter(|element| is_kept(element) && !element.is_repeat)
        {
            with_stand_ins = with_stand_ins.set(self.text_of(element), 0);
        }
        let (bare, full) = (self.trial(values, is_kept)?, self.trial(&with_stand_ins, is_kept)?);
        if bare.filled().next().is_none() {
            return Ok(());
        }
        safety::check_dots(&bare.text, bare.filled())?;
        bare.check_later_dots(&full)?;
        match (bare.check_host(), full.check_host()) {
            (Err(error), Err(_)) => return Err(error),
            // Without `a`, the `b` of `{/a}{b}:` would be a scheme.
            (_, Err(error)) if error.component() == Some(Component::Scheme) => return Err(error),
            _ => {}
        }
        if full.moves_end_of_name() {
            let why = "no template can say what is left of this host: set all the variables at its end, or none";
            return Err(Error::new(ErrorKind::Unrepresentable).detail(why));
        }
        Ok(())
    }

    fn trial(&self, values: &Values, is_kept: &impl Fn(&Element) -> bool) -> Result<Trial, Error> {
        let (mut text, mut placed, mut kept) =
            (String::with_capacity(self.room(values)?), Vec::new(), Vec::new());
        self.write(&mut text, values, |element, value| {
            placed.push(value);
            kept.push(is_kept(element));
        })?;
        Ok(Trial { text, placed, kept })
    }
}

/// An expansion that need not be valid, and for each of its values whether its variable is kept.
struct Trial {
    text: String,
    placed: Vec<Placed>,
    kept: Vec<bool>,
}

impl Trial {
    fn filled(&self) -> impl Iterator<Item = &Placed> {
        self.placed.iter().zip(&self.kept).filter(|(_, kept)| !**kept).map(|(value, _)| value)
    }

    /// Refuses a filled value that is in a dot segment for some values of the kept variables. `self` has none
    /// of those, and `full` has all. They can put the value into the path, as `a` does in `/{a}/{b}`, and they
    /// can end its segment, as `c` does in `{b}{/c}x`.
    fn check_later_dots(&self, full: &Trial) -> Result<(), Error> {
        let (parts, text) = (Parts::split(&full.text), &self.text);
        let start = parts.scheme.and(text.find(':')).map_or(0, |colon| colon + 1);
        let (end, path_start) =
            (text.find(['?', '#']).unwrap_or(text.len()), offset_in(&full.text, parts.path));
        let all = self.placed.iter().zip(&self.kept);
        let ends_segment = |value: &Placed| matches!(value.lead, Some(b'/' | b'?' | b'#'));
        let ends: Vec<_> = all
            .clone()
            .filter(|(value, kept)| **kept && ends_segment(value))
            .map(|(value, _)| value.range.start.min(end))
            .chain([end])
            .collect();
        let mut filled = all
            .zip(&full.placed)
            .filter(|((_, kept), later)| !**kept && later.range.start >= path_start);
        filled.try_for_each(|((value, _), _)| {
            let later = &ends[ends.partition_point(|&end| end < value.range.end)..];
            let mut near =
                later.iter().take_while(|&&end| end <= value.range.end + LONGEST).chain([&end]);
            near.try_for_each(|&end| safety::check_segment_of(value, text, start..end))
        })
    }

    fn check_host(&self) -> Result<(), Error> {
        guard::check(&self.text, &self.placed)
    }

    /// Whether filling in would move the end of the name that the host spells out, which the guard of
    /// a kept variable depends on.
    fn moves_end_of_name(&self) -> bool {
        let Some(host) = Parts::split(&self.text).host else { return false };
        let host = range_in(&self.text, host.trim_end_matches('.'));
        let all = self.placed.iter().zip(self.kept.iter().copied());
        let mut in_host: Vec<_> = all
            .filter(|(value, _)| value.range.start < host.end && host.start < value.range.end)
            .collect();
        // A `{+path}` that is glued to the host is no part of it.
        let is_path = |value: &Placed| {
            value.is_reserved
                && value.range.start > host.start
                && !self.text[..value.range.start].ends_with('.')
        };
        let path = in_host.iter().position(|&(value, is_kept)| is_kept && is_path(value));
        let mut end = path.map_or(host.end, |index| in_host[index].0.range.start);
        in_host.truncate(path.unwrap_or(in_host.len()));
        let has_filled = in_host.iter().any(|&(_, is_kept)| !is_kept);

        // Back over the values that end the host.
        let mut open = Vec::new();
        while let Some((value, is_kept)) = in_host.pop_if(|(value, _)| value.range.end >= end) {
            open.push(is_kept);
            end = self.text[..value.range.start.min(end)].trim_end_matches('.').len();
        }
        let has_name = end > host.start;
        has_filled && open.contains(&true) && (has_name || open[0])
    }
}
