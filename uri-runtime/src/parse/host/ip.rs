//! The address grammars of RFC 3986 3.2.2. `core::net` parses the same, but not as a `const fn`.

use core::net::{Ipv4Addr, Ipv6Addr};
use core::ops::Range;

use crate::text::Cursor;
use crate::text::chars::search::{byte_at, has_at, slice_from};
use crate::text::percent::hex_value;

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

/// `IPv6address`, without brackets or zone.
pub(crate) const fn ipv6(text: &str) -> Option<Ipv6Addr> {
    // `before` holds the groups before `::` in their final place; `after` collects the others.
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

/// Appends what [`write_ipv6`] gives.
#[cfg(feature = "alloc")]
pub(crate) fn push_ipv6(out: &mut alloc::string::String, address: Ipv6Addr) {
    out.push_str(write_ipv6(&mut [0; 39], address));
}

/// An IPv6 address as browsers write it: in lowercase, with `::` for the first of its longest runs
/// of zeros (RFC 5952 4). `Display` would write a mapped IPv4 address with dots.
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
        // The digits without leading zeros. `write!` would add more to a small program.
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

/// The first of the longest runs of zeros. It is empty if there are no two zeros in a row, since a
/// single zero is written out.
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

/// An IPv4 address as browsers and `inet_aton` read it: one to four numbers, each decimal, octal
/// or hexadecimal, of which the last fills the bytes that are left.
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
