//! Rejects URIs that follow the grammar, but cannot be what their author meant.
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

/// Runs the checks that also apply to a browser's URL. The rules of a scheme are not among them,
/// because a browser accepts `file:///shop.db?mode=ro` even though RFC 8089 allows no query there.
///
/// `url!` passes its literal exactly as it was written. So the string need not be a valid URI, and
/// the host need not follow exactly two slashes.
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
    // The remaining checks cannot fail for a correctly written web scheme.
    if scheme::web_scheme_end(raw.text.as_bytes()).is_some() {
        return Ok(());
    }
    attempt!(check_scheme(scheme, raw.text));
    check_server(protocol_of(scheme), raw)
}

/// Returns true if the host is followed by a colon and no digits, as in `http://a:/`.
const fn has_empty_port(raw: &Raw<'_>) -> bool {
    raw.table.host_end + 1 == raw.table.path_start
}

const fn written_host<'a>(raw: &Raw<'a>) -> &'a str {
    slice(raw.text, raw.table.host_start as usize, raw.table.host_end as usize)
}

/// Returns what is known about the part of the scheme before any `+`. For our purposes,
/// `postgresql+asyncpg` is the same protocol as `postgresql`.
const fn protocol_of(scheme: &str) -> &'static Facts {
    scheme::facts(slice(scheme, 0, until(scheme, 0, const { &Set::of("+") })))
}

/// Returns true if URLs of this protocol are known to have a host, because the protocol has a
/// default port or a login.
const fn names_a_server(protocol: &Facts) -> bool {
    protocol.port.is_some() || protocol.has_login
}

/// Rejects the en dash in `my–site.example` and the curly quote in `example.com”`, which come from
/// pasting a URL out of a document. IDNA accepts both, and would produce the name of a different
/// host.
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

/// Rejects a scheme that is more likely a host (`localhost:8080`), or a typo of `http` or `https`.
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

/// Returns true if the scheme was written twice. `http://https://example.com` parses as the host
/// `https`, an empty port and the path `//example.com`.
///
/// A host may really be named after its protocol, as containers often are. So if only part of a
/// second `://` is present, we need stronger evidence that both names are schemes.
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

/// Returns true for a well-known scheme. An application's own scheme is excluded, because it may
/// wrap a whole URL on purpose, as in `myapp://https://example.com`.
const fn is_in_common_use(scheme: &str) -> bool {
    Registry::KNOWN.get(scheme).is_some() || names_a_server(protocol_of(scheme))
}

/// Rejects two mistakes in a connection string: a port that is out of range, as in
/// `redis://cache:637900`, and a missing slash that turns the login into a path, as in
/// `postgres:/me:pw@db`.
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

/// Parses a base that is given as a string at run time, and checks it for typos.
pub(crate) fn parse_base<F: Form>(text: &str) -> Result<View<'_, Ascii, F>, Error> {
    let base = View::parse(text).map_err(Error::of_base)?;
    check(&base.raw).map_err(Error::of_base)?;
    Ok(base)
}
