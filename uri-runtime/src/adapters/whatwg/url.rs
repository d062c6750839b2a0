//! Conversions between `whatwg::Url` and `url::Url`, for clients such as reqwest.

use crate::browser::url::{ParseError, Url};
use crate::text::{Error, ErrorKind};

/// Fails where the url crate departs from the standard, and would refuse the text or change it.
#[cfg(all(feature = "url", feature = "whatwg"))]
impl TryFrom<&Url> for url::Url {
    type Error = Error;

    fn try_from(own: &Url) -> Result<url::Url, Error> {
        let theirs = url::Url::parse(own.as_str()).ok().filter(|url| url.as_str() == own.as_str());
        let why = "the url crate would refuse this URL, or change it";
        theirs.ok_or(Error::new(ErrorKind::Unrepresentable).detail(why))
    }
}

#[cfg(all(feature = "url", feature = "whatwg"))]
impl TryFrom<Url> for url::Url {
    type Error = Error;

    fn try_from(own: Url) -> Result<url::Url, Error> {
        url::Url::try_from(&own)
    }
}

/// Parses the text. That fails only if a setter of the url crate has left it invalid.
#[cfg(all(feature = "url", feature = "whatwg"))]
impl TryFrom<&url::Url> for Url {
    type Error = ParseError;

    fn try_from(theirs: &url::Url) -> Result<Url, ParseError> {
        Url::parse(theirs.as_str())
    }
}

#[cfg(all(feature = "url", feature = "whatwg"))]
impl TryFrom<url::Url> for Url {
    type Error = ParseError;

    fn try_from(theirs: url::Url) -> Result<Url, ParseError> {
        Url::try_from(&theirs)
    }
}
