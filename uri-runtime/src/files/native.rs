//! Converts between `file` URIs and `std::path::Path`, by the rules of the platform that the
//! program is compiled for.

use std::path::{self, Path, PathBuf};

use super::{path_error, unix, windows};
use crate::ops::path::native::into_path;
use crate::text::{Error, ErrorKind};
use crate::value::{Absolute, Charset, UriBuf, View, on_view_and_buf};

#[cfg(feature = "std")]
impl UriBuf {
    /// Returns the `file` URI for a path on the current platform.
    ///
    /// A relative path is taken to start at the current directory. The file does not have to exist,
    /// and the path does not have to be valid UTF-8.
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
    /// Returns an error if the path is empty, or if it is relative and the current directory cannot
    /// be determined. It also returns the errors of
    /// [`from_windows_path`](crate::file::from_windows_path) on Windows, and those of
    /// [`from_unix_path`](crate::file::from_unix_path) on other platforms.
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

    /// Returns the `file` URI for a path, where a relative path is taken to start at `directory`
    /// instead of the current directory.
    ///
    /// The two are combined with [`Path::join`], so `directory` is ignored if `path` is absolute.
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
    /// Returns the same errors as [`from_file_path`](Self::from_file_path).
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
        /// Converts a `file` URI to a path on the current platform.
        ///
        /// A `..` segment in the URI stays in the path. If the URI comes from an untrusted source,
        /// first use [`strip_prefix`](Self::strip_prefix) to check that it lies in the directory
        /// that you expect.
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
        /// Returns the errors of [`to_windows_path`](crate::file::to_windows_path) on Windows, and
        /// those of [`to_unix_path`](crate::file::to_unix_path) on other platforms. Unlike those
        /// functions, this one accepts a file name that is not valid UTF-8 if the platform can
        /// represent it.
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
