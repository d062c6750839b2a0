//! The kinds of error, and node-uri's code for each.

use crate::text::Component;

/// What went wrong. Later releases may add kinds, and may give a fault a more exact one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[doc(alias("ParseError"))]
pub enum ErrorKind {
    /// The text or the result is longer than [`MAX_LEN`](crate::MAX_LEN).
    TooLong,
    /// The bytes are not UTF-8.
    InvalidUtf8,
    /// The code units hold an unpaired surrogate.
    InvalidUtf16,
    /// A code unit is not a Unicode scalar value.
    InvalidUtf32,
    /// Text was asked for, but the escapes stand for bytes that are not UTF-8.
    EscapeNotUtf8,

    /// The text is empty where a scheme is needed.
    Empty,
    /// A relative reference stands where a scheme is needed.
    #[doc(alias("RelativeUrlWithoutBase", "RelativeUrlWithCannotBeABaseBase"))]
    MissingScheme,
    /// Nothing precedes the scheme's colon.
    EmptyScheme,
    /// The first segment of a relative path holds a colon, and what precedes it is no scheme.
    ColonInFirstSegment,
    /// A character that the component cannot hold, and that has no kind of its own.
    #[doc(alias("InvalidDomainCharacter"))]
    InvalidCharacter,
    /// A space.
    Space,
    /// The text ends in a line break.
    TrailingNewline,
    /// A control character, such as a tab.
    ControlCharacter,
    /// A byte-order mark, U+FEFF.
    ByteOrderMark,
    /// A backslash.
    Backslash,
    /// The text is a Windows path, such as `C:\a` or `\\server\share`.
    WindowsPath,
    /// A `%` that two hexadecimal digits do not follow.
    InvalidEscape,
    /// A `#` in the fragment.
    SecondHash,
    /// A `[` or `]` that is not part of an IP literal.
    Bracket,
    /// A non-ASCII character where only ASCII is allowed.
    NonAscii,
    /// An `@` in the user or the password.
    AtSign,
    /// A `/`, `?` or `#` in what seems to be a password.
    DelimiterInPassword,
    /// An IPv6 address without brackets.
    UnbracketedIpv6,
    /// An IP literal without its `]`.
    UnclosedBracket,
    /// The brackets hold neither an IPv6 address nor an `IPvFuture`.
    #[doc(alias("InvalidIpv6Address"))]
    InvalidIpLiteral,
    /// An IPv6 zone that is not written as `%25` and a name.
    InvalidZone,
    /// The port holds something else than digits.
    InvalidPort,
    /// The port is above 65535.
    PortOutOfRange,

    /// The host ends in a number but is not an IPv4 address.
    #[doc(alias("InvalidIpv4Address"))]
    InvalidIpv4,
    /// The host has a leading or a doubled dot.
    EmptyLabel,
    /// A label is longer than 63 bytes, or the name longer than 253.
    NameTooLong,
    /// The host breaks a rule for domain names.
    InvalidDomain,
    /// UTS 46 refuses the name.
    #[doc(alias("IdnaError"))]
    InvalidIdna,
    /// A Unicode host needs the `idna` feature.
    IdnaDisabled,

    /// A value makes a path segment `.` or `..`.
    DotSegment,
    /// A value makes a path segment empty.
    EmptySegment,
    /// The component cannot be written without a host.
    NeedsHost,
    /// A path that follows a host does not start with `/`.
    RootlessPath,
    /// The `Display` implementation of a value returned an error.
    Format,

    /// The text holds a character that its author cannot see.
    InvisibleCharacter,
    /// A host label mixes Latin with Cyrillic or Greek letters.
    MixedScripts,
    /// The scheme is a misspelling of `http` or `https`.
    MisspelledScheme,
    /// A host and a port stand where a scheme and a path are read, as in `localhost:8080`.
    HostAsScheme,
    /// A second scheme stands where the host is read, as in `http://https://example.com`.
    RepeatedScheme,

    /// A component that is needed is absent or empty.
    #[doc(alias("EmptyHost"))]
    MissingComponent,
    /// A component is present that is not allowed.
    ForbiddenComponent,
    /// The registry does not hold the scheme.
    UnknownScheme,
    /// Another scheme is needed.
    WrongScheme,
    /// The URI breaks a rule that is particular to its scheme.
    SchemeRule,
    /// The predicate of a syntax returned `false`.
    Rejected,

    /// An empty authority is followed by `//`.
    ExtraSlashes,
    /// The URL has 2,048 characters or more.
    UrlTooLong,
    /// An uppercase letter where a profile wants lowercase.
    Uppercase,
    /// A `&`, `'` or `*` that a sitemap must escape.
    SitemapCharacter,
    /// An entity other than `&amp;` and `&apos;` in a sitemap URL.
    SitemapEntity,

    /// A file path is not absolute.
    RelativePath,
    /// A file name holds a separator or a NUL.
    InvalidFileName,
    /// A `file` URI has a component that a path has no place for.
    NotInAPath,
    /// A `file` URI names another machine.
    ForeignHost,
    /// A Windows path has neither a drive nor a server and share.
    MissingDrive,
    /// A Windows path names a device or a volume.
    DevicePath,
    /// The current directory cannot be read.
    CurrentDirectory,
    /// The result cannot be written: the type of another library cannot hold it, no template can
    /// say it, or a link would not lead back to its route.
    Unrepresentable,

    /// The authority lists several hosts, as in `a.example:1,b.example:1`.
    SeveralHosts,
    /// A Windows drive stands where the host is read, as in `file://C:/a`.
    DriveAsHost,
    /// The result does not fit the buffer that was given for it.
    BufferTooSmall,
    /// A range of path segments is not within the path.
    SegmentOutOfRange,
    /// A key with no `=` is empty.
    EmptyKey,

    /// A template is longer than 64 KiB, or uses variables more than 1,024 times.
    TemplateTooLong,
    /// A `{` of a template is never closed, or a `}` closes nothing.
    UnmatchedBrace,
    /// An expression starts with an operator that RFC 6570 reserves.
    ReservedOperator,
    /// An expression lacks the name of a variable.
    MissingVariable,
    /// The name of a variable holds a character that it cannot.
    InvalidVariable,
    /// What follows a name is neither `*` nor `:` and a number from 1 to 9999.
    InvalidModifier,
    /// A list or a map is given for a variable with a `:` modifier.
    PrefixOfComposite,
    /// A value of a template, or its absence, would change a host that the template spells out.
    HostChanged,
    /// A variable that a template requires is undefined or empty.
    UndefinedVariable,
    /// A value has a name that no variable of the template has.
    UnusedValue,
    /// What is appended to a base would land in the wrong component, as a path does after a `#`.
    MisplacedSuffix,

    /// A connection string lists more than 256 hosts.
    TooManyHosts,
}

impl ErrorKind {
    pub(super) const fn code(self, component: Option<Component>) -> Option<&'static str> {
        use Component as C;
        use ErrorKind::*;
        Some(match (self, component) {
            (Empty | MissingScheme | EmptyScheme, _) => "URI_MISSING_SCHEME",
            (WrongScheme, _) => "URI_INVALID_SCHEME",
            (MissingComponent, Some(C::Host)) => "URI_MISSING_AUTHORITY",
            (UrlTooLong, _) => "URI_MAX_LENGTH_URL",
            (Uppercase, _) => "URI_INVALID_CHAR",
            (SitemapEntity, _) => "URI_INVALID_SITEMAP_ENCODING",
            (InvalidEscape | EscapeNotUtf8, _) => "URI_INVALID_PERCENT_ENCODING",
            (ExtraSlashes | RootlessPath | ColonInFirstSegment, _) => "URI_INVALID_PATH",
            (InvalidPort | PortOutOfRange | DelimiterInPassword | SeveralHosts, _) => {
                "URI_INVALID_PORT"
            }
            (UnbracketedIpv6 | UnclosedBracket | InvalidIpLiteral | InvalidZone, _)
            | (InvalidIpv4 | EmptyLabel | NameTooLong | InvalidDomain | InvalidIdna, _) => {
                "URI_INVALID_HOST"
            }
            (
                InvalidCharacter | Space | TrailingNewline | ControlCharacter | ByteOrderMark
                | Backslash | WindowsPath | SecondHash | Bracket | NonAscii | AtSign
                | SitemapCharacter,
                Some(component),
            ) => match component {
                C::Scheme => "URI_INVALID_SCHEME_CHAR",
                C::Userinfo | C::User | C::UserParams | C::Password => "URI_INVALID_USERINFO_CHAR",
                C::Authority | C::Host => "URI_INVALID_HOST",
                C::Port => "URI_INVALID_PORT",
                C::Path | C::PathParams | C::Opaque => "URI_INVALID_PATH_CHAR",
                C::Query => "URI_INVALID_QUERY_CHAR",
                C::Fragment => "URI_INVALID_FRAGMENT_CHAR",
            },
            _ => return None,
        })
    }
}
