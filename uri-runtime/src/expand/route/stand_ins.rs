//! The other spellings that are read as a route if no route fits a link as it is written.

use alloc::vec::Vec;

use super::declared::DeclaredField;
use super::parts::RouteParts;
use super::pieces::{PairTemplate, RoutePiece};
use crate::route::normalize::Normalization;
use crate::text::Component;

pub(super) struct StandIn {
    pub(super) parts: RouteParts,
    /// It is only for a link without a fragment.
    pub(super) needs_no_fragment: bool,
}

impl RouteParts {
    /// A literal may have a needless escape, and a server never sees a fragment.
    pub(super) fn stand_ins(&self, fields: &[DeclaredField]) -> Vec<StandIn> {
        let loose = self.without_needless_escapes();
        let mut all = Vec::new();
        if let Some(loose) = &loose {
            all.push(StandIn { parts: loose.clone(), needs_no_fragment: false });
        }
        if self.can_do_without_fragment(fields) {
            for mut parts in [self.clone()].into_iter().chain(loose) {
                parts.fragment.clear();
                parts.fragment_pairs.clear();
                all.push(StandIn { parts, needs_no_fragment: true });
            }
        }
        all
    }

    /// `None` if no literal has such an escape.
    fn without_needless_escapes(&self) -> Option<RouteParts> {
        let mut loose = self.clone();
        let mut is_changed = false;
        let pairs = loose.query.iter_mut().chain(&mut loose.fragment_pairs);
        let tail = pairs.flat_map(|pair| &mut pair.value).chain(&mut loose.fragment);
        let path = loose.path.iter_mut().map(|piece| (piece, Component::Path));
        for (piece, component) in path.chain(tail.map(|piece| (piece, Component::Query))) {
            if let RoutePiece::Literal(text) = piece
                && text.contains('%')
            {
                let spelled = Normalization::Loose.of(text, component).into_owned();
                is_changed |= spelled != Normalization::Exact.of(text, component);
                *text = spelled;
            }
        }
        is_changed.then_some(loose)
    }

    /// Whether a link without a fragment does not fit these parts, although it lacks no field.
    fn can_do_without_fragment(&self, fields: &[DeclaredField]) -> bool {
        let in_pairs =
            self.fragment_pairs.iter().flat_map(|pair| RoutePiece::variables(&pair.value));
        let mut variables = in_pairs.chain(RoutePiece::variables(&self.fragment));
        let needs_value = variables.any(|variable| fields[variable.field].is_required());
        let is_constant = |pair: &PairTemplate| RoutePiece::variables(&pair.value).next().is_none();
        let is_expected = !self.fragment.is_empty() || self.fragment_pairs.iter().any(is_constant);
        is_expected && !needs_value
    }
}
