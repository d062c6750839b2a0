//! Finds the text of a field in a link, still percent-encoded.
//!
//! The field's [`FieldBinding`] in the table says where to look. A field can
//! have no text, one, or several:
//!
//! ```text
//! template            link                    texts
//! /users/{id}         /users/7                7
//! /files/{+path}      /files/a/b%20c          a/b%20c
//! /search{?tag*}      /search?tag=a&tag=b     a and b
//! /search?ids={ids*}  /search?ids=1,2         1 and 2
//! ```
//!
//! `fields.rs` then decodes and parses them.

use alloc::vec::Vec;

use super::budget::Work;
use super::candidate::Candidate;
use super::split::Split;
use super::table::{FieldBinding, PairList, Role, Source};
use crate::templates::captures::{Captures, first_characters};
use crate::text::{Component, Encoded};

/// A link, together with the route that is being tried and one way to split the link for it.
#[derive(Clone, Copy)]
pub(super) struct Texts<'t> {
    pub(super) candidate: &'t Candidate<'t>,
    pub(super) split: &'t Split<'t>,
}

/// A callback that receives one text, and returns whether it wants another.
type Take<'a> = &'a mut dyn FnMut(Encoded<'_>) -> bool;

impl Texts<'_> {
    /// Calls `take` with each text of the field that `binding` describes, in order.
    ///
    /// `is_socket_address` says whether the field's type can hold a port as well as a host.
    pub(super) fn each(
        self,
        binding: &FieldBinding,
        is_socket_address: fn() -> bool,
        take: Take<'_>,
    ) {
        let path = self.candidate.scope.path;
        match binding.source {
            Source::Segment(index) => _ = take(Encoded::trusted(path.segment(index.into()))),
            Source::Rest(index) if usize::from(index) < path.count => {
                take(Encoded::trusted(&path.text[path.start(index.into())..]));
            }
            Source::Rest(_) | Source::Nowhere => {}
            Source::Pairs(list) => self.each_in_pairs(binding, list, take),
            Source::InPattern(element, role) => {
                self.each_in_pattern(element as usize, role, is_socket_address, take);
            }
        }
    }

    fn each_in_pairs(self, binding: &FieldBinding, list: PairList, take: Take<'_>) {
        for value in self.candidate.values_of(list, binding.key) {
            // `{+x}` does not escape a `+`, so here it does not mean a space.
            let value = if binding.is_reserved {
                Encoded::trusted(value)
            } else {
                self.candidate.in_pairs(list, value)
            };
            let wants_more = if binding.is_listed {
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
        // A variable for the whole host may have matched a user or a port as well. With
        // `//{host}/`:
        //
        // - `//example.com/` gives the text `example.com`, whatever the type of the field. An IP
        //   literal loses its brackets, so `//[::1]/` gives `::1`.
        // - `//127.0.0.1:80/` gives `127.0.0.1:80`, but only if the field is a socket address.
        // - Anything else, such as `//me@example.com/`, gives no text, so the field is absent.
        let text = &link.text[found.range.clone()];
        let host = link.get_or_empty(Component::Host);
        if text == host {
            take(Encoded::trusted(host.trim_matches(['[', ']'])));
        } else if found.range.start == link.table.host_start as usize && is_socket_address() {
            take(Encoded::trusted(text));
        }
    }

    /// Whether a variable that occurs more than once has the same value everywhere. With a prefix
    /// modifier, only that many characters count, so `/{a:1}/{a}` matches `/r/rust` but not
    /// `/x/rust`.
    #[cold]
    pub(super) fn repeats_agree(self) -> bool {
        let repeats = self.candidate.entry.repeats.of(&self.candidate.table().bindings);
        repeats.iter().all(|repeat| {
            let whole = self.decoded(&self.candidate.bindings()[repeat.field as usize]);
            self.decoded(repeat) == first_characters(&whole, repeat.prefix)
        })
    }

    /// Returns the decoded texts of a field, joined by commas.
    fn decoded(self, binding: &FieldBinding) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.each(binding, || true, &mut |text| {
            self.candidate.budget().spend(Work::Text(text.as_encoded().len()));
            bytes.extend(text.bytes());
            bytes.push(b',');
            true
        });
        bytes.pop();
        bytes
    }
}
