//! Writes a URI from its components, and its table on the way (RFC 3986 5.3).

pub(crate) mod append;
pub(crate) mod holes;
#[cfg(feature = "alloc")]
mod owned;
pub(crate) mod sink;

#[cfg(feature = "alloc")]
pub(crate) use self::owned::{compose_verbatim, compose_with};
use self::sink::Sink;
use crate::text::component::Component;
use crate::text::slots::Slots;
use crate::text::table::Table;

/// Writes the path, the query and the fragment after the scheme and the authority that `$out` and
/// `$table` hold, and gives the whole table. `$write` must write text that is valid for its
/// component.
///
/// This is a macro so that a `const fn`, which can call neither a trait nor a closure, can use it.
macro_rules! write_tail {
    ($out:ident, $table:expr, $tail:expr, |$component:pat_param, $value:pat_param| $write:expr) => {{
        use $crate::text::component::Component;
        let (mut table, (path, query, fragment)): ($crate::text::table::Table, _) = ($table, $tail);
        let start = $out.len();
        {
            let ($component, $value) = (Component::Path, path);
            $write;
        }
        if !table.has_authority() {
            let guard = table.context().guard($out.bytes_from(start));
            $out.insert_str(start, guard);
        }
        (table.path_start, table.path_end) = (start as u32, $out.len() as u32);
        if let Some(query) = query {
            $out.push_str("?");
            let ($component, $value) = (Component::Query, query);
            $write;
        }
        table.query_end = $out.len() as u32;
        if let Some(fragment) = fragment {
            $out.push_str("#");
            let ($component, $value) = (Component::Fragment, fragment);
            $write;
        }
        table
    }};
}
pub(crate) use write_tail;

/// Fills the empty `out`: the delimiters are written here, and each component by `write`.
#[inline]
pub(crate) fn compose<S: Sink, T, E>(
    out: &mut S,
    slots: Slots<T>,
    mut write: impl FnMut(&mut S, Component, T) -> Result<(), E>,
) -> Result<Table, E> {
    if let Some(scheme) = slots.scheme {
        write(out, Component::Scheme, scheme)?;
        out.push_str(":");
    }
    let mut table = Table::bare(out.len());
    if let Some(host) = slots.host {
        out.push_str("//");
        table.user_end = out.len() as u32;
        if let Some(user) = slots.user {
            write(out, Component::User, user)?;
            table.user_end = out.len() as u32;
            if let Some(password) = slots.password {
                out.push_str(":");
                write(out, Component::Password, password)?;
            }
            out.push_str("@");
        }
        table.host_start = out.len() as u32;
        write(out, Component::Host, host)?;
        table.host_end = out.len() as u32;
        if let Some(port) = slots.port {
            out.push_str(":");
            write(out, Component::Port, port)?;
        }
    }
    let tail = (slots.path, slots.query, slots.fragment);
    Ok(write_tail!(out, table, tail, |component, value| write(out, component, value)?))
}
