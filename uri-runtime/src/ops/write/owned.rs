//! Writes a whole URI into a `String`.

use alloc::string::String;
use core::convert::Infallible;

use super::write_tail;
use crate::text::{Component, Components, Table};

/// Fills the empty `out`: the delimiters are written here, and each component by `write`.
#[inline]
pub(crate) fn compose<T, E>(
    out: &mut String,
    components: Components<T>,
    mut write: impl FnMut(&mut String, Component, T) -> Result<(), E>,
) -> Result<Table, E> {
    if let Some(scheme) = components.scheme {
        write(out, Component::Scheme, scheme)?;
        out.push(':');
    }
    let mut table = Table::bare(out.len());
    if let Some(host) = components.host {
        out.push_str("//");
        table.user_end = out.len() as u32;
        if let Some(user) = components.user {
            write(out, Component::User, user)?;
            table.user_end = out.len() as u32;
            if let Some(password) = components.password {
                out.push(':');
                write(out, Component::Password, password)?;
            }
            out.push('@');
        }
        table.host_start = out.len() as u32;
        write(out, Component::Host, host)?;
        table.host_end = out.len() as u32;
        if let Some(port) = components.port {
            out.push(':');
            write(out, Component::Port, port)?;
        }
    }
    let tail = (components.path, components.query, components.fragment);
    Ok(write_tail!(out, table, tail, |component, value| write(out, component, value)?))
}

/// [`compose`] into a new string with this much `room`, for a `write` that cannot fail.
#[inline]
pub(crate) fn compose_with<T>(
    room: usize,
    components: Components<T>,
    mut write: impl FnMut(&mut String, Component, T),
) -> (String, Table) {
    let mut text = String::with_capacity(room);
    let Ok(table) = compose(&mut text, components, |out, component, value| {
        write(out, component, value);
        Ok::<(), Infallible>(())
    });
    (text, table)
}

/// [`compose_with`] for components that are written as they are.
#[inline]
pub(crate) fn compose_verbatim(all: Components<&str>) -> (String, Table) {
    let optional =
        [all.scheme, all.user, all.password, all.host, all.port, all.query, all.fragment];
    let len: usize = optional.iter().map(|text| text.map_or(0, str::len)).sum();
    compose_with(len + all.path.len() + "://:@:/?#".len(), all, |out, _, text| out.push_str(text))
}
