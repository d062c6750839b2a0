//! The words that complete the message of an error.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Detail {
    /// Our own words, or the name of a scheme.
    Words(&'static str),
    /// The name of a template's variable. An error does not allocate, so a long name is cut.
    #[cfg(feature = "template")]
    Name { len: u8, bytes: [u8; NAME_CAPACITY] },
}

#[cfg(feature = "template")]
const NAME_CAPACITY: usize = 30;

impl Detail {
    #[cfg(feature = "template")]
    pub(crate) fn name(name: &str) -> Detail {
        let dots = if name.len() > NAME_CAPACITY { "..." } else { "" };
        let end =
            (0..=NAME_CAPACITY - dots.len()).rfind(|&end| name.is_char_boundary(end)).unwrap_or(0);
        let (mut bytes, len) = ([0; NAME_CAPACITY], end + dots.len());
        bytes[..end].copy_from_slice(&name.as_bytes()[..end]);
        bytes[end..len].copy_from_slice(dots.as_bytes());
        Detail::Name { len: len as u8, bytes }
    }

    /// Empty for a name.
    pub(crate) const fn words(&self) -> &'static str {
        match self {
            Detail::Words(words) => words,
            #[cfg(feature = "template")]
            Detail::Name { .. } => "",
        }
    }

    pub(super) const fn as_str(&self) -> &str {
        #[cfg(feature = "template")]
        if let Detail::Name { len, bytes } = self
            && let Ok(name) = core::str::from_utf8(bytes.split_at(*len as usize).0)
        {
            return name;
        }
        self.words()
    }
}
