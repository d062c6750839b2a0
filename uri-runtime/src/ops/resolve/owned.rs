//! The ways to resolve a reference that need an allocator: `resolve`, `resolve_into` and
//! `to_absolute`.
//!
//! Each first tries the shortcut in `splice.rs`, which handles a link like `../img/logo.png` with
//! one allocation and two copies. A link like `a/../b` goes to the general algorithm in the parent
//! module.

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

/// A type that can be passed as the reference to `resolve` and similar methods.
///
/// This is implemented for strings, which are parsed first, and for the URI types, which are only
/// borrowed. So both `base.resolve("../a")` and `base.resolve(parsed_link)` work.
#[cfg(feature = "alloc")]
pub trait ToReference<C: Charset>: Sealed {
    /// Parses or borrows the reference.
    ///
    /// # Errors
    ///
    /// Fails if `self` is a string that is not a valid reference.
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
        /// Follows a link: resolves `reference` with this URI as the base (RFC 3986 5.2). Other
        /// crates call this `join`.
        ///
        /// This is not a way to append to a path. A relative path replaces the last segment of the
        /// base, and a reference such as `//example.org` even replaces the host. To add to a path,
        /// or to put a value into a URI, use `format_uri!(base, "…")` or the builder.
        ///
        /// The reference must be valid, and nothing in it is decoded, so `%2E%2E` is not treated as
        /// `..`. Links in real web pages and headers are often not valid. Use `resolve_web` for
        /// those.
        ///
        /// If the base is itself a relative path, a `..` that goes above its start is kept, so
        /// `../../a` against `x/y` gives `../a`. In a `file` URI, `..` never removes a Windows
        /// drive or the name of a network share, so `../../../c` against `file:///C:/a/b` gives
        /// `file:///C:/c`.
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
        /// Fails if the reference is a string that does not parse, or if the result is longer than
        /// [`MAX_LEN`](crate::MAX_LEN).
        #[doc(alias("join"))]
        #[inline]
        pub fn resolve(&self, reference: impl ToReference<C>) -> Result<Buf<C, F>, Error> {
            let reference = reference.to_reference()?.raw;
            match splice_into(&self.raw, &reference, String::with_capacity) {
                Ok((text, table)) => Buf::checked(text, table),
                Err(_) => owned_without_splice(&self.raw, &reference),
            }
        }

        /// Like [`resolve`](Self::resolve), but writes the result into `buffer`, replacing what was
        /// there. Reusing one buffer in a loop avoids an allocation for each link.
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
        /// Fails in the same cases as `resolve`.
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
        /// Converts this reference to an absolute URI. If it already has a scheme, it is copied
        /// unchanged, and `base` isn't needed. Otherwise it is resolved against `base`.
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

/// The slow path of `View::resolve`. If this were inlined, the two paths would share their result,
/// and the table from the fast path would have to go through memory.
#[inline(never)]
fn owned_without_splice<C: Charset, F: Form>(
    base: &Raw<'_>,
    reference: &Raw<'_>,
) -> Result<Buf<C, F>, Error> {
    let (text, table) = without_splice(base, reference, String::with_capacity);
    Buf::checked(text, table)
}

/// Returns the target and its table. `allocate(len)` must return an empty string with room for
/// `len` bytes.
pub(super) fn resolve(
    base: &Raw<'_>,
    reference: &Raw<'_>,
    allocate: impl FnOnce(usize) -> String,
) -> (String, Table) {
    splice_into(base, reference, allocate)
        .unwrap_or_else(|allocate| without_splice(base, reference, allocate))
}

/// Tries to [`resolve`] with the shortcut in `splice.rs`. If that doesn't apply, it returns
/// `allocate` unused, so that the caller can pass it on.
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

/// Resolves a reference that the shortcut could not handle.
fn without_splice(
    base: &Raw<'_>,
    reference: &Raw<'_>,
    allocate: impl FnOnce(usize) -> String,
) -> (String, Table) {
    // An absolute link without dot segments is its own target.
    if reference.table.has_scheme() && is_free_of_dots(reference.path()) {
        return (allocate(reference.text.len()) + reference.text, reference.table);
    }
    let room = base.text.len() + reference.text.len() + GROWTH;
    with_cursor(allocate(room), room, |out| transform(base, reference, out))
}
