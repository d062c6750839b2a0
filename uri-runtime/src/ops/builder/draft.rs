//! The components of a builder, encoded and not yet joined.

use alloc::string::String;
use core::fmt::{Display, Write};

use crate::ops::compose::compose_with;
use crate::ops::slots::Slots;
use crate::text::component::Component;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::{check_component, check_len};
use crate::text::percent::{Escaping, push_encoded};
use crate::text::set::Set;
use crate::text::split::cut;
use crate::text::table::Table;
use crate::value::access::port_number;

/// Enough for most components, so that a buffer seldom grows.
const ROOM: usize = 96;

#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    end: u32,
}

/// The path and the query grow step by step, so each has a buffer of its own. The others are only
/// ever replaced, and share one.
#[derive(Clone)]
pub(super) struct Draft {
    shared: String,
    /// The scheme, user, password, host, port and fragment, as places in `shared`.
    spans: [Option<Span>; 6],
    pub(super) path: String,
    /// The path was begun by pushing a segment, so it gets a leading `/` if it follows a host.
    pub(super) path_floats: bool,
    pub(super) query: Option<String>,
    pub(super) unicode: bool,
    pub(super) error: Option<Error>,
}

const fn span_index(component: Component) -> usize {
    match component {
        Component::Scheme => 0,
        Component::User => 1,
        Component::Password => 2,
        Component::Host => 3,
        Component::Port => 4,
        _ => 5,
    }
}

/// Makes sure that a buffer that is about to be written starts with room.
#[inline]
pub(super) fn roomy(buffer: &mut String) -> &mut String {
    if buffer.capacity() == 0 {
        *buffer = String::with_capacity(ROOM);
    }
    buffer
}

/// Appends what `value` displays, encoded.
pub(super) fn push_value(
    out: &mut String,
    value: &dyn Display,
    set: &Set,
    unicode: bool,
    component: Component,
) -> Result<(), Error> {
    write!(Escaping { out, set, unicode }, "{value}")
        .map_err(|_| Error::new(ErrorKind::Format).within(component))
}

impl Draft {
    #[inline]
    pub(super) fn new(unicode: bool) -> Draft {
        let (shared, path) = (String::new(), String::new());
        Draft {
            shared,
            spans: [None; 6],
            path,
            path_floats: false,
            query: None,
            unicode,
            error: None,
        }
    }

    /// Replaces one of the eight written components by what `write` appends.
    #[inline]
    pub(super) fn set(&mut self, component: Component, write: impl FnOnce(&mut String)) {
        match component {
            Component::Path => {
                self.path.clear();
                self.path_floats = false;
                write(roomy(&mut self.path));
            }
            Component::Query => write(roomy(self.query.insert(String::new()))),
            _ => {
                let start = self.shared.len();
                write(roomy(&mut self.shared));
                match check_len(self.shared.len()) {
                    Ok(()) => {
                        let span = Span { start: start as u32, end: self.shared.len() as u32 };
                        self.spans[span_index(component)] = Some(span);
                    }
                    Err(error) => self.error = self.error.or(Some(error)),
                }
            }
        }
    }

    /// Sets a component, or the userinfo, to valid text.
    pub(super) fn set_valid(&mut self, component: Component, text: &str) {
        self.set_divided(component, text, |out, text| out.push_str(text));
    }

    pub(super) fn set_plain(&mut self, component: Component, text: &str, set: &Set) {
        let unicode = self.unicode;
        self.set_divided(component, text, |out, text| push_encoded(out, text, set, unicode));
    }

    pub(super) fn set_encoded(&mut self, component: Component, text: &str) -> Result<(), Error> {
        check_component(text, component, self.unicode)?;
        if component == Component::Port {
            port_number(text)?;
        }
        self.set_valid(component, text);
        Ok(())
    }

    #[inline]
    fn set_divided(&mut self, component: Component, text: &str, write: impl Fn(&mut String, &str)) {
        if component != Component::Userinfo {
            return self.set(component, |out| write(out, text));
        }
        let (user, password) = cut(text, ':');
        self.set(Component::User, |out| write(out, user));
        match password {
            Some(password) => self.set(Component::Password, |out| write(out, password)),
            None => self.remove(Component::Password),
        }
    }

    pub(super) fn remove(&mut self, component: Component) {
        match component {
            Component::Authority => self.spans[1..=4].fill(None),
            Component::Userinfo => self.spans[1..=2].fill(None),
            Component::UserParams => {
                let len = self.slots().user.and_then(|user| user.find(';'));
                if let (Some(len), Some(span)) = (len, &mut self.spans[span_index(Component::User)])
                {
                    span.end = span.start + len as u32;
                }
            }
            Component::Path => self.path.clear(),
            Component::PathParams => {
                let last = self.path.rfind('/').unwrap_or(0);
                self.path.truncate(last + cut(&self.path[last..], ';').0.len());
            }
            Component::Opaque => {
                let Slots { scheme, host, path, .. } = self.slots();
                if scheme.is_some() && host.is_none() && !path.starts_with('/') {
                    self.path.clear();
                }
            }
            Component::Query => self.query = None,
            _ => self.spans[span_index(component)] = None,
        }
    }

    #[inline]
    pub(super) fn slots(&self) -> Slots<&str> {
        let [scheme, user, password, host, port, fragment] = self
            .spans
            .map(|span| span.map(|span| &self.shared[span.start as usize..span.end as usize]));
        let query = self.query.as_deref();
        Slots { scheme, user, password, host, port, path: &self.path, query, fragment }
    }

    pub(super) fn finish(&self, needs_scheme: bool) -> Result<(String, Table), Error> {
        if let Some(error) = self.error {
            return Err(error);
        }
        let mut slots = self.slots();
        let refuse = |kind, component| Err(Error::new(kind).within(component));
        let needs_root =
            slots.host.is_some() && !matches!(slots.path.bytes().next(), None | Some(b'/'));
        match slots {
            Slots { scheme: None, .. } if needs_scheme => {
                return refuse(ErrorKind::MissingScheme, Component::Scheme);
            }
            Slots { host: None, user: Some(_), .. } => {
                return refuse(ErrorKind::NeedsHost, Component::User);
            }
            Slots { host: None, password: Some(_), .. } => {
                return refuse(ErrorKind::NeedsHost, Component::Password);
            }
            Slots { host: None, port: Some(_), .. } => {
                return refuse(ErrorKind::NeedsHost, Component::Port);
            }
            _ if needs_root && !self.path_floats => {
                return refuse(ErrorKind::RootlessPath, Component::Path);
            }
            _ => {}
        }
        slots.user = slots.user.or(slots.password.map(|_| ""));

        let mut len = "://:@:/?#".len();
        slots.map(|text| len += text.len());
        let mut text = String::with_capacity(len);
        let table = compose_with(&mut text, slots, |out, component, text| {
            if component == Component::Path && needs_root {
                out.push('/');
            }
            out.push_str(text);
        });
        check_len(text.len())?;
        Ok((text, table))
    }
}
