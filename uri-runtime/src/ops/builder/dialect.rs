//! Escapes the delimiters that a scheme has of its own, also if the scheme is set after the text.

use alloc::string::String;

use super::draft::Draft;
use crate::text::component::Component;
use crate::text::grammar::alphabet;
use crate::text::percent::push_keeping_escapes;
use crate::text::scheme::Dialect;
use crate::text::set::Set;

/// What plain text has gone into the path or the query.
#[derive(Clone, Copy)]
pub(super) struct Plain {
    /// A whole component or several segments, whose own delimiters are structure.
    pub(super) has_structure: bool,
    /// The offset of the first value, or else one past any end.
    values: u32,
}

impl Plain {
    pub(super) const NONE: Plain = Plain { has_structure: false, values: u32::MAX };
}

impl Draft {
    /// Sets the whole path or query.
    #[inline]
    pub(super) fn set_whole(&mut self, component: Component, text: &str, set: &Set) {
        self.set_plain(component, text, set);
        self.plain_of(component).has_structure = true;
    }

    /// What stays of `set` in a value that is about to be appended to the path or the query.
    #[inline]
    pub(super) fn set_for_value(&mut self, component: Component, set: Set) -> Set {
        let end = self.store.len_of(component) as u32;
        let first = &mut self.plain_of(component).values;
        *first = end.min(*first);
        set.minus(self.dialect.delimiters(component))
    }

    /// Notes that values may now stand anywhere in the path or the query.
    pub(super) fn values_have_moved(&mut self, component: Component) {
        let first = &mut self.plain_of(component).values;
        *first = if *first == u32::MAX { u32::MAX } else { 0 };
    }

    #[inline]
    pub(super) fn plain_of(&mut self, component: Component) -> &mut Plain {
        &mut self.plain[usize::from(component == Component::Query)]
    }

    /// Encodes for a new scheme the values that were given before it.
    #[inline]
    pub(super) fn set_dialect(&mut self, dialect: Dialect) {
        if core::mem::replace(&mut self.dialect, dialect) == dialect {
            return;
        }
        // The slashes of the path are the builder's own.
        for (component, own) in [(Component::Path, "/"), (Component::Query, "")] {
            let start = self.plain_of(component).values;
            if start != u32::MAX {
                self.escape(component, start as usize, dialect.delimiters(component).without(own));
            }
        }
    }

    /// Encodes a whole path or query for the scheme, once that is final. In `mailto`, only the
    /// commas between recipients are left as structure.
    #[inline]
    pub(super) fn escape_strays(&mut self) {
        if self.dialect != Dialect::Mail || self.store.has(Component::Host) {
            return;
        }
        for component in [Component::Path, Component::Query] {
            if self.plain_of(component).has_structure {
                let start = usize::from(component == Component::Path && self.path_floats);
                self.escape(component, start, self.dialect.delimiters(component).without(","));
            }
        }
    }

    #[cold]
    #[inline]
    fn escape(&mut self, component: Component, start: usize, delimiters: Set) {
        let text = self.store.get(component).filter(|_| delimiters != Set::EMPTY);
        let Some((before, plain)) = text.and_then(|text| text.split_at_checked(start)) else {
            return;
        };
        let mut text = String::from(before);
        push_keeping_escapes(
            &mut text,
            plain,
            &alphabet(component).minus(delimiters),
            self.unicode,
        );
        self.store.set(component, |out| out.push_str(&text));
    }
}
