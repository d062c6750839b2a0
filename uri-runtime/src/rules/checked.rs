//! Reads a text with all the checks of `uri!`. The macros call this for a literal, and
//! `parse_checked` calls it at run time, so the two cannot disagree.

use super::{mistakes, visible};
use crate::ops::host::idna::Idna;
use crate::ops::unicode;
use crate::parse::{Grammar, grammar};
use crate::text::{Error, ErrorKind, Parts, Raw};
use crate::value::{IriRef, IriRefBuf, Reference, Uri, UriBuf};

#[cfg(feature = "alloc")]
impl UriBuf {
    /// Reads a URI that a person has written, such as a setting in a config file, and refuses the
    /// typos that the `uri!` macro refuses. The result is what `uri!` gives for a literal with the
    /// same text.
    ///
    /// [`parse`](Self::parse) checks only the grammar, by which `localhost:8080` and
    /// `htps://example.com` are valid URIs. This function also refuses:
    ///
    /// - a misspelled or doubled scheme, and a host and port in the place of the scheme;
    /// - what breaks the rules of a [known scheme](crate::Registry::KNOWN), such as
    ///   `https:/example.com`, `https://api,example.com` or a port above 65535;
    /// - an invisible character, and a character in the host that only looks like the intended one.
    ///
    /// Unicode is converted: a host gets its `xn--` form, which needs the feature `idna`, and other
    /// characters are percent-encoded. ASCII text is kept byte for byte.
    ///
    /// # Example: find a typo when the program starts
    ///
    /// ```
    /// # use uri_runtime::UriBuf;
    /// assert_eq!(UriBuf::parse_checked("https://example.com/é")?, "https://example.com/%C3%A9");
    ///
    /// let setting = "htps://example.com";
    /// let error = UriBuf::parse_checked(setting).unwrap_err();
    /// assert_eq!(error.report(setting).to_string(), "\
    /// the scheme looks like a misspelling of `https`
    ///   htps://example.com
    ///   ^
    /// help: write `https`");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the text is not a valid IRI with a scheme, or has one of the typos above.
    pub fn parse_checked(text: &str) -> Result<UriBuf, Error> {
        let value = read(text, Uri::GRAMMAR, Idna::OWN)?;
        value.check_mistakes()?;
        Ok(value.converted.cast())
    }
}

/// A text as its author wrote it, and as it is stored.
pub(crate) struct Read<'a> {
    written: Raw<'a>,
    /// For a URI, this is ASCII. For an IRI, it is the written text.
    pub(crate) converted: IriRefBuf,
}

/// Runs the checks that `generic` does not turn off, and converts the text to ASCII unless the
/// `target` allows Unicode.
pub(crate) fn read(text: &str, target: Grammar, idna: Idna) -> Result<Read<'_>, Error> {
    let written = parse_visible(text, target.needs_scheme)?;
    let converted = if target.unicode || text.is_ascii() {
        IriRef::from_raw(written).to_buf()
    } else {
        unicode::to_uri::<Reference>(&written, idna)?.into()
    };
    Ok(Read { written, converted })
}

impl Read<'_> {
    /// Runs the checks that `generic` turns off. The offset of an error is in the written text.
    pub(crate) fn check_mistakes(&self) -> Result<(), Error> {
        let Raw { text, table } = self.written;
        mistakes::check(&self.written)?;
        if self.converted == text {
            return Ok(());
        }
        // IDNA can make a host that nobody has looked at yet: `a，b` becomes `a,b`.
        let in_written = |error: Error| error.offset_at(table.host_start as usize).hidden_in(text);
        mistakes::check(&self.converted.raw()).map_err(in_written)
    }
}

/// Parses a text as an IRI, and refuses what cannot be seen in it.
pub(crate) fn parse_visible(text: &str, needs_scheme: bool) -> Result<Raw<'_>, Error> {
    let parse = |needs_scheme| grammar::parse(text, Grammar { unicode: true, needs_scheme });
    let raw = parse(needs_scheme).map_err(|error| match (error.kind(), parse(false)) {
        // The fix for a missing scheme may be `uri_ref!`. If the text would fail there too, that
        // other error is reported. A text like `[::1]:80` needs a scheme in any case, and keeps its
        // error.
        (ErrorKind::MissingScheme, Err(other)) if Parts::split(text).scheme.is_none() => other,
        _ => error,
    })?;
    visible::check(&raw)?;
    Ok(raw)
}
