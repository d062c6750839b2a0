//! Refuses a text that follows the grammar, but cannot be what its author meant.
//!
//! `htps://example.com` and `localhost:8080` are valid URIs, with the schemes `htps` and
//! `localhost`. Every macro, `parse_checked` and a base that is given as a string run the checks in
//! this file, so a new check here reaches all of them.
//!
//! A check belongs here only if no working program can trip it. `?next=/a?b=1` and `order:12345`
//! look odd, but are in real use, so they pass.

use crate::parse::grammar::diagnose;
use crate::report::misspelling::misspelling_of;
use crate::rules::syntax::Registry;
use crate::text::chars::search::{byte_at, has_at, slice, until};
use crate::text::chars::unicode::{char_at, is_dash, is_quotation_mark};
use crate::text::{Component, Error, ErrorKind, Facts, Raw, Set, attempt, scheme};
use crate::value::{Ascii, Form, View};

/// Checks for typos, and then applies the rules of the scheme if it is a known one.
pub(crate) const fn check(raw: &Raw<'_>) -> Result<(), Error> {
    attempt!(check_typos(raw));
    match Registry::KNOWN.get(raw.get_or_empty(Component::Scheme)) {
        Some(syntax) => syntax.check_rules(raw),
        None => Ok(()),
    }
}

/// The checks that hold for a browser's URL too. The rules of a scheme do not: a browser accepts
/// `file:///shop.db?mode=ro`, although RFC 8089 allows no query there.
///
/// `url!` passes its literal as it was written, so the text need not be a valid URI, and the host
/// need not follow exactly two slashes.
pub(crate) const fn check_typos(raw: &Raw<'_>) -> Result<(), Error> {
    if has_empty_port(raw) {
        attempt!(diagnose::empty_port(raw.text, raw.table.host_end as usize));
    }
    attempt!(check_typography(raw));
    let Some(scheme) = raw.get(Component::Scheme) else { return Ok(()) };
    if has_scheme_as_host(scheme, raw) {
        let at = raw.table.host_start as usize;
        return Err(Error::at(ErrorKind::RepeatedScheme, Component::Host, at));
    }
    if scheme::web_scheme_end(raw.text.as_bytes()).is_some() {
        return Ok(());
    }
    attempt!(check_scheme(scheme, raw.text));
    check_server(protocol_of(scheme), raw)
}

const fn has_empty_port(raw: &Raw<'_>) -> bool {
    raw.table.host_end + 1 == raw.table.path_start
}

const fn written_host<'a>(raw: &Raw<'a>) -> &'a str {
    slice(raw.text, raw.table.host_start as usize, raw.table.host_end as usize)
}

/// The facts of the scheme before any `+`, since `postgresql+asyncpg` names a server just as
/// `postgresql` does.
const fn protocol_of(scheme: &str) -> &'static Facts {
    scheme::facts(slice(scheme, 0, until(scheme, 0, const { &Set::of("+") })))
}

const fn names_a_server(protocol: &Facts) -> bool {
    protocol.port.is_some() || protocol.has_login
}

/// Refuses the dash of `my–site.example` and the quotation mark of `example.com”`, which come with
/// text that is pasted from a document. IDNA accepts both, and would give the name of another host.
const fn check_typography(raw: &Raw<'_>) -> Result<(), Error> {
    let bytes = raw.text.as_bytes();
    let mut at = raw.table.host_start as usize;
    while at < raw.table.host_end as usize {
        let starts_unicode_character = bytes[at] >= 0xC0;
        if starts_unicode_character {
            let found = char_at(raw.text, at);
            if is_dash(found) || is_quotation_mark(found) {
                let error = Error::at(ErrorKind::InvalidCharacter, Component::Host, at);
                return Err(error.found(found).hidden_in(raw.text));
            }
        }
        at += 1;
    }
    Ok(())
}

/// Refuses a scheme that is more likely a host, or a typo of `http` or `https`.
const fn check_scheme(scheme: &str, text: &str) -> Result<(), Error> {
    if diagnose::is_host_and_port(text) {
        return Err(Error::at(ErrorKind::HostAsScheme, Component::Scheme, 0));
    }
    match misspelling_of(scheme) {
        Some(meant) => {
            Err(Error::at(ErrorKind::MisspelledScheme, Component::Scheme, 0).of_scheme(meant))
        }
        None => Ok(()),
    }
}

/// Whether the scheme was written twice. `http://https://example.com` has the host `https`, an
/// empty port and the path `//example.com`.
///
/// A host may well be named after its protocol, as containers often are. So the less there is of
/// the second `://`, the more the two names must look like schemes.
const fn has_scheme_as_host(scheme: &str, raw: &Raw<'_>) -> bool {
    let path_start = raw.table.path_start as usize;
    let has_port = raw.table.host_end + 1 < raw.table.path_start;
    if has_port || byte_at(raw.text, path_start) != b'/' {
        return false;
    }
    let host = written_host(raw);
    match (has_empty_port(raw), has_at(raw.text, path_start, "//")) {
        // `postgres://postgres://db`
        (true, true) => is_in_common_use(scheme) && is_in_common_use(host),
        // `https://https:/example.com`, but not `redis://redis:/0`
        (true, false) => is_in_common_use(scheme) && scheme::facts(host).is_special,
        // `https://https//example.com`, but not `amqp://amqp//`
        (false, true) => {
            Registry::KNOWN.get(scheme).is_some() && Registry::KNOWN.get(host).is_some()
        }
        (false, false) => false,
    }
}

/// An application's own scheme is not, and may wrap a whole URL: `myapp://https://example.com`.
const fn is_in_common_use(scheme: &str) -> bool {
    Registry::KNOWN.get(scheme).is_some() || names_a_server(protocol_of(scheme))
}

/// Refuses `redis://cache:637900`, and `postgres:/me:pw@db`, whose login would be read as a path.
const fn check_server(protocol: &Facts, raw: &Raw<'_>) -> Result<(), Error> {
    if protocol.port.is_some() {
        attempt!(raw.port_u16());
    }
    let has_only_path = raw.table.path_start == raw.table.scheme_end;
    if has_only_path && names_a_server(protocol) && diagnose::is_login_after_one_slash(raw.path()) {
        let at = raw.table.scheme_end as usize;
        return Err(Error::at(ErrorKind::MissingComponent, Component::Host, at));
    }
    Ok(())
}

/// Reads a base that is given as text.
pub(crate) fn parse_base<F: Form>(text: &str) -> Result<View<'_, Ascii, F>, Error> {
    let base = View::parse(text).map_err(Error::of_base)?;
    check(&base.raw).map_err(Error::of_base)?;
    Ok(base)
}
