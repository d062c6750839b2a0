//! Tries the ways to split a link among the variables of a route's patterns, and among its nested
//! routes.
//!
//! The first split is that of `Template::captures`, in which each variable takes the shortest text
//! that lets the rest fit. If a field does not parse, the next split is tried. For `{slug}-{id}`
//! and `my-post-7`:
//!
//! ```text
//! my   post-7     `id` is no number
//! my-post   7
//! ```
//!
//! The work is one recursion, in which each step makes a choice and calls the next:
//!
//! 1. [`Reader::fit`] takes the patterns in order, and finds the text that each must fit.
//! 2. [`Reader::fit_to`] chooses a split of that text, and goes on with the next pattern.
//! 3. [`Reader::cut`] chooses where the path of each nested route ends.
//! 4. `try_fields` parses the fields. If one fails, the last choice that has another way is made
//!    again.
//!
//! Each try may read the whole link, so their number is limited: [`TRIES`] from the shortest texts
//! up, and then as many from the longest down. The second round reads a slug of any length at its
//! first try.
//!
//! The tries of nested routes multiply. So once all tries together have read [`BUDGET`] bytes, each
//! round has only its first try.

use alloc::vec::Vec;
use core::ops::Range;

use super::read::{Make, Reader};
use super::table::{Pattern, Source};
use crate::templates::fit::{Fitter, Found};
use crate::text::Encoded;
use crate::text::chars::search::{find, range_in};
use crate::text::vector::cut_path::CutPath;

const TRIES: usize = 32;
const BUDGET: usize = 1 << 18;

impl Reader<'_> {
    /// Gives `make` each split, until it takes one.
    #[inline]
    pub(super) fn try_splits(&mut self, make: Make<'_>) -> bool {
        if self.entry().patterns.is_empty() && self.entry().nested.is_empty() {
            return self.try_fields(make);
        }
        // The tree has counted the segments, but for the last of a route that ends in `{+x}`.
        self.own_end = self.segments.end(self.entry().depth.min(self.segments.count));
        loop {
            self.tries = TRIES;
            if self.fit(self.entry().patterns.start, make) {
                return true;
            }
            if self.tries > 0 || self.is_backward {
                return false;
            }
            self.is_backward = true;
        }
    }

    /// Fits the pattern `index` and those after it, and then cuts the rest of the path.
    fn fit(&mut self, index: usize, make: Make<'_>) -> bool {
        if index == self.entry().patterns.end {
            return self.cut(self.own_end, 0, make);
        }
        let pattern: Pattern = self.routes.get(index);
        let (link, path) = (self.scope.link, self.scope.path.clone());
        let (fragment, len) = (link.table.query_end as usize, link.text.len());
        match pattern.source {
            Source::Head => self.fit_to(index, 0..path.start, make),
            Source::HeadAndPath | Source::Path => {
                let skips_root = self.scope.is_joined && !self.entry().is_rooted;
                let shortest = if self.entry().nested.is_empty() { self.segments.count } else { 0 };
                (shortest..=self.segments.count).rev().any(|count| {
                    self.own_end = self.segments.end(count);
                    let end = path.start + self.own_end;
                    let start = if pattern.source == Source::Path { path.start } else { 0 };
                    self.tries > 0
                        && self.fit_to(index, end.min(start + usize::from(skips_root))..end, make)
                })
            }
            Source::Fragment => {
                let mark = find(link.text, fragment, len, b'?');
                // A key says that the template has pairs after a `?`. Otherwise they are tried as
                // text first.
                (pattern.key.is_empty() || mark.is_none())
                    && self.fit_to(index, fragment..len, make)
                    || mark.is_some_and(|mark| self.fit_to(index, fragment..mark, make))
            }
            _ => self.fit_pair(index, &pattern, make),
        }
    }

    /// Fits a pattern to one of the pairs that have its key.
    fn fit_pair(&mut self, index: usize, pattern: &Pattern, make: Make<'_>) -> bool {
        let Some((mut pairs, plus_is_space)) = self.pairs(pattern.source) else { return false };
        let (routes, text) = (self.routes, self.scope.link.text);
        let encoded = |text| Encoded::trusted(text).plus_is_space(plus_is_space);
        let key = Some(routes.text(pattern.key.clone())).filter(|key| !key.is_empty()).map(encoded);
        let mut texts = core::iter::from_fn(|| pairs.next_pair()).filter_map(|pair| match key {
            None => Some(pair.text),
            Some(key) if key == pair.key => {
                Some(pair.value.map_or(&pair.text[..0], |value| value.as_encoded()))
            }
            Some(_) => None,
        });
        if !pattern.has_variables {
            let literal = routes.patterns.elements()[pattern.elements.clone()].first();
            let value = encoded(literal.map_or("", |literal| routes.patterns.text_of(literal)));
            return texts.any(|found| encoded(found) == value) && self.fit(index + 1, make);
        }
        let mut is_absent = true;
        for found in texts {
            let before = self.tries;
            // A pair that does not fit costs no try, and a second pair that does is another split.
            if self.tries > 0 && self.fit_to(index, range_in(text, found), make) {
                return true;
            }
            is_absent &= self.tries == before && (key.is_none() || found.is_empty());
        }
        is_absent && self.tries > 0 && self.fit(index + 1, make)
    }

    /// Tries each split of `range` by the pattern `index`. Each that fails costs a try.
    fn fit_to(&mut self, index: usize, range: Range<usize>, make: Make<'_>) -> bool {
        let (template, is_backward) = (&self.routes.patterns, self.is_backward);
        let elements = &template.elements()[self.routes.get::<Pattern>(index).elements];
        let mut fitter = Fitter { template, uri: *self.scope.link, found: Vec::new() };
        let mut is_made = false;
        fitter.each_way(elements, range, is_backward, &mut |found: &[Found<'static>]| {
            let (before, tries) = (self.found.len(), self.tries);
            self.found.extend_from_slice(found);
            is_made = self.fit(index + 1, make);
            self.found.truncate(before);
            let spent = self.scope.spent.get().saturating_add(self.scope.link.text.len());
            self.scope.spent.set(spent);
            self.tries = if spent < BUDGET { self.tries.min(tries.saturating_sub(1)) } else { 0 };
            is_made || self.tries == 0
        });
        is_made
    }

    /// Cuts the path from `start` on among the nested fields from `field` on that can take a part
    /// of it. Each takes the most segments that let the rest be read, up to the depth of the tree
    /// or else all.
    fn cut(&mut self, start: usize, field: usize, make: Make<'_>) -> bool {
        let nested = &self.routes.nested[self.entry().nested.clone()];
        let mut with_path = (field..nested.len()).filter(|&field| nested[field].has_path());
        let (rest, lends_slash) =
            (&self.segments.path[start..], self.entry().lends_slash && field == 0);
        match (with_path.next(), with_path.next()) {
            _ if nested.is_empty() => self.try_fields(make),
            _ if lends_slash && !rest.starts_with('/') => false,
            (None, _) => rest.len() == usize::from(lends_slash) && self.try_fields(make),
            (Some(_), None) => self.try_fields(make),
            (Some(field), Some(_)) => {
                let segments = CutPath::new(rest);
                (0..=segments.count).rev().any(|count| {
                    let own = CutPath::new(&rest[..segments.end(count)]);
                    let may_fit = nested[field].candidate(&own, false, 0).is_some();
                    self.cuts.push(start + own.path.len());
                    let is_made = may_fit && self.cut(start + own.path.len(), field + 1, make);
                    self.cuts.pop();
                    is_made
                })
            }
        }
    }
}
