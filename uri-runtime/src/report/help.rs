//! Chooses the `help:` line of a report, which suggests how to fix the error.
//!
//! There are three sources, which are tried from the most specific to the least:
//!
//! 1. `intent.rs` looks at the input as a whole. For `git@example.com:a.git`, it suggests an
//!    `ssh://` URL.
//! 2. [`Helper`] looks at the kind of error and the character at its position. For a space in a
//!    path, it suggests `%20`.
//! 3. [`usual_fix`] looks only at the kind of error.
//!
//! A suggestion must not reveal a secret. "Write it as `%5E`" would give away a character of a
//! password, so there is a vaguer wording for a character that the report hides.

use core::fmt;

use super::intent;
use super::placeholder::Placeholder;
use crate::secret::{Secrets, is_secret};
use crate::text::chars::search::until;
use crate::text::chars::set::AUTHORITY_END;
use crate::text::chars::unicode::{is_dash, is_invisible, is_quotation_mark};
use crate::text::error::Detail;
use crate::text::percent::{Encoder, encoder};
use crate::text::{Component, Error, ErrorKind, Set};

/// Who reads the help, which decides what it can advise.
#[derive(Clone, Copy)]
pub(super) enum Audience<'a> {
    /// The person who typed a string that a running program has rejected. They can change only that
    /// string, so the help must not mention a Rust type, function or macro.
    Person,
    /// The author of a macro call.
    Programmer {
        /// What to use for a relative reference, such as `` `uri_ref!` ``.
        relative: &'a str,
        /// The host in ASCII.
        host: &'a str,
    },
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
    if let Some(intent) = intent::of(error, input, hidden) {
        return help(f, intent);
    }
    let is_masked = hidden.at(at).is_some();
    Helper { error, input, at, is_masked, audience }.write(f)
}

fn help(f: &mut fmt::Formatter<'_>, fix: impl fmt::Display) -> fmt::Result {
    write!(f, "\nhelp: {fix}")
}

/// Chooses a fix from the kind of an error and the character at its position.
struct Helper<'a> {
    error: &'a Error,
    input: &'a str,
    at: usize,
    /// True if the report hides the offending character, in which case the fix must not reveal it
    /// either.
    is_masked: bool,
    audience: Audience<'a>,
}

impl Helper<'_> {
    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use ErrorKind::*;
        let component = self.component();
        if let Some(placeholder) = self.placeholder() {
            return self.write_for_placeholder(f, placeholder);
        }
        let scheme = match self.error.detail {
            Detail::Scheme { name, .. } => Some(name),
            _ => None,
        };
        match self.error.kind {
            Empty | MissingScheme => self.write_for_missing_scheme(f),
            Space | ControlCharacter if self.is_at_edge() => help(f, "remove it"),
            NonAscii | InvalidCharacter | InvisibleCharacter if self.is_found_invisible() => {
                self.write_for_invisible(f)
            }
            InvalidCharacter | Space | ControlCharacter | InvalidEscape | SecondHash | Bracket
            | NonAscii | AtSign | SitemapCharacter => self.write_for_stray(f),
            Backslash if component == Component::Password => help(f, "write it as `%5C`"),
            Backslash if self.allows_escapes() => {
                help(f, "write `/` for a separator, or `%5C` for the character")
            }
            EscapeNotUtf8 if component == Component::Host => {
                help(f, "write the host without those escapes")
            }
            // An invalid port has a `Reason` in only one case, which is when a `;` follows it.
            InvalidPort if matches!(self.error.detail, Detail::Reason(_)) => {
                help(f, "split the text at its first `;`, and parse only what precedes it")
            }
            MixedScripts => match self.audience {
                Audience::Programmer { host, .. } => {
                    help(f, format_args!("retype it, or write the host as `{host}` if it is meant"))
                }
                Audience::Person => {
                    help(f, "retype it, or write the host in its `xn--` form if it is meant")
                }
            },
            MisspelledScheme => {
                scheme.map_or(Ok(()), |name| help(f, format_args!("write `{name}`")))
            }
            MissingComponent if component == Component::Host => match self.error.detail {
                Detail::Scheme { name, .. } => {
                    help(f, format_args!("write a host, as in `{name}://example.com`"))
                }
                Detail::SyntaxLabel { .. } => help(f, "write `//` and a host after the scheme"),
                _ => Ok(()),
            },
            ForbiddenComponent => write_for_forbidden(f, component, scheme),
            UnmatchedBrace => help(f, self.fix_for_brace()),
            InvalidVariable => self.write_for_variable(f),
            kind => {
                let is_for_programmer = matches!(self.audience, Audience::Programmer { .. });
                usual_fix(kind, is_for_programmer).map_or(Ok(()), |fix| help(f, fix))
            }
        }
    }

    /// Returns the unfilled placeholder that caused the error, such as `<id>`, if there is one.
    fn placeholder(&self) -> Option<Placeholder> {
        if self.is_masked || !may_be_placeholder(self.error.kind) {
            return None;
        }
        Placeholder::at(self.input, self.at)
    }

    fn write_for_placeholder(
        &self,
        f: &mut fmt::Formatter<'_>,
        placeholder: Placeholder,
    ) -> fmt::Result {
        match self.audience {
            Audience::Programmer { .. } => help(f, placeholder.help_in_macro())?,
            Audience::Person => help(f, "replace the placeholder with a value")?,
        }
        if self.allows_escapes() {
            write!(f, ", or write `{}` if the character is meant", self.escape())?;
        }
        Ok(())
    }

    fn write_for_missing_scheme(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scheme = if self.input.starts_with("//") { "https:" } else { "https://" };
        // Input like `example.com:80/a` cannot be a relative reference, so do not suggest one.
        let may_be_relative = !first_segment(self.input).contains(':');
        match (self.audience, starts_with_host(self.input)) {
            (Audience::Programmer { relative, .. }, false) => {
                help(f, format_args!("use {relative} for a relative reference"))
            }
            (Audience::Programmer { relative, .. }, true) if may_be_relative => help(
                f,
                format_args!("start with `{scheme}`, or use {relative} for a relative reference"),
            ),
            (_, true) => help(f, format_args!("start with `{scheme}`")),
            (Audience::Person, false) => {
                help(f, "write the whole address, with a start such as `https://example.com`")
            }
        }
    }

    /// Writes the fix for an invisible character. It is usually there by accident, so the first
    /// suggestion is to remove it.
    fn write_for_invisible(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.allows_escapes() {
            help(f, "remove it")
        } else if self.is_masked {
            help(f, "remove it, or percent-encode it if it is meant")
        } else {
            help(f, format_args!("remove it, or write it as `{}` if it is meant", self.escape()))
        }
    }

    /// Writes the fix for a visible character that is not allowed in its component.
    fn write_for_stray(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use ErrorKind::*;
        let escape = self.escape();
        let component = self.component();
        let fix = match self.error.kind {
            InvalidCharacter if component == Component::Scheme => {
                "a scheme is a letter and then letters, digits, `+`, `-` and `.`"
            }
            InvalidCharacter if component == Component::Host && self.is_shown(is_dash) => {
                "write the ASCII hyphen, `-`"
            }
            InvalidCharacter
                if component == Component::Host && self.is_shown(is_quotation_mark) =>
            {
                "remove it"
            }
            InvalidCharacter if component == Component::Host && self.shown() == Some(",") => {
                "write `.` between the labels of a host"
            }
            InvalidCharacter if component == Component::Host => {
                "a host name may contain letters, digits, `-` and `.`"
            }
            NonAscii if component == Component::Host => "write the host in its `xn--` form",
            SitemapCharacter if self.shown() == Some("&") => "write it as `&amp;`",
            SitemapCharacter if self.shown() == Some("'") => "write it as `&apos;`",
            _ if !self.allows_escapes() => "remove it",
            // For these kinds, the escape would reveal a hidden character. The other kinds, such as
            // `Space`, already name the character in their message.
            InvalidCharacter | ControlCharacter | Bracket | NonAscii | SitemapCharacter
                if self.is_masked =>
            {
                self.fix_for_masked()
            }
            _ => return help(f, format_args!("write it as `{escape}`")),
        };
        help(f, fix)
    }

    fn fix_for_masked(&self) -> &'static str {
        // `fully_redacted` hides more than passwords, so check that this really is one.
        if is_secret(self.input, self.at) {
            "percent-encode the password"
        } else {
            "percent-encode it"
        }
    }

    fn fix_for_brace(&self) -> &'static str {
        match self.shown() {
            None => self.fix_for_masked(),
            Some("{") => "close the expression with `}`, or write `%7B`",
            Some(_) => "open the expression with `{`, or write `%7D`",
        }
    }

    fn write_for_variable(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let escape = self.escape();
        match self.shown() {
            Some(" ") => help(f, "remove it"),
            None | Some("%" | ".") => help(
                f,
                "a name may contain letters, digits, `_` and escapes, with single dots between them",
            ),
            Some(_) => {
                help(f, format_args!("write `_`, or `{escape}` if the URI must have this name"))
            }
        }
    }

    /// Returns the character at the error's position, or an empty string at the end of the input.
    fn found(&self) -> &str {
        let rest = &self.input[self.at..];
        &rest[..rest.chars().next().map_or(0, char::len_utf8)]
    }

    /// Like `found`, but returns `None` if the report hides the character.
    fn shown(&self) -> Option<&str> {
        if self.is_masked { None } else { Some(self.found()) }
    }

    /// Returns the percent-encoded form of the offending character.
    fn escape(&self) -> Encoder<'_> {
        encoder(self.found(), Set::EMPTY)
    }

    fn component(&self) -> Component {
        self.error.component.unwrap_or(Component::Path)
    }

    /// Returns true if percent-encoding is a sensible fix in the error's component.
    fn allows_escapes(&self) -> bool {
        !matches!(self.component(), Component::Scheme | Component::Host | Component::Port)
    }

    /// Returns true if the error is at the start of the input, or in whitespace at its end.
    fn is_at_edge(&self) -> bool {
        self.at == 0 || self.input[self.at..].trim().is_empty()
    }

    fn is_found_invisible(&self) -> bool {
        self.found().chars().any(is_invisible)
    }

    fn is_shown(&self, is_of_class: fn(char) -> bool) -> bool {
        self.shown().is_some_and(|found| found.starts_with(is_of_class))
    }
}

/// Returns true if an unfilled placeholder can cause this kind of error at its first character.
pub(crate) const fn may_be_placeholder(kind: ErrorKind) -> bool {
    use ErrorKind::*;
    matches!(kind, InvalidCharacter | InvalidEscape | InvalidPort | Bracket)
}

fn write_for_forbidden(
    f: &mut fmt::Formatter<'_>,
    component: Component,
    scheme: Option<&str>,
) -> fmt::Result {
    match (component, scheme) {
        (Component::Authority, Some(scheme)) => {
            help(f, format_args!("write `{scheme}:` without the `//`"))
        }
        (Component::Authority, None) => help(f, "remove the `//` after the scheme"),
        (Component::Opaque, Some("file")) => help(f, "write `file:///` and an absolute path"),
        (Component::Query, Some("file")) => {
            help(f, "write the `?` as `%3F` if it is part of a name, or remove the query")
        }
        _ => help(f, format_args!("remove the {component}")),
    }
}

/// Returns the fix for the kinds of error whose fix does not depend on the input.
pub(crate) const fn usual_fix(kind: ErrorKind, is_for_programmer: bool) -> Option<&'static str> {
    use ErrorKind::*;
    Some(match kind {
        InvalidUtf8 => "convert the text to UTF-8",
        EscapeNotUtf8 => "decode it to bytes, or use lossy decoding",
        EmptyScheme => "put a scheme such as `https` before the `:`",
        ColonInFirstSegment => "start with `./` for a path, or with `//` for a host and port",
        TrailingNewline | ByteOrderMark => "remove it",
        WindowsPath if is_for_programmer => {
            "write a `file` URI such as `file:///C:/a`, or call `file::from_windows_path`"
        }
        WindowsPath => "write a `file` URI such as `file:///C:/a`",
        Backslash => "write `/`",
        DelimiterInPassword => "in a password, write `/` as `%2F`, `?` as `%3F` and `#` as `%23`",
        UnbracketedIpv6 => "put `[` and `]` around the address, and any port after them",
        UnclosedBracket => "put `]` after the address",
        InvalidIpLiteral => {
            "write eight hexadecimal groups, or fewer and one `::`, as in `[2001:db8::1]`"
        }
        InvalidZone => "write the zone as in `[fe80::1%25eth0]`",
        InvalidPort | PortOutOfRange => "write a number from 0 to 65535, or leave the port out",
        SeveralHosts if is_for_programmer => {
            "keep the list as a string, and parse it with `UriBuf::parse_each_host`"
        }
        SeveralHosts => "write a separate URI for each host",
        InvalidIpv4 => "write four numbers from 0 to 255, without leading zeros",
        EmptyLabel => "remove the extra dot",
        IdnaDisabled if is_for_programmer => {
            "enable the feature, or write the host in its `xn--` form"
        }
        IdnaDisabled => "write the host in its `xn--` form",
        HostAsScheme => "start with `http://` or `https://`",
        RepeatedScheme => "remove one of them",
        ReservedOperator => "the operators are `+`, `#`, `.`, `/`, `;`, `?` and `&`",
        MissingVariable => "write a name, as in `{id}` or `{?page,sort}`",
        InvalidModifier => "write either `*`, or `:` and a length from 1 to 9999",
        ExtraSlashes => "write two slashes and a host",
        SitemapEntity => "write a `&` as `&amp;`",
        _ => return None,
    })
}

fn first_segment(input: &str) -> &str {
    &input[..until(input, 0, &AUTHORITY_END)]
}

/// Returns true if an input without a scheme seems to start with a host, as `example.com`,
/// `localhost:80` and `//example.com` do.
fn starts_with_host(input: &str) -> bool {
    let first = first_segment(input);
    let named = first.contains(['.', ':']) || first == "localhost";
    input.starts_with("//") || (named && !first.starts_with('.'))
}
