//! The rules of the WHATWG URL standard for Windows drive letters in `file` URLs.
//!
//! Browsers apply these rules on every platform. They accept `C|` as an old way to write `C:`, and
//! they keep a link on the drive of its base: `/b` resolved against `file:///C:/a` is
//! `file:///C:/b`.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ops::resolve::directory;
use crate::parse::grammar::drive::drive_at;
use crate::text::Raw;
use crate::text::chars::search::until;
use crate::text::chars::set::SEGMENT_END;

/// The length of a drive.
const LEN: usize = "C:".len();

/// Returns true if the first segment of `text` is a drive, written as `C:` or `C|`. The escaped
/// form `C%3A` does not count.
pub(super) fn starts_with_drive(text: &str) -> bool {
    let path = &text[..until(text, 0, &SEGMENT_END)];
    drive_at(path.as_bytes(), 0).is_some_and(|drive| !drive.is_escaped)
}

/// Returns true if `path` starts with a slash and a drive like `C|`, which a browser would rewrite
/// as `C:`.
pub(super) fn has_bar(path: &str) -> bool {
    drive_at(path.as_bytes(), "/".len()).is_some_and(|drive| drive.has_bar && !drive.is_escaped)
}

/// Returns the part of the base's path that goes in front of the link's `path`. `has_root` says
/// whether `path` starts with a slash or a backslash.
///
/// | Base | `path` | Result |
/// |---|---|---|
/// | `file:///C:/a/b` | `x` | `/C:/a/` |
/// | `file:///C:/a/b` | `/x` | `/C:` |
/// | `file:///C:/a/b` | `D:/x` | `/` |
/// | `file:///C:` | `x` | `/C:/` |
pub(super) fn prefix_from_base<'a>(base: &Raw<'a>, path: &str, has_root: bool) -> Cow<'a, str> {
    if starts_with_drive(&path[usize::from(has_root)..]) {
        // The path names a drive of its own, and keeps nothing of the base.
        return if has_root { "" } else { "/" }.into();
    }
    let drive = base.path().get(.."/".len() + LEN).filter(|_| starts_with_drive(&base.path()[1..]));
    match drive {
        _ if has_root => drive.unwrap_or("").into(),
        // A drive is a folder even without a slash after it. `+` adds less to a small program than
        // `format!` does.
        Some(drive) if drive == base.path() => (String::from(drive) + "/").into(),
        _ => directory(base).into(),
    }
}
