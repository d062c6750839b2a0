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

/// How one call runs the writer. The macro passes `()` for an ordinary format string, an
/// `Authority` if a value is in the host or the port, and an [`AfterBase`] if there is a base. This
/// way, a program links only the code that its own format strings need.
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

/// The parsed base of a format string, or the error if the base was a string that is not valid.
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

/// Returns `plan` unchanged. This function exists for its name: if `format_uri!` is used in a
/// `const`, the compiler's first error says that it cannot call this function, and so tells the
/// user what to do.
#[cfg(feature = "alloc")]
#[must_use]
pub fn format_uri_is_not_const_so_use_the_uri_macro_with_a_base_and_a_suffix(plan: &str) -> &str {
    plan
}

/// Follows a plan, and returns an owned URI.
///
/// The text is written on the stack, and then copied into an allocation of exactly its length.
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

/// Follows a plan, and returns a URI that borrows `buffer`.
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
