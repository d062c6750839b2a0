//! The methods of [`Parts`] that join its pieces again.
//!
//! `Parts::split` cuts a string into pieces without checking them, and the caller may then replace
//! any piece. Joining them into a URI therefore goes through the builder, which checks each one.

#[cfg(feature = "idna")]
use alloc::string::String;

use super::Builder;
#[cfg(feature = "idna")]
use crate::ops::host::idna;
use crate::ops::host::writer;
use crate::text::{Component, Error, Parts};
use crate::value::UriBuf;

impl Parts<'_> {
    /// Checks each part, and joins the parts into a URI.
    ///
    /// The parts must already be percent-encoded. Only the host may be adjusted: an IPv6 address
    /// without brackets gets them, and a Unicode domain name is converted to its `xn--` form.
    ///
    /// # Example: replace one part of a URI
    ///
    /// ```
    /// # use uri_runtime::Parts;
    /// let mut parts = Parts::split("http://example.com/a?b");
    /// parts.host = Some("2001:db8::1");
    /// assert_eq!(parts.recompose()?, "http://[2001:db8::1]/a?b");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if any part is invalid, so an invalid part is never silently dropped. It
    /// also returns the errors of [`Builder::build`], for example if there is no scheme.
    pub fn recompose(&self) -> Result<UriBuf, Error> {
        let host = match self.host {
            Some(host) if !host.is_ascii() || host.contains(':') => {
                Some(writer::plain(host, false)?)
            }
            host => host.map(Into::into),
        };
        let mut builder = Builder::new().encoded_path(self.path);
        let parts = [
            (Component::Scheme, self.scheme),
            (Component::Userinfo, self.userinfo),
            (Component::Host, host.as_deref()),
            (Component::Port, self.port),
            (Component::Query, self.query),
            (Component::Fragment, self.fragment),
        ];
        for (component, text) in parts {
            if let Some(text) = text {
                builder = builder.encoded(component, text);
            }
        }
        builder.build()
    }

    /// Returns the authority with its host converted to ASCII, or `None` if there is no authority.
    /// The userinfo and the port are included unchanged.
    ///
    /// # Example: write a `Host` header for an international name
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let parts = Parts::split("https://bücher.example:8443/");
    /// assert_eq!(parts.ascii_authority()?.as_deref(), Some("xn--bcher-kva.example:8443"));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if [`host::to_ascii`](crate::host::to_ascii) rejects the host.
    #[cfg(feature = "idna")]
    pub fn ascii_authority(&self) -> Result<Option<String>, Error> {
        self.authority_with(idna::to_ascii)
    }

    /// Returns the authority with its host converted to Unicode, or `None` if there is no
    /// authority. The userinfo and the port are included unchanged.
    ///
    /// # Example: show an international name
    ///
    /// ```
    /// # use uri_runtime::Parts;
    /// let parts = Parts::split("foo://me@xn--fiq228c.com:8042/");
    /// assert_eq!(parts.unicode_authority()?.as_deref(), Some("me@中文.com:8042"));
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if [`host::to_unicode`](crate::host::to_unicode) rejects the host.
    #[cfg(feature = "idna")]
    pub fn unicode_authority(&self) -> Result<Option<String>, Error> {
        self.authority_with(idna::to_unicode)
    }

    /// Joins the userinfo, the host and the port, after passing a non-empty host through `convert`.
    #[cfg(feature = "idna")]
    fn authority_with(
        &self,
        convert: fn(&str) -> Result<alloc::borrow::Cow<'_, str>, Error>,
    ) -> Result<Option<String>, Error> {
        let Some(host) = self.host else { return Ok(None) };
        let host = if host.is_empty() { host.into() } else { convert(host)? };
        let authority = Parts {
            host: Some(&host),
            userinfo: self.userinfo,
            port: self.port,
            ..Parts::default()
        };
        Ok(Some(authority.pieces().concat().split_off("//".len())))
    }
}
