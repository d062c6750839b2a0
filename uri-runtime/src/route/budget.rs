//! Limits the work that parsing one link can cause.
//!
//! A link usually comes from a client, who may have chosen it to be slow. For example, a long
//! segment like `a-a-a-a-…` can be split among `{x}-{y}-{z}` in very many ways. That number is
//! multiplied by the number of routes that match, and again by their nested routes. A limit in each
//! loop would not bound the product, so all loops charge their work to one [`Budget`].
//!
//! A unit of work takes roughly a nanosecond. Work is counted and not timed, so a link gives the
//! same result on every machine.

use core::cell::Cell;

/// After this much work, each route is only tried with two splits (ways to divide the link among
/// its fields): the one with the shortest texts and the one with the longest. See `split.rs`.
const FOR_SPLITS: usize = 250_000;

/// After this much work, no further route is tried. A long link has a higher limit, which grows
/// with its length.
const FOR_ROUTES: usize = 500_000;
const FOR_ROUTES_PER_BYTE: usize = 60;

/// The kinds of work that are charged to a budget.
pub(super) enum Work {
    /// Trying a route, a split, or one place for a nested path to end.
    Try,
    /// Looking at this many bytes.
    Scan(usize),
    /// Decoding and parsing one value of a field, which has this many bytes.
    Text(usize),
    /// Finding all the ways in which a pattern with this many elements matches this many bytes.
    Match { elements: usize, bytes: usize },
    /// Writing the link of a value that was just parsed, for the round-trip check.
    Writing,
    /// Parsing another link for the round-trip check, which spent this much of its own budget.
    Reading(usize),
}

/// The work that has been spent on one link so far.
pub(super) struct Budget {
    spent: Cell<usize>,
    link_len: usize,
}

impl Budget {
    #[inline]
    pub(super) fn for_link(link: &str) -> Budget {
        Budget { spent: Cell::new(0), link_len: link.len() }
    }

    #[inline]
    pub(super) fn spend(&self, work: Work) {
        let units = match work {
            Work::Try => 200,
            Work::Scan(bytes) => 10 + bytes / 4,
            Work::Text(bytes) => bytes.saturating_mul(3).saturating_add(50),
            Work::Match { elements, bytes } => bytes.saturating_mul(elements).saturating_mul(12),
            Work::Writing => self.link_len.saturating_mul(20).saturating_add(200),
            Work::Reading(spent) => spent,
        };
        self.spent.set(self.spent.get().saturating_add(units));
    }

    pub(super) fn spent(&self) -> usize {
        self.spent.get()
    }

    pub(super) fn allows_another_split(&self) -> bool {
        self.spent() < FOR_SPLITS
    }

    pub(super) fn allows_another_route(&self) -> bool {
        self.spent() < FOR_ROUTES.max(self.link_len.saturating_mul(FOR_ROUTES_PER_BYTE))
    }
}
