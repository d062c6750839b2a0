//! Conversions to and from the types of the http crate: `http::Uri` and `HeaderValue`.
//!
//! Despite its name, `http::Uri` is not a general URI. It is the target of an HTTP request, so it
//! has no fragment, and it cannot hold `mailto:a` or `../a`. It also allows some characters that
//! RFC 3986 forbids. That is why the conversions in both directions can fail.

use alloc::format;
use alloc::string::String;

use http::header::{HeaderValue, InvalidHeaderValue};

use crate::rules::repair::RepairOptions;
use crate::text::{Component, Error, ErrorKind, Raw};
use crate::value::{AsView, Ascii, Buf, Charset, Form, View};

/// Converts a URI to the target of an HTTP request.
///
/// The value must either have a scheme and a host, like `https://example.com/a`, or be a reference
/// that starts with a single slash, like `/a?b`. The fragment is dropped, because it is never sent
/// in a request, and an empty path becomes `/`.
#[cfg(feature = "http")]
impl<F: Form> TryFrom<View<'_, Ascii, F>> for http::Uri {
    type Error = Error;

    fn try_from(value: View<'_, Ascii, F>) -> Result<http::Uri, Error> {
        request_target(value.raw)
    }
}

/// Converts a URI or a `whatwg::Url` to the target of a request.
pub(super) fn request_target(value: Raw<'_>) -> Result<http::Uri, Error> {
    let unrepresentable = |why| Error::new(ErrorKind::Unrepresentable).detail(why);
    // The http crate would misread anything else. It takes `mailto:a@b` and `a` for authorities,
    // and `//a` for a path.
    let is_target = match value.get(Component::Host) {
        Some(host) => value.table.has_scheme() && !host.is_empty(),
        None => !value.table.has_scheme() && value.path().starts_with('/'),
    };
    if !is_target {
        return Err(unrepresentable(
            "`http::Uri` needs a scheme and a host, or else a path that starts with `/`",
        ));
    }
    // The http crate accepts a port that is out of range, and then reports that there is no port.
    value.port_u16()?;
    let text = &value.text[..value.table.query_end as usize];
    // In a request target, a path that starts with `//` cannot be mistaken for an authority. So
    // drop the `/.` that protects such a path in a reference.
    let text = if text.starts_with("/.//") { &text["/.".len()..] } else { text };
    http::Uri::try_from(text).map_err(|_| match value.get(Component::Host) {
        Some(host) if host.contains('%') => {
            unrepresentable("`http::Uri` does not allow escapes in the host")
                .within(Component::Host)
        }
        _ => unrepresentable(
            "the URI or its scheme is too long for `http::Uri`, or it rejects the authority",
        ),
    })
}

/// Converts a URI to a header value, such as that of `Location`. The whole string is used,
/// including any fragment.
#[cfg(feature = "http")]
impl<F: Form> TryFrom<View<'_, Ascii, F>> for HeaderValue {
    type Error = InvalidHeaderValue;

    fn try_from(value: View<'_, Ascii, F>) -> Result<HeaderValue, InvalidHeaderValue> {
        HeaderValue::from_str(value.as_str())
    }
}

/// Parses a header value strictly, and borrows from it. To follow a `Location` header as leniently
/// as a browser does, use `resolve_web` instead.
#[cfg(feature = "http")]
impl<'a, C: Charset, F: Form> TryFrom<&'a HeaderValue> for View<'a, C, F> {
    type Error = Error;

    fn try_from(value: &'a HeaderValue) -> Result<Self, Error> {
        View::parse_bytes(value.as_bytes())
    }
}

/// Parses a header value strictly, and copies it. To follow a `Location` header as leniently as a
/// browser does, use `resolve_web` instead.
#[cfg(feature = "http")]
impl<C: Charset, F: Form> TryFrom<&HeaderValue> for Buf<C, F> {
    type Error = Error;

    fn try_from(value: &HeaderValue) -> Result<Self, Error> {
        Buf::parse_bytes(value.as_bytes())
    }
}

macro_rules! as_for_the_view {
    ($($from:ty),*) => {$(
        as_for_the_view!($from => http::Uri, Error);
        as_for_the_view!($from => HeaderValue, InvalidHeaderValue);
    )*};
    ($from:ty => $to:ty, $error:ty) => {
        /// Converts in the same way as the implementation for [`View`].
        #[cfg(feature = "http")]
        impl<F: Form> TryFrom<$from> for $to {
            type Error = $error;

            fn try_from(value: $from) -> Result<$to, $error> {
                AsView::<Ascii, F>::view(&value).try_into()
            }
        }
    };
}
as_for_the_view!(&View<'_, Ascii, F>, Buf<Ascii, F>, &Buf<Ascii, F>);

/// Lets `Request::builder().uri(…)`, and the clients that build on it, accept the URI types of this
/// crate.
///
/// An `http::Error` cannot wrap another error, so the original is lost. It is replaced by the
/// closest of the http crate's own errors: an invalid authority if the problem is in the host or
/// the port, and otherwise an invalid format.
#[cfg(feature = "http")]
impl From<Error> for http::Error {
    fn from(error: Error) -> http::Error {
        // The http crate's errors have no public constructors, so we get one by having it parse a
        // string with the right kind of mistake.
        let mut text = String::from(match error.component() {
            Some(Component::Host | Component::Port) => "http://a:b:c/",
            _ => "http:///",
        });
        loop {
            match http::Uri::try_from(text.as_str()) {
                Err(invalid) => return invalid.into(),
                // If some version of the crate accepts this string, it will reject a space, or
                // eventually the length.
                Ok(_) => text.push(' '),
            }
        }
    }
}

/// Converts the target of an HTTP request to a URI or a reference.
///
/// Characters that the http crate allows but RFC 3986 does not, such as `{` and `"`, are escaped.
/// Some targets need special treatment:
///
/// | Target | Result |
/// |---|---|
/// | `host:443`, as in a `CONNECT` request | `//host:443` |
/// | `//a`, which is a path in a request | `/.//a`, so that `a` does not become a host |
/// | `*` | An error |
/// | `/\host` | An error, because it is a path to the http crate but a host to a browser |
/// | `/a\b` | `/a%5Cb` |
#[cfg(feature = "http")]
impl<C: Charset, F: Form> TryFrom<&http::Uri> for Buf<C, F> {
    type Error = Error;

    fn try_from(uri: &http::Uri) -> Result<Self, Error> {
        if uri.path() == "*" && uri.authority().is_none() {
            let why = "the target `*` stands for a whole server, and is not a URI reference";
            return Err(Error::new(ErrorKind::Unrepresentable).detail(why));
        }
        let prefix = match (uri.scheme(), uri.authority()) {
            (None, Some(_)) => "//",
            (None, None) if uri.path().starts_with("//") => "/.",
            _ => "",
        };
        Buf::escape_invalid(&format!("{prefix}{uri}"), RepairOptions::new())
    }
}

/// Converts in the same way as the implementation for `&http::Uri`.
#[cfg(feature = "http")]
impl<C: Charset, F: Form> TryFrom<http::Uri> for Buf<C, F> {
    type Error = Error;

    fn try_from(uri: http::Uri) -> Result<Self, Error> {
        Buf::try_from(&uri)
    }
}
