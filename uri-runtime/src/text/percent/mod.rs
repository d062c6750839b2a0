//! Percent-encoding and decoding (RFC 3986 2.1).

#[cfg(feature = "alloc")]
mod decode;
mod encode;
mod encoded;

pub use self::encode::{Encoder, encoder};
pub(crate) use self::encode::{
    Escaping, push_byte, push_encoded, push_encoded_bytes, push_keeping_escapes,
};
pub use self::encoded::{Decoder, Encoded};
#[cfg(feature = "alloc")]
pub use self::{
    decode::{decode, decode_bytes},
    encode::{encode, encode_bytes, repair},
    encoded::decode_lossy,
};
use crate::text::chars::search::byte_at;
use crate::text::chars::set::HEX_DIGITS;
use crate::text::chars::unicode::is_readable;

/// The value of each hexadecimal digit, and 0x100 for any other byte.
const HEX_VALUES: &[u16; 256] = &{
    let mut values = [0x100; 256];
    let mut digit = 0;
    while digit < HEX_DIGITS.len() {
        values[HEX_DIGITS[digit] as usize] = digit as u16;
        values[HEX_DIGITS[digit].to_ascii_lowercase() as usize] = digit as u16;
        digit += 1;
    }
    values
};

#[inline]
pub(crate) const fn hex_value(digit: u8) -> Option<u8> {
    let value = HEX_VALUES[digit as usize];
    if value <= 0xF { Some(value as u8) } else { None }
}

/// Decodes the escape at `at`, so `%20` gives a space. It returns `None` unless there is a `%` with
/// two hexadecimal digits there.
#[inline]
pub(crate) const fn escape_at(bytes: &[u8], at: usize) -> Option<u8> {
    if at + 2 >= bytes.len() || bytes[at] != b'%' {
        return None;
    }
    // A byte that is not a digit makes the value too large, so one test covers both digits.
    let value = HEX_VALUES[bytes[at + 1] as usize] << 4 | HEX_VALUES[bytes[at + 2] as usize];
    if value <= 0xFF { Some(value as u8) } else { None }
}

/// Returns the escape for `byte`, with uppercase digits.
#[inline]
pub(crate) const fn escape(byte: u8) -> [u8; 3] {
    [b'%', HEX_DIGITS[(byte >> 4) as usize], HEX_DIGITS[(byte & 15) as usize]]
}

/// Returns the byte at `at`, decoded if it is an escape, and the number of bytes that it takes in
/// `text`, which is 1 or 3.
#[inline]
pub(crate) const fn decoded_at(text: &str, at: usize) -> (u8, usize) {
    match escape_at(text.as_bytes(), at) {
        Some(byte) => (byte, 3),
        None => (byte_at(text, at), 1),
    }
}

/// Decodes the escapes of one non-ASCII character, so `%C3%A9` gives `é`. It returns `None` if the
/// escapes at `at` are not the UTF-8 of such a character.
#[inline]
pub(crate) const fn character_at(bytes: &[u8], at: usize) -> Option<char> {
    let Some(lead) = escape_at(bytes, at) else { return None };
    // These are the steps of `char_at`, for bytes that nothing has checked yet.
    let len = lead.leading_ones() as usize;
    if len < 2 || len > 4 {
        return None;
    }
    let mut value = lead as u32 & (0x7F >> len);
    let mut index = 1;
    while index < len {
        let Some(byte @ 0x80..=0xBF) = escape_at(bytes, at + 3 * index) else { return None };
        value = value << 6 | (byte & 0x3F) as u32;
        index += 1;
    }
    match char::from_u32(value) {
        // UTF-8 allows only the shortest encoding of a character.
        Some(character) if character.len_utf8() == len => Some(character),
        _ => None,
    }
}

/// Like [`character_at`], but only for a character that may be shown unescaped in an IRI (RFC 3987
/// 3.2).
pub(crate) fn readable_at(bytes: &[u8], at: usize) -> Option<char> {
    character_at(bytes, at).filter(|&found| is_readable(found))
}
