//! Makes the host of a URI or an IRI from a host that a caller gives. The functions differ in what
//! they take, and in how much of its spelling stays. A result is borrowed if nothing changes.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use core::net::Ipv4Addr;

use super::idna::Idna;
use crate::parse::grammar::check_component;
use crate::parse::host::ip_literal::Bracketed;
use crate::parse::host::{dns, ip};
use crate::text::chars::set::UPPERCASE;
use crate::text::known::digits;
use crate::text::percent::{self, push_encoded_bytes, push_keeping_escapes};
use crate::text::{Component, Dialect, Error, ErrorKind, Set};
use crate::value::typed_host::Host;

/// The characters of a registered name in its canonical spelling.
pub(crate) const NAME: Set = Set::HOST.minus(UPPERCASE);

/// What becomes of a name that holds Unicode.
#[derive(Clone, Copy)]
pub(crate) enum UnicodeName {
    /// It gets its `xn--` form (RFC 3987 3.1).
    Mapped(Idna),
    /// It is percent-encoded.
    Escaped,
    /// It stays Unicode, for an IRI.
    Kept,
}

impl UnicodeName {
    /// The choice for the host of a URI. The server of a `file` URI and the path of a socket are
    /// not looked up in the DNS, so IDNA is not for them.
    pub(crate) fn in_uri(host: &str, dialect: Dialect, idna: Idna) -> UnicodeName {
        if dialect == Dialect::File || dns::is_socket_path(host) {
            UnicodeName::Escaped
        } else {
            UnicodeName::Mapped(idna)
        }
    }
}

/// Takes plain text, which must be a domain name or an IP address. An IPv6 address may lack its
/// brackets.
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

/// Takes a domain name or an IPv4 address. ASCII stays as it is, so that no feature changes it.
#[inline]
pub(crate) fn plain_name(name: &str, keeps_unicode: bool) -> Result<Cow<'_, str>, Error> {
    match dns::check_ascii(name) {
        Err(_) if !name.is_ascii() => domain_name(name, keeps_unicode),
        outcome => outcome.map(|()| name.into()),
    }
}

/// Like [`plain`], but ASCII is lowered too, an `xn--` label must be valid, and an IPv6 address
/// needs its brackets.
#[cfg(feature = "idna")]
pub(crate) fn lowercase(host: &str) -> Result<Cow<'_, str>, Error> {
    if !host.starts_with('[') {
        return domain_name(host, false);
    }
    let mut literal = ip_literal(host)?.into_owned();
    // A zone names an interface, whose case counts.
    let address_end = literal.find('%').unwrap_or(literal.len());
    literal[..address_end].make_ascii_lowercase();
    Ok(literal.into())
}

/// Maps a domain name by IDNA, and checks it.
#[cfg_attr(not(feature = "idna"), expect(unused_variables))]
pub(crate) fn domain_name(name: &str, keeps_unicode: bool) -> Result<Cow<'_, str>, Error> {
    let ascii = Idna::OWN.to_ascii(name)?;
    // Mapping may have made an address, or something that only looks like one.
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

/// Takes the encoded host of an IRI, which may be any registered name. ASCII stays as it is.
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
    // Escaped delimiters are text: they must not make the name an address, which IDNA lets pass.
    if let Some(at) = plain.find([':', '[']) {
        return Err(dns::bad_character(&plain, at).offset_at(0));
    }
    Ok(idna.to_ascii(&plain).map_err(|error| error.offset_at(0))?.into_owned().into())
}

/// Like [`encoded`], but gives the one spelling of the host that a client would contact, as the
/// WHATWG URL standard does. With `reads_numbers`, a name that ends in a number is an IPv4 address
/// or an error.
#[inline]
pub(crate) fn canonical(host: &str, reads_numbers: bool) -> Result<Cow<'_, str>, Error> {
    canonical_by(host, reads_numbers, Idna::OWN, &Set::HOST)
}

/// [`canonical`] by this mapping, for a name that may hold what is `allowed`.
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
    let refuse = |kind| Error::at(kind, Component::Host, 0);
    if name.is_empty() {
        Err(refuse(ErrorKind::MissingComponent))
    } else if reads_numbers && dns::ends_in_number(&name) {
        let address = ip::loose_ipv4(&name).ok_or(refuse(ErrorKind::InvalidIpv4))?;
        Ok(dotted(address).into())
    } else {
        Ok(name)
    }
}

/// The `Display` of an address would add its formatting code to a small program.
fn dotted(address: Ipv4Addr) -> String {
    let mut dotted = String::new();
    for octet in address.octets() {
        dotted.push_str(digits(octet.into(), &mut [0; 20]));
        dotted.push('.');
    }
    dotted.pop();
    dotted
}

/// A registered name without escapes, and with no rule of the DNS applied.
fn lowercase_ascii(name: &str, idna: Idna, allowed: &Set) -> Result<String, Error> {
    let plain = decode(name)?;
    // An offset into the decoded name would mislead.
    let place = |error: Error| if plain.len() == name.len() { error } else { error.offset_at(0) };
    match allowed.first_other_in(&*plain) {
        None => Ok(plain.to_ascii_lowercase()),
        Some(end) if plain.is_ascii() => Err(place(dns::bad_character(&plain, end))),
        _ => Ok(idna.mapped(&plain, allowed).map_err(place)?.into_owned()),
    }
}

fn ip_literal(host: &str) -> Result<Cow<'_, str>, Error> {
    match Bracketed::of_literal(host)? {
        Some(mended) => Ok(mended.to_string().into()),
        None => Ok(host.into()),
    }
}

fn decode(name: &str) -> Result<Cow<'_, str>, Error> {
    percent::decode(name).map_err(|error| error.within(Component::Host))
}

fn canonical_literal(host: &str) -> Result<String, Error> {
    check_component(host, Component::Host, false)?;
    let Host::Ipv6 { address, zone } = Host::of(host) else { return Ok(host.to_ascii_lowercase()) };
    let mut literal = String::from("[");
    ip::push_ipv6(&mut literal, address);
    if let Some(zone) = zone {
        literal.push_str("%25");
        let mut at = 0;
        while at < zone.len() {
            let (byte, len) = percent::decoded_at(zone, at);
            push_encoded_bytes(&mut literal, &[byte], &Set::COMPONENT);
            at += len;
        }
    }
    Ok(literal + "]")
}
