//! The type `Url`, its conversions to a string and to a `UriBuf`, and its standard traits.

use alloc::borrow::Cow;
use alloc::string::String;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::stored::StoredUrl;
use crate::secret::masks::MaskedText;
use crate::text::sink::compacted;
use crate::text::{Error, Raw, Table};
use crate::value::UriBuf;

/// A URL in the form that a browser writes it (the WHATWG URL standard), with the same methods as
/// `url::Url`.
///
/// Use this type to replace the url crate, or when you need exactly the string that a browser would
/// produce. A `Url` is always normalized: however you create or edit one, parsing its string again
/// gives the same `Url`.
///
/// That string is not always a valid URI according to RFC 3986, because browsers do not encode `[`,
/// `|` or a stray `%`. Call [`to_uri`](Self::to_uri) to get a valid URI that works with the rest of
/// this library.
///
/// A `Url` is displayed, compared, hashed and serialized as its string. The `Debug` output hides a
/// password, so prefer `{:?}` in logs. Cloning a constant made by `url!` does not allocate.
///
/// Parsing rejects input that is longer than [`MAX_LEN`](crate::MAX_LEN). The setters do not apply
/// that limit, but an edit that would make a URL longer than 4 GiB panics.
///
/// # Example: add to an address from a config file
///
/// ```
/// # use uri_runtime::whatwg::{ParseError, Url};
/// let mut users = Url::parse("HTTPS://Example.com:443/v1/")?.join("users")?;
/// users.query_pairs_mut().append_pair("q", "a b");
/// assert_eq!(users.as_str(), "https://example.com/v1/users?q=a+b");
/// # Ok::<(), ParseError>(())
/// ```
#[derive(Clone)]
#[cfg(feature = "whatwg")]
pub struct Url {
    /// This field is public so that `url!` can expand to a struct literal. From a literal, the
    /// compiler can see that the constant needs no destructor, and so lets a borrow of it live for
    /// `'static`.
    #[doc(hidden)]
    pub __stored: StoredUrl,
}

impl Url {
    #[inline]
    pub(super) fn from_table(text: String, table: Table) -> Url {
        // `Raw::new` checks the table in a debug build.
        let table = Raw::new(&text, table).table;
        Url { __stored: StoredUrl { text: Cow::Owned(compacted(text)), table } }
    }

    #[inline]
    pub(crate) const fn raw(&self) -> Raw<'_> {
        self.__stored.raw()
    }

    /// Returns the whole URL as a string. This is what the standard calls `href`.
    #[must_use]
    #[inline]
    pub const fn as_str(&self) -> &str {
        self.raw().text
    }

    /// Converts the URL into its string. This is the same as `String::from(url)`.
    #[must_use]
    pub fn into_string(self) -> String {
        self.__stored.text.into_owned()
    }

    /// Converts the URL to a valid URI with the same components, by percent-encoding the characters
    /// that RFC 3986 forbids. This is the same as calling [`UriBuf::parse_url`] on its string.
    ///
    /// # Example: check that a link stays under a base
    ///
    /// ```
    /// # use uri_runtime::{Uri, whatwg::Url};
    /// let link = Url::parse("https://example.com/app/[id]")?.to_uri()?;
    /// let rest = link.strip_prefix(Uri::parse("https://example.com/app")?);
    /// assert_eq!(rest.unwrap(), "%5Bid%5D");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if the domain name contains `"`, a backtick or a brace. Browsers allow
    /// those characters, but the host of a URI cannot contain them.
    pub fn to_uri(&self) -> Result<UriBuf, Error> {
        UriBuf::parse_url(self.as_str())
    }
}

impl fmt::Display for Url {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Url {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        MaskedText(self.as_str()).fmt(f)
    }
}

impl AsRef<str> for Url {
    #[inline]
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

#[cfg(feature = "whatwg")]
impl From<Url> for String {
    fn from(url: Url) -> String {
        url.into_string()
    }
}

impl PartialEq for Url {
    #[inline]
    fn eq(&self, other: &Url) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Eq for Url {}

impl PartialOrd for Url {
    #[inline]
    fn partial_cmp(&self, other: &Url) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Url {
    #[inline]
    fn cmp(&self, other: &Url) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl Hash for Url {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}
