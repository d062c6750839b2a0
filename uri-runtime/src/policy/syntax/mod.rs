//! What a scheme asks of its URIs, beyond the generic grammar.

mod check;
mod inner_rule;
mod registry;

pub use self::registry::Registry;
use crate::text::layout::component::Component;
use crate::text::scheme::rules::{Presence, Rules};
use crate::text::scheme::{Facts, Row};
use crate::value::IriRef;

/// The rules of a scheme: which components its URIs have, and its default port.
///
/// [`check`](Self::check) hands back what it was given, so it chains after parsing, building and
/// resolving.
///
/// ```
/// # use uri_runtime::{Component, Presence, Syntax, Uri};
/// const GEMINI: Syntax = Syntax::IP_BASED
///     .named("gemini")
///     .with(Component::Host, Presence::Required)
///     .with(Component::Userinfo, Presence::Forbidden)
///     .with_default_port(1965);
/// const _: () = assert!(GEMINI.is_consistent());
///
/// let page = GEMINI.check(Uri::parse("gemini://example.com/a")?)?;
/// let error = GEMINI.check(Uri::parse("gemini://me@example.com/")?).unwrap_err();
/// assert_eq!(error.to_string(), "`gemini` allows no user (at byte 9)");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Syntax {
    name: &'static str,
    /// The name is a scheme that a URI must have, not just a word for error messages.
    is_named: bool,
    rules: Rules,
    accepts_non_ascii: bool,
    accepts_relative: bool,
    facts: Facts,
    predicate: Option<fn(IriRef<'_>) -> bool>,
}

/// The components that have a rule of their own, in the order of checking.
const RULED_COMPONENTS: [Component; 11] = {
    use Component::*;
    [Scheme, Host, Opaque, User, UserParams, Password, Port, Path, PathParams, Query, Fragment]
};

impl Syntax {
    /// Forbids every component: a starting point.
    pub const EMPTY: Syntax = Syntax {
        name: "empty",
        is_named: false,
        rules: Rules::EMPTY,
        accepts_non_ascii: false,
        accepts_relative: false,
        facts: Facts::NONE,
        predicate: None,
    };

    /// A starting point for protocols on IP. It allows every component but an opaque part, and
    /// relative references. A host must be a domain name or an IP address.
    pub const IP_BASED: Syntax = Syntax {
        name: "IP-based",
        rules: Rules::IP_BASED,
        accepts_relative: true,
        ..Syntax::EMPTY
    };

    const fn of(row: &Row) -> Syntax {
        Syntax { rules: row.rules, facts: row.facts, accepts_non_ascii: true, ..Syntax::EMPTY }
            .named(row.name)
    }

    /// Makes this the syntax of one scheme, in any case, and requires that scheme.
    pub const fn named(self, scheme: &'static str) -> Syntax {
        Syntax { name: scheme, is_named: true, accepts_relative: false, ..self }
            .with(Component::Scheme, Presence::Required)
    }

    /// Sets the rule for a component.
    ///
    /// [`Component::Authority`] stands for the host and [`Component::Userinfo`] for the user; to
    /// forbid one of them is to forbid all its parts. The rules for the path and its parameters do
    /// not apply to an opaque part, and a forbidden path may be a lone `/` after a host.
    pub const fn with(self, component: Component, presence: Presence) -> Syntax {
        Syntax { rules: self.rules.with(component, presence), ..self }
    }

    /// Sets whether an IRI may hold non-ASCII characters.
    pub const fn with_non_ascii(self, accepted: bool) -> Syntax {
        Syntax { accepts_non_ascii: accepted, ..self }
    }

    /// Sets whether a relative reference is accepted. It is checked as by
    /// [`weakened`](Self::weakened), while a URI still meets all the rules.
    pub const fn with_relative(self, accepted: bool) -> Syntax {
        Syntax { accepts_relative: accepted, ..self }
    }

    /// Sets the default port.
    pub const fn with_default_port(mut self, port: u16) -> Syntax {
        self.facts.port = Some(port);
        self
    }

    /// Sets a further test, which runs after the other rules have passed.
    pub const fn with_predicate(self, predicate: fn(IriRef<'_>) -> bool) -> Syntax {
        Syntax { predicate: Some(predicate), ..self }
    }

    /// The syntax for parts of URIs: what was required is allowed, and relative references are
    /// accepted. A predicate stays.
    pub const fn weakened(self) -> Syntax {
        Syntax { rules: self.rules.weakened(), accepts_relative: true, ..self }
    }

    /// The scheme, if the syntax is [`named`](Self::named).
    #[must_use]
    pub const fn scheme(&self) -> Option<&'static str> {
        if self.is_named { Some(self.name) } else { None }
    }

    /// The rule for a component.
    #[must_use]
    pub const fn presence(&self, component: Component) -> Presence {
        self.rules.presence(component)
    }

    /// The default port.
    #[must_use]
    pub const fn default_port(&self) -> Option<u16> {
        self.facts.port
    }

    /// Whether the rules fit together: nothing is allowed without what it needs, such as a port
    /// without a host, and no required part shuts out an allowed one, as a host does an opaque
    /// part.
    #[must_use]
    pub const fn is_consistent(&self) -> bool {
        use Component::*;
        self.has_what_it_needs(Password, User)
            && self.has_what_it_needs(UserParams, User)
            && self.has_what_it_needs(User, Host)
            && self.has_what_it_needs(Port, Host)
            && self.has_what_it_needs(PathParams, Path)
            && self.has_what_it_needs(Opaque, Scheme)
            && self.can_alternate(Opaque, Host)
            && self.can_alternate(Opaque, Path)
    }

    const fn has_what_it_needs(&self, part: Component, needed: Component) -> bool {
        self.forbids(part) || !self.forbids(needed)
    }

    const fn can_alternate(&self, one: Component, other: Component) -> bool {
        self.forbids(one) || self.forbids(other) || !(self.requires(one) || self.requires(other))
    }

    const fn forbids(&self, component: Component) -> bool {
        matches!(self.presence(component), Presence::Forbidden)
    }

    const fn requires(&self, component: Component) -> bool {
        matches!(self.presence(component), Presence::Required)
    }
}
