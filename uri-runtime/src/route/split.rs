//! Lists the ways to split a link among the variables of a route's patterns, and among its nested
//! routes.
//!
//! The first split is that of `Template::captures`, in which each variable takes the shortest text
//! that lets the rest fit. If a field does not parse, the caller asks for the next split. For
//! `{slug}-{id}` and `my-post-7`:
//!
//! ```text
//! my   post-7     `id` is no number
//! my-post   7
//! ```
//!
//! The work is one recursion, in which each step makes a choice and calls the next:
//!
//! 1. [`SplitSearch::fit_from`] takes the patterns in order, and finds the text that each must fit.
//! 2. [`SplitSearch::fit`] chooses a split of that text, and goes on with the next pattern.
//! 3. [`SplitSearch::cut`] chooses where the path of each nested route ends.
//! 4. The caller gets the [`Split`]. If it asks for another, the last choice that has another way
//!    is made again.
//!
//! There are two rounds of [`TRIES`] each: from the shortest texts up, and from the longest down.
//! The second round reads a slug of any length at its first try. Once the budget for splits is
//! spent, each round has only its first try, and the path is cut only once.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::budget::Work;
use super::candidate::Candidate;
use super::pairs::whole_pairs;
use super::table::{PairList, Part, Pattern, Routes, Run};
use crate::templates::fit::{Fitter, Found};
use crate::templates::syntax::Element;
use crate::text::chars::search::{find, range_in};
use crate::text::vector::cut_path::CutPath;

const TRIES: usize = 32;

/// `Break` ends the search, and `Continue` asks for another split.
pub(super) type Flow = ControlFlow<()>;

/// One way to split a link.
pub(super) struct Split {
    /// What the elements of the patterns have taken.
    pub(super) found: Vec<Found<'static>>,
    /// Where the route's own path ends in the path of its scope.
    own_end: usize,
    /// Where each nested path but the last ends.
    cuts: Vec<usize>,
}

impl Split {
    /// The only split of a route that has no pattern and no nested field.
    pub(super) const fn whole() -> Split {
        Split { found: Vec::new(), own_end: 0, cuts: Vec::new() }
    }

    /// The nested path with this index, as a range of the scope's path, which has `len` bytes.
    #[inline]
    pub(super) fn nested_path(&self, index: usize, len: usize) -> Range<usize> {
        let start = if index == 0 { self.own_end } else { self.cuts[index - 1] };
        let end = self.cuts.get(index).copied().unwrap_or(len);
        start..end
    }
}

/// Gives `take` each split of the link for `candidate`, until it breaks.
pub(super) fn each_split(candidate: &Candidate<'_>, take: &mut dyn FnMut(&Split) -> Flow) {
    let path = candidate.scope.path;
    // The tree has counted the segments, but for the last of a route that ends in `{+x}`.
    let own_end = path.end(path.count.min(candidate.entry.depth.into()));
    let split = Split { own_end, ..Split::whole() };
    let mut splitter = SplitSearch { candidate, split, tries: TRIES, is_backward: false, take };
    let patterns = candidate.entry.patterns.of(&candidate.table().patterns);

    let has_ended = splitter.fit_from(patterns).is_break();
    let has_tried_all = splitter.tries > 0;
    if !has_ended && !has_tried_all {
        splitter.tries = TRIES;
        splitter.is_backward = true;
        _ = splitter.fit_from(patterns);
    }
}

struct SplitSearch<'a, 't> {
    candidate: &'a Candidate<'t>,
    /// The choices so far.
    split: Split,
    /// How many more splits this round may try.
    tries: usize,
    /// This is the second round, which starts with the longest texts.
    is_backward: bool,
    take: &'a mut dyn FnMut(&Split) -> Flow,
}

impl SplitSearch<'_, '_> {
    /// Fits `patterns`, which are the last of the entry, and then cuts the rest of the path.
    fn fit_from(&mut self, patterns: &[Pattern]) -> Flow {
        let Some((pattern, later)) = patterns.split_first() else { return self.cut_path() };
        let Candidate { entry, scope, .. } = *self.candidate;
        let elements = pattern.elements.of(self.candidate.table().elements());
        match pattern.part {
            Part::WholeHead => self.fit(elements, 0..scope.path_start, later),
            Part::HeadAndPath => self.fit_path(elements, 0, later),
            Part::Path => {
                // The slash of a join is no part of the template.
                let joint = usize::from(scope.is_joined && !entry.is_rooted && !entry.has_head());
                self.fit_path(elements, scope.path_start + joint, later)
            }
            Part::Fragment | Part::FragmentBeforePairs => {
                self.fit_fragment(elements, pattern.part, later)
            }
            Part::VariablePair(list, key) => self.fit_pair(elements, list, key, later),
            Part::LiteralPair(list, key) => {
                let is_there = self.has_literal_pair(elements, list, key);
                if is_there { self.fit_from(later) } else { Flow::Continue(()) }
            }
        }
    }

    /// Fits a pattern from `start` to the end of the path. If a nested path follows, the pattern
    /// may end after any segment, and the most segments are tried first.
    fn fit_path(&mut self, elements: &'static [Element], start: usize, later: &[Pattern]) -> Flow {
        let Candidate { routes, entry, scope, .. } = *self.candidate;
        let most = scope.path.count;
        let fewest = match routes.nested_paths(entry) {
            0 => most.saturating_sub(entry.lends_slash.into()),
            _ => 0,
        };
        for count in (fewest..=most).rev() {
            self.split.own_end = scope.path.end(count);
            let end = scope.path_start + self.split.own_end;
            self.fit(elements, start.min(end)..end, later)?;
            if self.tries == 0 || !self.candidate.budget().allows_another_route() {
                break;
            }
        }
        Flow::Continue(())
    }

    /// A `?` in the fragment starts its pairs. If the template has none there, the `?` is tried as
    /// text first.
    fn fit_fragment(
        &mut self,
        elements: &'static [Element],
        part: Part,
        later: &[Pattern],
    ) -> Flow {
        let link = self.candidate.link();
        let fragment = link.table.query_end as usize..link.text.len();
        self.candidate.budget().spend(Work::Text(fragment.len()));
        let Some(mark) = find(link.text, fragment.start, fragment.end, b'?') else {
            return self.fit(elements, fragment, later);
        };
        if part == Part::Fragment {
            self.fit(elements, fragment.clone(), later)?;
        }
        self.fit(elements, fragment.start..mark, later)
    }

    /// The values of the pairs that have `key`. Without a key, these are all the whole pairs.
    fn texts_of_pairs<'t>(
        candidate: &Candidate<'t>,
        list: PairList,
        key: Run,
    ) -> impl Iterator<Item = &'t str> {
        let values = (!key.is_empty()).then(|| candidate.values_of(list, key));
        let whole = key.is_empty().then(|| whole_pairs(candidate.link(), list));
        values.into_iter().flatten().chain(whole.into_iter().flatten())
    }

    fn has_literal_pair(&self, elements: &[Element], list: PairList, key: Run) -> bool {
        let candidate = self.candidate;
        let template = &candidate.table().template;
        let literal = elements.first().map_or("", |literal| template.text_of(literal));
        let expected = candidate.in_pairs(list, literal);
        for text in Self::texts_of_pairs(candidate, list, key) {
            candidate.budget().spend(Work::Text(0));
            if expected.piece(text) == expected {
                return true;
            }
        }
        false
    }

    /// Fits a pattern to one of the pairs that have its key. Each pair that fits is another split.
    fn fit_pair(
        &mut self,
        elements: &'static [Element],
        list: PairList,
        key: Run,
        later: &[Pattern],
    ) -> Flow {
        let link = self.candidate.link().text;
        let mut is_absent = true;
        for text in Self::texts_of_pairs(self.candidate, list, key) {
            let tries_before = self.tries;
            self.fit(elements, range_in(link, text), later)?;
            if self.tries == 0 || !self.candidate.budget().allows_another_route() {
                return Flow::Continue(());
            }
            // Only a text that fits costs a try.
            let has_fit = self.tries < tries_before;
            // A text that does not fit is passed over if it is an empty box of a form, or if the
            // pattern has no key and so the pair may be meant for another pattern.
            let is_passed_over = !has_fit && (key.is_empty() || text.is_empty());
            is_absent &= is_passed_over;
        }
        if is_absent { self.fit_from(later) } else { Flow::Continue(()) }
    }

    /// Tries each split of `range` by `elements`, with the `later` patterns. Each costs a try.
    fn fit(
        &mut self,
        elements: &'static [Element],
        range: Range<usize>,
        later: &[Pattern],
    ) -> Flow {
        let budget = self.candidate.budget();
        let bytes = range.len();
        if !self.may_fit(elements, range.clone()) {
            return Flow::Continue(());
        }
        budget.spend(Work::Try);
        budget.spend(Work::Fit { elements: elements.len(), bytes });

        let mut fitter = Fitter::new(&self.candidate.table().template, *self.candidate.link());
        let mut flow = Flow::Continue(());
        fitter.each_way(elements, range, self.is_backward, &mut |found| {
            let found_before = self.split.found.len();
            let tries_before = self.tries;
            self.split.found.extend_from_slice(found);
            flow = self.fit_from(later);
            self.split.found.truncate(found_before);

            budget.spend(Work::Text(bytes));
            // A later pattern may have counted this try already.
            self.tries = self.tries.min(tries_before.saturating_sub(1));
            if !budget.allows_another_split() {
                self.tries = 0;
            }
            flow.is_break() || self.tries == 0
        });
        flow
    }

    /// A quick test that a text has each literal of a pattern, and has the first and the last at
    /// its ends. It keeps the many routes that cannot fit from spending the budget of the one that
    /// does.
    fn may_fit(&self, elements: &[Element], range: Range<usize>) -> bool {
        let link = self.candidate.link();
        // Case counts for nothing in the head.
        if range.start < link.table.path_start as usize {
            return true;
        }
        let template = &self.candidate.table().template;
        let literal = |element: &Element| element.is_literal().then(|| template.text_of(element));
        let text = &link.text[range];
        let has_start =
            elements.first().and_then(literal).is_none_or(|first| text.starts_with(first));
        let has_end = elements.last().and_then(literal).is_none_or(|last| text.ends_with(last));
        if !has_start || !has_end {
            return false;
        }
        self.candidate.budget().spend(Work::Scan(text.len()));
        elements.iter().filter_map(literal).all(|literal| text.contains(literal))
    }

    /// Cuts what follows the route's own path among its nested routes.
    fn cut_path(&mut self) -> Flow {
        let Candidate { routes, entry, scope, .. } = *self.candidate;
        let nested = entry.nested.of(routes.nested);
        let rest = &scope.path.text[self.split.own_end..];
        let is_possible = match routes.nested_paths(entry) {
            _ if nested.is_empty() => true,
            0 if entry.lends_slash => rest == "/",
            0 => rest.is_empty(),
            _ => !entry.lends_slash || rest.starts_with('/'),
        };
        if is_possible { self.cut(self.split.own_end, nested) } else { Flow::Continue(()) }
    }

    /// Cuts the path from `start` on among those of `nested` that can take a part of it. Each takes
    /// the most segments that let the rest be read: up to the depth of the tree, or else all.
    fn cut(&mut self, start: usize, nested: &[&Routes]) -> Flow {
        let first = nested.iter().position(|routes| routes.has_path()).unwrap_or(nested.len());
        let (routes, later) = match &nested[first..] {
            [routes, later @ ..] if later.iter().any(|routes| routes.has_path()) => (routes, later),
            // The last takes all that is left.
            _ => return (self.take)(&self.split),
        };
        let budget = self.candidate.budget();
        let rest = CutPath::new(&self.candidate.scope.path.text[start..]);
        for count in (0..=rest.count).rev() {
            let own = CutPath::new(&rest.text[..rest.end(count)]);
            budget.spend(Work::Try);
            budget.spend(Work::Scan(own.text.len()));
            if routes.candidate(&own, false, 0).is_none() {
                continue;
            }
            let end = start + own.text.len();
            self.split.cuts.push(end);
            let flow = self.cut(end, later);
            self.split.cuts.pop();
            if flow.is_break() || !budget.allows_another_split() {
                return flow;
            }
        }
        Flow::Continue(())
    }
}
