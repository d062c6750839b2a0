//! Scans long strings in `const fn`s without reaching the compiler's limit on constant evaluation.
//!
//! The compiler counts each call and each round of a loop as a step, and after two million steps it
//! fails with "constant evaluation is taking a long time". The functions of `search.rs` take two
//! steps for a byte, and a constant is searched several times. So a `data:` URI of a few hundred
//! kilobytes would not compile. A macro cannot simply allow that lint, because its `#[allow]` is an
//! error in a crate that forbids the lint.
//!
//! The loops here avoid that by making no calls and by handling eight bytes in each iteration.

use crate::text::Set;

/// A table that says for each byte whether it belongs to a class. Unlike a [`Set`], it can be
/// looked up without a function call.
pub(crate) type Members = [bool; 256];

/// Returns the table of the bytes in `set`.
pub(crate) const fn members(set: Set) -> Members {
    table_of(set, true)
}

/// Returns the table of the bytes that are not in `set`, which includes every non-ASCII byte.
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

/// Returns the offset of the first byte from `at` on that is not one of `members`, or the length of
/// `text` if there is none.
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

/// Converts `bytes` to a string if they are valid UTF-8. `from_utf8` alone would cost the compiler
/// a step for each byte, so ASCII is recognized first, eight bytes at a time.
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
