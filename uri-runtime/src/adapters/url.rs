//! `url::Url`, which follows the WHATWG standard.

use url::{ParseError, Url};

use crate::policy::repair::RepairOptions;
use crate::text::error::Error;
use crate::value::kind::{Absolute, Charset, Form};
use crate::value::{Buf, View};

/// `Url` normalizes: case, dot segments, the default port, an empty path, Unicode, and hosts such
/// as `0x7f.1`. It refuses IPv6 zones. Where it would make a host out of the path, as in `http:/a`,
/// this fails with `EmptyHost`.
impl<C: Charset> TryFrom<View<'_, C, Absolute>> for Url {
    type Error = ParseError;

    fn try_from(value: View<'_, C, Absolute>) -> Result<Url, ParseError> {
        let url = Url::parse(value.as_str())?;
        let invents_host = value.host().is_none_or(str::is_empty) && url.host().is_some();
        if invents_host { Err(ParseError::EmptyHost) } else { Ok(url) }
    }
}

/// As for the borrowed value.
impl<C: Charset> TryFrom<&Buf<C, Absolute>> for Url {
    type Error = ParseError;

    fn try_from(value: &Buf<C, Absolute>) -> Result<Url, ParseError> {
        value.as_view().try_into()
    }
}

/// As for the borrowed value.
impl<C: Charset> TryFrom<Buf<C, Absolute>> for Url {
    type Error = ParseError;

    fn try_from(value: Buf<C, Absolute>) -> Result<Url, ParseError> {
        value.as_view().try_into()
    }
}

/// Borrows the text. That fails if `Url` left in it what RFC 3986 does not allow, such as `|`.
impl<'a, C: Charset, F: Form> TryFrom<&'a Url> for View<'a, C, F> {
    type Error = Error;

    fn try_from(url: &'a Url) -> Result<Self, Error> {
        View::parse(url.as_str())
    }
}

/// Escapes what `Url` leaves and RFC 3986 does not allow, such as `|`, `[` and a lone `%`, as
/// [`repair`](Buf::repair) does. Such a character in the host is an error.
impl<C: Charset, F: Form> TryFrom<&Url> for Buf<C, F> {
    type Error = Error;

    fn try_from(url: &Url) -> Result<Self, Error> {
        Buf::mend(url.as_str(), RepairOptions::new())
    }
}

/// As for `&Url`.
impl<C: Charset, F: Form> TryFrom<Url> for Buf<C, F> {
    type Error = Error;

    fn try_from(url: Url) -> Result<Self, Error> {
        Buf::try_from(&url)
    }
}
