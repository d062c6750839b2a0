//! The proof that a link reads back as its value.
//!
//! The law of routes can always be checked by trying: write the link, read it, and compare. That
//! takes several times as long as the work itself, and for `/users/{id}` with a `u32` it cannot
//! fail. So the writer and the reader each tell a [`Proof`] what they meet, and the check is
//! skipped if the proof holds at the end. It holds if all of this is true of the route and of each
//! nested route:
//!
//! 1. The template is simple: each field has a whole segment or a whole pair to itself.
//! 2. The type of each field is known to parse from its own text as the same value.
//! 3. No two of the routes share a key, a nested route has no fragment, and the path is cut among
//!    the nested routes in only one way.
//! 4. No earlier route can take the link. Either no earlier template is like this one, or the tree
//!    leads the very path of the link to this route first.
//!
//! A proof that does not hold says nothing against the link.

use crate::parse::host::dns;
use crate::text::chars::search::skip;

/// What the derive knows of one template.
#[derive(Clone, Copy, Debug)]
pub struct TemplateSummary {
    /// This is the first template of its variant, and each field has a whole segment or a whole
    /// pair to itself.
    pub is_simple: bool,
    /// The tree may lead a link of this template to an earlier entry.
    pub has_competitors: bool,
    /// The template has a fragment.
    pub has_fragment: bool,
    /// A bit for the hash of each key of the query. Routes that share no bit share no key.
    pub keys: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Guarantee {
    holds: bool,
    /// The route has rivals, and is safe from them only by the path that the tree was given.
    rests_on_path: bool,
    has_fragment: bool,
    /// The keys of the route, and of the routes that are nested in it.
    keys: u64,
}

impl Guarantee {
    /// Starts the proof for a route with this many nested fields that take a part of the path.
    ///
    /// `is_first` says whether the tree leads the path to this route first. Only a route with
    /// rivals asks that.
    #[inline]
    pub(super) fn new(
        summary: &TemplateSummary,
        nested_paths: usize,
        is_first: impl FnOnce() -> bool,
    ) -> Guarantee {
        let has_one_cut = nested_paths < 2;
        let is_unrivalled = || !summary.has_competitors || (nested_paths == 0 && is_first());
        Guarantee {
            holds: summary.is_simple && has_one_cut && is_unrivalled(),
            rests_on_path: summary.has_competitors,
            has_fragment: summary.has_fragment,
            keys: summary.keys,
        }
    }

    /// Notes whether the types of some fields give their own text back.
    #[inline]
    pub(super) fn add_types(&mut self, are_exact: bool) {
        self.holds &= are_exact;
    }

    /// Notes a text that was read from the path. The value's own link may spell it otherwise, as
    /// `7` for `007`, and that other path may lead to a rival.
    #[inline]
    pub(super) fn add_text_from_path(&mut self, text: &str) {
        if self.rests_on_path {
            let may_lose_its_start = text.starts_with(['0', '-']);
            let needs_no_escape = skip(text, 0, &dns::LABEL) == text.len();
            self.holds &= needs_no_escape && !may_lose_its_start;
        }
    }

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
