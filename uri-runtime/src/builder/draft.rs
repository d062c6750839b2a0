//! The state of a builder, which is its components in encoded form, and the code that sets and
//! removes them.
//!
//! Steps can append to the path and to the query, so each of those has a string of its own. A step
//! then costs only as much as it writes, whatever order the steps come in.
//!
//! The *source* is the URI that the builder started from, and its *head* is its scheme and
//! authority. The string that holds the path begins with a copy of that head. Most edits leave the
//! head alone, and then `build` only has to append the query and the fragment to that string. Here
//! is a draft of `https://example.com/users?tab=posts`:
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
    /// The table of the source. It locates the components of the head that is stored before the
    /// path.
    pub(super) source: Table,
    /// The current head, or `None` as long as no step has changed the head of the source.
    pub(super) changed_head: Option<ChangedHead>,
    pub(super) path: Growing,
    pub(super) query: Option<Growing>,
    pub(super) fragment: Option<String>,
    /// Whether the path's leading `/` should be dropped if the result has no host.
    ///
    /// This is set when a segment is pushed onto an empty path. At that point we cannot know
    /// whether a later step will add a host, so we store `/a`. It becomes `//host/a` with a host,
    /// and just `a` without one.
    pub(super) root_needs_host: bool,
    /// The dialect of the source's scheme, which decides whether a `+` in the query is a space.
    /// Setting the scheme does not update it, because the result must not depend on whether that
    /// step comes before or after a step on the query.
    pub(super) dialect: Dialect,
    /// Whether we are building an IRI, in which Unicode may stay unescaped.
    pub(super) unicode: bool,
    /// The error of the first step that failed.
    pub(super) error: Option<Error>,
}

impl Draft {
    /// Creates a draft with the components of `value`.
    #[inline]
    pub(super) fn new(value: &Raw<'_>, unicode: bool) -> Box<Draft> {
        // Allocate first, so that the draft can be written straight into its box. Moving it there
        // afterwards would cost a tenth of the time of a short edit.
        let allocation = Box::new_uninit();
        let empty = Draft {
            source: value.table,
            changed_head: None,
            path: Growing::default(),
            query: None,
            fragment: None,
            root_needs_host: false,
            dialect: value.facts().dialect,
            unicode,
            error: None,
        };
        let mut draft = Box::write(allocation, empty);
        draft.path.start_as_path_of(value);
        if let Some(query) = value.get(Component::Query) {
            draft.query.insert(Growing::with_capacity(query.len())).push_str(query);
        }
        draft.fragment = value.get(Component::Fragment).map(String::from);
        draft
    }

    /// Returns the encoded text of a component, which must be one of [`Component::WRITTEN`].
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

    /// Sets a component to encoded text that the caller knows to be valid. The component must be
    /// the userinfo or one of [`Component::WRITTEN`].
    #[inline]
    pub(super) fn set_valid(&mut self, component: Component, text: &str) {
        self.set(component, text, String::push_str);
    }

    /// Sets a component from plain text, escaping every character that is not in `set`.
    #[inline]
    pub(super) fn set_plain(&mut self, component: Component, text: &str, set: &Set) {
        let unicode = self.unicode;
        self.set(component, text, |out, text| push_encoded(out, text, set, unicode));
        match (component, &mut self.query) {
            (Component::Path, _) => self.path.has_plain_delimiters = true,
            (Component::Query, Some(query)) => query.has_plain_delimiters = true,
            _ => {}
        }
    }

    /// Sets a component from encoded text, after checking that the text is valid there.
    #[inline]
    pub(super) fn set_encoded(&mut self, component: Component, text: &str) -> Result<(), Error> {
        check_component(text, component, self.unicode)?;
        if component == Component::Port {
            port_number(text)?;
        }
        self.set_valid(component, text);
        Ok(())
    }

    /// Replaces a component. `write` appends `text` to the string that it is given, and may encode
    /// it on the way.
    #[inline]
    fn set(&mut self, component: Component, text: &str, write: impl Fn(&mut String, &str)) {
        match component {
            Component::Path => {
                self.clear_path();
                write(self.path.buffer(), text);
            }
            Component::Query => write(self.query.insert(Growing::with_capacity(0)).buffer(), text),
            Component::Fragment => write(self.fragment.insert(String::new()), text),
            Component::Userinfo => {
                // The head stores the user and the password separately.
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
            Scheme | User | Password | Host | Port => self.head_to_change().remove(component),
        }
    }

    #[inline]
    fn clear_path(&mut self) {
        self.path.clear();
        self.root_needs_host = false;
    }

    /// Returns the head for editing. The first call copies it from the source.
    #[inline]
    fn head_to_change(&mut self) -> &mut ChangedHead {
        self.changed_head.get_or_insert_with(|| {
            ChangedHead::new(&Raw { text: self.path.before(), table: self.source })
        })
    }

    /// Returns `true` if the result would have a scheme, no host, and a path without a leading `/`,
    /// as `mailto:a` does.
    fn has_opaque_part(&self) -> bool {
        let is_rootless = self.root_needs_host || !self.path().starts_with('/');
        is_rootless && self.get(Component::Scheme).is_some() && self.get(Component::Host).is_none()
    }
}
