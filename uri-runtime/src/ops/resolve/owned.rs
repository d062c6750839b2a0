//! Resolving into an owned value or a `String`.

use alloc::borrow::Cow;
use alloc::string::String;

use super::splice::{self, Cut};
use super::transform;
use crate::ops::path::dots::{DOT, GROWTH, SLASH, is_free_of_dots};
use crate::text::cursor::with_cursor;
use crate::text::error::Error;
use crate::text::grammar::check_len;
use crate::text::table::{Raw, Table};
use crate::text::vector::{self, Backend, Job};
use crate::value::buf_methods::buf_methods;
use crate::value::kind::sealed::Sealed;
use crate::value::kind::{Absolute, Charset, Form, Reference, Within};
use crate::value::{AsView, Buf, View};

/// An argument that is a reference: text, which is then parsed, or a parsed value.
pub trait ToReference<C: Charset>: Sealed {
    /// Parses or borrows the reference.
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

impl<C: Charset, T: ToReference<C> + ?Sized> ToReference<C> for &T {
    #[inline]
    fn to_reference(&self) -> Result<View<'_, C, Reference>, Error> {
        T::to_reference(self)
    }
}

impl<C: Charset, F: Form> View<'_, C, F> {
    /// Resolves `reference` against this base, as a browser follows a link (RFC 3986 5.2).
    ///
    /// The reference replaces the last segment of the base, and may replace its host: to put a
    /// value into a URI, use the builder or `format_uri!`. Nothing is decoded, so `%2E` is no dot
    /// here. The base's fragment is ignored. A relative base keeps the `..` segments that it cannot
    /// remove. In a `file` URI, `..` stops at a drive or a share.
    ///
    /// ```
    /// # use uri_runtime::{Uri, UriRef};
    /// let page = Uri::parse("https://example.com/docs/guide/intro.html")?;
    /// assert_eq!(page.resolve("../img/logo.png")?, "https://example.com/docs/img/logo.png");
    /// assert_eq!(UriRef::parse("x/y")?.resolve("a/b")?, "x/a/b");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The reference is text that does not parse, or the result is longer than
    /// [`MAX_LEN`](crate::MAX_LEN).
    #[inline]
    #[doc(alias("join"))]
    pub fn resolve(&self, reference: impl ToReference<C>) -> Result<Buf<C, F>, Error> {
        let reference = reference.to_reference()?;
        let Some(cut) = find_cut(&self.raw, &reference.raw) else {
            return self.resolve_unspliced(&reference.raw);
        };
        let ([start, end], table) = splice::apply(&self.raw, &reference.raw, cut);
        check_len(start.len() + end.len())?;
        let mut text = String::with_capacity(start.len() + end.len());
        text.push_str(start);
        text.push_str(end);
        Ok(Buf::from_table(text, table))
    }

    #[inline(never)]
    fn resolve_unspliced(&self, reference: &Raw<'_>) -> Result<Buf<C, F>, Error> {
        let mut text = String::with_capacity(self.as_str().len() + reference.text.len() + GROWTH);
        let table = unspliced(&self.raw, reference, &mut text);
        check_len(text.len())?;
        Ok(Buf::from_table(text, table))
    }

    /// Like [`resolve`](Self::resolve), but writes over `buffer`, so that a loop allocates once.
    ///
    /// # Errors
    ///
    /// As for `resolve`.
    #[inline]
    pub fn resolve_into<'b>(
        &self,
        reference: impl ToReference<C>,
        buffer: &'b mut String,
    ) -> Result<View<'b, C, F>, Error> {
        buffer.clear();
        let table = resolve(&self.raw, &reference.to_reference()?.raw, buffer);
        check_len(buffer.len())?;
        Ok(View::from_raw(Raw { text: buffer, table }))
    }
}

impl<C: Charset> View<'_, C, Reference> {
    /// This reference itself if it has a scheme, else its resolution against `base`.
    ///
    /// # Errors
    ///
    /// The reference is relative and there is no base, or the result is too long.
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

buf_methods!(impl[C: Charset, F: Form] Buf<C, F> {
    /// Resolves `reference` against this base, as a browser follows a link (RFC 3986 5.2).
    fn resolve(reference: impl ToReference<C>) -> Result<Buf<C, F>, Error>;
    /// Like [`resolve`](Self::resolve), but writes over `buffer`, so that a loop allocates once.
    fn resolve_into['b](reference: impl ToReference<C>, buffer: &'b mut String)
        -> Result<View<'b, C, F>, Error>;
});

buf_methods!(impl[C: Charset] Buf<C, Reference> {
    /// This reference itself if it has a scheme, else its resolution against `base`.
    fn to_absolute(base: Option<View<'_, C, Absolute>>) -> Result<Buf<C, Absolute>, Error>;
});

/// Writes the target into the empty `out`.
#[inline]
pub(super) fn resolve(base: &Raw<'_>, reference: &Raw<'_>, out: &mut String) -> Table {
    let Some(cut) = find_cut(base, reference) else { return unspliced(base, reference, out) };
    let ([start, end], table) = splice::apply(base, reference, cut);
    out.push_str(start);
    out.push_str(end);
    table
}

/// [`splice::find`] with the vector.
#[inline]
fn find_cut(base: &Raw<'_>, reference: &Raw<'_>) -> Option<Cut> {
    match reference.table.path_end {
        0 => Some(splice::without_path(&base.table, &reference.table)),
        _ if splice::fits_masks(&base.table, &reference.table) => {
            vector::run(FindCut(base, reference))
        }
        _ => None,
    }
}

#[inline]
fn unspliced(base: &Raw<'_>, reference: &Raw<'_>, out: &mut String) -> Table {
    if reference.table.has_scheme() && is_free_of_dots(reference.path()) {
        out.push_str(reference.text);
        return reference.table;
    }
    with_cursor(out, base.text.len() + reference.text.len() + GROWTH, |out| {
        transform(base, reference, out)
    })
}

struct FindCut<'a>(&'a Raw<'a>, &'a Raw<'a>);

impl Job for FindCut<'_> {
    type Output = Option<Cut>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Option<Cut> {
        let FindCut(base, reference) = self;
        let of_base =
            backend.classify(base.text.as_bytes(), base.table.path_start as usize, &[SLASH, DOT]);
        splice::by_masks(
            base,
            reference,
            of_base,
            backend.classify(reference.text.as_bytes(), 0, &[SLASH, DOT]),
        )
    }
}
