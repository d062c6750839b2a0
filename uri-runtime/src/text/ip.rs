//! The address grammars of RFC 3986 3.2.2. `core::net` parses the same, but not as a `const fn`.

use core::net::{Ipv4Addr, Ipv6Addr};

use super::search::{byte_at, has_at, skip, tail};
use super::set::{DIGIT, HEXDIG};

/// The value of the digits in `start..end`, which stops growing at `u32::MAX`.
pub(crate) const fn number(text: &str, mut start: usize, end: usize, radix: u32) -> u32 {
    let mut value: u32 = 0;
    while start < end {
        if let Some(digit) = (byte_at(text, start) as char).to_digit(radix) {
            value = value.saturating_mul(radix).saturating_add(digit);
        }
        start += 1;
    }
    value
}

/// `IPv4address`: four decimal numbers up to 255, with no leading zeros.
pub(crate) const fn ipv4(text: &str) -> Option<Ipv4Addr> {
    let (mut bits, mut octets, mut at) = (0, 0, 0);
    loop {
        let end = skip(text, at, &DIGIT);
        let value = number(text, at, end, 10);
        if end == at || value > 255 || (end > at + 1 && byte_at(text, at) == b'0') {
            return None;
        }
        bits = bits << 8 | value;
        octets += 1;
        if octets == 4 {
            return if end == text.len() { Some(Ipv4Addr::from_bits(bits)) } else { None };
        }
        if byte_at(text, end) != b'.' {
            return None;
        }
        at = end + 1;
    }
}

/// `IPv6address`, without brackets or zone.
pub(crate) const fn ipv6(text: &str) -> Option<Ipv6Addr> {
    // `before` holds the groups before `::` in their final place; `after` collects the others.
    let (mut before, mut after, mut groups) = (0u128, 0u128, 0);
    let mut has_gap = has_at(text, 0, "::");
    let mut at = if has_gap { 2 } else { 0 };
    while at < text.len() {
        let end = skip(text, at, &HEXDIG);
        if byte_at(text, end) == b'.' {
            let Some(address) = ipv4(tail(text, at)) else { return None };
            after = after << 32 | address.to_bits() as u128;
            groups += 2;
            break;
        }
        if end == at || end > at + 4 || groups == 8 {
            return None;
        }
        after = after << 16 | number(text, at, end, 16) as u128;
        groups += 1;
        at = if end == text.len() {
            end
        } else if has_at(text, end, "::") && !has_gap {
            (has_gap, before, after) = (true, after << (16 * (8 - groups)), 0);
            end + 2
        } else if byte_at(text, end) == b':' && end + 1 < text.len() {
            end + 1
        } else {
            return None;
        };
    }
    let complete = if has_gap { groups < 8 } else { groups == 8 };
    if complete { Some(Ipv6Addr::from_bits(before | after)) } else { None }
}

/// An IPv4 address as browsers and `inet_aton` read it: one to four numbers, each decimal, octal
/// or hexadecimal, of which the last fills the bytes that are left.
#[cfg(feature = "alloc")]
pub(crate) fn loose_ipv4(text: &str) -> Option<Ipv4Addr> {
    let mut parts = text.strip_suffix('.').unwrap_or(text).split('.').peekable();
    let (mut address, mut bits_left) = (0, 32);
    while let Some(part) = parts.next() {
        let (digits, radix) = match part.as_bytes() {
            [] => return None,
            [b'0', b'x' | b'X', ..] => (&part[2..], 16),
            [b'0', ..] => (part, 8),
            _ => (part, 10),
        };
        let push =
            |value: u32, digit: char| value.checked_mul(radix)?.checked_add(digit.to_digit(radix)?);
        let value = u64::from(digits.chars().try_fold(0, push)?);
        let width = if parts.peek().is_some() { 8 } else { bits_left };
        if bits_left == 0 || value >> width != 0 {
            return None;
        }
        (address, bits_left) = (address << width | value, bits_left - width);
    }
    u32::try_from(address).ok().map(Ipv4Addr::from_bits)
}
