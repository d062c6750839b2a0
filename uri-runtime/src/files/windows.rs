//! Converts between `file` URIs and Windows paths (RFC 8089 E.2 and E.3).
//!
//! An absolute Windows path starts with either a drive or a network share (a UNC path):
//!
//! | Windows | Cygwin | URI |
//! |---|---|---|
//! | `C:\a` | `/cygdrive/c/a` | `file:///C:/a` |
//! | `\\server\share\a` | `//server/share/a` | `file://server/share/a` |
//!
//! Both directions first bring the path into a form with only forward slashes. [`Root::of`] then
//! checks that form, so both directions reject the same paths.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Location, check_names, file_uri, into_text, locate, path_error};
use crate::parse::grammar::drive::is_drive;
use crate::text::{Error, ErrorKind, Raw};
use crate::value::{Absolute, AsView, Unicode, UriBuf};

/// Returns the `file` URI for an absolute Windows path. This works on every platform.
///
/// The path may use either kind of slash, and may have any of these forms:
///
/// - A path on a drive, such as `C:\a`.
/// - A path on a network share, such as `\\server\share\a`.
/// - Either of those with the *verbatim* prefix `\\?\`, such as `\\?\C:\a` or
///   `\\?\UNC\server\share\a`. Here only a backslash separates names, and a forward slash is an
///   error.
/// - A Cygwin path, such as `/cygdrive/c/a`.
///
/// # Example: link to a file on a Windows machine
///
/// ```
/// # use uri_runtime::file;
/// assert_eq!(
///     file::from_windows_path(r"C:\My Files\a.txt")?,
///     "file:///C:/My%20Files/a.txt"
/// );
/// let shared = file::from_windows_path(r"\\?\UNC\server\share\a")?;
/// assert_eq!(shared, "file://server/share/a");
/// assert_eq!(file::to_windows_path(shared)?, r"\\server\share\a");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
///
/// # Errors
///
/// Returns an error if the path is relative. That includes `\a` and `C:a`, which depend on the
/// current drive or directory. It also returns an error if the path names a device or a volume, as
/// `C:\NUL` and `\\.\COM1` do, or if it contains a NUL character.
pub fn from_windows_path(path: &str) -> Result<UriBuf, Error> {
    from_bytes(path.as_bytes())
}

/// Converts a `file` URI to a Windows path. This works on every platform.
///
/// A URI with a remote host becomes the path of a network share, such as `\\server\share\a`.
///
/// # Example: read a path on any platform
///
/// ```
/// # use uri_runtime::*;
/// assert_eq!(file::to_windows_path(Uri::parse("file:///c%3A/a%20b")?)?, r"c:\a b");
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
///
/// Returns an error in any of these cases:
///
/// - The scheme is not `file`.
/// - The URI names neither a drive nor a server and a share.
/// - The URI has a userinfo, a port, a query or a fragment.
/// - A segment is the name of a device, such as `CON`.
/// - An escape stands for `/`, `\` or NUL, or the escapes do not decode to valid UTF-8.
pub fn to_windows_path(uri: impl AsView<Unicode, Absolute>) -> Result<String, Error> {
    into_text(to_bytes(&uri.view().raw)?)
}

/// Converts a `file` URI to the path that Cygwin uses for that Windows file.
///
/// A drive becomes a folder of `/cygdrive`, and a network share becomes `//server/share`.
///
/// # Example: pass a file to a Cygwin program
///
/// ```
/// # use uri_runtime::*;
/// assert_eq!(file::to_cygwin_path(Uri::parse("file:///C:/a")?)?, "/cygdrive/c/a");
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
///
/// Returns the same errors as [`to_windows_path`].
pub fn to_cygwin_path(uri: impl AsView<Unicode, Absolute>) -> Result<String, Error> {
    let path = slashed_path(&uri.view().raw)?;
    into_text(match Root::of(&path)? {
        Root::Drive(letter, rest) => {
            [b"/cygdrive/", &[letter.to_ascii_lowercase()][..], rest].concat()
        }
        Root::Share(..) => path,
    })
}

/// An absolute path with only forward slashes, split after its drive or its server.
#[derive(Clone, Copy)]
enum Root<'a> {
    /// The drive letter and the path below it. `C:/a` gives `C` and `/a`.
    Drive(u8, &'a [u8]),
    /// The server and everything after it. `//server/share/a` gives `server` and `/share/a`.
    Share(&'a [u8], &'a [u8]),
}

impl Root<'_> {
    /// Splits `path`, and rejects it if it is not absolute or if it names a device.
    fn of(path: &[u8]) -> Result<Root<'_>, Error> {
        let root = Root::split(path)?;
        let (Root::Drive(_, rest) | Root::Share(_, rest)) = root;
        if rest.split(|&byte| byte == b'/').any(is_device) {
            return Err(path_error(ErrorKind::DevicePath));
        }
        Ok(root)
    }

    fn split(path: &[u8]) -> Result<Root<'_>, Error> {
        if let Some([letter, rest @ ..]) = path.strip_prefix(b"/cygdrive/")
            && letter.is_ascii_alphabetic()
            && matches!(rest, [] | [b'/', ..])
        {
            return Ok(Root::Drive(*letter, if rest.is_empty() { b"/" } else { rest }));
        }
        match path {
            // `C:` by itself means the current directory of that drive, so it is a relative path.
            [letter, _, rest @ ..] if is_drive(path, 0) && !rest.is_empty() => {
                Ok(Root::Drive(*letter, rest))
            }
            [b'/', b'/', unc @ ..] => Root::share(unc),
            [b'/', ..] => Err(path_error(ErrorKind::MissingDrive)),
            _ => Err(path_error(ErrorKind::RelativePath)),
        }
    }

    /// Parses what follows the `//` of a UNC path, which must have both a server and a share.
    fn share(unc: &[u8]) -> Result<Root<'_>, Error> {
        let server_end = unc.iter().position(|&byte| byte == b'/').unwrap_or(unc.len());
        let (server, rest) = unc.split_at(server_end);
        let has_share = !matches!(rest, [] | [b'/'] | [b'/', b'/', ..]);
        match server {
            b"." | b"?" => Err(path_error(ErrorKind::DevicePath)),
            [_, b':' | b'|'] => Err(path_error(ErrorKind::DriveAsHost)),
            _ if server.is_empty() || !has_share => Err(path_error(ErrorKind::MissingDrive)),
            _ => Ok(Root::Share(server, rest)),
        }
    }
}

/// Returns `true` if Windows treats `name` as a device, which it does in every folder.
///
/// Windows ignores dots, spaces and a colon at the end of the name, so `nul.` and `COM1:` are
/// devices too.
fn is_device(mut name: &[u8]) -> bool {
    while let [start @ .., b'.' | b' ' | b':'] = name {
        name = start;
    }
    match name {
        // Windows also counts `¹`, `²` and `³` as digits here. The second pattern is their UTF-8.
        [port @ .., b'1'..=b'9'] | [port @ .., 0xC2, 0xB9 | 0xB2 | 0xB3] => {
            is_one_of(port, &["COM", "LPT"])
        }
        _ => is_one_of(name, &["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"]),
    }
}

fn is_one_of(name: &[u8], devices: &[&str]) -> bool {
    devices.iter().any(|device| name.eq_ignore_ascii_case(device.as_bytes()))
}

fn replace(path: &[u8], from: u8, to: u8) -> Vec<u8> {
    path.iter().map(|&byte| if byte == from { to } else { byte }).collect()
}

/// The marker of a network share in a verbatim path, as in `\\?\UNC\server\share`.
const UNC: &[u8] = br"UNC\";

fn starts_with_unc(path: &[u8]) -> bool {
    path.get(..UNC.len()).is_some_and(|start| start.eq_ignore_ascii_case(UNC))
}

pub(super) fn from_bytes(path: &[u8]) -> Result<UriBuf, Error> {
    let verbatim = path.strip_prefix(br"\\?\");
    // In a verbatim path, `/` is part of a name and not a separator. We are about to use `/` as the
    // separator, so we have to reject it there.
    check_names(path, if verbatim.is_some() { b"\0/" } else { b"\0" })?;
    let path = match verbatim {
        Some(rest) if starts_with_unc(rest) => &[b"//", &rest[UNC.len()..]].concat(),
        Some(drive @ [_, b':', ..]) => drive,
        _ => path,
    };
    let path = replace(path, b'\\', b'/');
    match Root::of(&path)? {
        Root::Drive(letter, rest) => file_uri(b"", &[&[b'/', letter, b':'], rest].concat()),
        // A server named `localhost` stays in the path, as `file:////localhost/share`. As the host
        // of the URI, that name would mean a local path instead of a share.
        Root::Share(server, _) if server.eq_ignore_ascii_case(b"localhost") => file_uri(b"", &path),
        Root::Share(server, rest) => file_uri(server, rest),
    }
}

pub(super) fn to_bytes(raw: &Raw<'_>) -> Result<Vec<u8>, Error> {
    let path = slashed_path(raw)?;
    let path = match Root::of(&path)? {
        Root::Drive(letter, rest) => [&[letter, b':'], rest].concat(),
        Root::Share(..) => path,
    };
    Ok(replace(&path, b'/', b'\\'))
}

/// Returns the Windows path for a URI, but with `/` for every separator. For example,
/// `file:///C:/a` gives `C:/a`, and `file://server/share` gives `//server/share`.
fn slashed_path(raw: &Raw<'_>) -> Result<Vec<u8>, Error> {
    let Location { host, path } = locate(raw, b"/\\\0")?;
    Ok(match (host, &*path) {
        (Some(server), path) => [b"//", &*server, path].concat(),
        (None, [b'/', letter, b':']) => [*letter, b':', b'/'].to_vec(),
        // Drop the slash before a drive, and the fifth slash of `file://///server/share`.
        (None, [b'/', _, b':', ..] | [b'/', b'/', b'/', ..]) => path[1..].to_vec(),
        (None, path) => path.to_vec(),
    })
}
