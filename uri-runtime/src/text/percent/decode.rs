//! Percent-decoding into a new string.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::encoded::Encoded;
use super::{character_at, escape_at, hex_pair};
use crate::text::chars::char_at;
use crate::text::error::{Error, ErrorKind};
use crate::text::set::Set;
use crate::text::vector::{self, BLOCK, Backend, Job, lowest};

/// Up to this length, a text is decoded without the vector.
const SHORT: usize = 16;

/// Decodes every escape. Unchanged text is borrowed, and `+` stays `+`.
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
/// A `%` that starts no escape, or escapes that are not UTF-8.
#[inline]
pub fn decode(text: &str) -> Result<Cow<'_, str>, Error> {
    if has_percent(text.as_bytes()) {
        decode_escapes(text, false).map(Cow::Owned)
    } else {
        Ok(Cow::Borrowed(text))
    }
}

/// A word takes two overlapping loads, and no loop whose end would be mispredicted.
#[inline]
fn has_percent(bytes: &[u8]) -> bool {
    const ONES: u64 = u64::MAX / 0xFF;
    match (bytes.len(), bytes.first_chunk(), bytes.last_chunk()) {
        (len @ ..=16, Some(first), Some(last)) => {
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
        _ => bytes.contains(&b'%'),
    }
}

/// Decodes a text that is known to need it.
#[inline]
pub(super) fn decode_escapes(text: &str, plus_is_space: bool) -> Result<String, Error> {
    if text.len() > SHORT {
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
                    None => return into_text(text, vector::run(Unescape(bytes))?),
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

/// Like [`decode`], for escapes that need not be UTF-8.
///
/// # Errors
///
/// A `%` that starts no escape.
#[inline]
pub fn decode_bytes(text: &str) -> Result<Cow<'_, [u8]>, Error> {
    if !has_percent(text.as_bytes()) {
        return Ok(Cow::Borrowed(text.as_bytes()));
    }
    vector::run(Unescape(text.as_bytes())).map(Cow::Owned)
}

/// Like [`decode`], but never fails: a lone `%` stays, and what is not UTF-8 becomes U+FFFD.
#[must_use]
#[inline]
pub fn decode_lossy(text: &str) -> Cow<'_, str> {
    Encoded::trusted(text).decode_lossy()
}

/// The text of `bytes`, which were decoded from `encoded`.
fn into_text(encoded: &str, bytes: Vec<u8>) -> Result<String, Error> {
    String::from_utf8(bytes).map_err(|error| {
        let step = |at: usize, _| at + if encoded.as_bytes()[at] == b'%' { 3 } else { 1 };
        let at = (0..error.utf8_error().valid_up_to()).fold(0, step);
        Error::new(ErrorKind::EscapeNotUtf8).offset_at(at)
    })
}

/// The runs between escapes are short and of any length. Copying a whole block for each, and
/// overwriting the excess later, is faster than copying each exactly.
struct Unescape<'a>(&'a [u8]);

impl Job for Unescape<'_> {
    type Output = Result<Vec<u8>, Error>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Result<Vec<u8>, Error> {
        let bytes = self.0;
        let mut out = Vec::with_capacity(bytes.len() + BLOCK);
        // The offsets into these are bytes, so that no access needs a check.
        let (mut source, mut decoded) = ([0; 256 + 2 * BLOCK], [0; 256 + 2 * BLOCK]);
        let mut start = 0;
        while start < bytes.len() {
            let rest = &bytes[start..];
            match rest.first_chunk::<{ BLOCK + 2 }>() {
                Some(whole) => source[..BLOCK + 2].copy_from_slice(whole),
                None => {
                    source[..rest.len()].copy_from_slice(rest);
                    source[rest.len()..][..2].fill(0);
                }
            }
            let [mut percents] = backend.classify(bytes, start, const { &[Set::EMPTY.with("%")] });
            // An escape at the end of the block takes its digits along.
            let len =
                rest.len().min(BLOCK.max(BLOCK + 2 - percents.leading_zeros().min(2) as usize));
            decoded[..BLOCK].copy_from_slice(&source[..BLOCK]);
            let mut saved = 0_u8;
            while percents != 0 {
                let at = lowest(percents);
                let Ok(value) = u8::try_from(hex_pair(source[at + 1], source[at + 2])) else {
                    return Err(Error::new(ErrorKind::InvalidEscape).offset_at(start + at));
                };
                let to = usize::from((at as u8).wrapping_sub(saved));
                decoded[to] = value;
                decoded[to + 1..][..BLOCK].copy_from_slice(&source[at + 3..][..BLOCK]);
                (saved, percents) = (saved + 2, percents & (percents - 1));
            }
            let written = out.len();
            out.extend_from_slice(&decoded[..BLOCK]);
            out.truncate(written + len - usize::from(saved));
            start += len;
        }
        Ok(out)
    }
}
