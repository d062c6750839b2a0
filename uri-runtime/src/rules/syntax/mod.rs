//! What a scheme asks of its URIs, beyond the generic grammar.

mod check;
mod inner_rule;
mod registry;

pub use self::registry::Registry;
use crate::text::scheme::Row;
use crate::text::scheme::rules::{Presence, Rules};
use crate::text::{Component, Facts};
use crate::value::IriRef;

/// The rules of a scheme: which components its URIs must and may have, and its default port.
///
/// Start from [`IP_BASED`](Self::IP_BASED) or [`EMPTY`](Self::EMPTY), and apply the result with
/// [`check`](Self::check).
///
/// # Example: check the URIs of your own scheme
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

    /// Names the scheme that this syntax is for. A value must then have that scheme, in any case.
    ///
    /// # Example: accept only one scheme
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let s3 = Syntax::IP_BASED.named("s3");
    /// assert!(
    ///     s3.check(Uri::parse("S3://bucket")?).is_ok()
    ///         && s3.check(Uri::parse("gs://bucket")?).is_err()
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn named(self, scheme: &'static str) -> Syntax {
        Syntax { name: scheme, is_named: true, accepts_relative: false, ..self }
            .with(Component::Scheme, Presence::Required)
    }

    /// Sets whether a component is required, allowed or forbidden.
    ///
    /// [`Component::Authority`] stands for the host, and [`Component::Userinfo`] for the user.
    /// Forbidding either also forbids its parts, such as the port or the password. The rules for
    /// the path do not apply to an opaque part. Where the path is forbidden, a lone `/` after a
    /// host is still accepted.
    ///
    /// # Example: forbid credentials in an address
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let syntax = Syntax::IP_BASED.with(Component::Userinfo, Presence::Forbidden);
    /// assert!(syntax.check(Uri::parse("s://me@example.com")?).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn with(self, component: Component, presence: Presence) -> Syntax {
        Syntax { rules: self.rules.with(component, presence), ..self }
    }

    /// Sets whether an IRI may hold characters that are not ASCII.
    ///
    /// # Example: accept international paths
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let iri = Iri::parse("s://example.com/é")?;
    /// assert!(
    ///     Syntax::IP_BASED.check(iri).is_err()
    ///         && Syntax::IP_BASED.with_non_ascii(true).check(iri).is_ok()
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn with_non_ascii(self, accepted: bool) -> Syntax {
        Syntax { accepts_non_ascii: accepted, ..self }
    }

    /// Sets whether a relative reference is accepted. A relative reference may lack what is
    /// required, but must not have what is forbidden. A value with a scheme must still meet all the
    /// rules.
    ///
    /// # Example: check the links of a document
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let s3 = Syntax::IP_BASED.named("s3").with(Component::Host, Presence::Required);
    /// assert!(s3.with_relative(true).check(UriRef::parse("../key")?).is_ok());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn with_relative(self, accepted: bool) -> Syntax {
        Syntax { accepts_relative: accepted, ..self }
    }

    /// Sets the default port, which `normalize` removes.
    pub const fn with_default_port(mut self, port: u16) -> Syntax {
        self.facts.port = Some(port);
        self
    }

    /// Sets a test of your own, which runs after the other rules have passed.
    ///
    /// A syntax has at most one predicate, so a second call replaces the first. To apply two tests,
    /// join them with `&&` in one function.
    ///
    /// # Example: accept only some files
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let images = Syntax::IP_BASED.with_predicate(|uri| uri.path().ends_with(".png"));
    /// assert_eq!(
    ///     images.check(Uri::parse("s://h/a.txt")?).unwrap_err().kind(),
    ///     ErrorKind::Rejected
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn with_predicate(self, predicate: fn(IriRef<'_>) -> bool) -> Syntax {
        Syntax { predicate: Some(predicate), ..self }
    }

    /// Returns a syntax for incomplete URIs. What was required is only allowed, and relative
    /// references are accepted. What was forbidden stays forbidden, and a predicate stays too.
    ///
    /// # Example: check a value before defaults are filled in
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let syntax = Syntax::IP_BASED.with(Component::Port, Presence::Required);
    /// assert!(syntax.weakened().check(UriRef::parse("//example.com")?).is_ok());
    /// # Ok::<(), Error>(())
    /// ```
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

    /// Returns whether the rules fit together. They do not if a component is allowed without
    /// another that it needs, such as a port without a host. Nor do they if a required component
    /// rules out an allowed one, as a host rules out an opaque part.
    ///
    /// # Example: catch a slip in a syntax
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert!(!Syntax::EMPTY.with(Component::Port, Presence::Allowed).is_consistent());
    /// ```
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
