//! Writes a string with `***`, the *mask*, in place of each secret.
//!
//! The types here are the building blocks of the crate's `Debug` implementations. Many of those
//! show a URL in parts, such as its components or its path segments. A password may span several
//! parts, so the secrets are always found in the whole URL, and each part then hides its share of
//! them:
//!
//! ```text
//! postgres://app/p/w@db    the whole URL, whose secret is `p/w`
//! "***", "***@db"          its two path segments, after masking
//! ```

use core::fmt::{self, Write};
use core::ops::Range;

use super::Secrets;
use crate::text::chars::search::offset_in;
use crate::text::layout::parts::cut;
use crate::text::{Encoded, Parts};

/// What is shown in place of a secret. It is always the same, so that it reveals no length.
pub(crate) const MASK: &str = "***";

/// Writes `part`, with a mask wherever it overlaps one of the `hidden` ranges.
///
/// `part` is a slice of a longer string, and begins at offset `start` of it. The ranges are offsets
/// into that longer string. They must be sorted, and must not overlap.
pub(crate) fn write_masked(
    out: &mut impl Write,
    part: &str,
    start: usize,
    hidden: impl Iterator<Item = Range<usize>>,
) -> fmt::Result {
    let end = start + part.len();
    let mut shown = start;
    for secret in hidden {
        let within = secret.start.max(start)..secret.end.min(end);
        // An empty password gets a mask too, as in `//me:***@host`, if it is in this part.
        let is_all_within = within == secret;
        if is_all_within || !within.is_empty() {
            out.write_str(&part[shown - start..within.start - start])?;
            out.write_str(MASK)?;
            shown = within.end;
        }
    }
    out.write_str(&part[shown - start..])
}

/// Calls `write`, and quotes and escapes its output as the `Debug` of `str` would.
pub(crate) fn write_quoted(
    f: &mut fmt::Formatter<'_>,
    write: impl FnOnce(&mut dyn Write) -> fmt::Result,
) -> fmt::Result {
    struct Escaped<'a, 'b>(&'a mut fmt::Formatter<'b>);

    impl Write for Escaped<'_, '_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.chars().try_for_each(|character| match character {
                '\'' => self.0.write_str("'"),
                _ => write!(self.0, "{}", character.escape_debug()),
            })
        }
    }

    f.write_str("\"")?;
    write(&mut Escaped(f))?;
    f.write_str("\"")
}

/// Formats one part of a URL for `Debug`: in quotes, and with its secrets masked.
pub(crate) struct Masked<'a> {
    /// The secrets of the whole text.
    pub(crate) secrets: &'a Secrets,
    pub(crate) part: &'a str,
    /// Where the part starts in the whole text.
    pub(crate) start: usize,
}

impl fmt::Debug for Masked<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Masked { secrets, part, start } = *self;
        write_quoted(f, |mut out| write_masked(&mut out, part, start, secrets.iter()))
    }
}

impl fmt::Debug for Parts<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pieces = self.pieces();
        let secrets = Secrets::new(&pieces);
        let [scheme, _, _, userinfo, _, host, _, port, path, _, query, _, fragment] =
            starts(pieces);
        let masked = |part, start| Masked { secrets: &secrets, part, start };
        let login = self.userinfo.map(|text| cut(text, ':'));
        f.debug_struct("Parts")
            .field("scheme", &self.scheme.map(|text| masked(text, scheme)))
            .field("user", &login.map(|(user, _)| masked(user, userinfo)))
            .field("password", &login.and_then(|(_, password)| password).map(|_| MASK))
            .field("host", &self.host.map(|text| masked(text, host)))
            .field("port", &self.port.map(|text| masked(text, port)))
            .field("path", &masked(self.path, path))
            .field("query", &self.query.map(|text| masked(text, query)))
            .field("fragment", &self.fragment.map(|text| masked(text, fragment)))
            .finish()
    }
}

/// Formats a whole string for `Debug`, with its secrets masked. It need not be a valid URI.
pub(crate) struct MaskedText<'a>(pub(crate) &'a str);

impl fmt::Debug for MaskedText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let secrets = Secrets::new(&[self.0]);
        Masked { secrets: &secrets, part: self.0, start: 0 }.fmt(f)
    }
}

/// Returns the offset at which each piece starts in the concatenation of `pieces`.
fn starts<const N: usize>(pieces: [&str; N]) -> [usize; N] {
    let mut end = 0;
    pieces.map(|piece| {
        let start = end;
        end += piece.len();
        start
    })
}

/// Formats a path segment, a key or a value for `Debug`. `item` must be a slice of `whole`, and
/// whatever the `Debug` of `whole` would hide is hidden in it too.
pub(crate) struct MaskedItem<'a> {
    /// The secrets of `whole`.
    pub(crate) secrets: &'a Secrets,
    pub(crate) whole: &'a str,
    pub(crate) item: Encoded<'a>,
}

impl fmt::Debug for MaskedItem<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = self.item.as_encoded();
        let masked = Masked { secrets: self.secrets, part, start: offset_in(self.whole, part) };
        f.debug_tuple("Encoded").field(&masked).finish()
    }
}
