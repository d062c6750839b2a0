//! Classifies a host as a name or an IP address, and checks whether a string is an IP address.

use core::fmt;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use crate::parse::host::ip;
use crate::secret::masks::MaskedText;
use crate::text::chars::search::{byte_at, find, slice, slice_from};
use crate::text::sink::pad::pad;
use crate::value::{Charset, Form, View, on_view_and_buf};

/// The host of a URI, classified as a name or as one of the kinds of IP address (RFC 3986 3.2.2).
///
/// This is returned by [`View::typed_host`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[doc(alias("Domain"))]
pub enum Host<'a> {
    /// A registered name such as `example.com`, exactly as it is written in the URI.
    ///
    /// The name may be empty. Unusual forms of an IPv4 address, such as `127.1` and `010.0.0.1`,
    /// are also names according to RFC 3986.
    Name(&'a str),
    /// An IPv4 address, written as four decimal numbers such as `192.0.2.1`.
    Ipv4(Ipv4Addr),
    /// An IPv6 address, which a URI writes in brackets, as in `[2001:db8::1]`.
    Ipv6 {
        /// The address.
        address: Ipv6Addr,
        /// The zone, such as the `eth0` of `[fe80::1%25eth0]` (RFC 6874). It is still
        /// percent-encoded.
        zone: Option<&'a str>,
    },
    /// An address in the syntax that is reserved for future versions of IP. The brackets are not
    /// included, so `[v7.abc]` gives `v7.abc`.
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

    /// Returns the IP address if the host is an IPv4 or an IPv6 address, and `None` otherwise. The
    /// zone of an IPv6 address is dropped.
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

/// Writes the host in the syntax of a URI, so an IPv6 address is enclosed in brackets.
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

/// Masks a password in the host. Some connection strings have one there: the host of
/// `sqlserver://db;password=secret` is all of `db;password=secret`.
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
        /// Returns the host, classified as a name or an IP address, or `None` if there is no host.
        ///
        /// Only four decimal numbers count as an IPv4 address. So `0x7f.1` is a name here, although
        /// a browser would connect to `127.0.0.1`. If you use this method to block addresses, parse
        /// the input with `UriBuf::parse_web`, which interprets the host as a browser does.
        ///
        /// # Example: tell an address from a name
        ///
        /// ```
        /// # use uri_runtime::{Host, Uri};
        /// let host = Uri::parse("http://[fe80::1%25eth0]/")?.typed_host();
        /// assert!(matches!(host, Some(Host::Ipv6 { zone: Some("eth0"), .. })));
        ///
        /// assert_eq!(Uri::parse("http://0x7f.1/")?.typed_host(), Some(Host::Name("0x7f.1")));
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

/// Returns `true` if `text` is an IPv4 address.
///
/// The address must be four decimal numbers from 0 to 255, separated by dots and without leading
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

/// Returns `true` if `text` is an IPv6 address. It must have neither brackets nor a zone.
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

/// Returns `true` if `text` is an IP address, according to either [`is_ipv4`] or [`is_ipv6`].
#[must_use]
pub const fn is_ip(text: &str) -> bool {
    is_ipv4(text) || is_ipv6(text)
}
