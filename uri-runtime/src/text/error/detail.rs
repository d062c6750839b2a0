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
    pub(super) fn name(name: &str) -> Detail {
        let dots = if name.len() > NAME_CAPACITY { "..." } else { "" };
        let end =
            (0..=NAME_CAPACITY - dots.len()).rfind(|&end| name.is_char_boundary(end)).unwrap_or(0);
        let mut bytes = [0; NAME_CAPACITY];
        bytes[..end].copy_from_slice(&name.as_bytes()[..end]);
        bytes[end..end + dots.len()].copy_from_slice(dots.as_bytes());
        Detail::Name(bytes)
    }

    /// Empty for a name.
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

    pub(super) const fn as_str(&self) -> &str {
        if let Detail::Name(padded) = self {
            let mut bytes = padded.as_slice();
            while let [rest @ .., 0] = bytes {
                bytes = rest;
            }
            if let Ok(name) = core::str::from_utf8(bytes) {
                return name;
            }
        }
        if let Detail::Variant(name) = self { name } else { self.words() }
    }
}
