//! Converts between a `Url` and a file path of the platform that the program runs on.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use std::path::{Component, Path, PathBuf, Prefix};

use super::host::Host;
use super::segments::SPECIAL_SEGMENT;
use super::value::Url;
use crate::browser::drives;
use crate::ops::path::native::into_path;
use crate::text::Encoded;
use crate::text::percent::push_encoded_bytes;

#[cfg(feature = "std")]
impl Url {
    /// Converts an absolute file path to a `file` URL.
    ///
    /// A trailing slash is dropped, so use [`from_directory_path`](Self::from_directory_path) for a
    /// directory. As in any URL, `..` removes the name before it. The file system is not consulted.
    ///
    /// # Example: name a file for a language server
    ///
    /// ```
    /// # use uri_runtime::whatwg::Url;
    /// # #[cfg(unix)]
    /// assert_eq!(Url::from_file_path("/app/[id]/a b.rs")?.as_str(), "file:///app/[id]/a%20b.rs");
    /// # Ok::<(), ()>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if the path is relative. On Windows, it is also an error if the path starts
    /// with neither a drive (`C:\`) nor a network share (`\\server\share`).
    pub fn from_file_path<P: AsRef<Path>>(path: P) -> Result<Url, ()> {
        // Every file name has been escaped, so the parser cannot mistake a `?` or a `#` in a name
        // for a delimiter.
        Url::parse(&file_url(path.as_ref())?).map_err(drop)
    }

    /// Converts the absolute path of a directory to a `file` URL that ends in a slash.
    ///
    /// Use this instead of [`from_file_path`](Self::from_file_path) if the URL will be a base.
    /// Without the slash, [`join`](Self::join) would replace the directory's own name.
    ///
    /// ```
    /// # use uri_runtime::whatwg::Url;
    /// # #[cfg(unix)] {
    /// let site = Url::from_directory_path("/var/www")?;
    /// assert_eq!(site.join("a.html").unwrap().as_str(), "file:///var/www/a.html");
    /// # }
    /// # Ok::<(), ()>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error in the same cases as `from_file_path`.
    pub fn from_directory_path<P: AsRef<Path>>(path: P) -> Result<Url, ()> {
        let mut url = Url::from_file_path(path)?;
        if !url.path().ends_with('/') {
            url.path_segments_mut()?.push("");
        }
        Ok(url)
    }

    /// Decodes the URL's path and returns it as an absolute file path for this platform.
    ///
    /// This does not check that the scheme is `file`, and it ignores the query and the fragment.
    ///
    /// An encoded slash (`%2F`) is decoded to a separator, so the result may contain `..`. For
    /// example, `file:///srv/..%2Fetc` gives `/srv/../etc`. If the URL is untrusted, convert it
    /// with [`to_uri`](Self::to_uri) and call that type's
    /// [`to_file_path`](crate::View::to_file_path), which rejects such a path.
    ///
    /// # Errors
    ///
    /// Returns an error if the path does not start with a slash, or if there is a host other than
    /// `localhost`. On Windows, such a host is allowed in a `file` URL, and names the server of a
    /// network share. Any other path on Windows must start with a drive.
    pub fn to_file_path(&self) -> Result<PathBuf, ()> {
        let below_root = self.path().strip_prefix('/').ok_or(())?;
        let server = self.host_str().filter(|host| *host != "localhost");
        let decoded = |text| Encoded::trusted(text).bytes();
        let first_name: Vec<u8> = decoded(below_root.split('/').next().unwrap_or("")).collect();
        let has_drive = matches!(first_name[..], [letter, b':'] if letter.is_ascii_alphabetic());

        let mut bytes = match server {
            Some(server) if cfg!(windows) && self.scheme() == "file" => {
                ["//", server, "/"].concat().into_bytes()
            }
            None if cfg!(windows) && has_drive => Vec::new(),
            None if !cfg!(windows) => Vec::from(*b"/"),
            _ => return Err(()),
        };
        bytes.extend(decoded(below_root));
        // On Windows, `C:` alone means the current directory of that drive, and `C:\` its root.
        if has_drive && !below_root.contains('/') {
            bytes.push(b'/');
        }
        if cfg!(windows) {
            bytes.iter_mut().filter(|byte| **byte == b'/').for_each(|byte| *byte = b'\\');
        }
        into_path(bytes).map_err(drop)
    }
}

/// Writes an absolute path as a `file` URL with each name escaped. Dot segments are left for the
/// parser to remove.
fn file_url(path: &Path) -> Result<String, ()> {
    if !path.is_absolute() {
        return Err(());
    }
    let mut head = String::from("file://");
    let mut names = String::new();
    let mut push_name = |name: &[u8]| {
        names.push('/');
        push_encoded_bytes(&mut names, name, &SPECIAL_SEGMENT);
    };
    let mut is_bare_drive = false;
    for component in path.components() {
        match component {
            Component::RootDir => continue,
            Component::Prefix(prefix) => match prefix.kind() {
                Prefix::Disk(letter) | Prefix::VerbatimDisk(letter) => {
                    push_name(&[letter, b':']);
                    is_bare_drive = true;
                    continue;
                }
                Prefix::UNC(server, share) | Prefix::VerbatimUNC(server, share) => {
                    head += &Host::parse(server.to_str().ok_or(())?).map_err(drop)?.to_string();
                    push_name(share.as_encoded_bytes());
                }
                _ => return Err(()),
            },
            name => push_name(name.as_os_str().as_encoded_bytes()),
        }
        is_bare_drive = false;
    }
    // The root of a drive needs its slash, as in `file:///C:/`.
    if is_bare_drive {
        names.push('/');
    }
    // On Unix, `C|` is a name like any other, and must not become a drive.
    if drives::has_bar(&names) {
        names.replace_range("/C".len().."/C|".len(), "%7C");
    }
    Ok(head + &names)
}
