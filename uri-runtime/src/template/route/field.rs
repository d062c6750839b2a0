//! How the derived code hands fields over, and what a field may hold.

#![allow(clippy::missing_errors_doc, reason = "none of this is in the reference")]

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::TypeId;
use core::fmt::Display;
use core::str::FromStr;

use super::variant::Variant;
use crate::ops::path::segment::check_segments;
use crate::text::chars::set::Set;
use crate::text::error::Error;

/// What the text of `{+x}` keeps.
pub(super) const IN_PATH: Set = Set::COMPONENT.with("/");

/// What the derive writes.
#[diagnostic::on_unimplemented(message = "`{Self}` needs `#[derive(Route)]`")]
pub trait Derived: Sized {
    /// Each variant, or the one of a struct.
    const __VARIANTS: &'static [Variant];

    /// The index of this value's variant.
    fn __variant(&self) -> usize;

    /// Gives each field, in the order of the template's variables.
    fn __write(&self, out: &mut impl Output);

    /// Takes each field, in the same order.
    fn __read(variant: usize, input: &mut impl Input) -> Result<Self, Miss>;
}

/// The type of a field, or of the items of an `Option` or a `Vec`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a field of a route",
    label = "needs `Display` and `FromStr`",
    note = "a field may also be an `Option` or a `Vec` of such a type, if it is written with that name"
)]
pub trait Field: Display + FromStr + 'static {}

#[diagnostic::do_not_recommend]
impl<T: Display + FromStr + 'static> Field for T {}

/// Whether `T` is known to parse from its own text as the same value.
#[inline]
pub(super) fn is_exact<T: Field>() -> bool {
    macro_rules! is_any {
        ($($type:ty),*) => { $(TypeId::of::<T>() == TypeId::of::<$type>())||* };
    }
    is_any!(String, bool, char, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize)
}

/// Takes the fields of a value.
pub trait Output {
    /// Takes the next field, as its items.
    fn field<T: Field>(&mut self, items: &[T]);
}

/// Why a variant was not read.
#[derive(Clone, Copy, Debug)]
pub enum Miss {
    /// The link has another shape.
    Shape,
    /// The field with this index is missing or not valid.
    Field(usize),
}

/// Gives the fields of a link.
pub trait Input {
    /// Parses the next field. `take` gets each item, and says whether it wants more.
    fn items<T: Field>(&mut self, take: impl FnMut(T) -> bool) -> Result<(), Miss>;

    /// The error for the field that was asked for last.
    fn miss(&self) -> Miss;

    /// The next field, which must be there.
    #[inline(always)]
    fn required<T: Field>(&mut self) -> Result<T, Miss> {
        self.optional()?.ok_or_else(|| self.miss())
    }

    /// The next field, if it is there.
    #[inline(always)]
    fn optional<T: Field>(&mut self) -> Result<Option<T>, Miss> {
        let mut first = None;
        self.items(|item| {
            first = Some(item);
            false
        })?;
        Ok(first)
    }

    /// All items of the next field.
    fn repeated<T: Field>(&mut self) -> Result<Vec<T>, Miss> {
        let mut all = Vec::new();
        self.items(|item| {
            all.push(item);
            true
        })?;
        Ok(all)
    }
}

#[inline]
pub(super) fn parse<T: Field>(text: Result<Cow<'_, str>, Error>) -> Option<T> {
    text.ok()?.parse().ok()
}

/// Checks the text of `{+x}`, which holds no dot segment. It starts with a slash only if it is
/// glued to what stands before it, as in `/files{+x}`.
pub(super) fn check_path(text: &[u8], is_glued: bool) -> Result<(), Error> {
    match text {
        b"/" if is_glued => Ok(()),
        [b'/', rest @ ..] if is_glued => check_segments(rest),
        _ => check_segments(text),
    }
}
