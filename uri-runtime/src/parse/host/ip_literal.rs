//! IPv6 addresses as people write them, with or without brackets and with a bare zone.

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
    /// Reads an address without brackets, whose zone follows a bare `%`.
    pub(crate) fn new(text: &'a str) -> Option<Bracketed<'a>> {
        let (address, zone) = cut(text, '%');
        (ip::ipv6(address).is_some() && zone.is_none_or(is_zone_name))
            .then_some(Bracketed { address, zone })
    }

    /// Reads a host that starts with `[`. It is `None` if the host is valid as it is.
    pub(crate) fn of_literal(host: &'a str) -> Result<Option<Bracketed<'a>>, Error> {
        let Err(error) = check_component(host, Component::Host, false) else { return Ok(None) };
        // The grammar refuses a zone after a bare `%`, as in `[fe80::1%eth0]`.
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

/// An interface name or number: nothing that could have been meant as more of a URI.
fn is_zone_name(zone: &str) -> bool {
    !zone.is_empty()
        && !zone.contains(|found: char| found.is_control() || "/?#@[]%:\\".contains(found))
}

pub(crate) fn is_ipv6_or_literal(host: &str) -> bool {
    if host.starts_with('[') {
        Bracketed::of_literal(host).is_ok()
    } else {
        Bracketed::new(host).is_some()
    }
}
