//! The origin of a URI (RFC 6454), which is its scheme, host and port.
//!
//! Origins are compared to decide whether two URIs lead to the same server, for example before
//! sending credentials after a redirect. One server can be written in many ways, so the host is
//! converted to its canonical form and a default port is dropped. The origin of
//! `HTTP://me@0x7F.1:80/a` is `http://127.0.0.1`.
//!
//! `whatwg::Url` has its own `origin`, which follows the browsers' rules. See
//! `browser/url/origin.rs`.

use alloc::borrow::Cow;

use crate::ops::host::writer;
use crate::ops::write::compose_verbatim;
use crate::text::digits::digits;
use crate::text::{Component, Components, Dialect, Raw, Set, percent};
use crate::value::{AsView, Charset, Form, Reference, Unicode, UriBuf, View, on_view_and_buf};

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// Returns whether this URI and `other` have the same [`origin`](Self::origin), that is,
        /// the same scheme, host and port. Hosts are compared in their canonical form, so in an
        /// `http` URI, `0x7F.1` is the same host as `127.0.0.1`, as it is to a browser.
        ///
        /// If either has no origin, the result is `false`. So `data:,a` doesn't even have the same
        /// origin as itself.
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
            self.is_absolute() && has_same_origin(&self.raw, &other)
        }

        /// Returns the origin: a URI with only the scheme, the host and the port, each in its
        /// canonical form (RFC 6454 6.2). A default port is left out, except for `smtp`, whose
        /// clients disagree about what the default is.
        ///
        /// Returns `None` if there is no scheme, if the host is missing or empty, or if no client
        /// could connect to the host and port, as with the port 99999.
        ///
        /// A Unicode host is converted to its `xn--` form. That needs the `idna` feature, and
        /// without it such a URI has no origin.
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

/// Returns the canonical host, and the port unless it is the scheme's default. Returns `None` if no
/// client could connect to them.
#[inline]
fn server<'a>(value: &Raw<'a>) -> Option<(Cow<'a, str>, Option<u16>)> {
    let host = value.get(Component::Host)?;
    let facts = value.facts();
    // `file://C:/` parses as a host with an empty port, but `C:` is really a drive.
    if facts.dialect == Dialect::File && value.get(Component::Port).is_some() {
        return None;
    }
    // If the scheme has no known port, its host may not be a network host at all. A number is then
    // left alone: `s://123` stays as it is, while `http://123` means `http://0.0.0.123`.
    let host = match writer::canonical(host, facts.port.is_some()) {
        Ok(host) => host,
        Err(_) if names_a_socket(value, host) => {
            let path = percent::decode_bytes(host).ok()?;
            Cow::Owned(percent::encode_bytes(&path, Set::HOST).into_owned())
        }
        Err(_) => return None,
    };
    let port = value.port_u16().ok()?;
    // The default port of some schemes depends on the query, but an origin has no query.
    Some((host, if port == facts.implied_port(false) { None } else { port }))
}

/// Returns whether `host` is the percent-encoded path of a Unix socket, as in
/// `postgres://%2Frun%2Fpg/shop`. An abstract socket starts with NUL or `@` instead of `/`. This is
/// never the case in a scheme that browsers handle, or without a scheme.
fn names_a_socket(value: &Raw<'_>, host: &str) -> bool {
    let is_for_browsers = value.facts().is_special || !value.table.has_scheme();
    let starts_path = matches!(percent::decoded_at(host, 0).0, b'/' | b'\0' | b'@');
    !is_for_browsers && !host.is_empty() && starts_path
}

#[inline]
pub(super) fn has_same_scheme(one: &Raw<'_>, other: &Raw<'_>) -> bool {
    one.get_or_empty(Component::Scheme).eq_ignore_ascii_case(other.get_or_empty(Component::Scheme))
}

/// Returns whether both have the same scheme or none, and the same usable host and port. If the
/// scheme and the authority are identical as text, only one of the two needs to be checked.
#[inline]
pub(super) fn has_same_origin(one: &Raw<'_>, other: &Raw<'_>) -> bool {
    if one.head() == other.head() {
        return server(one).is_some();
    }
    has_same_scheme(one, other) && server(one).is_some_and(|own| server(other) == Some(own))
}

/// Returns `true` if the first eight bytes of the two hosts prove that they are different servers.
/// `false` means that the full comparison is needed. This makes `strip_prefix` several times as
/// fast on URIs that mostly have another host than the base.
///
/// Different strings can be the same host, so not every difference is proof. It is proof if both
/// hosts have only *stable* bytes up to and including the first difference. Those are the bytes
/// that canonicalizing leaves alone, such as lowercase letters, digits, `-` and `.`.
///
/// ```text
/// www.one.org    www.two.org         true
/// one.org        One.org             false: `O` is not stable
/// one.org        %6Fne.org           false: `%` is not stable
/// bücher.de      xn--bcher-kva.de    false: `x` is not stable
/// ```
///
/// The last line shows why `x` is an exception. A label with a non-ASCII character further on does
/// lose its stable start, when it is converted to `xn--…`. But two such labels with different
/// starts still have different results, and neither can equal a label that doesn't start with `x`.
#[inline(always)]
pub(super) fn has_clearly_another_host(value: Raw<'_>, base: Raw<'_>) -> bool {
    const STABLE: Set = Set::of("abcdefghijklmnopqrstuvwyz0123456789-.");
    let (Some(value_word), Some(base_word)) = (word_at_host(value), word_at_host(base)) else {
        return false;
    };
    // The number of bytes that the two have in common. Comparing whole words avoids a loop, whose
    // end the processor would often mispredict.
    let shared = (value_word ^ base_word).trailing_zeros() / 8;
    // The shared bytes only need to be checked in the base. In a loop over many values, the
    // compiler can then do that once.
    let base_len = base.table.host_end - base.table.host_start;
    shared < stable_len(base_word).min(base_len)
        && STABLE.contains((value_word >> (8 * shared)) as u8)
        // A host that starts with a digit may be an IPv4 address: `0x7f.1` is `127.0.0.1`.
        && !(base_word as u8).is_ascii_digit()
        // In a `file` URI, what looks like a host may be `localhost` or a drive.
        && !base.is_file()
}

/// Returns the eight bytes from the start of the host, with the first in the lowest bits. They may
/// extend past the end of the host. Returns `None` if the URI ends sooner.
#[inline]
fn word_at_host(value: Raw<'_>) -> Option<u64> {
    let start = value.table.host_start as usize;
    Some(u64::from_le_bytes(*value.text.as_bytes().get(start..start + 8)?.first_chunk()?))
}

/// Returns how many bytes at the start of `word` are stable, as [`has_clearly_another_host`]
/// defines that. The result is 8 if all are.
#[inline]
fn stable_len(word: u64) -> u32 {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // Each of these four sets the top bit of the bytes that it finds. A subtraction may also borrow
    // from later bytes, which is harmless because only the first match is used.
    let non_ascii = word;
    let uppercase = !word << 2; // The bit 0x20 is clear, as it also is in `[` and `_`.
    let percent = (word ^ (ONES * u64::from(b'%'))).wrapping_sub(ONES);
    let letter_x = (word ^ (ONES * u64::from(b'x'))).wrapping_sub(ONES);
    ((non_ascii | uppercase | percent | letter_x) & (ONES * 0x80)).trailing_zeros() / 8
}
