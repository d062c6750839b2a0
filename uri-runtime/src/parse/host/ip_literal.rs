//! Accepts IPv6 addresses as people and other programs write them, and converts them for a URI.
//!
//! A URI needs brackets around the address, and needs the `%` before a zone to be escaped. So both
//! `fe80::1%eth0` and `[fe80::1%eth0]` become `[fe80::1%25eth0]`.

use core::fmt;

use crate::parse::grammar::check_component;
use crate::parse::host::ip;
use crate::text::layout::parts::cut;
use crate::text::percent::encoder;
use crate::text::{Component, Error, Set};

/// An IPv6 address, which displays in brackets and with its zone encoded (RFC 6874).
pub(crate) struct Bracketed<'a> {
    address: &'a str,
    zone: Option<&'a str>,
}

impl<'a> Bracketed<'a> {
    /// Parses an address without brackets. It may have a zone after an unescaped `%`.
    pub(crate) fn new(text: &'a str) -> Option<Bracketed<'a>> {
        let (address, zone) = cut(text, '%');
        (ip::ipv6(address).is_some() && zone.is_none_or(is_zone_name))
            .then_some(Bracketed { address, zone })
    }

    /// Parses a host that starts with `[`. It returns `None` if the host is already valid in a URI,
    /// and `Some` if only its zone needs escaping.
    pub(crate) fn of_literal(host: &'a str) -> Result<Option<Bracketed<'a>>, Error> {
        let Err(error) = check_component(host, Component::Host, false) else { return Ok(None) };
        // The grammar rejects a zone after an unescaped `%`, as in `[fe80::1%eth0]`.
        let address = host[1..].strip_suffix(']').and_then(Bracketed::new);
        address.map(Some).ok_or(error)
    }
}

impl fmt::Display for Bracketed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.zone {
            None => write!(f, "[{}]", self.address),
            Some(zone) => write!(f, "[{}%25{}]", self.address, encoder(zone, Set::COMPONENT)),
        }
    }
}

/// Whether `zone` could be the name or the number of a network interface. A delimiter, as in
/// `eth0/path`, suggests that other parts of a URI were included by mistake.
fn is_zone_name(zone: &str) -> bool {
    !zone.is_empty()
        && !zone.contains(|found: char| found.is_control() || "/?#@[]%:\\".contains(found))
}

/// Whether `host` is an IP literal in brackets or an IPv6 address without them.
pub(crate) fn is_ipv6_or_literal(host: &str) -> bool {
    if host.starts_with('[') {
        Bracketed::of_literal(host).is_ok()
    } else {
        Bracketed::new(host).is_some()
    }
}
