//! Origins (RFC 6454), and what lies under a base.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt::Write;

use super::level::Level;
use crate::ops::host::writer::{HostWriter, Input};
use crate::ops::path;
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::ops::write::{compose_verbatim, compose_with};
use crate::text::chars::set::Set;
use crate::text::host::dns::is_socket_path;
use crate::text::layout::component::Component;
use crate::text::layout::components::Components;
use crate::text::layout::table::Raw;
use crate::text::percent;
use crate::text::scheme::Dialect;
use crate::value::both_types::on_view_and_buf;
use crate::value::kind::{Charset, Form, Reference, Unicode};
use crate::value::{AsView, IriRef, UriBuf, UriRefBuf, View};

on_view_and_buf!(
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// Whether both values have an [origin](Self::origin), and the same one.
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let page = Uri::parse("http://127.0.0.1/a")?;
        /// assert!(page.same_origin(Uri::parse("HTTP://me@0x7F.1:80/b")?));
        /// assert!(!page.same_origin(Uri::parse("https://127.0.0.1/a")?));
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[must_use]
        pub fn same_origin(&self, other: impl AsView<Unicode, Reference>) -> bool {
            let other = other.view().raw;
            self.is_absolute()
                && has_same_scheme(&self.raw, &other)
                && has_same_server(&self.raw, &other)
        }

        /// The scheme, the host and the port, each in its one spelling (RFC 6454 6.2).
        ///
        /// A value has no origin without a scheme and a host, or if no client could contact its host
        /// and port. A Unicode host goes through IDNA, and has no origin without that feature.
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// assert_eq!(Uri::parse("HTTPS://me@Example.com:443/a")?.origin().unwrap(), "https://example.com");
        /// assert_eq!(Uri::parse("data:,a")?.origin(), None);
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[must_use]
        pub fn origin(&self) -> Option<UriBuf> {
            let (scheme, (host, port)) = (self.get(Component::Scheme)?, server(&self.raw)?);
            let components = Components {
                scheme: Some(scheme),
                host: Some(&*host),
                port: port.map(|_| ""),
                ..Components::default()
            };
            let mut text = String::with_capacity(scheme.len() + host.len() + "://:65535".len());
            let table =
                compose_with(&mut text, components, |out, component, piece| match component {
                    Component::Scheme => {
                        out.push_str(piece);
                        out.make_ascii_lowercase();
                    }
                    Component::Port => _ = write!(out, "{}", port.unwrap_or(0)),
                    _ => out.push_str(piece),
                });
            Some(UriBuf::from_table(text, table))
        }

        /// The rest of a value that lies at or under `base`: its further segments, its query and its
        /// fragment, normalized. The rest has no root, no `..` and no authority.
        ///
        /// Both must have the same origin, or else both no host and the same scheme, if any. Paths are
        /// compared by whole segments after normalizing. The query, the fragment and a last `/` of the
        /// base make no difference. An opaque part, as in `mailto:a@example.com`, lies under nothing.
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let app = Uri::parse("https://example.com/app")?;
        /// let rest = |text| Uri::parse(text).unwrap().strip_prefix(app);
        /// assert_eq!(rest("https://EXAMPLE.com:443/app/a/b?c").unwrap(), "a/b?c");
        /// assert_eq!(rest("https://example.com/apple"), None);
        /// assert_eq!(rest("https://example.com/app/%2e%2e/admin"), None);
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[must_use]
        pub fn strip_prefix(&self, base: impl AsView<Unicode, Reference>) -> Option<UriRefBuf> {
            strip_prefix(&self.raw, &base.view().raw)
        }
    }
);

/// The host, and the port unless it is the default.
#[inline]
fn server<'a>(value: &Raw<'a>) -> Option<(Cow<'a, str>, Option<u16>)> {
    let (host, facts) = (value.get(Component::Host)?, value.facts());
    // `file://C:/` has a drive there.
    if facts.dialect == Dialect::File && value.get(Component::Port).is_some() {
        return None;
    }
    // Where no port is known, the host need not be one on a network, and may be any number.
    let input = Input::EncodedToCanonical { reads_numbers: facts.port.is_some() };
    let host = match HostWriter::new(input).write(host) {
        Ok(host) => host,
        Err(_) if is_socket_path(host) => {
            percent::encode_bytes(&percent::decode_bytes(host).ok()?, Set::HOST).into_owned().into()
        }
        Err(_) => return None,
    };
    Some((host, value.port_u16().ok()?.filter(|&port| Some(port) != facts.port)))
}

#[inline]
fn has_same_scheme(one: &Raw<'_>, other: &Raw<'_>) -> bool {
    one.get_or_empty(Component::Scheme).eq_ignore_ascii_case(other.get_or_empty(Component::Scheme))
}

#[inline]
fn has_same_server(one: &Raw<'_>, other: &Raw<'_>) -> bool {
    server(one).is_some_and(|own| one.head() == other.head() || server(other) == Some(own))
}

fn strip_prefix(value: &Raw<'_>, base: &Raw<'_>) -> Option<UriRefBuf> {
    let is_local = |raw: &Raw<'_>| {
        matches!(raw.get(Component::Authority), None | Some("")) && !raw.has_opaque_part()
    };
    if !has_same_scheme(value, base)
        || !((is_local(value) && is_local(base)) || has_same_server(value, base))
    {
        return None;
    }
    let (mut own, mut bases) = (None, None);
    let (value, base) = (normal(value, &mut own), normal(base, &mut bases));
    let [path, prefix] = [value, base].map(|raw| match raw.path() {
        "" if raw.table.has_authority() => "/",
        // What guards a path is no part of it.
        path if path.starts_with("/.//") || path.starts_with("./") => &path[2..],
        path => path,
    });
    let is_rooted = |raw: Raw<'_>| raw.table.has_authority() || raw.path().starts_with('/');
    let (mut segments, mut len) = (path::split(path), 0);
    let prefix = path::split(prefix.strip_suffix('/').unwrap_or(prefix));
    for expected in prefix {
        len += segments
            .next()
            .filter(|segment| {
                segment.as_encoded() == expected.as_encoded() || *segment == expected
            })?
            .as_encoded()
            .len()
            + 1;
    }
    let rest = path.get(len.max(usize::from(is_rooted(value)))..).unwrap_or("");
    if last_dot_segment(rest, Dots::Decoded).is_some() || is_rooted(value) != is_rooted(base) {
        return None;
    }
    let guarded = rest.starts_with('/').then(|| String::from("./") + rest);
    let (query, fragment) = (value.get(Component::Query), value.get(Component::Fragment));
    let components = Components {
        path: guarded.as_deref().unwrap_or(rest),
        query,
        fragment,
        ..Components::default()
    };
    let mut text = String::with_capacity(value.text.len());
    let table = compose_verbatim(&mut text, components);
    Some(UriRefBuf::from_table(text, table))
}

/// `value` in ASCII and without dot segments. A copy goes to `store`, if one is needed.
fn normal<'a>(value: &Raw<'a>, store: &'a mut Option<UriRefBuf>) -> Raw<'a> {
    if super::unchanged::is_surely_normal(value) {
        return *value;
    }
    let ascii = IriRef::from_raw(*value).to_escaped_uri();
    store.insert(ascii.normalize_to(Level::PathSegment)).as_view().raw
}
