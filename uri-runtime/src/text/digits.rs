//! Writes a number in decimal, which `fmt` takes several times as long to do.

/// Writes the digits of `number` to the end of `buffer`, and returns them.
#[inline]
pub(crate) fn digits(mut number: u64, buffer: &mut [u8; 20]) -> &str {
    let mut start = buffer.len();
    loop {
        start -= 1;
        buffer[start] = b'0' + (number % 10) as u8;
        number /= 10;
        if number == 0 {
            break;
        }
    }
    debug_assert!(buffer[start..].is_ascii());
    // SAFETY: the loop has written a digit to each of these bytes.
    unsafe { core::str::from_utf8_unchecked(&buffer[start..]) }
}

/// The smallest number that has more digits than a [`Group`] holds.
pub(crate) const GROUP: u64 = 100_000_000;

/// Up to eight digits, which are computed without a loop and so without a branch on their count.
#[derive(Clone, Copy)]
pub(crate) struct Group {
    /// Each byte is a digit from 0 to 9. The lowest byte is the first digit.
    digits: u64,
    len: usize,
}

impl Group {
    /// The eight digits of `number`, with leading zeros, or `None` if it has more.
    #[inline(always)]
    pub(crate) fn of(number: u64) -> Option<Group> {
        if number >= GROUP {
            return None;
        }
        // The number is halved three times. Its parts lie side by side in one `u64`, so that one
        // multiplication divides all of them:
        //
        //     12345678  ->  1234 5678  ->  12 34 56 78  ->  1 2 3 4 5 6 7 8
        //
        // `x * 10_486 >> 20` is `x / 100` for every `x` below 10,000, and `x * 103 >> 10` is
        // `x / 10` for every `x` below 100. The masks remove what spills over from the next part.
        let fours = (number / 10_000) | ((number % 10_000) << 32);
        let hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        let twos = hundreds | ((fours - 100 * hundreds) << 16);
        let tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        Some(Group { digits: tens | ((twos - 10 * tens) << 8), len: 8 })
    }

    /// Like [`of`](Self::of), but without the leading zeros.
    #[inline(always)]
    pub(crate) fn trimmed(number: u64) -> Option<Group> {
        let Group { digits, .. } = Group::of(number)?;
        // The extra bit stops the count at the last digit, so that 0 is written as `0`.
        let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
        Some(Group { digits: digits >> (8 * zeros), len: 8 - zeros })
    }

    /// Eight ASCII bytes, and how many of them belong to the number.
    #[inline(always)]
    pub(crate) fn ascii(self) -> ([u8; 8], usize) {
        ((self.digits | u64::from_le_bytes([b'0'; 8])).to_le_bytes(), self.len)
    }
}
