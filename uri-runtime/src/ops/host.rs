//! Turns a host as people write it into the host of a URI.

use alloc::borrow::Cow;
use alloc::format;

use crate::text::component::Component;
use crate::text::error::Error;
use crate::text::grammar::check_component;
use crate::text::ip;
use crate::text::percent::{self, encoder};
use crate::text::set::Set;
use crate::text::split::cut;
use crate::value::domain;

/// A domain name, or an IP address with or without brackets, as the host of a URI or IRI.
#[inline]
pub(crate) fn from_plain(host: &str, unicode: bool) -> Result<Cow<'_, str>, Error> {
    if host.starts_with('[') {
        return ip_literal(host);
    }
    from_name(host, unicode).or_else(|error| bracketed(host).ok_or(error))
}

/// A domain name or an IPv4 address as the host of a URI or IRI.
///
/// Only Unicode goes through IDNA, so that no feature changes what becomes of ASCII.
#[inline]
pub(crate) fn from_name(host: &str, unicode: bool) -> Result<Cow<'_, str>, Error> {
    match domain::check_plain(host) {
        Err(_) if !host.is_ascii() => from_unicode_name(host, unicode),
        outcome => outcome.map(|()| Cow::Borrowed(host)),
    }
}

#[cfg_attr(not(feature = "idna"), expect(unused_variables))]
fn from_unicode_name(host: &str, unicode: bool) -> Result<Cow<'_, str>, Error> {
    let name = idna_to_ascii(host)?;
    // Mapping may have made an address, or something that only looks like one.
    domain::check(&name, false).map_err(|error| error.offset_at(0))?;
    #[cfg(feature = "idna")]
    if unicode {
        let name = super::idna::to_unicode(host)?;
        if check_component(&name, Component::Host, true).is_ok() {
            return Ok(name);
        }
    }
    Ok(name)
}

/// An IPv6 address in brackets, with the zone that follows a bare `%` encoded (RFC 6874).
pub(crate) fn bracketed(address: &str) -> Option<Cow<'static, str>> {
    let (address, zone) = cut(address, '%');
    ip::ipv6(address)?;
    Some(Cow::Owned(match zone {
        None => format!("[{address}]"),
        Some(zone) if is_zone_name(zone) => {
            format!("[{address}%25{}]", encoder(zone, Set::COMPONENT))
        }
        Some(_) => return None,
    }))
}

/// An interface name or number: nothing that could have been meant as more of a URI.
fn is_zone_name(zone: &str) -> bool {
    !zone.is_empty() && !zone.contains(|c: char| c.is_control() || "/?#@[]%:\\".contains(c))
}

/// A host that starts with `[`: as it is if it is valid, else with its bare zone encoded.
pub(crate) fn ip_literal(host: &str) -> Result<Cow<'_, str>, Error> {
    match check_component(host, Component::Host, false) {
        Ok(()) => Ok(Cow::Borrowed(host)),
        Err(error) => host[1..].strip_suffix(']').and_then(bracketed).ok_or(error),
    }
}

#[cfg(feature = "idna")]
pub(crate) fn is_ipv6_or_literal(host: &str) -> bool {
    if host.starts_with('[') { ip_literal(host).is_ok() } else { bracketed(host).is_some() }
}

/// The host of an IRI as that of a URI: a name with Unicode goes through IDNA (RFC 3987 3.1).
pub(crate) fn from_iri(host: &str) -> Result<Cow<'_, str>, Error> {
    if host.is_ascii() {
        return Ok(Cow::Borrowed(host));
    }
    let plain = percent::decode(host).map_err(|error| error.within(Component::Host))?;
    // Escaped delimiters are text: they must not make the name an address, which IDNA lets pass.
    if let Some(at) = plain.find([':', '[']) {
        return Err(domain::bad_character(&plain, at).offset_at(0));
    }
    let name = idna_to_ascii(&plain).map_err(|error| error.offset_at(0))?;
    Ok(Cow::Owned(name.into_owned()))
}

#[cfg(feature = "idna")]
use super::idna::to_ascii as idna_to_ascii;

#[cfg(not(feature = "idna"))]
fn idna_to_ascii(_: &str) -> Result<Cow<'_, str>, Error> {
    Err(Error::at(crate::text::error::ErrorKind::IdnaDisabled, Component::Host, 0))
}
