//! Builds the tree of path segments that `route/tree.rs` searches at run time.
//!
//! For `/users/new`, `/users/{id}` and `/files/{+path}`, the root has the children `users` and
//! `files`. Below `users` are the literal `new` and a child for any segment, and the first two
//! routes end at those. The third route is *open* at `files`, which means that any segments may
//! follow.
//!
//! The tree is built with a map of children in each node. [`Tree::flatten`] then turns it into the
//! arrays of the route table, with a single hash table for all the literal children.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::tables::{Pool, Tables};
use crate::route::table::{NO_NODE, Node};
use crate::route::tree::{fingerprint, hash};

/// A set of paths, described segment by segment.
#[derive(Clone)]
pub(super) struct Shape {
    /// The text of each segment, or `None` where any segment will do.
    pub(super) segments: Vec<Option<String>>,
    /// Whether further segments may follow.
    pub(super) is_open: bool,
}

/// A node of the tree while it is being built.
#[derive(Default)]
struct Branch {
    /// The index of the child for each literal segment, and under `None` the child for any segment.
    children: BTreeMap<Option<String>, usize>,
    /// The earliest entry at this node or below it.
    first_entry: u32,
    /// The entries whose paths end at this node.
    ends: Vec<u32>,
    /// The entries whose paths may continue past this node with any segments.
    opens: Vec<u32>,
}

/// The arrays of a route table that hold its tree.
pub(super) struct FlatTree {
    pub(super) nodes: Vec<Node>,
    pub(super) leaves: Vec<u32>,
    pub(super) slots: Vec<u32>,
}

/// The nodes of the tree, starting with the root.
pub(super) struct Tree(Vec<Branch>);

impl Tree {
    pub(super) fn new() -> Tree {
        Tree(vec![Branch::default()])
    }

    /// Adds an entry under each of its shapes. Entries must be added in ascending order.
    pub(super) fn insert(&mut self, shapes: &[Shape], entry: usize) {
        for shape in shapes {
            let mut index = 0;
            for segment in &shape.segments {
                index = self.child(index, segment, entry);
            }
            let branch = &mut self.0[index];
            let leaves = if shape.is_open { &mut branch.opens } else { &mut branch.ends };
            leaves.push(entry as u32);
        }
    }

    /// Returns the child of `parent` for `segment`. If there is none yet, it is created with
    /// `entry` as its earliest entry.
    fn child(&mut self, parent: usize, segment: &Option<String>, entry: usize) -> usize {
        if let Some(&child) = self.0[parent].children.get(segment) {
            return child;
        }
        let child = self.0.len();
        self.0[parent].children.insert(segment.clone(), child);
        self.0.push(Branch { first_entry: entry as u32, ..Branch::default() });
        child
    }

    /// Returns, in ascending order, the entries that the tree might find for a path with one of
    /// `shapes`.
    pub(super) fn overlapping(&self, shapes: &[Shape]) -> impl Iterator<Item = usize> + use<> {
        let mut found = Vec::new();
        // Each item is a node to visit, with what is left of the shape that led to it.
        let mut pending =
            Vec::from_iter(shapes.iter().map(|shape| (0, &shape.segments[..], shape.is_open)));
        while let Some((index, segments, is_open)) = pending.pop() {
            let Branch { children, ends, opens, .. } = &self.0[index];
            let ends = ends.iter().filter(|_| segments.is_empty());
            found.extend(opens.iter().chain(ends).map(|&entry| entry as usize));
            let next = |&child: &usize| (child, segments.get(1..).unwrap_or(&[]), is_open);
            match segments.first() {
                // A literal leads to its own child, and to the child that takes any segment.
                Some(literal @ Some(_)) => {
                    pending.extend(children.get(literal).map(next));
                    pending.extend(children.get(&None).map(next));
                }
                None if !is_open => {}
                // Any segment may come next, and so may lead to every child.
                _ => pending.extend(children.values().map(next)),
            }
        }
        found.sort_unstable();
        found.dedup();
        found.into_iter()
    }

    /// Turns the tree into arrays, and adds its literal segments to the text of `tables`.
    pub(super) fn flatten(&self, tables: &mut Tables) -> FlatTree {
        let mut nodes = vec![Node::default(); self.0.len()];
        let mut leaves = Pool::default();
        // The hash table is at most half full, so most lookups end at the first slot they try.
        let mut slots = vec![NO_NODE; (2 * self.0.len()).next_power_of_two()];
        for (index, branch) in self.0.iter().enumerate() {
            nodes[index].first_entry = branch.first_entry;
            nodes[index].ends = leaves.add(&branch.ends);
            nodes[index].opens = leaves.add(&branch.opens);
            for (segment, &child) in &branch.children {
                nodes[child].parent = index as u32;
                let Some(literal) = segment else {
                    nodes[index].any = child as u32;
                    continue;
                };
                nodes[index].has_literals = true;
                nodes[child].literal = tables.text(literal);
                nodes[child].fingerprint = fingerprint(literal.as_bytes());
                let mut slot = hash(index as u32, nodes[child].fingerprint) % slots.len();
                while slots[slot] != NO_NODE {
                    slot = (slot + 1) % slots.len();
                }
                slots[slot] = child as u32;
            }
        }
        FlatTree { nodes, leaves: leaves.items, slots }
    }
}
