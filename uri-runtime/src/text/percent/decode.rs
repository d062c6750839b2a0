//! Percent-decoding into a new string.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::{character_at, escape_at};
use crate::text::chars::set::PERCENT;
use crate::text::chars::unicode::char_at;
use crate::text::sink::{fitted, fitted_bytes};
use crate::text::{Error, ErrorKind, IS_SMALL, vector};

/// Up to this length, a text is decoded without the vector, which makes decoding a word 1.4 times
/// as fast.
const SHORT: usize = 16;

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
#[cfg(feature = "alloc")]
pub fn decode(text: &str) -> Result<Cow<'_, str>, Error> {
    let has_escapes = match text.len() {
        ..=SHORT => text.bytes().any(|byte| byte == b'%'),
        _ => PERCENT.occurs_in(text),
    };
    if has_escapes { decode_escapes(text, false) } else { Ok(Cow::Borrowed(text)) }
}

/// [`decode`] for a text in which a `+` may be a space.
pub(super) fn decode_field(text: &str, plus_is_space: bool) -> Result<Cow<'_, str>, Error> {
    if plus_is_space && text.as_bytes().contains(&b'+') {
        decode_escapes(text, true)
    } else {
        decode(text)
    }
}

/// Decodes a text that is known to need it.
#[inline]
fn decode_escapes(text: &str, plus_is_space: bool) -> Result<Cow<'static, str>, Error> {
    if text.len() <= SHORT || IS_SMALL {
        by_characters(text, plus_is_space)
    } else {
        by_blocks(text, plus_is_space)
    }
}

fn by_blocks(text: &str, plus_is_space: bool) -> Result<Cow<'static, str>, Error> {
    let mut bytes = Cow::Borrowed(text.as_bytes());
    if plus_is_space {
        bytes.to_mut().iter_mut().for_each(|byte| *byte = if *byte == b'+' { b' ' } else { *byte });
    }
    into_text(text, unescape(&bytes)?).map(Cow::Owned)
}

/// This leaves nothing to validate.
fn by_characters(text: &str, plus_is_space: bool) -> Result<Cow<'static, str>, Error> {
    let mut out = String::with_capacity(text.len());
    let bytes = text.as_bytes();
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        let (byte, len) = match byte {
            b'%' => (escape_at(bytes, at).ok_or_else(|| fault(bytes, at))?, "%00".len()),
            b'+' if plus_is_space => (b' ', 1),
            _ => (byte, 1),
        };
        if byte.is_ascii() {
            out.push(char::from(byte));
            at += len;
        } else {
            let character =
                if len == 1 { Some(char_at(text, at)) } else { character_at(bytes, at) };
            let character = character.ok_or_else(|| fault(bytes, at))?;
            out.push(character);
            at += len * character.len_utf8();
        }
    }
    Ok(Cow::Owned(if IS_SMALL { fitted(out) } else { out }))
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
#[cfg(feature = "alloc")]
pub fn decode_bytes(text: &str) -> Result<Cow<'_, [u8]>, Error> {
    if !PERCENT.occurs_in(text) {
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
