//! `url::Url`, which follows the WHATWG standard.

use url::{ParseError, Url};

use crate::ops::path;
use crate::parse::grammar::drive::is_drive;
use crate::rules::repair::RepairOptions;
use crate::text::{Component, Dialect, Error, Raw};
use crate::value::{Absolute, Buf, Charset, Form, IriBuf, IriRef, View};

/// `Url` normalizes: case, dot segments, the default port, an empty path, Unicode, and hosts such
/// as `0x7f.1`. It refuses IPv6 zones. Where it would name another resource, this fails: with
/// `EmptyHost` if it would make a host of the path, as in `http:/a`, or lose one, and else with
/// `RelativeUrlWithoutBase`, as for `file:data.db`.
#[cfg(feature = "url")]
impl<C: Charset> TryFrom<View<'_, C, Absolute>> for Url {
    type Error = ParseError;

    fn try_from(value: View<'_, C, Absolute>) -> Result<Url, ParseError> {
        let url = Url::parse(value.as_str())?;
        // The text is mended, since `Url` may have left in it what no URI can hold.
        let theirs = IriBuf::mend(url.as_str(), RepairOptions::new());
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

fn is_remote(value: &Raw<'_>) -> bool {
    let host = value.get_or_empty(Component::Host);
    !(host.is_empty() || (value.is_file() && host == "localhost"))
}

/// Compares normalized values but for escapes, of which `Url` adds some.
fn is_same_within_host(ours: &Raw<'_>, theirs: &Raw<'_>) -> bool {
    let dialect = ours.facts().dialect;
    let [our_path, their_path] = [ours, theirs].map(|value| match value.path() {
        // `file:c:/a` and `file:/c:/a` are one (RFC 8089 E.2), and so are `file://h` and its root.
        path if dialect == Dialect::File && (is_drive(path.as_bytes(), 1) || path == "/") => {
            &path[1..]
        }
        path => path,
    });
    // Outside the web, a `;` in the user starts a parameter, and an escaped one does not.
    let has_params = |value: &Raw<'_>| value.get(Component::UserParams).is_some();
    path::split(our_path).eq(path::split(their_path))
        && (dialect == Dialect::Web || has_params(ours) == has_params(theirs))
}

/// As for the borrowed value.
#[cfg(feature = "url")]
impl<C: Charset> TryFrom<&Buf<C, Absolute>> for Url {
    type Error = ParseError;

    fn try_from(value: &Buf<C, Absolute>) -> Result<Url, ParseError> {
        value.as_view().try_into()
    }
}

/// As for the borrowed value.
#[cfg(feature = "url")]
impl<C: Charset> TryFrom<Buf<C, Absolute>> for Url {
    type Error = ParseError;

    fn try_from(value: Buf<C, Absolute>) -> Result<Url, ParseError> {
        value.as_view().try_into()
    }
}

/// Borrows the text. That fails if `Url` left in it what RFC 3986 does not allow, such as `|`.
#[cfg(feature = "url")]
impl<'a, C: Charset, F: Form> TryFrom<&'a Url> for View<'a, C, F> {
    type Error = Error;

    fn try_from(url: &'a Url) -> Result<Self, Error> {
        View::parse(url.as_str())
    }
}

/// Escapes what `Url` leaves and RFC 3986 does not allow, such as `|`, `[` and a lone `%`, as
/// [`repair`](Buf::repair) does. Such a character in the host is an error.
#[cfg(feature = "url")]
impl<C: Charset, F: Form> TryFrom<&Url> for Buf<C, F> {
    type Error = Error;

    fn try_from(url: &Url) -> Result<Self, Error> {
        Buf::mend(url.as_str(), RepairOptions::new())
    }
}

/// As for `&Url`.
#[cfg(feature = "url")]
impl<C: Charset, F: Form> TryFrom<Url> for Buf<C, F> {
    type Error = Error;

    fn try_from(url: Url) -> Result<Self, Error> {
        Buf::try_from(&url)
    }
}
