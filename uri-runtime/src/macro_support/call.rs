//! The one call that `format_uri!` or `write_uri!` expands to.

use crate::format::writer::{Extra, Value, Values, Writer};
use crate::text::{Error, Raw, Scratch};
use crate::value::{Ascii, Form, View};
#[cfg(feature = "alloc")]
use crate::{text::sink::scratch::ON_STACK, value::Buf};

/// Gives the plan back. When the macro stands in a constant, the compiler's first error quotes this
/// name.
#[cfg(feature = "alloc")]
#[must_use]
pub fn format_uri_is_not_const_so_use_the_uri_macro_with_a_base_and_a_suffix(plan: &str) -> &str {
    plan
}

/// Follows a plan, and gives a new value.
#[cfg(feature = "alloc")]
#[inline(never)]
pub fn format_uri<F: Form>(
    plan: &str,
    extra: &dyn Extra,
    values: &[Value<'_>],
) -> Result<Buf<Ascii, F>, Error> {
    let mut buffer = ON_STACK;
    let mut writer = Writer::new(Scratch::growing(&mut buffer));
    writer.follow(plan, &Values::new(values), extra);
    let table = writer.finish()?;
    Ok(Buf::from_table(writer.out.into_string()?, table))
}

/// Follows a plan, and gives a value that borrows `buffer`.
#[inline(never)]
pub fn write_uri<'b, F: Form>(
    buffer: &'b mut [u8],
    plan: &str,
    extra: &dyn Extra,
    values: &[Value<'_>],
) -> Result<View<'b, Ascii, F>, Error> {
    let mut writer = Writer::new(Scratch::fixed(buffer));
    writer.follow(plan, &Values::new(values), extra);
    let table = writer.finish()?;
    Ok(View::from_raw(Raw::new(writer.out.into_str()?, table)))
}
