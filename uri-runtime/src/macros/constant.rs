//! The `const fn`s that the literal macros expand to.

use super::{mistakes, visible};
use crate::text::error::Error;
use crate::text::table::{Raw, Table};
use crate::value::View;
use crate::value::kind::{Charset, Form};

/// The last line of an error that the option `generic` would lift.
pub(super) const GENERIC_NOTE: &str =
    "\nnote: to check the grammar alone, add `generic` after the text";

/// Joins a text and its table. A wrong table can make an accessor panic, and nothing worse.
#[inline]
#[must_use]
pub const fn from_table<C: Charset, F: Form>(text: &str, offsets: [u32; 7]) -> View<'_, C, F> {
    View::from_raw(Raw { text, table: Table::from_offsets(offsets) })
}

/// Parses and checks a constant expression. It is meant for the compiler, where a panic is an
/// error.
#[must_use]
#[track_caller]
pub const fn from_expression<C: Charset, F: Form>(text: &str, generic: bool) -> View<'_, C, F> {
    let value = match View::parse_const(text) {
        Ok(value) => value,
        Err(error) => fail(error, ""),
    };
    if let Err(error) = visible::check(&value.raw) {
        fail(error, "");
    }
    if !generic && let Err(error) = mistakes::check(&value.raw) {
        fail(error, GENERIC_NOTE);
    }
    value
}

#[track_caller]
const fn fail(error: Error, note: &str) -> ! {
    let mut message = error.located_message();
    message.push(note);
    panic!("{}", message.as_str())
}
