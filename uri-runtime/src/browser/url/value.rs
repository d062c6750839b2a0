//! The type, and its standard traits.

use alloc::borrow::Cow;
use alloc::string::String;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::stored::StoredUrl;
use crate::secret::masks::MaskedText;
use crate::text::sink::fitted;
use crate::text::{Error, Raw, Table};
use crate::value::UriBuf;

/// A URL as a browser writes it (the WHATWG URL standard), with the methods of `url::Url`.
///
/// Every way to get or to change a `Url` keeps it so: to parse its text again gives the same `Url`.
/// That text need not be a valid URI, since a browser leaves `[`, `|` and a lone `%` as they are.
/// [`to_uri`](Self::to_uri) leads to the rest of this library.
///
/// It is displayed, compared, hashed and serialized as its text. `Debug` masks a password. A
/// constant from `url!` is cloned without allocating.
///
/// A text is parsed up to [`MAX_LEN`](crate::MAX_LEN). An edit that would make a URL longer than
/// 4 GiB panics.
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
    /// The macro writes this as a literal, from which the compiler can see that a constant needs no
    /// dropping, and so lives as long as what borrows from it.
    #[doc(hidden)]
    pub __stored: StoredUrl,
}

impl Url {
    #[inline]
    pub(super) fn from_table(text: String, table: Table) -> Url {
        // `Raw::new` checks the table in a debug build.
        let table = Raw::new(&text, table).table;
        Url { __stored: StoredUrl { text: Cow::Owned(fitted(text)), table } }
    }

    #[inline]
    pub(crate) const fn raw(&self) -> Raw<'_> {
        self.__stored.raw()
    }

    /// The text, which the standard calls `href`.
    #[must_use]
    #[inline]
    pub const fn as_str(&self) -> &str {
        self.raw().text
    }

    /// The text. `String::from` gives the same.
    #[must_use]
    pub fn into_string(self) -> String {
        self.__stored.text.into_owned()
    }

    /// What [`UriBuf::parse_url`] gives for the text: the same components, with an escape for each
    /// character that RFC 3986 forbids.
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
    /// Fails if a domain name holds `"`, a backtick or a brace, which no URI's host can.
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
