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
//! never leaves out a route that fits. Whether a candidate does fit is for `search.rs` to say.

use super::table::{Entry, NO_NODE, Node, RouteTable, Routes, Run};
use crate::text::vector::cut_path::CutPath;

/// It comes after every entry, so that the lower of two is always the better.
const NO_ENTRY: u32 = u32::MAX;

/// Where the search for the child of `parent` starts in the hash table, before it is cut to length.
/// Three bytes and the length tell nearly all siblings apart.
#[inline]
pub(crate) fn hash(parent: u32, segment: &[u8]) -> usize {
    let byte = |at: usize| u64::from(segment.get(at).copied().unwrap_or(0));
    let len = segment.len();
    let bytes = byte(0) | byte(len / 2) << 8 | byte(len.wrapping_sub(1)) << 16;
    let key = bytes | (len as u64) << 24 | u64::from(parent) << 36;
    // Multiplying by a large odd number mixes all bits of the key into the high bits.
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
}

/// `==` without a call for the usual segment, which two words cover. This gains only a twentieth of
/// `from_link`, which that needs to keep up with matchit.
#[inline]
fn is_same(one: &[u8], other: &[u8]) -> bool {
    let ends = |text: &[u8]| Some((*text.first_chunk::<4>()?, *text.last_chunk::<4>()?));
    match one.len() {
        len if len != other.len() => false,
        4..=8 => ends(one) == ends(other),
        _ => one == other,
    }
}

impl Routes {
    /// The first entry from `from` on that may fit. `has_head` says whether the link has a scheme
    /// or a host.
    #[inline]
    pub(super) fn candidate(&self, path: &CutPath<'_>, has_head: bool, from: u32) -> Option<u32> {
        let mut walk = Walk { table: self.table, path, from };
        loop {
            let index = walk.first_entry(0, 0, NO_ENTRY);
            let entry = self.table.entries.get(index as usize)?;
            let lacks_head = entry.has_head() && !has_head;
            if !lacks_head && !self.is_too_long(path, entry) {
                return Some(index);
            }
            walk.from = index + 1;
        }
    }

    /// The derive cannot see that a nested type has only pairs, and so has left the path of its
    /// entry open.
    #[inline]
    fn is_too_long(&self, path: &CutPath<'_>, entry: &Entry) -> bool {
        let is_left_open = !entry.nested.is_empty() && !entry.has_path_pattern;
        let own_segments = usize::from(entry.depth) + usize::from(entry.lends_slash);
        is_left_open && path.count > own_segments && self.nested_paths(entry) == 0
    }
}

/// A search of the tree for one path.
struct Walk<'a> {
    table: &'a RouteTable,
    path: &'a CutPath<'a>,
    /// The entries before this one have been tried.
    from: u32,
}

impl Walk<'_> {
    /// The first entry before `best` at or below the node `index`, which `depth` segments lead to.
    /// If there is none, this gives `best`.
    fn first_entry(&self, mut index: u32, mut depth: usize, mut best: u32) -> u32 {
        let nodes: &[Node] = &self.table.nodes;
        loop {
            let node = &nodes[index as usize];
            if node.first_entry >= best {
                return best;
            }
            if !node.opens.is_empty() {
                best = best.min(self.first_leaf(node.opens));
            }
            if depth == self.path.count {
                return best.min(self.first_leaf(node.ends));
            }
            let literal =
                if node.has_literals { self.literal_child(index, depth) } else { NO_NODE };
            depth += 1;
            // The order of the declaration decides, so both children must be searched.
            if literal != NO_NODE && node.any != NO_NODE {
                best = self.first_entry(literal, depth, best);
            }
            index = if node.any != NO_NODE { node.any } else { literal };
            if index == NO_NODE {
                return best;
            }
        }
    }

    /// The leaves of a node are in order, and there may be hundreds that differ only in their
    /// query.
    #[inline]
    fn first_leaf(&self, leaves: Run) -> u32 {
        let leaves = leaves.of(&self.table.leaves);
        let tried =
            if self.from == 0 { 0 } else { leaves.partition_point(|&entry| entry < self.from) };
        leaves.get(tried).copied().unwrap_or(NO_ENTRY)
    }

    /// The child of `parent` whose literal is the segment at `depth`, or [`NO_NODE`].
    #[inline]
    fn literal_child(&self, parent: u32, depth: usize) -> u32 {
        let RouteTable { nodes, slots, text, .. } = self.table;
        let segment = self.path.segment_bytes(depth);
        let mut slot = hash(parent, segment);
        loop {
            let index = slots[slot & (slots.len() - 1)];
            if index == NO_NODE {
                return NO_NODE;
            }
            let node = &nodes[index as usize];
            if node.parent == parent && is_same(node.literal.of(text.as_bytes()), segment) {
                return index;
            }
            slot += 1;
        }
    }
}
