//! Parses and validates URIs.
//!
//! There are two parsers. The one in `grammar/` reads a byte at a time, also works in `const` code,
//! and produces every error. The one in `vector/` is a fast path for valid input, and falls back to
//! the first. Tests check that the two agree.

pub(crate) mod grammar;

/// The grammars of hosts: domain names and IP addresses.
pub(crate) mod host {
    pub(crate) mod dns;
    pub(crate) mod ip;
    pub(crate) mod ip_literal;
}

/// The parser that looks at 64 bytes at a time, on the back ends of `text/vector/`.
pub(crate) mod vector {
    mod head;
    pub(crate) mod scan;
}

pub(crate) use self::grammar::Grammar;
