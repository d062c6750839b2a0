//! Writes a whole URI into a `String`, and builds its table along the way.
//!
//! The caller passes a closure that writes each component, and so decides how it is encoded. The
//! delimiters between the components are written here.

use alloc::string::String;
use core::convert::Infallible;

use super::write_tail;
use crate::text::{Component, Components, Table};

/// Writes a URI into `out`, which must be empty, and returns its table.
///
/// `write` is called for each component that is present, and must append text that is valid there.
/// The user and the port are ignored if there is no host, and the password if there is no user.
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

/// Like [`compose`], but for a `write` that cannot fail. It returns a new string, which starts out
/// with the given `capacity`.
#[inline]
pub(crate) fn compose_with<T>(
    capacity: usize,
    components: Components<T>,
    mut write: impl FnMut(&mut String, Component, T),
) -> (String, Table) {
    let mut text = String::with_capacity(capacity);
    let Ok(table) = compose(&mut text, components, |out, component, value| {
        write(out, component, value);
        Ok::<(), Infallible>(())
    });
    (text, table)
}

/// Like [`compose_with`], but for components that are already encoded and are copied as they are.
#[inline]
pub(crate) fn compose_verbatim(all: Components<&str>) -> (String, Table) {
    let optional =
        [all.scheme, all.user, all.password, all.host, all.port, all.query, all.fragment];
    let len: usize = optional.iter().map(|text| text.map_or(0, str::len)).sum();
    compose_with(len + all.path.len() + "://:@:/?#".len(), all, |out, _, text| out.push_str(text))
}
