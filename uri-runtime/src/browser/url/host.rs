//! The host of a `Url`.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;
use core::net::{Ipv4Addr, Ipv6Addr};

use super::error::ParseError;
use crate::browser::reader::UrlReader;
use crate::parse::host::ip;
use crate::text::ErrorKind;

/// A host, by what it is.
#[derive(Clone, Debug, Eq, PartialOrd, Ord, Hash)]
#[cfg(feature = "whatwg")]
pub enum Host<S = String> {
    /// A name. In a special scheme it is in lowercase ASCII, with `xn--` labels for Unicode. In any
    /// other scheme it is only percent-encoded.
    Domain(S),
    /// An IPv4 address.
    Ipv4(Ipv4Addr),
    /// An IPv6 address, which is displayed in brackets.
    Ipv6(Ipv6Addr),
}

/// `text` as a browser writes it for the host of a special scheme, or of another.
pub(super) fn written(text: &str, is_special: bool) -> Result<Cow<'_, str>, ParseError> {
    UrlReader::BROWSER.authority.host(text, is_special).map_err(|error| match error.kind() {
        _ if text.starts_with('[') => ParseError::InvalidIpv6Address,
        _ if !is_special => ParseError::InvalidDomainCharacter,
        ErrorKind::MissingComponent => ParseError::EmptyHost,
        ErrorKind::InvalidIpv4 => ParseError::InvalidIpv4Address,
        _ => ParseError::IdnaError,
    })
}

impl<'a> Host<&'a str> {
    /// What a host is that a browser has written. Only a special scheme has IPv4 addresses.
    #[inline]
    pub(super) fn of(host: &'a str, is_special: bool) -> Host<&'a str> {
        let address = match host.strip_prefix('[') {
            Some(inside) => ip::ipv6(inside.trim_end_matches(']')).map(Host::Ipv6),
            // Few names end in a digit, and every address does.
            None if is_special && host.ends_with(|last: char| last.is_ascii_digit()) => {
                ip::ipv4(host).map(Host::Ipv4)
            }
            None => None,
        };
        address.unwrap_or(Host::Domain(host))
    }

    /// The same host, with a name of its own.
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
    /// Reads the host of a special scheme such as `https`.
    ///
    /// # Example: read an address in an old notation
    ///
    /// ```
    /// # use uri_runtime::whatwg::{Host, ParseError};
    /// assert_eq!(Host::parse("0x7f.1")?.to_string(), "127.0.0.1");
    /// # Ok::<(), ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the text is no domain name, no IPv4 address, and no IPv6 address in brackets.
    pub fn parse(input: &str) -> Result<Host<String>, ParseError> {
        Ok(Host::of(&written(input, true)?, true).to_owned())
    }

    /// Reads the host of any other scheme, where a name is only percent-encoded.
    ///
    /// # Errors
    ///
    /// Fails for a bad IPv6 address, and for a character that no host can hold, such as `/`.
    pub fn parse_opaque(input: &str) -> Result<Host<String>, ParseError> {
        Ok(Host::of(&written(input, false)?, false).to_owned())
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
