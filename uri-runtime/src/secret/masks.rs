//! Writes a text with a mask for each range that is hidden.

use core::fmt::{self, Write};
use core::ops::Range;

use super::Secrets;
use crate::text::chars::search::offset_in;
use crate::text::layout::parts::cut;
use crate::text::{Encoded, Parts};

/// What is shown in place of a secret, whatever its length.
pub(crate) const MASK: &str = "***";

/// Writes `part`, which starts at `start`, with a mask for what it holds of each `hidden` range.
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
        // An empty password that lies in this part gets a mask too.
        let is_all_within = within == secret;
        if is_all_within || !within.is_empty() {
            out.write_str(&part[shown - start..within.start - start])?;
            out.write_str(MASK)?;
            shown = within.end;
        }
    }
    out.write_str(&part[shown - start..])
}

/// Writes what `write` writes as a string literal, as the `Debug` of `str` does.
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

/// The `Debug` of a part of a text.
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

/// The `Debug` of a whole text that need not be a valid URI.
pub(crate) struct MaskedText<'a>(pub(crate) &'a str);

impl fmt::Debug for MaskedText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let secrets = Secrets::new(&[self.0]);
        Masked { secrets: &secrets, part: self.0, start: 0 }.fmt(f)
    }
}

/// Where each piece starts in the text that the pieces make together.
fn starts<const N: usize>(pieces: [&str; N]) -> [usize; N] {
    let mut end = 0;
    pieces.map(|piece| {
        let start = end;
        end += piece.len();
        start
    })
}

/// The `Debug` of a segment, a key or a value, which hides what the `Debug` of its whole text
/// hides.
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
