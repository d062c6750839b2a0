//! Reads the scheme and the authority from the masks of the first block.

use core::hint::select_unpredictable;
use core::num::NonZeroU64;
use core::ops::Range;

use super::scan::Class;
use super::{BLOCK, Backend, lowest};
use crate::text::grammar::{Grammar, scheme_name_end};
use crate::text::scheme::web_scheme_end;
use crate::text::search::byte_at;

/// The first five offsets of the table, a byte each, and the mask of an IP literal.
///
/// `ends` and `marks` are the masks of [`Class::AuthorityEnd`] and [`Class::Mark`].
#[inline(always)]
pub(super) fn head<B: Backend>(
    backend: B,
    block: &B::Block,
    text: &str,
    grammar: Grammar,
    [ends, marks]: [u64; 2],
) -> Option<(u64, u64)> {
    let (bytes, dividers) = (text.as_bytes(), marks & !ends);
    let scheme_end = match web_scheme_end(bytes) {
        Some(scheme_end) => scheme_end,
        None => {
            let scheme_end = match dividers & below(ends) {
                0 if grammar.needs_scheme || ends == 0 => return None,
                0 => 0,
                early => {
                    let first = lowest(early);
                    let is_scheme = (1..BLOCK - "://".len()).contains(&first)
                        && scheme_name_end(text) == first
                        && byte_at(text, first) == b':';
                    is_scheme.then_some(first + 1)?
                }
            };
            if bytes.get(scheme_end..scheme_end + 2) != Some(b"//") {
                return Some((scheme_end as u64 * 0x01_0101_0101, 0));
            }
            scheme_end
        }
    };
    let start = scheme_end + 2;
    let ends = NonZeroU64::new(ends & u64::MAX << start)?.get();
    let (end, inside) = (lowest(ends), below(ends) & u64::MAX << start);
    if dividers & inside != 0 {
        return authority(backend, block, text, scheme_end..end, inside, dividers & inside);
    }
    Some((scheme_end as u64 + start as u64 * 0x01_0100 + end as u64 * 0x01_0100_0000, 0))
}

/// [`head`] for an authority that is more than a name. `inside` selects it without its `//`, and
/// `dividers` its colons and at signs.
#[inline(always)]
fn authority<B: Backend>(
    backend: B,
    block: &B::Block,
    text: &str,
    Range { start: scheme_end, end }: Range<usize>,
    inside: u64,
    dividers: u64,
) -> Option<(u64, u64)> {
    let (start, mask) = (scheme_end + 2, |class| backend.mask(block, class));
    let colons = dividers & mask(Class::Colon);
    let at_sign = dividers & !colons;
    if at_sign & at_sign.wrapping_sub(1) != 0 {
        return None;
    }
    let host_start = select_unpredictable(at_sign == 0, start, lowest(at_sign) + 1);
    let user_end = select_unpredictable(at_sign == 0, start, lowest(dividers));
    let (mut host_end, mut literal) = (lowest(colons & u64::MAX << host_start).min(end), 0);
    if byte_at(text, host_start) == b'[' {
        let within = u64::MAX << host_start << 1;
        let close = !(mask(Class::Hex) | colons) & within;
        let address = below(close) & within;
        (host_end, literal) = (lowest(close) + 1, address << 1 | address | 1 << host_start);
        let is_whole = host_end == end || byte_at(text, host_end) == b':';
        if byte_at(text, host_end - 1) != b']'
            || host_end > end
            || !is_whole
            || !is_ipv6(address, colons & address)
        {
            return None;
        }
    }
    let port = inside & u64::MAX << host_end << 1;
    let offsets = [scheme_end, user_end, host_start, host_end, end];
    let packed = offsets.iter().rfold(0, |packed, &offset| packed << 8 | offset as u64);
    (port & !mask(Class::Digit) == 0).then_some((packed, literal))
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
