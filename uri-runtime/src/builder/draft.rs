//! The state of a builder, and the checks that need all of it.

use alloc::boxed::Box;
use alloc::string::String;

use super::store::Store;
use crate::ops::write::compose_verbatim;
use crate::parse::grammar::check_component;
use crate::text::layout::parts::cut;
use crate::text::percent::push_encoded;
use crate::text::{Component, Components, Dialect, Error, ErrorKind, Raw, Set, Table, scheme};
use crate::value::access::port_number;
use crate::value::{Buf, Charset, Form};

#[derive(Clone)]
pub(super) struct Draft {
    pub(super) store: Store,
    /// The path was begun by a segment, so its leading `/` is written only if there is a host.
    pub(super) path_floats: bool,
    /// That of the value that the builder started from. It decides how a `+` in the query is read,
    /// which must not depend on when the scheme is set.
    pub(super) dialect: Dialect,
    pub(super) unicode: bool,
    pub(super) error: Option<Error>,
}

impl Draft {
    /// A draft with the components of `value`.
    #[inline]
    pub(super) fn new(value: &Raw<'_>, unicode: bool) -> Box<Draft> {
        // The draft is written in its place, since moving it would cost a tenth of a short edit.
        let (room, dialect) = (Box::new_uninit(), value.facts().dialect);
        let store = Store::new(value.table);
        let mut draft =
            Box::write(room, Draft { store, path_floats: false, dialect, unicode, error: None });
        draft.store.fill(value);
        draft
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
        match (component, &mut self.store.query) {
            (Component::Path, _) => self.store.path.has_plain_structure = true,
            (Component::Query, Some(query)) => query.has_plain_structure = true,
            _ => {}
        }
    }

    #[inline]
    fn set(&mut self, component: Component, text: &str, write: impl Fn(&mut String, &str)) {
        self.path_floats &= component != Component::Path;
        if component != Component::Userinfo {
            return self.store.set(component, |out| write(out, text));
        }
        let (user, password) = cut(text, ':');
        self.store.set(Component::User, |out| write(out, user));
        match password {
            Some(password) => self.store.set(Component::Password, |out| write(out, password)),
            None => self.store.remove(Component::Password),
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

    #[inline]
    pub(super) fn remove(&mut self, component: Component) {
        use Component::*;
        match component {
            Authority => [Userinfo, Host, Port].into_iter().for_each(|part| self.remove(part)),
            Userinfo => [User, Password].into_iter().for_each(|part| self.remove(part)),
            Opaque if self.has_opaque_part() => self.remove(Path),
            Opaque => {}
            UserParams => {
                if let Some((name, _)) = self.store.get(User).and_then(|user| user.split_once(';'))
                {
                    self.set_valid(User, &String::from(name));
                }
            }
            PathParams => {
                let last = self.path().rfind('/').unwrap_or(0);
                self.store.path.truncate(last + cut(&self.path()[last..], ';').0.len());
            }
            _ => {
                self.path_floats &= component != Path;
                self.store.remove(component);
            }
        }
    }

    fn has_opaque_part(&self) -> bool {
        let is_rootless = self.path_floats || !self.path().starts_with('/');
        is_rootless
            && self.store.get(Component::Scheme).is_some()
            && self.store.get(Component::Host).is_none()
    }

    #[inline]
    pub(super) fn path(&self) -> &str {
        self.store.path.as_str()
    }

    /// The result and its table. The draft is of no use afterwards.
    #[inline]
    pub(super) fn finish<C: Charset, F: Form>(&mut self) -> Result<Buf<C, F>, Error> {
        // Nothing can be wrong with a head that stays, and the path after it is in its place
        // already.
        if self.store.keeps_authority()
            && self.error.is_none()
            && !self.dialect.has_delimiters()
            && matches!(self.path().as_bytes(), [] | [b'/', ..])
        {
            let (text, table) = self.store.join();
            return Buf::checked(text, table);
        }
        self.compose(F::NEEDS_SCHEME).and_then(|(text, table)| Buf::checked(text, table))
    }

    fn compose(&self, needs_scheme: bool) -> Result<(String, Table), Error> {
        let mut all = Components::from_fn(|component| self.store.get(component));
        self.check(&all, needs_scheme)?;
        all.user = all.user.or(all.password.map(|_| ""));
        let has_host = all.host.is_some();
        let root = usize::from(self.path_floats && !has_host && !all.path.is_empty());
        all.path = &all.path[root..];

        let dialect = scheme::facts(all.scheme.unwrap_or("")).dialect;
        let (path, query);
        if dialect.has_delimiters() {
            let (store, unicode) = (&self.store, self.unicode);
            path = store.path.for_scheme(root, Component::Path, dialect, has_host, unicode);
            query = store
                .query
                .as_ref()
                .map(|query| query.for_scheme(0, Component::Query, dialect, has_host, unicode));
            (all.path, all.query) = (&path, query.as_deref());
        }

        // A path that began without a root gains none from an empty first segment.
        let guarded;
        if root > 0 && all.path.starts_with('/') {
            guarded = ["./", all.path].concat();
            all.path = &guarded;
        }

        Ok(compose_verbatim(all))
    }

    fn check(&self, all: &Components<&str>, needs_scheme: bool) -> Result<(), Error> {
        let refuse = |kind, component| Err(Error::new(kind).within(component));
        if let Some(error) = self.error {
            return Err(error);
        }
        if needs_scheme && all.scheme.is_none() {
            return refuse(ErrorKind::MissingScheme, Component::Scheme);
        }
        let mut dependents = [Component::User, Component::Password, Component::Port].into_iter();
        match (all.host, all.path.as_bytes()) {
            (Some(_), [] | [b'/', ..]) => Ok(()),
            (Some(_), _) => refuse(ErrorKind::RootlessPath, Component::Path),
            (None, _) => dependents
                .find(|&component| self.store.get(component).is_some())
                .map_or(Ok(()), |orphan| refuse(ErrorKind::NeedsHost, orphan)),
        }
    }
}
