//! The standard traits for `View` and `Buf`.
//!
//! Comparing, hashing and `Display` all behave exactly as they do for the underlying string, which
//! is what `Borrow<str>` requires. Only `Debug` differs, because it masks passwords.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

#[cfg(feature = "alloc")]
use super::Buf;
use crate::text::{Raw, Table};
use crate::value::{Charset, Form, Reference, View};

/// Implements `PartialEq` and `PartialOrd` between two `AsRef<str>` types by comparing their
/// strings. The brackets hold any generic parameters that are needed besides `C` and `F`.
macro_rules! compare_text {
    ($([$($extra:tt)*] $left:ty, $right:ty;)*) => {$(
        impl<C: Charset, F: Form, $($extra)*> PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool {
                AsRef::<str>::as_ref(self) == AsRef::<str>::as_ref(other)
            }
        }

        impl<C: Charset, F: Form, $($extra)*> PartialOrd<$right> for $left {
            fn partial_cmp(&self, other: &$right) -> Option<Ordering> {
                Some(AsRef::<str>::as_ref(self).cmp(other.as_ref()))
            }
        }
    )*};
}

/// Implements the traits that `View` and `Buf` have in common.
macro_rules! text_traits {
    ($value:ty) => {
        impl<C: Charset, F: Form> AsRef<str> for $value {
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }

        impl<C: Charset, F: Form> Borrow<str> for $value {
            fn borrow(&self) -> &str {
                self.as_str()
            }
        }

        impl<C: Charset, F: Form> fmt::Display for $value {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl<C: Charset, F: Form> fmt::Debug for $value {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.redacted(), f)
            }
        }

        impl<C: Charset, F: Form> Hash for $value {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.as_str().hash(state);
            }
        }

        impl<C: Charset, F: Form> Eq for $value {}

        impl<C: Charset, F: Form> Ord for $value {
            fn cmp(&self, other: &Self) -> Ordering {
                self.as_str().cmp(other.as_str())
            }
        }

        compare_text! {
            [D: Charset, G: Form] $value, View<'_, D, G>;
            [] $value, str;
            [] $value, &str;
            [] str, $value;
            [] &str, $value;
        }

        #[cfg(feature = "alloc")]
        compare_text! {
            [D: Charset, G: Form] $value, Buf<D, G>;
            [] $value, String;
            [] String, $value;
        }
    };
}

text_traits!(View<'_, C, F>);
#[cfg(feature = "alloc")]
text_traits!(Buf<C, F>);
#[cfg(feature = "alloc")]
compare_text! {
    [D: Charset, G: Form] View<'_, C, F>, &Buf<D, G>;
    [D: Charset, G: Form] &Buf<C, F>, View<'_, D, G>;
}

/// The default is the empty string, which is a valid relative reference.
impl<C: Charset> Default for View<'_, C, Reference> {
    fn default() -> Self {
        View::from_raw(Raw::new("", Table::bare(0)))
    }
}

/// The default is the empty string, which is a valid relative reference.
#[cfg(feature = "alloc")]
impl<C: Charset> Default for Buf<C, Reference> {
    fn default() -> Self {
        View::default().to_buf()
    }
}
