//! The kinds of syntax violation that are passed to the callback of `ParseOptions`.

use core::fmt;

/// A mistake in a URL that browsers tolerate. Parsing continues after it, and reports it only to
/// the callback that was set with `ParseOptions::syntax_violation_callback`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SyntaxViolation {
    /// A `\` is used in place of a `/`.
    Backslash,
    /// The input starts or ends with a space or a control character.
    C0SpaceIgnored,
    /// The URL contains a user name or a password.
    EmbeddedCredentials,
    /// Something other than `//` precedes the host, as in `https:example.com`.
    ExpectedDoubleSlash,
    /// No `//` follows `file:`.
    ExpectedFileDoubleSlash,
    /// A `file` URL has both a host and a drive, as in `file://server/C:/`.
    FileWithHostAndWindowsDrive,
    /// A character should have been escaped, such as a space or a `[` in the path.
    NonUrlCodePoint,
    /// The fragment contains U+0000.
    NullInFragment,
    /// A `%` does not start an escape.
    PercentDecode,
    /// The input contains a tab or a line break.
    TabOrNewlineIgnored,
    /// The user name or the password contains an unescaped `@`.
    UnencodedAtSign,
}

impl SyntaxViolation {
    /// Returns a description of the violation. The wording is the same as in the url crate, since
    /// programs display it and test for it.
    pub fn description(&self) -> &'static str {
        use SyntaxViolation::*;
        match self {
            Backslash => "backslash",
            C0SpaceIgnored => "leading or trailing control or space character are ignored in URLs",
            EmbeddedCredentials => {
                "embedding authentication information (username or password) in an URL is not \
                 recommended"
            }
            ExpectedDoubleSlash => "expected //",
            ExpectedFileDoubleSlash => "expected // after file:",
            FileWithHostAndWindowsDrive => "file: with host and Windows drive letter",
            NonUrlCodePoint => "non-URL code point",
            NullInFragment => "NULL characters are ignored in URL fragment identifiers",
            PercentDecode => "expected 2 hex digits after %",
            TabOrNewlineIgnored => "tabs or newlines are ignored in URLs",
            UnencodedAtSign => "unencoded @ sign in username or password",
        }
    }
}

impl fmt::Display for SyntaxViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.description())
    }
}
