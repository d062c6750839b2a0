//! The full parser for the WHATWG URL standard.
//!
//! The standard describes parsing as a state machine that consumes one character at a time. This
//! parser gets the same results by splitting the input into components, and then using the crate's
//! ordinary percent-encoder and dot-segment removal on each. It takes four steps:
//!
//! 1. [`clean`] removes the whitespace that browsers ignore.
//! 2. [`needed_base`] decides whether the base URL plays any part.
//! 3. [`opening_of`] decides how the input continues after its scheme. Most of the standard's
//!    states come down to this one question, and the answer is an [`Opening`].
//! 4. [`UrlReader`] writes the scheme and the authority, and then the path, query and fragment.
//!
//! With the base `https://example.com/a/b`, the three kinds of opening look like this:
//!
//! | Input | Opening | Result |
//! |---|---|---|
//! | `\\other.example\c` | `Authority` | `https://other.example/c` |
//! | `../c d` | `Relative` | `https://example.com/c%20d` |
//! | `mailto:c` | `Path` | `mailto:c` |
//!
//! The standard has extra rules for the *special* schemes, which are `http`, `https`, `ws`, `wss`,
//! `ftp` and `file`. For example, a backslash counts as a slash only in those.

use alloc::borrow::Cow;
use alloc::string::String;

use super::authority::AuthorityWriter;
use super::drives;
use super::escapes::Escapes;
use crate::ops::host::idna::Idna;
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::ops::path::reduce::Reduced;
use crate::ops::path::volume::lasting_drive;
use crate::ops::resolve::directory;
use crate::ops::write::write_tail;
use crate::parse::grammar::{diagnose, scheme_name_end};
use crate::text::chars::search::{byte_at, offset_in, skip};
use crate::text::chars::set::{AUTHORITY_END, SLASH};
use crate::text::error::{Detail, WebSchemes};
use crate::text::layout::parts::cut;
use crate::text::percent::push_keeping_escapes;
use crate::text::{
    Component, Dialect, Error, ErrorKind, Facts, Raw, Set, Table, check_len, scheme,
};

/// The schemes that a caller accepts. `Web` means `http`, `https`, `ws` and `wss`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Schemes {
    Web,
    All,
}

/// The base URL, if there is one, in the form that a browser would write it. It is an `Err` if a
/// browser would reject the base, which is reported only if the link needs a base.
///
/// This is a reference so that `None` is a null pointer, which the optimizer can follow through
/// calls. A program that never passes a base then leaves out the code for one.
pub(super) type ReadBase<'r, 'a> = Option<&'r Result<Raw<'a>, Error>>;

/// Tabs and line breaks, which browsers remove from anywhere in a URL.
const DROPPED: Set = Set::of("\t\n\r");

/// The parser, with the settings in which its callers differ.
#[derive(Clone, Copy)]
pub(crate) struct UrlReader {
    schemes: Schemes,
    pub(super) authority: AuthorityWriter,
}

/// Returns `text` without leading and trailing spaces and control characters.
#[inline]
pub(super) fn trimmed(text: &str) -> &str {
    let end = text.bytes().rposition(|byte| byte > b' ').map_or(0, |last| last + 1);
    let start = text.bytes().take(end).take_while(|&byte| byte <= b' ').count();
    &text[start..end]
}

/// Returns `text` without its tabs and line breaks.
#[inline]
pub fn without_dropped(text: &str) -> Cow<'_, str> {
    let is_kept = |found: &char| !(found.is_ascii() && DROPPED.contains(*found as u8));
    if DROPPED.occurs_in(text) {
        Cow::Owned(text.chars().filter(is_kept).collect())
    } else {
        Cow::Borrowed(text)
    }
}

/// Removes everything that a browser ignores in a URL: spaces and control characters at either end,
/// and tabs and line breaks anywhere. The rest of this file calls the result *clean*.
#[inline]
pub(super) fn clean(text: &str) -> Cow<'_, str> {
    without_dropped(trimmed(text))
}

/// Calls `read` with the clean form of `text`. If that fails, the error's offset is translated
/// back, so that it points to the same character in the original `text`.
#[inline]
pub(crate) fn cleaned<T>(
    text: &str,
    read: impl FnOnce(&str) -> Result<T, Error>,
) -> Result<T, Error> {
    check_len(text.len())?;
    read(&clean(text)).map_err(|error| {
        let Some(offset) = error.position() else { return error };
        let trimmed = trimmed(text);
        // The error is at the byte that has `offset` surviving bytes before it.
        let mut kept = (0..trimmed.len()).filter(|&at| !DROPPED.contains(byte_at(trimmed, at)));
        let at = kept.nth(offset).unwrap_or(trimmed.len());
        diagnose::conceal(text, error.offset_at(offset_in(text, trimmed) + at))
    })
}

/// How the parser divides an input, without the result of parsing it. The code that names errors
/// and syntax violations uses this, so that it cannot disagree with the parser.
#[derive(Clone, Copy)]
pub(super) struct Outline<'a> {
    /// What is known about the input's scheme, or about the base's scheme if the input has none.
    pub(super) facts: &'static Facts,
    /// The length of the input's own scheme including its colon, or 0 if it has no scheme.
    pub(super) scheme_len: usize,
    pub(super) opening: Opening<'a>,
}

/// Returns the outline of a clean input, or `None` if the input is relative and there is no base
/// that it can be resolved against.
pub(super) fn outline<'a>(text: &str, base: Option<Raw<'a>>) -> Option<Outline<'a>> {
    let own_scheme = scheme_of(text);
    let base = needed_base(text, own_scheme, base.map(Ok).as_ref(), Schemes::All).ok()?;
    let (_, facts, scheme_len) = scheme_and_facts(own_scheme, base);
    Some(Outline { facts, scheme_len, opening: opening_of(text, scheme_len, facts, base) })
}

/// Returns the authority of a clean input, along with what is known about its scheme. Returns
/// `None` if the input has no authority, or only inherits that of the base.
pub(crate) fn authority_of<'a>(
    text: &'a str,
    base: Option<Raw<'_>>,
) -> Option<(&'static Facts, &'a str)> {
    let Outline { facts, opening, .. } = outline(text, base)?;
    match opening {
        Opening::Authority(start, end) => Some((facts, &text[start..end])),
        _ => None,
    }
}

/// Returns the scheme that the result will have, what is known about that scheme, and the offset at
/// which the input continues after its `own` scheme.
#[cfg_attr(not(const_uri_small), inline(always))]
fn scheme_and_facts<'a>(
    own: Option<&'a str>,
    base: Option<Raw<'a>>,
) -> (&'a str, &'static Facts, usize) {
    let scheme = own.or(base.and_then(|base| base.get(Component::Scheme))).unwrap_or("");
    let facts = scheme::special(scheme).unwrap_or(&Facts::NONE);
    (scheme, facts, own.map_or(0, |scheme| scheme.len() + ":".len()))
}

/// Returns the scheme at the start of `text`, without its colon.
fn scheme_of(text: &str) -> Option<&str> {
    let end = scheme_name_end(text);
    (end > 0 && byte_at(text, end) == b':').then(|| &text[..end])
}

/// How the input continues after its scheme, or how it starts if it has no scheme.
#[derive(Clone, Copy)]
pub(super) enum Opening<'a> {
    /// It has its own authority, between these two offsets.
    Authority(usize, usize),
    /// It is relative to this base, and inherits the base's scheme and authority.
    Relative(Raw<'a>),
    /// It has a path and no authority, as `mailto:a` does.
    Path,
}

impl UrlReader {
    /// The parser for `Url`, which writes exactly what a browser writes.
    pub(super) const BROWSER: UrlReader = UrlReader::browser_with(Idna::OWN);

    /// Like `BROWSER`, but with the given conversion for Unicode domain names. The macros need
    /// this, because their copy of this crate is built without `idna`.
    pub(crate) const fn browser_with(idna: Idna) -> UrlReader {
        let authority = AuthorityWriter { escapes: Escapes::BROWSER, idna };
        UrlReader { schemes: Schemes::All, authority }
    }

    /// The parser for `parse_url` and its relatives, whose result is always a valid URI.
    pub(super) const fn for_uris(schemes: Schemes) -> UrlReader {
        UrlReader { schemes, authority: AuthorityWriter { escapes: Escapes::URI, idna: Idna::OWN } }
    }

    /// Parses a clean input, and returns the normalized URL with the offsets of its components.
    #[inline]
    pub(crate) fn build(
        self,
        text: &str,
        base: ReadBase<'_, '_>,
    ) -> Result<(String, Table), Error> {
        // Leave room for some escapes, so that the string rarely has to grow.
        let room =
            text.len() * 3 / 2 + base.and_then(|base| base.ok()).map_or(0, |base| base.text.len());
        let mut out = String::with_capacity(room.max(64));
        let table = self.write(&mut out, text, base)?;
        check_len(out.len())?;
        Ok((out, table))
    }

    #[inline]
    fn write(self, out: &mut String, text: &str, base: ReadBase<'_, '_>) -> Result<Table, Error> {
        let own_scheme = scheme_of(text);
        let base = needed_base(text, own_scheme, base, self.schemes)?;
        let (scheme, facts, at) = scheme_and_facts(own_scheme, base);
        if self.schemes == Schemes::Web && facts.dialect != Dialect::Web {
            // `localhost:8080` gets an error of its own, since its author just left out the scheme.
            let kind = if diagnose::is_host_and_port(text) {
                ErrorKind::HostAsScheme
            } else {
                ErrorKind::WrongScheme
            };
            let accepted = Detail::AnyOf(WebSchemes::HttpAndWebSocket);
            return Err(Error::at(kind, Component::Scheme, 0).with_detail(accepted));
        }

        Ok(match opening_of(text, at, facts, base) {
            Opening::Relative(base) => {
                out.push_str(base.head());
                self.write_tail(out, base.table, facts, &text[at..], Some(&base))
            }
            Opening::Authority(start, end) => {
                let table = self.authority.write(out, scheme, facts, text, &text[start..end])?;
                self.write_tail(out, table, facts, &text[end..], None)
            }
            Opening::Path => {
                out.push_str(scheme);
                out.make_ascii_lowercase();
                out.push(':');
                self.write_tail(out, Table::bare(out.len()), facts, &text[at..], None)
            }
        })
    }

    /// Writes the path, the query and the fragment in `text`. `base` is given only if `text` is
    /// relative to it.
    fn write_tail(
        self,
        out: &mut String,
        table: Table,
        facts: &Facts,
        text: &str,
        base: Option<&Raw<'_>>,
    ) -> Table {
        let (text, fragment) = cut(text, '#');
        let (mut path, mut query) = cut(text, '?');
        let has_root = slashes(facts).contains(byte_at(path, 0));
        // Decide what goes in front of the path: part of the base's path, a slash, or nothing.
        let before = match base {
            // A link like `?a` or `#a` keeps the base's path. `#a` keeps its query as well.
            Some(base) if path.is_empty() => {
                path = base.path();
                query = query.or(base.get(Component::Query));
                Cow::Borrowed("")
            }
            Some(base) if facts.dialect == Dialect::File => {
                drives::prefix_from_base(base, path, has_root)
            }
            Some(base) if !has_root => directory(base).into(),
            None if facts.is_special && !has_root => "/".into(),
            _ => "".into(),
        };
        let escapes = self.authority.escapes;
        write_tail!(out, table, (path, query, fragment), |component, text| match component {
            Component::Path => self.write_path(out, &table, facts, &before, text),
            Component::Query =>
                push_keeping_escapes(out, text, escapes.query(facts.is_special), false),
            _ => push_keeping_escapes(out, text, &escapes.fragment, false),
        })
    }

    /// Writes the path that consists of `before` followed by `path`, with its dot segments removed.
    /// `before` is already percent-encoded, and `path` is encoded here. `table` describes the
    /// scheme and the authority that are already in `out`.
    pub(super) fn write_path(
        self,
        out: &mut String,
        table: &Table,
        facts: &Facts,
        before: &str,
        path: &str,
    ) {
        let mut path = Cow::Borrowed(path);
        let has_backslash = || const { Set::of("\\") }.occurs_in(&*path);
        if facts.is_special && has_backslash() {
            path = Cow::Owned(
                path.chars().map(|found| if found == '\\' { '/' } else { found }).collect(),
            );
        }
        // Write a Windows drive before the rest of the path, so that `..` cannot remove it.
        // `file:///C:/../a` becomes `file:///C:/a`.
        let whole;
        let (before, path) = match facts.dialect {
            Dialect::File => {
                // `concat` and `format!` would add more to a small program than `+` does.
                whole = String::from(before) + &path;
                let drive = lasting_drive(&whole);
                out.extend(drive.iter().flat_map(|&(letter, _)| ['/', letter, ':']));
                ("", drive.map_or(&*whole, |(_, below)| below))
            }
            _ => (before, &*path),
        };
        let start = out.len();
        out.push_str(before);
        if cannot_be_a_base(table, if before.is_empty() { path } else { before }) {
            push_keeping_escapes(out, path, &self.authority.escapes.opaque_path, false);
            // Encode a trailing space, as in `mailto:a ?b`. Otherwise, removing the query would
            // leave a URL that ends in a space, and parsing that again would drop the space.
            if out.ends_with(' ') {
                out.pop();
                out.push_str("%20");
            }
            return;
        }
        push_keeping_escapes(out, path, &self.authority.escapes.path, false);
        let path = &out[start..];
        if last_dot_segment(path, Dots::Decoded).is_some() {
            let reduced = Reduced::new("", path, table.context(), Dots::Decoded).into_string();
            out.truncate(start);
            out.push_str(&reduced);
        }
    }
}

/// Returns the base if `text` may be relative to it, and `None` if `text` stands on its own.
/// `scheme` is the scheme of `text`. Returns an error if `text` has no scheme and there is no
/// usable base.
#[cfg_attr(not(const_uri_small), inline(always))]
fn needed_base<'a>(
    text: &str,
    scheme: Option<&str>,
    base: ReadBase<'_, 'a>,
    schemes: Schemes,
) -> Result<Option<Raw<'a>>, Error> {
    let missing = Error::at(ErrorKind::MissingScheme, Component::Scheme, 0);
    match (scheme, base.copied()) {
        // `http:a` is relative to a base of the same special scheme.
        (Some(scheme), base) => Ok(base
            .and_then(Result::ok)
            .filter(|base| base.scheme_is(scheme) && base.facts().is_special)),
        (None, None) if text.is_empty() => Err(Error::at(ErrorKind::Empty, Component::Scheme, 0)),
        // Input like `ht tp://a` was meant to have a scheme, so point to the invalid character.
        (None, None) if diagnose::has_slashes_after_first_colon(text) => {
            Err(diagnose::character(text, scheme_name_end(text), Component::Scheme, true))
        }
        (None, None) => Err(missing),
        (None, Some(Err(error))) => Err(error.for_link(match schemes {
            Schemes::Web => {
                "the link is relative, and its base is not a web URL that a browser accepts"
            }
            Schemes::All => {
                "the link is relative, and its base is not a URL that a browser accepts"
            }
        })),
        (None, Some(Ok(base)))
            if cannot_be_a_base(&base.table, base.path()) && !text.starts_with('#') =>
        {
            Err(missing.detail("a base like `mailto:a` has no path that a link could follow"))
        }
        (None, Some(Ok(base))) => Ok(Some(base)),
    }
}

/// Returns true for a URL like `mailto:a`, which has neither an authority nor a leading slash.
fn cannot_be_a_base(head: &Table, path: &str) -> bool {
    !head.has_authority() && !path.starts_with('/')
}

/// Returns the characters that count as a slash. In a special scheme, a backslash is one too.
fn slashes(facts: &Facts) -> &'static Set {
    if facts.is_special { const { &SLASH.with("\\") } } else { &SLASH }
}

/// Decides how `text` continues at `at`, which is the end of its scheme, or 0 if it has none.
#[cfg_attr(not(const_uri_small), inline(always))]
fn opening_of<'a>(text: &str, at: usize, facts: &Facts, base: Option<Raw<'a>>) -> Opening<'a> {
    let after_slashes = skip(text, at, slashes(facts));
    let after_two = at + "//".len();
    let ends = if facts.is_special { const { &AUTHORITY_END.with("\\") } } else { &AUTHORITY_END };
    let authority = |start: usize| {
        Opening::Authority(
            start,
            ends.first_in(&text[start..]).map_or(text.len(), |len| start + len),
        )
    };
    match (facts.dialect, base) {
        (_, Some(base)) if after_slashes < after_two => Opening::Relative(base),
        // `file:a` and `file://C:/a` have an empty host.
        (Dialect::File, _) if after_slashes < after_two => Opening::Authority(at, at),
        (Dialect::File, _) if drives::starts_with_drive(&text[after_two..]) => {
            Opening::Authority(after_two, after_two)
        }
        (Dialect::File, _) => authority(after_two),
        // The other special schemes ignore the number of slashes: `http:a` and `http:///a` both
        // have the host `a`.
        _ if facts.is_special => authority(after_slashes),
        _ if after_slashes >= after_two => authority(after_two),
        _ => Opening::Path,
    }
}
