//! Makes the *fallbacks* of a route, which are variations of its template that are only tried when
//! a link matches no route as it is written. There are two reasons for one:
//!
//! - A literal escapes a character that is allowed there unescaped, such as `@` in a path. The
//!   template `/%40me` should also match the link `/@me`.
//! - The template has a fragment, which a browser never sends to a server. `/docs#intro` should
//!   also match the request `/docs`.
//!
//! If both apply, the route gets three fallbacks: one for each reason, and one for both together.

use alloc::vec::Vec;

use super::declared::DeclaredField;
use super::parts::RouteParts;
use super::pieces::{PairTemplate, RoutePiece};
use crate::route::normalize::Normalization;
use crate::text::Component;

pub(super) struct Fallback {
    pub(super) parts: RouteParts,
    /// Whether this fallback is only for links without a fragment. `/docs#other` must not match
    /// `/docs#intro`.
    pub(super) needs_no_fragment: bool,
}

impl RouteParts {
    /// Returns the fallbacks for these parts, in the order in which they are tried.
    pub(super) fn fallbacks(&self, fields: &[DeclaredField]) -> Vec<Fallback> {
        let loose = self.without_needless_escapes();
        let mut all = Vec::new();
        if let Some(loose) = &loose {
            all.push(Fallback { parts: loose.clone(), needs_no_fragment: false });
        }
        if self.can_do_without_fragment(fields) {
            for mut parts in [self.clone()].into_iter().chain(loose) {
                parts.fragment.clear();
                parts.fragment_pairs.clear();
                all.push(Fallback { parts, needs_no_fragment: true });
            }
        }
        all
    }

    /// Returns a copy whose literals have no escapes that their component does not need, or `None`
    /// if that would change nothing.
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
                let unescaped = Normalization::Loose.of(text, component).into_owned();
                is_changed |= unescaped != Normalization::Exact.of(text, component);
                *text = unescaped;
            }
        }
        is_changed.then_some(loose)
    }

    /// Returns true if the fragment needs a fallback. That is so if the template expects a
    /// fragment, but no required field gets its value from there.
    ///
    /// `/docs#intro` and `/docs#v=2` expect a fragment, so the link `/docs` only matches them
    /// through a fallback. `/docs#q={q}` does not, since a pair that has a variable may be absent.
    /// The link `/docs` matches that template as it is, and simply has no value for `q`.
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
