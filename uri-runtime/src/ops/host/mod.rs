//! Turns a host as people write it into the host of a URI.

pub(crate) mod canonical;
pub(crate) mod endpoint;

use alloc::borrow::Cow;
use alloc::string::ToString;

use crate::ops::unicode::idna::Idna;
use crate::text::dns;
use crate::text::error::Error;
use crate::text::ip_literal::{Bracketed, ip_literal};
#[cfg(feature = "idna")]
use crate::text::{component::Component, grammar::check_component};

/// A domain name, or an IP address with or without brackets, as the host of a URI or IRI.
#[inline]
pub(crate) fn from_plain(host: &str, unicode: bool) -> Result<Cow<'_, str>, Error> {
    if host.starts_with('[') {
        return ip_literal(host);
    }
    from_name(host, unicode)
        .or_else(|error| Ok(Bracketed::new(host).ok_or(error)?.to_string().into()))
}

/// A domain name or an IPv4 address as the host of a URI or IRI.
///
/// Only Unicode goes through IDNA, so that no feature changes what becomes of ASCII.
#[inline]
pub(crate) fn from_name(host: &str, unicode: bool) -> Result<Cow<'_, str>, Error> {
    match dns::check_plain(host) {
        Err(_) if !host.is_ascii() => from_unicode_name(host, unicode),
        outcome => outcome.map(|()| Cow::Borrowed(host)),
    }
}

#[cfg_attr(not(feature = "idna"), expect(unused_variables))]
#[inline]
fn from_unicode_name(host: &str, unicode: bool) -> Result<Cow<'_, str>, Error> {
    let name = Idna::OWN.to_ascii(host)?;
    // Mapping may have made an address, or something that only looks like one.
    dns::check(&name, false).map_err(|error| error.offset_at(0))?;
    #[cfg(feature = "idna")]
    if unicode {
        let name = super::unicode::idna::to_unicode(host)?;
        if check_component(&name, Component::Host, true).is_ok() {
            return Ok(name);
        }
    }
    Ok(name)
}
