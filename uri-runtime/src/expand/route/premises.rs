//! What a template gives to the proof of `route/guarantee.rs`.

use super::parts::Reading;
use super::pieces::{PairTemplate, RoutePiece};
use crate::route::table::TemplateSummary;
use crate::text::Encoded;

impl Reading<'_> {
    pub(super) fn premises(&self, has_competitors: bool) -> TemplateSummary {
        let parts = &self.parts;
        let has_fragment = !parts.fragment.is_empty() || !parts.fragment_pairs.is_empty();
        let keys = parts.query.iter().filter_map(decoded_key).map(bit_of);
        let keys = keys.fold(0, |all, bit| all | bit);
        TemplateSummary { is_simple: self.is_simple(), has_competitors, has_fragment, keys }
    }

    /// Whether this is the first template of its variant, and each field has a whole segment or a
    /// whole pair to itself.
    fn is_simple(&self) -> bool {
        let parts = &self.parts;
        let has_nested = !self.nested.is_empty();
        let has_simple_path =
            parts.segments(self.fields, has_nested).is_some() && !parts.lends_slash;
        // A nested fragment would follow this one.
        let has_simple_fragment =
            is_literal(&parts.fragment) && (parts.fragment.is_empty() || !has_nested);
        let has_simple_pairs = parts.pairs().all(is_simple_pair)
            && has_distinct_keys(&parts.query)
            && has_distinct_keys(&parts.fragment_pairs);
        let in_pairs = parts.pairs().flat_map(|pair| RoutePiece::variables(&pair.value));
        let mut variables = in_pairs.chain(RoutePiece::variables(&parts.path));
        let has_repeat = variables.any(|variable| variable.element.is_repeat);
        let is_first = self.number == 0;
        let has_simple_parts =
            is_literal(&parts.head) && has_simple_path && has_simple_pairs && has_simple_fragment;
        is_first && has_simple_parts && !has_repeat
    }
}

fn is_literal(pieces: &[RoutePiece]) -> bool {
    RoutePiece::variables(pieces).next().is_none()
}

fn is_simple_pair(pair: &PairTemplate) -> bool {
    match pair.variable().map(|variable| variable.element) {
        Some(element) => element.lead().is_none() && element.prefix == 0 && !element.is_reserved(),
        None => is_literal(&pair.value),
    }
}

fn decoded_key(pair: &PairTemplate) -> Option<Encoded<'_>> {
    pair.key.as_deref().map(|key| Encoded::trusted(key).plus_is_space(true))
}

/// Whether each pair has a key that is spelled out, and no other pair has that key.
fn has_distinct_keys(pairs: &[PairTemplate]) -> bool {
    pairs.iter().enumerate().all(|(index, pair)| {
        let key = decoded_key(pair);
        key.is_some() && pairs[..index].iter().all(|other| decoded_key(other) != key)
    })
}

fn bit_of(key: Encoded<'_>) -> u64 {
    // Where `+` is no space, `a+b` and `a%2Bb` are the same key.
    let bytes = key.bytes().map(|byte| if byte == b'+' { b' ' } else { byte });
    let hash = bytes.fold(0, |hash: u64, byte| (hash * 31 + u64::from(byte)) % 65_521);
    1 << (hash % 64)
}
