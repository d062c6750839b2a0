//! What completes the message of an error.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Detail {
    /// Our own words or the name of a scheme, and the character at fault.
    Words { words: &'static str, found: Option<char> },
    /// The name of a template's variable, padded with zeros. An error is small and does not
    /// allocate, so a long name is cut.
    Name([u8; NAME_CAPACITY]),
    /// The name of the hole or the field whose value is at fault, and the character at fault.
    Value { name: &'static str, found: Option<char> },
    /// The name of the variant that would take the link of another.
    Variant(&'static str),
}

const NAME_CAPACITY: usize = 23;

impl Detail {
    /// A name that does not fit is cut, and ends in `...`.
    pub(super) fn name(name: &str) -> Detail {
        let dots = if name.len() > NAME_CAPACITY { "..." } else { "" };
        let room = NAME_CAPACITY - dots.len();
        let end = (0..=room).rfind(|&end| name.is_char_boundary(end)).unwrap_or(0);
        let mut bytes = [0; NAME_CAPACITY];
        bytes[..end].copy_from_slice(&name.as_bytes()[..end]);
        bytes[end..end + dots.len()].copy_from_slice(dots.as_bytes());
        Detail::Name(bytes)
    }

    /// Our own words. They are empty if the detail is a name.
    pub(crate) const fn words(&self) -> &'static str {
        match self {
            Detail::Words { words, .. } => words,
            _ => "",
        }
    }

    pub(crate) const fn found(&self) -> Option<char> {
        match self {
            Detail::Words { found, .. } | Detail::Value { found, .. } => *found,
            _ => None,
        }
    }

    pub(crate) const fn value_name(&self) -> Option<&'static str> {
        match self {
            Detail::Value { name, .. } => Some(name),
            _ => None,
        }
    }

    /// The text that a message quotes.
    pub(super) const fn as_str(&self) -> &str {
        match self {
            Detail::Name(padded) => without_padding(padded),
            Detail::Variant(name) => name,
            Detail::Words { .. } | Detail::Value { .. } => self.words(),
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
