//! The fix that a report suggests for each error.

use core::fmt;

use super::intent;
use crate::secret::{Secrets, is_secret};
use crate::text::chars::search::until;
use crate::text::chars::set::AUTHORITY_END;
use crate::text::chars::unicode::is_invisible;
use crate::text::percent::encoder;
use crate::text::{Component, Error, ErrorKind, Set};

/// What the fix can tell its reader to use.
#[derive(Clone, Copy)]
pub(super) struct Audience<'a> {
    /// What takes a relative reference.
    pub(super) relative: &'a str,
    /// The host in ASCII, where that is known.
    pub(super) host: &'a str,
}

/// Writes a line break and the `help:` line, if there is a fix. It quotes nothing that is `hidden`.
pub(super) fn write(
    f: &mut fmt::Formatter<'_>,
    error: &Error,
    input: &str,
    at: usize,
    hidden: &Secrets,
    audience: Audience<'_>,
) -> fmt::Result {
    match intent::of(error, input, hidden) {
        Some(intent) => help(f, format_args!("{intent}")),
        None => write_for_kind(f, error, input, at, hidden.at(at).is_some(), audience),
    }
}

fn help(f: &mut fmt::Formatter<'_>, fix: fmt::Arguments<'_>) -> fmt::Result {
    write!(f, "\nhelp: {fix}")
}

/// The fix that follows from the kind of the error and the character at `at`. `is_masked` says that
/// the report does not show this character.
fn write_for_kind(
    f: &mut fmt::Formatter<'_>,
    error: &Error,
    input: &str,
    at: usize,
    is_masked: bool,
    Audience { relative, host }: Audience<'_>,
) -> fmt::Result {
    use ErrorKind::*;
    let found = input[at..].chars().next().map_or("", |found| &input[at..at + found.len_utf8()]);
    let escape = encoder(found, Set::EMPTY);
    let scheme = if input.starts_with("//") { "https:" } else { "https://" };
    let component = error.component.unwrap_or(Component::Path);
    let detail = error.detail.words();
    let takes_escapes = !matches!(component, Component::Scheme | Component::Host | Component::Port);
    let at_edge = at == 0 || input[at..].trim().is_empty();
    let is_unseen = found.chars().any(is_invisible);
    let encode_secret = if is_masked && is_secret(input, at) {
        "percent-encode the password"
    } else {
        "percent-encode it"
    };

    let is_stray = is_stray_character(error.kind);
    let fix = match error.kind {
        InvalidUtf8 => "convert the text to UTF-8",
        EscapeNotUtf8 if component == Component::Host => "write the host without those escapes",
        EscapeNotUtf8 => "decode it to bytes, or lossily",
        Empty | MissingScheme if !starts_with_host(input) => {
            return help(f, format_args!("use {relative} for a relative reference"));
        }
        Empty | MissingScheme if first_segment(input).contains(':') => {
            return help(f, format_args!("start with `{scheme}`"));
        }
        Empty | MissingScheme => {
            return help(
                f,
                format_args!("start with `{scheme}`, or use {relative} for a relative reference"),
            );
        }
        EmptyScheme => "put a scheme such as `https` before the `:`",
        ColonInFirstSegment => "start with `./` for a path, or with `//` for a host and port",
        TrailingNewline | ByteOrderMark => "remove it",
        Space | ControlCharacter if at_edge => "remove it",
        WindowsPath => {
            "write a `file` URI such as `file:///C:/a`, or call `file::from_windows_path`"
        }
        Backslash if component == Component::Password => "write it as `%5C`",
        Backslash if takes_escapes => "write `/` for a separator, or `%5C` for the character",
        Backslash => "write `/`",
        DelimiterInPassword => "in a password, write `/` as `%2F`, `?` as `%3F` and `#` as `%23`",
        NonAscii | InvalidCharacter | InvisibleCharacter if is_unseen && !takes_escapes => {
            "remove it"
        }
        NonAscii | InvalidCharacter | InvisibleCharacter if is_unseen && is_masked => {
            "remove it, or percent-encode it if it is meant"
        }
        NonAscii | InvalidCharacter | InvisibleCharacter if is_unseen => {
            return help(f, format_args!("remove it, or write it as `{escape}` if it is meant"));
        }
        InvalidCharacter if component == Component::Scheme => {
            "a scheme is a letter and then letters, digits, `+`, `-` and `.`"
        }
        InvalidCharacter if matches!(found, "{" | "}") && !is_masked && takes_escapes => {
            return help(
                f,
                format_args!("write it as `{escape}`, or fill in values with `format_uri!`"),
            );
        }
        InvalidCharacter | InvalidPort if matches!(found, "{" | "}") && !is_masked => {
            "fill in values with `format_uri!`"
        }
        InvalidCharacter if component == Component::Host => {
            "a host name holds letters, digits, `-` and `.`"
        }
        NonAscii if component == Component::Host => "write the host in its `xn--` form",
        SitemapCharacter if found == "&" && !is_masked => "write it as `&amp;`",
        SitemapCharacter if found == "'" && !is_masked => "write it as `&apos;`",
        _ if is_stray && !takes_escapes => "remove it",
        InvalidCharacter | ControlCharacter | Bracket | NonAscii | SitemapCharacter
            if is_masked =>
        {
            encode_secret
        }
        _ if is_stray => return help(f, format_args!("write it as `{escape}`")),
        UnbracketedIpv6 => "put `[` and `]` around the address, and any port after them",
        UnclosedBracket => "put `]` after the address",
        InvalidIpLiteral => {
            "write eight hexadecimal groups, or fewer and one `::`, as in `[2001:db8::1]`"
        }
        InvalidZone => "write the zone as in `[fe80::1%25eth0]`",
        InvalidPort if !detail.is_empty() => {
            "split the text at its first `;`, and parse only what precedes it"
        }
        InvalidPort | PortOutOfRange => "write a number from 0 to 65535, or leave the port out",
        SeveralHosts => "split the list at its commas, and parse a URI for each host",

        InvalidIpv4 => "write four numbers from 0 to 255, without leading zeros",
        EmptyLabel => "remove the extra dot",
        IdnaDisabled => "enable the feature, or write the host in its `xn--` form",
        MixedScripts => {
            return help(
                f,
                format_args!("retype it, or write the host as `{host}` if it is meant"),
            );
        }
        MisspelledScheme => return help(f, format_args!("write `{detail}`")),
        HostAsScheme => "start with `http://` or `https://`",
        RepeatedScheme => "remove one of them",
        MissingComponent if component == Component::Host && !detail.is_empty() => {
            return help(f, format_args!("write a host, as in `{detail}://example.com`"));
        }
        ForbiddenComponent if component == Component::Authority => {
            return help(f, format_args!("write `{detail}:` without the `//`"));
        }
        ForbiddenComponent if detail == "file" && component == Component::Opaque => {
            "write `file:///` and an absolute path"
        }
        ForbiddenComponent if detail == "file" && component == Component::Query => {
            "write the `?` as `%3F` if it is part of a name, or remove the query"
        }
        ForbiddenComponent => return help(f, format_args!("remove the {component}")),
        UnmatchedBrace if is_masked => encode_secret,
        UnmatchedBrace if found == "{" => "close the expression with `}`, or write `%7B`",
        UnmatchedBrace => "open the expression with `{`, or write `%7D`",
        ReservedOperator => "the operators are `+`, `#`, `.`, `/`, `;`, `?` and `&`",
        MissingVariable => "write a name, as in `{id}` or `{?page,sort}`",
        InvalidVariable if found == " " && !is_masked => "remove it",
        InvalidVariable if is_masked || found == "%" || found == "." => {
            "a name holds letters, digits, `_` and escapes, with single dots between them"
        }
        InvalidVariable => {
            return help(
                f,
                format_args!("write `_`, or `{escape}` if the URI must have this name"),
            );
        }
        InvalidModifier => "write either `*`, or `:` and a length from 1 to 9999",
        ExtraSlashes => "write two slashes and a host",
        SitemapEntity => "write a `&` as `&amp;`",
        _ => return Ok(()),
    };
    help(f, format_args!("{fix}"))
}

/// Whether the fault is one character, which can be escaped or removed.
fn is_stray_character(kind: ErrorKind) -> bool {
    use ErrorKind::*;
    matches!(
        kind,
        InvalidCharacter
            | Space
            | ControlCharacter
            | InvalidEscape
            | SecondHash
            | Bracket
            | NonAscii
            | AtSign
            | SitemapCharacter
    )
}

fn first_segment(input: &str) -> &str {
    &input[..until(input, 0, &AUTHORITY_END)]
}

/// Whether a text without a scheme starts like `example.com`, `localhost:80` or `//example.com`.
fn starts_with_host(input: &str) -> bool {
    let first = first_segment(input);
    let named = first.contains(['.', ':']) || first == "localhost";
    input.starts_with("//") || (named && !first.starts_with('.'))
}
