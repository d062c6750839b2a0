//! The kinds of error, and node-uri's code for each.

use crate::text::Component;

/// The kind of an [`Error`](crate::Error), for code that handles some errors differently from
/// others.
///
/// Later releases may add kinds, and may report an input with a more specific kind than they do
/// now. So a `match` needs a wildcard arm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[doc(alias("ParseError"))]
pub enum ErrorKind {
    /// The input or the result is longer than [`MAX_LEN`](crate::MAX_LEN).
    TooLong,
    /// The bytes are not UTF-8.
    InvalidUtf8,
    /// The code units hold an unpaired surrogate.
    InvalidUtf16,
    /// A code unit is not a Unicode scalar value.
    InvalidUtf32,
    /// The escapes cannot be decoded to a string, because their bytes are not UTF-8, as in `%FF`.
    EscapeNotUtf8,

    /// The input is empty, but a scheme is required.
    Empty,
    /// The input is a relative reference, such as `/a`, but a scheme is required.
    #[doc(alias("RelativeUrlWithoutBase", "RelativeUrlWithCannotBeABaseBase"))]
    MissingScheme,
    /// There is nothing before the colon of the scheme, as in `://example.com`.
    EmptyScheme,
    /// The first segment of a relative path has a colon, but the text before that colon is not a
    /// valid scheme, as in `1:a`.
    ColonInFirstSegment,
    /// A character is not allowed in its component, such as a `|` in a path. The most common such
    /// characters have kinds of their own.
    #[doc(alias("InvalidDomainCharacter"))]
    InvalidCharacter,
    /// There is an unescaped space.
    Space,
    /// The input ends in a line break, as a line that was read from a file does.
    TrailingNewline,
    /// There is a control character, such as a tab.
    ControlCharacter,
    /// There is a byte-order mark, U+FEFF.
    ByteOrderMark,
    /// There is an unescaped backslash.
    Backslash,
    /// The input is a Windows path, such as `C:\a` or `\\server\share`.
    WindowsPath,
    /// A `%` is not followed by two hexadecimal digits, as in `100%`.
    InvalidEscape,
    /// The fragment contains another `#`.
    SecondHash,
    /// A `[` or `]` is not part of an IP literal, as in the query `a[]=1`.
    Bracket,
    /// There is a non-ASCII character where only ASCII is allowed.
    NonAscii,
    /// The user or the password has an unescaped `@`, as in `//a@b@example.com`.
    AtSign,
    /// What seems to be a password has an unescaped `/`, `?` or `#`, as in `//me:p/w@example.com`.
    DelimiterInPassword,
    /// An IPv6 address has no brackets, as in `//fe80::1`.
    UnbracketedIpv6,
    /// An IP literal has no closing `]`.
    UnclosedBracket,
    /// The brackets hold neither an IPv6 address nor an `IPvFuture`.
    #[doc(alias("InvalidIpv6Address"))]
    InvalidIpLiteral,
    /// The zone of an IPv6 address is not written as `%25` and a name, as in `[fe80::1%eth0]`.
    InvalidZone,
    /// The port contains something other than digits.
    InvalidPort,
    /// The port is above 65535.
    PortOutOfRange,

    /// The host ends in a number but is not an IPv4 address, such as `1.2.3.256`.
    #[doc(alias("InvalidIpv4Address"))]
    InvalidIpv4,
    /// The host starts with a dot or has two dots in a row, as in `a..b`.
    EmptyLabel,
    /// A label is longer than 63 bytes, or the name longer than 253.
    NameTooLong,
    /// The host breaks a rule for domain names.
    InvalidDomain,
    /// The host is not a valid international domain name according to UTS 46.
    #[doc(alias("IdnaError"))]
    InvalidIdna,
    /// A Unicode host needs the `idna` feature.
    IdnaDisabled,

    /// An inserted value would make a path segment `.` or `..`, which would change where the path
    /// leads.
    DotSegment,
    /// An inserted value would leave a path segment empty.
    EmptySegment,
    /// A component that needs a host, such as a port, was set on a URI that has no host.
    NeedsHost,
    /// A path that follows a host does not start with `/`.
    RootlessPath,
    /// The `Display` implementation of a value returned an error.
    Format,

    /// There is an invisible character, such as a zero-width space.
    InvisibleCharacter,
    /// A host label mixes Latin with Cyrillic or Greek letters.
    MixedScripts,
    /// The scheme is a misspelling of `http` or `https`.
    MisspelledScheme,
    /// The scheme is missing, so a host and its port would be parsed as a scheme and a path, as in
    /// `localhost:8080`.
    HostAsScheme,
    /// There are two schemes, and the second would be parsed as the host, as in
    /// `http://https://example.com`.
    RepeatedScheme,

    /// A required component is absent or empty, such as the host of `http:/a`.
    #[doc(alias("EmptyHost"))]
    MissingComponent,
    /// A component is present that is not allowed, such as a fragment in a `ws` URI.
    ForbiddenComponent,
    /// The scheme is not in the registry that the URI was checked against.
    UnknownScheme,
    /// The operation or the check requires a different scheme.
    WrongScheme,
    /// The URI breaks a rule that is particular to its scheme.
    SchemeRule,
    /// The predicate of a syntax returned `false`.
    Rejected,

    /// An empty authority is followed by `//`, as in `s:////a`.
    ExtraSlashes,
    /// The URL has 2,048 characters or more.
    UrlTooLong,
    /// There is an uppercase letter where a profile requires lowercase.
    Uppercase,
    /// A sitemap URL has an unescaped `&`, `'` or `*`.
    SitemapCharacter,
    /// A sitemap URL has an XML entity other than `&amp;` and `&apos;`.
    SitemapEntity,

    /// A file path is not absolute.
    RelativePath,
    /// A file name would contain a path separator or a NUL, as in `file:///a%2Fb`.
    InvalidFileName,
    /// A `file` URI has a component that a file path cannot express, such as a query.
    NotInAPath,
    /// A `file` URI names another machine.
    ForeignHost,
    /// A Windows path has neither a drive nor a server and share.
    MissingDrive,
    /// A Windows path names a device or a volume, such as `\\.\COM1`.
    DevicePath,
    /// The current directory cannot be read.
    CurrentDirectory,
    /// The result cannot be represented. For example, the type of another library cannot hold it,
    /// no template can express it, or a link would not parse back to the route that wrote it.
    Unrepresentable,

    /// The authority lists several hosts, as in `a.example:1,b.example:1`.
    SeveralHosts,
    /// A Windows drive would be parsed as the host, as in `file://C:/a`.
    DriveAsHost,
    /// The result does not fit the buffer that was given for it.
    BufferTooSmall,
    /// A range of path segments is not within the path.
    SegmentOutOfRange,
    /// A query key that has no `=` and no value is empty.
    EmptyKey,

    /// A template is longer than 64 KiB, or uses variables more than 1,024 times.
    TemplateTooLong,
    /// A template has a `{` that is never closed, or a `}` without a `{`.
    UnmatchedBrace,
    /// A template expression starts with an operator that RFC 6570 reserves, as in `{=a}`.
    ReservedOperator,
    /// A template expression has no variable name, as in `{}`.
    MissingVariable,
    /// The name of a template variable has an invalid character, as in `{a-b}`.
    InvalidVariable,
    /// The modifier of a template variable is neither `*` nor a `:` with a number from 1 to 9999,
    /// as in `{a:0}`.
    InvalidModifier,
    /// A list or a map is given for a variable with a `:` modifier.
    PrefixOfComposite,
    /// A value, or its absence, would change a host that the template has as literal text. For
    /// example, the value `c` would turn `s://a.example{b}` into `s://a.examplec`.
    HostChanged,
    /// A variable that a template requires is undefined or empty.
    UndefinedVariable,
    /// A value was given for a variable that the template does not have.
    UnusedValue,
    /// Text that is appended to a base would end up in the wrong component, as a path would after a
    /// `#`.
    MisplacedSuffix,

    /// A connection string lists more than 256 hosts.
    TooManyHosts,
}

impl ErrorKind {
    /// Returns node-uri's code for an error of this kind in `component`.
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
