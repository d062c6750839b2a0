//! Reads `http`, `https`, `ws` and `wss` URLs as a browser does (the WHATWG URL standard).
//!
//! Most text is a valid reference that a browser would leave as it is. That takes the vector
//! parser and one more look at its masks. The rest is read piece by piece in `reader`.

mod reader;

use crate::ops::compare::unchanged::{Kept, is_kept};
use crate::ops::host::writer::NAME;
use crate::text::chars::set::{ASCII, Set};
use crate::text::error::Error;
use crate::text::host::dns::ends_in_number;
use crate::text::layout::component::Component;
use crate::text::layout::table::Raw;
use crate::text::percent::escape_at;
use crate::value::both_types::on_view_and_buf;
use crate::value::kind::{Absolute, Charset};
use crate::value::{Uri, UriBuf, UriRef, View};

impl UriBuf {
    /// Reads an `http`, `https`, `ws` or `wss` URL as a browser does, for text from people, pages
    /// and headers.
    ///
    /// The result is the `href` of the WHATWG URL standard, in which what RFC 3986 forbids is
    /// escaped too. So its host is the one that a browser would contact.
    ///
    /// ```
    /// # use uri_runtime::UriBuf;
    /// let page = UriBuf::parse_web(" HTTPS://Bücher.example\\a b?x[]=1")?;
    /// assert_eq!(page, "https://xn--bcher-kva.example/a%20b?x%5B%5D=1");
    /// assert_eq!(UriBuf::parse_web("http:0x7f.1:80")?, "http://127.0.0.1/");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The scheme is missing or another, a browser would refuse the host or the port, or the host
    /// holds `"`, a backtick or a brace, which no URI's can.
    pub fn parse_web(text: &str) -> Result<UriBuf, Error> {
        match Uri::parse(text) {
            Ok(uri) if is_href(&uri.raw) => Ok(uri.to_buf()),
            _ => reader::read(text, None),
        }
    }
}

on_view_and_buf!(
    impl<C: Charset> View<'_, C, Absolute> {
        /// Follows a link as a browser does: reads `text` as [`parse_web`](UriBuf::parse_web) does,
        /// against this base.
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let list = Uri::parse("https://example.com/a/list")?;
        /// assert_eq!(list.resolve_web("?page[number]=2")?, "https://example.com/a/list?page%5Bnumber%5D=2");
        /// assert_eq!(list.resolve_web(r"/\other.example")?, "https://other.example/");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// As for `parse_web`, of the text or of a base that it needs.
        #[doc(alias = "join")]
        pub fn resolve_web(&self, text: impl AsRef<str>) -> Result<UriBuf, Error> {
            resolve(&self.raw, text.as_ref())
        }
    }
);

fn resolve(base: &Raw<'_>, text: &str) -> Result<UriBuf, Error> {
    if !is_href(base) {
        return reader::read(
            text,
            Some(
                reader::read(base.text, None)
                    .as_ref()
                    .map(|base| base.as_view().raw)
                    .map_err(|error| *error),
            ),
        );
    }
    match UriRef::parse(text) {
        Ok(link)
            if link.raw.table.path_start == 0
                && !text
                    .bytes()
                    .fold(false, |found, byte| found | (byte == b'%') | (byte == b'\'')) =>
        {
            Uri::from_raw(*base).resolve(link)
        }
        Ok(link) if is_href(&link.raw) => Ok(Uri::from_raw(link.raw).to_buf()),
        _ => reader::read(text, Some(Ok(*base))),
    }
}

/// Whether a browser would leave a valid `http` or `https` value as it is. `false` only means that
/// it may not.
fn is_href(value: &Raw<'_>) -> bool {
    let (table, text) = (&value.table, value.text);
    let (start, end) = (table.host_start as usize, table.host_end as usize);
    matches!(&text.as_bytes()[..start], b"https://" | b"http://")
        && (start < end && table.host_end == table.path_start && table.path_start < table.path_end)
        && is_kept::<ByBrowsers>(text, end)
        && !ends_in_number(value.get_or_empty(Component::Host))
}

struct ByBrowsers;

impl Kept for ByBrowsers {
    const HEAD: Set = NAME.with(":/");
    const ANYWHERE: Set = ASCII.without("%'");

    /// An escape, unless it may be part of a dot segment.
    #[inline(always)]
    fn keeps(bytes: &[u8], at: usize) -> bool {
        escape_at(bytes, at).is_some_and(|byte| byte != b'.')
    }
}
