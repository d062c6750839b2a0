//! Turns a URL as people paste and save it into a valid one.
//!
//! For example, `<https://example.com/my file>` becomes `https://example.com/my%20file`. There are
//! three steps. First, whatever surrounds the URL is removed. Second, the slashes of a
//! Windows-style `file` URL are corrected. Third, the URL is split at its delimiters, and each
//! component is percent-encoded as needed.
//!
//! Repairing must never decide which server a URL refers to. So a mistake in the scheme, the host
//! or the port is an error, and so is input in which different parsers would find different hosts.

use alloc::string::String;

use crate::files::pasted;
use crate::ops::host::idna::Idna;
use crate::ops::host::writer::{self, UnicodeName};
use crate::ops::write::compose;
use crate::parse::Grammar;
use crate::parse::grammar::{self, alphabet, check_component, diagnose};
use crate::text::chars::search::{has_at, offset_in};
use crate::text::chars::unicode::{is_bidi_control, is_invisible};
use crate::text::percent::push_keeping_escapes;
use crate::text::{Component, Error, Parts, Table, check_len, scheme};
use crate::value::{Buf, Charset, Form, View};

/// Options for [`Buf::repair_with`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
#[cfg(feature = "alloc")]
pub struct RepairOptions {
    escape_every_hash: bool,
}

impl RepairOptions {
    /// Returns the default options, which are the ones that [`Buf::repair`] uses.
    pub const fn new() -> RepairOptions {
        RepairOptions { escape_every_hash: false }
    }

    /// Treats every `#` as an ordinary character and escapes it, so that the result has no
    /// fragment. By default, the first `#` starts the fragment and only later ones are escaped.
    ///
    /// # Example: repair a link to a file whose name has a `#`
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let options = RepairOptions::new().escape_every_hash();
    /// assert_eq!(UriRefBuf::repair_with("notes #1.txt", options)?, "notes%20%231.txt");
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn escape_every_hash(mut self) -> RepairOptions {
        self.escape_every_hash = true;
        self
    }
}

impl<C: Charset, F: Form> Buf<C, F> {
    /// Parses a URL that may be slightly invalid, such as one that was pasted from an email, and
    /// changes as little as possible to make it valid.
    ///
    /// - Whitespace, a byte-order mark, quotes and angle brackets around the URL are removed.
    /// - A character that is not allowed in its component is escaped, such as a space, a `%` that
    ///   does not start an escape, or a second `#`. Existing escapes are never escaped again.
    /// - If the result is a URI and not an IRI, a Unicode host is converted to its `xn--` form, and
    ///   other non-ASCII characters are escaped.
    /// - A `file` URL that is written like a Windows path gets the right slashes, so
    ///   `file://C:\docs\a.txt` becomes `file:///C:/docs/a.txt`.
    ///
    /// Unlike [`parse_url`](crate::UriBuf::parse_url), this does not normalize anything. Valid
    /// input is returned unchanged, with two exceptions:
    ///
    /// - `file://C:/a` becomes `file:///C:/a`, because the drive would otherwise be parsed as a
    ///   host.
    /// - In an IRI, invisible characters at either end are removed, and bidirectional control
    ///   characters are escaped.
    ///
    /// # Example: accept a pasted link
    ///
    /// ```
    /// # use uri_runtime::UriBuf;
    /// let pasted = " <https://example.com/my file%20100%?a[]=1>\r\n";
    /// assert_eq!(UriBuf::repair(pasted)?, "https://example.com/my%20file%20100%25?a%5B%5D=1");
    /// assert!(UriBuf::repair(r"https://example.com\@evil.example/").is_err());
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if the scheme, the host or the port is invalid, because this function never
    /// guesses what those should be. A backslash or a second `@` is also an error where it would
    /// make different parsers find different hosts, as in the last line of the example.
    pub fn repair(text: &str) -> Result<Self, Error> {
        Self::repair_with(text, RepairOptions::new())
    }

    /// Like [`repair`](Self::repair), but with the given [`RepairOptions`].
    ///
    /// # Example: keep a `#` as part of the path
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let options = RepairOptions::new().escape_every_hash();
    /// assert_eq!(UriBuf::repair_with("file:///C#/a b", options)?, "file:///C%23/a%20b");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error in the same cases as `repair`.
    pub fn repair_with(text: &str, options: RepairOptions) -> Result<Self, Error> {
        check_len(text.len())?;
        // A valid reference may start and end with `'`. Those are not quotes, and must stay.
        let is_bare = View::<C, F>::parse(text).is_ok() && text.trim_matches(is_padding) == text;
        let inner = if is_bare { text } else { strip_surroundings(text) };
        let start = offset_in(text, inner);
        match pasted::rewrite(inner) {
            // An offset into the rewritten string would not match the caller's input, so the error
            // points to the start of the URL instead.
            Some(file) => {
                Self::escape_invalid(&file, options).map_err(|error| error.offset_at(start))
            }
            None => Self::escape_invalid(inner, options)
                .map_err(|error| error.shifted(start).hidden_in(text)),
        }
    }

    /// Escapes what is not allowed in each component of `text`. Unlike `repair`, this does not
    /// remove anything around the URL, or correct the slashes of a `file` URL.
    pub(crate) fn escape_invalid(text: &str, options: RepairOptions) -> Result<Self, Error> {
        Self::escape_invalid_with(text, options, Some(Idna::OWN))
    }

    /// Like [`escape_invalid`](Self::escape_invalid), but with the given conversion for Unicode
    /// hosts. If `idna` is `None`, such a host is percent-encoded in a URI.
    pub(crate) fn escape_invalid_with(
        text: &str,
        options: RepairOptions,
        idna: Option<Idna>,
    ) -> Result<Self, Error> {
        if let Ok(value) = View::<C, F>::parse(text) {
            let has_hash_to_escape = options.escape_every_hash && value.fragment().is_some();
            let has_control_to_escape = C::UNICODE && text.contains(is_bidi_control);
            if !has_hash_to_escape && !has_control_to_escape {
                return Ok(value.to_buf());
            }
        }
        let (text, table) = escape_components(text, View::<C, F>::GRAMMAR, options, idna)
            .map_err(|error| diagnose::conceal(text, error))?;
        Buf::checked(text, table)
    }
}

/// Removes the whitespace, quotes and brackets that surround a URL in prose, email and files (RFC
/// 3986, appendix C). They may be nested: `"<URL:s://a>"` gives `s://a`.
#[inline]
fn strip_surroundings(mut text: &str) -> &str {
    const OPENERS: [char; 8] = ['"', '\'', '<', '`', '“', '‘', '„', '«'];
    const CLOSERS: [char; 8] = ['"', '\'', '>', '`', '”', '’', '“', '»'];
    loop {
        text = text.trim_matches(is_padding);
        let enclosed = |(open, close): (char, char)| text.strip_prefix(open)?.strip_suffix(close);
        match OPENERS.into_iter().zip(CLOSERS).find_map(enclosed) {
            Some(inner) if text.starts_with('<') && has_at(inner, 0, "URL:") => {
                text = &inner["URL:".len()..]
            }
            Some(inner) => text = inner,
            None => return text,
        }
    }
}

/// Returns true for whitespace, control characters and invisible characters. A variation selector
/// is invisible too, but it is kept because it belongs to the character before it.
#[inline]
fn is_padding(found: char) -> bool {
    found <= ' ' || (is_invisible(found) && !matches!(found, '\u{FE00}'..='\u{FE0F}'))
}

/// Splits `text` into its components, and writes each one with the escapes that it needs.
#[inline]
fn escape_components(
    text: &str,
    grammar: Grammar,
    options: RepairOptions,
    idna: Option<Idna>,
) -> Result<(String, Table), Error> {
    let parts = if options.escape_every_hash {
        Parts::split_ignoring_hash(text)
    } else {
        Parts::split(text)
    };
    check_structure(text, &parts, grammar)?;
    let dialect = scheme::facts(parts.scheme.unwrap_or("")).dialect;
    let mut out = String::with_capacity(text.len());
    let table = compose(&mut out, parts.components(), |out, component, piece| {
        let place = |error: Error| error.shifted(offset_in(text, piece));
        match component {
            Component::Scheme | Component::Port => {
                check_component(piece, component, false).map_err(place)?;
                out.push_str(piece);
            }
            Component::Host => {
                let unicode = match (grammar.unicode, idna) {
                    (true, _) => UnicodeName::Kept,
                    (false, Some(idna)) => UnicodeName::in_uri(piece, dialect, idna),
                    (false, None) => UnicodeName::Escaped,
                };
                let host = writer::encoded(piece, unicode);
                out.push_str(&host.map_err(place)?);
            }
            _ => push_keeping_escapes(out, piece, alphabet(component), grammar.unicode),
        }
        Ok(())
    })?;
    Ok((out, table))
}

/// Rejects input whose scheme or authority is invalid or ambiguous. Where the grammar has an error
/// for the problem, that error is used.
#[inline]
fn check_structure(text: &str, parts: &Parts<'_>, grammar: Grammar) -> Result<(), Error> {
    let grammar = Grammar { unicode: true, ..grammar };
    let is_scheme = |name: &str| grammar::scheme_name_end(name) == name.len();
    if !parts.scheme.is_some_and(is_scheme) {
        diagnose::without_scheme(text, grammar)?;
    }
    let reject = |piece: &str, at: usize, component| {
        Err(diagnose::in_uri(text, offset_in(text, piece) + at, component, true))
    };
    // Parsers disagree about where the host starts if the userinfo has one of these characters.
    if let Some(userinfo) = parts.userinfo
        && let Some(at) = userinfo.find(['\\', '@', '#'])
    {
        let part = if userinfo[..at].contains(':') { Component::Password } else { Component::User };
        return reject(userinfo, at, part);
    }
    diagnose::check_port(text, parts)?;
    if let Some(port @ "") = parts.port {
        diagnose::empty_port(text, offset_in(text, port) - 1)?;
    }
    if parts.host.is_none()
        && browsers_may_find_host(parts)
        && let Some(at) = parts.path.find(|found| found != '/')
    {
        return reject(parts.path, at, Component::Path);
    }
    Ok(())
}

/// Returns true if a browser might find a host in what we see as a path, such as `/\evil.example`.
/// That can happen because browsers drop tabs and line breaks, and treat `\` as `/`.
fn browsers_may_find_host(parts: &Parts<'_>) -> bool {
    let mut start = parts.path.chars().filter(|&found| !is_padding(found));
    match (start.next(), start.next()) {
        (Some('/' | '\\'), Some('/' | '\\')) => true,
        (Some('\\'), _) => parts.scheme.is_some(),
        _ => false,
    }
}
