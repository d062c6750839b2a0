//! Builds the tree of segments that `route/tree.rs` walks.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::tables::{Pool, Tables};
use crate::route::table::{NO_NODE, Node};
use crate::route::tree::hash;

/// The paths that lead to a node: a literal for each segment, or `None` for any.
#[derive(Clone)]
pub(super) struct Shape {
    pub(super) segments: Vec<Option<String>>,
    /// Further segments may follow.
    pub(super) is_open: bool,
}

#[derive(Default)]
struct Branch {
    children: BTreeMap<Option<String>, usize>,
    first_entry: u32,
    ends: Vec<u32>,
    opens: Vec<u32>,
}

/// The arrays of a table that hold its tree.
pub(super) struct FlatTree {
    pub(super) nodes: Vec<Node>,
    pub(super) leaves: Vec<u32>,
    pub(super) slots: Vec<u32>,
}

pub(super) struct Tree(Vec<Branch>);

impl Tree {
    pub(super) fn new() -> Tree {
        Tree(vec![Branch::default()])
    }

    /// Adds an entry, which comes after all that are there.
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

    /// The child of `parent` for `segment`. If there is none yet, `entry` is the first to reach it.
    fn child(&mut self, parent: usize, segment: &Option<String>, entry: usize) -> usize {
        if let Some(&child) = self.0[parent].children.get(segment) {
            return child;
        }
        let child = self.0.len();
        self.0[parent].children.insert(segment.clone(), child);
        self.0.push(Branch { first_entry: entry as u32, ..Branch::default() });
        child
    }

    /// The entries, in order, that a path of one of `shapes` may lead to.
    pub(super) fn overlapping(&self, shapes: &[Shape]) -> impl Iterator<Item = usize> + use<> {
        let mut found = Vec::new();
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

    pub(super) fn flatten(&self, tables: &mut Tables) -> FlatTree {
        let mut nodes = vec![Node::default(); self.0.len()];
        let mut leaves = Pool::default();
        // At most half of the slots are taken, so a search mostly ends at its first.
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
                let mut slot = hash(index as u32, literal.as_bytes()) % slots.len();
                while slots[slot] != NO_NODE {
                    slot = (slot + 1) % slots.len();
                }
                slots[slot] = child as u32;
            }
        }
        FlatTree { nodes, leaves: leaves.items, slots }
    }
}
