//! Compares a value with what its link is read as. Fields count as the same if they display alike.

use alloc::string::String;

use super::link::UNREPRESENTABLE;
use super::unpack::{AnyRoute, Unpacked, unpack};
use crate::text::known::Filling;
use crate::text::percent::Escaping;
use crate::text::{Error, Set};

/// The error names the variant of `read` if that is another, and else the first field that differs.
pub(super) fn check_same(value: &dyn AnyRoute, read: &dyn AnyRoute) -> Result<(), Error> {
    unpack(value, |value| unpack(read, |read| check_same_parts(value, read)))
}

fn check_same_parts(value: &Unpacked<'_>, read: &Unpacked<'_>) -> Result<(), Error> {
    if value.variant.entry != read.variant.entry {
        return Err(UNREPRESENTABLE.of_variant(read.variant_name()));
    }
    let differs = |(own, other): (&Filling<'_>, &Filling<'_>)| !displays_alike(own, other);
    if let Some(field) = value.values.iter().zip(read.values).position(differs) {
        return Err(UNREPRESENTABLE.of_value(value.field_name(field)));
    }
    value.nested.iter().zip(read.nested).try_for_each(|(own, other)| check_same(*own, *other))
}

fn displays_alike(one: &Filling<'_>, other: &Filling<'_>) -> bool {
    match (one, other) {
        (Filling::Text(one), Filling::Text(other)) => one == other,
        (Filling::Number(one), Filling::Number(other)) => one == other,
        _ => listed(one) == listed(other),
    }
}

/// The escaped text of each item, with a comma after each.
fn listed(value: &Filling<'_>) -> String {
    let mut text = String::new();
    value.items(|item| {
        _ = item.show(&mut Escaping(&mut text, &Set::COMPONENT));
        text.push(',');
    });
    text
}

/// The name of the first field of `value`, or of a nested value, that has an item.
pub(super) fn first_field(value: &dyn AnyRoute) -> Option<&'static str> {
    unpack(value, |route| {
        let own = route.values.iter().position(|value| !matches!(value, Filling::Nothing));
        let nested = || route.nested.iter().find_map(|nested| first_field(*nested));
        own.map(|field| route.field_name(field)).or_else(nested)
    })
}
