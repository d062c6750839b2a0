//! Parsing owned values from bytes, UTF-16 and UTF-32.

use alloc::string::String;

use crate::text::error::CodeUnit;
use crate::text::{Error, ErrorKind, check_len};
use crate::value::{Buf, Charset, Form, View};

impl<C: Charset, F: Form> Buf<C, F> {
    /// Parses UTF-8 bytes, and copies them.
    ///
    /// # Errors
    ///
    /// Fails if the bytes are not UTF-8, and where [`parse`](Self::parse) fails.
    pub fn parse_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Ok(View::parse_bytes(bytes)?.to_buf())
    }

    /// Parses UTF-16. The offset of an error counts code units.
    ///
    /// # Example: take a URI from a Windows API
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let units: Vec<u16> = "file:///C:/é".encode_utf16().collect();
    /// assert_eq!(IriBuf::parse_utf16(&units)?.path(), "/C:/é");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails for an unpaired surrogate, and where [`parse`](Self::parse) fails.
    pub fn parse_utf16(units: &[u16]) -> Result<Self, Error> {
        check_len(units.len())?;
        let characters = char::decode_utf16(units.iter().copied()).map(Result::ok);
        Self::parse_units(characters, CodeUnit::Utf16, ErrorKind::InvalidUtf16)
    }

    /// Parses UTF-32. The offset of an error counts code units.
    ///
    /// # Errors
    ///
    /// Fails for a unit that is not a Unicode scalar value, and where [`parse`](Self::parse) fails.
    pub fn parse_utf32(units: &[u32]) -> Result<Self, Error> {
        check_len(units.len())?;
        let characters = units.iter().copied().map(char::from_u32);
        Self::parse_units(characters, CodeUnit::Utf32, ErrorKind::InvalidUtf32)
    }

    fn parse_units(
        characters: impl Iterator<Item = Option<char>>,
        unit: CodeUnit,
        invalid: ErrorKind,
    ) -> Result<Self, Error> {
        let place = |error: Error, before: &str| {
            error.at_unit(unit, before.chars().map(|found| unit.count(found)).sum())
        };
        let mut text = String::with_capacity(characters.size_hint().0);
        for character in characters {
            text.push(character.ok_or_else(|| place(Error::new(invalid), &text))?);
        }
        check_len(text.len())?;
        Self::parse_string(text).map_err(|(error, text)| place(error, &text[..error.offset()]))
    }
}
