//! Compares, orders and hashes URIs by what they mean, without allocating.
//!
//! Two URIs are equivalent at a [`Level`] if normalizing both to that level gives the same string.
//! We never build those strings. Most URIs are already normalized, which `unchanged.rs` detects
//! quickly, and then we compare them directly. For the others, `backward.rs` produces the
//! normalized bytes one at a time.
//!
//! The rules themselves are shared with `normalize.rs`, which does build the string. `ladder.rs`
//! has the rules for whole components, `units.rs` those for characters and escapes, and `file.rs`
//! those for `file` URIs.

mod backward;
mod file;
#[cfg(feature = "alloc")]
mod forward;
pub(crate) mod ladder;
#[cfg(feature = "alloc")]
mod normalize;
#[cfg(feature = "alloc")]
mod origin;
#[cfg(feature = "alloc")]
pub(crate) mod prefix;
pub(crate) mod unchanged;
pub(crate) mod units;

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use self::backward::Backward;
use self::ladder::Normal;
use self::unchanged::is_surely_normal;
use self::units::Level;
use crate::text::{Dialect, Raw, Table};
use crate::value::convert::for_each_pointer;
use crate::value::{AsView, Charset, Form, Reference, Sealed, View, on_view_and_buf};

on_view_and_buf!(
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// Returns `true` if the two URIs mean the same thing, that is, if normalizing both to
        /// `level` would give the same string.
        ///
        /// In contrast, `==` compares the strings exactly as they are written. [`Level::Scheme`] is
        /// the most thorough level, and the usual choice. This method does not allocate.
        ///
        /// # Example: tell whether two links name the same page
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let (a, b) = (Uri::parse("http://example.com:80")?, Uri::parse("HTTP://example.com/")?);
        /// assert!(a != b);
        /// assert!(a.equivalent(b, Level::Scheme));
        /// assert!(!a.equivalent(b, Level::Case));
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Example: compare URNs
        ///
        /// At [`Level::Scheme`], the query and the fragment of a URN are ignored, as RFC 8141 3.1
        /// requires. This is the one case in which equivalent URIs have different normal forms,
        /// because normalizing keeps those components.
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let (a, b) = (Uri::parse("urn:example:a#one")?, Uri::parse("URN:EXAMPLE:a#two")?);
        /// assert!(a.equivalent(b, Level::Scheme));
        /// # Ok::<(), Error>(())
        /// ```
        #[must_use]
        pub fn equivalent(&self, other: impl AsView<C, Reference>, level: Level) -> bool {
            self.seen_at(level) == other.view().seen_at(level)
        }

        /// Orders two URIs as if both had been normalized to `level`.
        ///
        /// The result is `Equal` exactly when [`equivalent`](Self::equivalent) returns `true`. This
        /// method does not allocate.
        ///
        /// # Example: order links regardless of the case of their hosts
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let (a, b) = (Uri::parse("http://a.example")?, Uri::parse("HTTP://B.example")?);
        /// assert!(a > b && a.compare(b, Level::Case).is_lt());
        /// # Ok::<(), Error>(())
        /// ```
        #[must_use]
        pub fn compare(&self, other: impl AsView<C, Reference>, level: Level) -> Ordering {
            self.seen_at(level).order(other.view().seen_at(level))
        }

        /// Returns `true` if this URI is already in its normal form, so that `normalize` would
        /// return the same string. This method does not allocate.
        ///
        /// # Example: decide whether to redirect to the canonical address
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert!(Uri::parse("https://example.com/a")?.is_normalized());
        /// assert!(!Uri::parse("https://example.com:443/a")?.is_normalized());
        /// # Ok::<(), Error>(())
        /// ```
        #[must_use]
        pub fn is_normalized(&self) -> bool {
            let written = self.seen_at(Level::Text);
            written == Seen { level: Level::Scheme, ..written }
        }
    }
);

impl<'a, C: Charset, F: Form> View<'a, C, F> {
    /// Prepares this value for comparing at `level`.
    fn seen_at(&self, level: Level) -> Seen<'a> {
        let mut raw = self.raw;
        // URNs are compared without their query and fragment (RFC 8141 3.1), so cut those off.
        if level >= Level::Scheme && raw.facts().dialect == Dialect::Urn {
            let name = &raw.text[..raw.table.path_end as usize];
            raw = Raw::new(name, Table { query_end: raw.table.path_end, ..raw.table });
        }
        Seen { raw, level, unicode: C::UNICODE }
    }
}

/// A value as it is seen at some level. It compares as its normalized string would, without that
/// string ever being built.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it cannot be named outside the crate")]
pub struct Seen<'a> {
    raw: Raw<'a>,
    level: Level,
    unicode: bool,
}

impl Seen<'_> {
    /// Returns `true` if we can quickly tell that normalizing would not change the string.
    #[inline]
    fn is_verbatim(&self) -> bool {
        self.level == Level::Text || is_surely_normal(&self.raw, self.unicode)
    }

    fn bytes_backward(&self) -> Backward<'_> {
        Normal::new(self.raw, self.level, self.unicode).bytes_backward()
    }

    #[inline]
    fn order(self, other: Seen<'_>) -> Ordering {
        if self.is_verbatim() && other.is_verbatim() {
            return self.raw.text.cmp(other.raw.text);
        }
        // We can only produce the bytes from last to first, but strings are ordered by their first
        // difference. So we skip the excess at the end of the longer string, which aligns the two,
        // and let each difference override the one found before it. If there is no difference, the
        // lengths decide.
        let left = self.bytes_backward();
        let right = other.bytes_backward();
        let left_len = left.clone().count();
        let right_len = right.clone().count();
        let shared = left_len.min(right_len);
        let pairs = left.skip(left_len - shared).zip(right.skip(right_len - shared));
        pairs.fold(left_len.cmp(&right_len), |later, (left, right)| left.cmp(&right).then(later))
    }
}

impl PartialEq for Seen<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        if self.is_verbatim() && other.is_verbatim() {
            self.raw.text == other.raw.text
        } else {
            self.bytes_backward().eq(other.bytes_backward())
        }
    }
}

/// The size of the chunks in which a normalized string is hashed, starting from its end.
///
/// A `Hasher` may give different results if the same bytes are split into different calls. Equal
/// keys must hash equally, so both ways of hashing have to use the same chunks.
const CHUNK: usize = 128;

/// Hashes `bytes` with the same calls that `rchunks(CHUNK)` would make on the whole string.
fn hash_backward(bytes: Backward<'_>, state: &mut impl Hasher) {
    let mut chunk = [0; CHUNK];
    let mut free = CHUNK;
    for byte in bytes {
        free -= 1;
        chunk[free] = byte;
        if free == 0 {
            state.write(&chunk);
            free = CHUNK;
        }
    }
    if free < CHUNK {
        state.write(&chunk[free..]);
    }
}

/// A wrapper that compares, orders and hashes a URI by what it means, for use as the key of a set
/// or a map.
///
/// Two keys are equal if their URIs are [`equivalent`](View::equivalent) at the chosen [`Level`].
/// The URI inside is not normalized, so you can still get it back as it was written.
///
/// # Example: remove duplicate links
///
/// ```
/// # use std::collections::HashSet;
/// # use uri_runtime::{Key, Level, Uri};
/// let mut seen = HashSet::new();
/// assert!(seen.insert(Key::new(Uri::parse("http://example.com/~a")?, Level::Scheme)));
/// assert!(
///     !seen.insert(Key::new(Uri::parse("http://EXAMPLE.com:80/%7Ea")?, Level::Scheme))
/// );
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Key<T> {
    value: T,
    level: Level,
}

/// A type that a [`Key`] can wrap. This is any of the eight URI types, either by itself or behind
/// `&`, `Box`, `Rc` or `Arc`.
pub trait Value: Sealed {
    #[doc(hidden)]
    fn seen_at(&self, level: Level) -> Seen<'_>;
}

impl<C: Charset, F: Form> Value for View<'_, C, F> {
    fn seen_at(&self, level: Level) -> Seen<'_> {
        View::seen_at(self, level)
    }
}

#[cfg(feature = "alloc")]
impl<C: Charset, F: Form> Value for crate::value::Buf<C, F> {
    fn seen_at(&self, level: Level) -> Seen<'_> {
        View::seen_at(&self.as_view(), level)
    }
}

macro_rules! pointer_is_a_value {
    ($pointer:ty) => {
        impl<T: Value> Value for $pointer {
            fn seen_at(&self, level: Level) -> Seen<'_> {
                T::seen_at(self, level)
            }
        }
    };
}

for_each_pointer!(pointer_is_a_value);

impl<T: Value> Key<T> {
    /// Wraps a borrowed or owned URI, so that it is compared at `level`.
    ///
    /// Use the same level for all keys that are compared with each other, such as those of one map.
    pub const fn new(value: T, level: Level) -> Key<T> {
        Key { value, level }
    }

    /// Returns a reference to the URI, exactly as it was passed to [`new`](Self::new).
    pub const fn get(&self) -> &T {
        &self.value
    }

    /// Consumes the key and returns the URI, exactly as it was passed to [`new`](Self::new).
    pub fn into_inner(self) -> T {
        self.value
    }

    fn seen(&self) -> Seen<'_> {
        self.value.seen_at(self.level)
    }
}

impl<T: Value> PartialEq for Key<T> {
    fn eq(&self, other: &Self) -> bool {
        self.seen() == other.seen()
    }
}

impl<T: Value> Eq for Key<T> {}

impl<T: Value> PartialOrd for Key<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Value> Ord for Key<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.seen().order(other.seen())
    }
}

impl<T: Value> Hash for Key<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let seen = self.seen();
        if seen.is_verbatim() {
            seen.raw.text.as_bytes().rchunks(CHUNK).for_each(|chunk| state.write(chunk));
        } else {
            hash_backward(seen.bytes_backward(), state);
        }
        // End with a byte that never occurs in UTF-8, as `str` does. Then the data that is hashed
        // for one key is never a prefix of the data for another.
        state.write_u8(0xFF);
    }
}
