//! Unix paths.

use alloc::borrow::Cow;
use alloc::string::String;

use super::{check_names, file_uri, into_text, locate, path_error};
use crate::text::{Component, Error, ErrorKind, Raw};
use crate::value::{Absolute, AsView, Unicode, UriBuf};

/// Returns the `file` URI for an absolute Unix path. A `..` stays, since removing it would be wrong
/// after a symbolic link.
///
/// # Example: link to a file on a Unix machine
///
/// ```
/// # use uri_runtime::file;
/// let uri = file::from_unix_path("/tmp/my file#1")?;
/// assert_eq!(uri, "file:///tmp/my%20file%231");
/// assert_eq!(file::to_unix_path(uri)?, "/tmp/my file#1");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the path is relative or holds a NUL.
pub fn from_unix_path(path: &str) -> Result<UriBuf, Error> {
    from_bytes(path.as_bytes())
}

/// Returns the Unix path that a `file` URI names.
///
/// # Example: read a path on any platform
///
/// ```
/// # use uri_runtime::*;
/// assert_eq!(file::to_unix_path(Uri::parse("file://localhost/a%20b")?)?, "/a b");
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
///
/// Fails if the scheme is not `file`, if the host is neither empty nor `localhost`, if the path is
/// not absolute, or if there is a user, a port, a query or a fragment. It also fails if an escape
/// stands for `/` or NUL, or is not UTF-8.
pub fn to_unix_path(uri: impl AsView<Unicode, Absolute>) -> Result<String, Error> {
    into_text(to_bytes(&uri.view().raw)?)
}

pub(super) fn from_bytes(path: &[u8]) -> Result<UriBuf, Error> {
    check_names(path, b"\0")?;
    if path.starts_with(b"/") {
        file_uri(b"", path)
    } else {
        Err(path_error(ErrorKind::RelativePath))
    }
}

pub(super) fn to_bytes<'a>(raw: &Raw<'a>) -> Result<Cow<'a, [u8]>, Error> {
    let location = locate(raw, b"/\0")?;
    if location.host.is_some() {
        Err(Error::at(ErrorKind::ForeignHost, Component::Host, raw.table.host_start as usize))
    } else if location.path.starts_with(b"/") {
        Ok(location.path)
    } else {
        Err(path_error(ErrorKind::RelativePath))
    }
}
