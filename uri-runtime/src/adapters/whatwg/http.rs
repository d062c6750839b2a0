//! A `whatwg::Url` as the target of a request, for clients such as ureq and hyper.

use crate::adapters::http::request_target;
use crate::browser::url::Url;
use crate::text::Error;

/// Takes a URL with a host. The fragment is left out, since a request never carries it. Nothing
/// more is escaped, so the server gets what a browser would send, such as `?ids[]=1`.
#[cfg(all(feature = "http", feature = "whatwg"))]
impl TryFrom<&Url> for http::Uri {
    type Error = Error;

    fn try_from(url: &Url) -> Result<http::Uri, Error> {
        request_target(url.raw())
    }
}

/// As for `&Url`.
#[cfg(all(feature = "http", feature = "whatwg"))]
impl TryFrom<Url> for http::Uri {
    type Error = Error;

    fn try_from(url: Url) -> Result<http::Uri, Error> {
        http::Uri::try_from(&url)
    }
}
