//! The fix that a report suggests for each error.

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
    /// Whoever typed the text that a running program has refused. This reader can change only the
    /// text, so the help names no Rust type, function or macro.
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

/// Finds the fix that follows from the kind of an error and from the character at its place.
struct Helper<'a> {
    error: &'a Error,
    input: &'a str,
    at: usize,
    /// The report does not show the character, so the fix must not either.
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
            NonAscii | InvalidCharacter | InvisibleCharacter if self.is_unseen() => {
                self.write_for_unseen(f)
            }
            InvalidCharacter | Space | ControlCharacter | InvalidEscape | SecondHash | Bracket
            | NonAscii | AtSign | SitemapCharacter => self.write_for_stray(f),
            Backslash if component == Component::Password => help(f, "write it as `%5C`"),
            Backslash if self.takes_escapes() => {
                help(f, "write `/` for a separator, or `%5C` for the character")
            }
            EscapeNotUtf8 if component == Component::Host => {
                help(f, "write the host without those escapes")
            }
            // The only reason that a port has is a `;` after it.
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
        if self.takes_escapes() {
            write!(f, ", or write `{}` if the character is meant", self.escape())?;
        }
        Ok(())
    }

    fn write_for_missing_scheme(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scheme = if self.input.starts_with("//") { "https:" } else { "https://" };
        // No relative reference starts with a host and a port.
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

    /// A character that cannot be seen is most often there by accident.
    fn write_for_unseen(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.takes_escapes() {
            help(f, "remove it")
        } else if self.is_masked {
            help(f, "remove it, or percent-encode it if it is meant")
        } else {
            help(f, format_args!("remove it, or write it as `{}` if it is meant", self.escape()))
        }
    }

    /// For a visible character that its component cannot hold.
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
                "a host name holds letters, digits, `-` and `.`"
            }
            NonAscii if component == Component::Host => "write the host in its `xn--` form",
            SitemapCharacter if self.shown() == Some("&") => "write it as `&amp;`",
            SitemapCharacter if self.shown() == Some("'") => "write it as `&apos;`",
            _ if !self.takes_escapes() => "remove it",
            // The other kinds tell the character by themselves, so their escape gives nothing away.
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
        // Full redaction masks more than passwords.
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
                "a name holds letters, digits, `_` and escapes, with single dots between them",
            ),
            Some(_) => {
                help(f, format_args!("write `_`, or `{escape}` if the URI must have this name"))
            }
        }
    }

    /// The character at the fault. It is empty at the end of the input.
    fn found(&self) -> &str {
        let rest = &self.input[self.at..];
        &rest[..rest.chars().next().map_or(0, char::len_utf8)]
    }

    /// That character, unless it is masked.
    fn shown(&self) -> Option<&str> {
        if self.is_masked { None } else { Some(self.found()) }
    }

    fn escape(&self) -> Encoder<'_> {
        encoder(self.found(), Set::EMPTY)
    }

    fn component(&self) -> Component {
        self.error.component.unwrap_or(Component::Path)
    }

    fn takes_escapes(&self) -> bool {
        !matches!(self.component(), Component::Scheme | Component::Host | Component::Port)
    }

    fn is_at_edge(&self) -> bool {
        self.at == 0 || self.input[self.at..].trim().is_empty()
    }

    fn is_unseen(&self) -> bool {
        self.found().chars().any(is_invisible)
    }

    fn is_shown(&self, is_of_class: fn(char) -> bool) -> bool {
        self.shown().is_some_and(|found| found.starts_with(is_of_class))
    }
}

/// Whether the grammar gives this kind of error at the first character of some placeholder.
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

/// The fix for a kind of error, where nothing else about the error counts.
pub(crate) const fn usual_fix(kind: ErrorKind, is_for_programmer: bool) -> Option<&'static str> {
    use ErrorKind::*;
    Some(match kind {
        InvalidUtf8 => "convert the text to UTF-8",
        EscapeNotUtf8 => "decode it to bytes, or lossily",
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
            "keep the list as a string, and read it with `UriBuf::parse_each_host`"
        }
        SeveralHosts => "write a URI of its own for each host",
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

/// Whether a text without a scheme starts like `example.com`, `localhost:80` or `//example.com`.
fn starts_with_host(input: &str) -> bool {
    let first = first_segment(input);
    let named = first.contains(['.', ':']) || first == "localhost";
    input.starts_with("//") || (named && !first.starts_with('.'))
}
