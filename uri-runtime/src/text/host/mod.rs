//! The grammars of hosts: domain names and IP addresses.

pub(crate) mod dns;
pub(crate) mod ip;
pub(crate) mod ip_literal;
