//! Guesses what the author of an invalid URI meant, from the shape of the whole input.
//!
//! The character at which parsing stopped is not always the real problem. In
//! `ssh://git@example.com:team/a.git`, the parser finds an invalid port, but advice about port
//! numbers would not help. The author has mixed in the syntax of `scp`, and needs to replace the
//! `:` with a `/`. This file recognizes such patterns. If none matches, `help.rs` falls back on the
//! kind of the error.

use core::fmt;

use crate::parse::grammar::diagnose::{
    is_host_and_port, is_login_after_one_slash, is_port, is_space_before_slashes,
};
use crate::parse::grammar::drive::is_drive;
use crate::parse::grammar::scheme_name_end;
use crate::parse::host::dns;
use crate::report::misspelling::misspelling_of;
use crate::secret::Secrets;
use crate::text::chars::search::{offset_in, skip, until};
use crate::text::chars::set::{AUTHORITY_END, UNRESERVED};
use crate::text::error::Detail;
use crate::text::layout::parts::cut;
use crate::text::{Component, Error, ErrorKind, Parts};

/// A longer scheme is not quoted, so that a report stays short.
const MAX_SCHEME: usize = 64;

/// What the author of an input probably meant. Its `Display` output is the suggested fix.
pub(super) enum Intent<'a> {
    /// A fix that does not quote any of the input.
    Plain(&'static str),
    /// `file://C:/`
    DriveAfterTwoSlashes { scheme: &'a str, drive: &'a str },
    /// `htps://example.com`
    Misspelled { meant: &'static str },
    /// `https:example.com` and `https:///example.com`
    WrongSlashes { scheme: &'a str, host: &'a str },
    /// `https:://example.com`
    DoubledColon { scheme: &'a str, host: &'a str },
    /// `postgres:/me:pw@db`. The fix quotes nothing of the login.
    LoginAfterOneSlash { scheme: &'a str },
    /// `https://example.com.8080`
    DotBeforePort { port: &'a str },
}

impl fmt::Display for Intent<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Intent::Plain(fix) => f.write_str(fix),
            Intent::DriveAfterTwoSlashes { scheme, drive } => {
                write!(f, "write three slashes before a drive, as in `{scheme}:///{drive}/`")
            }
            Intent::Misspelled { meant } => write!(f, "write `{meant}`"),
            Intent::WrongSlashes { scheme, host } => {
                write!(f, "write two slashes, as in `{scheme}://{host}`")
            }
            Intent::DoubledColon { scheme, host } => {
                write!(f, "write one `:` and two slashes, as in `{scheme}://{host}`")
            }
            Intent::LoginAfterOneSlash { scheme } => {
                write!(f, "write two slashes before the user, as in `{scheme}://`")
            }
            Intent::DotBeforePort { port } => {
                write!(f, "write `:{port}` in place of `.{port}`, if that is the port")
            }
        }
    }
}

/// Returns what the author of `input` probably meant, if it matches a known pattern.
pub(super) fn of<'a>(error: &Error, input: &'a str, hidden: &Secrets) -> Option<Intent<'a>> {
    use ErrorKind::*;
    let (scheme, rest) = input.split_at(scheme_name_end(input));
    // `file://C:/a` can cause several kinds of error, so look for it before matching on the kind.
    let drive = scheme.len() + "://".len()..scheme.len() + "://C:".len();
    let has_drive_as_host = rest.starts_with("://") && is_drive(input.as_bytes(), drive.start);
    let has_other_cause = error.offset() > drive.end
        || matches!(error.kind, DelimiterInPassword | WrongScheme | MisspelledScheme);
    if has_drive_as_host && !has_other_cause && (1..=MAX_SCHEME).contains(&scheme.len()) {
        return Some(Intent::DriveAfterTwoSlashes { scheme, drive: &input[drive] });
    }
    let is_unwanted = matches!(error.kind, UnknownScheme | WrongScheme);
    let may_be_web = error.kind == UnknownScheme
        || matches!(error.detail, Detail::AnyOf(_) | Detail::Scheme { name: "http" | "https", .. });
    let fix = match (error.kind, error.component) {
        (MissingScheme, _) => {
            typo_before_slashes(scheme, rest).or_else(|| scheme_for_address(input))?
        }
        (InvalidCharacter | NonAscii, Some(Component::Scheme)) if is_quoted(input) => {
            "remove what surrounds the URI"
        }
        _ if is_unwanted && is_host_and_port(input) => "start with `http://` or `https://`",
        _ if is_unwanted && is_drive(input.as_bytes(), 0) => {
            "write a `file` URI such as `file:///C:/a`"
        }
        _ if is_unwanted && may_be_web => {
            let meant = misspelling_of(scheme).filter(|meant| *meant != scheme)?;
            return Some(Intent::Misspelled { meant });
        }
        (ColonInFirstSegment, _) => scheme_for_address(input)?,
        (InvalidPort, _) if is_scp_path(input) => "replace the `:` before the path with `/`",
        (InvalidCharacter, Some(Component::Host)) if is_port_after_address(input, error) => {
            "put `:` between the address and the port"
        }
        (InvalidIpv4, _) => return port_after_dot(input, hidden),
        (Space, _) if is_space_before_slashes(input, error.offset()) => "remove it",
        (MissingComponent, Some(Component::Host))
            if (1..=MAX_SCHEME).contains(&scheme.len())
                && rest.strip_prefix(':').is_some_and(is_login_after_one_slash) =>
        {
            return Some(Intent::LoginAfterOneSlash { scheme });
        }
        (MissingComponent, Some(Component::Host)) => {
            return misplaced_host(input, scheme, rest, hidden);
        }
        _ => return None,
    };
    Some(Intent::Plain(fix))
}

/// Suggests a fix for a missing or mistyped colon, as in `https//example.com` and
/// `https;//example.com`.
fn typo_before_slashes(scheme: &str, rest: &str) -> Option<&'static str> {
    // A typo such as the `.` in `https.//` is a valid character in a scheme, so it was parsed as
    // part of the scheme.
    let name = scheme.trim_end_matches(['.', '-', '+']);
    let (before_slashes, _) = rest.split_once("//")?;
    if name.is_empty() || name.contains('.') || before_slashes.contains(['/', '?', '#']) {
        return None;
    }
    let stray_characters = scheme.len() - name.len() + before_slashes.chars().count();
    match stray_characters {
        0 => Some("put `:` after the scheme"),
        1 => Some("replace the character before `//` with `:`"),
        _ => None,
    }
}

/// Suggests a scheme for a Git remote such as `git@example.com:a.git` or
/// `git@example.com:7999/a.git`, or for an email address such as `me@example.com`.
fn scheme_for_address(input: &str) -> Option<&'static str> {
    let end = until(input, 0, &AUTHORITY_END);
    let Parts { userinfo, port, .. } = Parts::split_authority(&input[..end]);
    let is_git = userinfo? == "git" || input.ends_with(".git");
    match port {
        Some(port) if !is_port(port, 0) => {
            Some("start with `ssh://`, and replace the `:` with `/`")
        }
        Some("22") => Some("start with `ssh://`"),
        _ if is_git => Some("start with `ssh://`"),
        None if !input[end..].starts_with('/') => Some("start with `mailto:`"),
        _ => None,
    }
}

/// Returns true for input like `ssh://git@example.com:team/a.git`, which has the start of a path
/// where the port should be.
fn is_scp_path(input: &str) -> bool {
    let Parts { scheme, userinfo, port, .. } = Parts::split(input);
    let is_ssh = |name| matches!(name, "ssh" | "git" | "sftp" | "scp" | "rsync");
    let is_remote = scheme.is_some_and(|scheme| scheme.split('+').any(is_ssh))
        || userinfo == Some("git")
        || cut(input, '#').0.ends_with(".git");
    // Decide whether the "port" is really a name. `3dtools` is one, but `22 ` is a port with a
    // stray character, and `{port}` is a placeholder.
    let is_name = |port: &str| {
        let after_digits = port.trim_start_matches(|found: char| found.is_ascii_digit());
        let starts_with_digit = after_digits.len() < port.len();
        if starts_with_digit {
            after_digits.contains(char::is_alphabetic)
        } else {
            !port.starts_with('{')
        }
    };
    is_remote && port.is_some_and(is_name)
}

/// Whether the error is at the port of `http://[::1]8080/`, which lacks its colon.
fn is_port_after_address(input: &str, error: &Error) -> bool {
    input.get(..error.offset()).is_some_and(|before| before.ends_with(']'))
        && is_port(input, error.offset())
}

/// Recognizes a port that follows a dot instead of a colon, as in `example.com.8080` or
/// `127.0.0.1.8080`. The parser took it for the last label of the host.
fn port_after_dot<'a>(input: &'a str, hidden: &Secrets) -> Option<Intent<'a>> {
    let Parts { host: Some(host), port: None, .. } = Parts::split(input) else { return None };
    let (name, port) = host.rsplit_once('.')?;
    // In `192.168.1.256`, what precedes the dot is not a host, so the address itself is wrong.
    let is_host = dns::check(name, true).is_ok();
    let is_shown = hidden.at(offset_in(input, port)).is_none();
    let is_port = port.len() <= "65535".len() && port.parse::<u16>().is_ok();
    (is_host && is_port && is_shown).then_some(Intent::DotBeforePort { port })
}

fn is_quoted(input: &str) -> bool {
    input.starts_with(['"', '\'', '<', '`', '(', '[', '“', '‘', '„', '«'])
}

/// Recognizes a host that follows the wrong punctuation, as in `https:example.com`,
/// `https:///example.com` or `https:://example.com`.
fn misplaced_host<'a>(
    input: &str,
    scheme: &'a str,
    rest: &'a str,
    hidden: &Secrets,
) -> Option<Intent<'a>> {
    let path = rest.trim_start_matches([':', '/']);
    let (host, after) = path.split_at(skip(path, 0, const { &UNRESERVED.without("~") }));
    let has_port = after.starts_with(':') && is_port(after, 1);
    let ends_after_host = has_port || until(after, 0, &AUTHORITY_END) == 0;
    // In `https://:80`, the digits are the port.
    let is_port_alone = rest.starts_with("://:");
    let is_hidden = hidden.at(input.len() - path.len()).is_some();
    let can_be_quoted = (1..=MAX_SCHEME).contains(&scheme.len()) && (1..=253).contains(&host.len());
    if !ends_after_host || is_port_alone || is_hidden || !can_be_quoted {
        return None;
    }
    if rest.starts_with("::") {
        Some(Intent::DoubledColon { scheme, host })
    } else {
        Some(Intent::WrongSlashes { scheme, host })
    }
}
