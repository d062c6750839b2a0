//! Percent-encodes a short value, such as a name or a search word, straight into its destination.
//!
//! This is the method of `encode.rs`, for a value that fits into one vector. The whole vector is
//! copied first. Then, at each byte that needs an escape, the escape is written and the rest of the
//! value is copied again behind it:
//!
//! ```text
//! a b/cd         the first copy
//! a%20b/cd       at the space
//! a%20b%2Fcd     at the slash
//! ```
//!
//! Every copy has the same size, so nothing branches on the length of the value. The processor
//! could not predict such a branch, and a wrong prediction costs more than the whole copy.

use core::mem::MaybeUninit;

use super::backend::{Backend, WORD, bits, low_bits};
use super::encode::ESCAPES;
use crate::text::Set;

/// Writes `word` to the start of `out`, with an escape for each byte that is not in `set`.
///
/// Returns the length of the encoded text. That many bytes of `out` are then initialized and ASCII,
/// which unsafe code relies on. Up to [`WORD`] more bytes may be overwritten with zeros.
///
/// Returns `None` if `word` is longer than [`WORD`], or if `out` has no room for those extra bytes.
#[inline(always)]
pub(crate) fn encode_word(
    backend: impl Backend,
    word: &[u8],
    set: &Set,
    out: &mut [MaybeUninit<u8>],
) -> Option<usize> {
    if word.len() > WORD {
        return None;
    }
    let (vector, members) = backend.word_and_members(word, *set);
    put::<WORD>(out.get_mut(..WORD)?, &vector);
    let to_escape = !u64::from(members) & low_bits(word.len());
    if to_escape == 0 {
        return Some(word.len());
    }

    // This copy has zeros after the value, so that a whole vector can be read from any offset.
    let mut source = [0; 2 * WORD];
    source[..WORD].copy_from_slice(&vector);
    // How far the escapes so far have moved the rest of the value.
    let mut growth = 0;
    for at in bits(to_escape) {
        // The `%` changes nothing. It shows the compiler that no bounds check is needed.
        let at = at % WORD;
        let to = out.get_mut(at + growth..)?.get_mut(.."%00".len() + WORD)?;
        put::<4>(to, &ESCAPES[usize::from(source[at])]);
        put::<WORD>(&mut to["%00".len()..], &source[at + 1..]);
        growth += "00".len();
    }
    Some(word.len() + growth)
}

/// Copies the first `N` bytes.
#[inline(always)]
fn put<const N: usize>(to: &mut [MaybeUninit<u8>], from: &[u8]) {
    for (to, from) in to[..N].iter_mut().zip(&from[..N]) {
        to.write(*from);
    }
}
