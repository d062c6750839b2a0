//! What the callback of `ParseOptions` is told.

use core::fmt;

/// A mistake in a text that a browser reads all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SyntaxViolation {
    /// A `\` stands for a `/`.
    Backslash,
    /// The text starts or ends with a space or a control character.
    C0SpaceIgnored,
    /// There is a user or a password.
    EmbeddedCredentials,
    /// Something other than `//` precedes the host, as in `https:example.com`.
    ExpectedDoubleSlash,
    /// No `//` follows `file:`.
    ExpectedFileDoubleSlash,
    /// A `file` URL has both a host and a drive, as in `file://server/C:/`.
    FileWithHostAndWindowsDrive,
    /// A character should have been escaped, such as a space or a `[` in the path.
    NonUrlCodePoint,
    /// The fragment holds U+0000.
    NullInFragment,
    /// A `%` does not start an escape.
    PercentDecode,
    /// There is a tab or a line break within the text.
    TabOrNewlineIgnored,
    /// The user or the password holds an `@`.
    UnencodedAtSign,
}

impl SyntaxViolation {
    /// The message. It is that of the url crate, since programs pass it on and test for it.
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
