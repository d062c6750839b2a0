//! Passes over a long text in few steps, for the `const fn`s that the compiler interprets.
//!
//! The compiler counts each call and each round of a loop as a step, and after two million steps it
//! fails with "constant evaluation is taking a long time". The functions of `search.rs` take two
//! steps for a byte, and a constant is searched several times. So a `data:` URI of a few hundred
//! kilobytes would not compile. A macro cannot simply allow that lint, because its `#[allow]` is an
//! error in a crate that forbids the lint.
//!
//! The loops here make no calls, and take eight bytes in a round.

use crate::text::Set;

/// For each byte, whether it belongs to a class. Unlike a [`Set`], this is looked up without a
/// call.
pub(crate) type Members = [bool; 256];

pub(crate) const fn members(set: Set) -> Members {
    table_of(set, true)
}

/// All bytes that are not in `set`, which includes those that are not ASCII.
pub(crate) const fn others(set: Set) -> Members {
    table_of(set, false)
}

const fn table_of(set: Set, is_in_set: bool) -> Members {
    let mut all = [false; 256];
    let mut byte = 0;
    while byte < all.len() {
        all[byte] = set.contains(byte as u8) == is_in_set;
        byte += 1;
    }
    all
}

/// The first offset from `at` whose byte is not one of `members`, or the length.
#[inline]
pub(crate) const fn skip(text: &[u8], mut at: usize, members: &Members) -> usize {
    let len = text.len();
    macro_rules! step {
        () => {
            if at >= len || !members[text[at] as usize] {
                return at;
            }
            at += 1;
        };
    }
    loop {
        step!();
        step!();
        step!();
        step!();
        step!();
        step!();
        step!();
        step!();
    }
}

/// `bytes` as a text, if they are UTF-8. `from_utf8` takes a step for each byte, even of ASCII.
pub(crate) const fn text(bytes: &[u8]) -> Option<&str> {
    let mut all_bits = 0;
    let mut rest = bytes;
    while let [a, b, c, d, e, f, g, h, later @ ..] = rest {
        all_bits |= *a | *b | *c | *d | *e | *f | *g | *h;
        rest = later;
    }
    while let [byte, later @ ..] = rest {
        all_bits |= *byte;
        rest = later;
    }
    if all_bits < 0x80 {
        // SAFETY: No byte has its highest bit set, so all are ASCII, which is UTF-8.
        return Some(unsafe { core::str::from_utf8_unchecked(bytes) });
    }
    match core::str::from_utf8(bytes) {
        Ok(text) => Some(text),
        Err(_) => None,
    }
}

#[test]
fn one_odd_byte_is_found_in_every_place() {
    for len in 1..30 {
        for odd in 0..len {
            let mut bytes = [b'a'; 30];
            let bytes = &mut bytes[..len];
            assert_eq!(skip(bytes, odd, &members(Set::PATH)), len);
            assert_eq!(text(bytes).map(str::len), Some(len));
            bytes[odd] = 0xC3;
            assert_eq!(skip(bytes, 0, &members(Set::PATH)), odd);
            assert_eq!(text(bytes), None);
        }
    }
    assert_eq!(text("é".as_bytes()), Some("é"));
}
