//! `http::Uri`, which is the target of a request, and the values of headers.

use alloc::format;
use alloc::string::String;

use http::header::{HeaderValue, InvalidHeaderValue};

use crate::rules::repair::RepairOptions;
use crate::text::{Component, Error, ErrorKind, Raw};
use crate::value::{AsView, Ascii, Buf, Charset, Form, View};

/// Takes a URI with a host, or a reference that starts with one `/`. The fragment is left out,
/// since a request never carries it, and an empty path becomes `/`.
#[cfg(feature = "http")]
impl<F: Form> TryFrom<View<'_, Ascii, F>> for http::Uri {
    type Error = Error;

    fn try_from(value: View<'_, Ascii, F>) -> Result<http::Uri, Error> {
        request_target(value.raw)
    }
}

/// The target of a request for a URI or for a browser's URL.
pub(super) fn request_target(value: Raw<'_>) -> Result<http::Uri, Error> {
    let refuse = |why| Error::new(ErrorKind::Unrepresentable).detail(why);
    // `http` would read `mailto:a@b` and `a` as authorities, and `//a` as a path.
    let is_target = match value.get(Component::Host) {
        Some(host) => value.table.has_scheme() && !host.is_empty(),
        None => !value.table.has_scheme() && value.path().starts_with('/'),
    };
    if !is_target {
        return Err(refuse("`http::Uri` needs a scheme and a host, or else a path from the root"));
    }
    // `http` would answer that there is no port.
    value.port_u16()?;
    let text = &value.text[..value.table.query_end as usize];
    // A target has no authority to be mistaken for, so it needs no `/.` before `//`.
    let text = if text.starts_with("/.//") { &text["/.".len()..] } else { text };
    http::Uri::try_from(text).map_err(|_| match value.get(Component::Host) {
        Some(host) if host.contains('%') => {
            refuse("`http::Uri` takes no escapes in the host").within(Component::Host)
        }
        _ => {
            refuse("the URI or its scheme is too long for `http::Uri`, or it refuses the authority")
        }
    })
}

/// The whole text, with its fragment, as a `Location` header has it.
#[cfg(feature = "http")]
impl<F: Form> TryFrom<View<'_, Ascii, F>> for HeaderValue {
    type Error = InvalidHeaderValue;

    fn try_from(value: View<'_, Ascii, F>) -> Result<HeaderValue, InvalidHeaderValue> {
        HeaderValue::from_str(value.as_str())
    }
}

/// Parses the value strictly. For a `Location` header as a browser reads it, use `resolve_web`.
#[cfg(feature = "http")]
impl<'a, C: Charset, F: Form> TryFrom<&'a HeaderValue> for View<'a, C, F> {
    type Error = Error;

    fn try_from(value: &'a HeaderValue) -> Result<Self, Error> {
        View::parse_bytes(value.as_bytes())
    }
}

/// As for the borrowed value.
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
        /// As for the borrowed value.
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

/// Lets `Request::builder().uri(…)` and the clients that build on it take our values. `http` has
/// no place for a cause of ours, so this is the nearest of its own: an invalid authority or format.
#[cfg(feature = "http")]
impl From<Error> for http::Error {
    fn from(error: Error) -> http::Error {
        // Its errors have no constructors, so it is given a text with the same fault.
        let mut text = String::from(match error.component() {
            Some(Component::Host | Component::Port) => "http://a:b:c/",
            _ => "http:///",
        });
        loop {
            match http::Uri::try_from(text.as_str()) {
                Err(invalid) => return invalid.into(),
                // Should a version take the text, it will refuse a space, or at last the length.
                Ok(_) => text.push(' '),
            }
        }
    }
}

/// Escapes what `http` leaves and RFC 3986 does not allow, such as `{` and `"`. An authority alone
/// becomes `//host:port`, and a path that starts with `//` gets `/.` before it. The target `*` is
/// an error. So is `/\host`, which `http` takes as a path and a browser as a host. Any later `\` is
/// escaped.
#[cfg(feature = "http")]
impl<C: Charset, F: Form> TryFrom<&http::Uri> for Buf<C, F> {
    type Error = Error;

    fn try_from(uri: &http::Uri) -> Result<Self, Error> {
        if uri.path() == "*" && uri.authority().is_none() {
            let why = "the target `*` stands for a whole server, and is no reference";
            return Err(Error::new(ErrorKind::Unrepresentable).detail(why));
        }
        let prefix = match (uri.scheme(), uri.authority()) {
            (None, Some(_)) => "//",
            (None, None) if uri.path().starts_with("//") => "/.",
            _ => "",
        };
        Buf::mend(&format!("{prefix}{uri}"), RepairOptions::new())
    }
}

/// As for `&http::Uri`.
#[cfg(feature = "http")]
impl<C: Charset, F: Form> TryFrom<http::Uri> for Buf<C, F> {
    type Error = Error;

    fn try_from(uri: http::Uri) -> Result<Self, Error> {
        Buf::try_from(&uri)
    }
}
