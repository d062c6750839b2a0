//! Tells a misspelled `http` or `https` from another scheme.

use crate::text::Set;
use crate::text::chars::search::{byte_at, eq_ignore_case, skip, slice_from};

/// The scheme that was meant, if `scheme` is `http` or `https` with one slip among those letters. A
/// name with another letter, such as `httpx`, may be meant, and `shttp` is registered.
pub(crate) const fn misspelling_of(scheme: &str) -> Option<&'static str> {
    let same_letters = skip(scheme, 0, const { &Set::of("htpsHTPS") }) == scheme.len();
    let has_s = skip(scheme, 0, const { &Set::of("htpHTP") }) < scheme.len();
    let meant = if has_s { "https" } else { "http" };
    let is_slip = same_letters && !eq_ignore_case(scheme, "shttp") && is_one_edit(scheme, meant);
    if is_slip { Some(meant) } else { None }
}

/// Whether one letter is extra, missing or wrong, or two are swapped.
const fn is_one_edit(typed: &str, meant: &str) -> bool {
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

const fn ends_alike(typed: &str, at: usize, meant: &str, meant_at: usize) -> bool {
    at <= typed.len()
        && meant_at <= meant.len()
        && eq_ignore_case(slice_from(typed, at), slice_from(meant, meant_at))
}
