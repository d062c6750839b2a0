//! Recognizes a misspelling of `http` or `https`, such as `htps` or `htttp`.

use crate::text::Set;
use crate::text::chars::search::{byte_at, eq_ignore_case, skip, slice_from};

/// Returns `http` or `https` if `scheme` is one typo away from it.
///
/// Only names made of the letters `h`, `t`, `p` and `s` count, because a name with another letter,
/// such as `httpx`, may be intentional. `shttp` is excluded because it is a registered scheme.
pub(crate) const fn misspelling_of(scheme: &str) -> Option<&'static str> {
    let same_letters = skip(scheme, 0, const { &Set::of("htpsHTPS") }) == scheme.len();
    let has_s = skip(scheme, 0, const { &Set::of("htpHTP") }) < scheme.len();
    let meant = if has_s { "https" } else { "http" };
    let is_typo = same_letters && !eq_ignore_case(scheme, "shttp") && is_one_edit(scheme, meant);
    if is_typo { Some(meant) } else { None }
}

/// Returns true if `typed` differs from `meant` by one extra, missing or wrong letter, or by two
/// swapped neighbors.
const fn is_one_edit(typed: &str, meant: &str) -> bool {
    // Skip to the first difference, and then try each kind of typo there.
    let mut at = 0;
    while at < meant.len() && is_same(typed, at, meant, at) {
        at += 1;
    }
    let has_extra = ends_alike(typed, at + 1, meant, at);
    let has_missing = ends_alike(typed, at, meant, at + 1);
    let has_wrong = ends_alike(typed, at + 1, meant, at + 1);
    let has_swapped = is_same(typed, at, meant, at + 1)
        && is_same(typed, at + 1, meant, at)
        && ends_alike(typed, at + 2, meant, at + 2);
    has_extra || has_missing || has_wrong || has_swapped
}

const fn is_same(typed: &str, at: usize, meant: &str, meant_at: usize) -> bool {
    byte_at(typed, at).to_ascii_lowercase() == byte_at(meant, meant_at)
}

/// Returns true if the two strings are equal from the given offsets to their ends, ignoring case.
const fn ends_alike(typed: &str, at: usize, meant: &str, meant_at: usize) -> bool {
    at <= typed.len()
        && meant_at <= meant.len()
        && eq_ignore_case(slice_from(typed, at), slice_from(meant, meant_at))
}
