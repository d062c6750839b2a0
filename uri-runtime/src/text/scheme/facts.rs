//! The properties of a scheme that affect how its URIs are compared, built and redacted.

use crate::text::numbered::numbered;
use crate::text::{Component, Set};

/// What operations must know about a scheme in order not to change the meaning of its URIs. A
/// scheme that has no row in `rows.rs` gets [`Facts::NONE`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    /// The default port.
    pub(crate) port: Option<u16>,
    pub(crate) port_agreement: PortAgreement,
    /// An empty path after an authority means `/`.
    pub(crate) has_root: bool,
    /// The path is data, in which `.` and `..` are not segments.
    pub(crate) is_data: bool,
    /// An address follows the scheme. So in `xmpp:me@example.com`, `xmpp:me` is not a user and a
    /// password.
    pub(crate) has_address: bool,
    /// A URI of the scheme usually has a user and a password, and seldom another `@`.
    pub(crate) has_login: bool,
    /// Browsers have rules of their own for the scheme, which the WHATWG URL standard calls
    /// special.
    pub(crate) is_special: bool,
    pub(crate) dialect: Dialect,
}

/// Says when all clients of a scheme use its default port for a URI without a port. Only then can
/// an explicit default port be removed without changing where a client connects.
#[derive(Clone, Copy, Debug)]
pub(crate) enum PortAgreement {
    Always,
    /// An option in the query may make a client choose another port.
    WithoutQuery,
    /// Clients differ in the port that they choose.
    Never,
}

numbered! {
    /// A group of schemes that give certain characters the same special meaning. For example, a `,`
    /// in the path of a `mailto` URI separates recipients, so a value that is inserted there must
    /// have its commas escaped.
    Dialect {
        /// Any other scheme.
        Generic,
        /// `http`, `https`, `ws` and `wss`.
        Web,
        /// The path may start with a drive or a share (RFC 8089 E.2 and E.3).
        File,
        /// `,` separates recipients, and `+` does not mean a space (RFC 6068 2 and 5).
        Mail,
        /// Like `Mail`, and a recipient may have `;name=value` parameters (RFC 5724 2.2).
        Sms,
        /// `?` separates the fields of the query, and `,` the items of a list in a field (RFC 4516
        /// 2).
        Ldap,
        /// A URN, which has its own rules for equivalence (RFC 8141 3.1).
        Urn,
    }
}

impl Dialect {
    /// Every character that is one of the [`delimiters`](Self::delimiters) of some dialect. The
    /// builder does not know the final scheme yet, so it keeps track of values that have these.
    pub(crate) const ANY_DELIMITER: Set = Set::of(",/&;=?");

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

    /// Returns the characters to escape when a whole path or query is given as plain text, in a URI
    /// without a host. The other [`delimiters`](Self::delimiters) keep their meaning: the `,` of
    /// `a@example.com,b@example.com` still separates two recipients.
    pub(crate) const fn data_in_whole(self, component: Component) -> Set {
        match self {
            Dialect::Mail => self.delimiters(component).without(","),
            Dialect::Sms => self.delimiters(component).without(",;="),
            _ => Set::EMPTY,
        }
    }

    /// Returns the characters that must be escaped in a single value in the path or the query, in
    /// addition to the delimiters of RFC 3986.
    pub(crate) const fn delimiters(self, component: Component) -> Set {
        match (self, component) {
            (Dialect::Mail | Dialect::Sms, Component::Path) => const { delimiter_set(",/&;=") },
            (Dialect::Mail | Dialect::Sms, Component::Query) => const { delimiter_set(",/?") },
            (Dialect::Ldap, Component::Query) => const { delimiter_set(",?") },
            // Every dialect is named here, so that a new one does not compile until it is added.
            (Dialect::Mail | Dialect::Sms | Dialect::Ldap, _)
            | (Dialect::Generic | Dialect::Web | Dialect::File | Dialect::Urn, _) => Set::EMPTY,
        }
    }
}

/// Makes a set for [`Dialect::delimiters`]. It fails to compile if a new dialect has a delimiter
/// that [`Dialect::ANY_DELIMITER`] lacks, which the builder would leave unescaped.
const fn delimiter_set(characters: &str) -> Set {
    let set = Set::of(characters);
    assert!(set.minus(Dialect::ANY_DELIMITER).bits() == 0, "add the delimiter to `ANY_DELIMITER`");
    set
}

impl Facts {
    /// The facts of a scheme that this crate does not know.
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

    /// Returns the port that can be left out of a URI without changing where a client connects.
    #[inline]
    pub(crate) const fn implied_port(&self, has_query: bool) -> Option<u16> {
        match self.port_agreement {
            PortAgreement::Always => self.port,
            PortAgreement::WithoutQuery if !has_query => self.port,
            _ => None,
        }
    }
}
