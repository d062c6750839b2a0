//! The builder's steps for the userinfo, the host and the port.

use alloc::format;
use alloc::string::ToString;
use core::net::{IpAddr, SocketAddr};

use super::Builder;
use super::draft::Draft;
use crate::ops::host::writer::{HostWriter, Input, UnicodeName};
use crate::text::chars::search::offset_in;
use crate::text::chars::set::Set;
use crate::text::error::Error;
use crate::text::layout::component::Component;
use crate::text::layout::parts::Parts;
use crate::value::kind::{Charset, Form};

impl<C: Charset, F: Form> Builder<C, F> {
    /// Sets the user.
    #[doc(alias("set_username"))]
    pub fn user(self, user: impl AsRef<str>) -> Self {
        self.plain(Component::User, user.as_ref(), &Set::USER)
    }

    /// Sets the user, with any `;` parameters, from encoded text.
    pub fn encoded_user(self, user: impl AsRef<str>) -> Self {
        self.encoded(Component::User, user.as_ref())
    }

    /// Sets the password. Without a user it follows an empty one.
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
    #[doc(alias("set_host"))]
    #[inline]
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
    #[doc(alias("set_port"))]
    pub fn port(self, port: u16) -> Self {
        self.edit(|draft| draft.set_valid(Component::Port, &port.to_string()))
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
        let mut writer = HostWriter::new(Input::Plain);
        if self.unicode {
            writer.unicode = UnicodeName::Kept;
        }
        self.set_valid(Component::Host, &writer.write(host)?);
        Ok(())
    }

    fn set_address(&mut self, address: SocketAddr) {
        let host = match address {
            SocketAddr::V4(address) => address.ip().to_string(),
            SocketAddr::V6(address) if address.scope_id() == 0 => format!("[{}]", address.ip()),
            SocketAddr::V6(address) => format!("[{}%25{}]", address.ip(), address.scope_id()),
        };
        self.set_valid(Component::Host, &host);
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
