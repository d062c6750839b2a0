//! The builder methods for the authority, which consists of the userinfo, the host and the port.
//!
//! Unlike other components, a plain host is validated instead of escaped, because an escaped typo
//! would be a valid URI that no client can connect to. `ops/host/writer.rs` has those rules.

use alloc::format;
use alloc::string::ToString;
use core::net::{IpAddr, SocketAddr};

use super::Builder;
use super::draft::Draft;
use crate::ops::host::writer;
use crate::text::chars::search::offset_in;
use crate::text::{Component, Error, Parts, Set};
use crate::value::{Charset, Form};

impl<C: Charset, F: Form> Builder<C, F> {
    /// Sets the user name from plain text, which is percent-encoded as needed.
    ///
    /// An empty name still writes the `@`, as in `ftp://@example.com`. To have no user at all, use
    /// [`remove`](Self::remove).
    ///
    /// # Example: log in with a mail address
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let server = Uri::parse("smtp://example.com")?.to_builder();
    /// assert_eq!(
    ///     server.user("me@example.org").build()?,
    ///     "smtp://me%40example.org@example.com"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("set_username"))]
    pub fn user(self, user: impl AsRef<str>) -> Self {
        self.plain(Component::User, user.as_ref(), &Set::USER)
    }

    /// Sets the user name from text that is already percent-encoded. The text may include `;`
    /// parameters.
    ///
    /// # Example: choose how IMAP authenticates
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let server = Uri::parse("imap://example.com")?.to_builder();
    /// assert_eq!(server.encoded_user("me;AUTH=*").build()?, "imap://me;AUTH=*@example.com");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn encoded_user(self, user: impl AsRef<str>) -> Self {
        self.encoded(Component::User, user.as_ref())
    }

    /// Sets the password from plain text, which is percent-encoded as needed.
    ///
    /// If there is no user, the password is written after an empty user name.
    ///
    /// # Example: put a password into a connection string
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let cache = Uri::parse("redis://cache")?.to_builder();
    /// assert_eq!(cache.password("p@ss/1").build()?, "redis://:p%40ss%2F1@cache");
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("set_password"))]
    pub fn password(self, password: impl AsRef<str>) -> Self {
        self.plain(Component::Password, password.as_ref(), &Set::USER)
    }

    /// Sets the password from text that is already percent-encoded.
    ///
    /// # Example: copy the password of another URI
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let cache = Uri::parse("redis://cache")?.to_builder();
    /// assert_eq!(cache.encoded_password("p%40ss").build()?, "redis://:p%40ss@cache");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn encoded_password(self, password: impl AsRef<str>) -> Self {
        self.encoded(Component::Password, password.as_ref())
    }

    /// Sets the user name and the password from one plain string of the form `user:password`.
    ///
    /// The string is split at its first `:`, and both parts are percent-encoded as needed. If it
    /// has no `:`, any existing password is removed.
    ///
    /// # Example: take credentials from a command line
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let server = Uri::parse("ftp://example.com")?.to_builder();
    /// assert_eq!(server.userinfo("me:p@ss").build()?, "ftp://me:p%40ss@example.com");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn userinfo(self, userinfo: impl AsRef<str>) -> Self {
        self.plain(Component::Userinfo, userinfo.as_ref(), &Set::USERINFO)
    }

    /// Sets the user name and the password from one string of the form `user:password` that is
    /// already percent-encoded.
    ///
    /// # Example: copy the credentials of another URI
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let old = Uri::parse("ftp://me:p%40ss@example.org")?;
    /// let new = Uri::parse("ftp://example.com")?
    ///     .to_builder()
    ///     .encoded_userinfo(old.userinfo().unwrap());
    /// assert_eq!(new.build()?, "ftp://me:p%40ss@example.com");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn encoded_userinfo(self, userinfo: impl AsRef<str>) -> Self {
        self.encoded(Component::Userinfo, userinfo.as_ref())
    }

    /// Sets the host to a domain name or an IP address. Unlike most setters, this does not escape
    /// invalid characters, so text such as `example.org/b` is an error.
    ///
    /// - A Unicode name is converted to its `xn--` form, unless you are building an IRI. Unicode
    ///   names need the `idna` feature.
    /// - An IPv6 address may be given with or without brackets, and may have a zone (the name or
    ///   number of a network interface) after a `%`, as in `fe80::1%eth0`.
    /// - A name that ends in a number must be an ordinary IPv4 address. So `127.1` is rejected,
    ///   because clients disagree on whether it is a name or an address.
    ///
    /// For any other kind of host, use [`encoded_host`](Self::encoded_host).
    ///
    /// # Example: send a request to another server
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let page = || Uri::parse("http://example.com/a").map(|page| page.to_builder());
    /// assert_eq!(page()?.host("::1").build()?, "http://[::1]/a");
    /// assert_eq!(page()?.host("fe80::1%eth0").build()?, "http://[fe80::1%25eth0]/a");
    /// assert!(page()?.host("example.org/b").build().is_err());
    /// assert!(page()?.host("127.1").build().is_err());
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("set_host"))]
    #[inline]
    pub fn host(self, host: impl AsRef<str>) -> Self {
        self.step(|draft| draft.set_host(host.as_ref()))
    }

    /// Sets the host from text that is already percent-encoded.
    ///
    /// Unlike [`host`](Self::host), this accepts everything that the URI grammar allows in a host,
    /// such as an empty host or the escaped path of a Unix socket.
    ///
    /// # Example: name a Unix socket
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let socket = Uri::builder().scheme("postgres").encoded_host("%2Ftmp").path("/shop");
    /// assert_eq!(socket.build()?, "postgres://%2Ftmp/shop");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn encoded_host(self, host: impl AsRef<str>) -> Self {
        self.encoded(Component::Host, host.as_ref())
    }

    /// Sets the host to an IP address. An IPv6 address is written in brackets, and the port is left
    /// as it is.
    ///
    /// # Example: use an address that was looked up
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let local = Uri::builder().scheme("http").ip(std::net::Ipv6Addr::LOCALHOST);
    /// assert_eq!(local.build()?, "http://[::1]");
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("set_ip_host"))]
    pub fn ip(self, address: impl Into<IpAddr>) -> Self {
        self.edit(|draft| draft.set_address(SocketAddr::new(address.into(), 0)))
    }

    /// Sets both the host and the port from a socket address.
    ///
    /// If an IPv6 address has a scope ID other than zero, it is written as the zone, as in
    /// `[fe80::1%253]` for scope 3.
    ///
    /// # Example: reach a test server
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let server = Uri::builder().scheme("http").socket_addr(([127, 0, 0, 1], 8080));
    /// assert_eq!(server.build()?, "http://127.0.0.1:8080");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn socket_addr(self, address: impl Into<SocketAddr>) -> Self {
        let address = address.into();
        self.edit(|draft| draft.set_address(address)).port(address.port())
    }

    /// Sets the port. The port is written even if it is the default port of the scheme.
    ///
    /// # Example: change the port
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let page = Uri::parse("https://example.com/a")?;
    /// assert_eq!(page.to_builder().port(8443).build()?, "https://example.com:8443/a");
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("set_port"))]
    pub fn port(self, port: u16) -> Self {
        self.edit(|draft| draft.set_valid(Component::Port, &port.to_string()))
    }

    /// Replaces the whole authority with one that is given as plain text, such as
    /// `user:password@host:port`.
    ///
    /// Only the host is required. The old userinfo and port are removed even if the new authority
    /// has none. The userinfo ends at the last `@`, so a password may contain that character. The
    /// host is checked as in [`host`](Self::host).
    ///
    /// # Example: use the value of a `Host` header
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let page = Uri::parse("http://me@localhost/a")?;
    /// assert_eq!(
    ///     page.to_builder().authority("example.com:81").build()?,
    ///     "http://example.com:81/a"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub fn authority(self, authority: impl AsRef<str>) -> Self {
        self.step(|draft| {
            draft.set_authority(authority.as_ref(), |draft, component, text| match component {
                Component::Userinfo => {
                    draft.set_plain(component, text, &Set::USERINFO);
                    Ok(())
                }
                Component::Host => draft.set_host(text),
                _ => draft.set_encoded(component, text),
            })
        })
    }

    /// Replaces the whole authority with one that is already percent-encoded.
    ///
    /// The old userinfo and port are removed even if the new authority has none.
    ///
    /// # Example: copy the authority of another URI
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let server = Uri::builder().scheme("ws").encoded_authority("a%40b@example.com:81");
    /// assert_eq!(server.build()?, "ws://a%40b@example.com:81");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn encoded_authority(self, authority: impl AsRef<str>) -> Self {
        self.step(|draft| draft.set_authority(authority.as_ref(), Draft::set_encoded))
    }
}

impl Draft {
    #[inline]
    fn set_host(&mut self, host: &str) -> Result<(), Error> {
        self.set_valid(Component::Host, &writer::plain(host, self.unicode)?);
        Ok(())
    }

    /// Sets the host from the IP address and the scope ID of `address`, and ignores its port.
    #[inline]
    fn set_address(&mut self, address: SocketAddr) {
        let host = match address {
            SocketAddr::V4(address) => address.ip().to_string(),
            SocketAddr::V6(address) if address.scope_id() == 0 => format!("[{}]", address.ip()),
            SocketAddr::V6(address) => format!("[{}%25{}]", address.ip(), address.scope_id()),
        };
        self.set_valid(Component::Host, &host);
    }

    /// Splits `authority`, and calls `set` for each part that it has. The offset of an error is
    /// made relative to the whole of `authority`.
    fn set_authority(
        &mut self,
        authority: &str,
        set: impl Fn(&mut Draft, Component, &str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.remove(Component::Authority);
        let Parts { userinfo, host, port, .. } = Parts::split_authority(authority);
        let parts =
            [(Component::Userinfo, userinfo), (Component::Host, host), (Component::Port, port)];
        for (component, text) in parts {
            let Some(text) = text else { continue };
            set(self, component, text)
                .map_err(|error| error.shifted(offset_in(authority, text)))?;
        }
        Ok(())
    }
}
