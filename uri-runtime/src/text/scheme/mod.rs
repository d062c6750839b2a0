//! What this crate knows about the schemes in common use, and how to look it up by name.
//!
//! `rows.rs` has one row for each scheme. A row has the scheme's [`Facts`], such as its default
//! port, and its rules, which say which components its URIs may have.

mod facts;
mod index;
mod rows;
pub(crate) mod rules;

pub use self::facts::Dialect;
pub(crate) use self::facts::Facts;
pub(crate) use self::index::{Index, is_known, special};
pub(crate) use self::rows::{CHECKED, Row};

/// Returns the facts of `scheme`, in any case. The most common schemes are looked up at compile
/// time.
#[inline(never)]
pub(crate) const fn facts(scheme: &str) -> &'static Facts {
    match scheme.as_bytes() {
        b"https" => const { Index::ALL.facts("https") },
        b"http" => const { Index::ALL.facts("http") },
        b"file" => const { Index::ALL.facts("file") },
        _ => Index::ALL.facts(scheme),
    }
}

/// If `bytes` starts with `http://` or `https://` in any case, returns the offset after the colon.
/// Input of fewer than eight bytes gives `None`.
///
/// One comparison of eight bytes tests for either scheme, so the parser has the answer before its
/// first block is loaded.
#[inline(always)]
pub(crate) const fn web_scheme_end(bytes: &[u8]) -> Option<usize> {
    // Each prefix as a word, and a mask of the bits to compare. 0xDF ignores the case of a letter,
    // and 0x00 ignores the byte after `http://`.
    const STARTS: [[u64; 2]; 2] = [
        [u64::from_le_bytes(*b"HTTP://\0"), 0x00FF_FFFF_DFDF_DFDF],
        [u64::from_le_bytes(*b"HTTPS://"), 0xFFFF_FFDF_DFDF_DFDF],
    ];
    let Some(word) = bytes.first_chunk() else { return None };
    // The byte after `http` is even if it is `:`, and odd if it is `s` or `S`.
    let has_s = (word["http".len()] & 1) as usize;
    let [start, mask] = STARTS[has_s];
    if u64::from_le_bytes(*word) & mask == start { Some("http:".len() + has_s) } else { None }
}

/// Returns the facts of the scheme of a valid URI. `end` is the offset after the scheme's colon, or
/// 0 if there is no scheme.
#[inline]
pub(crate) const fn facts_of(text: &str, end: usize) -> &'static Facts {
    const HTTP_AND_HTTPS: &[&Facts; 2] = &[Index::ALL.facts("http"), Index::ALL.facts("https")];
    match web_scheme_end(text.as_bytes()) {
        Some(end) => HTTP_AND_HTTPS[end - "http:".len()],
        None => facts(text.split_at(end.saturating_sub(":".len())).0),
    }
}
