//! Converts between a `Url` and a path of this platform.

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
    /// The `file` URL of an absolute path. A trailing slash is dropped, and `..` removes the name
    /// before it, as in any URL.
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
    /// Fails if the path is relative, or on Windows if it starts with neither a drive nor a share.
    pub fn from_file_path<P: AsRef<Path>>(path: P) -> Result<Url, ()> {
        // Each name is escaped, so the parser finds in this text only what was put there.
        Url::parse(&file_url(path.as_ref())?).map_err(drop)
    }

    /// Like [`from_file_path`](Self::from_file_path), with a slash at the end. Without that slash,
    /// [`join`](Self::join) would replace the name of the folder.
    ///
    /// # Errors
    ///
    /// Fails where `from_file_path` fails.
    pub fn from_directory_path<P: AsRef<Path>>(path: P) -> Result<Url, ()> {
        let mut url = Url::from_file_path(path)?;
        if !url.path().ends_with('/') {
            url.path_segments_mut()?.push("");
        }
        Ok(url)
    }

    /// The decoded path, as an absolute path of this platform. The scheme, the query and the
    /// fragment are not looked at.
    ///
    /// A `%2F` becomes a separator, so the result may hold `..`. For a URL from a stranger, use
    /// [`to_uri`](Self::to_uri) and its [`to_file_path`](crate::View::to_file_path), which refuses
    /// that.
    ///
    /// # Errors
    ///
    /// Fails if the path has no root, or if the host is another than `localhost`. On Windows such a
    /// host is the server of a share, and any other path needs a drive.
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
        // By itself, `C:` is the current folder of that drive.
        if has_drive && !below_root.contains('/') {
            bytes.push(b'/');
        }
        if cfg!(windows) {
            bytes.iter_mut().filter(|byte| **byte == b'/').for_each(|byte| *byte = b'\\');
        }
        into_path(bytes).map_err(drop)
    }
}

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
    if is_bare_drive {
        names.push('/');
    }
    // On Unix, `C|` is a name like any other, and must not become a drive.
    if drives::has_bar(&names) {
        names.replace_range("/C".len().."/C|".len(), "%7C");
    }
    Ok(head + &names)
}
