//! Turns the authority of a URI into the host and the port to connect to.
//!
//! A socket API does not understand URI syntax. So this module removes the brackets of an IPv6
//! address, decodes escapes, converts a Unicode name to ASCII, and supplies the default port.

use alloc::borrow::Cow;
use core::fmt;

use super::writer;
use crate::text::sink::pad::pad;
use crate::text::{Component, Error, ErrorKind, percent};
use crate::value::typed_host::Host;
use crate::value::{Charset, Form, View, on_view_and_buf};

/// The host and the port that a client should connect to for a URI.
///
/// This is returned by [`View::endpoint`]. With the `std` feature it implements `ToSocketAddrs`, so
/// you can pass it directly to `TcpStream::connect`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg(feature = "alloc")]
pub struct Endpoint<'a> {
    host: Cow<'a, str>,
    port: u16,
}

impl Endpoint<'_> {
    /// Returns the host, which is either a domain name in ASCII or an IP address without brackets.
    ///
    /// The zone of an IPv6 address follows a plain `%`, as in `fe80::1%eth0`.
    #[must_use]
    pub fn host(&self) -> &str {
        &self.host
    }

    /// Returns the port, which is the default port of the scheme if the URI did not have one.
    #[must_use]
    pub const fn port(&self) -> u16 {
        self.port
    }
}

/// Writes `host:port`, with an IPv6 address in brackets, as a `SocketAddr` does.
impl fmt::Display for Endpoint<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Endpoint { host, port } = self;
        if host.contains(':') {
            pad(f, |out| write!(out, "[{host}]:{port}"))
        } else {
            pad(f, |out| write!(out, "{host}:{port}"))
        }
    }
}

#[cfg(feature = "std")]
impl std::net::ToSocketAddrs for Endpoint<'_> {
    type Iter = alloc::vec::IntoIter<core::net::SocketAddr>;

    fn to_socket_addrs(&self) -> std::io::Result<Self::Iter> {
        (self.host(), self.port).to_socket_addrs()
    }
}

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// Returns the host and the port to connect to, in a form that `TcpStream::connect`
        /// accepts.
        ///
        /// If the URI has no port, the default port of its scheme is used. This method does not
        /// look up the host, and does not use the network.
        ///
        /// # Example: find out where to connect
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let endpoint = Uri::parse("https://[::1]/")?.endpoint()?;
        /// assert_eq!((endpoint.host(), endpoint.port()), ("::1", 443));
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Returns an error if there is no host, or if the host is neither a domain name nor an IP
        /// address. It also returns an error if the port is greater than 65535, or if there is no
        /// port and the scheme has no known default.
        #[doc(alias("socket_addrs"))]
        pub fn endpoint(&self) -> Result<Endpoint<'a>, Error> {
            let missing = |component| Error::new(ErrorKind::MissingComponent).within(component);
            let written = self.host().ok_or(missing(Component::Host))?;
            let host_start = self.raw.table.host_start as usize;
            let host = host_for_socket(written)
                .map_err(|error| error.within(Component::Host).offset_at(host_start))?;
            let port = self.port_or_default()?.ok_or(missing(Component::Port))?;
            Ok(Endpoint { host, port })
        }
    }
);

/// Converts a host from the way a URI writes it to the way a socket API expects it.
fn host_for_socket(written: &str) -> Result<Cow<'_, str>, Error> {
    match Host::of(written) {
        Host::Ipv6 { .. } => percent::decode(&written[1..written.len() - 1]),
        Host::IpFuture(_) => Err(Error::new(ErrorKind::InvalidIpLiteral)),
        Host::Name(_) | Host::Ipv4(_) => match percent::decode(written)? {
            Cow::Borrowed(name) => writer::plain_name(name, false),
            Cow::Owned(name) => Ok(Cow::Owned(writer::plain_name(&name, false)?.into_owned())),
        },
    }
}
