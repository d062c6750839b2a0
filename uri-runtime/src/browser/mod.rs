//! Parses URLs the way a browser does, following the WHATWG URL standard.
//!
//! A browser accepts much that RFC 3986 rejects, and rewrites it. For example, it turns
//! `HTTPS://Example.com:443\a b` into `https://example.com/a%20b`. The standard calls the rewritten
//! string the `href`. This folder offers that parser in two forms:
//!
//! - The methods in this file, such as `parse_url`, return a `UriBuf`. They also escape whatever
//!   RFC 3986 forbids, so that the result is a valid URI.
//! - `url/` has the type `Url`, which keeps the `href` exactly as a browser writes it.
//!
//! Both forms take the same two steps. Most real input is already a valid URI that a browser would
//! not change, so `href.rs` checks for that first, and such input is simply copied. Everything else
//! goes through the full parser in `reader.rs`.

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
    /// Parses a URL of any scheme the way a browser does, like `Url::parse` in the url crate.
    ///
    /// Use this for input that may not follow RFC 3986 to the letter, such as a connection string
    /// from a config file. Where [`parse`](Self::parse) would reject a space or a backslash, this
    /// method rewrites the input as the WHATWG URL standard prescribes. It then escapes the
    /// characters that a browser leaves alone but RFC 3986 forbids, such as `[` in a query. The
    /// result is a valid URI with the same components as the browser's URL.
    ///
    /// Like a browser, this method takes the `localhost` in `localhost:8080` to be a scheme. If you
    /// expect a web address, check the scheme of the result or use [`parse_web`](Self::parse_web).
    /// For a connection string that lists several hosts, use
    /// [`parse_each_host`](Self::parse_each_host).
    ///
    /// A domain name with non-ASCII characters needs the `idna` feature. Without it, such a name
    /// gives an error of the kind `IdnaDisabled`. An ASCII name never needs the feature: a label
    /// that starts with `xn--` is converted to lowercase, and its Punycode is not checked.
    ///
    /// # Example: parse a connection string
    ///
    /// ```
    /// # use uri_runtime::UriBuf;
    /// // The `@` in this password is not escaped.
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
    /// Returns an error if the scheme is missing, or if a browser would reject the host or the
    /// port. A domain name that contains `"`, a backtick or a brace is also an error. Browsers
    /// allow those characters, but the host of a URI cannot contain them.
    #[doc(alias("Url::parse"))]
    pub fn parse_url(text: &str) -> Result<UriBuf, Error> {
        parse(text, Schemes::All)
    }

    /// Parses a connection string that lists several hosts, and returns one URI for each host.
    ///
    /// PostgreSQL, MongoDB, Redis Sentinel and NATS all accept a comma-separated list of hosts.
    /// Each returned URI is what [`parse_url`](Self::parse_url) would give if that host were the
    /// only one in the string, so each has its own copy of the user, the path and the query. The
    /// URIs are in the order of the list. A string with a single host gives a single URI.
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
    /// # Example: a list of whole URLs
    ///
    /// A comma may also be followed by a whole URL, as in `nats://a:4222,nats://b:4222`. A list of
    /// URLs inside a query value is left as it is.
    ///
    /// ```
    /// # use uri_runtime::UriBuf;
    /// let servers = UriBuf::parse_each_host("http://a:2379/,http://b:2379/")?;
    /// assert_eq!(servers, ["http://a:2379/", "http://b:2379/"]);
    ///
    /// let servers = UriBuf::parse_each_host("s://main/?peers=s://a,s://b")?;
    /// assert_eq!(servers, ["s://main/?peers=s://a,s://b"]);
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if `parse_url` fails for any of the hosts, if the list has an empty host
    /// (as `a,,b` does), if there are more than 256 hosts, or if the URIs together would be longer
    /// than [`MAX_LEN`](crate::MAX_LEN). The error's offset refers to the whole of `text`.
    pub fn parse_each_host(text: &str) -> Result<Vec<UriBuf>, Error> {
        reader::cleaned(text, host_list::read)
    }

    /// Parses a web address the way a browser does. This is like [`parse_url`](Self::parse_url),
    /// but it accepts only the schemes `http`, `https`, `ws` and `wss`.
    ///
    /// Use it for addresses that come from people, web pages and HTTP headers. The host of the
    /// result is the one that a browser would contact, however the input disguises it.
    ///
    /// # Example: parse an address that a person typed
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
    /// Returns an error for any other scheme, and in all the cases where `parse_url` does.
    pub fn parse_web(text: &str) -> Result<UriBuf, Error> {
        parse(text, Schemes::Web)
    }
}

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<C: Charset> View<'_, C, Absolute> {
        /// Resolves a link of any scheme against this URI the way a browser does, like `Url::join`
        /// in the url crate. The link is parsed as leniently as [`parse_url`](UriBuf::parse_url)
        /// parses its input.
        ///
        /// As with a link on a web page, a relative path replaces the last segment of the base. To
        /// append to the base's path instead, use `format_uri!(base, "…")` or the builder.
        ///
        /// # Example: refer to an object in the same folder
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
        /// Returns an error if the link has a host or a port that `parse_url` would reject, or if
        /// the link is relative and `parse_url` would reject the base. If no slash follows the
        /// scheme of the base, as in `mailto:a@example.com`, the only relative link that is
        /// accepted is a fragment such as `#top`.
        #[doc(alias = "join")]
        pub fn resolve_url(&self, text: impl AsRef<str>) -> Result<UriBuf, Error> {
            resolve(&self.raw, text.as_ref(), Schemes::All)
        }

        /// Resolves a link the way a browser does, and requires the result to be a web address.
        /// This is like [`resolve_url`](Self::resolve_url), but the scheme of the result must be
        /// `http`, `https`, `ws` or `wss`.
        ///
        /// Use it for the links on a page and for `Location` headers. Note that a link can lead to
        /// another host even if it looks like a path, as the second link below does.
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
        /// Returns an error if the link has a scheme, a host or a port that
        /// [`parse_web`](UriBuf::parse_web) would reject, or if the link is relative and
        /// `parse_web` would reject the base.
        #[doc(alias = "join")]
        pub fn resolve_web(&self, text: impl AsRef<str>) -> Result<UriBuf, Error> {
            resolve(&self.raw, text.as_ref(), Schemes::Web)
        }
    }
);

/// Runs the full parser on `text`. This is the slow path of both `parse` and `resolve`.
#[inline]
fn read(text: &str, base: ReadBase<'_, '_>, schemes: Schemes) -> Result<UriBuf, Error> {
    let (text, table) =
        reader::cleaned(text, |clean| UrlReader::for_uris(schemes).build(clean, base))?;
    Ok(UriBuf::from_table(text, table))
}

/// Parses an absolute URL, and skips the full parser if a browser would not change `text`.
#[inline(always)]
fn parse(text: &str, schemes: Schemes) -> Result<UriBuf, Error> {
    match Uri::parse_if_quick(text) {
        Some(uri) if is_href(&uri.raw, schemes) => Ok(uri.to_buf()),
        _ => read(text, None, schemes),
    }
}

/// Resolves the link `text` against `base`, and skips the full parser where that gives the same
/// result.
#[inline]
fn resolve(base: &Raw<'_>, text: &str, schemes: Schemes) -> Result<UriBuf, Error> {
    let is_as_a_browser_writes = is_page(base) || (base.text.is_ascii() && is_href(base, schemes));
    if !is_as_a_browser_writes {
        // The base must first be rewritten as a browser would write it. If that fails, the error is
        // passed along, because it only matters if the link turns out to be relative.
        let base = parse(base.text, schemes);
        let base = base.as_ref().map(Buf::raw).map_err(|error| *error);
        return read(text, Some(&base), schemes);
    }
    match UriRef::parse_if_quick(text) {
        Some(link) if resolves_as_in_the_rfc(base, &link.raw) => Uri::from_raw(*base).resolve(link),
        Some(link) if is_page(&link.raw) => Ok(Uri::from_raw(link.raw).to_buf()),
        _ => read(text, Some(&Ok(*base)), schemes),
    }
}
