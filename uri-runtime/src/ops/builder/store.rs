//! Where a builder keeps its encoded components.
//!
//! The path and the query can grow, so each has a string of its own, and a step costs only what it
//! writes, in whichever order the steps come. Any other component is only ever replaced, so those
//! share one string, to which each new one is appended. `build` joins them all.

use alloc::string::String;
use core::ops::Range;

use super::growing::Growing;
use crate::text::layout::component::Component;
use crate::text::layout::table::{Raw, Table};

const REPLACED: [Component; 6] = {
    use Component::*;
    [Scheme, User, Password, Host, Port, Fragment]
};

#[inline]
fn index(component: Component) -> usize {
    debug_assert!(REPLACED.contains(&component));
    REPLACED.iter().position(|&replaced| replaced == component).unwrap_or(0)
}

#[derive(Clone)]
pub(super) struct Store {
    shared: String,
    /// Where each of [`REPLACED`] lies in `shared`. Every step moves the store, so these are small.
    ranges: [Option<Range<u32>>; 6],
    /// The table of the source while no step has changed its head, with which `shared` then starts.
    head: Option<Table>,
    pub(super) path: Growing,
    pub(super) query: Option<Growing>,
}

impl Store {
    /// A store with the components of `value`.
    #[inline(always)]
    pub(super) fn of(value: &Raw<'_>) -> Store {
        let mut shared = String::with_capacity(value.text.len().max(64));
        shared.push_str(value.text);
        // Spelled out, since the compiler does not unroll a loop over them.
        let [scheme, user, password, host, port, fragment] = REPLACED;
        Store {
            shared,
            ranges: [
                value.range(scheme).map(narrow),
                value.range(user).map(narrow),
                value.range(password).map(narrow),
                value.range(host).map(narrow),
                value.range(port).map(narrow),
                value.range(fragment).map(narrow),
            ],
            head: Some(value.table),
            path: Growing::new(value.path()),
            query: value.get(Component::Query).map(Growing::new),
        }
    }

    /// The text of one of the eight components that are written.
    #[inline(always)]
    pub(super) fn get(&self, component: Component) -> Option<&str> {
        match component {
            Component::Path => Some(self.path.as_str()),
            Component::Query => self.query.as_ref().map(Growing::as_str),
            _ => {
                let range = self.ranges[index(component)].as_ref()?;
                self.shared.get(range.start as usize..range.end as usize)
            }
        }
    }

    /// Replaces a component by what `write` appends.
    #[inline(always)]
    pub(super) fn set(&mut self, component: Component, write: impl FnOnce(&mut String)) {
        match component {
            Component::Path => {
                self.path.clear();
                write(self.path.buffer());
            }
            Component::Query => write(self.query.insert(Growing::new("")).buffer()),
            _ => {
                self.touch(component);
                let start = self.shared.len();
                write(&mut self.shared);
                self.ranges[index(component)] = Some(narrow(start..self.shared.len()));
            }
        }
    }

    #[inline]
    fn touch(&mut self, component: Component) {
        self.head = self.head.filter(|_| component == Component::Fragment);
    }

    /// The scheme and the authority as one text with its table, if they are still those of the source.
    #[inline]
    pub(super) fn head(&self) -> Option<(&str, Table)> {
        self.head.map(|table| (&self.shared[..table.path_start as usize], table))
    }

    /// Whether so much was set that an offset no longer fits its range.
    #[inline]
    pub(super) fn has_overflowed(&self) -> bool {
        u32::try_from(self.shared.len()).is_err()
    }

    pub(super) fn remove(&mut self, component: Component) {
        match component {
            Component::Path => self.path.clear(),
            Component::Query => self.query = None,
            _ => {
                self.touch(component);
                self.ranges[index(component)] = None;
            }
        }
    }
}

#[inline]
fn narrow(range: Range<usize>) -> Range<u32> {
    range.start as u32..range.end as u32
}
