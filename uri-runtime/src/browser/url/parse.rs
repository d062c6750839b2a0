//! Creates a `Url` by parsing a string or by resolving a link.
//!
//! The work is done by the fast path in `href.rs` and the full parser in `reader.rs`, which
//! `UriBuf::parse_url` uses too. This file adds the conversion of their errors to `ParseError`.

use alloc::format;
use alloc::string::String;
use core::borrow::Borrow;
use core::str::FromStr;

use super::error::ParseError;
use super::host;
use super::value::Url;
use crate::browser::href::{is_href, resolves_as_in_the_rfc};
use crate::browser::reader::{self, Schemes, UrlReader};
use crate::text::{Dialect, ErrorKind, MAX_LEN, Parts, Raw};
use crate::value::{Uri, UriRef};

impl Url {
    /// Parses an absolute URL the way a browser does.
    ///
    /// The input is normalized. Surrounding whitespace is removed, the scheme and a domain name are
    /// converted to lowercase, `.` and `..` segments are resolved, and characters such as spaces
    /// are percent-encoded. To parse a relative link, use [`join`](Self::join).
    ///
    /// A domain name with non-ASCII characters needs the `idna` feature. Nothing else does.
    ///
    /// # Example: parse an address that a person typed
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let page = Url::parse(" HTTPS://Example.com\\a b?x[]=1")?;
    /// assert_eq!(page.as_str(), "https://example.com/a%20b?x[]=1");
    /// assert_eq!(Url::parse("/a"), Err(ParseError::RelativeUrlWithoutBase));
    /// # Ok::<(), ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if the scheme is missing, or if a browser would reject the host or the
    /// port.
    #[inline]
    pub fn parse(input: &str) -> Result<Url, ParseError> {
        match Uri::parse_if_quick(input) {
            Some(uri) if is_href(&uri.raw, Schemes::All) => {
                Ok(Url::from_table(input.into(), uri.raw.table))
            }
            _ => read(input, None),
        }
    }

    /// Parses `input`, and appends key-value pairs to its query. Existing pairs are kept, and the
    /// new ones are encoded as by [`query_pairs_mut`](Self::query_pairs_mut).
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let url = Url::parse_with_params("https://example.com/?page=2", [("q", "a b")])?;
    /// assert_eq!(url.as_str(), "https://example.com/?page=2&q=a+b");
    /// # Ok::<(), ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error in the same cases as [`parse`](Self::parse).
    pub fn parse_with_params<I, K, V>(input: &str, iter: I) -> Result<Url, ParseError>
    where
        I: IntoIterator,
        I::Item: Borrow<(K, V)>,
        K: AsRef<str>,
        V: AsRef<str>,
    {
        let mut url = Url::parse(input)?;
        url.query_pairs_mut().extend_pairs(iter);
        Ok(url)
    }

    /// Resolves a link against this URL, the way a browser resolves a link on a page.
    ///
    /// A relative path replaces the last segment of the base, so a base that is meant as a
    /// directory must end in a slash. The link may also replace the whole path, the host or the
    /// scheme. To append an untrusted value to the path, use
    /// [`path_segments_mut`](Self::path_segments_mut) instead.
    ///
    /// # Example: follow the links of a page
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let page = Url::parse("https://example.com/docs/list")?;
    /// assert_eq!(page.join("a b")?.as_str(), "https://example.com/docs/a%20b");
    /// assert_eq!(page.join("//other.example")?.as_str(), "https://other.example/");
    /// # Ok::<(), ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if a browser would reject the link's host or port. If this URL [cannot be a
    /// base](Self::cannot_be_a_base), like `mailto:a`, every relative link other than a fragment is
    /// an error too.
    pub fn join(&self, input: &str) -> Result<Url, ParseError> {
        let Some(link) = UriRef::parse_if_quick(input) else {
            return read(input, Some(self.raw()));
        };
        // Most links are valid references, for which the algorithm of RFC 3986 gives the same
        // result faster. It needs a base that is a valid URI, which not every `Url` is.
        if resolves_as_in_the_rfc(&self.raw(), &link.raw)
            && let Some(base) = Uri::parse_if_quick(self.as_str())
        {
            let target = base.resolve(link).map_err(|_| ParseError::Overflow)?;
            let table = target.table;
            return Ok(Url::from_table(target.into_string(), table));
        }
        // An absolute link that is already normalized does not depend on the base.
        if link.raw.table.has_authority() && is_href(&link.raw, Schemes::All) {
            return Ok(Url::from_table(input.into(), link.raw.table));
        }
        read(input, Some(self.raw()))
    }

    /// Checks that parsing this URL's string again gives the same string and the same component
    /// offsets. This is meant for tests.
    #[doc(hidden)]
    pub fn check_invariants(&self) -> Result<(), String> {
        match read(self.as_str(), None) {
            Ok(again) if again == *self && again.raw().table == self.raw().table => Ok(()),
            again => Err(format!("{self:?} with {:?} is read as {again:?}", self.raw().table)),
        }
    }
}

/// Runs the full parser, for input that the fast paths cannot handle.
fn read(input: &str, base: Option<Raw<'_>>) -> Result<Url, ParseError> {
    if input.len() > MAX_LEN {
        return Err(ParseError::Overflow);
    }
    let text = reader::clean(input);
    match UrlReader::BROWSER.build(&text, base.map(Ok).as_ref()) {
        Ok((text, table)) => Ok(Url::from_table(text, table)),
        Err(error) if error.kind() == ErrorKind::TooLong => Err(ParseError::Overflow),
        Err(_) => Err(first_error(&text, base)),
    }
}

/// Chooses the `ParseError` for a clean input that the parser has rejected.
///
/// The url crate reports the first error from the left, and we must return the same variant. The
/// parser's own error cannot simply be converted, because it describes the most helpful problem,
/// which may be a later one.
#[cold]
fn first_error(text: &str, base: Option<Raw<'_>>) -> ParseError {
    let Some((facts, authority)) = reader::authority_of(text, base) else {
        return match base {
            Some(_) => ParseError::RelativeUrlWithCannotBeABaseBase,
            None => ParseError::RelativeUrlWithoutBase,
        };
    };
    // A `file` URL cannot have a user or a port, so an `@` or a `:` is an error in its host.
    let host = match facts.dialect {
        Dialect::File => authority,
        _ => Parts::split_authority(authority).host.unwrap_or(""),
    };
    match host::normalize(host, facts.is_special) {
        Err(error) => error,
        Ok(_) if host.is_empty() => ParseError::EmptyHost,
        Ok(_) => ParseError::InvalidPort,
    }
}

impl FromStr for Url {
    type Err = ParseError;

    #[inline]
    fn from_str(input: &str) -> Result<Url, ParseError> {
        Url::parse(input)
    }
}

impl<'a> TryFrom<&'a str> for Url {
    type Error = ParseError;

    fn try_from(input: &'a str) -> Result<Url, ParseError> {
        Url::parse(input)
    }
}
