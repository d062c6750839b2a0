//! Corrects `file` URLs as Windows users tend to write them, which is a Windows path after `file:`
//! and any number of slashes.
//!
//! ```text
//! file://C:\docs\a.txt       becomes  file:///C:/docs/a.txt
//! file:///C|/a               becomes  file:///C:/a
//! file:\\server\share\a      becomes  file://server/share/a
//! file:///C:\C#\a.txt#top    becomes  file:///C:/C%23/a.txt#top
//! ```
//!
//! Only the root and the separators are corrected here. The result may still need escaping.

use alloc::format;
use alloc::string::String;

use crate::parse::grammar::drive::drive_at;
use crate::text::chars::search::has_at;

const SLASHES: [char; 2] = ['/', '\\'];

/// Returns `text` with its drive or its share where a URI has it, and with `/` for each separator.
/// Returns `None` if `text` is not a `file` URL, or needs no such correction.
pub(crate) fn rewrite(text: &str) -> Option<String> {
    if !has_at(text, 0, "file:") {
        return None;
    }
    let (scheme, rest) = text.split_at("file:".len());
    let (root, path) = corrected_root(rest)?;
    let (path, query) = path.split_at(path.find('?').unwrap_or(path.len()));
    // A `#` that is followed by a backslash belongs to the name of a folder, and does not start a
    // fragment. Backslashes in the query are left alone.
    let (folders, last) = path.split_at(path.rfind('\\').map_or(0, |at| at + 1));
    let folders = folders.replace('\\', "/").replace('#', "%23");
    Some(format!("{scheme}{root}{folders}{last}{query}"))
}

/// Splits the text after `file:` into a corrected root and the rest of the path, or returns `None`
/// if the text needs no correction.
///
/// For example, `//C:\a` gives `///C:` and `\a`, and `\\server\share` gives `//` and
/// `server\share`.
fn corrected_root(text: &str) -> Option<(String, &str)> {
    let path = text.trim_start_matches(SLASHES);
    let slashes = &text[..text.len() - path.len()];
    let after_localhost = match path.split_once(SLASHES) {
        Some((name, rest)) if name.eq_ignore_ascii_case("localhost") => Some(rest),
        _ => None,
    };
    let has_host = slashes.len() == "//".len();
    let local_path = if has_host { after_localhost } else { None };

    if let Some((letter, below)) = after_drive(local_path.unwrap_or(path)) {
        // `file:C:/a` and `file:/C:/a` are valid as they are (RFC 8089 E.2). In `file://C:/a`,
        // however, the drive would be parsed as a host.
        let drive_is_host = has_host && local_path.is_none();
        let needs_correction = drive_is_host || text.contains(['\\', '|']);
        return needs_correction.then(|| (format!("///{letter}:"), below));
    }
    // There is no drive, so this is either a network share or a local path. We leave a local path
    // alone, because a backslash in it may be part of a Unix file name.
    let is_local = matches!(slashes.len(), 0 | 1 | 3) || (slashes == "//" && local_path.is_some());
    if is_local || !text.contains('\\') {
        return None;
    }
    // A share on a server named `localhost` goes into the path, as `file:////localhost/share`. As
    // the host of the URI, that name would mean a local path instead of a share.
    let root = if after_localhost.is_some() { "////" } else { "//" };
    Some((String::from(root), path))
}

/// If `path` starts with a drive such as `C:`, or its older form `C|` (RFC 8089 E.2.2), returns the
/// drive letter and the rest of the path.
fn after_drive(path: &str) -> Option<(char, &str)> {
    let drive = drive_at(path.as_bytes(), 0).filter(|drive| !drive.is_escaped)?;
    Some((char::from(drive.letter), &path[drive.end..]))
}
