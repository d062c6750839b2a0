//! Percent-encoding and decoding (RFC 3986 2.1).

#[cfg(feature = "alloc")]
mod decode;
mod encode;
mod encoded;

#[cfg(feature = "alloc")]
pub use self::decode::{decode, decode_bytes, decode_lossy};
pub use self::encode::{Encoder, encoder};
#[cfg(feature = "alloc")]
pub(crate) use self::encode::{Escaping, push_encoded, push_keeping_escapes};
#[cfg(feature = "alloc")]
pub use self::encode::{encode, encode_bytes};
pub use self::encoded::{Decoder, Encoded};

use super::set::HEX_DIGITS;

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

/// The byte that two hexadecimal digits spell, or more than 0xFF if they are none.
#[inline]
const fn hex_pair(high: u8, low: u8) -> u16 {
    HEX_VALUES[high as usize] << 4 | HEX_VALUES[low as usize]
}

/// The byte that the escape at `at` stands for, if a whole escape stands there.
#[inline]
pub(crate) const fn escape_at(bytes: &[u8], at: usize) -> Option<u8> {
    if at + 2 >= bytes.len() || bytes[at] != b'%' {
        return None;
    }
    let value = hex_pair(bytes[at + 1], bytes[at + 2]);
    if value <= 0xFF { Some(value as u8) } else { None }
}

#[inline]
pub(crate) const fn escape(byte: u8) -> [u8; 3] {
    [b'%', HEX_DIGITS[(byte >> 4) as usize], HEX_DIGITS[(byte & 15) as usize]]
}

/// The non-ASCII character that the escapes from `at` spell, if an IRI may show it (RFC 3987 3.2).
pub(crate) fn readable_at(bytes: &[u8], at: usize) -> Option<char> {
    let mut utf8 = [0; 4];
    let utf8 = utf8.get_mut(..escape_at(bytes, at)?.leading_ones() as usize)?;
    for (index, byte) in utf8.iter_mut().enumerate() {
        *byte = escape_at(bytes, at + 3 * index)?;
    }
    core::str::from_utf8(utf8)
        .ok()?
        .chars()
        .next()
        .filter(|&found| super::chars::is_readable(found))
}
