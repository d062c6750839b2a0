//! Takes a value apart into its variant and its fields. The derived code does that, and the writer
//! and the law see only the result.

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
    /// A value for each field. That of a nested field has no items.
    pub(super) values: &'a [Filling<'a>],
    pub(super) nested: &'a [&'a dyn AnyRoute],
    /// The type of each field gives its own text back.
    pub(super) is_exact: bool,
    /// A field that has no items, and so would be read as its default.
    pub(super) lost_field: Option<usize>,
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

/// Gives `take` the parts of `value`, and returns its result.
#[inline]
pub(super) fn unpack<T>(value: &dyn AnyRoute, mut take: impl FnMut(&Unpacked<'_>) -> T) -> T {
    let mut result = None;
    let mut take = |unpacked: &Unpacked<'_>| result = Some(take(unpacked));
    value.unpack_into(&mut Unpacker { take: &mut take, is_exact: true, lost_field: None });
    result.expect("the derived code gives the fields")
}

impl Unpacker<'_> {
    /// A field as a value for the writer.
    #[inline]
    pub fn value<'a, T: FieldType>(&mut self, field: &'a FieldItems<'a, T>) -> Filling<'a> {
        self.is_exact &= T::is_exact() || field.0.is_empty();
        match field.0 {
            [] => Filling::Nothing,
            [only] => only.value(),
            _ => Filling::List(field),
        }
    }

    /// The items to write for the field with the index `field`, which has a default.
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

    /// Takes the fields of a value of the variant `index`.
    pub fn finish(
        &mut self,
        routes: &'static Routes,
        index: usize,
        values: &[Filling<'_>],
        nested: &[&dyn AnyRoute],
    ) {
        let variant = &routes.table.variants[index];
        let entry = &routes.table.entries[variant.entry as usize];
        let Unpacker { is_exact, lost_field, .. } = *self;
        (self.take)(&Unpacked { routes, variant, entry, values, nested, is_exact, lost_field });
    }
}
