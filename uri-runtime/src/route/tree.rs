//! Finds the routes that may match a path, without looking at all the others.
//!
//! The derive arranges the routes in a tree with one level for each segment. In this picture, `*`
//! matches any segment. `ends` lists the routes whose path ends at a node, and `opens` lists those
//! whose path may continue:
//!
//! ```text
//! 0  /users/new          users ─┬─ new   ends: 0
//! 1  /users/{id}                └─ *     ends: 1, 2
//! 2  /users/{id}.json
//! 3  /files/{+path}      files           opens: 3
//! ```
//!
//! The path `/users/new` leads to both `new` and `*`, so its candidates are 0, 1 and 2. They are
//! returned one at a time, in the order of their declaration.
//!
//! The tree never omits a route that matches, but it can return one that does not, like route 2
//! here. `search.rs` makes the final decision.

use super::table::{Entry, NO_NODE, Node, RouteTable, Routes, Run};
use crate::text::vector::cut_path::CutPath;

/// Means that no entry was found. It is greater than every real index, so `min` prefers any entry
/// to it.
const NO_ENTRY: u32 = u32::MAX;

/// Hashes a parent node and a segment, to find that child in the table of slots. The caller reduces
/// the result to the length of the table.
///
/// Only the length and the first, middle and last bytes are hashed, which is enough to tell nearly
/// all siblings apart.
#[inline]
pub(crate) fn hash(parent: u32, segment: &[u8]) -> usize {
    let byte = |at: usize| u64::from(segment.get(at).copied().unwrap_or(0));
    let len = segment.len();
    let bytes = byte(0) | byte(len / 2) << 8 | byte(len.wrapping_sub(1)) << 16;
    let key = bytes | (len as u64) << 24 | u64::from(parent) << 36;
    // Multiplying by a large odd number mixes all bits of the key into the high bits.
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
}

/// Compares two segments, without calling `memcmp` if they have four to eight bytes. This makes
/// `from_link` only a twentieth faster, but it needs that to keep up with matchit.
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
    /// Returns the index of the first entry that may match `path`, ignoring the entries before
    /// `from`. `has_head` says whether the link has a scheme or a host.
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

    /// Whether `path` has more segments than `entry` can match, although the tree accepted it.
    ///
    /// The derive cannot look into a nested type, so it assumes that any path may follow. If the
    /// nested type only has query parameters, no path may.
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
    /// The entries before this index have already been tried, and are skipped.
    from: u32,
}

impl Walk<'_> {
    /// Searches the node `index` and the nodes below it, and returns the lowest entry that may
    /// match. If there is none lower than `best`, it returns `best`.
    ///
    /// `depth` is the number of segments that led to this node.
    fn first_entry(&self, mut index: u32, mut depth: usize, mut best: u32) -> u32 {
        let nodes: &[Node] = &self.table.nodes;
        loop {
            let node = &nodes[index as usize];
            // Nothing at or below this node was declared before the best entry so far.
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
            // A literal has no priority over a variable: the earlier declaration wins. So if both
            // children match, one is searched by recursion and the loop continues with the other.
            if literal != NO_NODE && node.any != NO_NODE {
                best = self.first_entry(literal, depth, best);
            }
            index = if node.any != NO_NODE { node.any } else { literal };
            if index == NO_NODE {
                return best;
            }
        }
    }

    /// Returns the first of `leaves` that has not been tried yet.
    ///
    /// The leaves are sorted, and a node can have hundreds that differ only in their query, so this
    /// uses a binary search.
    #[inline]
    fn first_leaf(&self, leaves: Run) -> u32 {
        let leaves = leaves.of(&self.table.leaves);
        let tried =
            if self.from == 0 { 0 } else { leaves.partition_point(|&entry| entry < self.from) };
        leaves.get(tried).copied().unwrap_or(NO_ENTRY)
    }

    /// Returns the child of `parent` whose literal equals the segment at `depth`, or [`NO_NODE`].
    #[inline]
    fn literal_child(&self, parent: u32, depth: usize) -> u32 {
        let RouteTable { nodes, slots, text, .. } = self.table;
        let segment = self.path.segment_bytes(depth);
        // This is linear probing. At least half of the slots are empty, so the loop always ends.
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
