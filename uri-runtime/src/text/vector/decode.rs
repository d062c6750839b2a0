//! Percent-decodes 64 bytes at a time, without a branch for each escape.
//!
//! First every `%` is replaced by the byte that the two digits after it encode. Then those digits
//! are removed, and the remaining bytes are moved together:
//!
//! ```text
//! a%41b%42    the input
//! ..11..11    digits
//! aA41bB42    values
//! aAbB        the result
//! ```

use alloc::vec::Vec;

use super::backend::{BLOCK, Backend, Job, block_at, low_bits};
use super::run;
use crate::text::chars::set::{HEXDIG, PERCENT};

/// Returns the decoded bytes, or `None` if a `%` is not followed by two hexadecimal digits.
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
        // An escape may straddle two blocks. This is the mask of its digits in the second block.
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
                let decoded = digit_value(source[at + 1]) << 4 | digit_value(source[at + 2]);
                *value = if source[at] == b'%' { decoded } else { source[at] };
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

/// Returns the value of a hexadecimal digit, and nonsense for any other byte. It uses arithmetic
/// instead of a table, so that the compiler can vectorize the loop that calls it.
#[inline(always)]
fn digit_value(digit: u8) -> u8 {
    (digit & 0xF) + if digit as i8 > b'9' as i8 { 9 } else { 0 }
}
