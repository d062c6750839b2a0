//! What a field may be.
//!
//! These traits have no supertraits, since the compiler would report a missing one in its own
//! words.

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
    /// The field for the writer.
    fn value(&self) -> Filling<'_>;
    /// Whether the type is known to parse from its own text as the same value.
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
        // A build for size knows no type, but the writer of a host must know a string.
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
    /// Gives `is_set`.
    fn new(is_set: bool) -> Self;
    /// Gives `self`.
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

/// A field as a value for the writer: none, one or several items.
#[derive(Debug)]
pub struct FieldItems<'a, T>(pub &'a [T]);

impl FieldItems<'static, bool> {
    /// One item if the flag is set, and else none.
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
