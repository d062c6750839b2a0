//! Formats the compile errors that only a macro can have, so that they look like the report of an
//! `Error`. A message has the cause, the input with a marker under the problem, and a line that
//! starts with `help:`.

use alloc::string::String;

use crate::report::draw;
use crate::report::placeholder::Placeholder;
use crate::secret::Secrets;

/// Returns a message that states `cause`, points at the offset `at` of `input`, and suggests `fix`.
/// A password in `input` is masked.
#[must_use]
pub fn with_fix(input: &str, at: usize, cause: &str, fix: &str) -> String {
    let mut message = String::from(cause);
    _ = draw(&mut message, input, at, &Secrets::new(&[input]));
    message + "\nhelp: " + fix
}

/// Returns the advice for a `{` at `at` that does not start a constant, in a literal that also has
/// constants. An example is the `{id}` in `"https://{HOST}/{id}"`.
#[must_use]
pub fn help_for_brace(text: &str, at: usize) -> &'static str {
    match Placeholder::at(text, at) {
        Some(expression @ Placeholder::Expression) => expression.help_in_macro(),
        _ => "to fill in a value at run time, use `format_uri!`, or write `{` as `%7B`",
    }
}
