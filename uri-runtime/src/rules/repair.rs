//! Takes URLs as people paste and save them.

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

/// Choices for [`Buf::repair_with`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
#[cfg(feature = "alloc")]
pub struct RepairOptions {
    escape_every_hash: bool,
}

impl RepairOptions {
    /// Returns the choices that [`Buf::repair`] makes.
    pub const fn new() -> RepairOptions {
        RepairOptions { escape_every_hash: false }
    }

    /// Escapes the first `#` too, so that the result has no fragment.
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
    /// Makes a valid value of a URL as people paste and save it, and changes as little as it can.
    ///
    /// - White space, a byte-order mark, quotes and angle brackets around the text are removed.
    /// - What a component cannot hold is escaped, such as a space, a lone `%` or a second `#`. An
    ///   escape is never escaped again.
    /// - For a URI, a Unicode host gets its `xn--` form, and other Unicode is escaped.
    /// - A `file` URL with backslashes, or with a drive in place of its host, gets the right
    ///   slashes.
    ///
    /// Valid text comes back unchanged, with two exceptions: `file://C:/a` gets its third slash,
    /// and an IRI loses invisible characters at its ends and has its bidirectional controls
    /// escaped.
    ///
    /// # Example: take a pasted link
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
    /// It never guesses a scheme, a host or a port, so it fails for a fault in one of those. It
    /// also fails for a backslash or a second `@` that would make parsers find different hosts.
    pub fn repair(text: &str) -> Result<Self, Error> {
        Self::repair_with(text, RepairOptions::new())
    }

    /// Like [`repair`](Self::repair), with the choices of a [`RepairOptions`].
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
    /// Fails where `repair` fails.
    pub fn repair_with(text: &str, options: RepairOptions) -> Result<Self, Error> {
        check_len(text.len())?;
        // A valid reference may start and end with `'`, which must then stay.
        let is_bare = View::<C, F>::parse(text).is_ok() && text.trim_matches(is_padding) == text;
        let inner = if is_bare { text } else { unwrap(text) };
        let start = offset_in(text, inner);
        match pasted::rewrite(inner) {
            // An offset into the rewritten text would mislead.
            Some(file) => Self::mend(&file, options).map_err(|error| error.offset_at(start)),
            None => {
                Self::mend(inner, options).map_err(|error| error.shifted(start).hidden_in(text))
            }
        }
    }

    /// Repairs text that nothing surrounds.
    pub(crate) fn mend(text: &str, options: RepairOptions) -> Result<Self, Error> {
        Self::mend_by(text, options, Some(Idna::OWN))
    }

    /// Like [`mend`](Self::mend). Without `idna`, a Unicode host of a URI is escaped.
    pub(crate) fn mend_by(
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
        let (text, table) = mend(text, View::<C, F>::GRAMMAR, options, idna)
            .map_err(|error| diagnose::conceal(text, error))?;
        Buf::checked(text, table)
    }
}

/// Strips what surrounds a URL in prose, mail and files (RFC 3986 appendix C).
#[inline]
fn unwrap(mut text: &str) -> &str {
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

/// A variation selector is invisible, but belongs to the character before it.
#[inline]
fn is_padding(found: char) -> bool {
    found <= ' ' || (is_invisible(found) && !matches!(found, '\u{FE00}'..='\u{FE0F}'))
}

#[inline]
fn mend(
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

/// Refuses text whose scheme or authority is in doubt, with the grammar's own error where it has
/// one.
#[inline]
fn check_structure(text: &str, parts: &Parts<'_>, grammar: Grammar) -> Result<(), Error> {
    let grammar = Grammar { unicode: true, ..grammar };
    let is_scheme = |name: &str| grammar::scheme_name_end(name) == name.len();
    if !parts.scheme.is_some_and(is_scheme) {
        diagnose::without_scheme(text, grammar)?;
    }
    let refuse = |piece: &str, at: usize, component| {
        Err(diagnose::in_uri(text, offset_in(text, piece) + at, component, true))
    };
    if let Some(userinfo) = parts.userinfo
        && let Some(at) = userinfo.find(['\\', '@', '#'])
    {
        let part = if userinfo[..at].contains(':') { Component::Password } else { Component::User };
        return refuse(userinfo, at, part);
    }
    diagnose::check_port(text, parts)?;
    if let Some(port @ "") = parts.port {
        diagnose::empty_port(text, offset_in(text, port) - 1)?;
    }
    if parts.host.is_none()
        && browsers_may_find_host(parts)
        && let Some(at) = parts.path.find(|found| found != '/')
    {
        return refuse(parts.path, at, Component::Path);
    }
    Ok(())
}

/// Browsers drop tabs and line breaks and take `\` for `/`, and so may find a host in a path.
fn browsers_may_find_host(parts: &Parts<'_>) -> bool {
    let mut start = parts.path.chars().filter(|&found| !is_padding(found));
    match (start.next(), start.next()) {
        (Some('/' | '\\'), Some('/' | '\\')) => true,
        (Some('\\'), _) => parts.scheme.is_some(),
        _ => false,
    }
}
