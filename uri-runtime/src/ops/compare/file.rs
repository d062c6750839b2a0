//! The normalization rules for `file` URIs, which give the same normal form to URIs that convert to
//! the same path.
//!
//! That form is the URI that we would produce from the path, with its drive letter in uppercase:
//!
//! | Written | Normal form | Why |
//! |---|---|---|
//! | `file:/a`, `file://localhost/a` | `file:///a` | RFC 8089 2 |
//! | `file:///c%3A/a`, `file:c:/a` | `file:///C:/a` | RFC 8089 E.2 |
//! | `file:///%40a;b` | `file:///@a%3Bb` | Only the decoded bytes of a file name matter |

use crate::ops::path::dot_segment::{Dots, SEGMENTS};
use crate::ops::path::reduce::Reduced;
use crate::ops::path::volume::is_this_machine;
use crate::parse::grammar::drive::{Drive, drive_at};
use crate::text::chars::search::offset_in;
use crate::text::{Component, Context, Raw, Set};

/// Returns the ASCII characters that the normal form leaves unescaped in the host or the path, or
/// `None` for any other component.
pub(super) fn unescaped(component: Component) -> Option<&'static Set> {
    match component {
        Component::Host => Some(&Set::HOST),
        // `%2F` must not be decoded, because it is part of a name while `/` separates names.
        Component::Path => Some(const { &SEGMENTS.without("/") }),
        _ => None,
    }
}

/// Returns `true` if the URI names a local file, so that its normal form has an empty host.
pub(super) fn is_local(file: &Raw<'_>) -> bool {
    file.get(Component::Authority).is_none_or(is_this_machine)
}

/// If the path of a local file starts at a drive, returns that drive in its normal form and the
/// path below it. For example, `/c%3A/a` gives `/C:` and `/a`.
pub(super) fn split_drive(path: &str) -> Option<(&'static str, &str)> {
    // Slicing this constant lets us return any drive without allocating.
    const DRIVES: &str =
        "/A:/B:/C:/D:/E:/F:/G:/H:/I:/J:/K:/L:/M:/N:/O:/P:/Q:/R:/S:/T:/U:/V:/W:/X:/Y:/Z:";
    // A drive at the start of the path always counts, because `..` cannot remove it. A later drive
    // counts only if it is the first segment after the dot segments are removed.
    let after_root = usize::from(path.starts_with('/'));
    let drive = drive_with_colon(path, after_root).or_else(|| drive_after_dots(path))?;
    let start = "/A:".len() * usize::from(drive.letter.to_ascii_uppercase() - b'A');
    let below = if drive.end == path.len() { "/" } else { &path[drive.end..] };
    Some((&DRIVES[start..start + "/A:".len()], below))
}

/// Returns the drive at offset `start`, unless it is in the old form `C|`.
fn drive_with_colon(path: &str, start: usize) -> Option<Drive> {
    drive_at(path.as_bytes(), start).filter(|drive| !drive.has_bar)
}

/// Finds a drive that becomes the first segment when the dot segments are removed, as in
/// `/a/../C:/b`.
fn drive_after_dots(path: &str) -> Option<Drive> {
    let may_have_colon = path.contains(':') || path.contains("%3");
    if !may_have_colon {
        return None;
    }
    let context = Context { has_scheme: true, has_authority: true };
    let first = Reduced::new("", path, context, Dots::Decoded).first_segment()?;
    if first.is_empty() {
        return None;
    }
    drive_with_colon(path, offset_in(path, first))
}
