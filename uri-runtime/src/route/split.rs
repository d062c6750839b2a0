//! Lists the ways to split a link among the fields of one route.
//!
//! Most routes have only one way. There can be more if a route has a pattern such as `{slug}-{id}`,
//! or several nested routes that share the path. Which split is right depends on whether the fields
//! parse, so the caller tries one after another. For `{slug}-{id}` with a numeric `id`, and the
//! text `my-post-7`:
//!
//! ```text
//! slug      id
//! my        post-7    `id` is not a number, so the caller asks for another split
//! my-post   7         both fields parse
//! ```
//!
//! The first split is the one that `Template::captures` would find, in which each variable takes
//! the shortest text that lets the rest match.
//!
//! # How the search works
//!
//! It is a backtracking search, in which each step makes one choice and then calls the next step:
//!
//! 1. [`SplitSearch::match_patterns`] takes the next pattern, and finds the part of the link that
//!    it must match.
//! 2. [`SplitSearch::match_range`] chooses how to split that part among the pattern's variables,
//!    and goes back to step 1 for the remaining patterns.
//! 3. [`SplitSearch::divide`] chooses where the path of each nested route ends.
//! 4. The caller receives the finished [`Split`]. If it asks for another, the search returns to the
//!    most recent choice that has an alternative.
//!
//! # How the search is limited
//!
//! A long link can have far too many splits to try them all. So the search makes at most two
//! rounds, of [`TRIES_PER_ROUND`] splits each. The first round starts with the shortest texts. If
//! it runs out of tries, the second round starts from the other end, with the longest texts. A slug
//! with 100 hyphens is out of reach of the first round, but the second round finds it at once.
//!
//! All patterns of a route share the tries of a round. A route with one pattern in its path and
//! another in its query gets 32 tries in all, and not 32 times 32. [`SplitSearch::match_range`]
//! explains how tries are counted.
//!
//! The work is also charged to the link's budget (see `budget.rs`). Once the budget for splits is
//! spent, each round stops after its first try, and only one division among the nested routes is
//! tried.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::budget::Work;
use super::candidate::Candidate;
use super::pairs::whole_pairs;
use super::table::{IndexRange, PairList, Part, Pattern, Routes};
use crate::templates::matcher::{Found, Matcher};
use crate::templates::syntax::Element;
use crate::text::chars::search::{find, range_in};
use crate::text::vector::cut_path::CutPath;

/// The most splits that one round of the search may try.
const TRIES_PER_ROUND: usize = 32;

/// `Break` ends the search, and `Continue` asks for another split.
pub(super) type Flow = ControlFlow<()>;

/// One way to split a link.
#[derive(Clone, Copy)]
pub(super) struct Split<'a> {
    /// The text that each variable of the patterns has matched.
    pub(super) found: &'a [Found<'static>],
    /// Where the route's own path ends and the nested paths begin, as an offset into the scope's
    /// path.
    pub(super) own_end: usize,
    /// Where each nested path ends, except for the last, which runs to the end.
    nested_ends: &'a [usize],
}

impl Split<'_> {
    /// Returns the split that gives the route the segments of its own template, and leaves the rest
    /// of the path to a nested route. For most routes, this is the only split.
    #[inline]
    pub(super) fn after_own_segments(candidate: &Candidate<'_>) -> Split<'static> {
        let own_end = candidate.scope.path.end(candidate.own_segments());
        Split { found: &[], own_end, nested_ends: &[] }
    }

    /// Returns the range of the scope's path that belongs to the nested path with this index. `len`
    /// is the length of the scope's path.
    #[inline]
    pub(super) fn nested_path(&self, index: usize, len: usize) -> Range<usize> {
        let start = if index == 0 { self.own_end } else { self.nested_ends[index - 1] };
        let end = self.nested_ends.get(index).copied().unwrap_or(len);
        start..end
    }
}

/// Calls `take` with each split of the link for `candidate`, until it returns `Break`.
pub(super) fn each_split(candidate: &Candidate<'_>, take: &mut dyn FnMut(&Split<'_>) -> Flow) {
    let own_end = Split::after_own_segments(candidate).own_end;
    let mut splitter = SplitSearch {
        candidate,
        found: Vec::new(),
        own_end,
        nested_ends: Vec::new(),
        tries_left: TRIES_PER_ROUND,
        is_backward: false,
        take,
    };
    let patterns = candidate.entry.patterns.of(&candidate.table().patterns);

    let has_ended = splitter.match_patterns(patterns).is_break();
    // If there are tries left, the first round has seen every split, and a second would add
    // nothing.
    let has_tried_all = splitter.tries_left > 0;
    if !has_ended && !has_tried_all {
        splitter.tries_left = TRIES_PER_ROUND;
        splitter.is_backward = true;
        _ = splitter.match_patterns(patterns);
    }
}

/// The state of the backtracking search for one route.
struct SplitSearch<'a, 't> {
    candidate: &'a Candidate<'t>,
    // These three fields are the choices that have been made so far. See `Split`.
    found: Vec<Found<'static>>,
    own_end: usize,
    nested_ends: Vec<usize>,
    /// How many more splits this round may try.
    tries_left: usize,
    /// Whether this is the second round, which starts with the longest texts.
    is_backward: bool,
    take: &'a mut dyn FnMut(&Split<'_>) -> Flow,
}

impl SplitSearch<'_, '_> {
    /// Matches `patterns`, which are the entry's remaining patterns, one after another. When none
    /// is left, it goes on to divide the rest of the path among the nested routes.
    fn match_patterns(&mut self, patterns: &[Pattern]) -> Flow {
        let Some((pattern, later)) = patterns.split_first() else { return self.divide_rest() };
        let Candidate { entry, scope, .. } = *self.candidate;
        let elements = pattern.elements.of(self.candidate.table().elements());
        match pattern.part {
            Part::WholeHead => self.match_range(elements, 0..scope.path_start, later),
            Part::HeadAndPath => self.match_path(elements, 0, later),
            Part::Path => {
                // After a base or an outer route, the template `v{n}` sees the path `/v1`. That
                // slash only joins the two, so it is skipped.
                let joining_slash =
                    usize::from(scope.is_joined && !entry.is_rooted && !entry.has_head());
                self.match_path(elements, scope.path_start + joining_slash, later)
            }
            Part::Fragment | Part::FragmentBeforePairs => {
                self.match_fragment(elements, pattern.part, later)
            }
            Part::VariablePair(list, key) => self.match_pair(elements, list, key, later),
            Part::LiteralPair(list, key) => {
                let is_there = self.has_literal_pair(elements, list, key);
                if is_there { self.match_patterns(later) } else { Flow::Continue(()) }
            }
        }
    }

    /// Matches a pattern against the link from `start` to the end of the path.
    ///
    /// If a nested path follows, the pattern may end after any segment instead. The longest choice
    /// is tried first.
    fn match_path(
        &mut self,
        elements: &'static [Element],
        start: usize,
        later: &[Pattern],
    ) -> Flow {
        let Candidate { entry, scope, nested_paths, .. } = *self.candidate;
        let most = scope.path.count;
        // Without a nested path, the pattern must cover every segment. The exception is a template
        // like `/v{n}/` that has a nested field. Its pattern is only `/v{n}` (see
        // `Entry::lends_slash`), so it need not cover the empty last segment of `/v1/`.
        let fewest = match nested_paths {
            0 => most.saturating_sub(entry.lends_slash.into()),
            _ => 0,
        };
        for count in (fewest..=most).rev() {
            self.own_end = scope.path.end(count);
            let end = scope.path_start + self.own_end;
            self.match_range(elements, start.min(end)..end, later)?;
            if self.tries_left == 0 || !self.candidate.budget().allows_another_route() {
                break;
            }
        }
        Flow::Continue(())
    }

    /// Matches a pattern against the fragment.
    ///
    /// In `#/search?q=a`, the `?` normally starts the fragment's pairs, and the pattern only sees
    /// `#/search`. If the template has no pairs in its fragment, the whole fragment is tried first.
    fn match_fragment(
        &mut self,
        elements: &'static [Element],
        part: Part,
        later: &[Pattern],
    ) -> Flow {
        let link = self.candidate.link();
        let fragment = link.table.query_end as usize..link.text.len();
        self.candidate.budget().spend(Work::Text(fragment.len()));
        let Some(mark) = find(link.text, fragment.start, fragment.end, b'?') else {
            return self.match_range(elements, fragment, later);
        };
        if part == Part::Fragment {
            self.match_range(elements, fragment.clone(), later)?;
        }
        self.match_range(elements, fragment.start..mark, later)
    }

    /// Returns the values of the pairs that have `key`. If `key` is empty, it returns all pairs,
    /// each as a whole `key=value` string.
    fn texts_of_pairs<'t>(
        candidate: &Candidate<'t>,
        list: PairList,
        key: IndexRange,
    ) -> impl Iterator<Item = &'t str> {
        let values = (!key.is_empty()).then(|| candidate.values_of(list, key));
        let whole = key.is_empty().then(|| whole_pairs(candidate.link(), list));
        values.into_iter().flatten().chain(whole.into_iter().flatten())
    }

    /// Whether the link has a pair that the template writes literally, such as `type=user`.
    fn has_literal_pair(&self, elements: &[Element], list: PairList, key: IndexRange) -> bool {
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

    /// Matches a pattern such as `?at={x},{y}` against each pair that has its key. Each pair that
    /// matches gives further splits.
    ///
    /// If the link has no such pair, the search goes on without it, and the pattern's variables are
    /// absent.
    fn match_pair(
        &mut self,
        elements: &'static [Element],
        list: PairList,
        key: IndexRange,
        later: &[Pattern],
    ) -> Flow {
        let link = self.candidate.link().text;
        let mut is_absent = true;
        for text in Self::texts_of_pairs(self.candidate, list, key) {
            let tries_before = self.tries_left;
            self.match_range(elements, range_in(link, text), later)?;
            if self.tries_left == 0 || !self.candidate.budget().allows_another_route() {
                return Flow::Continue(());
            }
            // `match_range` only uses up a try if the pattern matches, so the count tells whether
            // it did.
            let has_matched = self.tries_left < tries_before;
            // A pair that does not match is ignored in two cases. It may be empty, as a form sends
            // for a blank input. Or the pattern has no key, so the pair may be meant for something
            // else. Any other pair counts as present. So with the template `?at={x},{y}`, the link
            // `?at=` leaves `x` and `y` absent, but the link `?at=1` does not match the route.
            let is_ignored = !has_matched && (key.is_empty() || text.is_empty());
            is_absent &= is_ignored;
        }
        if is_absent { self.match_patterns(later) } else { Flow::Continue(()) }
    }

    /// Tries each way in which `elements` match `range` of the link, and continues with the `later`
    /// patterns for each.
    ///
    /// Each combination of ways costs one try. If this pattern matches in 3 ways and the next in 4,
    /// that makes 12 tries. All 12 are subtracted from `tries_left` by the calls for the next
    /// pattern, so this call subtracts nothing more. If the next pattern does not match at all, its
    /// calls subtract nothing. This call then subtracts one try for each of its own 3 ways, so that
    /// failures count toward the limit too.
    fn match_range(
        &mut self,
        elements: &'static [Element],
        range: Range<usize>,
        later: &[Pattern],
    ) -> Flow {
        let budget = self.candidate.budget();
        let bytes = range.len();
        if !self.may_match(elements, range.clone()) {
            return Flow::Continue(());
        }
        budget.spend(Work::Try);
        budget.spend(Work::Match { elements: elements.len(), bytes });

        let mut matcher = Matcher::new(&self.candidate.table().template, *self.candidate.link());
        let mut flow = Flow::Continue(());
        matcher.each_way(elements, range, self.is_backward, &mut |found| {
            let found_before = self.found.len();
            let tries_before = self.tries_left;
            self.found.extend_from_slice(found);
            flow = self.match_patterns(later);
            self.found.truncate(found_before);

            budget.spend(Work::Text(bytes));
            // Charge one try, unless the later patterns have already charged at least one.
            self.tries_left = self.tries_left.min(tries_before.saturating_sub(1));
            if !budget.allows_another_split() {
                self.tries_left = 0;
            }
            flow.is_break() || self.tries_left == 0
        });
        flow
    }

    /// A quick test that rules out most patterns that cannot match. The text must contain every
    /// literal of the pattern, and must start and end with the literals at the pattern's ends.
    ///
    /// Without this test, the many routes that cannot match would use up the budget before the
    /// right one is tried.
    fn may_match(&self, elements: &[Element], range: Range<usize>) -> bool {
        let link = self.candidate.link();
        // The scheme and the host are case-insensitive, so this test does not work for them.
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

    /// Divides what follows the route's own path among its nested routes.
    fn divide_rest(&mut self) -> Flow {
        if !self.candidate.allows_rest_from(self.own_end) {
            return Flow::Continue(());
        }
        let Candidate { routes, entry, .. } = *self.candidate;
        self.divide(self.own_end, entry.nested.of(routes.nested))
    }

    /// Divides the path from `start` on among those of `nested` that have a path.
    ///
    /// `nested` has the routes of each nested field. The first field is offered as many segments as
    /// possible, and then one fewer each time, while the later fields divide what is left. For
    /// `/de/users/7`, it is offered `/de/users/7`, `/de/users`, `/de` and finally nothing.
    /// [`CutPath`] only separates the first 16 segments, so a field can take up to 16 segments or
    /// all of them, but no number in between.
    fn divide(&mut self, start: usize, nested: &[&Routes]) -> Flow {
        let first = nested.iter().position(|routes| routes.has_path()).unwrap_or(nested.len());
        let (routes, later) = match &nested[first..] {
            [routes, later @ ..] if later.iter().any(|routes| routes.has_path()) => (routes, later),
            // The last route with a path takes everything that is left.
            _ => {
                let SplitSearch { ref found, own_end, ref nested_ends, .. } = *self;
                return (self.take)(&Split { found, own_end, nested_ends });
            }
        };
        let budget = self.candidate.budget();
        let rest = CutPath::new(&self.candidate.scope.path.text[start..]);
        for count in (0..=rest.count).rev() {
            let own = CutPath::new(&rest.text[..rest.end(count)]);
            budget.spend(Work::Try);
            budget.spend(Work::Scan(own.text.len()));
            // Skip this length if the tree shows that no route of the nested type can match it.
            if routes.candidate(&own, false, 0).is_none() {
                continue;
            }
            let end = start + own.text.len();
            self.nested_ends.push(end);
            let flow = self.divide(end, later);
            self.nested_ends.pop();
            if flow.is_break() || !budget.allows_another_split() {
                return flow;
            }
        }
        Flow::Continue(())
    }
}
