//! What we know of the schemes in common use, as plain data.

pub(crate) mod misspelling;
mod rows;
pub(crate) mod rules;

pub(crate) use self::rows::CHECKED;
use self::rules::Rules;
use super::component::Component;
use super::search::eq_ignore_case;
use super::set::Set;

/// All that we know of one scheme.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub(crate) name: &'static str,
    pub(crate) facts: Facts,
    pub(crate) rules: Rules,
}

/// What the operations need to keep the meaning of a scheme's URIs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub(crate) port: Option<u16>,
    /// An empty path after an authority means `/`.
    pub(crate) has_root: bool,
    /// The path is data, in which `.` and `..` are not segments.
    pub(crate) is_data: bool,
    /// An address follows the scheme, so `xmpp:me@example.com` is no user and password.
    pub(crate) has_address: bool,
    pub(crate) dialect: Dialect,
}

/// The schemes that give characters a meaning of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Generic,
    /// What a browser fetches.
    Web,
    /// The path may start with a drive or a share (RFC 8089 E.2 and E.3).
    File,
    /// `,` divides recipients, and `+` is no space (RFC 6068 2 and 5).
    Mail,
    /// `?` divides the query into fields, and `,` its lists (RFC 4516 2).
    Ldap,
    /// A name, with rules of its own for equivalence (RFC 8141 3.1).
    Urn,
}

impl Dialect {
    #[inline]
    pub(crate) const fn reads_plus_as_space(self) -> bool {
        !matches!(self, Dialect::Mail)
    }

    /// What a value in the path or the query must escape, beside the generic delimiters.
    #[inline]
    pub(crate) const fn delimiters(self, component: Component) -> Set {
        match (self, component) {
            (Dialect::Mail, Component::Path) => const { Set::EMPTY.with(",/&;=") },
            (Dialect::Mail, Component::Query) => const { Set::EMPTY.with(",/?") },
            (Dialect::Ldap, Component::Query) => const { Set::EMPTY.with(",?") },
            _ => Set::EMPTY,
        }
    }
}

impl Facts {
    pub(crate) const NONE: Facts = Facts {
        port: None,
        has_root: false,
        is_data: false,
        has_address: false,
        dialect: Dialect::Generic,
    };
}

#[inline]
pub(crate) const fn facts(scheme: &str) -> &'static Facts {
    match scheme.as_bytes() {
        b"https" => const { look_up("https") },
        b"http" => const { look_up("http") },
        _ => look_up(scheme),
    }
}

/// The end of the scheme of a text that starts with `http://` or `https://`, in any case. It has one
/// branch for both, and the parser knows it before its block is even loaded.
#[inline(always)]
pub(crate) const fn web_scheme_end(bytes: &[u8]) -> Option<usize> {
    // Each start, and the bits of it that count. The lowest bit tells `:` from `s`.
    const STARTS: [[u64; 2]; 2] = [
        [u64::from_le_bytes(*b"HTTP://\0"), 0x00FF_FFFF_DFDF_DFDF],
        [u64::from_le_bytes(*b"HTTPS://"), 0xFFFF_FFDF_DFDF_DFDF],
    ];
    let Some(word) = bytes.first_chunk() else { return None };
    let has_s = (word[4] & 1) as usize;
    let [start, mask] = STARTS[has_s];
    if u64::from_le_bytes(*word) & mask == start { Some("http:".len() + has_s) } else { None }
}

/// [`facts`] for the scheme of a valid text, whose table says that it ends at `end`.
#[inline]
pub(crate) const fn facts_of(text: &str, end: usize) -> &'static Facts {
    match web_scheme_end(text.as_bytes()) {
        Some(end) => (const { &[look_up("http"), look_up("https")] })[end - "http:".len()],
        None => look_up(text.split_at(end.saturating_sub(1)).0),
    }
}

const fn look_up(scheme: &str) -> &'static Facts {
    let (mut rows, mut later) = (CHECKED, rows::UNCHECKED);
    loop {
        match rows {
            [row, ..] if eq_ignore_case(scheme, row.name) => return &row.facts,
            [_, rest @ ..] => rows = rest,
            [] if later.is_empty() => return &Facts::NONE,
            [] => (rows, later) = (later, &[]),
        }
    }
}
