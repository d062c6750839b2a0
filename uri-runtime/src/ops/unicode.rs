//! Maps IRIs to URIs and back (RFC 3987 3).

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
        /// Converts this IRI to a URI. A Unicode host gets its `xn--` form, all other Unicode is
        /// escaped, and ASCII stays as it is. The server of a `file` URI and the path of a socket
        /// are no domain names, so they are escaped too.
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
        /// Fails if [`host::to_ascii`](crate::host::to_ascii) refuses the host.
        #[cfg(feature = "idna")]
        pub fn to_uri(&self) -> Result<Buf<Ascii, F>, Error> {
            to_uri(&self.raw, Idna::OWN)
        }

        /// Converts this IRI to a URI by escaping all its Unicode, in the host too. This cannot
        /// fail, but few resolvers read an escaped host, so use `to_uri` for a request.
        ///
        /// # Example: store an IRI where only ASCII fits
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
        /// Converts this URI to an IRI by decoding the escapes of readable Unicode (RFC 3987 3.2).
        ///
        /// Escapes of ASCII, of invisible or bidirectional characters and of broken UTF-8 stay. An
        /// `xn--` host stays too, since its Unicode form can imitate another name.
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

pub(crate) fn to_uri<F: Form>(iri: &Raw<'_>, idna: Idna) -> Result<Buf<Ascii, F>, Error> {
    let mut text = String::with_capacity(ascii_len(iri.text));
    let table = compose(&mut text, iri.components(), |out, component, piece| {
        match component {
            Component::Host => out.push_str(&ascii_host(piece, iri.facts().dialect, idna)?),
            _ => push_ascii(out, piece),
        }
        Ok(())
    });
    let table = table.map_err(|error: Error| error.shifted(iri.table.host_start as usize))?;
    Ok(Buf::from_table(text, table))
}

/// The length of `iri` with its Unicode escaped.
#[inline]
fn ascii_len(iri: &str) -> usize {
    // The bytes that are not ASCII are counted in chunks of 255. Such a count fits a `u8`, and a
    // vector holds eight times as many of those as of `usize`s.
    let count = |bytes: &[u8]| usize::from(bytes.iter().map(|byte| byte >> 7).sum::<u8>());
    iri.len() + 2 * iri.as_bytes().chunks(u8::MAX.into()).map(count).sum::<usize>()
}

/// Appends a valid piece of an IRI with its Unicode escaped.
#[inline]
pub(crate) fn push_ascii(out: &mut String, piece: &str) {
    if piece.is_ascii() {
        out.push_str(piece);
    } else {
        push_encoded_bytes(out, piece.as_bytes(), &ASCII);
    }
}

/// Appends a valid piece of a URI with the escapes of readable Unicode decoded.
fn push_readable(out: &mut String, piece: &str) {
    // Only a host starts with a bracket, and an IP literal is ASCII even in an IRI.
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

/// The host of an IRI as that of a URI.
pub(crate) fn ascii_host(host: &str, dialect: Dialect, idna: Idna) -> Result<Cow<'_, str>, Error> {
    writer::encoded(host, UnicodeName::in_uri(host, dialect, idna))
}
