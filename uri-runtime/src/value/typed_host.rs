//! The host as what it is: a name or an address.

use core::fmt;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use crate::parse::host::ip;
use crate::secret::masks::MaskedText;
use crate::text::chars::search::{byte_at, find, slice, slice_from};
use crate::text::sink::pad::pad;
use crate::value::{Charset, Form, View, on_view_and_buf};

/// The kinds of host of RFC 3986 3.2.2. Made by [`View::typed_host`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[doc(alias("Domain"))]
pub enum Host<'a> {
    /// A registered name, as written. It may be empty, and `127.1` or `010.0.0.1` is one too.
    Name(&'a str),
    /// An IPv4 address in dotted decimal.
    Ipv4(Ipv4Addr),
    /// An IPv6 address.
    Ipv6 {
        /// The address.
        address: Ipv6Addr,
        /// What follows `%25`, still encoded (RFC 6874).
        zone: Option<&'a str>,
    },
    /// An address of a later IP version, without its brackets: `v7.abc`.
    IpFuture(&'a str),
}

impl<'a> Host<'a> {
    /// Classifies a host that the grammar has accepted.
    pub(crate) const fn of(host: &'a str) -> Host<'a> {
        if byte_at(host, 0) != b'[' {
            return match ip::ipv4(host) {
                Some(address) => Host::Ipv4(address),
                None => Host::Name(host),
            };
        }
        let literal = slice(host, 1, host.len() - 1);
        let (address, zone) = match find(literal, 0, literal.len(), b'%') {
            Some(percent) => (slice(literal, 0, percent), Some(slice_from(literal, percent + 3))),
            None => (literal, None),
        };
        match ip::ipv6(address) {
            Some(address) => Host::Ipv6 { address, zone },
            None => Host::IpFuture(literal),
        }
    }

    /// Returns the address if the host is an IPv4 or an IPv6 address.
    ///
    /// # Example: test for the loopback address
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let host = Uri::parse("http://[::1]/")?.typed_host().unwrap();
    /// assert!(host.ip().is_some_and(|address| address.is_loopback()));
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub const fn ip(&self) -> Option<IpAddr> {
        match *self {
            Host::Ipv4(address) => Some(IpAddr::V4(address)),
            Host::Ipv6 { address, .. } => Some(IpAddr::V6(address)),
            Host::Name(_) | Host::IpFuture(_) => None,
        }
    }
}

/// Writes the host as it stands in a URI, so an IPv6 address has its brackets.
impl fmt::Display for Host<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, |out| match *self {
            Host::Name(name) => out.write_str(name),
            Host::Ipv4(address) => write!(out, "{address}"),
            Host::Ipv6 { address, zone: None } => write!(out, "[{address}]"),
            Host::Ipv6 { address, zone: Some(zone) } => write!(out, "[{address}%25{zone}]"),
            Host::IpFuture(address) => write!(out, "[{address}]"),
        })
    }
}

/// Masks a password, as in the name of `sqlserver://db;password=secret`.
impl fmt::Debug for Host<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (variant, text) = match *self {
            Host::Name(name) => ("Name", name),
            Host::IpFuture(address) => ("IpFuture", address),
            Host::Ipv4(address) => return f.debug_tuple("Ipv4").field(&address).finish(),
            Host::Ipv6 { address, zone } => {
                let mut fields = f.debug_struct("Ipv6");
                return fields.field("address", &address).field("zone", &zone).finish();
            }
        };
        f.debug_tuple(variant).field(&MaskedText(text)).finish()
    }
}

on_view_and_buf!(
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// Returns the host as a name or as an address. Only dotted decimal counts as IPv4, so
        /// `0x7f.1` is a name here, although a browser reads it as an address. Before you block
        /// addresses, read the text with `parse_web`.
        ///
        /// # Example: tell an address from a name
        ///
        /// ```
        /// # use uri_runtime::{Host, Uri};
        /// let host = Uri::parse("http://[fe80::1%25eth0]/")?.typed_host();
        /// assert!(matches!(host, Some(Host::Ipv6 { zone: Some("eth0"), .. })));
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[doc(alias("domain"))]
        pub const fn typed_host(&self) -> Option<Host<'a>> {
            match self.host() {
                Some(host) => Some(Host::of(host)),
                None => None,
            }
        }
    }
);

/// Returns whether `text` is an IPv4 address: four decimal numbers up to 255, without leading
/// zeros.
///
/// # Example: validate an address
///
/// ```
/// # use uri_runtime::*;
/// assert!(host::is_ipv4("192.168.0.1") && !host::is_ipv4("192.168.0.01"));
/// ```
#[must_use]
pub const fn is_ipv4(text: &str) -> bool {
    ip::ipv4(text).is_some()
}

/// Returns whether `text` is an IPv6 address, without brackets and without a zone.
///
/// # Example: validate an address
///
/// ```
/// # use uri_runtime::*;
/// assert!(host::is_ipv6("::1") && !host::is_ipv6("[::1]"));
/// ```
#[must_use]
pub const fn is_ipv6(text: &str) -> bool {
    ip::ipv6(text).is_some()
}

/// Whether `text` is an IPv4 or an IPv6 address.
#[must_use]
pub const fn is_ip(text: &str) -> bool {
    is_ipv4(text) || is_ipv6(text)
}
