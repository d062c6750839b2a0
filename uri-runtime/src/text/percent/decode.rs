//! Percent-decoding into a new string.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::{character_at, escape_at};
use crate::text::chars::set::PERCENT;
use crate::text::sink::{compacted, compacted_bytes};
use crate::text::{Error, ErrorKind, IS_SMALL, Sink, vector};

/// Up to this length, a plain loop finds a `%` sooner than the vector code does.
const WORD: usize = 16;

/// Up to this length, text is decoded without the vector code. That is a third faster for a single
/// word.
const SHORT: usize = 64;

/// Decodes every percent escape in `text`. If there is none, the text is borrowed and not copied.
///
/// A `+` stays a `+`, since it means a space only in a query. The accessors for query values take
/// care of that.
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
/// Fails if a `%` is not followed by two hexadecimal digits, or if the decoded bytes are not UTF-8.
#[inline]
#[cfg(feature = "alloc")]
pub fn decode(text: &str) -> Result<Cow<'_, str>, Error> {
    let first = match text.len() {
        ..=WORD => text.bytes().position(|byte| byte == b'%'),
        _ => PERCENT.first_in(text),
    };
    match first {
        Some(first) => decode_from::<false>(text, first),
        None => Ok(Cow::Borrowed(text)),
    }
}

/// Like [`decode`], but turns each `+` into a space if `plus_is_space` is set.
pub(super) fn decode_field(text: &str, plus_is_space: bool) -> Result<Cow<'_, str>, Error> {
    if plus_is_space && text.as_bytes().contains(&b'+') {
        decode_from::<true>(text, 0)
    } else {
        decode(text)
    }
}

/// Decodes text that is known to need it. The bytes before `first` have nothing to decode.
#[inline]
fn decode_from<const PLUS_IS_SPACE: bool>(
    text: &str,
    first: usize,
) -> Result<Cow<'static, str>, Error> {
    if text.len() <= SHORT || IS_SMALL {
        by_runs::<PLUS_IS_SPACE>(text, first)
    } else {
        by_blocks(text, PLUS_IS_SPACE)
    }
}

/// Decodes long text with the vector code, and then checks that the result is UTF-8.
fn by_blocks(text: &str, plus_is_space: bool) -> Result<Cow<'static, str>, Error> {
    let mut bytes = Cow::Borrowed(text.as_bytes());
    if plus_is_space {
        for byte in bytes.to_mut() {
            // Every byte is written, so that the compiler can use vectors.
            *byte = if *byte == b'+' { b' ' } else { *byte };
        }
    }
    into_text(text, unescape(&bytes)?).map(Cow::Owned)
}

/// Decodes short text. It copies the text between two escapes in one piece, and decodes all the
/// escapes of one character together. So the result is UTF-8 without a further check.
fn by_runs<const PLUS_IS_SPACE: bool>(
    text: &str,
    first: usize,
) -> Result<Cow<'static, str>, Error> {
    let is_coded = |byte| byte == b'%' || (PLUS_IS_SPACE && byte == b'+');
    let bytes = text.as_bytes();
    let mut out = String::with_capacity(text.len());
    out.push_str(&text[..first]);
    let mut at = first;
    while let Some(&byte) = bytes.get(at) {
        if byte == b'%' {
            let Some(len) = push_escaped(&mut out, bytes, at) else {
                return Err(decoding_error(bytes, at));
            };
            at += len;
        } else if is_coded(byte) {
            out.push(' ');
            at += 1;
        } else {
            let start = at;
            at += 1;
            while at < bytes.len() && !is_coded(bytes[at]) {
                at += 1;
            }
            out.push_str(&text[start..at]);
        }
    }
    Ok(Cow::Owned(if IS_SMALL { compacted(out) } else { out }))
}

/// Appends the character that the escapes at `at` encode, and returns the length of those escapes.
#[inline(always)]
fn push_escaped(out: &mut String, bytes: &[u8], at: usize) -> Option<usize> {
    let byte = escape_at(bytes, at)?;
    if byte.is_ascii() {
        out.push_ascii(byte);
        return Some("%00".len());
    }
    let character = character_at(bytes, at)?;
    out.push(character);
    Some("%00".len() * character.len_utf8())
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
/// Fails if a `%` is not followed by two hexadecimal digits.
#[inline]
#[cfg(feature = "alloc")]
pub fn decode_bytes(text: &str) -> Result<Cow<'_, [u8]>, Error> {
    if !PERCENT.occurs_in(text) {
        return Ok(Cow::Borrowed(text.as_bytes()));
    }
    unescape(text.as_bytes()).map(Cow::Owned)
}

fn unescape(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    vector::decode::unescape(bytes).map(compacted_bytes).ok_or_else(|| decoding_error(bytes, 0))
}

/// Converts the decoded `bytes` to a string. If they are not UTF-8, the error points into
/// `encoded`, from which they were decoded.
fn into_text(encoded: &str, bytes: Vec<u8>) -> Result<String, Error> {
    String::from_utf8(bytes).map_err(|error| {
        // Each valid decoded byte came from one byte or one escape. Step over those to find the
        // position of the error in the encoded text.
        let mut at = 0;
        for _ in 0..error.utf8_error().valid_up_to() {
            at += if encoded.as_bytes()[at] == b'%' { "%00".len() } else { 1 };
        }
        decoding_error(encoded.as_bytes(), at)
    })
}

/// Returns the error for text that could not be decoded. A malformed escape anywhere in it is
/// reported first. Otherwise the error is for the escape at `not_utf8`.
#[cold]
fn decoding_error(bytes: &[u8], not_utf8: usize) -> Error {
    match (0..bytes.len()).find(|&at| bytes[at] == b'%' && escape_at(bytes, at).is_none()) {
        Some(at) => Error::new(ErrorKind::InvalidEscape).offset_at(at),
        None => Error::new(ErrorKind::EscapeNotUtf8).offset_at(not_utf8),
    }
}
