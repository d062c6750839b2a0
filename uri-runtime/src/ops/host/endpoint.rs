//! The host and port to connect to.

use alloc::borrow::Cow;
use core::fmt;

use super::writer;
use crate::text::sink::pad::pad;
use crate::text::{Component, Error, ErrorKind, percent};
use crate::value::typed_host::Host;
use crate::value::{Charset, Form, View, on_view_and_buf};

/// A host and a port, as `TcpStream::connect` takes them. Made by [`View::endpoint`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg(feature = "alloc")]
pub struct Endpoint<'a> {
    host: Cow<'a, str>,
    port: u16,
}

impl Endpoint<'_> {
    /// Returns a domain name in ASCII, or an IP address without brackets. An IPv6 zone follows a
    /// bare `%`.
    #[must_use]
    pub fn host(&self) -> &str {
        &self.host
    }

    /// The port.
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
        /// Returns the host and the port to connect to, in the form that `TcpStream::connect`
        /// takes. Without a port, it is the default port of the scheme. Nothing is looked up.
        ///
        /// # Example: open a connection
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
        /// Fails if there is no host, or if it is neither a domain name nor an IP address. It also
        /// fails if the port is above 65535, or if there is no port and the scheme has no known
        /// default.
        #[doc(alias("socket_addrs"))]
        pub fn endpoint(&self) -> Result<Endpoint<'a>, Error> {
            let missing = |component| Error::new(ErrorKind::MissingComponent).within(component);
            let written = self.host().ok_or(missing(Component::Host))?;
            let host_start = self.raw.table.host_start as usize;
            let host = connectable(written)
                .map_err(|error| error.within(Component::Host).offset_at(host_start))?;
            let port = self.port_or_default()?.ok_or(missing(Component::Port))?;
            Ok(Endpoint { host, port })
        }
    }
);

fn connectable(written: &str) -> Result<Cow<'_, str>, Error> {
    match Host::of(written) {
        Host::Ipv6 { .. } => percent::decode(&written[1..written.len() - 1]),
        Host::IpFuture(_) => Err(Error::new(ErrorKind::InvalidIpLiteral)),
        _ => match percent::decode(written)? {
            Cow::Borrowed(name) => writer::plain_name(name, false),
            Cow::Owned(name) => Ok(Cow::Owned(writer::plain_name(&name, false)?.into_owned())),
        },
    }
}
