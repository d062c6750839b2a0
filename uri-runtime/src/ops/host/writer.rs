//! Turns a host that a caller supplied into a valid host for a URI or an IRI.
//!
//! The functions differ in what input they accept, and in how much of it they preserve. Most of
//! them return the input borrowed if it needs no change.
//!
//! | Function | Accepts | Example |
//! |---|---|---|
//! | [`plain`] | A domain name or an IP address | `::1` becomes `[::1]`, and `A.com` stays |
//! | `lowercase` | The same, but IPv6 needs brackets | `A.com` becomes `a.com` |
//! | [`encoded`] | Any host that an IRI may have | `%41.com` stays |
//! | [`canonical`] | An encoded host, as in a browser | `%41.com` becomes `a.com` |

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use core::net::Ipv4Addr;

use super::idna::Idna;
use crate::parse::grammar::check_component;
use crate::parse::host::ip_literal::Bracketed;
use crate::parse::host::{dns, ip};
use crate::text::chars::set::UPPERCASE;
use crate::text::digits::digits;
use crate::text::percent::{self, push_encoded_bytes, push_keeping_escapes};
use crate::text::{Component, Dialect, Error, ErrorKind, Set};
use crate::value::typed_host::Host;

/// The characters that a registered name may contain in its canonical form, which has no uppercase
/// letters.
pub(crate) const NAME: Set = Set::HOST.minus(UPPERCASE);

/// What to do with a name that contains Unicode.
#[derive(Clone, Copy)]
pub(crate) enum UnicodeName {
    /// Convert it to its `xn--` form (RFC 3987 3.1).
    Mapped(Idna),
    /// Percent-encode it.
    Escaped,
    /// Leave it in Unicode, because the result is an IRI.
    Kept,
}

impl UnicodeName {
    /// Chooses how to make `host` ASCII for a URI. The server of a `file` URI and the path of a
    /// Unix socket are not looked up in the DNS, so they are percent-encoded instead of mapped.
    pub(crate) fn in_uri(host: &str, dialect: Dialect, idna: Idna) -> UnicodeName {
        if dialect == Dialect::File || dns::is_socket_path(host) {
            UnicodeName::Escaped
        } else {
            UnicodeName::Mapped(idna)
        }
    }
}

/// Converts plain text to a host. The text must be a domain name or an IP address, and an IPv6
/// address gets brackets if it has none.
///
/// A Unicode name is converted to its `xn--` form, unless `keeps_unicode` is set.
#[inline]
pub(crate) fn plain(host: &str, keeps_unicode: bool) -> Result<Cow<'_, str>, Error> {
    if host.starts_with('[') {
        return ip_literal(host);
    }
    plain_name(host, keeps_unicode).or_else(|not_a_name| match Bracketed::new(host) {
        Some(address) => Ok(address.to_string().into()),
        None => Err(not_a_name),
    })
}

/// Like [`plain`], but accepts only a domain name or an IPv4 address.
///
/// An ASCII name is never mapped, so its result does not depend on whether the `idna` feature is
/// on.
#[inline]
pub(crate) fn plain_name(name: &str, keeps_unicode: bool) -> Result<Cow<'_, str>, Error> {
    match dns::check_ascii(name) {
        Err(_) if !name.is_ascii() => domain_name(name, keeps_unicode),
        outcome => outcome.map(|()| name.into()),
    }
}

/// Like [`plain`], but also maps an ASCII name. The result is therefore lowercase, and an `xn--`
/// label must be valid. An IPv6 address must already have its brackets.
#[cfg(feature = "idna")]
pub(crate) fn lowercase(host: &str) -> Result<Cow<'_, str>, Error> {
    if !host.starts_with('[') {
        return domain_name(host, false);
    }
    let mut literal = ip_literal(host)?.into_owned();
    // The zone is the name of a network interface, which is case-sensitive.
    let address_end = literal.find('%').unwrap_or(literal.len());
    literal[..address_end].make_ascii_lowercase();
    Ok(literal.into())
}

/// Maps a domain name with IDNA, and checks the result. With `keeps_unicode`, this returns the
/// Unicode form of the name, provided that an IRI may contain it.
#[cfg_attr(not(feature = "idna"), expect(unused_variables))]
pub(crate) fn domain_name(name: &str, keeps_unicode: bool) -> Result<Cow<'_, str>, Error> {
    let ascii = Idna::OWN.to_ascii(name)?;
    // Check the mapped name, because mapping can turn Unicode digits into an IP address, or into
    // something that only looks like one. An offset into a mapped Unicode name would not match the
    // input, so such an error points to the start.
    let place = |error: Error| if name.is_ascii() { error } else { error.offset_at(0) };
    dns::check(&ascii, false).map_err(place)?;
    #[cfg(feature = "idna")]
    if keeps_unicode {
        let readable = super::idna::to_unicode(name)?;
        if check_component(&readable, Component::Host, true).is_ok() {
            return Ok(readable);
        }
    }
    Ok(ascii)
}

/// Converts a host that is already percent-encoded, and that may be any host that an IRI allows. An
/// ASCII name is returned unchanged, and `unicode` says what happens to any other.
pub(crate) fn encoded(host: &str, unicode: UnicodeName) -> Result<Cow<'_, str>, Error> {
    if host.starts_with('[') {
        return ip_literal(host);
    }
    check_component(host, Component::Host, true)?;
    if host.is_ascii() {
        return Ok(host.into());
    }
    let UnicodeName::Mapped(idna) = unicode else {
        let mut escaped = String::new();
        let is_iri = matches!(unicode, UnicodeName::Kept);
        push_keeping_escapes(&mut escaped, host, &Set::HOST, is_iri);
        return Ok(escaped.into());
    };
    let plain = decode(host)?;
    // An escaped `:` or `[` is part of a name. Now that it is decoded, the name could look like an
    // IPv6 address, which `to_ascii` would accept, so we reject it here.
    if let Some(at) = plain.find([':', '[']) {
        return Err(dns::bad_character(&plain, at).offset_at(0));
    }
    Ok(idna.to_ascii(&plain).map_err(|error| error.offset_at(0))?.into_owned().into())
}

/// Like [`encoded`], but returns the canonical form of the host that a client would contact, as the
/// WHATWG URL standard defines it.
///
/// With `reads_numbers`, a name that ends in a number must be an IPv4 address in one of the forms
/// that browsers accept. For example, `0x7f.1` becomes `127.0.0.1`, and `a.1` is an error.
#[inline]
pub(crate) fn canonical(host: &str, reads_numbers: bool) -> Result<Cow<'_, str>, Error> {
    canonical_by(host, reads_numbers, Idna::OWN, &Set::HOST)
}

/// Like [`canonical`], but the caller chooses the IDNA mapping and the characters that a name may
/// contain.
#[inline]
pub(crate) fn canonical_by<'a>(
    host: &'a str,
    reads_numbers: bool,
    idna: Idna,
    allowed: &Set,
) -> Result<Cow<'a, str>, Error> {
    let name = match host.as_bytes() {
        [b'[', ..] => return canonical_literal(host).map(Cow::Owned),
        _ if NAME.holds_all(host) => Cow::Borrowed(host),
        _ => lowercase_ascii(host, idna, allowed)?.into(),
    };
    let host_error = |kind| Error::at(kind, Component::Host, 0);
    if name.is_empty() {
        Err(host_error(ErrorKind::MissingComponent))
    } else if reads_numbers && dns::ends_in_number(&name) {
        let address = ip::loose_ipv4(&name).ok_or(host_error(ErrorKind::InvalidIpv4))?;
        Ok(dotted(address).into())
    } else {
        Ok(name)
    }
}

/// Formats an IPv4 address. We avoid its `Display` impl, which would link the formatting machinery
/// into programs that are built for size.
fn dotted(address: Ipv4Addr) -> String {
    let mut dotted = String::new();
    for octet in address.octets() {
        dotted.push_str(digits(octet.into(), &mut [0; 20]));
        dotted.push('.');
    }
    dotted.pop();
    dotted
}

/// Decodes a registered name and converts it to lowercase ASCII. The rules of the DNS, such as its
/// length limits, are not applied.
fn lowercase_ascii(name: &str, idna: Idna, allowed: &Set) -> Result<String, Error> {
    let plain = decode(name)?;
    // If decoding changed the name, offsets no longer match the input, so point to the start.
    let place = |error: Error| if plain.len() == name.len() { error } else { error.offset_at(0) };
    match allowed.first_other_in(&*plain) {
        None => Ok(plain.to_ascii_lowercase()),
        Some(end) if plain.is_ascii() => Err(place(dns::bad_character(&plain, end))),
        _ => Ok(idna.mapped(&plain, allowed).map_err(place)?.into_owned()),
    }
}

/// Checks a host that starts with `[`. A zone after a plain `%` is accepted, and is rewritten to
/// follow `%25`.
fn ip_literal(host: &str) -> Result<Cow<'_, str>, Error> {
    match Bracketed::of_literal(host)? {
        Some(corrected) => Ok(corrected.to_string().into()),
        None => Ok(host.into()),
    }
}

fn decode(name: &str) -> Result<Cow<'_, str>, Error> {
    percent::decode(name).map_err(|error| error.within(Component::Host))
}

/// Returns the canonical form of a host in brackets. For example, `[0:0::0A]` becomes `[::a]`.
fn canonical_literal(host: &str) -> Result<String, Error> {
    check_component(host, Component::Host, false)?;
    let Host::Ipv6 { address, zone } = Host::of(host) else { return Ok(host.to_ascii_lowercase()) };
    let mut literal = String::from("[");
    ip::push_ipv6(&mut literal, address);
    if let Some(zone) = zone {
        literal.push_str("%25");
        // Decode each byte of the zone and encode it again, so that a zone has only one form.
        let mut at = 0;
        while at < zone.len() {
            let (byte, len) = percent::decoded_at(zone, at);
            push_encoded_bytes(&mut literal, &[byte], &Set::COMPONENT);
            at += len;
        }
    }
    Ok(literal + "]")
}
