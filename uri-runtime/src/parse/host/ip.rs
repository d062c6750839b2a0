//! Parses and writes IP addresses (RFC 3986 3.2.2).
//!
//! `core::net` parses the same syntax, but cannot be called from a `const fn`.

use core::net::{Ipv4Addr, Ipv6Addr};
use core::ops::Range;

use crate::text::Cursor;
use crate::text::chars::search::{byte_at, has_at, slice_from};
use crate::text::percent::hex_value;

/// Returns the value of the digits in `start..end`, saturating at `u32::MAX`. Other bytes are
/// skipped.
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

/// Parses an `IPv4address`: four decimal numbers up to 255, with no leading zeros.
pub(crate) const fn ipv4(text: &str) -> Option<Ipv4Addr> {
    let mut bits = 0;
    let mut octets = 0;
    let mut at = 0;
    loop {
        let start = at;
        let mut value = 0;
        while byte_at(text, at).is_ascii_digit() && value <= 255 {
            value = value * 10 + (byte_at(text, at) - b'0') as u32;
            at += 1;
        }
        let has_leading_zero = at > start + 1 && byte_at(text, start) == b'0';
        if at == start || value > 255 || has_leading_zero {
            return None;
        }
        bits = bits << 8 | value;
        octets += 1;
        match (octets, byte_at(text, at)) {
            (4, _) if at == text.len() => return Some(Ipv4Addr::from_bits(bits)),
            (..4, b'.') => at += 1,
            _ => return None,
        }
    }
}

/// Parses an `IPv6address`, without brackets or a zone.
pub(crate) const fn ipv6(text: &str) -> Option<Ipv6Addr> {
    // Groups are shifted into `after` from the right. At a `::`, those collected so far move to the
    // high end of `before`, and `after` starts again. The zeros between the two are the gap.
    let mut before = 0u128;
    let mut after = 0u128;
    let mut groups = 0;
    let mut has_gap = has_at(text, 0, "::");
    let mut may_end = has_gap;
    let mut at = if has_gap { 2 } else { 0 };
    loop {
        let start = at;
        let mut group = 0;
        while let Some(digit) = hex_value(byte_at(text, at)) {
            group = group << 4 | digit as u16;
            at += 1;
        }
        // An IPv4 address can stand for the last two groups.
        if byte_at(text, at) == b'.' {
            let Some(address) = ipv4(slice_from(text, start)) else { return None };
            after = after << 32 | address.to_bits() as u128;
            groups += 2;
            at = text.len();
            break;
        }
        // The address may end right after its `::`.
        if at == start && may_end {
            break;
        }
        if at == start || at > start + 4 || groups == 8 {
            return None;
        }
        after = after << 16 | group as u128;
        groups += 1;
        if byte_at(text, at) != b':' {
            break;
        }
        may_end = !has_gap && byte_at(text, at + 1) == b':';
        if may_end {
            has_gap = true;
            before = after << (16 * (8 - groups));
            after = 0;
        }
        at += if may_end { "::".len() } else { ":".len() };
    }
    // A `::` stands for at least one group.
    let has_all_groups = if has_gap { groups < 8 } else { groups == 8 };
    let is_complete = at == text.len() && has_all_groups;
    if is_complete { Some(Ipv6Addr::from_bits(before | after)) } else { None }
}

/// Appends `address` in the form that [`write_ipv6`] gives.
#[cfg(feature = "alloc")]
pub(crate) fn push_ipv6(out: &mut alloc::string::String, address: Ipv6Addr) {
    out.push_str(write_ipv6(&mut [0; 39], address));
}

/// Writes an IPv6 address as browsers do: in lowercase, with `::` in place of the first of its
/// longest runs of zeros (RFC 5952 4).
///
/// The `Display` of `Ipv6Addr` differs for a mapped IPv4 address. It writes `::ffff:1.2.3.4`, where
/// a browser writes `::ffff:102:304`.
pub(crate) const fn write_ipv6(buffer: &mut [u8; 39], address: Ipv6Addr) -> &str {
    let groups = address.segments();
    let gap = longest_zeros(&groups);
    let mut out = Cursor::new(buffer);
    let mut index = 0;
    while index < groups.len() {
        if index == gap.start && index < gap.end {
            out.push_str("::");
            index = gap.end;
            continue;
        }
        if index != 0 && index != gap.end {
            out.push_str(":");
        }
        // Write the digits without leading zeros. `write!` would add more code to a small program.
        let mut shift = 16;
        while shift > 0 {
            shift -= 4;
            let upper_digits = groups[index] as usize >> shift;
            if upper_digits != 0 || shift == 0 {
                out.push_bytes(&[b"0123456789abcdef"[upper_digits & 15]]);
            }
        }
        index += 1;
    }
    match out.finish() {
        Ok(text) => text,
        Err(_) => panic!("eight groups fit"),
    }
}

/// Returns the groups that `::` replaces, which are the first of the longest runs of zeros. The
/// range is empty if there are no two zeros in a row, since a single zero is written out.
const fn longest_zeros(groups: &[u16; 8]) -> Range<usize> {
    let mut longest = 0..0;
    let mut start = 0;
    let mut end = 0;
    while end < groups.len() {
        end += 1;
        if groups[end - 1] != 0 {
            start = end;
        } else if end - start > 1 && end - start > longest.end - longest.start {
            longest = start..end;
        }
    }
    longest
}

/// Parses an IPv4 address as browsers and `inet_aton` do. It has one to four numbers, each decimal,
/// octal or hexadecimal, and the last number fills all the remaining bytes. So `127.1`,
/// `0x7f.0.0.1` and `2130706433` all mean `127.0.0.1`.
pub(crate) fn loose_ipv4(text: &str) -> Option<Ipv4Addr> {
    let mut parts = text.strip_suffix('.').unwrap_or(text).split('.').peekable();
    let mut address = 0;
    let mut bits_left = 32;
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
        address = address << width | value;
        bits_left -= width;
    }
    u32::try_from(address).ok().map(Ipv4Addr::from_bits)
}
