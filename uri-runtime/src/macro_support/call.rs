//! The one call that `format_uri!` or `write_uri!` expands to.

use crate::format::after_base::write_after;
use crate::format::packed::NamedPlan;
use crate::format::plan::SuffixPlan;
use crate::format::writer::{Extra, Fillings, Writer};
use crate::text::known::Filling;
use crate::text::{Error, Raw, Scratch, Table};
use crate::value::{Ascii, Form, View};
#[cfg(feature = "alloc")]
use crate::{text::sink::scratch::ON_STACK, value::Buf};

/// How a call starts its writer: with the steps that few plans have, or after a base.
pub trait Start {
    /// Follows the steps of a plan.
    fn follow(
        &self,
        writer: &mut Writer<'_>,
        steps: &str,
        fillings: &[Filling<'_>],
    ) -> Result<(), Error>;
}

impl<T: Extra> Start for T {
    #[inline(always)]
    fn follow(
        &self,
        writer: &mut Writer<'_>,
        steps: &str,
        fillings: &[Filling<'_>],
    ) -> Result<(), Error> {
        writer.follow(steps, &Fillings::new(fillings), self);
        Ok(())
    }
}

/// A base, or why the text that was given for it is none.
#[expect(missing_debug_implementations, reason = "it may hold secrets")]
pub struct AfterBase<'a>(pub(super) Result<Raw<'a>, Error>);

impl Start for AfterBase<'_> {
    fn follow(
        &self,
        writer: &mut Writer<'_>,
        steps: &str,
        fillings: &[Filling<'_>],
    ) -> Result<(), Error> {
        let base = self.0.as_ref().map_err(|error| *error)?;
        write_after(writer, base, &SuffixPlan::unpack(steps), &Fillings::new(fillings))
    }
}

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
pub fn format_uri<F: Form, S: Start>(
    plan: &'static str,
    start: &S,
    fillings: &[Filling<'_>],
) -> Result<Buf<Ascii, F>, Error> {
    let mut buffer = ON_STACK;
    let mut writer = Writer::new(Scratch::growing(&mut buffer));
    let table = write(&mut writer, plan, start, fillings)?;
    Ok(Buf::from_table(writer.out.into_string()?, table))
}

/// Follows a plan, and gives a value that borrows `buffer`.
#[inline(never)]
pub fn write_uri<'b, F: Form, S: Start>(
    buffer: &'b mut [u8],
    plan: &'static str,
    start: &S,
    fillings: &[Filling<'_>],
) -> Result<View<'b, Ascii, F>, Error> {
    let mut writer = Writer::new(Scratch::fixed(buffer));
    let table = write(&mut writer, plan, start, fillings)?;
    Ok(View::from_raw(Raw::new(writer.out.into_str()?, table)))
}

#[inline(always)]
fn write(
    writer: &mut Writer<'_>,
    plan: &'static str,
    start: &impl Start,
    fillings: &[Filling<'_>],
) -> Result<Table, Error> {
    let plan = NamedPlan::unpack(plan);
    start.follow(writer, plan.steps, fillings)?;
    writer.outcome(|hole| plan.name_of(hole))?;
    Ok(writer.finish())
}
