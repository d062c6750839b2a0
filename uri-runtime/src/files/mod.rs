//! Converts between `file` URIs and file paths (RFC 8089).
//!
//! `unix.rs` and `windows.rs` hold the rules of each platform. They work on bytes and are compiled
//! everywhere, and `native.rs` picks one of them for a `std::path::Path`. This file has the two
//! steps that they share: [`file_uri`] encodes a host and a path as a URI, and [`locate`] decodes
//! them again. `pasted.rs` is separate, and corrects URLs such as `file://C:\a` before they are
//! parsed.

#[cfg(feature = "std")]
mod native;
pub(crate) mod pasted;
pub(crate) mod unix;
pub(crate) mod windows;

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ops::path::dot_segment::SEGMENTS;
use crate::ops::write::compose_with;
use crate::parse::grammar::diagnose;
use crate::text::percent::{self, escape_at, push_encoded_bytes};
use crate::text::{Component, Components, Error, ErrorKind, Raw, Set, check_len};
use crate::value::UriBuf;

/// Builds a `file` URI by percent-encoding `host` and `path`. The path must start with `/`.
fn file_uri(host: &[u8], path: &[u8]) -> Result<UriBuf, Error> {
    check_len(host.len() + path.len())?;
    let components =
        Components { scheme: Some(&b"file"[..]), host: Some(host), path, ..Components::default() };
    let capacity = "file://".len() + host.len() + path.len();
    let (text, table) =
        compose_with(capacity, components, |out, component, bytes| match component {
            Component::Scheme => out.push_str("file"),
            Component::Path => push_encoded_bytes(out, bytes, &SEGMENTS),
            _ => push_encoded_bytes(out, bytes, &Set::HOST),
        });
    UriBuf::checked(text, table)
}

/// The error for a byte that a file name cannot contain.
fn bad_name(at: usize, found: u8) -> Error {
    Error::at(ErrorKind::InvalidFileName, Component::Path, at).found(char::from(found))
}

/// Rejects a path that contains one of the `forbidden` bytes.
fn check_names(path: &[u8], forbidden: &[u8]) -> Result<(), Error> {
    match path.iter().position(|byte| forbidden.contains(byte)) {
        Some(at) => Err(bad_name(at, path[at])),
        None => Ok(()),
    }
}

fn path_error(kind: ErrorKind) -> Error {
    Error::new(kind).within(Component::Path)
}

/// The decoded host and path of a `file` URI.
struct Location<'a> {
    /// This is `None` for a local file, whose URI has no host, an empty host or `localhost`.
    host: Option<Cow<'a, [u8]>>,
    path: Cow<'a, [u8]>,
}

/// Checks that `raw` is a `file` URI with nothing but a host and a path, and decodes those two.
///
/// An escape of one of the `forbidden` bytes is an error. Callers forbid NUL and their platform's
/// separators, so that `file:///a%2Fb`, which has one segment, cannot turn into the path `/a/b`.
fn locate<'a>(raw: &Raw<'a>, forbidden: &[u8]) -> Result<Location<'a>, Error> {
    if !raw.is_file() {
        return Err(Error::at(ErrorKind::WrongScheme, Component::Scheme, 0).of_scheme("file"));
    }
    diagnose::drive_as_host(raw)?;
    for component in [Component::Userinfo, Component::Port, Component::Query, Component::Fragment] {
        if let Some(range) = raw.range(component) {
            return Err(Error::at(ErrorKind::NotInAPath, component, range.start));
        }
    }
    let host = percent::decode_bytes(raw.get_or_empty(Component::Host))?;
    let path = percent::decode_bytes(raw.path())?;
    // Decoding allocates only if it finds an escape, so borrowed results need no check.
    if matches!(host, Cow::Owned(_)) || matches!(path, Cow::Owned(_)) {
        check_escapes(raw, forbidden)?;
    }
    let is_local = host.is_empty() || host.eq_ignore_ascii_case(b"localhost");
    Ok(Location { host: (!is_local).then_some(host), path })
}

/// Rejects a URI in which an escape stands for one of the `forbidden` bytes.
fn check_escapes(raw: &Raw<'_>, forbidden: &[u8]) -> Result<(), Error> {
    for (at, _) in raw.text.match_indices('%') {
        if let Some(byte) =
            escape_at(raw.text.as_bytes(), at).filter(|byte| forbidden.contains(byte))
        {
            return Err(bad_name(at, byte).within(raw.component_at(at)));
        }
    }
    Ok(())
}

fn into_text(path: impl Into<alloc::vec::Vec<u8>>) -> Result<String, Error> {
    String::from_utf8(path.into()).map_err(|_| path_error(ErrorKind::EscapeNotUtf8))
}
