//! Stores where the secrets of a string are, as a short sorted list of byte ranges.
//!
//! Several rules may find the same password, or overlapping parts of it, so ranges that overlap or
//! touch are merged as they are added. After adding `10..14`, `2..4` and `12..20`, the list is
//! `[2..4, 10..20]`. It is a fixed-size array, because the finder runs in `const fn`s and without
//! an allocator.

use core::ops::Range;

/// How many separate ranges are stored. Any further secret is merged with the last range, which
/// also hides the text between the two. So a full list hides too much, and never too little.
const MAX_SECRETS: usize = 8;

/// A `Range<usize>` that is `Copy`.
#[derive(Clone, Copy)]
struct Extent {
    start: usize,
    end: usize,
}

impl Extent {
    /// Returns whether the two overlap, or one ends exactly where the other starts.
    const fn touches(self, other: Extent) -> bool {
        self.start <= other.end && other.start <= self.end
    }

    /// Returns the shortest extent that covers both, including any gap between them.
    const fn joined(self, other: Extent) -> Extent {
        Extent {
            start: if self.start < other.start { self.start } else { other.start },
            end: if self.end > other.end { self.end } else { other.end },
        }
    }
}

/// The byte ranges of a string that must not be displayed. A range is empty for an empty password.
#[derive(Clone, Copy)]
pub(crate) struct Secrets {
    /// Only the first `len` are in use. They are sorted, and no two of them touch.
    extents: [Extent; MAX_SECRETS],
    len: usize,
}

impl Secrets {
    pub(super) const NONE: Secrets =
        Secrets { extents: [Extent { start: 0, end: 0 }; MAX_SECRETS], len: 0 };

    /// Returns the range of the secret that contains the byte at offset `at`, if there is one.
    pub(crate) const fn at(&self, at: usize) -> Option<Range<usize>> {
        let mut index = 0;
        while index < self.len {
            let Extent { start, end } = self.extents[index];
            if start <= at && at < end {
                return Some(start..end);
            }
            index += 1;
        }
        None
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        self.extents.into_iter().take(self.len).map(|extent| extent.start..extent.end)
    }

    /// Adds a range, and merges it with any ranges that it touches.
    pub(super) const fn add(&mut self, Range { start, end }: Range<usize>) {
        let mut new = Extent { start, end };
        if self.len == MAX_SECRETS {
            // The list is full. Stretch the new range to cover the last one, so that the two are
            // merged below and a slot becomes free.
            new = new.joined(self.extents[MAX_SECRETS - 1]);
        }
        new = self.take_touching(new);
        self.insert(new);
    }

    /// Removes the ranges that `new` touches, and returns `new` extended to cover them.
    const fn take_touching(&mut self, mut new: Extent) -> Extent {
        let mut kept = 0;
        let mut index = 0;
        while index < self.len {
            let old = self.extents[index];
            if old.touches(new) {
                new = new.joined(old);
            } else {
                self.extents[kept] = old;
                kept += 1;
            }
            index += 1;
        }
        self.len = kept;
        new
    }

    /// Inserts `new` at its sorted position. There must be a free slot.
    const fn insert(&mut self, new: Extent) {
        let mut place = self.len;
        while place > 0 && new.start < self.extents[place - 1].start {
            self.extents[place] = self.extents[place - 1];
            place -= 1;
        }
        self.extents[place] = new;
        self.len += 1;
    }
}
