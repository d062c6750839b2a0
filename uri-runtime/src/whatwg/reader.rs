//! The parser of the WHATWG URL standard, made of our split, our encoder and our removal of dot
//! segments.
//!
//! The standard is a machine of states. Here they come down to one question: how much of the base
//! does the text keep? That is its [`Start`].

use alloc::borrow::Cow;
use alloc::string::String;

use super::{authority, drives};
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::ops::path::reduce::Reduced;
use crate::ops::path::volume::lasting_drive;
use crate::ops::resolve::directory;
use crate::ops::write::write_tail;
use crate::parse::grammar::{alphabet, diagnose, scheme_name_end};
use crate::text::chars::search::{byte_at, skip};
use crate::text::chars::set::{AUTHORITY_END, SLASH};
use crate::text::layout::parts::cut;
use crate::text::percent::push_keeping_escapes;
use crate::text::{
    Component, Dialect, Error, ErrorKind, Facts, Raw, Set, Table, check_len, scheme,
};
use crate::value::UriBuf;

/// The schemes that a caller takes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Schemes {
    Web,
    All,
}

/// What a browser has made of the base, if there is one.
pub(super) type Base<'a> = Option<Result<Raw<'a>, Error>>;

/// Browsers drop these wherever they stand.
const DROPPED: Set = Set::of("\t\n\r");

#[inline]
pub(super) fn read(text: &str, base: Base<'_>, schemes: Schemes) -> Result<UriBuf, Error> {
    cleaned(text, |clean| build(clean, base, schemes))
}

/// Gives `read` the text without what a browser drops, and places its error in `text`.
#[inline]
pub(super) fn cleaned<T>(
    text: &str,
    read: impl FnOnce(&str) -> Result<T, Error>,
) -> Result<T, Error> {
    check_len(text.len())?;
    let end = text.bytes().rposition(|byte| byte > b' ').map_or(0, |last| last + 1);
    let start = text.bytes().take(end).take_while(|&byte| byte <= b' ').count();
    let trimmed = &text[start..end];
    let is_kept = |found: &char| !(found.is_ascii() && DROPPED.contains(*found as u8));
    let clean = match DROPPED.occurs_in(trimmed) {
        true => Cow::Owned(trimmed.chars().filter(is_kept).collect()),
        false => Cow::Borrowed(trimmed),
    };
    read(&clean).map_err(|error| {
        let Some(offset) = error.place() else { return error };
        let mut kept = (0..trimmed.len()).filter(|&at| !DROPPED.contains(byte_at(trimmed, at)));
        let at = kept.nth(offset).unwrap_or(trimmed.len());
        diagnose::conceal(text, error.offset_at(start + at))
    })
}

/// Reads a clean text.
#[inline]
pub(super) fn build(text: &str, base: Base<'_>, schemes: Schemes) -> Result<UriBuf, Error> {
    // With room for some escapes.
    let room = text.len() * 3 / 2 + base.and_then(Result::ok).map_or(0, |base| base.text.len());
    let mut out = String::with_capacity(room.max(64));
    write(&mut out, text, base, schemes).and_then(|table| UriBuf::checked(out, table))
}

/// The authority of a clean text that has no base. It is empty if there is none.
pub(super) fn authority_of(text: &str) -> &str {
    let scheme = scheme_of(text);
    let facts = scheme.and_then(scheme::special).unwrap_or(&Facts::NONE);
    match scheme.map(|scheme| start(text, scheme.len() + ":".len(), facts, None)) {
        Some(Start::Authority(start, end)) => &text[start..end],
        _ => &text[..0],
    }
}

fn scheme_of(text: &str) -> Option<&str> {
    let end = scheme_name_end(text);
    (end > 0 && byte_at(text, end) == b':').then(|| &text[..end])
}

/// How the text after the scheme starts.
#[derive(Clone, Copy)]
enum Start<'a> {
    /// With an authority of its own, in this range.
    Authority(usize, usize),
    /// With a path, after the scheme and the authority of this base.
    Relative(Raw<'a>),
    /// With a path, and no authority.
    Path,
}

#[inline]
fn write(out: &mut String, text: &str, base: Base<'_>, schemes: Schemes) -> Result<Table, Error> {
    let own_scheme = scheme_of(text);
    let base = needed_base(text, own_scheme, base, schemes)?;
    let scheme = own_scheme.or(base.and_then(|base| base.get(Component::Scheme))).unwrap_or("");
    let facts = scheme::special(scheme).unwrap_or(&Facts::NONE);
    if schemes == Schemes::Web && facts.dialect != Dialect::Web {
        let kind = if diagnose::is_host_and_port(text) {
            ErrorKind::HostAsScheme
        } else {
            ErrorKind::WrongScheme
        };
        return Err(Error::at(kind, Component::Scheme, 0).detail("http`, `https`, `ws` or `wss"));
    }

    let at = own_scheme.map_or(0, |scheme| scheme.len() + ":".len());
    Ok(match start(text, at, facts, base) {
        Start::Relative(base) => {
            out.push_str(base.head());
            write_tail(out, base.table, facts, &text[at..], Some(&base))
        }
        Start::Authority(start, end) => {
            let table = authority::write(out, scheme, facts, text, &text[start..end])?;
            write_tail(out, table, facts, &text[end..], None)
        }
        Start::Path => {
            out.push_str(scheme);
            out.make_ascii_lowercase();
            out.push(':');
            write_tail(out, Table::bare(out.len()), facts, &text[at..], None)
        }
    })
}

/// The base, if `text` may be relative to it.
fn needed_base<'a>(
    text: &str,
    scheme: Option<&str>,
    base: Base<'a>,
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

fn start<'a>(text: &str, at: usize, facts: &Facts, base: Option<Raw<'a>>) -> Start<'a> {
    let (after_slashes, after_two) = (skip(text, at, slashes(facts)), at + "//".len());
    let ends = if facts.is_special { const { &AUTHORITY_END.with("\\") } } else { &AUTHORITY_END };
    let authority = |start: usize| {
        Start::Authority(start, ends.first_in(&text[start..]).map_or(text.len(), |len| start + len))
    };
    match (facts.dialect, base) {
        (_, Some(base)) if after_slashes < after_two => Start::Relative(base),
        // `file:a` and `file://C:/a` have an empty host.
        (Dialect::File, _) if after_slashes < after_two => Start::Authority(at, at),
        (Dialect::File, _) if drives::starts(&text[after_two..]) => {
            Start::Authority(after_two, after_two)
        }
        (Dialect::File, _) => authority(after_two),
        _ if facts.is_special => authority(after_slashes),
        _ if after_slashes >= after_two => authority(after_two),
        _ => Start::Path,
    }
}

/// Writes the path, the query and the fragment of `text`, which is relative if there is a `base`.
fn write_tail(
    out: &mut String,
    table: Table,
    facts: &Facts,
    text: &str,
    base: Option<&Raw<'_>>,
) -> Table {
    let (text, fragment) = cut(text, '#');
    let (mut path, mut query) = cut(text, '?');
    let has_root = slashes(facts).contains(byte_at(path, 0));
    let before = match base {
        Some(base) if path.is_empty() => {
            (path, query) = (base.path(), query.or(base.get(Component::Query)));
            Cow::Borrowed("")
        }
        Some(base) if facts.dialect == Dialect::File => drives::kept_of(base, path, has_root),
        Some(base) if !has_root => directory(base).into(),
        None if facts.is_special && !has_root => "/".into(),
        _ => "".into(),
    };
    let in_query = if facts.is_special { const { &Set::QUERY.without("'") } } else { &Set::QUERY };
    write_tail!(out, table, (path, query, fragment), |component, text| match component {
        Component::Path => write_path(out, &table, facts, &before, text),
        Component::Query => push_keeping_escapes(out, text, in_query, false),
        _ => push_keeping_escapes(out, text, alphabet(component), false),
    })
}

/// Writes `before`, which is encoded, and `path`, and removes their dot segments.
fn write_path(out: &mut String, table: &Table, facts: &Facts, before: &str, path: &str) {
    let mut path = Cow::Borrowed(path);
    if facts.is_special && cut(&path, '\\').1.is_some() {
        path =
            Cow::Owned(path.chars().map(|found| if found == '\\' { '/' } else { found }).collect());
    }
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
    push_keeping_escapes(out, path, &Set::PATH, false);
    let path = &out[start..];
    if !cannot_be_a_base(table, path) && last_dot_segment(path, Dots::Decoded).is_some() {
        let reduced = Reduced::new("", path, table.context(), Dots::Decoded).into_string();
        out.truncate(start);
        out.push_str(&reduced);
    }
}
