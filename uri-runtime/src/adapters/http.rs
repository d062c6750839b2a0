//! `http::Uri`, which is the target of a request.

use alloc::format;

use crate::policy::repair::RepairOptions;
use crate::text::component::Component;
use crate::text::error::{Error, ErrorKind};
use crate::value::kind::{Ascii, Charset, Form};
use crate::value::{Buf, View};

/// Takes a URI with a host, or a reference that starts with one `/`. The fragment is left out,
/// since a request never carries it, and an empty path becomes `/`.
impl<F: Form> TryFrom<View<'_, Ascii, F>> for http::Uri {
    type Error = Error;

    fn try_from(value: View<'_, Ascii, F>) -> Result<http::Uri, Error> {
        let refuse = |why| Error::new(ErrorKind::Unrepresentable).detail(why);
        // `http` would read `mailto:a@b` and `a` as authorities, and `//a` as a path.
        let is_target = match value.host() {
            Some(host) => value.is_absolute() && !host.is_empty(),
            None => !value.is_absolute() && value.path().starts_with('/'),
        };
        if !is_target {
            return Err(refuse(
                "`http::Uri` needs a scheme and a host, or else a path from the root",
            ));
        }
        // `http` would answer that there is no port.
        value.port_u16()?;
        let text = value.without_fragment().as_str();
        // A target has no authority to be mistaken for, so it needs no `/.` before `//`.
        let text = if text.starts_with("/.//") { &text["/.".len()..] } else { text };
        http::Uri::try_from(text).map_err(|_| match value.host() {
            Some(host) if host.contains('%') => {
                refuse("`http::Uri` takes no escapes in the host").within(Component::Host)
            }
            _ => refuse(
                "the URI or its scheme is too long for `http::Uri`, or it refuses the authority",
            ),
        })
    }
}

/// As for the borrowed value.
impl<F: Form> TryFrom<&Buf<Ascii, F>> for http::Uri {
    type Error = Error;

    fn try_from(value: &Buf<Ascii, F>) -> Result<http::Uri, Error> {
        value.as_view().try_into()
    }
}

/// As for the borrowed value.
impl<F: Form> TryFrom<Buf<Ascii, F>> for http::Uri {
    type Error = Error;

    fn try_from(value: Buf<Ascii, F>) -> Result<http::Uri, Error> {
        value.as_view().try_into()
    }
}

/// Escapes what `http` leaves and RFC 3986 does not allow, such as `{` and `"`. An authority alone
/// becomes `//host:port`, and a path that starts with `//` gets `/.` before it. The target `*` is an
/// error.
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
impl<C: Charset, F: Form> TryFrom<http::Uri> for Buf<C, F> {
    type Error = Error;

    fn try_from(uri: http::Uri) -> Result<Self, Error> {
        Buf::try_from(&uri)
    }
}
