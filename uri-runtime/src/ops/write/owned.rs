//! Writes into a `String` what cannot fail.

use alloc::string::String;
use core::convert::Infallible;

use super::compose;
use crate::text::component::Component;
use crate::text::slots::Slots;
use crate::text::table::Table;

/// [`compose`] for a `write` that cannot fail.
#[inline]
pub(crate) fn compose_with<T>(
    out: &mut String,
    slots: Slots<T>,
    mut write: impl FnMut(&mut String, Component, T),
) -> Table {
    let Ok(table) = compose(out, slots, |out, component, value| {
        write(out, component, value);
        Ok::<(), Infallible>(())
    });
    table
}

/// [`compose`] for components that are written as they are.
#[inline]
pub(crate) fn compose_verbatim(out: &mut String, slots: Slots<&str>) -> Table {
    compose_with(out, slots, |out, _, text| out.push_str(text))
}
