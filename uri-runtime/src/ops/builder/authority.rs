//! The builder's steps for the userinfo, the host and the port.

use core::fmt::Write;
use core::net::{IpAddr, SocketAddr};

use super::Builder;
use super::draft::Draft;
use crate::ops::host;
use crate::text::component::Component;
use crate::text::error::Error;
use crate::text::search::offset_in;
use crate::text::set::Set;
use crate::text::split::Parts;
use crate::value::kind::{Charset, Form};

impl<C: Charset, F: Form> Builder<C, F> {
    /// Sets the user.
    #[inline]
    #[doc(alias("set_username"))]
    pub fn user(self, user: impl AsRef<str>) -> Self {
        self.plain(Component::User, user.as_ref(), &Set::USER)
    }

    /// Sets the user, with any `;` parameters, from encoded text.
    pub fn encoded_user(self, user: impl AsRef<str>) -> Self {
        self.encoded(Component::User, user.as_ref())
    }

    /// Sets the password. Without a user it follows an empty one.
    #[inline]
    #[doc(alias("set_password"))]
    pub fn password(self, password: impl AsRef<str>) -> Self {
        self.plain(Component::Password, password.as_ref(), &Set::USER)
    }

    /// Sets the password from encoded text.
    pub fn encoded_password(self, password: impl AsRef<str>) -> Self {
        self.encoded(Component::Password, password.as_ref())
    }

    /// Sets the user and the password, which the first `:` divides.
    pub fn userinfo(self, userinfo: impl AsRef<str>) -> Self {
        self.plain(Component::Userinfo, userinfo.as_ref(), &Set::USERINFO)
    }

    /// Sets the user and the password from encoded text.
    pub fn encoded_userinfo(self, userinfo: impl AsRef<str>) -> Self {
        self.encoded(Component::Userinfo, userinfo.as_ref())
    }

    /// Sets the host to a domain name or an IP address, and refuses anything else.
    ///
    /// Unicode goes through IDNA. An IPv6 address gets its brackets, and may have a zone after `%`.
    /// A name that ends in a number must be a plain IPv4 address, so `127.1` is refused.
    #[inline]
    #[doc(alias("set_host"))]
    pub fn host(self, host: impl AsRef<str>) -> Self {
        self.step(|draft| draft.set_host(host.as_ref()))
    }

    /// Sets the host to whatever the grammar allows, such as the empty host of `file:///`.
    pub fn encoded_host(self, host: impl AsRef<str>) -> Self {
        self.encoded(Component::Host, host.as_ref())
    }

    /// Sets the host to an address.
    #[doc(alias("set_ip_host"))]
    pub fn ip(self, address: impl Into<IpAddr>) -> Self {
        self.edit(|draft| draft.set_address(SocketAddr::new(address.into(), 0)))
    }

    /// Sets the host and the port. An IPv6 scope becomes the zone.
    pub fn socket_addr(self, address: impl Into<SocketAddr>) -> Self {
        let address = address.into();
        self.edit(|draft| draft.set_address(address)).port(address.port())
    }

    /// Sets the port.
    #[inline]
    #[doc(alias("set_port"))]
    pub fn port(self, port: u16) -> Self {
        self.edit(|draft| draft.set_port(port))
    }

    /// Replaces the userinfo, the host and the port by those of `user:password@host:port`.
    ///
    /// The last `@` ends the userinfo. The host is taken as by [`host`](Self::host).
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

    /// Replaces the userinfo, the host and the port by those of an encoded authority.
    pub fn encoded_authority(self, authority: impl AsRef<str>) -> Self {
        self.step(|draft| draft.set_authority(authority.as_ref(), Draft::set_encoded))
    }
}

impl Draft {
    #[inline]
    fn set_host(&mut self, host: &str) -> Result<(), Error> {
        self.set_valid(Component::Host, &host::from_plain(host, self.unicode)?);
        Ok(())
    }

    #[inline]
    fn set_address(&mut self, address: SocketAddr) {
        // Writing an address to a `String` cannot fail.
        self.store.set(Component::Host, |out| {
            _ = match address {
                SocketAddr::V4(address) => write!(out, "{}", address.ip()),
                SocketAddr::V6(address) if address.scope_id() == 0 => {
                    write!(out, "[{}]", address.ip())
                }
                SocketAddr::V6(address) => {
                    write!(out, "[{}%25{}]", address.ip(), address.scope_id())
                }
            };
        });
    }

    #[inline]
    fn set_port(&mut self, port: u16) {
        self.store.set(Component::Port, |out| _ = write!(out, "{port}"));
    }

    fn set_authority(
        &mut self,
        authority: &str,
        set: impl Fn(&mut Draft, Component, &str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.remove(Component::Authority);
        let Parts { userinfo, host, port, .. } = Parts::split_authority(authority);
        let parts =
            [(Component::Userinfo, userinfo), (Component::Host, host), (Component::Port, port)];
        parts.into_iter().try_for_each(|(component, text)| {
            let Some(text) = text else { return Ok(()) };
            set(self, component, text).map_err(|error| error.shifted(offset_in(authority, text)))
        })
    }
}
