//! Percent-decodes a block at a time, with no branch for an escape: each `%` becomes what the two
//! bytes after it spell, and those are then squeezed out.

use alloc::vec::Vec;

use super::backend::{BLOCK, Backend, Job, block_at, low_bits};
use super::run;
use crate::text::chars::set::{HEXDIG, PERCENT};

/// The decoded bytes, or `None` if a `%` starts no escape.
#[inline]
pub(crate) fn unescape(bytes: &[u8]) -> Option<Vec<u8>> {
    run(Unescape(bytes))
}

struct Unescape<'a>(&'a [u8]);

impl Job for Unescape<'_> {
    type Output = Option<Vec<u8>>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Option<Vec<u8>> {
        let bytes = self.0;
        let mut out = Vec::with_capacity(bytes.len().next_multiple_of(BLOCK));
        let mut start = 0;
        // The bytes of the next block that are the digits of an escape in this block.
        let mut owed = 0;
        while start < bytes.len() {
            let rest = &bytes[start..];
            // The two bytes after the block are read too, for an escape at its end.
            let mut padded = [0; BLOCK + 2];
            let source = rest.first_chunk().unwrap_or_else(|| {
                padded[..rest.len()].copy_from_slice(rest);
                &padded
            });
            let [percents, hex] =
                backend.classify_whole(block_at(source, 0), const { &[PERCENT, HEXDIG] });
            let digits = percents << 1 | percents << 2 | owed;
            owed = percents >> 63 | percents >> 62;
            if digits & !hex != 0 {
                return None;
            }
            let mut values = [0; BLOCK];
            for (at, value) in values.iter_mut().enumerate() {
                let spelled = digit_value(source[at + 1]) << 4 | digit_value(source[at + 2]);
                *value = if source[at] == b'%' { spelled } else { source[at] };
            }
            let kept = !digits & low_bits(rest.len());
            let len = out.len();
            out.extend_from_slice(&[0; BLOCK]);
            backend.squeeze(&values, kept, &mut out[len..][..BLOCK]);
            out.truncate(len + kept.count_ones() as usize);
            start += BLOCK;
        }
        (owed == 0).then_some(out)
    }
}

/// The value of a byte that is known to be a hexadecimal digit, in a form that is vectorized.
#[inline(always)]
fn digit_value(digit: u8) -> u8 {
    (digit & 0xF) + if digit as i8 > b'9' as i8 { 9 } else { 0 }
}
