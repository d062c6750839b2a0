//! Conversions between `whatwg::Url` and `url::Url`, for clients such as reqwest.

use crate::browser::url::{ParseError, Url};
use crate::text::{Error, ErrorKind};

/// Converts to the url crate's `Url`, with exactly the same string. This fails in the few cases
/// where that crate departs from the standard, and would reject or change the string.
#[cfg(all(feature = "url", feature = "whatwg"))]
impl TryFrom<&Url> for url::Url {
    type Error = Error;

    fn try_from(own: &Url) -> Result<url::Url, Error> {
        let theirs = url::Url::parse(own.as_str()).ok().filter(|url| url.as_str() == own.as_str());
        let why = "the url crate would reject this URL, or change it";
        theirs.ok_or(Error::new(ErrorKind::Unrepresentable).detail(why))
    }
}

/// Converts in the same way as the implementation for a reference.
#[cfg(all(feature = "url", feature = "whatwg"))]
impl TryFrom<Url> for url::Url {
    type Error = Error;

    fn try_from(own: Url) -> Result<url::Url, Error> {
        url::Url::try_from(&own)
    }
}

/// Converts from the url crate's `Url`, by parsing its string. This fails only if one of that
/// crate's setters has left the string invalid.
#[cfg(all(feature = "url", feature = "whatwg"))]
impl TryFrom<&url::Url> for Url {
    type Error = ParseError;

    fn try_from(theirs: &url::Url) -> Result<Url, ParseError> {
        Url::parse(theirs.as_str())
    }
}

/// Converts in the same way as the implementation for a reference.
#[cfg(all(feature = "url", feature = "whatwg"))]
impl TryFrom<url::Url> for Url {
    type Error = ParseError;

    fn try_from(theirs: url::Url) -> Result<Url, ParseError> {
        Url::try_from(&theirs)
    }
}
