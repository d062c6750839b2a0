//! Takes a route value apart into its variant and its fields.
//!
//! The code that writes and compares links is not generic, so it cannot look into a user's enum.
//! The derive generates a `match` that passes each field to an [`Unpacker`]. For `User { id: 7 }`,
//! the result is the record of the variant `User` and the values `[Number(7)]`. They borrow from
//! the stack frame of that `match`, so they are handed to a closure, and not returned.

use super::field_types::{FieldItems, FieldType};
use super::table::{Entry, Routes, Variant};
use crate::text::known::Filling;

/// A route of any type.
pub trait AnyRoute {
    /// Calls [`Unpacker::finish`] with the fields of the value.
    fn unpack_into(&self, unpacker: &mut Unpacker<'_>);
}

/// A value, taken apart.
pub(super) struct Unpacked<'a> {
    pub(super) routes: &'static Routes,
    pub(super) variant: &'static Variant,
    /// The entry of the variant's first template.
    pub(super) entry: &'static Entry,
    /// A value for each field. A nested field has `Filling::Nothing` here, and is in `nested`.
    pub(super) values: &'a [Filling<'a>],
    pub(super) nested: &'a [&'a dyn AnyRoute],
    /// Each field has a type that is known to parse back from its own text, such as `u32`.
    pub(super) is_exact: bool,
    /// The index of a field that no link can represent, if there is one. That is a field that is
    /// `None` or an empty `Vec`, but has a different default. If the default is `Some(1)`, the link
    /// for `None` would leave the field out, and would then be parsed as `Some(1)`.
    ///
    /// This is a reference because copying the `Option`, just after it was written, stalls the
    /// processor.
    pub(super) lost_field: &'a Option<usize>,
}

impl Unpacked<'_> {
    pub(super) fn variant_name(&self) -> &'static str {
        self.routes.table.text(self.variant.name)
    }

    pub(super) fn field_name(&self, field: usize) -> &'static str {
        self.routes.table.field_name(self.entry, field)
    }
}

/// Collects the fields of a value from the derived code.
#[expect(missing_debug_implementations, reason = "it holds only a closure")]
pub struct Unpacker<'a> {
    take: &'a mut dyn FnMut(&Unpacked<'_>),
    is_exact: bool,
    lost_field: Option<usize>,
}

/// Calls `take` with the parts of `value`, and returns its result.
#[inline]
pub(super) fn unpack<T>(value: &dyn AnyRoute, mut take: impl FnMut(&Unpacked<'_>) -> T) -> T {
    let mut result = None;
    let mut take = |unpacked: &Unpacked<'_>| result = Some(take(unpacked));
    value.unpack_into(&mut Unpacker { take: &mut take, is_exact: true, lost_field: None });
    result.expect("the derived code gives the fields")
}

impl Unpacker<'_> {
    /// Converts a field into a value for the writer.
    #[inline]
    pub fn value<'a, T: FieldType>(&mut self, field: &'a FieldItems<'a, T>) -> Filling<'a> {
        self.is_exact &= T::is_exact() || field.0.is_empty();
        match field.0 {
            [] => Filling::Nothing,
            [only] => only.value(),
            _ => Filling::List(field),
        }
    }

    /// Returns the items to write for a field that has a default: none if it equals the default,
    /// and otherwise `items`. `field` is the index of the field.
    pub fn unless_default<'a, T>(
        &mut self,
        field: usize,
        is_default: bool,
        items: &'a [T],
    ) -> &'a [T] {
        if is_default {
            return &[];
        }
        if items.is_empty() {
            self.lost_field = Some(field);
        }
        items
    }

    /// Hands the fields on to the closure of `unpack`. `index` is that of the value's variant.
    pub fn finish(
        &mut self,
        routes: &'static Routes,
        index: usize,
        values: &[Filling<'_>],
        nested: &[&dyn AnyRoute],
    ) {
        let variant = &routes.table.variants[index];
        let entry = &routes.table.entries[variant.entry as usize];
        let Unpacker { is_exact, ref lost_field, .. } = *self;
        (self.take)(&Unpacked { routes, variant, entry, values, nested, is_exact, lost_field });
    }
}
