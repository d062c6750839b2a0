//! The parser of the WHATWG URL standard, made of our split, our encoder and our removal of dot
//! segments.
//!
//! The standard is a machine of states. Here they come down to one question: how much of the base
//! does the text keep? That is its [`Opening`].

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

/// The schemes that a caller takes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Schemes {
    Web,
    All,
}

/// What a browser has made of the base, if there is one.
pub(super) type ReadBase<'a> = Option<Result<Raw<'a>, Error>>;

/// Browsers drop these wherever they stand.
const DROPPED: Set = Set::of("\t\n\r");

/// The one reader, and what its callers differ in.
#[derive(Clone, Copy)]
pub(crate) struct UrlReader {
    schemes: Schemes,
    pub(super) authority: AuthorityWriter,
}

/// `text` without the controls and spaces around it.
#[inline]
pub(super) fn trimmed(text: &str) -> &str {
    let end = text.bytes().rposition(|byte| byte > b' ').map_or(0, |last| last + 1);
    let start = text.bytes().take(end).take_while(|&byte| byte <= b' ').count();
    &text[start..end]
}

/// `text` without its tabs and line breaks.
#[inline]
pub fn without_dropped(text: &str) -> Cow<'_, str> {
    let is_kept = |found: &char| !(found.is_ascii() && DROPPED.contains(*found as u8));
    if DROPPED.occurs_in(text) {
        Cow::Owned(text.chars().filter(is_kept).collect())
    } else {
        Cow::Borrowed(text)
    }
}

/// `text` without all that a browser drops before it reads a URL.
#[inline]
pub(super) fn clean(text: &str) -> Cow<'_, str> {
    without_dropped(trimmed(text))
}

/// Gives `read` the clean text, and places its error in `text`.
#[inline]
pub(crate) fn cleaned<T>(
    text: &str,
    read: impl FnOnce(&str) -> Result<T, Error>,
) -> Result<T, Error> {
    check_len(text.len())?;
    read(&clean(text)).map_err(|error| {
        let Some(offset) = error.position() else { return error };
        let trimmed = trimmed(text);
        let mut kept = (0..trimmed.len()).filter(|&at| !DROPPED.contains(byte_at(trimmed, at)));
        let at = kept.nth(offset).unwrap_or(trimmed.len());
        diagnose::conceal(text, error.offset_at(offset_in(text, trimmed) + at))
    })
}

/// How the reader divides a text, for the code that explains what is wrong with it.
#[derive(Clone, Copy)]
pub(super) struct Outline<'a> {
    /// The facts of the text's scheme, or else of the base's.
    pub(super) facts: &'static Facts,
    /// The length of the text's own scheme with its colon, which is 0 if it has none.
    pub(super) scheme_len: usize,
    pub(super) opening: Opening<'a>,
}

/// The outline of a clean text. It is `None` if the text is relative and has no base to follow.
pub(super) fn outline<'a>(text: &str, base: Option<Raw<'a>>) -> Option<Outline<'a>> {
    let own_scheme = scheme_of(text);
    let base = needed_base(text, own_scheme, base.map(Ok), Schemes::All).ok()?;
    let (_, facts, scheme_len) = scheme_and_facts(own_scheme, base);
    Some(Outline { facts, scheme_len, opening: start(text, scheme_len, facts, base) })
}

/// The authority that a clean text has of its own, and the facts of its scheme.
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

/// The scheme of the result, its facts, and where the text goes on after its own scheme.
#[inline]
fn scheme_and_facts<'a>(
    own: Option<&'a str>,
    base: Option<Raw<'a>>,
) -> (&'a str, &'static Facts, usize) {
    let scheme = own.or(base.and_then(|base| base.get(Component::Scheme))).unwrap_or("");
    let facts = scheme::special(scheme).unwrap_or(&Facts::NONE);
    (scheme, facts, own.map_or(0, |scheme| scheme.len() + ":".len()))
}

fn scheme_of(text: &str) -> Option<&str> {
    let end = scheme_name_end(text);
    (end > 0 && byte_at(text, end) == b':').then(|| &text[..end])
}

/// How the text after the scheme starts.
#[derive(Clone, Copy)]
pub(super) enum Opening<'a> {
    /// With an authority of its own, in this range.
    Authority(usize, usize),
    /// With a path, after the scheme and the authority of this base.
    Relative(Raw<'a>),
    /// With a path, and no authority.
    Path,
}

impl UrlReader {
    /// Gives the browser's own text.
    pub(super) const BROWSER: UrlReader = UrlReader::browser_with(Idna::OWN);

    /// The same with the mapping of a macro.
    pub(crate) const fn browser_with(idna: Idna) -> UrlReader {
        let authority = AuthorityWriter { escapes: Escapes::BROWSER, idna };
        UrlReader { schemes: Schemes::All, authority }
    }

    /// Gives a valid URI.
    pub(super) const fn for_uris(schemes: Schemes) -> UrlReader {
        UrlReader { schemes, authority: AuthorityWriter { escapes: Escapes::URI, idna: Idna::OWN } }
    }

    /// Reads a clean text.
    #[inline]
    pub(crate) fn build(self, text: &str, base: ReadBase<'_>) -> Result<(String, Table), Error> {
        // With room for some escapes.
        let room = text.len() * 3 / 2 + base.and_then(Result::ok).map_or(0, |base| base.text.len());
        let mut out = String::with_capacity(room.max(64));
        let table = self.write(&mut out, text, base)?;
        check_len(out.len())?;
        Ok((out, table))
    }

    #[inline]
    fn write(self, out: &mut String, text: &str, base: ReadBase<'_>) -> Result<Table, Error> {
        let own_scheme = scheme_of(text);
        let base = needed_base(text, own_scheme, base, self.schemes)?;
        let (scheme, facts, at) = scheme_and_facts(own_scheme, base);
        if self.schemes == Schemes::Web && facts.dialect != Dialect::Web {
            let kind = if diagnose::is_host_and_port(text) {
                ErrorKind::HostAsScheme
            } else {
                ErrorKind::WrongScheme
            };
            let accepted = Detail::AnyOf(WebSchemes::HttpAndWebSocket);
            return Err(Error::at(kind, Component::Scheme, 0).with_detail(accepted));
        }

        Ok(match start(text, at, facts, base) {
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

    /// Writes the path, the query and the fragment of `text`, which is relative if there is a
    /// `base`.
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
        // What precedes the path: a part of the base's path, or a root.
        let before = match base {
            Some(base) if path.is_empty() => {
                path = base.path();
                query = query.or(base.get(Component::Query));
                Cow::Borrowed("")
            }
            Some(base) if facts.dialect == Dialect::File => drives::kept_of(base, path, has_root),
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

    /// Writes `before`, which is encoded, and `path`, and removes their dot segments.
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
        // A drive is written at once, so that no `..` can remove it.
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
            // Without its query and its fragment, the URL would end in a space, which a browser
            // drops.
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

/// The base, if `text` may be relative to it.
fn needed_base<'a>(
    text: &str,
    scheme: Option<&str>,
    base: ReadBase<'a>,
    schemes: Schemes,
) -> Result<Option<Raw<'a>>, Error> {
    let missing = Error::at(ErrorKind::MissingScheme, Component::Scheme, 0);
    match (scheme, base) {
        // `http:a` is relative to a base of the same special scheme.
        (Some(scheme), base) => Ok(base
            .and_then(Result::ok)
            .filter(|base| base.scheme_is(scheme) && base.facts().is_special)),
        (None, None) if text.is_empty() => Err(Error::at(ErrorKind::Empty, Component::Scheme, 0)),
        (None, None) if diagnose::has_slashes_after_first_colon(text) => {
            Err(diagnose::character(text, scheme_name_end(text), Component::Scheme, true))
        }
        (None, None) => Err(missing),
        (None, Some(Err(error))) => Err(error.for_link(match schemes {
            Schemes::Web => "the link is relative, and its base is no web URL that a browser reads",
            Schemes::All => "the link is relative, and its base is no URL that a browser reads",
        })),
        (None, Some(Ok(base)))
            if cannot_be_a_base(&base.table, base.path()) && !text.starts_with('#') =>
        {
            Err(missing.detail("a base like `mailto:a` has no path that a link could follow"))
        }
        (None, Some(Ok(base))) => Ok(Some(base)),
    }
}

fn cannot_be_a_base(head: &Table, path: &str) -> bool {
    !head.has_authority() && !path.starts_with('/')
}

/// In a special scheme, a backslash is a slash.
fn slashes(facts: &Facts) -> &'static Set {
    if facts.is_special { const { &SLASH.with("\\") } } else { &SLASH }
}

/// How `text` starts from `at`, which is where its own scheme ends.
fn start<'a>(text: &str, at: usize, facts: &Facts, base: Option<Raw<'a>>) -> Opening<'a> {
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
        (Dialect::File, _) if drives::starts(&text[after_two..]) => {
            Opening::Authority(after_two, after_two)
        }
        (Dialect::File, _) => authority(after_two),
        _ if facts.is_special => authority(after_slashes),
        _ if after_slashes >= after_two => authority(after_two),
        _ => Opening::Path,
    }
}
