//! The one spelling of the host that a client would contact, as in the WHATWG URL standard.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::ToString;

use crate::ops::unicode::idna::Idna;
use crate::text::component::Component;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::check_component;
use crate::text::search::skip;
use crate::text::set::{Set, UPPERCASE};
use crate::text::vector::{BLOCK, classify, low_bits};
use crate::text::{dns, ip, percent};
use crate::value::typed_host::Host;

/// The characters of a name in its one spelling.
pub(crate) const NAME: Set = Set::HOST.minus(UPPERCASE);

/// An IP literal, or a name without escapes in lowercase ASCII. With `reads_numbers`, a name that
/// ends in a number is an IPv4 address or an error.
#[inline]
pub(crate) fn canonical(host: &str, reads_numbers: bool) -> Result<Cow<'_, str>, Error> {
    if host.starts_with('[') {
        return literal(host).map(Cow::Owned);
    }
    let is_canonical =
        host.len() <= BLOCK && classify(host.as_bytes(), 0, &[NAME]) == [low_bits(host.len())];
    let name = if is_canonical { Cow::Borrowed(host) } else { mapped(host)? };
    let refuse = |kind| Error::at(kind, Component::Host, 0);
    if name.is_empty() {
        Err(refuse(ErrorKind::MissingComponent))
    } else if reads_numbers && dns::ends_in_number(&name) {
        Ok(ip::loose_ipv4(&name).ok_or(refuse(ErrorKind::InvalidIpv4))?.to_string().into())
    } else {
        Ok(name)
    }
}

#[inline]
fn mapped(host: &str) -> Result<Cow<'static, str>, Error> {
    let plain = percent::decode(host).map_err(|error| error.within(Component::Host))?;
    // An offset into the decoded name would mislead.
    let place = |error: Error| if plain.len() == host.len() { error } else { error.offset_at(0) };
    if !plain.is_ascii() {
        return Ok(Idna::OWN.mapped(&plain).map_err(place)?.into_owned().into());
    }
    match skip(&plain, 0, &Set::HOST) {
        end if end < plain.len() => Err(place(dns::bad_character(&plain, end))),
        _ => Ok(plain.to_ascii_lowercase().into()),
    }
}

#[inline]
fn literal(host: &str) -> Result<alloc::string::String, Error> {
    check_component(host, Component::Host, false)?;
    let Host::Ipv6 { address, zone } = Host::of(host) else { return Ok(host.to_ascii_lowercase()) };
    let zone = zone.map(percent::decode_bytes).transpose()?;
    let zone = zone
        .map(|zone| format!("%25{}", percent::encoder(&zone, Set::COMPONENT)))
        .unwrap_or_default();
    // `Display` would write a mapped address with dots.
    Ok(match address.segments() {
        [0, 0, 0, 0, 0, 0xFFFF, high, low] => format!("[::ffff:{high:x}:{low:x}{zone}]"),
        _ => format!("[{address}{zone}]"),
    })
}
