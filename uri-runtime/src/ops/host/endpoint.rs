//! The host and port to connect to.

use alloc::borrow::Cow;

use super::from_name;
use crate::text::component::Component;
use crate::text::error::{Error, ErrorKind};
use crate::text::percent;
use crate::value::View;
use crate::value::buf_methods::buf_methods;
use crate::value::kind::{Charset, Form};
use crate::value::typed_host::Host;

/// A host and a port, as `TcpStream::connect` takes them. Made by [`View::endpoint`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Endpoint<'a> {
    host: Cow<'a, str>,
    port: u16,
}

impl Endpoint<'_> {
    /// A domain name in ASCII, or an IP address without brackets and with any zone after a plain
    /// `%`.
    #[must_use]
    #[inline]
    pub fn host(&self) -> &str {
        &self.host
    }

    /// The port.
    #[must_use]
    pub const fn port(&self) -> u16 {
        self.port
    }
}

#[cfg(feature = "std")]
impl std::net::ToSocketAddrs for Endpoint<'_> {
    type Iter = alloc::vec::IntoIter<core::net::SocketAddr>;

    #[inline]
    fn to_socket_addrs(&self) -> std::io::Result<Self::Iter> {
        (self.host(), self.port).to_socket_addrs()
    }
}

impl<'a, C: Charset, F: Form> View<'a, C, F> {
    /// The host and the port, or the scheme's default port, ready for `TcpStream::connect`.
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
    /// The host is absent, or neither a domain name nor an IP address; or the port is too large, or
    /// absent with no known default.
    #[doc(alias("socket_addrs"))]
    pub fn endpoint(&self) -> Result<Endpoint<'a>, Error> {
        let missing = |component| Error::new(ErrorKind::MissingComponent).within(component);
        let host = connectable(self.host().ok_or(missing(Component::Host))?).map_err(|error| {
            error.within(Component::Host).offset_at(self.raw.table.host_start as usize)
        })?;
        Ok(Endpoint { host, port: self.port_or_default()?.ok_or(missing(Component::Port))? })
    }
}

buf_methods!(impl[C: Charset, F: Form] crate::value::Buf<C, F> {
    /// The host and the port, or the scheme's default port, ready for `TcpStream::connect`.
    fn endpoint() -> Result<Endpoint<'_>, Error>;
});

#[inline]
fn connectable(written: &str) -> Result<Cow<'_, str>, Error> {
    match Host::of(written) {
        Host::Ipv6 { .. } => percent::decode(&written[1..written.len() - 1]),
        Host::IpFuture(_) => Err(Error::new(ErrorKind::InvalidIpLiteral)),
        _ => match percent::decode(written)? {
            Cow::Borrowed(name) => from_name(name, false),
            Cow::Owned(name) => Ok(Cow::Owned(from_name(&name, false)?.into_owned())),
        },
    }
}
