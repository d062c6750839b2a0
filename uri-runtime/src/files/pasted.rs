//! `file` URLs as Windows users paste them: a path after `file:` and any number of slashes.

use alloc::format;
use alloc::string::String;

use crate::parse::grammar::drive::drive_at;
use crate::text::chars::search::has_at;

const SLASHES: [char; 2] = ['/', '\\'];

/// `text` with its drive or its share in place and `/` for each separator, if it needs that.
pub(crate) fn rewrite(text: &str) -> Option<String> {
    if !has_at(text, 0, "file:") {
        return None;
    }
    let (scheme, rest) = text.split_at("file:".len());
    let (root, path) = mended_root(rest)?;
    let (path, query) = path.split_at(path.find('?').unwrap_or(path.len()));
    // A `#` is part of a name if a backslash follows it. A query keeps its backslashes.
    let (folders, last) = path.split_at(path.rfind('\\').map_or(0, |at| at + 1));
    let folders = folders.replace('\\', "/").replace('#', "%23");
    Some(format!("{scheme}{root}{folders}{last}{query}"))
}

/// For the text after `file:`, the slashes and the drive as a URI has them, and the path after
/// those. It is `None` if the text needs no mending.
fn mended_root(text: &str) -> Option<(String, &str)> {
    let path = text.trim_start_matches(SLASHES);
    let slashes = &text[..text.len() - path.len()];
    let after_localhost = match path.split_once(SLASHES) {
        Some((name, rest)) if name.eq_ignore_ascii_case("localhost") => Some(rest),
        _ => None,
    };
    let has_host = slashes.len() == "//".len();
    let local_path = if has_host { after_localhost } else { None };

    if let Some((letter, below)) = after_drive(local_path.unwrap_or(path)) {
        // `file:C:/a` and `file:/C:/a` are valid forms of their own (RFC 8089 E.2).
        let drive_is_host = has_host && local_path.is_none();
        let needs_mending = drive_is_host || text.contains(['\\', '|']);
        return needs_mending.then(|| (format!("///{letter}:"), below));
    }
    // In a local path without a drive, a backslash may be part of a Unix name.
    let is_local = matches!(slashes.len(), 0 | 1 | 3) || (slashes == "//" && local_path.is_some());
    if is_local || !text.contains('\\') {
        return None;
    }
    // As a host, `localhost` would say that the path is local, and not a share.
    let root = if after_localhost.is_some() { "////" } else { "//" };
    Some((String::from(root), path))
}

/// The letter of `C:` or the older `C|` (RFC 8089 E.2.2), and the path after it.
fn after_drive(path: &str) -> Option<(char, &str)> {
    let drive = drive_at(path.as_bytes(), 0).filter(|drive| !drive.is_escaped)?;
    Some((char::from(drive.letter), &path[drive.end..]))
}
