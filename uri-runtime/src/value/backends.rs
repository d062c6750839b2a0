//! Lets tests and benchmarks reach what the public API hides.

#![allow(clippy::missing_errors_doc, reason = "none of this is in the reference")]

use crate::parse::vector::scan;
use crate::text::Error;
use crate::value::{Charset, Form, View};

/// `parse` as a processor without a vector back end runs it.
#[inline(always)]
pub fn parse_portable<C: Charset, F: Form>(text: &str) -> Result<View<'_, C, F>, Error> {
    scan::parse::<(C, F), true>(text).map(View::from_raw)
}

/// The table of a value.
#[must_use]
pub const fn offsets<C: Charset, F: Form>(value: View<'_, C, F>) -> [u32; 7] {
    value.raw.table.offsets()
}
