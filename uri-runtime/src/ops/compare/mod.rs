//! Equivalence, order and hash at a level, without allocating.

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
        /// Returns whether both values mean the same: whether they would normalize to the same text
        /// at `level`. In contrast, `==` compares the text as it is. Nothing is allocated.
        ///
        /// At [`Level::Scheme`], URNs are compared without their query and fragment, as RFC 8141
        /// 3.1 asks. Normalizing keeps those.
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
        #[must_use]
        pub fn equivalent(&self, other: impl AsView<C, Reference>, level: Level) -> bool {
            self.seen_at(level) == other.view().seen_at(level)
        }

        /// Orders two values by the texts that they would normalize to at `level`.
        ///
        /// # Example: sort links whatever their case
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

        /// Returns whether `normalize` would give the same text.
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
    fn seen_at(&self, level: Level) -> Seen<'a> {
        let mut raw = self.raw;
        if level >= Level::Scheme && raw.facts().dialect == Dialect::Urn {
            let name = &raw.text[..raw.table.path_end as usize];
            raw = Raw::new(name, Table { query_end: raw.table.path_end, ..raw.table });
        }
        Seen { raw, level, unicode: C::UNICODE }
    }
}

/// A value that stands for its normalized text.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it cannot be named outside the crate")]
pub struct Seen<'a> {
    raw: Raw<'a>,
    level: Level,
    unicode: bool,
}

impl Seen<'_> {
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
        // Line the texts up at their starts. The last difference met is then the first in the text.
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

/// A text is hashed in chunks of this size from its end, since a hasher may mind how its input is
/// divided.
const CHUNK: usize = 128;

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

/// Makes a value compare and hash by its meaning, so that a set or a map takes equivalent URIs for
/// the same key. The value inside keeps its text.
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

/// One of the eight types, also behind `&`, `Box`, `Rc` or `Arc`.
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
    /// Wraps a value, which may be borrowed or owned. Keys that are compared should have the same
    /// `level`.
    pub const fn new(value: T, level: Level) -> Key<T> {
        Key { value, level }
    }

    /// Returns the value, with the text that it was given with.
    pub const fn get(&self) -> &T {
        &self.value
    }

    /// Unwraps the value.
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
        // As for `str`: no UTF-8 holds this byte, so no text is a prefix of another.
        state.write_u8(0xFF);
    }
}
