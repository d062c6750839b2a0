//! Draws a compile error with its fix.

use alloc::string::String;

use crate::report::draw;
use crate::secret::Secrets;

/// A compile error that no `Error` describes, drawn like a report.
#[must_use]
pub fn with_fix(input: &str, at: usize, cause: &str, fix: &str) -> String {
    let mut message = String::from(cause);
    _ = draw(&mut message, input, at, &Secrets::new(&[input]));
    message + "\nhelp: " + fix
}
