//! Conversions between the eight URI types, and between those types and strings.
//!
//! A conversion to a type that allows more, such as from `Uri` to `IriRef`, is called *widening*
//! and cannot fail. The opposite, *narrowing*, checks only what the two types disagree on. Neither
//! changes the string or its table.

#[cfg(feature = "alloc")]
use super::Buf;
use crate::parse::Grammar;
use crate::parse::grammar::diagnose;
use crate::text::chars::search::skip;
use crate::text::chars::set::ASCII;
use crate::text::{Component, Error, ErrorKind, Raw};
use crate::value::{Absolute, Ascii, Charset, Form, Reference, Sealed, Unicode, View, Within};

/// A function argument that is an already parsed URI, whether borrowed or owned.
///
/// `C` and `F` describe the most permissive type that the function accepts, and stricter types are
/// accepted too. So `AsView<Ascii, Absolute>` accepts a `Uri` or a `UriBuf`, while
/// `AsView<Unicode, Reference>` accepts all eight URI types. The URI may also be behind `&`, `Box`,
/// `Rc`, `Arc` or `LazyLock`.
///
/// # Example: accept a `Uri` or a `UriRef`
///
/// ```
/// use uri_runtime::kind::{AsView, Ascii, Reference};
/// use uri_runtime::{Uri, UriRef};
///
/// fn has_query(link: impl AsView<Ascii, Reference>) -> bool {
///     link.view().query().is_some()
/// }
///
/// assert!(has_query(UriRef::parse("?page=2")?));
/// assert!(!has_query(&Uri::parse("https://example.com")?));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
pub trait AsView<C: Charset, F: Form>: Sealed {
    /// Borrows the URI as a [`View`] with the markers `C` and `F`.
    fn view(&self) -> View<'_, C, F>;
}

impl<C, F> Sealed for View<'_, C, F> {}
#[cfg(feature = "alloc")]
impl<C, F> Sealed for Buf<C, F> {}

impl<C: Charset, F: Form, D: Within<C>, G: Within<F>> AsView<C, F> for View<'_, D, G> {
    fn view(&self) -> View<'_, C, F> {
        View::from_raw(self.raw)
    }
}

#[cfg(feature = "alloc")]
impl<C: Charset, F: Form, D: Within<C>, G: Within<F>> AsView<C, F> for Buf<D, G> {
    fn view(&self) -> View<'_, C, F> {
        View::from_raw(Raw { text: &self.text, table: self.table })
    }
}

/// Invokes the macro `$each` once for every pointer type through which a `T` may be passed as an
/// argument.
macro_rules! for_each_pointer {
    ($each:ident) => {
        $each!(&T);
        #[cfg(feature = "alloc")]
        $each!(alloc::boxed::Box<T>);
        #[cfg(feature = "alloc")]
        $each!(alloc::rc::Rc<T>);
        #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
        $each!(alloc::sync::Arc<T>);
    };
}
pub(crate) use for_each_pointer;

macro_rules! pointer_is_a_view {
    ($pointer:ty) => {
        impl<T: Sealed + ?Sized> Sealed for $pointer {}

        impl<C: Charset, F: Form, T: AsView<C, F>> AsView<C, F> for $pointer {
            fn view(&self) -> View<'_, C, F> {
                T::view(self)
            }
        }
    };
}

for_each_pointer!(pointer_is_a_view);

#[cfg(feature = "std")]
impl<T: Sealed, I> Sealed for std::sync::LazyLock<T, I> {}

#[cfg(feature = "std")]
impl<C: Charset, F: Form, T: AsView<C, F>, I: FnOnce() -> T> AsView<C, F>
    for std::sync::LazyLock<T, I>
{
    fn view(&self) -> View<'_, C, F> {
        T::view(self)
    }
}

impl Raw<'_> {
    /// Checks that this value, which is valid in the grammar `from`, is also valid in the grammar
    /// `to`. It can only lack a scheme or contain Unicode, so there is no need to parse it again.
    pub(crate) const fn narrow(&self, from: Grammar, to: Grammar) -> Result<(), Error> {
        if to.needs_scheme && !self.table.has_scheme() {
            let kind =
                if self.text.is_empty() { ErrorKind::Empty } else { ErrorKind::MissingScheme };
            return Err(Error::at(kind, Component::Scheme, 0));
        }
        if from.unicode && !to.unicode && !self.text.is_ascii() {
            let at = skip(self.text, 0, &ASCII);
            return Err(diagnose::character(self.text, at, self.component_at(at), false)
                .hidden_in(self.text));
        }
        Ok(())
    }
}

/// Implements `TryFrom` from the markers on the left to those on the right, for both `View` and
/// `Buf`.
macro_rules! narrow {
    ($(($c:ty, $f:ty) => ($d:ty, $g:ty);)*) => {$(
        impl<'a> TryFrom<View<'a, $c, $f>> for View<'a, $d, $g> {
            type Error = Error;

            fn try_from(value: View<'a, $c, $f>) -> Result<Self, Error> {
                value.raw.narrow(View::<$c, $f>::GRAMMAR, Self::GRAMMAR)?;
                Ok(View::from_raw(value.raw))
            }
        }

        #[cfg(feature = "alloc")]
        impl TryFrom<Buf<$c, $f>> for Buf<$d, $g> {
            type Error = Error;

            fn try_from(value: Buf<$c, $f>) -> Result<Self, Error> {
                View::<$d, $g>::try_from(value.as_view())?;
                Ok(value.cast())
            }
        }
    )*};
}

/// Implements `From` from the markers on the left to those on the right, and `TryFrom` in the other
/// direction.
macro_rules! widen {
    ($(($c:ty, $f:ty) => ($d:ty, $g:ty);)*) => {$(
        impl<'a> From<View<'a, $c, $f>> for View<'a, $d, $g> {
            fn from(value: View<'a, $c, $f>) -> Self {
                View::from_raw(value.raw)
            }
        }

        #[cfg(feature = "alloc")]
        impl From<Buf<$c, $f>> for Buf<$d, $g> {
            fn from(value: Buf<$c, $f>) -> Self {
                value.cast()
            }
        }

        narrow!(($d, $g) => ($c, $f););
    )*};
}

widen! {
    (Ascii, Absolute) => (Ascii, Reference);
    (Ascii, Absolute) => (Unicode, Absolute);
    (Ascii, Absolute) => (Unicode, Reference);
    (Ascii, Reference) => (Unicode, Reference);
    (Unicode, Absolute) => (Unicode, Reference);
}

// Neither of `UriRef` and `Iri` includes the other, so both directions can fail.
narrow! {
    (Ascii, Reference) => (Unicode, Absolute);
    (Unicode, Absolute) => (Ascii, Reference);
}

impl<'a, C: Charset, F: Form> TryFrom<&'a str> for View<'a, C, F> {
    type Error = Error;

    fn try_from(text: &'a str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl<'a, C: Charset, F: Form> TryFrom<&'a [u8]> for View<'a, C, F> {
    type Error = Error;

    fn try_from(bytes: &'a [u8]) -> Result<Self, Error> {
        Self::parse_bytes(bytes)
    }
}

impl<'a, C: Charset, F: Form> From<View<'a, C, F>> for &'a str {
    fn from(value: View<'a, C, F>) -> &'a str {
        value.as_str()
    }
}

#[cfg(feature = "alloc")]
mod owned {
    use alloc::string::String;
    use core::str::FromStr;

    use super::{Buf, Charset, Error, Form, View};

    impl<C: Charset, F: Form> FromStr for Buf<C, F> {
        type Err = Error;

        fn from_str(text: &str) -> Result<Self, Error> {
            Self::parse(text)
        }
    }

    impl<C: Charset, F: Form> TryFrom<&str> for Buf<C, F> {
        type Error = Error;

        fn try_from(text: &str) -> Result<Self, Error> {
            Self::parse(text)
        }
    }

    impl<C: Charset, F: Form> TryFrom<String> for Buf<C, F> {
        type Error = Error;

        fn try_from(text: String) -> Result<Self, Error> {
            Self::parse(text)
        }
    }

    impl<C: Charset, F: Form> TryFrom<&[u8]> for Buf<C, F> {
        type Error = Error;

        fn try_from(bytes: &[u8]) -> Result<Self, Error> {
            Self::parse_bytes(bytes)
        }
    }

    impl<C: Charset, F: Form> From<View<'_, C, F>> for Buf<C, F> {
        fn from(value: View<'_, C, F>) -> Self {
            value.to_buf()
        }
    }

    impl<'a, C: Charset, F: Form> From<&'a Buf<C, F>> for View<'a, C, F> {
        fn from(value: &'a Buf<C, F>) -> Self {
            value.as_view()
        }
    }

    impl<C: Charset, F: Form> From<View<'_, C, F>> for String {
        fn from(value: View<'_, C, F>) -> String {
            value.as_str().into()
        }
    }

    impl<C: Charset, F: Form> From<Buf<C, F>> for String {
        fn from(value: Buf<C, F>) -> String {
            value.into_string()
        }
    }
}
