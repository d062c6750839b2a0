//! Turns the literal of `url!` into the text and the table of a constant.

use alloc::string::String;

use super::literal::explain;
use crate::browser::reader::{UrlReader, cleaned};
use crate::ops::host::idna::Idna;

/// The text and the offsets of the constant, or the text of a compile error.
pub fn evaluate_url(text: &str, idna: Idna) -> Result<(String, [u32; 7]), String> {
    match cleaned(text, |clean| UrlReader::browser_with(idna).build(clean, None)) {
        Ok((text, table)) => Ok((text, table.offsets())),
        Err(error) => Err(explain(error, text, "`Url::join`", idna)),
    }
}
