//! Builds the tree of segments that `route/tree.rs` walks.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::tables::Tables;
use crate::route::table::{Leaf, Node, Slot};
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
    least: usize,
    ends: Vec<Leaf>,
    opens: Vec<Leaf>,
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
                index = self.0[index].children.get(segment).copied().unwrap_or_else(|| {
                    let child = self.0.len();
                    self.0[index].children.insert(segment.clone(), child);
                    self.0.push(Branch { least: entry, ..Branch::default() });
                    child
                });
            }
            let branch = &mut self.0[index];
            (if shape.is_open { &mut branch.opens } else { &mut branch.ends }).push(Leaf { entry });
        }
    }

    /// The entries, in order, that a path of one of `shapes` may lead to.
    pub(super) fn overlapping(&self, shapes: &[Shape]) -> Vec<usize> {
        let mut found = Vec::new();
        let mut pending =
            Vec::from_iter(shapes.iter().map(|shape| (0, &shape.segments[..], shape.is_open)));
        while let Some((index, segments, is_open)) = pending.pop() {
            let Branch { children, ends, opens, .. } = &self.0[index];
            let ends = ends.iter().filter(|_| segments.is_empty());
            found.extend(opens.iter().chain(ends).map(|leaf| leaf.entry));
            let next = |&child: &usize| (child, segments.get(1..).unwrap_or(&[]), is_open);
            match segments.first() {
                Some(literal @ Some(_)) => pending.extend(
                    [literal, &None].map(|key| children.get(key)).into_iter().flatten().map(next),
                ),
                None if !is_open => {}
                _ => pending.extend(children.values().map(next)),
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    pub(super) fn pack(&self, tables: &mut Tables) {
        let mut nodes = vec![Node::default(); self.0.len()];
        // At most half of the slots are taken, so a search mostly ends at its first.
        let mut slots = vec![Slot::default(); (2 * self.0.len()).next_power_of_two()];
        for (index, branch) in self.0.iter().enumerate() {
            let node = &mut nodes[index];
            (node.least, node.ends, node.opens) =
                (branch.least, tables.extend(&branch.ends), tables.extend(&branch.opens));
            for (segment, &child) in &branch.children {
                let Some(literal) = segment else {
                    nodes[index].any = child;
                    continue;
                };
                nodes[index].has_literals = true;
                let mut slot = hash(index, literal.as_bytes()) % slots.len();
                while slots[slot].node != 0 {
                    slot = (slot + 1) % slots.len();
                }
                slots[slot] = Slot { parent: index, literal: tables.text(literal), node: child };
            }
        }
        tables.extend(&nodes);
        tables.extend(&slots);
    }
}
