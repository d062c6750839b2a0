//! Finds the routes that may fit a path, in their declared order.
//!
//! The derive sorts the routes into a tree of segments, in which `*` takes any segment:
//!
//! ```text
//! 0  /users/new          users ─┬─ new   ends: 0
//! 1  /users/{id}                └─ *     ends: 1
//! 2  /users/{id}.json                    ends: 2
//! 3  /files/{+path}      files           opens: 3
//! ```
//!
//! The path `/users/new` leads to both `new` and `*`, so its candidates are 0, 1 and 2. The tree
//! never leaves out a route that fits. Whether a candidate does fit is for `read.rs` to say.

use core::ops::Range;

use super::table::{Entry, Leaf, Node, Routes, Slot};
use crate::text::vector::cut_path::CutPath;

/// No entry.
const NONE: usize = usize::MAX;

/// Where the search for the child of `parent` starts in the hash table, before it is cut to length.
#[inline]
pub(crate) fn hash(parent: usize, segment: &[u8]) -> usize {
    let byte = |at: usize| u64::from(segment.get(at).copied().unwrap_or(0));
    let len = segment.len();
    let bytes = byte(0) | byte(len / 2) << 8 | byte(len.wrapping_sub(1)) << 16;
    let key = bytes | (len as u64) << 24 | (parent as u64) << 36;
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
}

/// `==` without a call for the usual segment, which two words cover. This gains only a twentieth of
/// `from_link`, which that needs to keep up with matchit.
#[inline]
fn is_same(one: &[u8], other: &[u8]) -> bool {
    let ends = |text: &[u8]| Some((*text.first_chunk::<4>()?, *text.last_chunk::<4>()?));
    one.len() == other.len()
        && if (4..=8).contains(&one.len()) { ends(one) == ends(other) } else { one == other }
}

impl Routes {
    /// The first entry from `from` on that may fit. `has_head` says whether the link has a scheme
    /// or a host.
    #[inline]
    pub(super) fn candidate(
        &self,
        path: &CutPath<'_>,
        has_head: bool,
        mut from: usize,
    ) -> Option<usize> {
        loop {
            let index = Some(self.search(path, 0, 0, from, NONE)).filter(|&index| index != NONE)?;
            let Entry { has_head: needs_head, nested, .. } = self.get(index);
            if (has_head || !needs_head) && (nested.is_empty() || !self.is_too_long(path, index)) {
                return Some(index);
            }
            from = index + 1;
        }
    }

    /// The derive cannot see that a nested type has only pairs, and so has left the path of its
    /// entry open.
    #[inline(never)]
    fn is_too_long(&self, path: &CutPath<'_>, index: usize) -> bool {
        let entry: Entry = self.get(index);
        !entry.has_path_pattern
            && path.count > entry.depth + usize::from(entry.lends_slash)
            && self.nested_paths(&entry) == 0
    }

    /// The first entry from `from` on and before `best`, at or below the node that `depth` segments
    /// lead to. If there is none, it is `best`.
    fn search(
        &self,
        path: &CutPath<'_>,
        mut index: usize,
        mut depth: usize,
        from: usize,
        mut best: usize,
    ) -> usize {
        loop {
            let node: Node = self.get(index);
            if node.least >= best {
                return best;
            }
            if !node.opens.is_empty() {
                best = best.min(self.first_leaf(node.opens, from));
            }
            if depth == path.count {
                return best.min(self.first_leaf(node.ends, from));
            }
            let literal = if node.has_literals { self.child(index, path, depth) } else { 0 };
            depth += 1;
            if literal != 0 && node.any != 0 {
                best = self.search(path, literal, depth, from, best);
            }
            index = if node.any != 0 { node.any } else { literal };
            if index == 0 {
                return best;
            }
        }
    }

    #[inline]
    fn first_leaf(&self, leaves: Range<usize>, from: usize) -> usize {
        leaves.map(|leaf| self.get::<Leaf>(leaf).entry).find(|&entry| entry >= from).unwrap_or(NONE)
    }

    /// The child of `parent` for a literal segment, or 0.
    #[inline]
    fn child(&self, parent: usize, path: &CutPath<'_>, depth: usize) -> usize {
        let segment = &path.path.as_bytes()[path.start(depth)..path.start(depth + 1) - 1];
        let (mut slot, mask) = (hash(parent, segment), self.count::<Slot>() - 1);
        loop {
            let found: Slot = self.get(slot & mask);
            let has_text = || is_same(&self.text.as_bytes()[found.literal], segment);
            if found.node == 0 || (found.parent == parent && has_text()) {
                return found.node;
            }
            slot += 1;
        }
    }
}
