//! Writes a URI from its components, and its table on the way (RFC 3986 5.3).

pub(crate) mod holes;

use alloc::string::String;
use core::convert::Infallible;

use crate::text::component::Component;
use crate::text::slots::{Context, Slots};
use crate::text::split::{Parts, cut};
use crate::text::table::Table;

/// Fills the empty `out`: the delimiters are written here, and each component by `write`, which
/// must write text that is valid for it.
#[inline]
pub(crate) fn compose<T, E>(
    out: &mut String,
    slots: Slots<T>,
    mut write: impl FnMut(&mut String, Component, T) -> Result<(), E>,
) -> Result<Table, E> {
    let context = Context::of(&slots);
    if let Some(scheme) = slots.scheme {
        write(out, Component::Scheme, scheme)?;
        out.push(':');
    }
    let mut table = Table::bare(out.len());
    if let Some(host) = slots.host {
        out.push_str("//");
        table.user_end = out.len() as u32;
        if let Some(user) = slots.user {
            write(out, Component::User, user)?;
            table.user_end = out.len() as u32;
            if let Some(password) = slots.password {
                out.push(':');
                write(out, Component::Password, password)?;
            }
            out.push('@');
        }
        table.host_start = out.len() as u32;
        write(out, Component::Host, host)?;
        table.host_end = out.len() as u32;
        if let Some(port) = slots.port {
            out.push(':');
            write(out, Component::Port, port)?;
        }
    }

    let path_start = out.len();
    write(out, Component::Path, slots.path)?;
    let guard = context.guard(&out.as_bytes()[path_start..]);
    if !guard.is_empty() {
        out.insert_str(path_start, guard);
    }
    table.path_start = path_start as u32;
    table.path_end = out.len() as u32;
    if let Some(query) = slots.query {
        out.push('?');
        write(out, Component::Query, query)?;
    }
    table.query_end = out.len() as u32;
    if let Some(fragment) = slots.fragment {
        out.push('#');
        write(out, Component::Fragment, fragment)?;
    }
    Ok(table)
}

/// [`compose`] for a `write` that cannot fail.
#[inline]
pub(crate) fn compose_with<T>(
    out: &mut String,
    slots: Slots<T>,
    mut write: impl FnMut(&mut String, Component, T),
) -> Table {
    let Ok(table) = compose(out, slots, |out, component, value| {
        write(out, component, value);
        Ok::<(), Infallible>(())
    });
    table
}

/// [`compose`] for components that are written as they are.
#[inline]
pub(crate) fn compose_verbatim(out: &mut String, slots: Slots<&str>) -> Table {
    compose_with(out, slots, |out, _, text| out.push_str(text))
}

/// Where `piece`, a slice of `text`, starts in it.
pub(crate) fn offset_in(text: &str, piece: &str) -> usize {
    piece.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len())
}

impl<'a> Parts<'a> {
    pub(crate) fn slots(&self) -> Slots<&'a str> {
        let Parts { scheme, userinfo, host, port, path, query, fragment } = *self;
        let (user, password) = userinfo.map(|userinfo| cut(userinfo, ':')).unzip();
        Slots { scheme, user, password: password.flatten(), host, port, path, query, fragment }
    }
}
