//! Converts between `file` URIs and Unix paths.
//!
//! A Unix file name can contain any byte except `/` and NUL, so the conversion is little more than
//! percent-encoding. Unix has no syntax for a file on another machine, so a URI with a remote host
//! is an error.

use alloc::borrow::Cow;
use alloc::string::String;

use super::{check_names, file_uri, into_text, locate, path_error};
use crate::text::{Component, Error, ErrorKind, Raw};
use crate::value::{Absolute, AsView, Unicode, UriBuf};

/// Returns the `file` URI for an absolute Unix path. This works on every platform.
///
/// A `..` in the path is kept. For example, `/a/link/../b` is not shortened to `/a/b`, because the
/// two are different files if `link` is a symbolic link to a directory somewhere else.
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
/// Returns an error if the path is relative, or if it contains a NUL character.
pub fn from_unix_path(path: &str) -> Result<UriBuf, Error> {
    from_bytes(path.as_bytes())
}

/// Converts a `file` URI to a Unix path. This works on every platform.
///
/// # Example: read a path on any platform
///
/// ```
/// # use uri_runtime::*;
/// assert_eq!(file::to_unix_path(Uri::parse("file://localhost/a%20b")?)?, "/a b");
///
/// // This URI has a single segment named `a/b`, which no Unix path can express.
/// assert!(file::to_unix_path(Uri::parse("file:///a%2Fb")?).is_err());
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
///
/// Returns an error in any of these cases:
///
/// - The scheme is not `file`.
/// - The URI has a host that is neither empty nor `localhost`.
/// - The URI has a userinfo, a port, a query or a fragment.
/// - The path is not absolute.
/// - An escape stands for `/` or NUL, or the escapes do not decode to valid UTF-8.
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
