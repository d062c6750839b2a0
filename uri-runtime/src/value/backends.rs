//! Hidden entry points that let the tests and benchmarks run the portable parser on any machine,
//! and look at the offsets that a parser produced.

#![allow(clippy::missing_errors_doc, reason = "none of this is in the reference")]

use crate::parse::vector::scan;
use crate::text::Error;
use crate::value::{Charset, Form, View};

/// Parses `text` with the code that `parse` uses on a processor that has no vector back end.
#[inline(always)]
pub fn parse_portable<C: Charset, F: Form>(text: &str) -> Result<View<'_, C, F>, Error> {
    scan::parse::<(C, F), true>(text).map(View::from_raw)
}

/// Returns the seven offsets of the value's table.
#[must_use]
pub const fn offsets<C: Charset, F: Form>(value: View<'_, C, F>) -> [u32; 7] {
    value.raw.table.offsets()
}
