//! Reads URLs as a browser does (the WHATWG URL standard).
//!
//! Most text is a valid reference that a browser would leave as it is, which `href` tells. The rest
//! is read piece by piece in `reader`. `url/` has the type that keeps a browser's own text.

mod authority;
mod drives;
pub(crate) mod escapes;
#[cfg(feature = "whatwg")]
pub(crate) mod for_patch;
mod host_list;
mod href;
pub(crate) mod reader;
#[cfg(feature = "whatwg")]
pub(crate) mod url;

use alloc::vec::Vec;

use self::href::{is_href, is_page, resolves_as_in_the_rfc};
use self::reader::{ReadBase, Schemes, UrlReader};
use crate::text::{Error, Raw};
use crate::value::{Absolute, Buf, Charset, Uri, UriBuf, UriRef, View, on_view_and_buf};

#[cfg(feature = "alloc")]
impl UriBuf {
    /// Reads a URL of any scheme as a browser does, and as `Url::parse` of the url crate does.
    ///
    /// The result is the `href` of the WHATWG URL standard. What RFC 3986 forbids, such as `[` in a
    /// query, is escaped in addition, so the result is a valid URI with the same components.
    ///
    /// Like a browser, this takes `localhost:8080` for the scheme `localhost`. Check the scheme of
    /// the result, or use [`parse_web`](Self::parse_web). For a connection string that lists
    /// several hosts, use [`parse_each_host`](Self::parse_each_host).
    ///
    /// Only a Unicode domain name needs the feature `idna`, and is `IdnaDisabled` without it. In an
    /// ASCII name, a label that starts with `xn--` is lowered and not checked.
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

    /// Reads a connection string that lists its hosts with commas, as those of PostgreSQL, MongoDB,
    /// Redis Sentinel and NATS may. For each host in order, it gives what
    /// [`parse_url`](Self::parse_url) makes of the text with only that host. So one host gives one
    /// URI.
    ///
    /// After a comma, a whole URL may follow, as in `nats://a:4222,nats://b:4222` and
    /// `http://a:2379/,http://b:2379/`. A list in a value, as in `?peers=s://a,s://b`, stays whole.
    ///
    /// # Example: try the servers of a cluster in turn
    ///
    /// ```
    /// # use uri_runtime::UriBuf;
    /// let servers = UriBuf::parse_each_host("postgres://me:pw@a:5432,b:5433/db")?;
    /// assert_eq!(servers, ["postgres://me:pw@a:5432/db", "postgres://me:pw@b:5433/db"]);
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `parse_url` fails for any host, if a host of a list is empty, if there are more
    /// than 256 hosts, and if the URIs together are longer than [`MAX_LEN`](crate::MAX_LEN). The
    /// offset of an error is one into `text`.
    pub fn parse_each_host(text: &str) -> Result<Vec<UriBuf>, Error> {
        reader::cleaned(text, host_list::read)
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
    /// let page = UriBuf::parse_web(" HTTPS://Example.com\\a b?x[]=1")?;
    /// assert_eq!(page, "https://example.com/a%20b?x%5B%5D=1");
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
    #[cfg(feature = "alloc")]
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

#[inline]
fn read(text: &str, base: ReadBase<'_>, schemes: Schemes) -> Result<UriBuf, Error> {
    let (text, table) =
        reader::cleaned(text, |clean| UrlReader::for_uris(schemes).build(clean, base))?;
    Ok(UriBuf::from_table(text, table))
}

#[inline(always)]
fn parse(text: &str, schemes: Schemes) -> Result<UriBuf, Error> {
    match Uri::parse_if_quick(text) {
        Some(uri) if is_href(&uri.raw, schemes) => Ok(uri.to_buf()),
        _ => read(text, None, schemes),
    }
}

#[inline]
fn resolve(base: &Raw<'_>, text: &str, schemes: Schemes) -> Result<UriBuf, Error> {
    let is_as_a_browser_writes = is_page(base) || (base.text.is_ascii() && is_href(base, schemes));
    if !is_as_a_browser_writes {
        let base = parse(base.text, schemes);
        let base = base.as_ref().map(Buf::raw).map_err(|error| *error);
        return read(text, Some(base), schemes);
    }
    match UriRef::parse_if_quick(text) {
        Some(link) if resolves_as_in_the_rfc(base, &link.raw) => Uri::from_raw(*base).resolve(link),
        Some(link) if is_page(&link.raw) => Ok(Uri::from_raw(link.raw).to_buf()),
        _ => read(text, Some(Ok(*base)), schemes),
    }
}
