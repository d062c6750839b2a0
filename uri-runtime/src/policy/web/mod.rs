//! Reads URLs as a browser does (the WHATWG URL standard).
//!
//! Most text is a valid reference that a browser would leave as it is, which `href` tells. The rest
//! is read piece by piece in `reader`.

mod authority;
mod drives;
mod href;
mod reader;

use self::href::{is_href, is_page, resolves_as_in_the_rfc};
use self::reader::Schemes;
use crate::text::error::Error;
use crate::text::layout::table::Raw;
use crate::value::both_types::on_view_and_buf;
use crate::value::kind::{Absolute, Charset};
use crate::value::{Uri, UriBuf, UriRef, View};

#[cfg(feature = "idna")]
impl UriBuf {
    /// Reads a URL of any scheme as a browser does, and as `Url::parse` of the url crate does.
    ///
    /// The result is the `href` of the WHATWG URL standard. What RFC 3986 forbids, such as `[` in a
    /// query, is escaped in addition, so the result is a valid URI with the same components.
    ///
    /// Like a browser, this takes `localhost:8080` for the scheme `localhost`. Check the scheme of
    /// the result, or use [`parse_web`](Self::parse_web).
    ///
    /// # Example: read a connection string
    ///
    /// ```
    /// # use uri_runtime::UriBuf;
    /// // Read a connection string whose password is not escaped.
    /// let database = UriBuf::parse_url("postgres://app:p@ss@db:5432/shop")?;
    /// assert_eq!(database, "postgres://app:p%40ss@db:5432/shop");
    /// assert_eq!(database.decoded_password()?.unwrap(), "p@ss");
    ///
    /// assert_eq!(
    ///     UriBuf::parse_url(r"file:C:\My Files\a.txt")?,
    ///     "file:///C:/My%20Files/a.txt"
    /// );
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the scheme is missing, or if a browser would refuse the host or the port. It also
    /// fails if a domain name holds `"`, a backtick or a brace, which no URI's host can.
    #[doc(alias("Url::parse"))]
    pub fn parse_url(text: &str) -> Result<UriBuf, Error> {
        parse(text, Schemes::All)
    }

    /// Like [`parse_url`](Self::parse_url), but takes only `http`, `https`, `ws` and `wss`. Use it
    /// for addresses from people, pages and headers.
    ///
    /// The host of the result is the one that a browser would contact.
    ///
    /// # Example: read an address that a person typed
    ///
    /// ```
    /// # use uri_runtime::UriBuf;
    /// let page = UriBuf::parse_web(" HTTPS://Bücher.example\\a b?x[]=1")?;
    /// assert_eq!(page, "https://xn--bcher-kva.example/a%20b?x%5B%5D=1");
    /// assert_eq!(UriBuf::parse_web("http:0x7f.1:80")?, "http://127.0.0.1/");
    /// assert!(UriBuf::parse_web("javascript:alert(1)").is_err());
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails for any other scheme, and where `parse_url` fails.
    pub fn parse_web(text: &str) -> Result<UriBuf, Error> {
        parse(text, Schemes::Web)
    }
}

on_view_and_buf!(
    #[cfg(feature = "idna")]
    impl<C: Charset> View<'_, C, Absolute> {
        /// Follows a link of any scheme as a browser does, and as `Url::join` does. It reads `text`
        /// as [`parse_url`](UriBuf::parse_url) does, against this base.
        ///
        /// This is resolving, so a relative path replaces the last segment of the base. To add to a
        /// path, use `format_uri!(base, "…")` or the builder.
        ///
        /// # Example: name an object beside another
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let object = Uri::parse("s3://bucket/logs/old.txt")?;
        /// assert_eq!(object.resolve_url("new file.txt")?, "s3://bucket/logs/new%20file.txt");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails where `parse_url` fails, for the text or for a base that the text needs. After a
        /// base like `mailto:a@example.com`, a relative link can only be a fragment.
        #[doc(alias = "join")]
        pub fn resolve_url(&self, text: impl AsRef<str>) -> Result<UriBuf, Error> {
            resolve(&self.raw, text.as_ref(), Schemes::All)
        }

        /// Like [`resolve_url`](Self::resolve_url), but the result must be an `http`, `https`, `ws`
        /// or `wss` URL. Use it for the links of a page and for `Location` headers.
        ///
        /// # Example: follow the links of a page
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let list = Uri::parse("https://example.com/a/list")?;
        /// assert_eq!(
        ///     list.resolve_web("?page[number]=2")?,
        ///     "https://example.com/a/list?page%5Bnumber%5D=2"
        /// );
        /// assert_eq!(list.resolve_web(r"/\other.example")?, "https://other.example/");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails where [`parse_web`](UriBuf::parse_web) fails, for the text or for a base that the
        /// text needs.
        #[doc(alias = "join")]
        pub fn resolve_web(&self, text: impl AsRef<str>) -> Result<UriBuf, Error> {
            resolve(&self.raw, text.as_ref(), Schemes::Web)
        }
    }
);

#[inline(always)]
fn parse(text: &str, schemes: Schemes) -> Result<UriBuf, Error> {
    match Uri::parse_if_quick(text) {
        Some(uri) if is_href(&uri.raw, schemes) => Ok(uri.to_buf()),
        _ => reader::read(text, None, schemes),
    }
}

#[inline]
fn resolve(base: &Raw<'_>, text: &str, schemes: Schemes) -> Result<UriBuf, Error> {
    let is_page_base = is_page(base);
    if !(is_page_base || (base.text.is_ascii() && is_href(base, schemes))) {
        let base = parse(base.text, schemes);
        return reader::read(
            text,
            Some(base.as_ref().map(|base| base.as_view().raw).map_err(|error| *error)),
            schemes,
        );
    }
    match UriRef::parse_if_quick(text) {
        Some(link) if resolves_as_in_the_rfc(base, &link.raw, is_page_base) => {
            Uri::from_raw(*base).resolve(link)
        }
        Some(link) if is_page(&link.raw) => Ok(Uri::from_raw(link.raw).to_buf()),
        _ => reader::read(text, Some(Ok(*base)), schemes),
    }
}
