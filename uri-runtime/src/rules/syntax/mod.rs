//! `Syntax`, which describes what a scheme requires of its URIs beyond the generic grammar.
//!
//! For example, `http:/a` is a valid URI, but the `http` scheme requires a host. This file has the
//! type and its builder methods, `check.rs` applies a syntax to a URI, and `registry.rs` finds the
//! syntax for a scheme.

mod check;
mod inner_rule;
mod registry;

pub use self::registry::Registry;
use crate::text::scheme::Row;
use crate::text::scheme::rules::{Presence, Rules};
use crate::text::{Component, Facts};
use crate::value::IriRef;

/// The rules of a scheme: which components its URIs must, may and must not have, and its default
/// port.
///
/// Parsing checks only the generic grammar, which is the same for all schemes. Use a `Syntax` to
/// enforce the additional rules of a particular scheme. Start from [`IP_BASED`](Self::IP_BASED) or
/// [`EMPTY`](Self::EMPTY), adjust it with the `with…` methods, and apply it with
/// [`check`](Self::check). For well-known schemes, [`Registry::KNOWN`] has the rules already.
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
    /// True if `name` is a scheme that URIs must have. Otherwise it is only a label for error
    /// messages.
    is_named: bool,
    rules: Rules,
    accepts_non_ascii: bool,
    accepts_relative: bool,
    facts: Facts,
    predicate: Option<fn(IriRef<'_>) -> bool>,
}

/// Lists components as an array, and fails to compile if the list leaves out a variant of
/// `Component`, whose rule would then never be checked. The authority and the userinfo are exempt,
/// because they share the rules of the host and the user.
macro_rules! all_ruled_components {
    ($($name:ident),*) => {{
        match Component::Scheme {
            $(Component::$name)|* | Component::Authority | Component::Userinfo => {}
        }
        [$(Component::$name),*]
    }};
}

/// The components that have a rule of their own, in the order in which they are checked.
const RULED_COMPONENTS: [Component; 11] = all_ruled_components![
    Scheme, Host, Opaque, User, UserParams, Password, Port, Path, PathParams, Query, Fragment
];

impl Syntax {
    /// A syntax that forbids every component, even the scheme. Start from this to allow only the
    /// components that you list.
    pub const EMPTY: Syntax = Syntax {
        name: "empty",
        is_named: false,
        rules: Rules::EMPTY,
        accepts_non_ascii: false,
        accepts_relative: false,
        facts: Facts::NONE,
        predicate: None,
    };

    /// A starting point for network protocols whose URIs look like `scheme://host/path`.
    ///
    /// Every component is optional, except that an opaque part (like the `a` of `mailto:a`) is
    /// forbidden. A host must be a domain name or an IP address. Relative references are accepted,
    /// and non-ASCII characters are not.
    pub const IP_BASED: Syntax = Syntax {
        name: "IP-based",
        rules: Rules::IP_BASED,
        accepts_relative: true,
        ..Syntax::EMPTY
    };

    /// Builds the syntax of a known scheme from its row in the table of schemes.
    const fn of(row: &Row) -> Syntax {
        Syntax { rules: row.rules, facts: row.facts, accepts_non_ascii: true, ..Syntax::EMPTY }
            .named(row.name)
    }

    /// Sets the scheme that this syntax is for. A URI must then have that scheme, compared
    /// case-insensitively.
    ///
    /// This also stops accepting relative references. To accept them, call
    /// [`with_relative`](Self::with_relative) afterwards.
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
    /// [`Component::Authority`] and [`Component::Userinfo`] are groups of components. Requiring or
    /// allowing the authority sets the rule for the host only, and requiring or allowing the
    /// userinfo sets the rule for the user only. Forbidding a group forbids everything in it. So
    /// forbidding the userinfo also forbids a password, and forbidding the authority also forbids a
    /// port and the userinfo.
    ///
    /// The rule for the path does not apply to an opaque part, such as the `a` of `mailto:a`, which
    /// has a rule of its own. If the path is forbidden, a single `/` after the host is still
    /// accepted, as in `s://example.com/`.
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

    /// Sets whether non-ASCII characters are accepted, which only an IRI can contain.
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

    /// Sets whether relative references, such as `../key`, are accepted.
    ///
    /// A relative reference may leave out required components, since its base can supply them. It
    /// still must not have a forbidden component. A value that has a scheme must follow all the
    /// rules, as before.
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

    /// Sets the default port. This syntax's `normalize` method removes that port from a URI.
    pub const fn with_default_port(mut self, port: u16) -> Syntax {
        self.facts.port = Some(port);
        self
    }

    /// Adds a check of your own, which runs after all the other rules have passed. If it returns
    /// `false`, the error has the kind `Rejected`.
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

    /// Returns a version of this syntax for incomplete URIs. Required components become optional,
    /// and relative references are accepted. Forbidden components stay forbidden, and a predicate
    /// still applies.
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

    /// Returns the scheme, if one was set with [`named`](Self::named).
    #[must_use]
    pub const fn scheme(&self) -> Option<&'static str> {
        if self.is_named { Some(self.name) } else { None }
    }

    /// Returns whether `component` is required, allowed or forbidden.
    #[must_use]
    pub const fn presence(&self, component: Component) -> Presence {
        self.rules.presence(component)
    }

    /// Returns the default port, if there is one.
    #[must_use]
    pub const fn default_port(&self) -> Option<u16> {
        self.facts.port
    }

    /// Returns true if the rules do not contradict each other. Assert this in a constant to catch a
    /// mistake in your syntax at compile time.
    ///
    /// There are two kinds of contradiction. A component may be allowed while another that it
    /// depends on is forbidden, such as a port without a host. Or a required component may exclude
    /// an allowed one: no URI has both a host and an opaque part, so a syntax that requires one
    /// cannot allow the other.
    ///
    /// # Example: catch a mistake in a syntax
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

    /// Returns false if `part` is allowed but `needed`, without which it cannot occur, is
    /// forbidden.
    const fn has_what_it_needs(&self, part: Component, needed: Component) -> bool {
        self.forbids(part) || !self.forbids(needed)
    }

    /// For two components that never occur together, returns false if both are allowed and one of
    /// them is required.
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
