//! IPv6 addresses as people write them, with or without brackets and with a bare zone.

use alloc::borrow::Cow;
use alloc::format;

use super::component::Component;
use super::error::Error;
use super::grammar::check_component;
use super::ip;
use super::percent::encoder;
use super::set::Set;
use super::split::cut;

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
