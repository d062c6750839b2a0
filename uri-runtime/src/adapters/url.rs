//! Conversions between our URI types and `url::Url`.
//!
//! The url crate follows the WHATWG URL standard, which interprets some valid URIs differently than
//! RFC 3986 does. For example, `http:/a` has no host in the RFC, but the url crate turns it into
//! `http://a/`. So after converting to a `Url`, we compare the result with the original, and fail
//! if they identify different resources.

use url::{ParseError, Url};

use crate::ops::path;
use crate::parse::grammar::drive::is_drive;
use crate::rules::repair::RepairOptions;
use crate::text::{Component, Dialect, Error, Raw};
use crate::value::{Absolute, Buf, Charset, Form, IriBuf, IriRef, View};

/// Converts a URI to the url crate's `Url`.
///
/// `Url` normalizes its input, so the string may change. It changes the case of the scheme and the
/// host, resolves dot segments, removes a default port, turns an empty path into `/`, encodes
/// Unicode, and rewrites hosts such as `0x7f.1`.
///
/// The conversion fails if the url crate rejects the URI, as it does an IPv6 address with a zone.
/// It also fails if the `Url` would identify a different resource. The error is then `EmptyHost` if
/// a host would appear or disappear, as when `http:/a` becomes `http://a/`. Otherwise it is
/// `RelativeUrlWithoutBase`, as when `file:data.db` becomes `file:///data.db`.
#[cfg(feature = "url")]
impl<C: Charset> TryFrom<View<'_, C, Absolute>> for Url {
    type Error = ParseError;

    fn try_from(value: View<'_, C, Absolute>) -> Result<Url, ParseError> {
        let url = Url::parse(value.as_str())?;
        // A `Url` may contain characters that a URI cannot, so escape those before comparing.
        let theirs = IriBuf::escape_invalid(url.as_str(), RepairOptions::new());
        let theirs = theirs.map_err(|_| ParseError::InvalidDomainCharacter)?;
        let ours = IriRef::from_raw(value.raw).normalize();
        let theirs = theirs.normalize();
        let ours = ours.raw();
        let theirs = theirs.raw();
        if is_remote(&ours) != is_remote(&theirs) {
            Err(ParseError::EmptyHost)
        } else if !is_same_within_host(&ours, &theirs) {
            Err(ParseError::RelativeUrlWithoutBase)
        } else {
            Ok(url)
        }
    }
}

/// Returns true if the value has a host, other than the `localhost` of a `file` URI.
fn is_remote(value: &Raw<'_>) -> bool {
    let host = value.get_or_empty(Component::Host);
    !(host.is_empty() || (value.is_file() && host == "localhost"))
}

/// Returns true if two normalized values identify the same resource on their host. Differences in
/// percent-encoding are ignored, because `Url` adds some escapes.
fn is_same_within_host(ours: &Raw<'_>, theirs: &Raw<'_>) -> bool {
    let dialect = ours.facts().dialect;
    let [our_path, their_path] = [ours, theirs].map(|value| match value.path() {
        // `file:c:/a` and `file:/c:/a` are the same file (RFC 8089, appendix E.2), and so are
        // `file://h` and `file://h/`.
        path if dialect == Dialect::File && (is_drive(path.as_bytes(), 1) || path == "/") => {
            &path[1..]
        }
        path => path,
    });
    // In schemes other than the web's, a `;` in the user starts a parameter. `Url` escapes it, and
    // `%3B` does not start one.
    let has_params = |value: &Raw<'_>| value.get(Component::UserParams).is_some();
    path::split(our_path).eq(path::split(their_path))
        && (dialect == Dialect::Web || has_params(ours) == has_params(theirs))
}

/// Converts in the same way as the implementation for [`View`].
#[cfg(feature = "url")]
impl<C: Charset> TryFrom<&Buf<C, Absolute>> for Url {
    type Error = ParseError;

    fn try_from(value: &Buf<C, Absolute>) -> Result<Url, ParseError> {
        value.as_view().try_into()
    }
}

/// Converts in the same way as the implementation for [`View`].
#[cfg(feature = "url")]
impl<C: Charset> TryFrom<Buf<C, Absolute>> for Url {
    type Error = ParseError;

    fn try_from(value: Buf<C, Absolute>) -> Result<Url, ParseError> {
        value.as_view().try_into()
    }
}

/// Parses the string of a `Url` and borrows it. This fails if the string contains a character that
/// RFC 3986 does not allow, such as `|`. Convert to an owned type to have such characters escaped.
#[cfg(feature = "url")]
impl<'a, C: Charset, F: Form> TryFrom<&'a Url> for View<'a, C, F> {
    type Error = Error;

    fn try_from(url: &'a Url) -> Result<Self, Error> {
        View::parse(url.as_str())
    }
}

/// Converts a `Url` to an owned URI. Characters that `Url` allows but RFC 3986 does not, such as
/// `|`, `[` and a stray `%`, are escaped as [`repair`](Buf::repair) would escape them. Such a
/// character in the host is an error.
#[cfg(feature = "url")]
impl<C: Charset, F: Form> TryFrom<&Url> for Buf<C, F> {
    type Error = Error;

    fn try_from(url: &Url) -> Result<Self, Error> {
        Buf::escape_invalid(url.as_str(), RepairOptions::new())
    }
}

/// Converts in the same way as the implementation for `&Url`.
#[cfg(feature = "url")]
impl<C: Charset, F: Form> TryFrom<Url> for Buf<C, F> {
    type Error = Error;

    fn try_from(url: Url) -> Result<Self, Error> {
        Buf::try_from(&url)
    }
}
