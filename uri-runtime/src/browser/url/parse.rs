//! Makes a `Url` of a text, by the one reader.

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
    /// Reads an absolute URL as a browser does.
    ///
    /// Only a Unicode domain name needs the feature `idna`.
    ///
    /// # Example: read an address that a person typed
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
    /// Fails if the scheme is missing, or if a browser would refuse the host or the port.
    #[inline]
    pub fn parse(input: &str) -> Result<Url, ParseError> {
        match Uri::parse_if_quick(input) {
            Some(uri) if is_href(&uri.raw, Schemes::All) => {
                Ok(Url::from_table(input.into(), uri.raw.table))
            }
            _ => read(input, None),
        }
    }

    /// Parses `input`, and adds the pairs to its query as
    /// [`query_pairs_mut`](Self::query_pairs_mut) does.
    ///
    /// # Errors
    ///
    /// Fails where [`parse`](Self::parse) fails.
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

    /// Follows a link from this URL as a browser does. A relative path replaces the last segment,
    /// so a base that is a folder must end in a slash.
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
    /// Fails if a browser would refuse the host or the port of the link. After a base like
    /// `mailto:a`, a relative link can only be a fragment.
    pub fn join(&self, input: &str) -> Result<Url, ParseError> {
        let Some(link) = UriRef::parse_if_quick(input) else {
            return read(input, Some(self.raw()));
        };
        // Most links are valid references, which RFC 3986 resolves faster and to the same text. It
        // needs a base that is a valid URI.
        if resolves_as_in_the_rfc(&self.raw(), &link.raw)
            && let Some(base) = Uri::parse_if_quick(self.as_str())
        {
            let target = base.resolve(link).map_err(|_| ParseError::Overflow)?;
            let table = target.table;
            return Ok(Url::from_table(target.into_string(), table));
        }
        if link.raw.table.has_authority() && is_href(&link.raw, Schemes::All) {
            return Ok(Url::from_table(input.into(), link.raw.table));
        }
        read(input, Some(self.raw()))
    }

    /// For tests: checks that to parse the text again gives the same text and the same table.
    #[doc(hidden)]
    pub fn check_invariants(&self) -> Result<(), String> {
        match read(self.as_str(), None) {
            Ok(again) if again == *self && again.raw().table == self.raw().table => Ok(()),
            again => Err(format!("{self:?} with {:?} is read as {again:?}", self.raw().table)),
        }
    }
}

fn read(input: &str, base: Option<Raw<'_>>) -> Result<Url, ParseError> {
    if input.len() > MAX_LEN {
        return Err(ParseError::Overflow);
    }
    let text = reader::clean(input);
    match UrlReader::BROWSER.build(&text, base.map(Ok)) {
        Ok((text, table)) => Ok(Url::from_table(text, table)),
        Err(error) if error.kind() == ErrorKind::TooLong => Err(ParseError::Overflow),
        Err(_) => Err(first_error(&text, base)),
    }
}

/// Names the first error in a text that the reader has refused, as the url crate does. The reader's
/// own error names the one that helps most, which may be a later one.
#[cold]
fn first_error(text: &str, base: Option<Raw<'_>>) -> ParseError {
    let Some((facts, authority)) = reader::authority_of(text, base) else {
        return match base {
            Some(_) => ParseError::RelativeUrlWithCannotBeABaseBase,
            None => ParseError::RelativeUrlWithoutBase,
        };
    };
    // A file has no user and no port, so their delimiters are errors of its host.
    let host = match facts.dialect {
        Dialect::File => authority,
        _ => Parts::split_authority(authority).host.unwrap_or(""),
    };
    match host::written(host, facts.is_special) {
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
