//! The getters of `Url`. Components are returned as they appear in the URL, still percent-encoded.

use core::str::Split;

use super::host::Host;
use super::value::Url;
use crate::parse::host::ip;
use crate::text::Component;
use crate::text::chars::search::{byte_at, slice};

impl Url {
    /// Returns the scheme in lowercase and without its `:`, such as `https`.
    #[must_use]
    #[inline]
    pub const fn scheme(&self) -> &str {
        self.raw().get_or_empty(Component::Scheme)
    }

    /// Returns true if the scheme is `http`, `https`, `ws`, `wss`, `ftp` or `file`.
    ///
    /// The WHATWG URL standard calls these schemes *special*, and has extra rules for them. For
    /// example, their host is normalized, their path always starts with a slash, and a backslash
    /// counts as a slash.
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// assert_eq!(Url::parse("https://Example.com")?.as_str(), "https://example.com/");
    /// assert_eq!(Url::parse("redis://Example.com")?.as_str(), "redis://Example.com");
    /// assert!(!Url::parse("redis://Example.com")?.is_special());
    /// # Ok::<(), ParseError>(())
    /// ```
    #[must_use]
    #[inline]
    pub const fn is_special(&self) -> bool {
        self.raw().facts().is_special
    }

    /// Returns true if the scheme is followed by `//`. The authority after the slashes may be
    /// empty, as it is in `file:///a`.
    #[must_use]
    #[inline]
    pub const fn has_authority(&self) -> bool {
        self.raw().table.has_authority()
    }

    /// Returns the user name, password, host and port with their delimiters, such as
    /// `me:pw@example.com:8080`. Returns an empty string if the URL has no authority.
    #[must_use]
    #[inline]
    pub const fn authority(&self) -> &str {
        self.raw().get_or_empty(Component::Authority)
    }

    /// Returns true if the scheme is not followed by a slash, as in `mailto:a` or `data:,hello`.
    ///
    /// Such a URL has no host and no path segments. It cannot serve as the base for a relative
    /// link, unless that link is only a fragment.
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let mail = Url::parse("mailto:me@example.com")?;
    /// assert!(mail.cannot_be_a_base());
    /// assert!(mail.join("other").is_err());
    /// assert_eq!(mail.join("#top")?.as_str(), "mailto:me@example.com#top");
    /// # Ok::<(), ParseError>(())
    /// ```
    #[must_use]
    #[inline]
    pub const fn cannot_be_a_base(&self) -> bool {
        byte_at(self.as_str(), self.raw().table.scheme_end as usize) != b'/'
    }

    /// Returns the percent-encoded user name, or an empty string if there is none.
    #[must_use]
    #[inline]
    pub const fn username(&self) -> &str {
        self.raw().get_or_empty(Component::User)
    }

    /// Returns the percent-encoded password, if there is one. It is never empty, because parsing
    /// turns `me:@host` into `me@host`.
    #[must_use]
    #[inline]
    pub const fn password(&self) -> Option<&str> {
        self.raw().get(Component::Password)
    }

    /// Returns true if the URL has a host that is not empty. This is false for `file:///a`.
    #[must_use]
    #[inline]
    pub const fn has_host(&self) -> bool {
        self.raw().table.host_start < self.raw().table.host_end
    }

    /// Returns the host as a string, or `None` if it is missing or empty. An IPv6 address includes
    /// its brackets, as in `[::1]`.
    #[must_use]
    #[inline]
    pub const fn host_str(&self) -> Option<&str> {
        if self.has_host() { self.raw().get(Component::Host) } else { None }
    }

    /// Returns the host as a domain name or an IP address, or `None` if it is missing or empty.
    ///
    /// An IPv4 address is recognized only if the scheme is [special](Self::is_special), like
    /// `http`. In any other scheme it counts as a name, so the host of `redis://127.0.0.1` is
    /// `Host::Domain("127.0.0.1")`.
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

    /// Returns the host if it is a name, and `None` if it is an IP address, missing or empty.
    #[must_use]
    pub fn domain(&self) -> Option<&str> {
        match self.host() {
            Some(Host::Domain(name)) => Some(name),
            _ => None,
        }
    }

    /// Returns the port, if the URL has one.
    ///
    /// Parsing removes the default port of a [special](Self::is_special) scheme, so this returns
    /// `None` even if the input named that port. To find the port to connect to, use
    /// [`port_or_known_default`](Self::port_or_known_default).
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let url = Url::parse("https://example.com:443/")?;
    /// assert_eq!(url.port(), None);
    /// assert_eq!(url.port_or_known_default(), Some(443));
    /// # Ok::<(), ParseError>(())
    /// ```
    #[must_use]
    #[inline]
    pub const fn port(&self) -> Option<u16> {
        match self.raw().get(Component::Port) {
            Some(digits) => Some(ip::number(digits, 0, digits.len(), 10) as u16),
            None => None,
        }
    }

    /// Returns the port, or the scheme's default port if the URL has none. The known defaults are
    /// 80 for `http` and `ws`, 443 for `https` and `wss`, and 21 for `ftp`.
    #[must_use]
    #[inline]
    pub const fn port_or_known_default(&self) -> Option<u16> {
        match self.port() {
            None if self.is_special() => self.raw().facts().port,
            port => port,
        }
    }

    /// Returns the socket addresses to connect to. A domain name is looked up with the system's
    /// resolver, which may block.
    ///
    /// `default_port_number` is called to supply a port if
    /// [`port_or_known_default`](Self::port_or_known_default) returns `None`.
    ///
    /// # Errors
    ///
    /// Returns an error if the URL has no host, if no port is known, or if the name cannot be
    /// resolved.
    #[cfg(feature = "std")]
    pub fn socket_addrs(
        &self,
        default_port_number: impl Fn() -> Option<u16>,
    ) -> std::io::Result<alloc::vec::Vec<core::net::SocketAddr>> {
        use std::io::{Error, ErrorKind};
        use std::net::ToSocketAddrs;

        let invalid_data = |message| Error::new(ErrorKind::InvalidData, message);
        let host = self.host().ok_or_else(|| invalid_data("No host name in the URL"))?;
        let port = self.port_or_known_default().or_else(default_port_number);
        let port = port.ok_or_else(|| invalid_data("No port number in the URL"))?;
        Ok(match host {
            Host::Domain(name) => (name, port).to_socket_addrs()?.collect(),
            Host::Ipv4(address) => [(address, port).into()].into(),
            Host::Ipv6(address) => [(address, port).into()].into(),
        })
    }

    /// Returns the percent-encoded path. In a [special](Self::is_special) scheme, it always starts
    /// with a slash. In other schemes it may be empty, or have no slash, as in `mailto:a`.
    #[must_use]
    #[inline]
    pub const fn path(&self) -> &str {
        let range = self.__stored.path_range();
        slice(self.as_str(), range.start, range.end)
    }

    /// Returns an iterator over the percent-encoded segments of the path, or `None` if the path
    /// does not start with a slash.
    ///
    /// There is always at least one segment, and segments may be empty. The path `/` has one empty
    /// segment, and `/a/` has the segments `"a"` and `""`.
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

    /// Returns the percent-encoded query without its `?`, if there is one. A URL that ends in `?`
    /// has an empty query.
    #[must_use]
    #[inline]
    pub const fn query(&self) -> Option<&str> {
        self.raw().get(Component::Query)
    }

    /// Returns an iterator over the decoded keys and values of the query. They are decoded like the
    /// fields of an HTML form, so a `+` becomes a space.
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let url = Url::parse("https://example.com/?q=a+b%26c")?;
    /// assert_eq!(url.query_pairs().next(), Some(("q".into(), "a b&c".into())));
    /// # Ok::<(), ParseError>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn query_pairs(&self) -> form_urlencoded::Parse<'_> {
        form_urlencoded::parse(self.query().unwrap_or("").as_bytes())
    }

    /// Returns the percent-encoded fragment without its `#`, if there is one.
    #[must_use]
    #[inline]
    pub const fn fragment(&self) -> Option<&str> {
        self.raw().get(Component::Fragment)
    }
}
