//! Percent-decoding into a new string.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::{character_at, escape_at};
use crate::text::chars::set::Set;
use crate::text::chars::unicode::char_at;
use crate::text::error::{Error, ErrorKind};
use crate::text::sink::{fitted, fitted_bytes};
use crate::text::{IS_SMALL, vector};

/// Up to this length, a text is decoded without the vector.
const SHORT: usize = 16;

const PERCENT: Set = Set::EMPTY.with("%");

/// Decodes every escape. A `+` stays a `+`. Text without escapes is borrowed, and not copied.
///
/// # Example: decode a component
///
/// ```
/// # use uri_runtime::percent;
/// assert_eq!(percent::decode("%EB%B2%95+1")?, "법+1");
/// assert!(percent::decode("100%").is_err());
/// # Ok::<(), uri_runtime::Error>(())
/// ```
///
/// # Errors
///
/// Fails if a `%` starts no escape, or if the escapes are not UTF-8.
#[inline]
#[cfg(alloc)]
pub fn decode(text: &str) -> Result<Cow<'_, str>, Error> {
    match vector::until(text.as_bytes(), &PERCENT) {
        first if first < text.len() => decode_escapes(text, first, false).map(Cow::Owned),
        _ => Ok(Cow::Borrowed(text)),
    }
}

#[inline]
pub(crate) fn has_percent(bytes: &[u8]) -> bool {
    vector::until(bytes, &PERCENT) < bytes.len()
}

/// Decodes a text that is known to need it, but not before `at`.
pub(super) fn decode_escapes(
    text: &str,
    mut at: usize,
    plus_is_space: bool,
) -> Result<String, Error> {
    if text.len() > SHORT && !IS_SMALL {
        let mut bytes = Cow::Borrowed(text.as_bytes());
        if plus_is_space {
            bytes
                .to_mut()
                .iter_mut()
                .for_each(|byte| *byte = if *byte == b'+' { b' ' } else { *byte });
        }
        return into_text(text, unescape(&bytes)?);
    }
    // Character by character, which leaves nothing to validate.
    let (mut out, bytes) = (String::with_capacity(text.len()) + &text[..at], text.as_bytes());
    while let Some(&byte) = bytes.get(at) {
        let (character, len) = match byte {
            b'+' if plus_is_space => (' ', 1),
            b'%' => match escape_at(bytes, at) {
                Some(byte @ ..0x80) => (char::from(byte), 3),
                _ => match character_at(bytes, at) {
                    Some(character) => (character, 3 * character.len_utf8()),
                    None => return Err(fault(bytes, at)),
                },
            },
            ..0x80 => (char::from(byte), 1),
            _ => (char_at(text, at), byte.leading_ones() as usize),
        };
        out.push(character);
        at += len;
    }
    Ok(if IS_SMALL { fitted(out) } else { out })
}

/// Like [`decode`], but returns bytes, so the escapes need not be UTF-8.
///
/// # Example: decode a binary hash
///
/// ```
/// # use uri_runtime::*;
/// assert_eq!(*percent::decode_bytes("%FFa")?, [0xFF, b'a']);
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
///
/// Fails if a `%` starts no escape.
#[inline]
#[cfg(alloc)]
pub fn decode_bytes(text: &str) -> Result<Cow<'_, [u8]>, Error> {
    if !has_percent(text.as_bytes()) {
        return Ok(Cow::Borrowed(text.as_bytes()));
    }
    unescape(text.as_bytes()).map(Cow::Owned)
}

fn unescape(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    vector::decode::unescape(bytes).map(fitted_bytes).ok_or_else(|| fault(bytes, 0))
}

/// The text of `bytes`, which were decoded from `encoded`.
fn into_text(encoded: &str, bytes: Vec<u8>) -> Result<String, Error> {
    String::from_utf8(bytes).map_err(|error| {
        let step = |at: usize, _| at + if encoded.as_bytes()[at] == b'%' { 3 } else { 1 };
        fault(encoded.as_bytes(), (0..error.utf8_error().valid_up_to()).fold(0, step))
    })
}

/// The error for the first `%` that starts no escape, or else for the escape at `not_utf8`.
#[cold]
fn fault(bytes: &[u8], not_utf8: usize) -> Error {
    match (0..bytes.len()).find(|&at| bytes[at] == b'%' && escape_at(bytes, at).is_none()) {
        Some(at) => Error::new(ErrorKind::InvalidEscape).offset_at(at),
        None => Error::new(ErrorKind::EscapeNotUtf8).offset_at(not_utf8),
    }
}
