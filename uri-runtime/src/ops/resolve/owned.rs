//! Resolving into an owned value or a `String`.

use alloc::borrow::Cow;
use alloc::string::String;

use super::{splice, transform};
use crate::ops::path::dot_segment::is_free_of_dots;
use crate::ops::path::reduce::GROWTH;
use crate::text::sink::cursor::with_cursor;
use crate::text::vector::merge;
use crate::text::{Error, Raw, Table, check_len};
use crate::value::convert::for_each_pointer;
use crate::value::{
    Absolute, AsView, Buf, Charset, Form, Reference, Sealed, View, Within, on_view_and_buf,
};

/// An argument that is a reference: text, which is then parsed, or a parsed value.
#[cfg(feature = "alloc")]
pub trait ToReference<C: Charset>: Sealed {
    /// Parses or borrows the reference.
    ///
    /// # Errors
    ///
    /// Fails for text that is not a valid reference.
    fn to_reference(&self) -> Result<View<'_, C, Reference>, Error>;
}

macro_rules! text_is_a_reference {
    ($($text:ty),*) => {$(
        impl Sealed for $text {}

        impl<C: Charset> ToReference<C> for $text {
            #[inline]
            fn to_reference(&self) -> Result<View<'_, C, Reference>, Error> {
                View::parse(self)
            }
        }
    )*};
}
text_is_a_reference!(str, String, Cow<'_, str>);

impl<C: Charset, D: Within<C>, G: Form> ToReference<C> for View<'_, D, G> {
    #[inline]
    fn to_reference(&self) -> Result<View<'_, C, Reference>, Error> {
        Ok(self.view())
    }
}

impl<C: Charset, D: Within<C>, G: Form> ToReference<C> for Buf<D, G> {
    #[inline]
    fn to_reference(&self) -> Result<View<'_, C, Reference>, Error> {
        Ok(self.view())
    }
}

macro_rules! pointer_is_a_reference {
    ($pointer:ty) => {
        impl<C: Charset, T: ToReference<C> + ?Sized> ToReference<C> for $pointer {
            #[inline]
            fn to_reference(&self) -> Result<View<'_, C, Reference>, Error> {
                T::to_reference(self)
            }
        }
    };
}

for_each_pointer!(pointer_is_a_reference);

#[cfg(feature = "std")]
impl<C: Charset, T: ToReference<C>, I: FnOnce() -> T> ToReference<C> for std::sync::LazyLock<T, I> {
    fn to_reference(&self) -> Result<View<'_, C, Reference>, Error> {
        T::to_reference(self)
    }
}

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// Follows a link: resolves `reference` against this base (RFC 3986 5.2). Other crates call
        /// this `join`.
        ///
        /// A relative path replaces the last segment of the base, and a reference can even replace
        /// the host. To add to a path, or to put a value into a URI, use `format_uri!(base, "…")`
        /// or the builder.
        ///
        /// The reference must be valid, and nothing in it is decoded, so `%2E` is no dot here. For
        /// links as pages and headers have them, use `resolve_web`. If the base is relative, the
        /// `..` segments that it cannot remove stay. In a `file` URI, `..` stops at a drive or a
        /// share.
        ///
        /// # Example: follow a link
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let page = Uri::parse("https://example.com/docs/guide/intro.html")?;
        /// assert_eq!(page.resolve("../img/logo.png")?, "https://example.com/docs/img/logo.png");
        ///
        /// // The last segment of the base is dropped, unless a slash follows it.
        /// assert_eq!(
        ///     Uri::parse("https://example.com/v1")?.resolve("users")?,
        ///     "https://example.com/users"
        /// );
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails if the reference is text that does not parse, or if the result is longer than
        /// [`MAX_LEN`](crate::MAX_LEN).
        #[doc(alias("join"))]
        #[inline]
        pub fn resolve(&self, reference: impl ToReference<C>) -> Result<Buf<C, F>, Error> {
            let reference = reference.to_reference()?.raw;
            match splice_into(&self.raw, &reference, String::with_capacity) {
                Ok((text, table)) => Buf::checked(text, table),
                Err(_) => owned_the_long_way(&self.raw, &reference),
            }
        }

        /// Like [`resolve`](Self::resolve), but replaces the contents of `buffer` by the result, so
        /// that a loop need not allocate for each link.
        ///
        /// # Example: resolve all links of a page
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let (page, mut buffer) = (Uri::parse("https://example.com/a/")?, String::new());
        /// for link in ["b", "../c"] {
        ///     assert_eq!(page.resolve_into(link, &mut buffer)?.host(), Some("example.com"));
        /// }
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails where `resolve` fails.
        pub fn resolve_into<'b>(
            &self,
            reference: impl ToReference<C>,
            buffer: &'b mut String,
        ) -> Result<View<'b, C, F>, Error> {
            buffer.clear();
            let reuse = |len| {
                buffer.reserve(len);
                core::mem::take(buffer)
            };
            let (text, table) = resolve(&self.raw, &reference.to_reference()?.raw, reuse);
            *buffer = text;
            check_len(buffer.len())?;
            Ok(View::from_raw(Raw::new(buffer, table)))
        }
    }
);

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<C: Charset> View<'_, C, Reference> {
        /// Returns this reference as a URI. If it has a scheme, it is copied unchanged. Otherwise
        /// it is resolved against `base`.
        ///
        /// # Example: use a base that may not be known
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let (link, base) = (UriRef::parse("b")?, Uri::parse("https://example.com/a")?);
        /// assert_eq!(link.to_absolute(Some(base))?, "https://example.com/b");
        /// assert!(link.to_absolute(None).is_err());
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails if the reference is relative and there is no base, or if the result is longer than
        /// [`MAX_LEN`](crate::MAX_LEN).
        pub fn to_absolute(
            &self,
            base: Option<View<'_, C, Absolute>>,
        ) -> Result<Buf<C, Absolute>, Error> {
            match base {
                Some(base) if !self.is_absolute() => base.resolve(self),
                _ => {
                    self.raw.narrow(Self::GRAMMAR, View::<C, Absolute>::GRAMMAR)?;
                    Ok(View::from_raw(self.raw).to_buf())
                }
            }
        }
    }
);

/// Not inlined, so that the table of the shortcut need not pass through memory.
#[inline(never)]
fn owned_the_long_way<C: Charset, F: Form>(
    base: &Raw<'_>,
    reference: &Raw<'_>,
) -> Result<Buf<C, F>, Error> {
    let (text, table) = the_long_way(base, reference, String::with_capacity);
    Buf::checked(text, table)
}

/// The target and its table. `allocate` gives an empty string with room for so many bytes.
pub(super) fn resolve(
    base: &Raw<'_>,
    reference: &Raw<'_>,
    allocate: impl FnOnce(usize) -> String,
) -> (String, Table) {
    splice_into(base, reference, allocate)
        .unwrap_or_else(|allocate| the_long_way(base, reference, allocate))
}

/// [`resolve`] by the shortcut. Where that does not apply, it gives `allocate` back.
#[inline(always)]
fn splice_into<A: FnOnce(usize) -> String>(
    base: &Raw<'_>,
    reference: &Raw<'_>,
    allocate: A,
) -> Result<(String, Table), A> {
    let cut = splice::paths(base, reference).and_then(|[base, link]| merge::cut(base, link));
    let Some(([start, end], table)) = splice::pieces(base, reference, cut) else {
        return Err(allocate);
    };
    let mut text = allocate(start.len() + end.len());
    text.push_str(start);
    text.push_str(end);
    Ok((text, table))
}

fn the_long_way(
    base: &Raw<'_>,
    reference: &Raw<'_>,
    allocate: impl FnOnce(usize) -> String,
) -> (String, Table) {
    if reference.table.has_scheme() && is_free_of_dots(reference.path()) {
        return (allocate(reference.text.len()) + reference.text, reference.table);
    }
    let room = base.text.len() + reference.text.len() + GROWTH;
    with_cursor(allocate(room), room, |out| transform(base, reference, out))
}
