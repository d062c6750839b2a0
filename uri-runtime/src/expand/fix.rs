//! Draws a compile error with its fix.

use alloc::string::String;

use crate::report::draw;
use crate::report::placeholder::Placeholder;
use crate::secret::Secrets;

/// A compile error that no `Error` describes, drawn like a report.
#[must_use]
pub fn with_fix(input: &str, at: usize, cause: &str, fix: &str) -> String {
    let mut message = String::from(cause);
    _ = draw(&mut message, input, at, &Secrets::new(&[input]));
    message + "\nhelp: " + fix
}

/// The help for the `{` at `at`, in a literal that has constants too.
#[must_use]
pub fn help_for_brace(text: &str, at: usize) -> &'static str {
    match Placeholder::at(text, at) {
        Some(expression @ Placeholder::Expression) => expression.help_in_macro(),
        _ => "to fill in a value at run time, use `format_uri!`, or write `{` as `%7B`",
    }
}
