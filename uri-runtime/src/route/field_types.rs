//! The traits that the fields of a route must implement.
//!
//! Each is a thin wrapper around standard traits, with a blanket impl. They exist so that a field
//! of the wrong type gets our error message. That is also why they have no supertraits: the
//! compiler would report a missing supertrait in its own words.

use alloc::string::String;
use core::any::{Any, TypeId};
use core::fmt::Display;
use core::str::FromStr;

use crate::text::known::{Filling, List};

/// The type of a field, or of the items of an `Option` or a `Vec`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a field of a route",
    label = "needs `Display` and `FromStr`",
    note = "a field may also be an `Option` or a `Vec` of such a type, if it is written with that name",
    note = "a field that is itself a route needs `#[route(nest)]`"
)]
pub trait FieldType: Sized {
    /// Parses the field.
    fn parse(text: &str) -> Option<Self>;
    /// Converts the field into a value for the writer.
    fn value(&self) -> Filling<'_>;
    /// Whether formatting a value and parsing the text is known to give the same value. That is so
    /// for `u32`, but a user's type might round or trim.
    fn is_exact() -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: Display + FromStr + 'static> FieldType for T {
    #[inline]
    fn parse(text: &str) -> Option<T> {
        text.parse().ok()
    }

    #[inline]
    fn value(&self) -> Filling<'_> {
        // `Filling::of` recognizes strings only as an optimization, and not at `opt-level = "z"`. A
        // route must always recognize them, because they follow a different rule in a host. In
        // `https://{host}/`, the value `127.0.0.1:80` is accepted from a `SocketAddr`, but rejected
        // from a `String`.
        match (self as &dyn Any).downcast_ref::<String>() {
            Some(text) => Filling::Text(text),
            None => Filling::of(self),
        }
    }

    #[inline]
    fn is_exact() -> bool {
        macro_rules! is_any {
            ($($type:ty),*) => { $(TypeId::of::<T>() == TypeId::of::<$type>())||* };
        }
        is_any!(String, bool, char, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize)
    }
}

/// The type of a field with `#[route(flag)]`.
#[diagnostic::on_unimplemented(
    message = "a flag must be a `bool`, and this is `{Self}`",
    label = "not a `bool`"
)]
pub trait Flag {
    /// Returns `is_set`.
    fn new(is_set: bool) -> Self;
    /// Returns `self`.
    fn is_set(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl Flag for bool {
    fn new(is_set: bool) -> bool {
        is_set
    }

    fn is_set(&self) -> bool {
        *self
    }
}

/// The type of a field with `#[route(default)]`.
#[diagnostic::on_unimplemented(
    message = "a field with a default needs `PartialEq`, which `{Self}` lacks",
    label = "cannot be compared with its default",
    note = "a link leaves out a value that equals its default"
)]
pub trait Defaulted {
    /// Compares the field with its default.
    fn equals(&self, default: &Self) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialEq> Defaulted for T {
    fn equals(&self, default: &T) -> bool {
        self == default
    }
}

/// The items of a field. A plain field has one, an `Option` has none or one, and a `Vec` any
/// number.
#[derive(Debug)]
pub struct FieldItems<'a, T>(pub &'a [T]);

impl FieldItems<'static, bool> {
    /// One item if the flag is set, and otherwise none.
    #[inline]
    pub fn flag(flag: &impl Flag) -> Self {
        FieldItems(if flag.is_set() { &[true] } else { &[] })
    }
}

impl<T: FieldType> List for FieldItems<'_, T> {
    fn items_while(&self, take: &mut dyn FnMut(&Filling<'_>) -> bool) {
        for item in self.0 {
            if !take(&item.value()) {
                return;
            }
        }
    }
}
