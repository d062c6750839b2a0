//! Finds a forgotten `/` between a host and what was meant to follow it.
//!
//! If `SITE` is `https://example.com`, then `"{SITE}users"` joins to `https://example.comusers`.
//! That is a valid URI, so the mistake shows only in where the pieces meet. Constants may also
//! build a host on purpose, and the two cases differ like this:
//!
//! | The pieces meet at the `^` | Verdict |
//! |---|---|
//! | `example.com^users`, `example.com^8080` | Rejected: it extends the last label of a dotted name |
//! | `example.com^index.html`, after a constant | Rejected: the constant was a complete name |
//! | `node^3`, `api.eu^1.example.com` | Accepted: this is not the last label of a dotted name |
//! | `example.^org`, `10.0.0.1^5` | Accepted: a new label starts, or the host is an address |
//! | `db.shop-^prod`, `db.^shop^-prod` | Accepted: a label is built around a hyphen |

use crate::text::chars::search::{byte_at, eq_ignore_case, rfind, slice};
use crate::text::{Component, Error, ErrorKind, Raw};

pub(super) const HELP: &str = "\nhelp: put `/` before a path, or `:` before a port";

/// Checks the boundary between the piece at `start..end` of the joined string and the next piece.
/// The caller ensures that this boundary is inside the host, and not at either end.
pub(super) const fn check(
    raw: &Raw<'_>,
    start: usize,
    end: usize,
    is_constant: bool,
) -> Result<(), Error> {
    let host_start = raw.table.host_start as usize;
    let is_in_name = start < end && byte_at(raw.text, host_start) != b'[';
    if is_in_name
        && (extends_last_label(raw, start, end) || (is_constant && extends_name(raw, start, end)))
    {
        let error = Error::at(ErrorKind::MisplacedSuffix, Component::Host, end);
        return Err(error.detail("a constant and the text next to it run together in the host"));
    }
    Ok(())
}

/// Returns true if the next piece continues the last label of a name that has dots, as in
/// `example.com^users`.
const fn extends_last_label(raw: &Raw<'_>, start: usize, end: usize) -> bool {
    let text = raw.text;
    // Ignore a dot at the very end of the host, since no label follows it.
    let before_final_byte = raw.table.host_end as usize - 1;
    let Some(dot) = rfind(text, raw.table.host_start as usize, before_final_byte, b'.') else {
        return false;
    };
    let label = dot + 1;
    let is_built_around_hyphen =
        is_hyphen(byte_at(text, end - 1)) || (is_hyphen(byte_at(text, end)) && label <= start);
    label < end
        && byte_at(text, end) != b'.'
        && !byte_at(text, label).is_ascii_digit()
        && !is_built_around_hyphen
}

/// Returns true if the piece contains a name with dots or `localhost`, and the next piece continues
/// its last letter with another letter, as in `example.com^index.html`.
const fn extends_name(raw: &Raw<'_>, start: usize, end: usize) -> bool {
    let text = raw.text;
    let host_start = raw.table.host_start as usize;
    let name_start = if start < host_start { host_start } else { start };
    let is_whole_name = rfind(text, name_start, end, b'.').is_some()
        || eq_ignore_case(slice(text, host_start, end), "localhost");
    is_whole_name
        && byte_at(text, end - 1).is_ascii_alphabetic()
        && byte_at(text, end).is_ascii_alphabetic()
}

const fn is_hyphen(byte: u8) -> bool {
    matches!(byte, b'-' | b'_')
}
