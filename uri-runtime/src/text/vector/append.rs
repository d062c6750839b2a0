//! Percent-encodes into a `String`, for the vector back ends. It adds only ASCII.

use alloc::string::String;

use super::Native;
use crate::text::percent::escape;
use crate::text::set::Set;
use crate::text::vector::{BLOCK, ESCAPES, MIN_LEN, low_bits};

#[inline(always)]
pub(super) fn push_encoded(native: Native, out: &mut String, bytes: &[u8], set: &Set) {
    if bytes.len() < MIN_LEN {
        for &byte in bytes {
            match set.contains(byte) {
                true => out.push(char::from(byte & 0x7F)),
                false => out.extend(escape(byte).map(char::from)),
            }
        }
        return;
    }
    let mut at = 0;
    while at < bytes.len() {
        let (block, members) = native.block_and_members(bytes, at, *set);
        push_block(out, &block, BLOCK.min(bytes.len() - at), members);
        at += BLOCK;
    }
}

/// Appends the first `len` bytes of `block`, encoded. It copies a whole block for each run of bytes
/// that stay, and lets what follows overwrite the excess, so that no branch depends on a run's
/// length.
#[inline(always)]
fn push_block(out: &mut String, block: &[u8; BLOCK], len: usize, members: u64) {
    let mut escaped = !members & low_bits(len);
    let total = len + 2 * escaped.count_ones() as usize;
    out.reserve(total + BLOCK);
    // SAFETY: the text stays UTF-8: nothing is changed but the length, below.
    let out = unsafe { out.as_mut_vec() };
    let spare = out.spare_capacity_mut();
    let mut put = |at: usize, bytes: &[u8]| {
        for (to, &byte) in spare[at..at + bytes.len()].iter_mut().zip(bytes) {
            to.write(byte);
        }
    };
    put(0, block);
    if escaped != 0 {
        let (twice, mut growth) = ([*block; 2], 0);
        let source = twice.as_flattened();
        while escaped != 0 {
            let at = escaped.trailing_zeros() as usize;
            put(at + growth, &ESCAPES[usize::from(source[at])].to_le_bytes());
            put(at + growth + 3, &source[at + 1..][..BLOCK]);
            growth += 2;
            escaped &= escaped - 1;
        }
    }
    // SAFETY: the first `total` spare bytes are written. Each is part of an escape, or a byte of
    // the input that is in the set, and a set holds only ASCII.
    unsafe { out.set_len(out.len() + total) };
}
