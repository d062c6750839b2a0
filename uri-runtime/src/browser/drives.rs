//! What the WHATWG URL standard does with a Windows drive in a `file` URL.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ops::resolve::directory;
use crate::parse::grammar::drive::drive_at;
use crate::text::Raw;
use crate::text::chars::search::until;
use crate::text::chars::set::SEGMENT_END;

const LEN: usize = "C:".len();

/// Whether `text` starts with `C:` or `C|` as a whole segment.
pub(super) fn starts(text: &str) -> bool {
    let path = &text[..until(text, 0, &SEGMENT_END)];
    drive_at(path.as_bytes(), 0).is_some_and(|drive| !drive.is_escaped)
}

/// Whether the first segment of `path` is a drive like `C|`, which a browser would write as `C:`.
pub(super) fn has_bar(path: &str) -> bool {
    drive_at(path.as_bytes(), "/".len()).is_some_and(|drive| drive.has_bar && !drive.is_escaped)
}

/// What goes before `path`, which is relative to `base`. A path from the root stays on the base's
/// drive.
pub(super) fn kept_of<'a>(base: &Raw<'a>, path: &str, has_root: bool) -> Cow<'a, str> {
    if starts(&path[usize::from(has_root)..]) {
        // The path names a drive of its own, and keeps nothing of the base.
        return if has_root { "" } else { "/" }.into();
    }
    let drive = base.path().get(.."/".len() + LEN).filter(|_| starts(&base.path()[1..]));
    match drive {
        _ if has_root => drive.unwrap_or("").into(),
        // A drive is a folder even without a slash after it. `+` adds less to a small program than
        // `format!` does.
        Some(drive) if drive == base.path() => (String::from(drive) + "/").into(),
        _ => directory(base).into(),
    }
}
