//! Percent-encodes into a `String`, for the vector back ends. It adds only ASCII.

use alloc::string::String;

use super::Native;
use crate::text::percent::escape;
use crate::text::set::Set;
use crate::text::vector::{BLOCK, Backend, low_bits, spread};

#[inline(always)]
pub(super) fn push_encoded(native: Native, out: &mut String, bytes: &[u8], set: &Set) {
    if bytes.len() < 4 {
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

/// Appends the first `len` bytes of `block`, encoded.
#[inline(always)]
fn push_block(out: &mut String, block: &[u8; BLOCK], len: usize, members: u64) {
    let escaped = !members & low_bits(len);
    let total = len + 2 * escaped.count_ones() as usize;
    out.reserve(total + BLOCK);
    // SAFETY: the text stays UTF-8: nothing is changed but the length, below.
    let out = unsafe { out.as_mut_vec() };
    let spare = out.spare_capacity_mut();
    spread(block, escaped, |at, bytes| {
        for (to, &byte) in spare[at..at + bytes.len()].iter_mut().zip(bytes) {
            to.write(byte);
        }
    });
    // SAFETY: the first `total` spare bytes are written. Each is part of an escape, or a byte of
    // the input that is in the set, and a set holds only ASCII.
    unsafe { out.set_len(out.len() + total) };
}
