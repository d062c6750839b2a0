//! Converts IRIs to URIs and back (RFC 3987 3).
//!
//! An IRI becomes a URI by percent-encoding its Unicode characters as UTF-8, so `/é` becomes
//! `/%C3%A9`. A domain name is the exception, because the DNS needs its `xn--` form instead.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ops::host::idna::Idna;
use crate::ops::host::writer::{self, UnicodeName};
use crate::ops::write::{compose, compose_with};
use crate::text::chars::set::ASCII;
use crate::text::percent::{push_encoded_bytes, readable_at};
use crate::text::{Component, Dialect, Error, Raw};
use crate::value::{Ascii, Buf, Form, Unicode, View, on_view_and_buf};

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<F: Form> View<'_, Unicode, F> {
        /// Converts this IRI to a URI, for sending it to software that accepts only ASCII.
        ///
        /// A Unicode domain name is converted to its `xn--` form, and all other Unicode characters
        /// are percent-encoded. ASCII characters outside such a name are left as they are.
        ///
        /// Two kinds of host are not domain names, and are therefore percent-encoded too: the
        /// server of a `file` URI, and the escaped path of a Unix socket, such as the `%2Ftmp` of
        /// `postgres://%2Ftmp/shop`.
        ///
        /// # Example: send a request to an international address
        ///
        /// ```
        /// # use uri_runtime::Iri;
        /// let iri = Iri::parse("https://bücher.example/é")?;
        /// assert_eq!(iri.to_uri()?, "https://xn--bcher-kva.example/%C3%A9");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Returns an error if [`host::to_ascii`](crate::host::to_ascii) rejects the host.
        #[cfg(feature = "idna")]
        pub fn to_uri(&self) -> Result<Buf<Ascii, F>, Error> {
            to_uri(&self.raw, Idna::OWN)
        }

        /// Converts this IRI to a URI by percent-encoding all its Unicode characters, even those in
        /// the host.
        ///
        /// This cannot fail, and does not need the `idna` feature. However, few clients can look up
        /// a percent-encoded host, so use `to_uri` if you want to send a request.
        ///
        /// # Example: store an IRI where only ASCII is allowed
        ///
        /// ```
        /// # use uri_runtime::Iri;
        /// let iri = Iri::parse("https://bücher.example/é")?;
        /// assert_eq!(iri.to_escaped_uri(), "https://b%C3%BCcher.example/%C3%A9");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[must_use]
        pub fn to_escaped_uri(&self) -> Buf<Ascii, F> {
            let len = ascii_len(self.as_str());
            let all = self.raw.components();
            let (text, table) = compose_with(len, all, |out, _, piece| push_ascii(out, piece));
            Buf::from_table(text, table)
        }
    }
);

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<F: Form> View<'_, Ascii, F> {
        /// Converts this URI to an IRI, by decoding the escapes of readable Unicode characters
        /// (RFC 3987 3.2).
        ///
        /// Escapes are kept if they stand for ASCII, for an invisible or bidirectional control
        /// character, or for invalid UTF-8. An `xn--` host is kept too, because its Unicode form
        /// could imitate another name.
        ///
        /// # Example: show an address to a person
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let uri = Uri::parse("https://example.com/D%C3%BCrst%2F%FC%E2%80%AE")?;
        /// assert_eq!(uri.to_iri(), "https://example.com/Dürst%2F%FC%E2%80%AE");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[must_use]
        pub fn to_iri(&self) -> Buf<Unicode, F> {
            let len = self.as_str().len();
            let all = self.raw.components();
            let (text, table) = compose_with(len, all, |out, _, piece| push_readable(out, piece));
            Buf::from_table(text, table)
        }
    }
);

/// Converts an IRI to a URI, using `idna` for a Unicode domain name.
pub(crate) fn to_uri<F: Form>(iri: &Raw<'_>, idna: Idna) -> Result<Buf<Ascii, F>, Error> {
    let mut text = String::with_capacity(ascii_len(iri.text));
    let table = compose(&mut text, iri.components(), |out, component, piece| {
        match component {
            Component::Host => out.push_str(&ascii_host(piece, iri.facts().dialect, idna)?),
            _ => push_ascii(out, piece),
        }
        Ok(())
    });
    // Only the host can fail, and the offset of its error is relative to the host.
    let table = table.map_err(|error: Error| error.shifted(iri.table.host_start as usize))?;
    Ok(Buf::from_table(text, table))
}

/// Returns the length that `iri` has after its Unicode characters are percent-encoded.
#[inline]
fn ascii_len(iri: &str) -> usize {
    // Each non-ASCII byte grows by two bytes. We count them in chunks of 255 so that the count fits
    // in a `u8`, since a SIMD register holds eight times as many `u8`s as `usize`s.
    let count = |bytes: &[u8]| usize::from(bytes.iter().map(|byte| byte >> 7).sum::<u8>());
    iri.len() + 2 * iri.as_bytes().chunks(u8::MAX.into()).map(count).sum::<usize>()
}

/// Appends part of a valid IRI, and percent-encodes its Unicode characters.
#[inline]
pub(crate) fn push_ascii(out: &mut String, piece: &str) {
    if piece.is_ascii() {
        out.push_str(piece);
    } else {
        push_encoded_bytes(out, piece.as_bytes(), &ASCII);
    }
}

/// Appends a component of a valid URI, and decodes the escapes of readable Unicode characters.
fn push_readable(out: &mut String, piece: &str) {
    // Only an IP literal starts with a bracket, and it must stay ASCII even in an IRI.
    if piece.starts_with('[') {
        return out.push_str(piece);
    }
    let mut copied = 0;
    for (at, _) in piece.match_indices('%') {
        if let Some(character) = readable_at(piece.as_bytes(), at) {
            out.push_str(&piece[copied..at]);
            out.push(character);
            copied = at + "%00".len() * character.len_utf8();
        }
    }
    out.push_str(&piece[copied..]);
}

/// Converts the host of an IRI to the host of a URI.
pub(crate) fn ascii_host(host: &str, dialect: Dialect, idna: Idna) -> Result<Cow<'_, str>, Error> {
    writer::encoded(host, UnicodeName::in_uri(host, dialect, idna))
}
