//! Origins (RFC 6454).

use alloc::borrow::Cow;

use crate::ops::host::writer;
use crate::ops::write::compose_verbatim;
use crate::text::known::digits;
use crate::text::{Component, Components, Dialect, Raw, Set, percent};
use crate::value::{AsView, Charset, Form, Reference, Unicode, UriBuf, View, on_view_and_buf};

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// Returns whether both values have the same [`origin`](Self::origin). A value without an
        /// origin has the same origin as nothing, not even as itself.
        ///
        /// # Example: decide whether to send credentials after a redirect
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let page = Uri::parse("http://127.0.0.1/a")?;
        /// assert!(page.same_origin(Uri::parse("HTTP://me@0x7F.1:80/b")?));
        /// assert!(!page.same_origin(Uri::parse("https://127.0.0.1/a")?));
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[must_use]
        #[doc(alias("Origin"))]
        pub fn same_origin(&self, other: impl AsView<Unicode, Reference>) -> bool {
            let other = other.view().raw;
            self.is_absolute()
                && has_same_scheme(&self.raw, &other)
                && has_same_server(&self.raw, &other)
        }

        /// Returns the scheme, the host and the port, each in its usual spelling (RFC 6454 6.2). A
        /// default port is left out, except in `smtp`, whose clients disagree on it.
        ///
        /// It is `None` if the value has no scheme, if its host is absent or empty, or if no client
        /// could contact its host and port. A Unicode host gets its `xn--` form, and so has no
        /// origin without the `idna` feature.
        ///
        /// # Example: write an `Origin` header
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// assert_eq!(
        ///     Uri::parse("HTTPS://me@Example.com:443/a")?.origin().unwrap(),
        ///     "https://example.com"
        /// );
        /// assert_eq!(Uri::parse("data:,a")?.origin(), None);
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[must_use]
        pub fn origin(&self) -> Option<UriBuf> {
            let scheme = self.get(Component::Scheme)?;
            let (host, port) = server(&self.raw)?;
            let host = Some(&*host);
            let buffer = &mut [0; 20];
            let port = port.map(|port| digits(port.into(), buffer));
            let all = Components { scheme: Some(scheme), host, port, ..Components::default() };
            let (mut text, table) = compose_verbatim(all);
            text[..scheme.len()].make_ascii_lowercase();
            Some(UriBuf::from_table(text, table))
        }
    }
);

/// The host, and the port unless the scheme implies it.
#[inline]
fn server<'a>(value: &Raw<'a>) -> Option<(Cow<'a, str>, Option<u16>)> {
    let host = value.get(Component::Host)?;
    let facts = value.facts();
    // `file://C:/` has a drive there.
    if facts.dialect == Dialect::File && value.get(Component::Port).is_some() {
        return None;
    }
    // Where no port is known, the host need not be one on a network, and may be any number.
    let host = match writer::canonical(host, facts.port.is_some()) {
        Ok(host) => host,
        Err(_) if names_a_socket(value, host) => {
            let path = percent::decode_bytes(host).ok()?;
            Cow::Owned(percent::encode_bytes(&path, Set::HOST).into_owned())
        }
        Err(_) => return None,
    };
    let port = value.port_u16().ok()?;
    // An origin has no query.
    Some((host, if port == facts.implied_port(false) { None } else { port }))
}

/// Whether `host` is the whole path of a socket, in a scheme that no browser contacts.
fn names_a_socket(value: &Raw<'_>, host: &str) -> bool {
    let is_for_browsers = value.facts().is_special || !value.table.has_scheme();
    let starts_path = matches!(percent::decoded_at(host, 0).0, b'/' | b'\0' | b'@');
    !is_for_browsers && !host.is_empty() && starts_path
}

#[inline]
pub(super) fn has_same_scheme(one: &Raw<'_>, other: &Raw<'_>) -> bool {
    one.get_or_empty(Component::Scheme).eq_ignore_ascii_case(other.get_or_empty(Component::Scheme))
}

#[inline]
pub(super) fn has_same_server(one: &Raw<'_>, other: &Raw<'_>) -> bool {
    server(one).is_some_and(|own| one.head() == other.head() || server(other) == Some(own))
}
