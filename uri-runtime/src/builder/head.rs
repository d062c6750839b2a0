//! Stores the *head* of a builder, which is its scheme and its authority, once a step has changed
//! any part of it.
//!
//! These components are only ever replaced as a whole, so they can share one string. A new
//! component is appended to the string, and the old text simply stays there unused:
//!
//! ```text
//! http://example.com        the head of the source
//! http://example.comhttps   after `scheme("https")`: the range of the scheme is now 18..23
//! ```

use alloc::string::String;
use core::ops::Range;

use crate::text::{Component, Raw};

/// The components of a head, in the order that [`index`] gives them.
const COMPONENTS: [Component; 5] =
    [Component::Scheme, Component::User, Component::Password, Component::Host, Component::Port];

/// The encoded components of a head, as ranges of one shared string.
#[derive(Clone)]
pub(super) struct ChangedHead {
    text: String,
    /// The range of each of [`COMPONENTS`] in `text`, or `None` if the component is absent.
    ranges: [Option<Range<usize>>; COMPONENTS.len()],
}

impl ChangedHead {
    #[inline]
    pub(super) fn new(source: &Raw<'_>) -> ChangedHead {
        // This is unrolled by hand, because the compiler does not unroll a loop over the
        // components.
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

    /// Replaces a component with the text that `write` appends to the shared string.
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

/// Returns the position of `component` in [`COMPONENTS`].
///
/// The match has no wildcard, so a new [`Component`] does not compile until it is handled here.
#[inline]
fn index(component: Component) -> usize {
    use Component::*;
    match component {
        Scheme => 0,
        User => 1,
        Password => 2,
        Host => 3,
        Port => 4,
        Authority | Userinfo | UserParams | Path | PathParams | Opaque | Query | Fragment => {
            unreachable!("the head does not store this component")
        }
    }
}
