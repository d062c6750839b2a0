//! Makes sure that writing a link and parsing a link agree with each other.
//!
//! Routes promise two things, and this module checks both by trying:
//!
//! - A link that `to_link` returns parses as the same value. So each link is parsed after it is
//!   written. With `/users/new` declared before `/users/{name}`, the link for the name `new` parses
//!   as the wrong variant, and `to_link` fails.
//! - A value that `from_link` returns has a link. So each value is written after it is parsed. With
//!   the routes `/7` and then `/{id}`, the link `/007` parses as the number 7. That value has no
//!   link, so `from_link` fails.
//!
//! Both checks are skipped when `guarantee.rs` shows that they cannot fail.

use super::base;
use super::budget::{Budget, Work};
use super::compare::{check_same, first_field};
use super::error::Cause;
use super::fields::{Failure, FieldReader};
use super::link::{UNREPRESENTABLE, Written, write};
use super::read::{LinkSource, read_text, read_valid};
use super::search::Make;
use super::table::Routes;
use super::unpack::AnyRoute;
use crate::text::vector::cut_path::CutPath;
use crate::text::{Error, MAX_LEN, Raw};
use crate::value::{Ascii, Buf, Form, UriRefBuf};

/// What the derive provides for parsing the type `R`: its table, and the function that builds a
/// value.
pub(super) struct Derived<R> {
    pub(super) routes: &'static Routes,
    pub(super) read: fn(&mut FieldReader<'_>, &mut Option<R>) -> Option<()>,
}

/// A link to parse, together with the way to parse it.
///
/// This is a trait and not an enum so that the code for removing a base, which needs IDNA, is only
/// linked into programs that use a base.
pub(super) trait LinkInput: Copy {
    fn text(&self) -> &str;

    /// Returns the text if it is a complete link, and `None` if a base precedes the route. When a
    /// parsed value writes exactly this text again, the caller can skip its round-trip check.
    fn as_whole_link(&self) -> Option<&str>;

    /// Whether there is a base and the link is not under it. This only chooses an error message.
    fn is_outside_its_base(&self) -> bool;

    /// Calls `make` for each route that matches, until it returns `true`.
    fn read(self, routes: &'static Routes, budget: &Budget, make: Make<'_>) -> Result<(), Cause>;
}

/// A complete link, as given to `from_link`.
#[derive(Clone, Copy)]
pub(super) struct WholeLink<'a>(pub(super) &'a str);

/// A link that starts with a base, as given to `from_link_under`.
#[derive(Clone, Copy)]
pub(super) struct LinkUnderBase<'a> {
    pub(super) base: &'a Raw<'a>,
    pub(super) link: &'a str,
}

impl LinkInput for WholeLink<'_> {
    #[inline]
    fn text(&self) -> &str {
        self.0
    }

    #[inline]
    fn as_whole_link(&self) -> Option<&str> {
        Some(self.0)
    }

    fn is_outside_its_base(&self) -> bool {
        false
    }

    #[inline]
    fn read(self, routes: &'static Routes, budget: &Budget, make: Make<'_>) -> Result<(), Cause> {
        read_text(routes, self.0, LinkSource::Link, budget, make)
    }
}

impl LinkInput for LinkUnderBase<'_> {
    fn text(&self) -> &str {
        self.link
    }

    fn as_whole_link(&self) -> Option<&str> {
        None
    }

    fn is_outside_its_base(&self) -> bool {
        base::strip(self.base, self.link, |_, _| ()).is_none()
    }

    fn read(self, routes: &'static Routes, budget: &Budget, make: Make<'_>) -> Result<(), Cause> {
        if self.link.len() > MAX_LEN {
            return Err(Cause::TooLong);
        }
        let mut path = CutPath::start_at(self.link, "/".len());
        if let Some((rest, source)) = base::strip_simple(self.base, self.link, &mut path) {
            return read_valid(routes, &rest, &path, source, budget, make);
        }
        let read = |rest: &Raw<'_>, link_source| {
            read_valid(routes, rest, &CutPath::new(rest.path()), link_source, budget, make)
        };
        base::strip(self.base, self.link, read).unwrap_or(Err(Cause::NoRoute))
    }
}

impl<R: AnyRoute> Derived<R> {
    /// Writes the link of `value`, and checks that it parses as `value` again.
    #[inline]
    pub(super) fn link(&self, value: &R) -> Result<UriRefBuf, Error> {
        let written = write(value)?;
        self.check_written(value, &written)?;
        Ok(written.link)
    }

    /// Runs the round-trip check on the link of `value`, unless it is sure to pass.
    #[inline(always)]
    fn check_written(&self, value: &R, written: &Written) -> Result<(), Error> {
        if written.guarantee.holds() {
            return Ok(());
        }
        let link = written.link.as_str();
        self.check_round_trip(value, WholeLink(link), &Budget::for_link(link))
    }

    /// Writes the link of `value` after `base`, and checks that the result parses as `value` again
    /// under that base.
    pub(super) fn link_under<F: Form>(
        &self,
        value: &R,
        base: &Raw<'_>,
    ) -> Result<Buf<Ascii, F>, Error> {
        let written = write(value)?;
        self.check_written(value, &written)?;
        let is_plain = base::is_plain(base);
        let joined = if is_plain && !written.has_added_root && base::has_simple_path(&written.link)
        {
            base::concatenate(base, &written.link)?
        } else {
            base::join(base, &written)?
        };
        // The guarantee assumes that the routes `""` and `/` have different links. Under the base
        // `/app/`, both have the link `/app/`. So a link with one of these paths is always checked.
        let has_segment = !matches!(written.link.path(), "" | "/");
        let is_guaranteed = written.guarantee.holds() && has_segment && is_plain;
        if !is_guaranteed {
            let link = joined.as_str();
            self.check_round_trip(value, LinkUnderBase { base, link }, &Budget::for_link(link))?;
        }
        Ok(joined)
    }

    /// Checks that the first value that `link` parses as is equal to `value`.
    #[inline(never)]
    fn check_round_trip(
        &self,
        value: &R,
        link: impl LinkInput,
        budget: &Budget,
    ) -> Result<(), Error> {
        let mut found = None;
        let outcome =
            link.read(self.routes, budget, &mut |reader| (self.read)(reader, &mut found).is_some());
        match (outcome, found) {
            (Ok(()), Some(found)) => check_same(value, &found),
            (Err(Cause::NoRoute), _) if link.is_outside_its_base() => {
                Err(UNREPRESENTABLE.detail("this link would not lie under its base"))
            }
            (outcome, _) => Err(unparsable_link(value, outcome.err().and_then(Cause::field))),
        }
    }

    /// Parses `link`, and returns the first matching value that `to_link` would accept.
    #[inline]
    pub(super) fn parse(&self, link: impl LinkInput) -> Result<R, Cause> {
        let budget = &Budget::for_link(link.text());
        let mut found = None;
        // To check a value, `has_link` writes its link and parses that again. The parsing can be
        // skipped if the link is the very string that we are parsing now. With `/{a}-{b}`, the
        // string `/x-y` gives a value whose link is `/x-y`, and we have just seen how that parses.
        //
        // This is only true of the first value that the closure builds. If that one has no link,
        // the search goes on and may build another. But parsing the same string again would stop at
        // the first value, and not reach the later one. So `source` is only used once.
        let mut source = link.as_whole_link();
        link.read(self.routes, budget, &mut |reader| match (self.read)(reader, &mut found)
            .and(found.as_ref())
        {
            None => false,
            Some(_) if reader.findings().guarantee.holds() => true,
            Some(value) => self.has_link(value, source.take(), reader, budget),
        })?;
        found.ok_or(Cause::NoRoute)
    }

    /// Whether [`link`](Self::link) would accept `value`. If not, this records in `reader` which
    /// field to name in the error.
    ///
    /// If the link of `value` equals `source`, it is not parsed again.
    #[inline(never)]
    fn has_link(
        &self,
        value: &R,
        source: Option<&str>,
        reader: &mut FieldReader<'_>,
        budget: &Budget,
    ) -> bool {
        let outcome = write(value).and_then(|Written { link, guarantee, .. }| {
            let link = link.as_str();
            if guarantee.holds() || source == Some(link) {
                return Ok(());
            }
            // `to_link` would start with a full budget, and this check must reach the same result.
            let own_budget = Budget::for_link(link);
            let outcome = self.check_round_trip(value, WholeLink(link), &own_budget);
            budget.spend(Work::Reading(own_budget.spent()));
            outcome
        });
        let Err(error) = outcome else { return true };
        budget.spend(Work::Writing);
        let field = error.detail.value_name().or(reader.first_field()).or(first_field(value));
        reader.fail(Failure::NoLink(field.map_or(Cause::NoRoute, Cause::Invalid)));
        false
    }
}

/// Returns the error for a value whose link does not parse at all. `failed_field` is the field that
/// the parser rejected, if there is one.
fn unparsable_link(value: &dyn AnyRoute, failed_field: Option<&'static str>) -> Error {
    match failed_field.or_else(|| first_field(value)) {
        Some(field) => UNREPRESENTABLE.of_value(field),
        None => UNREPRESENTABLE.detail("no route would match this link"),
    }
}
