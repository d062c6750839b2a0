//! Finds the scheme and the authority, using only the masks of the first 64 bytes.
//!
//! A mask has one bit for each byte, as `text/vector/mod.rs` explains. Each offset that the table
//! needs is the position of the lowest bit of some mask, so no loop over the bytes is needed:
//!
//! ```text
//! s://me:pw@host:80/a
//! ..11.............1.1    ends: `/`, `?`, `#`, and the end of the text
//! .1....1..1....1.....    dividers: `:` and `@`
//! ....1111111111111...    inside: from after `//` up to the next end
//! ```
//!
//! If a divider comes before the first end, it must be the colon of the scheme. Within the
//! authority, the host starts after the `@`, the user ends at the first divider, and the host ends
//! at the first colon after its start. Only digits may follow that colon.
//!
//! Anything unusual gives `None`, and is left to the grammar. Examples are a second `@`, an IPv6
//! zone, and an authority that does not end within the first block.

use core::hint::select_unpredictable;
use core::num::NonZeroU64;
use core::ops::Range;

use crate::parse::Grammar;
use crate::parse::grammar::scheme_name_end;
use crate::text::chars::search::byte_at;
use crate::text::scheme::web_scheme_end;
use crate::text::vector::backend::{BLOCK, Backend, lowest};
use crate::text::vector::class::Class;

/// What the rest of the parser needs to know about the scheme and the authority.
pub(super) struct ScannedHead {
    /// The first five offsets of the table, a byte each.
    pub(super) offsets: u64,
    /// The mask of an IP literal, or 0. Brackets are invalid everywhere else, so the check of the
    /// characters in `scan.rs` must skip these bytes.
    pub(super) literal: u64,
}

/// Finds the scheme and the authority in `block`, which is the first block of `text`. `ends` and
/// `marks` are its masks for [`Class::AuthorityEnd`] and [`Class::Mark`].
#[inline(always)]
pub(super) fn head<B: Backend>(
    backend: B,
    block: &B::Block,
    text: &str,
    grammar: Grammar,
    [ends, marks]: [u64; 2],
) -> Option<ScannedHead> {
    let bytes = text.as_bytes();
    // The marks are `:`, `@`, `?` and `#`. The last two are also ends, so this leaves `:` and `@`.
    let dividers = marks & !ends;
    let scheme_end = match web_scheme_end(bytes) {
        Some(scheme_end) => scheme_end,
        None => {
            let scheme_end = other_scheme_end(text, grammar, ends, dividers)?;
            if bytes.get(scheme_end..scheme_end + 2) != Some(b"//") {
                return Some(ScannedHead { offsets: pack([scheme_end; 5]), literal: 0 });
            }
            scheme_end
        }
    };
    let start = scheme_end + "//".len();
    // If there is no end after the `//`, the authority continues past this block.
    let ends = NonZeroU64::new(ends & bits_from(start))?.get();
    let end = lowest(ends);
    let inside = below(ends) & bits_from(start);
    if dividers & inside != 0 {
        return authority(backend, block, text, scheme_end..end, inside, dividers & inside);
    }
    Some(ScannedHead { offsets: pack([scheme_end, start, start, end, end]), literal: 0 })
}

/// Returns the offset after the colon of the scheme, for input that does not start with `http://`
/// or `https://`. It is 0 for a relative reference, and `None` if the grammar must decide.
#[inline(always)]
fn other_scheme_end(text: &str, grammar: Grammar, ends: u64, dividers: u64) -> Option<usize> {
    let before_first_end = dividers & below(ends);
    if before_first_end == 0 {
        // This looks like a relative reference. But if its first segment fills the whole block, a
        // colon may still follow in the next block.
        return if grammar.needs_scheme || ends == 0 { None } else { Some(0) };
    }
    let first = lowest(before_first_end);
    let is_scheme = (1..BLOCK - "://".len()).contains(&first)
        && scheme_name_end(text) == first
        && byte_at(text, first) == b':';
    is_scheme.then_some(first + 1)
}

/// Packs five offsets into the low five bytes of a word, with the first offset in the lowest.
#[inline(always)]
fn pack(offsets: [usize; 5]) -> u64 {
    offsets.iter().rfold(0, |packed, &offset| (packed << 8) + offset as u64)
}

/// The rest of [`head`], for an authority that has a userinfo, a port or an IPv6 address. `inside`
/// is the mask of the authority without its `//`, and `dividers` is the mask of its colons and at
/// signs.
#[inline(always)]
fn authority<B: Backend>(
    backend: B,
    block: &B::Block,
    text: &str,
    Range { start: scheme_end, end }: Range<usize>,
    inside: u64,
    dividers: u64,
) -> Option<ScannedHead> {
    let start = scheme_end + 2;
    let mask = |class| backend.mask(block, class);
    let colons = dividers & mask(Class::Colon);
    let at_sign = dividers & !colons;
    if at_sign.count_ones() > 1 {
        return None;
    }
    let host_start = select_unpredictable(at_sign == 0, start, lowest(at_sign) + 1);
    let user_end = select_unpredictable(at_sign == 0, start, lowest(dividers));
    let mut host_end = lowest(colons & bits_from(host_start)).min(end);
    let mut literal = 0;
    if byte_at(text, host_start) == b'[' {
        let after_bracket = bits_from(host_start) << 1;
        // The first byte that is neither a hexadecimal digit nor a colon must be the `]`.
        let others = !(mask(Class::Hex) | colons) & after_bracket;
        let address = below(others) & after_bracket;
        host_end = lowest(others) + 1;
        // The address, and the bracket on each side of it.
        literal = address << 1 | address | 1 << host_start;
        let is_closed = byte_at(text, host_end - 1) == b']' && host_end <= end;
        let is_whole = host_end == end || byte_at(text, host_end) == b':';
        if !(is_closed && is_whole && is_ipv6(address, colons & address)) {
            return None;
        }
    }
    // The port is what remains of the authority after the host and its colon.
    let port = inside & (bits_from(host_end) << 1);
    let has_only_digits = port & !mask(Class::Digit) == 0;
    let offsets = pack([scheme_end, user_end, host_start, host_end, end]);
    has_only_digits.then_some(ScannedHead { offsets, literal })
}

/// Returns a mask of all positions from `start` on. `start` must be less than 64.
#[inline(always)]
fn bits_from(start: usize) -> u64 {
    u64::MAX << start
}

/// Returns a mask of all positions before the lowest set bit of `mask`, or of all 64 if `mask` is
/// 0.
#[inline(always)]
fn below(mask: u64) -> u64 {
    mask.wrapping_sub(1) & !mask
}

/// Whether the bytes that `address` selects form an IPv6 address. Those in `colons` are colons, and
/// all the others are known to be hexadecimal digits.
///
/// ```text
/// fe80::1:2
/// ....11.1.    colons
/// ....1....    gaps
/// 1.....1.1    group_starts
/// 1.......1    edges
/// ```
#[inline(always)]
fn is_ipv6(address: u64, colons: u64) -> bool {
    let digits = address & !colons;
    // The first colon of each `::`.
    let gaps = colons & colons >> 1;
    let group_starts = digits & !(digits << 1);
    let groups = group_starts.count_ones();
    // The first and the last byte are the only ones that lack a neighbor on one side.
    let edges = address & !(address << 1 & address >> 1);
    let pairs = digits & digits >> 1;
    let has_five_digits_in_a_row = pairs & pairs >> 2 & digits >> 4 != 0;
    let has_lone_colon_at_an_edge = colons & edges & !(gaps | gaps << 1) != 0;
    // There may be only one `::`, and it stands for at least one group. `:::` counts as two.
    let has_all_groups = if gaps == 0 { groups == 8 } else { gaps.is_power_of_two() && groups < 8 };
    !has_five_digits_in_a_row && !has_lone_colon_at_an_edge && has_all_groups
}
