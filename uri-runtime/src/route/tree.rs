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
//! The tree never omits a route that matches, but it can return one that does not. It stores the
//! segment `{id}.json` as `*`, so it returns route 2 here although `new` does not end in `.json`.
//! `search.rs` makes the final decision.

use super::table::{Entry, IndexRange, NO_NODE, Node, RouteTable, Routes};
use crate::text::vector::cut_path::CutPath;

/// Means that no entry was found. It is greater than every real index, so `min` prefers any entry
/// to it.
const NO_ENTRY: u32 = u32::MAX;

/// The length up to which a [`fingerprint`] includes every byte of a segment.
const FINGERPRINT_LEN: usize = 8;

/// Packs the first four and the last four bytes of a segment into a number. For `members`, those
/// are `memb` and `bers`.
///
/// The fingerprint is both what is hashed and what is compared. Most segments have at most eight
/// bytes, and are equal if their lengths and fingerprints are. Compared with hashing and comparing
/// the bytes themselves, this makes `from_link` on nested routes a tenth faster, which it needs to
/// keep up with the `matchit` router.
#[inline]
pub(crate) fn fingerprint(segment: &[u8]) -> u64 {
    if let (Some(&first), Some(&last)) = (segment.first_chunk(), segment.last_chunk()) {
        return u64::from(u32::from_le_bytes(first)) << 32 | u64::from(u32::from_le_bytes(last));
    }
    segment.iter().fold(0, |packed, &byte| packed << 8 | u64::from(byte))
}

/// Hashes a parent node and the fingerprint of a segment, to find that child in the table of slots.
/// The caller reduces the result to the length of the table.
#[inline]
pub(crate) fn hash(parent: u32, fingerprint: u64) -> usize {
    // Multiplying by a large odd number mixes all bits of the key into the high bytes. The caller
    // keeps only the low bytes, so `swap_bytes` moves the high ones there.
    (fingerprint ^ u64::from(parent)).wrapping_mul(0x9E37_79B9_7F4A_7C15).swap_bytes() as usize
}

/// An entry that may match a path.
pub(super) struct FoundEntry {
    pub(super) index: u32,
    pub(super) entry: &'static Entry,
    /// How many of its nested fields have a path.
    pub(super) nested_paths: usize,
}

impl Routes {
    /// Returns the index of the first entry that may match `path`, ignoring the entries before
    /// `from`. `has_head` says whether the link has a scheme or a host.
    pub(super) fn candidate(&self, path: &CutPath<'_>, has_head: bool, from: u32) -> Option<u32> {
        self.find_entry(path, has_head, from).map(|found| found.index)
    }

    /// Like [`candidate`](Self::candidate), but also returns what it has learned about the entry.
    #[inline(always)]
    pub(super) fn find_entry(
        &self,
        path: &CutPath<'_>,
        has_head: bool,
        from: u32,
    ) -> Option<FoundEntry> {
        let mut walk = Walk { table: self.table, path, from };
        loop {
            let index = walk.first_entry();
            let entry = self.table.entries.get(index as usize)?;
            let nested_paths = self.nested_paths(entry);
            let lacks_head = entry.has_head() && !has_head;
            if !lacks_head && !is_too_long(path, entry, nested_paths) {
                return Some(FoundEntry { index, entry, nested_paths });
            }
            walk.from = index + 1;
        }
    }
}

/// Whether `path` has more segments than `entry` can match, although the tree accepted it.
///
/// The derive cannot look into a nested type, so the tree lets a route with a nested field match
/// any longer path. That is too generous if the nested type only has query parameters. For `/users`
/// with a nested `{?page}`, the tree accepts `/users/7`, and this check rejects it.
#[inline]
fn is_too_long(path: &CutPath<'_>, entry: &Entry, nested_paths: usize) -> bool {
    let is_left_open = !entry.nested.is_empty() && !entry.has_path_pattern;
    let own_segments = usize::from(entry.depth) + usize::from(entry.lends_slash);
    nested_paths == 0 && is_left_open && path.count > own_segments
}

/// A search of the tree for one path.
struct Walk<'a> {
    table: &'a RouteTable,
    path: &'a CutPath<'a>,
    /// The entries before this index have already been tried, and are skipped.
    from: u32,
}

impl Walk<'_> {
    /// Returns the lowest entry that may match, or [`NO_ENTRY`].
    ///
    /// This is a depth-first search. Where a segment matches both a literal and `*`, it follows the
    /// literal first, and comes back for `*` later.
    #[inline(always)]
    fn first_entry(&self) -> u32 {
        let nodes: &[Node] = &self.table.nodes;
        let mut best = NO_ENTRY;
        let mut index = 0;
        // The number of segments that led to the node `index`.
        let mut depth = 0;
        // A bit for each depth at which the walk took a literal, and has yet to try the `*` child.
        let mut postponed = 0u32;
        loop {
            let node = &nodes[index as usize];
            let mut child = NO_NODE;
            // A node is skipped if nothing at or below it was declared before the best entry.
            if node.first_entry < best {
                if !node.opens.is_empty() {
                    best = best.min(self.first_leaf(node.opens));
                }
                if depth == self.path.count {
                    best = best.min(self.first_leaf(node.ends));
                } else {
                    child = node.any;
                    if node.has_literals
                        && let Some(literal) = self.literal_child(index, depth)
                    {
                        // A literal has no priority over a variable: the earlier declaration wins.
                        postponed |= u32::from(node.any != NO_NODE) << depth;
                        child = literal;
                    }
                }
            }
            if child == NO_NODE {
                // Climb back to the deepest node whose `*` child was postponed.
                let Some(fork) = postponed.checked_ilog2() else { return best };
                postponed ^= 1 << fork;
                while depth > fork as usize {
                    index = nodes[index as usize].parent;
                    depth -= 1;
                }
                child = nodes[index as usize].any;
            }
            index = child;
            depth += 1;
        }
    }

    /// Returns the first entry in `leaves` that has not been tried yet. `leaves` is the `ends` or
    /// the `opens` of a node.
    ///
    /// The leaves are sorted, and a node can have hundreds that differ only in their query, so this
    /// uses a binary search.
    #[inline]
    fn first_leaf(&self, leaves: IndexRange) -> u32 {
        let leaves = leaves.of(&self.table.leaves);
        let tried =
            if self.from == 0 { 0 } else { leaves.partition_point(|&entry| entry < self.from) };
        leaves.get(tried).copied().unwrap_or(NO_ENTRY)
    }

    /// Returns the child of `parent` whose literal equals the segment at `depth`.
    #[inline(always)]
    fn literal_child(&self, parent: u32, depth: usize) -> Option<u32> {
        let RouteTable { nodes, slots, text, .. } = self.table;
        let segment = self.path.segment_bytes(depth);
        let fingerprint = fingerprint(segment);
        // This is linear probing. At least half of the slots are empty, so the loop always ends.
        let mut slot = hash(parent, fingerprint);
        loop {
            let index = slots[slot & (slots.len() - 1)];
            if index == NO_NODE {
                return None;
            }
            let node = &nodes[index as usize];
            let IndexRange(start, end) = node.literal;
            if node.fingerprint == fingerprint
                && node.parent == parent
                && (end - start) as usize == segment.len()
                && (segment.len() <= FINGERPRINT_LEN || node.literal.of(text.as_bytes()) == segment)
            {
                return Some(index);
            }
            slot += 1;
        }
    }
}
