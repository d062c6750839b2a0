//! A lower bound for any vector parser: the time that it takes to look up the class of every byte
//! once.

/// Returns a function that checks whether every byte is allowed in a query, or `None` on a
/// processor without AVX2.
pub fn classifier() -> Option<fn(&[u8]) -> bool> {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return Some(|bytes| unsafe { avx2::classify(bytes) });
    }
    None
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use const_uri::percent::Set;

    const COLUMNS: [u8; 32] = {
        let (mut columns, mut byte) = ([0; 32], 0);
        while byte < 128 {
            columns[byte % 16] |= (Set::QUERY.contains(byte as u8) as u8) << (byte / 16);
            columns[byte % 16 + 16] = columns[byte % 16];
            byte += 1;
        }
        columns
    };

    #[target_feature(enable = "avx2")]
    pub fn classify(bytes: &[u8]) -> bool {
        // SAFETY: any 32 bytes are a vector.
        let vector = |bytes: [u8; 32]| unsafe { transmute::<[u8; 32], __m256i>(bytes) };
        let outside = |bytes: __m256i| {
            let row = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
            let bit =
                _mm256_shuffle_epi8(_mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64), row);
            _mm256_andnot_si256(_mm256_shuffle_epi8(vector(COLUMNS), bytes), bit)
        };
        let found =
            match (bytes.last_chunk(), bytes.first_chunk::<16>().zip(bytes.last_chunk::<16>())) {
                (Some(last), _) => {
                    bytes.as_chunks().0.iter().fold(outside(vector(*last)), |found, chunk| {
                        _mm256_or_si256(found, outside(vector(*chunk)))
                    })
                }
                // SAFETY: as above.
                (None, Some((first, last))) => {
                    outside(unsafe { transmute::<[[u8; 16]; 2], __m256i>([*first, *last]) })
                }
                (None, None) => return bytes.iter().all(|&byte| Set::QUERY.contains(byte)),
            };
        _mm256_testz_si256(found, found) == 1
    }
}
