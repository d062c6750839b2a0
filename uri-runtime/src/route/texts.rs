//! Finds the encoded texts that a link has for a use of a variable.

use alloc::vec::Vec;

use super::budget::Work;
use super::candidate::Candidate;
use super::split::Split;
use super::table::{PairList, Role, Source, Use};
use crate::templates::captures::{Captures, first_characters};
use crate::text::{Component, Encoded};

/// A link, as one route has split it.
#[derive(Clone, Copy)]
pub(super) struct Texts<'t> {
    pub(super) candidate: &'t Candidate<'t>,
    pub(super) split: &'t Split,
}

/// Takes one text, and says whether it wants the next.
type Take<'a> = &'a mut dyn FnMut(Encoded<'_>) -> bool;

impl Texts<'_> {
    /// Gives `take` the texts of `used`, in order. `is_socket_address` says whether the field can
    /// hold a port beside its host.
    pub(super) fn each(self, used: &Use, is_socket_address: fn() -> bool, take: Take<'_>) {
        let path = self.candidate.scope.path;
        match used.source {
            Source::Segment(index) => _ = take(Encoded::trusted(path.segment(index.into()))),
            Source::Rest(index) if usize::from(index) < path.count => {
                take(Encoded::trusted(&path.text[path.start(index.into())..]));
            }
            Source::Rest(_) | Source::Nowhere => {}
            Source::Pairs(list) => self.each_in_pairs(used, list, take),
            Source::InPattern(element, role) => {
                self.each_in_pattern(element as usize, role, is_socket_address, take);
            }
        }
    }

    fn each_in_pairs(self, used: &Use, list: PairList, take: Take<'_>) {
        for value in self.candidate.values_of(list, used.key) {
            // `{+x}` writes a `+` as it is.
            let value = if used.is_reserved {
                Encoded::trusted(value)
            } else {
                self.candidate.in_pairs(list, value)
            };
            let wants_more = if used.is_listed {
                value.as_encoded().split(',').all(|item| take(value.piece(item)))
            } else {
                take(value)
            };
            if !wants_more {
                return;
            }
        }
    }

    fn each_in_pattern(
        self,
        element: usize,
        role: Role,
        is_socket_address: fn() -> bool,
        take: Take<'_>,
    ) {
        let link = self.candidate.link();
        let table = self.candidate.table();
        let element = &table.elements()[element];
        let found = self.split.found.iter().find(|found| core::ptr::eq(found.element, element));
        let Some(found) = found else { return };
        if !matches!(role, Role::Host | Role::Server) {
            _ = Captures::new(&table.template, *link).values(found).all(take);
            return;
        }
        // The element of a server takes all that is left of the authority, which may be more than
        // the host.
        let text = &link.text[found.range.clone()];
        let host = link.get_or_empty(Component::Host);
        if text == host {
            take(Encoded::trusted(host.trim_matches(['[', ']'])));
        } else if found.range.start == link.table.host_start as usize && is_socket_address() {
            take(Encoded::trusted(text));
        }
    }

    /// Whether all uses of each variable have the same value, as far as their prefixes go.
    #[cold]
    pub(super) fn repeats_agree(self) -> bool {
        let repeats = self.candidate.entry.repeats.of(&self.candidate.table().uses);
        repeats.iter().all(|repeat| {
            let whole = self.decoded(&self.candidate.uses()[repeat.field as usize]);
            self.decoded(repeat) == first_characters(&whole, repeat.prefix)
        })
    }

    /// The decoded texts of `used`, with commas between them.
    fn decoded(self, used: &Use) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.each(used, || true, &mut |text| {
            self.candidate.budget().spend(Work::Text(text.as_encoded().len()));
            bytes.extend(text.bytes());
            bytes.push(b',');
            true
        });
        bytes.pop();
        bytes
    }
}
