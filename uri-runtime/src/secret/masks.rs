//! Writes a text with masks for its passwords, or for all places where a token may be.

use core::fmt::{self, Write};
use core::ops::Range;

use super::Secrets;
use crate::secret::login::Logins;
use crate::secret::login::reader::Reader;
use crate::text::chars::search::{offset_in, until};
use crate::text::layout::parts::cut;
use crate::text::{Encoded, Parts, Set};

/// What is shown in place of a secret, whatever its length.
pub(crate) const MASK: &str = "***";

impl Secrets {
    pub(crate) fn iter(&self) -> impl Iterator<Item = Range<usize>> + Clone {
        self.ranges[..self.len].iter().map(|&(start, end)| start..end)
    }
}

/// The ranges of `text` that full redaction hides, in order: its `secrets`, with users, and its
/// [`places`].
pub(crate) fn with_tokens(
    text: &str,
    secrets: &Secrets,
) -> impl Iterator<Item = Range<usize>> + Clone {
    let login = if secrets.len == 0 {
        None
    } else {
        Logins::of(Reader::new(&[text])).and_then(|mut logins| logins.next())
    };
    let mut secrets = secrets.iter().filter(|secret| !secret.is_empty()).peekable();
    let mut places = places(text, login.map_or(0..0, |login| login.start..login.end)).peekable();
    core::iter::from_fn(move || {
        let first = [secrets.peek(), places.peek()].into_iter().flatten();
        let start = first.map(|range| range.start).min()?;
        let mut end = start;
        while let Some(next) = secrets
            .next_if(|next| next.start <= end)
            .or_else(|| places.next_if(|next| next.start <= end))
        {
            end = end.max(next.end);
        }
        Some(start..end)
    })
}

/// Where tokens go: the path from its first `;` on, each query value and the fragment.
fn places(text: &str, login: Range<usize>) -> impl Iterator<Item = Range<usize>> + Clone {
    /// What ends a stretch of the text, and whether the stretch is hidden.
    type Stretch = (Set, bool);
    const PATH: Stretch = (Set::of(";?#"), false);
    const PARAMETERS: Stretch = (Set::of("?#"), true);
    const KEY: Stretch = (Set::of("=#"), false);
    const VALUE: Stretch = (Set::of("&#"), true);
    const FRAGMENT: Stretch = (Set::EMPTY, true);

    let (mut at, mut stretch) = (0, PATH);
    core::iter::from_fn(move || {
        while at < text.len() {
            let (range, is_hidden) = (at..until(text, at, &stretch.0), stretch.1);
            stretch = match text.as_bytes().get(range.end) {
                // A `;` in a login starts nothing that outlasts the login.
                Some(b';') if login.contains(&range.end) => PATH,
                Some(b';') => PARAMETERS,
                Some(b'?' | b'&') => KEY,
                Some(b'=') => VALUE,
                _ => FRAGMENT,
            };
            at = range.end + 1;
            if is_hidden && !range.is_empty() {
                return Some(range);
            }
        }
        None
    })
}

/// Writes `part`, which starts at `start`, with a mask for what it holds of each `hidden` range.
pub(crate) fn write_masked(
    out: &mut impl Write,
    (part, start): (&str, usize),
    hidden: impl Iterator<Item = Range<usize>>,
) -> fmt::Result {
    let (end, mut shown) = (start + part.len(), start);
    for secret in hidden {
        let within = secret.start.max(start)..secret.end.min(end);
        // An empty password gets a mask too.
        if !within.is_empty() || within == secret {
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

/// The `Debug` of a part of a text, which starts at the given offset.
pub(crate) struct Masked<'a>(pub(crate) &'a Secrets, pub(crate) &'a str, pub(crate) usize);

impl fmt::Debug for Masked<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_quoted(f, |mut out| write_masked(&mut out, (self.1, self.2), self.0.iter()))
    }
}

impl fmt::Debug for Parts<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pieces = self.pieces();
        // The indices are those of `pieces`.
        let secrets = Secrets::new(&pieces);
        let masked = |index, text| {
            Masked(&secrets, text, pieces[..index].iter().map(|piece| piece.len()).sum())
        };
        let userinfo = self.userinfo.map(|userinfo| cut(userinfo, ':'));
        f.debug_struct("Parts")
            .field("scheme", &self.scheme.map(|scheme| masked(0, scheme)))
            .field("user", &userinfo.map(|(user, _)| masked(3, user)))
            .field("password", &userinfo.and_then(|(_, password)| password).map(|_| MASK))
            .field("host", &self.host.map(|host| masked(5, host)))
            .field("port", &self.port.map(|port| masked(7, port)))
            .field("path", &masked(8, self.path))
            .field("query", &self.query.map(|query| masked(10, query)))
            .field("fragment", &self.fragment.map(|fragment| masked(12, fragment)))
            .finish()
    }
}

/// The `Debug` of a segment, a key or a value, which hides what the `Debug` of its whole text
/// hides.
pub(crate) struct MaskedItem<'a>(
    pub(crate) &'a Secrets,
    pub(crate) &'a str,
    pub(crate) Encoded<'a>,
);

impl fmt::Debug for MaskedItem<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let item = self.2.as_encoded();
        f.debug_tuple("Encoded").field(&Masked(self.0, item, offset_in(self.1, item))).finish()
    }
}
