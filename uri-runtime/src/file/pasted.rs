//! `file` URLs as Windows users paste them: a path after `file:` and any number of slashes.

use alloc::format;
use alloc::string::String;

use crate::parse::grammar::drive::drive_at;
use crate::text::chars::search::has_at;

const SLASHES: [char; 2] = ['/', '\\'];

/// `text` with its drive or its share in place and `/` for each separator, if it needs that.
pub(crate) fn rewrite(text: &str) -> Option<String> {
    let (scheme, rest) =
        text.split_at_checked("file:".len()).filter(|_| has_at(text, 0, "file:"))?;
    let path = rest.trim_start_matches(SLASHES);
    let slashes = &rest[..rest.len() - path.len()];
    let local = path.split_once(SLASHES).filter(|(host, _)| host.eq_ignore_ascii_case("localhost"));
    let is_local = local.is_some() && slashes.len() == 2;
    let (start, path) = match after_drive(local.filter(|_| is_local).map_or(path, |(_, path)| path))
    {
        // A valid form of its own (RFC 8089 E.2).
        Some(_) if (slashes.len() != 2 || is_local) && !rest.contains(['\\', '|']) => return None,
        Some((letter, path)) => (format!("///{letter}:"), path),
        None if !rest.contains('\\') => return None,
        // A backslash may be part of a Unix name.
        None if matches!(slashes.len(), 0 | 1 | 3) || (is_local && slashes == "//") => return None,
        // As a host, this name would say that the path is local, and not a share.
        None if local.is_some() => (String::from("////"), path),
        None => (String::from("//"), path),
    };
    // A `#` is part of a name if a backslash follows it. A query keeps its backslashes.
    let end = path.find('?').unwrap_or(path.len());
    let (names, last) = path[..end].split_at(path[..end].rfind('\\').map_or(0, |at| at + 1));
    let names = names.replace('\\', "/").replace('#', "%23");
    Some(format!("{scheme}{start}{names}{last}{}", &path[end..]))
}

/// The letter of `C:` or the older `C|` (RFC 8089 E.2.2), and the path after it.
fn after_drive(path: &str) -> Option<(char, &str)> {
    let drive = drive_at(path.as_bytes(), 0).filter(|drive| !drive.is_escaped)?;
    Some((char::from(drive.letter), &path[drive.end..]))
}
