//! Accepts the base of `format_uri!(base, "…")`, which may be a parsed URI, a `Url` or a string.
//!
//! The choice is made by method lookup, in the way that `values.rs` explains.

use super::call::AfterBase;
use super::values::{Lookup, in_order};
use crate::rules::mistakes::parse_base;
use crate::text::Error;
use crate::value::{AsView, Ascii, Form, Reference, Unicode, View};

/// Borrows a base that is already parsed, and parses one that is a string.
pub trait ToBase {
    /// The parsed base, or the value unchanged if its type cannot be a base.
    type Output;
    /// Borrows or parses the base.
    fn to_base(self) -> Self::Output;
}

// The impl for a `Url`, with four `&`, is below.
in_order! { ToBase::to_base, |value|
    impl[F: Form, T: AsView<Ascii, F> + ?Sized] for &&&&&Lookup<'a, F, T> {
        type Output = Result<View<'a, Ascii, F>, Error>;
        Ok(value.view())
    }
    // A `UriRef` or an `Iri` is also `AsRef<str>`, but would often fail at run time where a `Uri`
    // is needed. It is passed on unchanged, so that it fails the bound `Base` at compile time.
    impl[F, T: AsView<Unicode, Reference>] for &&&Lookup<'a, F, T> {
        type Output = &'a T;
        value
    }
    impl[F: Form, T: AsRef<str> + ?Sized] for &&Lookup<'a, F, T> {
        type Output = Result<View<'a, Ascii, F>, Error>;
        parse_base(value.as_ref())
    }
    impl[F, T: ?Sized] for &Lookup<'a, F, T> {
        type Output = &'a T;
        value
    }
}

/// An output of [`ToBase`] that is a usable base. Any other output gets this error message.
#[diagnostic::on_unimplemented(
    message = "this cannot be the base: for one that may be relative, use `format_uri_ref!` or `write_uri_ref!`",
    label = "expected a `Uri`, a `UriBuf`, a `Url` or a string",
    note = "for an IRI, call `to_uri()` first, and for a `Result`, add `?`"
)]
pub trait Base<F> {
    /// Borrows the base.
    fn get(&self) -> Result<View<'_, Ascii, F>, Error>;
}

#[diagnostic::do_not_recommend]
impl<F: Form> Base<F> for Result<View<'_, Ascii, F>, Error> {
    fn get(&self) -> Result<View<'_, Ascii, F>, Error> {
        *self
    }
}

/// Prepares the output of [`ToBase`] for the writer.
pub fn after_base<F, T: Base<F>>(base: &T) -> AfterBase<'_> {
    AfterBase(base.get().map(|base| base.raw))
}

#[cfg(feature = "whatwg")]
mod url {
    use core::ops::Deref;

    use super::*;
    use crate::browser::url::Url;
    use crate::ops::write::compose_with;
    use crate::parse::grammar::alphabet;
    use crate::text::Component;
    use crate::text::percent::push_keeping_escapes;
    use crate::value::{Uri, UriBuf};

    /// A `Url`, or a pointer to one, such as a reference, an `Arc` or a `LazyLock`.
    pub trait AsUrl {
        /// Borrows the `Url`.
        fn url(&self) -> &Url;
    }

    impl AsUrl for Url {
        fn url(&self) -> &Url {
            self
        }
    }

    impl<T: Deref<Target: AsUrl>> AsUrl for T {
        fn url(&self) -> &Url {
            T::deref(self).url()
        }
    }

    /// A `Url` as a valid URI. Like a `Uri`, and unlike a string, it is not checked for typos.
    #[derive(Debug)]
    pub enum UrlBase<'a> {
        /// The text is a valid URI as it is.
        Valid(Uri<'a>),
        /// A copy, with an escape for each character that a browser keeps and RFC 3986 forbids.
        Escaped(Result<UriBuf, Error>),
    }

    in_order! { ToBase::to_base, |value|
        impl[F, T: AsUrl] for &&&&Lookup<'a, F, T> {
            type Output = UrlBase<'a>;
            UrlBase::of(value.url())
        }
    }

    impl UrlBase<'_> {
        fn of(url: &Url) -> UrlBase<'_> {
            Uri::parse(url.as_str()).map_or_else(|_| UrlBase::Escaped(escaped(url)), UrlBase::Valid)
        }
    }

    /// Like `Url::to_uri`, except that a host such as `{s}.example.com` is escaped and not
    /// rejected. A browser decodes the escapes in a host, so it still finds the same name.
    fn escaped(url: &Url) -> Result<UriBuf, Error> {
        let raw = url.raw();
        let (text, table) =
            compose_with(raw.text.len(), raw.components(), |out, component, piece| {
                if component == Component::Host && piece.starts_with('[') {
                    out.push_str(piece);
                } else {
                    push_keeping_escapes(out, piece, alphabet(component), false);
                }
            });
        UriBuf::checked(text, table)
    }

    #[diagnostic::do_not_recommend]
    impl<F: Form> Base<F> for UrlBase<'_> {
        fn get(&self) -> Result<View<'_, Ascii, F>, Error> {
            match self {
                UrlBase::Valid(uri) => Ok(View::from_raw(uri.raw)),
                UrlBase::Escaped(Ok(uri)) => Ok(View::from_raw(uri.raw())),
                UrlBase::Escaped(Err(error)) => Err(error.of_base()),
            }
        }
    }
}
