//! One file, one URI: `file` URIs that convert to the same path have the same normal form.
//!
//! That form is the one that converting a path to a URI writes, with its drive in uppercase:
//!
//! | Written | Normal form | Why |
//! |---|---|---|
//! | `file:/a`, `file://localhost/a` | `file:///a` | RFC 8089 2 |
//! | `file:///c%3A/a`, `file:c:/a` | `file:///C:/a` | RFC 8089 E.2 |
//! | `file:///%40a;b` | `file:///@a%3Bb` | A name is its decoded bytes |

use crate::ops::path::dot_segment::{Dots, SEGMENTS};
use crate::ops::path::reduce::Reduced;
use crate::ops::path::volume::is_this_machine;
use crate::parse::grammar::drive::{Drive, drive_at};
use crate::text::chars::search::offset_in;
use crate::text::{Component, Context, Raw, Set};

/// The ASCII characters that the normal form does not escape in the host or the path.
pub(super) fn unescaped(component: Component) -> Option<&'static Set> {
    match component {
        Component::Host => Some(&Set::HOST),
        // `%2F` is part of a name, and `/` is not.
        Component::Path => Some(const { &SEGMENTS.without("/") }),
        _ => None,
    }
}

/// Whether `file` names a file of this machine, so that its normal form has an empty host.
pub(super) fn is_local(file: &Raw<'_>) -> bool {
    file.get(Component::Authority).is_none_or(is_this_machine)
}

/// If a local path names a drive: `/C:` in uppercase, and the path below that drive.
pub(super) fn split_drive(path: &str) -> Option<(&'static str, &str)> {
    const DRIVES: &str =
        "/A:/B:/C:/D:/E:/F:/G:/H:/I:/J:/K:/L:/M:/N:/O:/P:/Q:/R:/S:/T:/U:/V:/W:/X:/Y:/Z:";
    // `..` stops at a drive that the path starts with. A later drive must outlast the dots.
    let after_root = usize::from(path.starts_with('/'));
    let drive = drive_with_colon(path, after_root).or_else(|| drive_after_dots(path))?;
    let start = "/A:".len() * usize::from(drive.letter.to_ascii_uppercase() - b'A');
    let below = if drive.end == path.len() { "/" } else { &path[drive.end..] };
    Some((&DRIVES[start..start + "/A:".len()], below))
}

fn drive_with_colon(path: &str, start: usize) -> Option<Drive> {
    drive_at(path.as_bytes(), start).filter(|drive| !drive.has_bar)
}

/// The drive that is the first segment once the dot segments are gone, as in `/a/../C:/b`.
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
