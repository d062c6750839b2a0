//! The components of a `Url`. Each text is percent-encoded, as the URL holds it.

use core::str::Split;

use super::host::Host;
use super::value::Url;
use crate::parse::host::ip;
use crate::text::Component;
use crate::text::chars::search::{byte_at, slice};

impl Url {
    /// The scheme, in lowercase and without its `:`.
    #[must_use]
    #[inline]
    pub const fn scheme(&self) -> &str {
        self.raw().get_or_empty(Component::Scheme)
    }

    /// Whether browsers have rules of their own for the scheme: `http`, `https`, `ws`, `wss`, `ftp`
    /// or `file`.
    #[must_use]
    #[inline]
    pub const fn is_special(&self) -> bool {
        self.raw().facts().is_special
    }

    /// Whether `//` follows the scheme. The authority after it may be empty, as in `file:///a`.
    #[must_use]
    #[inline]
    pub const fn has_authority(&self) -> bool {
        self.raw().table.has_authority()
    }

    /// The user, the password, the host and the port with their delimiters, or else the empty text.
    #[must_use]
    #[inline]
    pub const fn authority(&self) -> &str {
        self.raw().get_or_empty(Component::Authority)
    }

    /// Whether no slash follows the scheme, as in `mailto:a`. Such a URL has no segments, and no
    /// link but a fragment can be relative to it.
    #[must_use]
    #[inline]
    pub const fn cannot_be_a_base(&self) -> bool {
        byte_at(self.as_str(), self.raw().table.scheme_end as usize) != b'/'
    }

    /// The user, or else the empty text.
    #[must_use]
    #[inline]
    pub const fn username(&self) -> &str {
        self.raw().get_or_empty(Component::User)
    }

    /// The password, if there is one. It is never empty.
    #[must_use]
    #[inline]
    pub const fn password(&self) -> Option<&str> {
        self.raw().get(Component::Password)
    }

    /// Whether there is a host that is not empty.
    #[must_use]
    #[inline]
    pub const fn has_host(&self) -> bool {
        self.raw().table.host_start < self.raw().table.host_end
    }

    /// The host, if it is not empty. An IPv6 address has its brackets.
    #[must_use]
    #[inline]
    pub const fn host_str(&self) -> Option<&str> {
        if self.has_host() { self.raw().get(Component::Host) } else { None }
    }

    /// The host by what it is, if it is not empty.
    ///
    /// # Example: tell an address from a name
    ///
    /// ```
    /// # use uri_runtime::whatwg::{Host, ParseError, Url};
    /// assert_eq!(Url::parse("https://Example.com")?.host(), Some(Host::Domain("example.com")));
    /// assert_eq!(Url::parse("http://127.1")?.host(), Some(Host::Ipv4([127, 0, 0, 1].into())));
    /// # Ok::<(), ParseError>(())
    /// ```
    #[must_use]
    pub fn host(&self) -> Option<Host<&str>> {
        self.host_str().map(|host| Host::of(host, self.is_special()))
    }

    /// The host, if it is a name and no address.
    #[must_use]
    pub fn domain(&self) -> Option<&str> {
        match self.host() {
            Some(Host::Domain(name)) => Some(name),
            _ => None,
        }
    }

    /// The port. It is `None` for the default port of a special scheme, which a browser leaves out.
    #[must_use]
    #[inline]
    pub const fn port(&self) -> Option<u16> {
        match self.raw().get(Component::Port) {
            Some(digits) => Some(ip::number(digits, 0, digits.len(), 10) as u16),
            None => None,
        }
    }

    /// The port, or else the default port of a special scheme.
    #[must_use]
    #[inline]
    pub const fn port_or_known_default(&self) -> Option<u16> {
        match self.port() {
            None if self.is_special() => self.raw().facts().port,
            port => port,
        }
    }

    /// Looks up the addresses of the host. `default_port_number` gives the port where
    /// [`port_or_known_default`](Self::port_or_known_default) has none.
    ///
    /// # Errors
    ///
    /// Fails if there is no host or no port, and if the name cannot be resolved.
    #[cfg(feature = "std")]
    pub fn socket_addrs(
        &self,
        default_port_number: impl Fn() -> Option<u16>,
    ) -> std::io::Result<alloc::vec::Vec<core::net::SocketAddr>> {
        use std::io::{Error, ErrorKind};
        use std::net::ToSocketAddrs;

        let lacking = |message| Error::new(ErrorKind::InvalidData, message);
        let host = self.host().ok_or_else(|| lacking("No host name in the URL"))?;
        let port = self.port_or_known_default().or_else(default_port_number);
        let port = port.ok_or_else(|| lacking("No port number in the URL"))?;
        Ok(match host {
            Host::Domain(name) => (name, port).to_socket_addrs()?.collect(),
            Host::Ipv4(address) => [(address, port).into()].into(),
            Host::Ipv6(address) => [(address, port).into()].into(),
        })
    }

    /// The path. In a special scheme it starts with a slash.
    #[must_use]
    #[inline]
    pub const fn path(&self) -> &str {
        let range = self.__stored.path_range();
        slice(self.as_str(), range.start, range.end)
    }

    /// The segments of a path that starts with a slash. There is at least one, which may be empty.
    ///
    /// # Example: take the name of a file
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let url = Url::parse("https://example.com/docs/a b.txt")?;
    /// assert_eq!(url.path_segments().and_then(Iterator::last), Some("a%20b.txt"));
    /// # Ok::<(), ParseError>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn path_segments(&self) -> Option<Split<'_, char>> {
        self.path().strip_prefix('/').map(|segments| segments.split('/'))
    }

    /// The query without its `?`, if there is one.
    #[must_use]
    #[inline]
    pub const fn query(&self) -> Option<&str> {
        self.raw().get(Component::Query)
    }

    /// The decoded keys and values of the query, as an HTML form has them.
    #[must_use]
    #[inline]
    pub fn query_pairs(&self) -> form_urlencoded::Parse<'_> {
        form_urlencoded::parse(self.query().unwrap_or("").as_bytes())
    }

    /// The fragment without its `#`, if there is one.
    #[must_use]
    #[inline]
    pub const fn fragment(&self) -> Option<&str> {
        self.raw().get(Component::Fragment)
    }
}
