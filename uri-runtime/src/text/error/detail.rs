//! The facts that an error carries beside its kind, for its message and its help.
//!
//! The variant says what the text in it is. That matters to the help: a missing host in `https:`
//! gets "write a host, as in `https://example.com`", which would be nonsense with the label of a
//! syntax in the place of the scheme.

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
    /// The name of a template's variable, padded with zeros. An error is small and does not
    /// allocate, so a long name is cut.
    Variable([u8; NAME_CAPACITY]),
    /// The name of the hole or the field whose value is wrong.
    Value { name: &'static str, found: Option<char> },
    /// The name of the variant that would take the link of another.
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
    /// A name that does not fit is cut, and ends in `...`.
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

    /// The field `found`, in the variants that have one.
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

    /// The text that a message puts in the place of `{d}`.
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
