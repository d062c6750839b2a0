//! Parses a string with all the checks of `uri!`.
//!
//! The macros call this code for a literal at compile time, and `parse_checked` calls it at run
//! time, so the two cannot disagree. There are two steps, because the macros' `generic` option
//! skips the second: [`read`] parses and converts the string, and [`Read::check_mistakes`] looks
//! for typos.

use super::{mistakes, visible};
use crate::ops::host::idna::Idna;
use crate::ops::unicode;
use crate::parse::{Grammar, grammar};
use crate::text::{Error, ErrorKind, Parts, Raw};
use crate::value::{IriRef, IriRefBuf, Reference, Uri, UriBuf};

#[cfg(feature = "alloc")]
impl UriBuf {
    /// Parses a URI that a person has written, such as a setting in a config file, and rejects the
    /// same typos as the `uri!` macro. The result is what `uri!` would give for a literal with the
    /// same text.
    ///
    /// [`parse`](Self::parse) checks only the grammar, and according to the grammar
    /// `localhost:8080` and `htps://example.com` are valid URIs. This function also rejects:
    ///
    /// - A misspelled or repeated scheme, such as `htps://example.com` or
    ///   `http://https://example.com`.
    /// - A host and port without a scheme, such as `localhost:8080`.
    /// - A URI that breaks the rules of a [known scheme](crate::Registry::KNOWN), such as
    ///   `https:/example.com`, `https://api,example.com`, or one with a port above 65535.
    /// - An invisible character, or a look-alike character in the host, such as a Cyrillic `а`
    ///   among Latin letters.
    ///
    /// Unlike `parse`, this function accepts non-ASCII characters and converts them. A host is
    /// converted to its `xn--` form, which needs the `idna` feature, and other characters are
    /// percent-encoded. ASCII input is kept byte for byte.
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
    /// Returns an error if `text` is not a valid IRI with a scheme, or if it has one of the typos
    /// listed above.
    pub fn parse_checked(text: &str) -> Result<UriBuf, Error> {
        let value = read(text, Uri::GRAMMAR, Idna::OWN)?;
        value.check_mistakes()?;
        Ok(value.converted.cast())
    }
}

/// A parsed string, both as its author wrote it and in the form in which it will be stored.
pub(crate) struct Read<'a> {
    written: Raw<'a>,
    /// The form to store. For a URI, it has been converted to ASCII. For an IRI, it is the same as
    /// `written`.
    pub(crate) converted: IriRefBuf,
}

/// Parses `text`, and converts it to ASCII unless `target` allows Unicode. This runs only the
/// checks that apply even with the macros' `generic` option.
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
    /// Runs the checks that the macros' `generic` option turns off. The offset of an error refers
    /// to the string as its author wrote it.
    pub(crate) fn check_mistakes(&self) -> Result<(), Error> {
        let Raw { text, table } = self.written;
        mistakes::check(&self.written)?;
        if self.converted == text {
            return Ok(());
        }
        // Check the converted form too, because IDNA can produce an invalid host from one that
        // passed. For example, `a，b` with a full-width comma becomes `a,b`.
        let in_written = |error: Error| error.offset_at(table.host_start as usize).hidden_in(text);
        mistakes::check(&self.converted.raw()).map_err(in_written)
    }
}

/// Parses `text` as an IRI, and rejects invisible and look-alike characters.
pub(crate) fn parse_visible(text: &str, needs_scheme: bool) -> Result<Raw<'_>, Error> {
    let parse = |needs_scheme| grammar::parse(text, Grammar { unicode: true, needs_scheme });
    let raw = parse(needs_scheme).map_err(|error| match (error.kind(), parse(false)) {
        // The help for a missing scheme may suggest `uri_ref!`. That would be bad advice if the
        // input is not a valid reference either, so report that other error instead. Input like
        // `[::1]:80` needs a scheme whichever macro is used, and keeps its error.
        (ErrorKind::MissingScheme, Err(other)) if Parts::split(text).scheme.is_none() => other,
        _ => error,
    })?;
    visible::check(&raw)?;
    Ok(raw)
}
