//! The paths of this platform.

use std::path::{self, Path, PathBuf};

use super::{path_error, unix, windows};
use crate::ops::path::native::into_path;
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
