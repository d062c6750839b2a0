//! The state of a builder: its encoded components, and how each is set and removed.
//!
//! The path and the query can grow, so each has a string of its own, and a step costs only what it
//! writes, in whichever order the steps come. The path's string starts with the head of the source.
//! If no step changes that head, as most edits do not, `build` only appends to that string:
//!
//! ```text
//! https://example.com/users/7     `path`, after `push_segment(7)`
//! tab=posts                       `query`
//! ```

use alloc::boxed::Box;
use alloc::string::String;

use super::growing::Growing;
use super::head::ChangedHead;
use crate::parse::grammar::check_component;
use crate::text::layout::parts::cut;
use crate::text::percent::push_encoded;
use crate::text::{Component, Dialect, Error, Raw, Set, Table};
use crate::value::access::port_number;

#[derive(Clone)]
pub(super) struct Draft {
    /// The table of the value that the builder started from, whose head precedes the path.
    pub(super) source: Table,
    /// It is `None` while no step has changed the head of the source.
    pub(super) changed_head: Option<ChangedHead>,
    pub(super) path: Growing,
    pub(super) query: Option<Growing>,
    pub(super) fragment: Option<String>,
    /// The path was begun by a segment, so its leading `/` is written only if there is a host.
    pub(super) path_floats: bool,
    /// The dialect of the source. It decides how a `+` in the query is read, which must not depend
    /// on when the scheme is set.
    pub(super) dialect: Dialect,
    pub(super) unicode: bool,
    pub(super) error: Option<Error>,
}

impl Draft {
    /// A draft with the components of `value`.
    #[inline]
    pub(super) fn new(value: &Raw<'_>, unicode: bool) -> Box<Draft> {
        // The draft is filled in its place, since moving it would cost a tenth of a short edit.
        let room = Box::new_uninit();
        let empty = Draft {
            source: value.table,
            changed_head: None,
            path: Growing::default(),
            query: None,
            fragment: None,
            path_floats: false,
            dialect: value.facts().dialect,
            unicode,
            error: None,
        };
        let mut draft = Box::write(room, empty);
        draft.path.start_as_path_of(value);
        if let Some(query) = value.get(Component::Query) {
            draft.query.insert(Growing::with_room(query.len())).push_str(query);
        }
        draft.fragment = value.get(Component::Fragment).map(String::from);
        draft
    }

    /// The text of one of the eight components that are written.
    #[inline(always)]
    pub(super) fn get(&self, component: Component) -> Option<&str> {
        match (component, &self.changed_head) {
            (Component::Path, _) => Some(self.path.as_str()),
            (Component::Query, _) => self.query.as_ref().map(Growing::as_str),
            (Component::Fragment, _) => self.fragment.as_deref(),
            (_, None) => Raw { text: self.path.before(), table: self.source }.get(component),
            (_, Some(head)) => head.get(component),
        }
    }

    #[inline]
    pub(super) fn path(&self) -> &str {
        self.path.as_str()
    }

    /// Sets one of the eight written components, or the userinfo, to valid text.
    #[inline]
    pub(super) fn set_valid(&mut self, component: Component, text: &str) {
        self.set(component, text, String::push_str);
    }

    #[inline]
    pub(super) fn set_plain(&mut self, component: Component, text: &str, set: &Set) {
        let unicode = self.unicode;
        self.set(component, text, |out, text| push_encoded(out, text, set, unicode));
        match (component, &mut self.query) {
            (Component::Path, _) => self.path.has_plain_structure = true,
            (Component::Query, Some(query)) => query.has_plain_structure = true,
            _ => {}
        }
    }

    #[inline]
    pub(super) fn set_encoded(&mut self, component: Component, text: &str) -> Result<(), Error> {
        check_component(text, component, self.unicode)?;
        if component == Component::Port {
            port_number(text)?;
        }
        self.set_valid(component, text);
        Ok(())
    }

    /// Replaces a component by what `write` makes of `text`.
    #[inline]
    fn set(&mut self, component: Component, text: &str, write: impl Fn(&mut String, &str)) {
        match component {
            Component::Path => {
                self.clear_path();
                write(self.path.buffer(), text);
            }
            Component::Query => write(self.query.insert(Growing::with_room(0)).buffer(), text),
            Component::Fragment => write(self.fragment.insert(String::new()), text),
            Component::Userinfo => {
                let (user, password) = cut(text, ':');
                let head = self.head_to_change();
                head.set(Component::User, |out| write(out, user));
                match password {
                    Some(password) => head.set(Component::Password, |out| write(out, password)),
                    None => head.remove(Component::Password),
                }
            }
            _ => self.head_to_change().set(component, |out| write(out, text)),
        }
    }

    #[inline]
    pub(super) fn remove(&mut self, component: Component) {
        use Component::*;
        match component {
            Authority => [Userinfo, Host, Port].into_iter().for_each(|part| self.remove(part)),
            Userinfo => [User, Password].into_iter().for_each(|part| self.remove(part)),
            Opaque if self.has_opaque_part() => self.clear_path(),
            Opaque => {}
            UserParams => {
                if let Some((name, _)) = self.get(User).and_then(|user| user.split_once(';')) {
                    self.set_valid(User, &String::from(name));
                }
            }
            PathParams => {
                let last_slash = self.path().rfind('/').unwrap_or(0);
                let (name, _) = cut(&self.path()[last_slash..], ';');
                self.path.truncate(last_slash + name.len());
            }
            Path => self.clear_path(),
            Query => self.query = None,
            Fragment => self.fragment = None,
            _ => self.head_to_change().remove(component),
        }
    }

    #[inline]
    fn clear_path(&mut self) {
        self.path.clear();
        self.path_floats = false;
    }

    #[inline]
    fn head_to_change(&mut self) -> &mut ChangedHead {
        self.changed_head.get_or_insert_with(|| {
            ChangedHead::new(&Raw { text: self.path.before(), table: self.source })
        })
    }

    fn has_opaque_part(&self) -> bool {
        let is_rootless = self.path_floats || !self.path().starts_with('/');
        is_rootless && self.get(Component::Scheme).is_some() && self.get(Component::Host).is_none()
    }
}
