//! Reads the scheme and the authority from the masks of the first block.

use core::hint::select_unpredictable;

use super::scan::Class;
use super::{BLOCK, Backend, low_bits, lowest};
use crate::text::grammar::{Grammar, scheme_name_end};
use crate::text::search::byte_at;

/// The first five offsets of the table, a byte each, and the mask of an IP literal.
#[inline(always)]
pub(super) fn head<B: Backend>(
    backend: B,
    block: &B::Block,
    text: &str,
    grammar: Grammar,
) -> Option<(u64, u64)> {
    let (bytes, past_end) = (text.as_bytes(), !low_bits(text.len()));
    let delimiters = backend.mask(block, Class::Delimiter) | past_end;
    // Past the end this reads the last byte, which is no delimiter, and saves a branch.
    let delimiter_at = |at: usize| bytes[at.min(bytes.len() - 1)];
    let scheme_end = match web_scheme_end(bytes) {
        Some(scheme_end) => scheme_end,
        None => {
            let first = lowest(delimiters);
            let scheme_end = match delimiter_at(first) {
                _ if first >= BLOCK - "://".len() && first < bytes.len() => return None,
                b':' if first > 0 && scheme_name_end(text) == first => first + 1,
                b':' | b'@' => return None,
                _ if grammar.needs_scheme => return None,
                _ => 0,
            };
            if bytes.get(scheme_end..scheme_end + 2) != Some(b"//") {
                return Some((scheme_end as u64 * 0x01_0101_0101, 0));
            }
            scheme_end
        }
    };
    let start = scheme_end + 2;
    let delimiters = delimiters & u64::MAX << start;
    let end = lowest(delimiters);
    if delimiters == 0 || matches!(delimiter_at(end), b':' | b'@') {
        return authority(backend, block, text, scheme_end, delimiters);
    }
    Some((scheme_end as u64 + start as u64 * 0x01_0100 + end as u64 * 0x01_0100_0000, 0))
}

/// Knows `http://` and `https://` before the block is even loaded, with one branch for both.
#[inline(always)]
fn web_scheme_end(bytes: &[u8]) -> Option<usize> {
    let word = u64::from_le_bytes(*bytes.first_chunk()?);
    let has_s = bytes[4] == b's';
    let differences = select_unpredictable(
        has_s,
        word ^ u64::from_le_bytes(*b"https://"),
        word << 8 ^ u64::from_le_bytes(*b"\0http://"),
    );
    (differences == 0).then_some("http:".len() + usize::from(has_s))
}

/// [`head`] for an authority that is more than a name, from the `delimiters` after its `//`.
#[inline(always)]
fn authority<B: Backend>(
    backend: B,
    block: &B::Block,
    text: &str,
    scheme_end: usize,
    delimiters: u64,
) -> Option<(u64, u64)> {
    let (start, mask) = (scheme_end + 2, |class| backend.mask(block, class));
    let ends = delimiters
        & (mask(Class::Slash) | mask(Class::Question) | mask(Class::Hash) | !low_bits(text.len()));
    let inside = delimiters & below(ends);
    let (colons, end) = (inside & mask(Class::Colon), lowest(ends));
    let at_sign = inside & !colons;
    if ends == 0 || at_sign & at_sign.wrapping_sub(1) != 0 {
        return None;
    }
    let host_start = select_unpredictable(at_sign == 0, start, lowest(at_sign) + 1);
    let user_end = select_unpredictable(at_sign == 0, start, lowest(inside));
    let (mut host_end, mut literal) = (lowest(colons & u64::MAX << host_start).min(end), 0);
    if byte_at(text, host_start) == b'[' {
        let within = u64::MAX << host_start << 1;
        let close = !(mask(Class::Hex) | colons) & within;
        let address = below(close) & within;
        (host_end, literal) = (lowest(close) + 1, address << 1 | address | 1 << host_start);
        let is_whole = host_end == end || byte_at(text, host_end) == b':';
        if byte_at(text, host_end - 1) != b']' || !is_whole || !is_ipv6(address, colons & address) {
            return None;
        }
    }
    let port = text.as_bytes().get(host_end + 1..end).unwrap_or_default();
    let offsets = [scheme_end, user_end, host_start, host_end, end];
    let packed = offsets.iter().rfold(0, |packed, &offset| packed << 8 | offset as u64);
    (host_end <= end && port.iter().all(u8::is_ascii_digit)).then_some((packed, literal))
}

/// The bits below the lowest of `mask`.
#[inline(always)]
fn below(mask: u64) -> u64 {
    mask.wrapping_sub(1) & !mask
}

/// Whether a run of `colons` and hexadecimal digits is an IPv6 address.
#[inline(always)]
fn is_ipv6(address: u64, colons: u64) -> bool {
    let (digits, gaps) = (address & !colons, colons & colons >> 1);
    let groups = (digits & !(digits << 1)).count_ones();
    let edges = address & !(address << 1 & address >> 1);
    let pairs = digits & digits >> 1;
    // At most four digits in a row, and a colon at either end only as part of the one `::`.
    pairs & pairs >> 2 & digits >> 4 == 0
        && colons & edges & !(gaps | gaps << 1) == 0
        && if gaps == 0 { groups == 8 } else { gaps.is_power_of_two() && groups < 8 }
}
