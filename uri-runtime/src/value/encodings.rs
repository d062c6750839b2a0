//! Constructors that parse a `Buf` from UTF-8 bytes, UTF-16 or UTF-32.

use alloc::string::String;

use crate::text::error::CodeUnit;
use crate::text::{Error, ErrorKind, check_len};
use crate::value::{Buf, Charset, Form, View};

impl<C: Charset, F: Form> Buf<C, F> {
    /// Parses UTF-8 bytes, and copies them into an owned URI.
    ///
    /// # Errors
    ///
    /// Returns an error if the bytes are not valid UTF-8, or if [`parse`](Self::parse) rejects
    /// them.
    pub fn parse_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Ok(View::parse_bytes(bytes)?.to_buf())
    }

    /// Parses a string that is encoded as UTF-16. The URI itself is stored as UTF-8.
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
    /// Returns an error if the input has an unpaired surrogate, or if [`parse`](Self::parse)
    /// rejects it. The offset of the error is an index into `units`, and not a byte offset.
    pub fn parse_utf16(units: &[u16]) -> Result<Self, Error> {
        check_len(units.len())?;
        let characters = char::decode_utf16(units.iter().copied()).map(Result::ok);
        Self::parse_units(characters, CodeUnit::Utf16, ErrorKind::InvalidUtf16)
    }

    /// Parses a string that is encoded as UTF-32. The URI itself is stored as UTF-8.
    ///
    /// # Errors
    ///
    /// Returns an error if a unit is not a Unicode scalar value, or if [`parse`](Self::parse)
    /// rejects the input. The offset of the error is an index into `units`, and not a byte offset.
    pub fn parse_utf32(units: &[u32]) -> Result<Self, Error> {
        check_len(units.len())?;
        let characters = units.iter().copied().map(char::from_u32);
        Self::parse_units(characters, CodeUnit::Utf32, ErrorKind::InvalidUtf32)
    }

    /// Collects `characters` into a string, and parses it. A `None` stands for a unit that could
    /// not be decoded, and is reported as the error `invalid`.
    fn parse_units(
        characters: impl Iterator<Item = Option<char>>,
        unit: CodeUnit,
        invalid: ErrorKind,
    ) -> Result<Self, Error> {
        // The caller never sees our UTF-8 copy, so an error's offset is converted to the number of
        // code units in the text before it.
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
