//! The message of each error.
//!
//! An invalid constant is reported by a panic during constant evaluation, with the same message as
//! at run time. So messages must be built in a `const fn`, which can neither call `write!` nor
//! allocate. Instead, each message is a *pattern* with placeholders, which [`Error::fill_in`]
//! copies into a buffer on the stack:
//!
//! - `{f}` is the character that was found, described so that it is visible.
//! - `{c}` is the name of the component.
//! - `{d}` is the text of the error's [`Detail`], such as the name of a scheme.
//!
//! For the input `s:a|b`, the steps are:
//!
//! ```text
//! {f} is not allowed in the {c}                 the pattern of `InvalidCharacter`
//! `|` is not allowed in the path                `message`
//! `|` is not allowed in the path (at byte 3)    `located_message`
//! ```

use super::detail::Detail;
use super::{CodeUnit, Error, ErrorKind};
use crate::text::Component;
use crate::text::chars::search::byte_at;
use crate::text::chars::set::HEX_DIGITS;
use crate::text::chars::unicode::is_readable;

/// The size of a [`Message`]. A compile error needs the most: it has the cause, an excerpt of the
/// input, a line with a caret, and a suggested fix.
const CAPACITY: usize = 768;

/// A string of fixed capacity that a `const fn` can append to. A piece that does not fit is dropped
/// whole, so the contents are always valid UTF-8.
pub(crate) struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    pub(crate) const fn len(&self) -> usize {
        self.len
    }

    pub(crate) const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => panic!("a message holds whole characters"),
        }
    }

    pub(crate) const fn push(&mut self, text: &str) {
        let free = self.bytes.split_at_mut(self.len).1;
        if text.len() <= free.len() {
            free.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
            self.len += text.len();
        }
    }

    pub(crate) const fn push_char(&mut self, character: char) {
        self.push(character.encode_utf8(&mut [0; 4]));
    }

    /// Appends `value`, with leading zeros if it has fewer than `min_digits`.
    pub(crate) const fn push_number(&mut self, value: u32, radix: u32, min_digits: u32) {
        let mut digits_left = match value.checked_ilog(radix) {
            Some(log) if log >= min_digits => log + 1,
            _ => min_digits,
        };
        while digits_left > 0 {
            digits_left -= 1;
            let digit = value / radix.pow(digits_left) % radix;
            self.push_char(HEX_DIGITS[digit as usize] as char);
        }
    }

    /// Describes a character so that the reader can tell which one it is. A visible character is
    /// quoted, and gets its code point too if it is not ASCII. An invisible one gets only a name or
    /// a code point. `None` is a character that is withheld because it may be part of a password.
    const fn push_description(&mut self, found: Option<char>) {
        match found {
            None => self.push("a character"),
            Some('\t') => self.push("a tab"),
            Some('\r' | '\n') => self.push("a line break"),
            Some('`') => self.push("a backtick"),
            Some(character) if character.is_ascii_graphic() => self.push_quoted(character),
            Some(character) if is_readable(character) => {
                self.push_quoted(character);
                self.push(" (");
                self.push_code_point(character);
                self.push(")");
            }
            Some(character) => self.push_code_point(character),
        }
    }

    const fn push_quoted(&mut self, character: char) {
        self.push("`");
        self.push_char(character);
        self.push("`");
    }

    const fn push_code_point(&mut self, character: char) {
        self.push("U+");
        self.push_number(character as u32, 16, 4);
    }
}

impl Error {
    /// Returns the message followed by the position, if there is one. This is what `Display`
    /// prints.
    pub(crate) const fn located_message(&self) -> Message {
        let mut message = self.message();
        if let Some(offset) = self.position() {
            let counts_bytes = matches!(self.unit, Some(CodeUnit::Utf8));
            message.push(if counts_bytes { " (at byte " } else { " (at code unit " });
            message.push_number(offset as u32, 10, 1);
            message.push(")");
        }
        message
    }

    /// Returns the message without the position.
    pub(crate) const fn message(&self) -> Message {
        let mut message = Message { bytes: [0; CAPACITY], len: 0 };
        if self.is_in_base {
            message.push("the base is not valid: ");
        }
        let mut pattern = self.pattern();
        // An error in the value of a placeholder or a field starts with its name: "`id` is not
        // valid: ...". A positional argument has a number for a name, which reads better as "the
        // value `0`".
        if let Some(name) = self.detail.value_name() {
            let is_positional = byte_at(name, 0).is_ascii_digit();
            message.push(if is_positional { "the value `" } else { "`" });
            message.push(name);
            message.push("`");
            match self.pattern_after_name() {
                Some(after_name) => pattern = after_name,
                None => message.push(" is not valid: "),
            }
        }
        self.fill_in(pattern, &mut message);
        message
    }

    /// Appends `pattern` with its placeholders replaced. It is copied a byte at a time, so it must
    /// be ASCII.
    const fn fill_in(&self, pattern: &str, message: &mut Message) {
        let mut rest = pattern.as_bytes();
        loop {
            rest = match rest {
                [] => return,
                [b'{', placeholder, b'}', later @ ..] => {
                    match (*placeholder, self.component) {
                        (b'f', _) => message.push_description(self.detail.found()),
                        (b'c', Some(component)) => message.push(component.name()),
                        (b'c', None) => message.push("text"),
                        _ => message.push(self.detail.as_str()),
                    }
                    later
                }
                [byte, later @ ..] => {
                    message.push_char(*byte as char);
                    later
                }
            };
        }
    }

    /// Returns the rest of a message that starts with the name of a value, as in "`id` could not be
    /// formatted". Only a few kinds have such a message. For the others it returns `None`, and the
    /// usual pattern follows "`id` is not valid: ".
    const fn pattern_after_name(&self) -> Option<&'static str> {
        use ErrorKind::*;
        Some(match (self.kind, self.detail.found()) {
            (EmptySegment, None) => " would leave a path segment empty",
            (EmptySegment, Some(_)) => " starts with {f}, which makes a path segment empty",
            (DotSegment, _) => " makes a path segment `.` or `..`",
            (InvalidCharacter, Some('.')) => " is one label of the host, and cannot hold a `.`",
            (MisplacedSuffix, _) => " would be a port, but after a base it would be in the path",
            (Format, _) => " could not be formatted",
            (Unrepresentable, _) => " would not parse back from this link",
            _ => return None,
        })
    }

    /// Returns the pattern for this error. Some kinds have several, and the detail or the position
    /// selects one.
    const fn pattern(&self) -> &'static str {
        use ErrorKind::*;
        let has_detail = !self.detail.as_str().is_empty();
        let starts_scheme =
            matches!((self.component, self.position()), (Some(Component::Scheme), Some(0)));
        match self.kind {
            TooLong => "the text is longer than 256 MiB",
            BufferTooSmall => "the buffer is too small for the result",
            InvalidUtf8 => "the text is not valid UTF-8",
            InvalidUtf16 => "the text is not valid UTF-16: a surrogate is unpaired",
            InvalidUtf32 => "the text is not valid UTF-32: a code unit is not a character",
            EscapeNotUtf8 => "the escapes in the {c} are not valid UTF-8",

            Empty => "the text is empty, and a URI needs a scheme",
            MissingScheme if has_detail => "the scheme is missing, and {d}",
            MissingScheme => "the scheme is missing",
            EmptyScheme => "the scheme is empty",
            ColonInFirstSegment => "the first segment of a relative path cannot hold a `:`",
            InvalidCharacter if starts_scheme => {
                "a scheme starts with an ASCII letter, not with {f}"
            }
            ControlCharacter if self.detail.found().is_none() => {
                "a control character is not allowed in the {c}"
            }
            InvalidCharacter | ControlCharacter => "{f} is not allowed in the {c}",
            Space if starts_scheme => "the text starts with a space",
            Space => "a space is not allowed in the {c}",
            TrailingNewline => "the text ends with a newline",
            ByteOrderMark if starts_scheme => "the text starts with a byte-order mark (U+FEFF)",
            ByteOrderMark => "a byte-order mark (U+FEFF) is not allowed in the {c}",
            Backslash => "a backslash is not allowed in the {c}",
            WindowsPath => "this is a Windows path, not a URI",
            InvalidEscape => "a `%` in the {c} is not followed by two hexadecimal digits",
            SecondHash => "a second `#` is not allowed in the fragment",
            Bracket => "{f} is not allowed in the {c}: brackets only enclose an IPv6 address",
            NonAscii if has_detail => "{f} in the {c} is not ASCII, which the `{d}` syntax needs",
            NonAscii => "{f} in the {c} is Unicode, and a URI holds only ASCII",
            AtSign => "an `@` is not allowed in the {c}",
            DelimiterInPassword => {
                "the port is not a number, or a `/`, `?` or `#` cuts the password short"
            }
            UnbracketedIpv6 => "an IPv6 address needs brackets",
            UnclosedBracket => "the `[` of the host is never closed",
            InvalidIpLiteral => "the host is not a valid IPv6 address",
            InvalidZone => "the IPv6 zone is not written as `%25` and a name",
            InvalidPort if has_detail => "{d}",
            InvalidPort => "the port may hold only digits",
            PortOutOfRange => "the port is above 65535",
            TooManyHosts => "the text lists more than 256 hosts",
            SeveralHosts => "the authority lists several hosts, and a URI has one",
            DriveAsHost => "the drive would be read as the host",

            InvalidIpv4 => "the host ends in a number but is not an IPv4 address",
            EmptyLabel => "the host has an empty label",
            NameTooLong => "the host is too long: DNS allows 63 bytes in a label and 253 in all",
            InvalidDomain => "the host is not a domain name: {d}",
            InvalidIdna => "the host is not a valid international domain name",
            IdnaDisabled => "a Unicode host needs the `idna` feature of const-uri",

            DotSegment => "a value makes a path segment `.` or `..`",
            EmptySegment => "a value makes a path segment empty",
            SegmentOutOfRange => "the range is not within the segments of the path",
            EmptyKey => "a key with no value cannot be empty",
            NeedsHost => "a {c} cannot be written without a host",
            RootlessPath => "a path that follows a host must start with `/`",
            Format => "a value for the {c} could not be formatted",

            InvisibleCharacter => "{f} in the {c} is invisible",
            MixedScripts => "{f} is a {d} letter in a host label that mixes scripts",
            MisspelledScheme => "the scheme looks like a misspelling of `{d}`",
            HostAsScheme => "the scheme is missing: the host would be read as the scheme",
            RepeatedScheme => "there are two schemes: the second would be read as the host",

            MissingComponent if has_detail => "the {c} is missing, which `{d}` needs",
            MissingComponent => "the {c} is missing",
            ForbiddenComponent => "`{d}` allows no {c}",
            UnknownScheme => "the scheme is not in the registry",
            WrongScheme if matches!(self.detail, Detail::AnyOf(_)) => "the scheme must be {d}",
            WrongScheme => "the scheme must be `{d}`",
            Unrepresentable if matches!(self.detail, Detail::Variant(_)) => {
                "this link would match the route `{d}`"
            }
            SchemeRule | Unrepresentable | MisplacedSuffix => "{d}",
            Rejected => "the predicate of the `{d}` syntax rejects the URI",

            ExtraSlashes => "the authority is empty and the path starts with `//`",
            UrlTooLong => "the URL must be shorter than 2,048 characters",
            Uppercase => "{f} in the {c} is not lowercase",
            SitemapCharacter => "{f} in the {c} must be escaped in a sitemap",
            SitemapEntity => "an entity in the {c} is neither `&amp;` nor `&apos;`",

            TemplateTooLong => {
                "the template is longer than 64 KiB, or uses variables more than 1,024 times"
            }
            UnmatchedBrace => "the template has an unmatched brace",
            ReservedOperator => "{f} is reserved as an operator",
            MissingVariable => "the name of a variable is missing",
            InvalidVariable => "{f} is not allowed here in the name of a variable",
            InvalidModifier => "the modifier of the variable is not valid",
            PrefixOfComposite => {
                "a variable with a `:` modifier takes a string, and not a list or a map"
            }
            UndefinedVariable => "the variable `{d}` is required, and is undefined or empty",
            UnusedValue => "the template has no variable `{d}`",
            HostChanged if matches!(self.component, Some(Component::Scheme)) => {
                "a value, or its absence, would turn the start of the path into a scheme"
            }
            HostChanged => "a value, or its absence, would change the host",

            RelativePath => "the file path is not absolute",
            InvalidFileName => "a file name cannot hold {f}",
            NotInAPath => "a file path has no place for the {c}",
            ForeignHost => "the file is on another host",
            MissingDrive => "a Windows path needs a drive, or a server and a share",
            DevicePath => "a Windows device or volume path has no `file` URI",
            CurrentDirectory => "the current directory cannot be read",
        }
    }
}
