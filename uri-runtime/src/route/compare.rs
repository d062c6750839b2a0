//! Compares a value with the result of parsing its link, for the round-trip check.
//!
//! A route type does not have to implement `PartialEq`, so two fields count as equal if they
//! display the same text. For example, take a field whose `FromStr` converts to lowercase. The
//! value `Ab` is written as `/Ab` and parsed as `ab`. These display differently, so `to_link` fails
//! and names the field.

use alloc::string::String;

use super::link::UNREPRESENTABLE;
use super::unpack::{AnyRoute, Unpacked, unpack};
use crate::text::known::Filling;
use crate::text::percent::Escaping;
use crate::text::{Error, Set};

/// Checks that `read`, which was parsed from the link of `value`, equals `value`.
///
/// If `read` is another variant, the error names that variant. Otherwise it names the first field
/// that differs.
pub(super) fn check_same(value: &dyn AnyRoute, read: &dyn AnyRoute) -> Result<(), Error> {
    unpack(value, |value| unpack(read, |read| check_same_parts(value, read)))
}

fn check_same_parts(value: &Unpacked<'_>, read: &Unpacked<'_>) -> Result<(), Error> {
    if value.variant.entry != read.variant.entry {
        return Err(UNREPRESENTABLE.of_variant(read.variant_name()));
    }
    let differs = |(own, other): (&Filling<'_>, &Filling<'_>)| !display_equally(own, other);
    if let Some(field) = value.values.iter().zip(read.values).position(differs) {
        return Err(UNREPRESENTABLE.of_value(value.field_name(field)));
    }
    value.nested.iter().zip(read.nested).try_for_each(|(own, other)| check_same(*own, *other))
}

fn display_equally(one: &Filling<'_>, other: &Filling<'_>) -> bool {
    match (one, other) {
        (Filling::Text(one), Filling::Text(other)) => one == other,
        (Filling::Number(one), Filling::Number(other)) => one == other,
        _ => listed(one) == listed(other),
    }
}

/// Returns the items of `value` with a comma after each. The items are percent-encoded, so that the
/// one item `a,b` differs from the two items `a` and `b`.
fn listed(value: &Filling<'_>) -> String {
    let mut text = String::new();
    value.items(|item| {
        _ = item.show(&mut Escaping(&mut text, &Set::COMPONENT));
        text.push(',');
    });
    text
}

/// Returns the name of the first field that is not `None` or an empty list. If `value` has no such
/// field of its own, its nested values are searched. An error names this field when it is not known
/// which field was the cause.
pub(super) fn first_field(value: &dyn AnyRoute) -> Option<&'static str> {
    unpack(value, |route| {
        let own = route.values.iter().position(|value| !matches!(value, Filling::Nothing));
        let nested = || route.nested.iter().find_map(|nested| first_field(*nested));
        own.map(|field| route.field_name(field)).or_else(nested)
    })
}
