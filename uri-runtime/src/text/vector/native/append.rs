//! Percent-encodes into a `String`. It adds only ASCII.

use alloc::string::String;

use super::Native;
use crate::text::set::Set;
use crate::text::vector::BLOCK;
use crate::text::vector::spread::Spread;

#[inline(always)]
pub(super) fn push_encoded(native: Native, out: &mut String, bytes: &[u8], set: &Set) {
    Spread::each(
        native,
        bytes,
        set,
        #[inline(always)]
        |spread| {
            out.reserve(spread.encoded_len() + BLOCK);
            // SAFETY: the text stays UTF-8: nothing is changed but the length, below.
            let out = unsafe { out.as_mut_vec() };
            let spare = out.spare_capacity_mut();
            spread.write(|at, bytes| {
                for (to, &byte) in spare[at..at + bytes.len()].iter_mut().zip(bytes) {
                    to.write(byte);
                }
            });
            // SAFETY: so many spare bytes are written. Each is part of an escape, or a byte of the input
            // that is in the set, and a set holds only ASCII.
            unsafe { out.set_len(out.len() + spread.encoded_len()) };
            true
        },
    );
}
