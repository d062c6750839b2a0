//! The grammar, its errors, and the vector parser that is held equal to the grammar.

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
