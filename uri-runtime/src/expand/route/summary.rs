//! Works out the facts about a template that let the run time skip its round-trip check.
//!
//! A link must parse back to the value that wrote it. In general that is checked by trying it,
//! which is slow. For a route such as `/users/{id}` with a `u32` it cannot go wrong, while for
//! `/{a}-{b}` with two strings it can, since `a` may contain a `-`. `route/guarantee.rs` tells the
//! two cases apart, and the [`TemplateSummary`] made here is what it needs to know about the
//! template.

use super::parts::ParsedRoute;
use super::pieces::{PairTemplate, RoutePiece};
use crate::route::table::TemplateSummary;
use crate::text::Encoded;

impl ParsedRoute<'_> {
    /// `has_competitors` says whether an earlier route might match a link of this one.
    pub(super) fn summary(&self, has_competitors: bool) -> TemplateSummary {
        let parts = &self.parts;
        let has_fragment = !parts.fragment.is_empty() || !parts.fragment_pairs.is_empty();
        let keys = parts.query.iter().filter_map(decoded_key).map(bit_of);
        let keys = keys.fold(0, |all, bit| all | bit);
        TemplateSummary { is_simple: self.is_simple(), has_competitors, has_fragment, keys }
    }

    /// Returns true if this is the first template of its variant, and each field has a whole
    /// segment or a whole pair to itself, as in `/users/{id}{?tab}`. No variable or key may appear
    /// twice, and the template must not end in a slash that it shares with a nested route.
    fn is_simple(&self) -> bool {
        let parts = &self.parts;
        let has_nested = !self.nested.is_empty();
        let has_simple_path =
            parts.segments(self.fields, has_nested).is_some() && !parts.lends_slash;
        // A nested route could add its own fragment to this one.
        let has_simple_fragment =
            is_literal(&parts.fragment) && (parts.fragment.is_empty() || !has_nested);
        let has_simple_pairs = parts.pairs().all(is_simple_pair)
            && has_distinct_keys(&parts.query)
            && has_distinct_keys(&parts.fragment_pairs);
        let in_pairs = parts.pairs().flat_map(|pair| RoutePiece::variables(&pair.value));
        let mut variables = in_pairs.chain(RoutePiece::variables(&parts.path));
        let has_repeat = variables.any(|variable| variable.element.is_repeat);
        let is_first = self.template_index == 0;
        let has_simple_parts =
            is_literal(&parts.head) && has_simple_path && has_simple_pairs && has_simple_fragment;
        is_first && has_simple_parts && !has_repeat
    }
}

fn is_literal(pieces: &[RoutePiece]) -> bool {
    RoutePiece::variables(pieces).next().is_none()
}

/// Returns true for a pair without variables, and for one whose whole value is a variable that is
/// neither cut short by a `:` modifier nor written with an operator such as `+` or `/`.
fn is_simple_pair(pair: &PairTemplate) -> bool {
    match pair.variable().map(|variable| variable.element) {
        Some(element) => element.lead().is_none() && element.prefix == 0 && !element.is_reserved(),
        None => is_literal(&pair.value),
    }
}

fn decoded_key(pair: &PairTemplate) -> Option<Encoded<'_>> {
    pair.key.as_deref().map(|key| Encoded::trusted(key).plus_is_space(true))
}

/// Returns true if every pair has a literal key, and no two have the same one.
fn has_distinct_keys(pairs: &[PairTemplate]) -> bool {
    pairs.iter().enumerate().all(|(index, pair)| {
        let key = decoded_key(pair);
        key.is_some() && pairs[..index].iter().all(|other| decoded_key(other) != key)
    })
}

/// Hashes a key to a `u64` in which exactly one bit is set. A route's summary combines the bits of
/// all its query keys, so if two routes have no bit in common, they have no key in common. If two
/// different keys get the same bit, that only costs a round-trip check.
fn bit_of(key: Encoded<'_>) -> u64 {
    // `decoded_key` turns `a+b` into `a b`, and `a%2Bb` into `a+b`. But in a scheme where `+` does
    // not mean a space, those two are the same key, and must get the same bit. So a `+` is hashed
    // as if it were a space.
    let bytes = key.bytes().map(|byte| if byte == b'+' { b' ' } else { byte });
    let hash = bytes.fold(0, |hash: u64, byte| (hash * 31 + u64::from(byte)) % 65_521);
    1 << (hash % 64)
}
