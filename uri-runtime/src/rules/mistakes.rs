//! Refuses literals and bases that follow the grammar but cannot be what their author meant.

use crate::parse::grammar::diagnose;
use crate::report::misspelling::misspelling_of;
use crate::rules::syntax::Registry;
use crate::text::chars::search::has_at;
use crate::text::{Component, Error, ErrorKind, Raw, attempt};
use crate::value::{Ascii, Form, View};

pub(crate) const fn check(raw: &Raw<'_>) -> Result<(), Error> {
    let has_empty_port = raw.table.host_end + 1 == raw.table.path_start;
    if has_empty_port {
        attempt!(diagnose::empty_port(raw.text, raw.table.host_end as usize));
    }
    let Some(scheme) = raw.get(Component::Scheme) else { return Ok(()) };
    let Some(syntax) = Registry::KNOWN.get(scheme) else { return check_unknown(scheme, raw.text) };
    if has_scheme_as_host(raw) {
        let at = raw.table.host_start as usize;
        return Err(Error::at(ErrorKind::RepeatedScheme, Component::Host, at));
    }
    syntax.check_rules(raw)
}

/// Refuses a scheme that is more likely a host, or a slip in `http` or `https`.
const fn check_unknown(scheme: &str, text: &str) -> Result<(), Error> {
    if diagnose::is_host_and_port(text) {
        return Err(Error::at(ErrorKind::HostAsScheme, Component::Scheme, 0));
    }
    match misspelling_of(scheme) {
        Some(meant) => {
            Err(Error::at(ErrorKind::MisspelledScheme, Component::Scheme, 0).detail(meant))
        }
        None => Ok(()),
    }
}

/// `http://https://example.com` has the host `https`, an empty port and the path `//example.com`.
const fn has_scheme_as_host(raw: &Raw<'_>) -> bool {
    Registry::KNOWN.get(raw.get_or_empty(Component::Host)).is_some()
        && raw.get_or_empty(Component::Port).is_empty()
        && has_at(raw.path(), 0, "//")
}

/// Reads a base that is given as text.
pub(crate) fn parse_base<F: Form>(text: &str) -> Result<View<'_, Ascii, F>, Error> {
    let base = View::parse(text).map_err(Error::of_base)?;
    check(&base.raw).map_err(Error::of_base)?;
    Ok(base)
}
