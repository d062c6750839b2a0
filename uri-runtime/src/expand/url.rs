//! Parses the single literal of `url!` as a browser would, and looks for a typo in it.
//!
//! The macro accepts whatever a browser accepts, so a typo can only be a warning. For example,
//! `url!("htps://example.com")` compiles, with a warning about its scheme.
//!
//! The checks are those of `uri!`, except for the ones that a URL can fail even though it works in
//! a browser. That leaves out the grammar of RFC 3986, and most of the rules of particular schemes.

use alloc::format;
use alloc::string::String;

use super::literal::explain;
use crate::browser::reader::{UrlReader, authority_of, cleaned};
use crate::ops::host::idna::Idna;
use crate::parse::grammar::scheme_name_end;
use crate::parse::host::{dns, ip};
use crate::rules::{mistakes, visible};
use crate::text::chars::search::{offset_in, range_in, until};
use crate::text::chars::unicode::is_invisible;
use crate::text::{Component, Dialect, Error, ErrorKind, Parts, Raw, Set, Table};

/// The last line of a warning of `url!`.
pub const SILENCE_NOTE: &str = "\nnote: if the URL is meant as it is, add `generic` after the text";

/// The result of parsing a literal as a browser does.
#[derive(Debug)]
pub struct UrlLiteral {
    /// The URL as a browser would write it.
    pub text: String,
    /// The offsets of its components.
    pub offsets: [u32; 7],
    /// The text of a warning, if the literal has a typo.
    pub typo: Option<String>,
}

/// Parses the literal, or returns the finished message of a compile error.
pub fn evaluate_url(literal: &str, idna: Idna) -> Result<UrlLiteral, String> {
    let report = |error| explain(error, literal, "`Url::join`", idna);
    let (text, table) = cleaned(literal, |clean| UrlReader::browser_with(idna).build(clean, None))
        .map_err(report)?;
    let url = Raw::new(&text, table);
    let typo = cleaned(literal, |clean| check(&as_written(clean), &url)).err().map(|error| {
        let mut warning = report(error);
        if error.kind() == OCTAL.kind() {
            let address = url.get_or_empty(Component::Host);
            warning +=
                &format!("\nhelp: remove the leading zeros, or write `{address}` if it is meant");
        }
        warning + SILENCE_NOTE
    });
    Ok(UrlLiteral { text, offsets: table.offsets(), typo })
}

const OCTAL: Error = Error::new(ErrorKind::SchemeRule)
    .detail("a leading zero makes this number octal, which changes the address");

/// Finds the components of a URL in the text that its author wrote. Typos must be looked for there,
/// since parsing can hide them. For example, `https://https:/a` loses its second colon.
fn as_written(text: &str) -> Raw<'_> {
    let mut table = Table::bare(scheme_name_end(text) + ":".len());
    if let Some((_, authority)) = authority_of(text, None) {
        let host = range_in(text, Parts::split_authority(authority).host.unwrap_or(authority));
        table.user_end = host.start as u32;
        table.host_start = host.start as u32;
        table.host_end = host.end as u32;
        table.path_start = range_in(text, authority).end as u32;
    }
    table.path_end = until(text, table.path_start as usize, const { &Set::of("?#") }) as u32;
    table.query_end = until(text, table.path_end as usize, const { &Set::of("#") }) as u32;
    Raw { text, table }
}

/// Looks for a typo. `written` is the author's text, which the offset of an error refers to, and
/// `url` is what a browser makes of it.
fn check(written: &Raw<'_>, url: &Raw<'_>) -> Result<(), Error> {
    let host_start = written.table.host_start as usize;
    let host_end = written.table.host_end as usize;
    if !written.text.is_ascii() {
        check_invisible(written)?;
        visible::check_scripts(written.text, host_start, host_end)?;
    }
    mistakes::check_typos(written)?;

    // The remaining checks are for domain names and IPv4 addresses. In other schemes a host can be
    // something else, as in `postgres://a,b/shop`, which lists two servers.
    let facts = url.facts();
    let host = url.get_or_empty(Component::Host);
    if !facts.is_special || facts.dialect == Dialect::File || host.starts_with('[') {
        return Ok(());
    }
    let written_host = &written.text[host_start..host_end];
    let in_text = |error: Error| error.shifted(host_start).hidden_in(written.text);
    check_labels(written_host).map_err(in_text)?;
    // The converted host is checked too, since IDNA turns the full-width comma of `a，b` into `a,b`.
    check_labels(host).map_err(|error| in_text(error.offset_at(0)))?;
    if ip::ipv4(host).is_some() {
        check_octal(written_host).map_err(in_text)?;
    }
    Ok(())
}

/// Rejects an invisible character, unless it is an ordinary part of the Unicode text next to it.
///
/// `uri!` rejects even those, and asks for an escape. But a link that was copied from a browser can
/// have them for good reason: the emoji `❤️` ends in a variation selector, Persian words contain a
/// zero-width non-joiner, and Japanese has a space of its own.
fn check_invisible(written: &Raw<'_>) -> Result<(), Error> {
    let text = written.text;
    let is_visible_unicode = |found: char| !found.is_ascii() && !is_invisible(found);
    for (at, found) in text.char_indices().filter(|&(_, found)| is_invisible(found)) {
        let is_beside_unicode =
            text[..at].trim_end_matches(shapes_text).ends_with(is_visible_unicode)
                || text[at..].trim_start_matches(shapes_text).starts_with(is_visible_unicode);
        if !(shapes_text(found) && is_beside_unicode) {
            let error = written.error_at(ErrorKind::InvisibleCharacter, at);
            return Err(error.hidden_in(text));
        }
    }
    Ok(())
}

/// Returns true for the invisible characters that ordinary text uses: the zero-width joiner and
/// non-joiner, the ideographic space, the variation selectors, and the tags in a flag emoji.
fn shapes_text(character: char) -> bool {
    matches!(
        u32::from(character),
        0x180B..=0x180F | 0x200C..=0x200D | 0x3000 | 0xFE00..=0xFE0F | 0xE_0020..=0xE_01EF
    )
}

/// Rejects an empty label, as in `example..com`, and punctuation that belongs after a URL or in its
/// query, as in `example,com`.
///
/// A host may also be a pattern, such as `*.example.com` or `{a,b}.example.com`, which must pass.
/// So `dns::check` is given a copy of the host in which only dots and that punctuation are kept.
/// All other characters, and everything in braces, are replaced by letters.
fn check_labels(host: &str) -> Result<(), Error> {
    let mut is_in_braces = false;
    let mut simplified = String::new();
    for byte in host.bytes() {
        is_in_braces = byte == b'{' || (is_in_braces && byte != b'}');
        let is_kept = !is_in_braces && b".,;&='\"".contains(&byte);
        simplified.push(if is_kept { char::from(byte) } else { 'a' });
    }
    match dns::check(&simplified, false) {
        // A pattern may be longer than any name that it matches.
        Err(error) if error.kind() == ErrorKind::NameTooLong => Ok(()),
        outcome => outcome,
    }
}

/// Rejects an address such as `192.168.001.010`, which a browser reads as `192.168.1.8`. The `001`
/// alone would be harmless, since a single digit has the same value in octal.
fn check_octal(address: &str) -> Result<(), Error> {
    let is_changed = |number: &&str| {
        let digits = number.trim_start_matches('0');
        let is_octal = digits.len() < number.len() && !digits.starts_with(['x', 'X']);
        is_octal && digits.len() > 1
    };
    match address.split('.').find(is_changed) {
        Some(number) => Err(OCTAL.offset_at(offset_in(address, number))),
        None => Ok(()),
    }
}
