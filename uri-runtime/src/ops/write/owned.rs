//! Writes into a `String` what cannot fail.

use alloc::string::String;
use core::convert::Infallible;

use super::compose;
use crate::text::layout::component::Component;
use crate::text::layout::components::Components;
use crate::text::layout::table::Table;

/// [`compose`] for a `write` that cannot fail.
#[inline]
pub(crate) fn compose_with<T>(
    out: &mut String,
    components: Components<T>,
    mut write: impl FnMut(&mut String, Component, T),
) -> Table {
    let Ok(table) = compose(out, components, |out, component, value| {
        write(out, component, value);
        Ok::<(), Infallible>(())
    });
    table
}

/// [`compose`] for components that are written as they are.
#[inline]
pub(crate) fn compose_verbatim(out: &mut String, components: Components<&str>) -> Table {
    compose_with(out, components, |out, _, text| out.push_str(text))
}
