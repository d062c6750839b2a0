//! The scheme and the authority of a builder, once a step has changed one of their components.

use alloc::string::String;
use core::ops::Range;

use crate::text::{Component, Raw};

const COMPONENTS: [Component; 5] =
    [Component::Scheme, Component::User, Component::Password, Component::Host, Component::Port];

/// These components are only ever replaced, so they share a string, to which each new one is
/// appended.
#[derive(Clone)]
pub(super) struct ChangedHead {
    text: String,
    /// Where each of [`COMPONENTS`] lies in `text`.
    ranges: [Option<Range<usize>>; COMPONENTS.len()],
}

impl ChangedHead {
    #[inline]
    pub(super) fn new(source: &Raw<'_>) -> ChangedHead {
        // Spelled out, since the compiler does not unroll a loop over them.
        let [scheme, user, password, host, port] = COMPONENTS;
        let range = |component| source.range(component);
        ChangedHead {
            text: String::with_capacity(source.text.len() + 64) + source.text,
            ranges: [range(scheme), range(user), range(password), range(host), range(port)],
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, component: Component) -> Option<&str> {
        self.ranges[index(component)].clone().map(|range| &self.text[range])
    }

    /// Replaces a component by what `write` appends.
    #[inline]
    pub(super) fn set(&mut self, component: Component, write: impl FnOnce(&mut String)) {
        let start = self.text.len();
        write(&mut self.text);
        self.ranges[index(component)] = Some(start..self.text.len());
    }

    pub(super) fn remove(&mut self, component: Component) {
        self.ranges[index(component)] = None;
    }
}

#[inline]
fn index(component: Component) -> usize {
    COMPONENTS.iter().position(|&own| own == component).expect("a part of a head")
}
