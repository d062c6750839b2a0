//! Windows paths: drives, UNC shares and Cygwin's names for them (RFC 8089 E.2 and E.3).

use alloc::string::String;
use alloc::vec::Vec;

use super::{Location, check_names, file_uri, into_text, locate, path_error};
use crate::parse::grammar::drive::is_drive;
use crate::text::{Error, ErrorKind, Raw};
use crate::value::{Absolute, AsView, Unicode, UriBuf};

/// Returns the `file` URI for an absolute Windows path, which may have either kind of slash.
///
/// It takes `C:\a` and `\\server\share\a`, the same after `\\?\`, and Cygwin's `/cygdrive/c/a`.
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
/// Fails if the path is relative, as `a`, `\a` and `C:a` are, if it names a device or a volume, or
/// if it holds a NUL.
pub fn from_windows_path(path: &str) -> Result<UriBuf, Error> {
    from_bytes(path.as_bytes())
}

/// Returns the Windows path that a `file` URI names.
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
/// Fails if the scheme is not `file`, if the URI has neither a drive nor a server and a share, or
/// if it has a user, a port, a query or a fragment. It also fails if a name is that of a device,
/// such as `CON`, or if an escape stands for `/`, `\` or NUL, or is not UTF-8.
pub fn to_windows_path(uri: impl AsView<Unicode, Absolute>) -> Result<String, Error> {
    into_text(to_bytes(&uri.view().raw)?)
}

/// Like [`to_windows_path`], but returns the path as Cygwin writes it.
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
/// Fails where `to_windows_path` fails.
pub fn to_cygwin_path(uri: impl AsView<Unicode, Absolute>) -> Result<String, Error> {
    let path = slashed_path(&uri.view().raw)?;
    into_text(match Root::of(&path)? {
        Root::Drive(letter, rest) => {
            [b"/cygdrive/", &[letter.to_ascii_lowercase()][..], rest].concat()
        }
        Root::Share(..) => path,
    })
}

/// An absolute path, in which every separator is `/`, cut after its root.
#[derive(Clone, Copy)]
enum Root<'a> {
    Drive(u8, &'a [u8]),
    /// The server, and the share with what follows it.
    Share(&'a [u8], &'a [u8]),
}

impl Root<'_> {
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
            // `C:` alone is the current directory of that drive.
            [letter, _, rest @ ..] if is_drive(path, 0) && !rest.is_empty() => {
                Ok(Root::Drive(*letter, rest))
            }
            [b'/', b'/', unc @ ..] => Root::share(unc),
            [b'/', ..] => Err(path_error(ErrorKind::MissingDrive)),
            _ => Err(path_error(ErrorKind::RelativePath)),
        }
    }

    /// Reads what follows the `//` of a UNC path.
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

/// Whether Windows takes a name for a device, in whichever folder it stands. It ignores dots,
/// spaces and a colon at the end.
fn is_device(mut name: &[u8]) -> bool {
    while let [start @ .., b'.' | b' ' | b':'] = name {
        name = start;
    }
    let is = |name: &[u8], names: &[&str]| {
        names.iter().any(|device| name.eq_ignore_ascii_case(device.as_bytes()))
    };
    match name {
        // Superscript 1, 2 and 3 count as digits.
        [port @ .., b'1'..=b'9'] | [port @ .., 0xC2, 0xB9 | 0xB2 | 0xB3] => {
            is(port, &["COM", "LPT"])
        }
        _ => is(name, &["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"]),
    }
}

fn replace(path: &[u8], from: u8, to: u8) -> Vec<u8> {
    path.iter().map(|&byte| if byte == from { to } else { byte }).collect()
}

/// What follows `\\?\` before a server and a share.
const UNC: &[u8] = br"UNC\";

fn starts_with_unc(path: &[u8]) -> bool {
    path.get(..UNC.len()).is_some_and(|start| start.eq_ignore_ascii_case(UNC))
}

pub(super) fn from_bytes(path: &[u8]) -> Result<UriBuf, Error> {
    let verbatim = path.strip_prefix(br"\\?\");
    // After `\\?\`, a slash is not a separator but part of a name.
    check_names(path, if verbatim.is_some() { b"\0/" } else { b"\0" })?;
    let path = match verbatim {
        Some(rest) if starts_with_unc(rest) => &[b"//", &rest[UNC.len()..]].concat(),
        Some(drive @ [_, b':', ..]) => drive,
        _ => path,
    };
    let path = replace(path, b'\\', b'/');
    match Root::of(&path)? {
        Root::Drive(letter, rest) => file_uri(b"", &[&[b'/', letter, b':'], rest].concat()),
        // As a host, this name would say that the path is local, and not a share.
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

/// The path that a URI names, as Windows takes it but with `/` for every separator.
fn slashed_path(raw: &Raw<'_>) -> Result<Vec<u8>, Error> {
    let Location { host, path } = locate(raw, b"/\\\0")?;
    Ok(match (host, &*path) {
        (Some(server), path) => [b"//", &*server, path].concat(),
        (None, [b'/', letter, b':']) => [*letter, b':', b'/'].to_vec(),
        // The root before a drive goes, and so does the fifth slash of `file://///server/share`.
        (None, [b'/', _, b':', ..] | [b'/', b'/', b'/', ..]) => path[1..].to_vec(),
        (None, path) => path.to_vec(),
    })
}
