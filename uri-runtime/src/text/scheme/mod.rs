//! What we know of the schemes in common use, as plain data.

mod facts;
pub(crate) mod misspelling;
mod rows;
pub(crate) mod rules;

pub use self::facts::Dialect;
pub(crate) use self::facts::Facts;
pub(crate) use self::rows::{CHECKED, Row};
use crate::text::chars::search::eq_ignore_case;

#[inline]
pub(crate) const fn facts(scheme: &str) -> &'static Facts {
    match scheme.as_bytes() {
        b"https" => const { look_up("https") },
        b"http" => const { look_up("http") },
        _ => look_up(scheme),
    }
}

/// The end of the scheme of a text that starts with `http://` or `https://`, in any case. It has one
/// branch for both, and the parser knows it before its block is even loaded.
#[inline(always)]
pub(crate) const fn web_scheme_end(bytes: &[u8]) -> Option<usize> {
    // Each start, and the bits of it that count. The lowest bit tells `:` from `s`.
    const STARTS: [[u64; 2]; 2] = [
        [u64::from_le_bytes(*b"HTTP://\0"), 0x00FF_FFFF_DFDF_DFDF],
        [u64::from_le_bytes(*b"HTTPS://"), 0xFFFF_FFDF_DFDF_DFDF],
    ];
    let Some(word) = bytes.first_chunk() else { return None };
    let has_s = (word[4] & 1) as usize;
    let [start, mask] = STARTS[has_s];
    if u64::from_le_bytes(*word) & mask == start { Some("http:".len() + has_s) } else { None }
}

/// [`facts`] for the scheme of a valid text, whose table says that it ends at `end`.
#[inline]
pub(crate) const fn facts_of(text: &str, end: usize) -> &'static Facts {
    match web_scheme_end(text.as_bytes()) {
        Some(end) => (const { &[look_up("http"), look_up("https")] })[end - "http:".len()],
        None => look_up(text.split_at(end.saturating_sub(1)).0),
    }
}

/// The facts of a scheme that browsers have rules for.
#[cfg(feature = "idna")]
#[inline]
pub(crate) fn special(scheme: &str) -> Option<&'static Facts> {
    // These rows come first.
    let mut rows = CHECKED.iter().take_while(|row| row.facts.is_special);
    rows.find(|row| scheme.eq_ignore_ascii_case(row.name)).map(|row| &row.facts)
}

const fn look_up(scheme: &str) -> &'static Facts {
    let (mut rows, mut later) = (CHECKED, rows::UNCHECKED);
    loop {
        match rows {
            [row, ..] if eq_ignore_case(scheme, row.name) => return &row.facts,
            [_, rest @ ..] => rows = rest,
            [] if later.is_empty() => return &Facts::NONE,
            [] => (rows, later) = (later, &[]),
        }
    }
}
