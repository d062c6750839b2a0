//! Refuses literals and bases that follow the grammar but cannot be what their author meant.

use crate::parse::grammar::diagnose;
use crate::report::misspelling::misspelling_of;
use crate::rules::syntax::Registry;
use crate::text::chars::search::has_at;
use crate::text::{Component, Error, ErrorKind, Raw, attempt};
use crate::value::{Ascii, Form, View};

pub(crate) const fn check(raw: &Raw<'_>) -> Result<(), Error> {
    if raw.table.host_end + 1 == raw.table.path_start {
        attempt!(diagnose::empty_port(raw.text, raw.table.host_end as usize));
    }
    let Some(scheme) = raw.get(Component::Scheme) else { return Ok(()) };
    if let Some(syntax) = Registry::KNOWN.get(scheme) {
        let host = raw.get_or_empty(Component::Host);
        if Registry::KNOWN.get(host).is_some()
            && raw.get_or_empty(Component::Port).is_empty()
            && has_at(raw.path(), 0, "//")
        {
            let at = raw.table.host_start as usize;
            return Err(Error::at(ErrorKind::RepeatedScheme, Component::Host, at));
        }
        return syntax.check_rules(raw);
    }
    if diagnose::is_host_and_port(raw.text) {
        return Err(Error::at(ErrorKind::HostAsScheme, Component::Scheme, 0));
    }
    match misspelling_of(scheme) {
        Some(meant) => {
            Err(Error::at(ErrorKind::MisspelledScheme, Component::Scheme, 0).detail(meant))
        }
        None => Ok(()),
    }
}

/// Reads a base that is given as text.
pub(crate) fn parse_base<F: Form>(text: &str) -> Result<View<'_, Ascii, F>, Error> {
    let base = View::parse(text).map_err(Error::of_base)?;
    check(&base.raw).map(|()| base).map_err(Error::of_base)
}
