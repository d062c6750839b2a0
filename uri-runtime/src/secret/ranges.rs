//! Where the secrets of a text lie: a few ranges, which a `const fn` can keep in order.

use core::ops::Range;

/// How many secrets are told apart. Any further secret is joined to the last, with the text between
/// them.
const MOST: usize = 8;

/// A range that is `Copy`.
#[derive(Clone, Copy)]
struct Extent {
    start: usize,
    end: usize,
}

impl Extent {
    const fn touches(self, other: Extent) -> bool {
        self.start <= other.end && other.start <= self.end
    }

    /// The shortest extent that covers both.
    const fn joined(self, other: Extent) -> Extent {
        Extent {
            start: if self.start < other.start { self.start } else { other.start },
            end: if self.end > other.end { self.end } else { other.end },
        }
    }
}

/// Where the secrets of a text lie.
#[derive(Clone, Copy)]
pub(crate) struct Secrets {
    /// The first `len` are in order, and no two of them touch.
    extents: [Extent; MOST],
    len: usize,
}

impl Secrets {
    pub(super) const NONE: Secrets =
        Secrets { extents: [Extent { start: 0, end: 0 }; MOST], len: 0 };

    /// The secret that holds the byte at `at`.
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

    pub(super) const fn add(&mut self, Range { start, end }: Range<usize>) {
        let mut new = Extent { start, end };
        if self.len == MOST {
            // This makes the new secret touch the last, whose place then becomes free.
            new = new.joined(self.extents[MOST - 1]);
        }
        new = self.take_touching(new);
        self.insert(new);
    }

    /// Removes the secrets that `new` touches, and gives `new` joined with them.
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

    /// Puts `new` in its place in the order.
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
