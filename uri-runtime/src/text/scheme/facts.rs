//! What the operations know of a scheme.

use crate::text::{Component, Set};

/// What the operations need to keep the meaning of a scheme's URIs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    /// The default port.
    pub(crate) port: Option<u16>,
    pub(crate) port_agreement: PortAgreement,
    /// An empty path after an authority means `/`.
    pub(crate) has_root: bool,
    /// The path is data, in which `.` and `..` are not segments.
    pub(crate) is_data: bool,
    /// An address follows the scheme, so `xmpp:me@example.com` is no user and password.
    pub(crate) has_address: bool,
    /// A URI of the scheme usually has a user and a password, and seldom another `@`.
    pub(crate) has_login: bool,
    /// Browsers have rules of their own for the scheme, which the WHATWG URL standard calls
    /// special.
    pub(crate) is_special: bool,
    pub(crate) dialect: Dialect,
}

/// When the clients of a scheme all take its default port for a URI that has no port. Only then can
/// that port be left out of a URI that has it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum PortAgreement {
    Always,
    /// An option in the query may make a client choose another port.
    WithoutQuery,
    Never,
}

/// The schemes that give characters a meaning of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Any other scheme.
    Generic,
    /// What a browser fetches.
    Web,
    /// The path may start with a drive or a share (RFC 8089 E.2 and E.3).
    File,
    /// `,` divides recipients, and `+` is no space (RFC 6068 2 and 5).
    Mail,
    /// Like `Mail`, and a recipient may have `;name=value` parameters (RFC 5724 2.2).
    Sms,
    /// `?` divides the query into fields, and `,` its lists (RFC 4516 2).
    Ldap,
    /// A name, with rules of its own for equivalence (RFC 8141 3.1).
    Urn,
}

impl Dialect {
    /// What [`delimiters`](Self::delimiters) can hold.
    pub(crate) const ANY_DELIMITER: Set = Dialect::Mail
        .delimiters(Component::Path)
        .union(Dialect::Mail.delimiters(Component::Query))
        .union(Dialect::Ldap.delimiters(Component::Query));

    /// Whether the scheme has delimiters of its own, which a builder must escape.
    pub(crate) const fn has_delimiters(self) -> bool {
        !matches!(self, Dialect::Generic | Dialect::Web | Dialect::File)
    }

    pub(crate) const fn reads_plus_as_space(self) -> bool {
        !self.has_recipients()
    }

    pub(crate) const fn has_recipients(self) -> bool {
        matches!(self, Dialect::Mail | Dialect::Sms)
    }

    /// What must be escaped in a path or a query that is given whole, as plain text, in a URI
    /// without a host. The other [`delimiters`](Self::delimiters) keep their meaning: the `,` of
    /// `a@example.com,b@example.com` still divides two recipients.
    pub(crate) const fn data_in_whole(self, component: Component) -> Set {
        match self {
            Dialect::Mail => self.delimiters(component).without(","),
            Dialect::Sms => self.delimiters(component).without(",;="),
            _ => Set::EMPTY,
        }
    }

    /// What a value in the path or the query must escape, beside the generic delimiters.
    pub(crate) const fn delimiters(self, component: Component) -> Set {
        match (self, component) {
            (Dialect::Mail | Dialect::Sms, Component::Path) => const { Set::of(",/&;=") },
            (Dialect::Mail | Dialect::Sms, Component::Query) => const { Set::of(",/?") },
            (Dialect::Ldap, Component::Query) => const { Set::of(",?") },
            _ => Set::EMPTY,
        }
    }
}

impl Facts {
    pub(crate) const NONE: Facts = Facts {
        port: None,
        port_agreement: PortAgreement::Always,
        has_root: false,
        is_data: false,
        has_address: false,
        has_login: false,
        is_special: false,
        dialect: Dialect::Generic,
    };

    /// The port that can be left out of a URI without changing where a client connects.
    #[inline]
    pub(crate) const fn implied_port(&self, has_query: bool) -> Option<u16> {
        match self.port_agreement {
            PortAgreement::Always => self.port,
            PortAgreement::WithoutQuery if !has_query => self.port,
            _ => None,
        }
    }
}
