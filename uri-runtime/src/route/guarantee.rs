//! Decides when the round-trip check of `round_trip.rs` can be skipped.
//!
//! That check writes a link, parses it, and compares the result with the original value. It takes
//! several times as long as the work that the caller asked for, and often it cannot fail. For
//! example, `/users/{id}` with a `u32` always parses back, as long as no earlier route matches the
//! same links. With a `String` and an earlier route `/users/new`, the name `new` does not.
//!
//! So while a link is written or parsed, a [`Guarantee`] collects what is known about it. The check
//! is skipped if all of the following is true of the route and of every route nested in it:
//!
//! 1. The template is simple: each field has a whole segment or a whole pair to itself.
//! 2. The type of each field is known to parse its own `Display` output as the same value.
//! 3. No two of these routes share a query key, no nested route has a fragment, and there is only
//!    one way to divide the path among the nested routes.
//! 4. No earlier route can match the link. Either no earlier template overlaps with this one, or
//!    the tree of segments finds this route first for the exact path of the link. The second
//!    reason only counts for a route that has no nested field with a path.
//!
//! If the guarantee does not hold, the link may still be fine. It just has to be checked.

use crate::parse::host::dns;
use crate::text::chars::search::skip;

/// What the derive has worked out about one template, as the starting point of a guarantee.
#[derive(Clone, Copy, Debug)]
pub struct TemplateSummary {
    /// Whether this is the first template of its variant, and each field has a whole segment or a
    /// whole pair to itself. `/users/{id}{?tab}` is simple, and `/{a}-{b}` is not.
    /// `expand/route/summary.rs` has the further conditions, such as that no variable occurs twice.
    pub is_simple: bool,
    /// Whether an earlier route may match some links of this template, as `/users/new` does for
    /// `/users/{name}`.
    pub has_competitors: bool,
    /// Whether the template has a fragment.
    pub has_fragment: bool,
    /// The keys of the query, each hashed to one bit. Two routes that have no bit in common have no
    /// key in common.
    pub keys: u64,
}

/// Tracks whether one link is certain to survive a round trip.
#[derive(Clone, Copy)]
pub(super) struct Guarantee {
    holds: bool,
    /// Whether the route has competitors. If so, the guarantee only covers the exact path that was
    /// looked up in the tree.
    depends_on_path: bool,
    has_fragment: bool,
    /// The key bits of the route and of all routes nested in it.
    keys: u64,
}

impl Guarantee {
    /// Starts the guarantee for one route. `nested_paths` is the number of its nested fields that
    /// have a path.
    ///
    /// `is_first` says whether the tree finds this route first for the link's path. It can be
    /// costly, so it is only called if the route has competitors.
    #[inline]
    pub(super) fn new(
        summary: &TemplateSummary,
        nested_paths: usize,
        is_first: impl FnOnce() -> bool,
    ) -> Guarantee {
        let has_one_division = nested_paths < 2;
        let is_found_first = || !summary.has_competitors || (nested_paths == 0 && is_first());
        Guarantee {
            holds: summary.is_simple && has_one_division && is_found_first(),
            depends_on_path: summary.has_competitors,
            has_fragment: summary.has_fragment,
            keys: summary.keys,
        }
    }

    /// Records whether the types of some fields are known to parse their own output as the same
    /// value.
    #[inline]
    pub(super) fn add_types(&mut self, are_exact: bool) {
        self.holds &= are_exact;
    }

    /// Records the decoded text of a field that was found in the path.
    ///
    /// The parsed value may be written differently than it arrived. `/007` parses as the number 7,
    /// whose link is `/7`, and a competing route may match that path. So if there are competitors,
    /// the guarantee only holds for text that is sure to be written back unchanged. That
    /// rules out text that starts with `0` or `-` (`-0` is written as `0`), and text with a
    /// character that cannot be in a DNS label (`+7` is written as `7`).
    #[inline]
    pub(super) fn add_text_from_path(&mut self, text: &str) {
        if self.depends_on_path {
            let may_lose_its_start = text.starts_with(['0', '-']);
            let needs_no_escape = skip(text, 0, &dns::LABEL) == text.len();
            self.holds &= needs_no_escape && !may_lose_its_start;
        }
    }

    /// Merges in the guarantee of a nested route.
    #[inline]
    pub(super) fn add_nested(&mut self, nested: Guarantee) {
        let shares_a_key = self.keys & nested.keys != 0;
        self.holds &= nested.holds && !nested.has_fragment && !shares_a_key;
        self.keys |= nested.keys;
    }

    #[inline]
    pub(super) fn holds(self) -> bool {
        self.holds
    }
}
