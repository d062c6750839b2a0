//! Resolves into a `String`, mostly by a shortcut.

use alloc::borrow::Cow;
use alloc::string::String;

use super::transform;
use crate::ops::path::dots::{DOT, GROWTH, SLASH, dot_segments, is_free_of_dots};
use crate::text::cursor::with_cursor;
use crate::text::error::Error;
use crate::text::grammar::check_len;
use crate::text::scheme::Dialect;
use crate::text::table::{Raw, Table};
use crate::text::vector::{BLOCK, classify, low_bits};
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
        let mut text =
            String::with_capacity(self.as_str().len() + reference.as_str().len() + GROWTH);
        let table = resolve(&self.raw, &reference.raw, &mut text);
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
pub(crate) fn resolve(base: &Raw<'_>, reference: &Raw<'_>, out: &mut String) -> Table {
    let Some((keep, skip)) = splice(base, reference) else {
        if reference.table.has_scheme() && is_free_of_dots(reference.path()) {
            out.push_str(reference.text);
            return reference.table;
        }
        let room = base.text.len() + reference.text.len() + GROWTH;
        return with_cursor(out, room, |out| transform(base, reference, out));
    };
    out.push_str(&base.text[..keep]);
    out.push_str(&reference.text[skip..]);
    let moved = |offset: u32| offset + keep as u32 - skip as u32;
    let (from, mut table) = (&reference.table, base.table);
    if from.path_end != 0 {
        table.path_end = moved(from.path_end);
    }
    table.query_end = moved(from.query_end);
    table
}

/// Most targets are the start of the base and the end of the reference. For those, gives how much
/// of the base to keep and how much of the reference to skip.
#[inline]
fn splice(base: &Raw<'_>, reference: &Raw<'_>) -> Option<(usize, usize)> {
    let (table, from) = (&base.table, &reference.table);
    if from.path_end == 0 {
        return Some((
            if from.query_end == 0 { table.query_end } else { table.path_end } as usize,
            0,
        ));
    }
    let (start, end) = (table.path_start as usize, table.path_end as usize);
    let path_len = from.path_end as usize;
    if from.path_start != 0 || !table.has_authority() || end - start > BLOCK || path_len > BLOCK {
        return None;
    }

    let [slashes, dots] = classify(reference.text.as_bytes(), 0, &[SLASH, DOT]);
    // `../../..` as masks. Where the path first differs from it, its leading `../` have ended.
    const PARENT_SLASHES: u64 = 0x4924_9249_2492_4924;
    let differences = (slashes ^ PARENT_SLASHES) | (dots ^ !PARENT_SLASHES);
    let parents = differences.trailing_zeros() as usize / 3;
    if dot_segments(slashes, dots, low_bits(path_len)) >> (3 * parents) != 0 {
        return None;
    }
    if slashes & 1 != 0 {
        return Some((start, 0));
    }
    if base.facts().dialect == Dialect::File {
        return None;
    }

    let [slashes, dots] = classify(base.text.as_bytes(), start, &[SLASH, DOT]);
    let path = low_bits(end - start);
    if path == 0 || dot_segments(slashes, dots, path) != 0 {
        return None;
    }
    // Last slash first. The root stays, however many parents there are.
    let mut directories = (slashes & path).reverse_bits();
    // A fixed number of rounds for the usual depths spares a mispredicted exit.
    for round in 0..parents.max(4) {
        directories &= directories.wrapping_sub(u64::from(round < parents));
    }
    let kept = BLOCK - (directories | 1 << 63).trailing_zeros() as usize;
    Some((start + kept, 3 * parents))
}
