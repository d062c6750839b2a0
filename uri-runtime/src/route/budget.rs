//! Limits the work that one link can cause.
//!
//! Routes, splits and nested routes multiply each other's tries, and a client chooses the link. So
//! all of them count their work in one place. A unit of work is about a nanosecond, but it is
//! counted and not timed, so a link is read alike on every machine.

use core::cell::Cell;

/// After this much work, a route gets only its first split and its last.
const FOR_SPLITS: usize = 250_000;

/// After this much work, no further route is tried. A long link gets more, by its bytes.
const FOR_ROUTES: usize = 500_000;
const FOR_ROUTES_PER_BYTE: usize = 60;

/// What is counted.
pub(super) enum Work {
    /// Trying a route, a split or a cut.
    Try,
    /// Looking at this many bytes.
    Scan(usize),
    /// Decoding and parsing one text of a field, of this many bytes.
    Text(usize),
    /// Finding all the ways in which some elements fit some bytes.
    Fit { elements: usize, bytes: usize },
    /// Writing a value that was read from the link.
    Writing,
    /// Reading another link, which has spent this much of a budget of its own.
    Reading(usize),
}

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
            Work::Fit { elements, bytes } => bytes.saturating_mul(elements).saturating_mul(12),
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
