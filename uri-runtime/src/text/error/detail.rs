//! The extra information that an error carries for its message and its suggested fix.
//!
//! Several variants hold just a name, but they are kept apart because the fix depends on what kind
//! of name it is. For a missing host in `https:`, the fix is "write a host, as in
//! `https://example.com`". That would be nonsense with a label such as `IP-based` in the place of
//! the scheme.

/// In every variant, `found` is the offending character. It is `None` if the error is not about a
/// character, or if that character may be part of a password.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Detail {
    /// The kind says everything, except perhaps which character is wrong.
    Plain { found: Option<char> },
    /// A sentence that gives the cause, for a kind that has many causes.
    Reason(&'static str),
    /// The scheme whose rule is broken, or the scheme that was expected.
    Scheme { name: &'static str, found: Option<char> },
    /// Several schemes, any of which would have been accepted.
    AnyOf(WebSchemes),
    /// The label of a `Syntax` that belongs to no scheme, such as `IP-based`.
    SyntaxLabel { name: &'static str, found: Option<char> },
    /// The script of the offending letter, such as `Cyrillic`.
    Script { name: &'static str, found: Option<char> },
    /// The name of a template variable, padded with zeros. It is copied, since a template that is
    /// parsed at run time is not `'static`. An error is small and does not allocate, so a long name
    /// is truncated.
    Variable([u8; NAME_CAPACITY]),
    /// The name of the placeholder or the field whose value is wrong.
    Value { name: &'static str, found: Option<char> },
    /// The name of the route variant that a link would match in place of the variant that wrote it.
    Variant(&'static str),
}

/// The schemes that a function for web addresses accepts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum WebSchemes {
    Http,
    HttpAndWebSocket,
}

const NAME_CAPACITY: usize = 23;

impl Detail {
    /// Stores the name of a variable. A name that does not fit is truncated, and ends in `...`.
    pub(super) fn variable(name: &str) -> Detail {
        let dots = if name.len() > NAME_CAPACITY { "..." } else { "" };
        let room = NAME_CAPACITY - dots.len();
        let end = (0..=room).rfind(|&end| name.is_char_boundary(end)).unwrap_or(0);
        let mut bytes = [0; NAME_CAPACITY];
        bytes[..end].copy_from_slice(&name.as_bytes()[..end]);
        bytes[end..end + dots.len()].copy_from_slice(dots.as_bytes());
        Detail::Variable(bytes)
    }

    pub(crate) const fn found(mut self) -> Option<char> {
        match self.found_mut() {
            Some(found) => *found,
            None => None,
        }
    }

    /// Returns the field `found`, for the variants that have one.
    pub(super) const fn found_mut(&mut self) -> Option<&mut Option<char>> {
        match self {
            Detail::Plain { found }
            | Detail::Scheme { found, .. }
            | Detail::SyntaxLabel { found, .. }
            | Detail::Script { found, .. }
            | Detail::Value { found, .. } => Some(found),
            Detail::Reason(_) | Detail::AnyOf(_) | Detail::Variable(_) | Detail::Variant(_) => None,
        }
    }

    pub(crate) const fn value_name(&self) -> Option<&'static str> {
        match self {
            Detail::Value { name, .. } => Some(name),
            _ => None,
        }
    }

    /// Returns the text that replaces `{d}` in the pattern of a message.
    pub(super) const fn as_str(&self) -> &str {
        match self {
            Detail::Plain { .. } | Detail::Value { .. } => "",
            Detail::Reason(text)
            | Detail::Scheme { name: text, .. }
            | Detail::SyntaxLabel { name: text, .. }
            | Detail::Script { name: text, .. }
            | Detail::Variant(text) => text,
            Detail::AnyOf(WebSchemes::Http) => "`http` or `https`",
            Detail::AnyOf(WebSchemes::HttpAndWebSocket) => "`http`, `https`, `ws` or `wss`",
            Detail::Variable(padded) => without_padding(padded),
        }
    }
}

const fn without_padding(mut bytes: &[u8]) -> &str {
    while let [rest @ .., 0] = bytes {
        bytes = rest;
    }
    match core::str::from_utf8(bytes) {
        Ok(name) => name,
        Err(_) => "",
    }
}
