//! The paths of this platform.

use alloc::vec::Vec;
use std::path::{self, Path, PathBuf};

use super::{path_error, unix, windows};
use crate::text::{Error, ErrorKind};
use crate::value::{Absolute, Charset, UriBuf, View, on_view_and_buf};

#[cfg(feature = "std")]
impl UriBuf {
    /// Returns the `file` URI for a path of this platform. The names in the path need not be UTF-8,
    /// and the file need not exist. A relative path starts at the current directory.
    ///
    /// # Example: link to a local file
    ///
    /// ```
    /// # use uri_runtime::UriBuf;
    /// let uri = UriBuf::from_file_path("my file.txt")?;
    /// assert!(uri.path().ends_with("/my%20file.txt"));
    /// assert_eq!(uri.to_file_path()?, std::env::current_dir()?.join("my file.txt"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the path is empty, or if it is relative and the current directory cannot be read.
    /// It also fails where [`from_unix_path`](crate::file::from_unix_path) or, on Windows,
    /// [`from_windows_path`](crate::file::from_windows_path) fails.
    #[doc(alias("from_directory_path"))]
    pub fn from_file_path(path: impl AsRef<Path>) -> Result<UriBuf, Error> {
        let mut path = path.as_ref();
        if path.as_os_str().is_empty() {
            return Err(path_error(ErrorKind::MissingComponent));
        }
        let absolute;
        if path.is_relative() {
            absolute = path::absolute(path).map_err(|_| Error::new(ErrorKind::CurrentDirectory))?;
            path = &absolute;
        }
        let bytes = path.as_os_str().as_encoded_bytes();
        if cfg!(windows) { windows::from_bytes(bytes) } else { unix::from_bytes(bytes) }
    }

    /// Like [`from_file_path`](Self::from_file_path), but a relative path starts at `directory`.
    ///
    /// # Example: link to a file of a project
    ///
    /// ```
    /// # use uri_runtime::*;
    /// # if cfg!(unix) {
    /// assert_eq!(
    ///     UriBuf::from_file_path_in("src/a.rs", "/project")?,
    ///     "file:///project/src/a.rs"
    /// );
    /// # }
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails where `from_file_path` fails.
    pub fn from_file_path_in(
        path: impl AsRef<Path>,
        directory: impl AsRef<Path>,
    ) -> Result<UriBuf, Error> {
        UriBuf::from_file_path(directory.as_ref().join(path))
    }
}

on_view_and_buf!(
    #[cfg(feature = "std")]
    impl<C: Charset> View<'_, C, Absolute> {
        /// Returns the path on this platform that a `file` URI names. A `..` in the URI stays in
        /// the path, so check a URI from outside with [`strip_prefix`](Self::strip_prefix) first.
        ///
        /// # Example: open the file that an editor names
        ///
        /// ```
        /// # use uri_runtime::*;
        /// # if cfg!(unix) {
        /// let path = Uri::parse("file:///tmp/my%20file.txt")?.to_file_path()?;
        /// assert_eq!(path.to_str(), Some("/tmp/my file.txt"));
        /// # }
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Fails where [`to_unix_path`](crate::file::to_unix_path) or, on Windows,
        /// [`to_windows_path`](crate::file::to_windows_path) fails, except that names need not be
        /// UTF-8.
        pub fn to_file_path(&self) -> Result<PathBuf, Error> {
            let raw = &self.raw;
            into_path(if cfg!(windows) {
                windows::to_bytes(raw)?
            } else {
                unix::to_bytes(raw)?.into_owned()
            })
        }
    }
);

#[cfg(unix)]
fn into_path(bytes: Vec<u8>) -> Result<PathBuf, Error> {
    use std::os::unix::ffi::OsStringExt;
    Ok(std::ffi::OsString::from_vec(bytes).into())
}

#[cfg(windows)]
fn into_path(bytes: Vec<u8>) -> Result<PathBuf, Error> {
    use std::os::windows::ffi::OsStringExt;
    let units = wide(&bytes).ok_or(path_error(ErrorKind::EscapeNotUtf8))?;
    Ok(std::ffi::OsString::from_wide(&units).into())
}

#[cfg(not(any(unix, windows)))]
fn into_path(bytes: Vec<u8>) -> Result<PathBuf, Error> {
    super::into_text(bytes).map(PathBuf::from)
}

/// Decodes UTF-8 in which a lone surrogate is encoded like a character, as in a Windows `OsStr`.
#[cfg(any(windows, test))]
fn wide(mut bytes: &[u8]) -> Option<Vec<u16>> {
    let mut units = Vec::new();
    while let Some(chunk) = bytes.utf8_chunks().next() {
        units.extend(chunk.valid().encode_utf16());
        bytes = match bytes[chunk.valid().len()..] {
            [] => break,
            [0xED, high @ 0xA0..=0xBF, low @ 0x80..=0xBF, ref rest @ ..] => {
                units.push(0xD000 | u16::from(high & 0x3F) << 6 | u16::from(low & 0x3F));
                rest
            }
            _ => return None,
        };
    }
    Some(units)
}

#[test]
fn wide_takes_lone_surrogates_and_nothing_else_that_is_not_utf8() {
    assert_eq!(wide(b"a\xED\xA0\x80\xC3\xA9").as_deref(), Some(&[0x61, 0xD800, 0xE9][..]));
    assert_eq!(wide(b"a\xFF"), None);
}
