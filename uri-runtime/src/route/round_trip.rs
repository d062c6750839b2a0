//! The law of routes, in both directions.
//!
//! - The link that a caller gets is read back as the same value. So each link is read again.
//! - A value that a caller gets has a link. So each value is written again.
//!
//! Both are skipped where `guarantee.rs` shows that they cannot fail.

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
use crate::value::{Ascii, Buf, Form};

/// What the derive gives for a type, beside taking a value apart.
pub(super) struct Derived<R> {
    pub(super) routes: &'static Routes,
    pub(super) read: fn(&mut FieldReader<'_>) -> Option<R>,
}

/// A link to read. This is a trait, so that only a program with a base links the code for one, and
/// with it IDNA.
pub(super) trait Given: Copy {
    fn text(&self) -> &str;

    /// Returns the text if it is a complete link, and `None` if a base precedes the route. When a
    /// parsed value writes exactly this text again, the caller can skip its round-trip check.
    fn as_whole_link(&self) -> Option<&str>;

    fn is_outside_its_base(&self) -> bool;

    /// Gives `make` each route that fits, until it takes one.
    fn read(self, routes: &'static Routes, budget: &Budget, make: Make<'_>) -> Result<(), Cause>;
}

#[derive(Clone, Copy)]
pub(super) struct Alone<'a>(pub(super) &'a str);

#[derive(Clone, Copy)]
pub(super) struct Under<'a> {
    pub(super) base: &'a Raw<'a>,
    pub(super) link: &'a str,
}

impl Given for Alone<'_> {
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

impl Given for Under<'_> {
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
        let read = |rest: &Raw<'_>, link_source| {
            read_valid(routes, rest, &CutPath::new(rest.path()), link_source, budget, make)
        };
        base::strip(self.base, self.link, read).unwrap_or(Err(Cause::NoRoute))
    }
}

impl<R: AnyRoute> Derived<R> {
    /// The link of `value`, if it is read back as that value.
    #[inline]
    pub(super) fn link(&self, value: &R) -> Result<Written, Error> {
        let written = write(value)?;
        if !written.guarantee.holds() {
            let link = written.link.as_str();
            self.check_reading(value, Alone(link), &Budget::for_link(link))?;
        }
        Ok(written)
    }

    /// The link of `value` after `base`, if it is read back under that base as that value.
    pub(super) fn link_under<F: Form>(
        &self,
        value: &R,
        base: &Raw<'_>,
    ) -> Result<Buf<Ascii, F>, Error> {
        let written = self.link(value)?;
        let joined = base::join(base, &written)?;
        // The tree tells `""` from `/`, and the join may not.
        let has_segment = !matches!(written.link.path(), "" | "/");
        let is_proven = written.guarantee.holds() && has_segment && base::is_plain(base);
        if !is_proven {
            let link = joined.as_str();
            self.check_reading(value, Under { base, link }, &Budget::for_link(link))?;
        }
        Ok(joined)
    }

    /// Checks that the first value that `link` is read as is `value`.
    #[inline(never)]
    fn check_reading(&self, value: &R, link: impl Given, budget: &Budget) -> Result<(), Error> {
        let mut found = None;
        let outcome = link.read(self.routes, budget, &mut |reader| {
            found = (self.read)(reader);
            found.is_some()
        });
        match (outcome, found) {
            (Ok(()), Some(found)) => check_same(value, &found),
            (Err(Cause::NoRoute), _) if link.is_outside_its_base() => {
                Err(UNREPRESENTABLE.detail("this link would not lie under its base"))
            }
            (outcome, _) => Err(unread(value, outcome.err().and_then(Cause::field))),
        }
    }

    /// The first value that `link` can be read as, and that has a link.
    #[inline]
    pub(super) fn read_linked(&self, link: impl Given) -> Result<R, Cause> {
        let budget = &Budget::for_link(link.text());
        let mut found = None;
        // If the first value that is read has this very text for its link, that link is known to
        // read back. That does not hold for a later value.
        let mut source = link.as_whole_link();
        link.read(self.routes, budget, &mut |reader| {
            found = (self.read)(reader);
            match &found {
                None => false,
                Some(_) if reader.findings().guarantee.holds() => true,
                Some(value) => self.has_link(value, source.take(), reader, budget),
            }
        })?;
        found.ok_or(Cause::NoRoute)
    }

    /// Whether [`link`](Self::link) takes `value`. If not, this tells `reader` which field is to
    /// blame. A link that equals `source` needs no second reading.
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
            // `to_link` would start with a whole budget, and must come to the same result.
            let own_budget = Budget::for_link(link);
            let outcome = self.check_reading(value, Alone(link), &own_budget);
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

/// The error for a link that is read as no value at all. `blamed` is the field that the reader has
/// named.
fn unread(value: &dyn AnyRoute, blamed: Option<&'static str>) -> Error {
    match blamed.or_else(|| first_field(value)) {
        Some(field) => UNREPRESENTABLE.of_value(field),
        None => UNREPRESENTABLE.detail("no route would fit this link"),
    }
}
