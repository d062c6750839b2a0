//! Converts a `whatwg::Url` to an `http::Uri`, for clients such as ureq and hyper.

use crate::adapters::http::request_target;
use crate::browser::url::Url;
use crate::text::Error;

/// Converts a URL to the target of an HTTP request. The URL must have a host.
///
/// The fragment is dropped, because it is never sent in a request. No further escapes are added, so
/// the server receives what a browser would send, such as `?ids[]=1`.
#[cfg(all(feature = "http", feature = "whatwg"))]
impl TryFrom<&Url> for http::Uri {
    type Error = Error;

    fn try_from(url: &Url) -> Result<http::Uri, Error> {
        request_target(url.raw())
    }
}

/// Converts in the same way as the implementation for `&Url`.
#[cfg(all(feature = "http", feature = "whatwg"))]
impl TryFrom<Url> for http::Uri {
    type Error = Error;

    fn try_from(url: Url) -> Result<http::Uri, Error> {
        http::Uri::try_from(&url)
    }
}
