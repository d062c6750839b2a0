//! The type `Host`, which tells a domain name from an IP address, and the parsing of a host on its
//! own.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;
use core::net::{Ipv4Addr, Ipv6Addr};

use super::error::ParseError;
use crate::browser::reader::UrlReader;
use crate::parse::host::ip;
use crate::text::ErrorKind;

/// The host of a URL: a domain name, an IPv4 address or an IPv6 address.
///
/// [`Url::host`](super::Url::host) returns a `Host<&str>`, which borrows the name from the URL.
/// [`Host::parse`] returns a `Host<String>`, which owns it.
#[derive(Clone, Debug, Eq, PartialOrd, Ord, Hash)]
#[cfg(feature = "whatwg")]
pub enum Host<S = String> {
    /// A domain name. In a special scheme such as `https`, it is lowercase ASCII, and Unicode
    /// labels are in their `xn--` form. In any other scheme it is only percent-encoded.
    Domain(S),
    /// An IPv4 address.
    Ipv4(Ipv4Addr),
    /// An IPv6 address, which is displayed in brackets.
    Ipv6(Ipv6Addr),
}

/// Normalizes a host as a browser does, and converts any error to the variant that the url crate
/// would return. `is_special` says whether the URL's scheme is special.
pub(super) fn normalize(text: &str, is_special: bool) -> Result<Cow<'_, str>, ParseError> {
    UrlReader::BROWSER.authority.host(text, is_special).map_err(|error| match error.kind() {
        _ if text.starts_with('[') => ParseError::InvalidIpv6Address,
        _ if !is_special => ParseError::InvalidDomainCharacter,
        ErrorKind::MissingComponent => ParseError::EmptyHost,
        ErrorKind::InvalidIpv4 => ParseError::InvalidIpv4Address,
        _ => ParseError::IdnaError,
    })
}

impl<'a> Host<&'a str> {
    /// Classifies a host as a domain name, an IPv4 address or an IPv6 address. The host must
    /// already be normalized, as the host of a `Url` is.
    ///
    /// Only a special scheme has IPv4 addresses. `127.0.0.1` is an address in an `http` URL, but a
    /// name in a `redis` URL.
    #[inline]
    pub(super) fn of(host: &'a str, is_special: bool) -> Host<&'a str> {
        let address = match host.strip_prefix('[') {
            Some(inside) => ip::ipv6(inside.trim_end_matches(']')).map(Host::Ipv6),
            // Every IPv4 address ends in a digit and few names do, so this check spares most names
            // an attempt to parse them as an address.
            None if is_special && host.ends_with(|last: char| last.is_ascii_digit()) => {
                ip::ipv4(host).map(Host::Ipv4)
            }
            None => None,
        };
        address.unwrap_or(Host::Domain(host))
    }

    /// Returns a copy of this host that owns its domain name.
    #[must_use]
    #[inline]
    pub fn to_owned(&self) -> Host<String> {
        match *self {
            Host::Domain(name) => Host::Domain(name.into()),
            Host::Ipv4(address) => Host::Ipv4(address),
            Host::Ipv6(address) => Host::Ipv6(address),
        }
    }
}

impl Host<String> {
    /// Parses a host by the rules for a special scheme such as `https`. A domain name is converted
    /// to lowercase ASCII, and an IPv4 address may be in any notation that browsers accept.
    ///
    /// # Example: parse an address in an old notation
    ///
    /// ```
    /// # use uri_runtime::whatwg::{Host, ParseError};
    /// assert_eq!(Host::parse("0x7f.1")?.to_string(), "127.0.0.1");
    /// # Ok::<(), ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error unless the input is a domain name, an IPv4 address, or an IPv6 address in
    /// brackets.
    pub fn parse(input: &str) -> Result<Host<String>, ParseError> {
        Ok(Host::of(&normalize(input, true)?, true).to_owned())
    }

    /// Parses a host by the rules for a scheme that is not special, such as `redis`. An IPv6
    /// address in brackets is recognized. Anything else is a name, which is only percent-encoded.
    ///
    /// ```
    /// # use uri_runtime::whatwg::{Host, ParseError};
    /// assert_eq!(Host::parse_opaque("Café")?, Host::Domain("Caf%C3%A9"));
    /// assert_eq!(Host::parse_opaque("0x7f.1")?, Host::Domain("0x7f.1"));
    /// # Ok::<(), ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error for an invalid IPv6 address, or for a character that no host may contain,
    /// such as `/`.
    pub fn parse_opaque(input: &str) -> Result<Host<String>, ParseError> {
        Ok(Host::of(&normalize(input, false)?, false).to_owned())
    }
}

impl<S: AsRef<str>> fmt::Display for Host<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Host::Domain(name) => name.as_ref().fmt(f),
            Host::Ipv4(address) => address.fmt(f),
            Host::Ipv6(address) => {
                // `Ipv6Addr` would write the end of `::ffff:1:2` as an IPv4 address.
                let mut text = String::from("[");
                ip::push_ipv6(&mut text, *address);
                text.push(']');
                text.fmt(f)
            }
        }
    }
}

impl<S: PartialEq<T>, T> PartialEq<Host<T>> for Host<S> {
    fn eq(&self, other: &Host<T>) -> bool {
        match (self, other) {
            (Host::Domain(own), Host::Domain(other)) => own == other,
            (Host::Ipv4(own), Host::Ipv4(other)) => own == other,
            (Host::Ipv6(own), Host::Ipv6(other)) => own == other,
            _ => false,
        }
    }
}
