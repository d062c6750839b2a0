//! Percent-decoding into a new string.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::encoded::Encoded;
use super::hex_pair;
use crate::text::error::{Error, ErrorKind};
use crate::text::set::Set;
use crate::text::vector::{BLOCK, classify};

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
pub fn decode(text: &str) -> Result<Cow<'_, str>, Error> {
    match decode_bytes(text)? {
        Cow::Borrowed(_) => Ok(Cow::Borrowed(text)),
        Cow::Owned(bytes) => into_text(text, bytes).map(Cow::Owned),
    }
}

/// Like [`decode`], for escapes that need not be UTF-8.
///
/// # Errors
///
/// A `%` that starts no escape.
pub fn decode_bytes(text: &str) -> Result<Cow<'_, [u8]>, Error> {
    if !text.contains('%') {
        return Ok(Cow::Borrowed(text.as_bytes()));
    }
    unescape(text.as_bytes()).map(Cow::Owned)
}

/// Like [`decode`], but never fails: a lone `%` stays, and what is not UTF-8 becomes U+FFFD.
#[must_use]
pub fn decode_lossy(text: &str) -> Cow<'_, str> {
    Encoded::trusted(text).decode_lossy()
}

/// The text of `bytes`, which were decoded from `encoded`.
pub(super) fn into_text(encoded: &str, bytes: Vec<u8>) -> Result<String, Error> {
    String::from_utf8(bytes).map_err(|error| {
        let step = |at: usize, _| at + if encoded.as_bytes()[at] == b'%' { 3 } else { 1 };
        let at = (0..error.utf8_error().valid_up_to()).fold(0, step);
        Error::new(ErrorKind::EscapeNotUtf8).offset_at(at)
    })
}

/// The runs between escapes are short and of any length. Copying a fixed stride, and overwriting
/// the excess later, is faster than copying each exactly.
const STRIDE: usize = 32;

fn unescape(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    // Only the length matters, but a copy is cheaper than zeroed memory from the allocator.
    let mut out = bytes.to_vec();
    let (mut read, mut written) = (0, 0);
    for block in (0..bytes.len()).step_by(BLOCK) {
        let [mut percents] = classify(bytes, block, const { &[Set::EMPTY.with("%")] });
        while percents != 0 {
            let at = block + percents.trailing_zeros() as usize;
            percents &= percents - 1;
            let value = match bytes.get(at + 1..at + 3) {
                Some(&[high, low]) => hex_pair(high, low),
                _ => u16::MAX,
            };
            let Ok(value) = u8::try_from(value) else {
                return Err(Error::new(ErrorKind::InvalidEscape).offset_at(at));
            };
            let run = at - read;
            match (bytes[read..].first_chunk::<STRIDE>(), out[written..].first_chunk_mut()) {
                (Some(from), Some(to)) if run <= STRIDE => *to = *from,
                _ => out[written..written + run].copy_from_slice(&bytes[read..at]),
            }
            out[written + run] = value;
            written += run + 1;
            read = at + 3;
        }
    }
    out.truncate(written);
    out.extend_from_slice(&bytes[read..]);
    Ok(out)
}
