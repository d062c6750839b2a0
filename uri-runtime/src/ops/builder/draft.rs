//! The state of a builder, and the checks that need all of it.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{Display, Write};

use super::dialect::Plain;
use super::store::Store;
use crate::ops::write::compose_verbatim;
use crate::text::component::Component;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::{check_component, check_len};
use crate::text::percent::{Escaping, push_encoded};
use crate::text::scheme::{self, Dialect};
use crate::text::set::Set;
use crate::text::slots::{Context, Slots};
use crate::text::split::cut;
use crate::text::table::Table;
use crate::value::access::port_number;

/// Every step moves it, so it is kept small.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) store: Store,
    /// The path was begun by a segment, so its leading `/` is written only if there is a host.
    pub(super) path_floats: bool,
    pub(super) unicode: bool,
    pub(super) dialect: Dialect,
    pub(super) plain: [Plain; 2],
    pub(super) error: Option<Box<Error>>,
}

/// Appends what `value` displays, encoded.
#[inline]
pub(super) fn push_value(
    out: &mut String,
    value: &impl Display,
    set: &Set,
    unicode: bool,
    component: Component,
) -> Result<(), Error> {
    write!(Escaping { out, set, unicode }, "{value}")
        .map_err(|_| Error::new(ErrorKind::Format).within(component))
}

impl Draft {
    #[inline]
    pub(super) fn new(store: Store, dialect: Dialect, unicode: bool) -> Draft {
        Draft { store, path_floats: false, unicode, dialect, plain: [Plain::NONE; 2], error: None }
    }

    /// Sets one of the eight written components, or the userinfo, to valid text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn set_valid(&mut self, component: Component, text: &str) {
        self.set(component, text, |out, text| out.push_str(text));
        if component == Component::Scheme {
            self.set_dialect(scheme::facts(text).dialect);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn set_plain(&mut self, component: Component, text: &str, set: &Set) {
        let unicode = self.unicode;
        self.set(component, text, |out, text| push_encoded(out, text, set, unicode));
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set(&mut self, component: Component, text: &str, write: impl Fn(&mut String, &str)) {
        self.path_floats &= component != Component::Path;
        if matches!(component, Component::Path | Component::Query) {
            *self.plain_of(component) = Plain::NONE;
        }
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
    pub(super) fn remove(&mut self, component: Component) {
        use Component::*;
        let Slots { scheme, user, host, path, .. } = self.store.slots();
        let written: &[Component] = match component {
            Authority => &[User, Password, Host, Port],
            Userinfo => &[User, Password],
            Opaque
                if scheme.is_some()
                    && host.is_none()
                    && (self.path_floats || !path.starts_with('/')) =>
            {
                &[Path]
            }
            Opaque => &[],
            UserParams => {
                if let Some((name, _)) = user.and_then(|user| user.split_once(';')) {
                    self.set_valid(User, &String::from(name));
                }
                &[]
            }
            PathParams => {
                let last = path.rfind('/').unwrap_or(0);
                let len = last + cut(&path[last..], ';').0.len();
                self.store.edit(Path, |path| path.truncate(len));
                &[]
            }
            _ => &[component],
        };
        self.path_floats &= !written.contains(&Path);
        for &component in written {
            self.store.remove(component);
            match component {
                Scheme => self.dialect = Dialect::Generic,
                Path | Query => *self.plain_of(component) = Plain::NONE,
                _ => {}
            }
        }
    }

    #[inline]
    pub(super) fn finish(&mut self, needs_scheme: bool) -> Result<(String, Table), Error> {
        if let Some(error) = &self.error {
            return Err(**error);
        }
        if self.store.has_overflowed() {
            return Err(Error::new(ErrorKind::TooLong));
        }
        self.escape_strays();
        let (store, path) = (&self.store, self.store.get(Component::Path).unwrap_or(""));
        let context = Context {
            has_scheme: store.has(Component::Scheme),
            has_authority: store.has(Component::Host),
        };
        let refuse = |kind, component| Err(Error::new(kind).within(component));
        if needs_scheme && !context.has_scheme {
            return refuse(ErrorKind::MissingScheme, Component::Scheme);
        }
        let dependents = [Component::User, Component::Password, Component::Port];
        if !context.has_authority
            && let Some(orphan) = dependents.into_iter().find(|&part| store.has(part))
        {
            return refuse(ErrorKind::NeedsHost, orphan);
        }
        if context.has_authority && !path.is_empty() && !path.starts_with('/') {
            return refuse(ErrorKind::RootlessPath, Component::Path);
        }
        let drops_root = self.path_floats && !context.has_authority;
        let is_final = !drops_root && context.guard(path.as_bytes()).is_empty();
        let in_place = if is_final { self.store.take_if_in_order() } else { None };
        let (text, table) = in_place.unwrap_or_else(|| self.join(drops_root));
        check_len(text.len())?;
        Ok((text, table))
    }

    #[inline]
    fn join(&self, drops_root: bool) -> (String, Table) {
        let mut slots = self.store.slots();
        slots.user = slots.user.or(slots.password.map(|_| ""));
        slots.path = slots.path.strip_prefix('/').filter(|_| drops_root).unwrap_or(slots.path);
        let mut len = "://:@:/?#".len();
        slots.map(|text| len += text.len());
        let mut text = String::with_capacity(len);
        let table = compose_verbatim(&mut text, slots);
        (text, table)
    }
}
