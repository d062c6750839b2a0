//! Percent-decoding into a new string.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::{character_at, escape_at};
use crate::text::chars::set::{HEXDIG, Set};
use crate::text::chars::unicode::char_at;
use crate::text::error::{Error, ErrorKind};
use crate::text::sink::fitted_bytes;
use crate::text::vector::{self, BLOCK, Backend, IS_SMALL, Job, block_at, low_bits};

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
    if has_percent(text.as_bytes()) {
        decode_escapes(text, false).map(Cow::Owned)
    } else {
        Ok(Cow::Borrowed(text))
    }
}

/// A word takes two overlapping loads, and no loop whose end would be mispredicted.
#[inline]
pub(crate) fn has_percent(bytes: &[u8]) -> bool {
    const ONES: u64 = u64::MAX / 0xFF;
    match (bytes.len(), bytes.first_chunk(), bytes.last_chunk()) {
        (len @ ..=16, Some(first), Some(last)) if !IS_SMALL => {
            let middle = |at: usize| bytes[at..].first_chunk().copied().unwrap_or_default();
            let pair = |low, high| {
                u64::from(u32::from_ne_bytes(low)) << 32 | u64::from(u32::from_ne_bytes(high))
            };
            let words = [pair(*first, *last), pair(middle(4.min(len - 4)), middle(8.min(len - 4)))];
            let differences = words.map(|word| word ^ (ONES * u64::from(b'%')));
            differences.iter().fold(0, |zeros, word| zeros | word.wrapping_sub(ONES) & !word)
                & (ONES << 7)
                != 0
        }
        (..=16, ..) if !IS_SMALL => bytes.contains(&b'%'),
        _ => vector::find::<true>(bytes, &PERCENT) < bytes.len(),
    }
}

/// Decodes a text that is known to need it.
pub(super) fn decode_escapes(text: &str, plus_is_space: bool) -> Result<String, Error> {
    if text.len() > SHORT && !IS_SMALL {
        let mut bytes = Cow::Borrowed(text.as_bytes());
        if plus_is_space {
            bytes
                .to_mut()
                .iter_mut()
                .for_each(|byte| *byte = if *byte == b'+' { b' ' } else { *byte });
        }
        return into_text(text, vector::run(Unescape(&bytes))?);
    }
    // Character by character, which leaves nothing to validate.
    let (mut out, bytes, mut at) = (String::with_capacity(text.len()), text.as_bytes(), 0);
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
    Ok(out)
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
    vector::run(Unescape(text.as_bytes())).map(Cow::Owned)
}

/// The text of `bytes`, which were decoded from `encoded`.
fn into_text(encoded: &str, bytes: Vec<u8>) -> Result<String, Error> {
    String::from_utf8(bytes).map_err(|error| {
        let step = |at: usize, _| at + if encoded.as_bytes()[at] == b'%' { 3 } else { 1 };
        fault(encoded.as_bytes(), (0..error.utf8_error().valid_up_to()).fold(0, step))
    })
}

/// Decodes a block at a time, with no branch for an escape: each `%` becomes what the two bytes after
/// it spell, and those are then squeezed out.
struct Unescape<'a>(&'a [u8]);

impl Job for Unescape<'_> {
    type Output = Result<Vec<u8>, Error>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Result<Vec<u8>, Error> {
        let bytes = self.0;
        let mut out = Vec::with_capacity(bytes.len().next_multiple_of(BLOCK));
        let (mut start, mut owed) = (0, 0);
        while start < bytes.len() {
            let (rest, mut padded) = (&bytes[start..], [0; BLOCK + 2]);
            let source = rest.first_chunk().unwrap_or_else(|| {
                padded[..rest.len()].copy_from_slice(rest);
                &padded
            });
            let [percents, hex] = backend.classify_whole(block_at(source, 0), &[PERCENT, HEXDIG]);
            let digits = percents << 1 | percents << 2 | owed;
            owed = percents >> 63 | percents >> 62;
            if digits & !hex != 0 {
                return Err(fault(bytes, 0));
            }
            let mut values = [0; BLOCK];
            for (at, value) in values.iter_mut().enumerate() {
                let spelled = digit_value(source[at + 1]) << 4 | digit_value(source[at + 2]);
                *value = if source[at] == b'%' { spelled } else { source[at] };
            }
            let kept = !digits & low_bits(rest.len());
            let len = out.len();
            out.extend_from_slice(&[0; BLOCK]);
            backend.squeeze(&values, kept, &mut out[len..][..BLOCK]);
            out.truncate(len + kept.count_ones() as usize);
            start += BLOCK;
        }
        if owed == 0 { Ok(fitted_bytes(out)) } else { Err(fault(bytes, 0)) }
    }
}

/// The value of a byte that is known to be a hexadecimal digit, in a form that is vectorized.
#[inline(always)]
fn digit_value(digit: u8) -> u8 {
    (digit & 0xF) + if digit as i8 > b'9' as i8 { 9 } else { 0 }
}

/// The error for the first `%` that starts no escape, or else for the escape at `not_utf8`.
#[cold]
fn fault(bytes: &[u8], not_utf8: usize) -> Error {
    match (0..bytes.len()).find(|&at| bytes[at] == b'%' && escape_at(bytes, at).is_none()) {
        Some(at) => Error::new(ErrorKind::InvalidEscape).offset_at(at),
        None => Error::new(ErrorKind::EscapeNotUtf8).offset_at(not_utf8),
    }
}
