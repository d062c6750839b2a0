//! Checks a URI against a `Syntax`, and normalizes a URI with a syntax's default port.
//!
//! Most of the checking is in `const fn`s, because the macros apply the rules of known schemes to
//! constant expressions at compile time.

use core::ops::Range;

use super::{RULED_COMPONENTS, Syntax};
use crate::parse::grammar::diagnose;
use crate::parse::grammar::drive::is_drive;
use crate::parse::host::dns;
use crate::text::chars::search::{byte_at, eq_ignore_case};
use crate::text::error::Detail;
use crate::text::{Component, Dialect, Error, ErrorKind, Raw, attempt};
use crate::value::{AsView, IriRef, Reference, Unicode, UriRef};
#[cfg(feature = "alloc")]
use crate::{
    ops::compare::{ladder::Normal, units::Level},
    text::scheme::Facts,
    value::kind::{Charset, Form},
    value::{Buf, View},
};

impl Syntax {
    /// Checks that `value` follows this syntax. On success it returns `value` unchanged, so that
    /// the call can be chained after parsing, building or resolving.
    ///
    /// # Example: reject a host that is not a domain name
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert!(Syntax::IP_BASED.check(Uri::parse("s://example.com")?).is_ok());
    /// assert!(Syntax::IP_BASED.check(Uri::parse("s://example..com")?).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error for the first rule that the value breaks. If a component is missing or
    /// forbidden, the error names that component and the scheme.
    pub fn check<T: AsView<Unicode, Reference>>(&self, value: T) -> Result<T, Error> {
        let view = value.view();
        if !self.accepts_non_ascii {
            let ascii = view.raw.narrow(IriRef::GRAMMAR, UriRef::GRAMMAR);
            ascii.map_err(|error| self.named_in(error))?;
        }
        if !view.is_absolute() && self.accepts_relative {
            self.weakened().check_rules(&view.raw)?;
        } else {
            self.check_rules(&view.raw)?;
        }
        match self.predicate {
            Some(accepts) if !accepts(view) => Err(self.named_in(Error::new(ErrorKind::Rejected))),
            _ => Ok(value),
        }
    }

    /// Normalizes `value` like [`View::normalize`], and also removes the default port of this
    /// syntax. If the syntax is [`named`](Self::named), its port is removed only from URIs of that
    /// scheme. So the `gemini` syntax below leaves the port of `other://example.com:1965/a` alone.
    ///
    /// # Example: normalize a URI of your own scheme
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let gemini = Syntax::IP_BASED.named("gemini").with_default_port(1965);
    /// assert_eq!(
    ///     gemini.normalize(Uri::parse("gemini://Example.com:1965/a")?),
    ///     "gemini://example.com/a"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn normalize<C: Charset, F: Form>(&self, value: View<'_, C, F>) -> Buf<C, F> {
        if self.is_named && !value.scheme_is(self.name) {
            return value.normalize();
        }
        let known = value.raw.facts();
        let facts = Facts {
            port: self.facts.port.or(known.port),
            port_agreement: match self.facts.port {
                Some(_) => self.facts.port_agreement,
                None => known.port_agreement,
            },
            has_root: self.facts.has_root || known.has_root,
            is_data: self.facts.is_data || known.is_data,
            ..*known
        };
        Normal::with_facts(value.raw, Level::Scheme, C::UNICODE, &facts)
            .to_buf(value.as_str().len())
    }

    /// Checks the rules that a `const fn` can check. That is all of them, except for the predicate
    /// and the rule on non-ASCII characters.
    pub(crate) const fn check_rules(&self, raw: &Raw<'_>) -> Result<(), Error> {
        if !raw.table.has_scheme() && !self.accepts_relative {
            return Err(Error::at(ErrorKind::MissingScheme, Component::Scheme, 0));
        }
        if self.is_named && raw.table.has_scheme() && !raw.scheme_is(self.name) {
            return Err(self.named_in(Error::at(ErrorKind::WrongScheme, Component::Scheme, 0)));
        }
        if self.is_named && matches!(self.facts.dialect, Dialect::File) {
            attempt!(diagnose::drive_as_host(raw));
        }
        let mut index = 0;
        while index < RULED_COMPONENTS.len() {
            if let Err(error) = self.check_presence(raw, RULED_COMPONENTS[index]) {
                return Err(self.named_in(error));
            }
            index += 1;
        }
        let host = raw.get_or_empty(Component::Host);
        let is_name = !host.is_empty() && byte_at(host, 0) != b'[';
        if self.rules.needs_domain
            && is_name
            && let Err(error) = dns::check(host, true)
        {
            return Err(error.shifted(raw.table.host_start as usize).hidden_in(raw.text));
        }
        attempt!(raw.port_u16());
        self.rules.inner_rule.check(raw)
    }

    /// Adds the name of this syntax to an error. That name is a scheme only if the syntax is
    /// `named`, and otherwise a label such as `IP-based`.
    const fn named_in(&self, error: Error) -> Error {
        if self.is_named {
            return error.of_scheme(self.name);
        }
        error.with_detail(Detail::SyntaxLabel { name: self.name, found: error.detail.found() })
    }

    /// Returns true for a `file` URI whose path starts directly with a drive, such as `file:c:/a`.
    const fn is_drive_path(&self, raw: &Raw<'_>) -> bool {
        matches!(self.facts.dialect, Dialect::File) && is_drive(raw.path().as_bytes(), 0)
    }

    /// Returns the range of `component`, or `None` if the rules consider it absent. For the rules,
    /// neither an opaque part nor an empty path counts as a path.
    const fn range_for_rules(&self, raw: &Raw<'_>, component: Component) -> Option<Range<usize>> {
        match component {
            // `file:c:/a` has a path from the root of a drive (RFC 8089 E.2).
            Component::Opaque if self.is_drive_path(raw) => None,
            Component::Path if self.is_drive_path(raw) => raw.range(component),
            Component::Path | Component::PathParams if raw.has_opaque_part() => None,
            Component::Path if raw.path().is_empty() => None,
            _ => raw.range(component),
        }
    }

    /// Rejects `component` if it is forbidden and present, or if it is required and missing or
    /// empty.
    const fn check_presence(&self, raw: &Raw<'_>, component: Component) -> Result<(), Error> {
        // Do not look for an optional component. Finding the parameters of a path takes a pass over
        // the path, which is slow at compile time.
        if !self.forbids(component) && !self.requires(component) {
            return Ok(());
        }
        let table = &raw.table;
        match self.range_for_rules(raw, component) {
            Some(_) if self.forbids(component) && matches!(component, Component::Host) => {
                let slashes = table.scheme_end as usize;
                Err(Error::at(ErrorKind::ForbiddenComponent, Component::Authority, slashes))
            }
            Some(range) if self.forbids(component) => {
                let is_root = table.has_authority() && eq_ignore_case(raw.path(), "/");
                if is_root && matches!(component, Component::Path) {
                    return Ok(());
                }
                Err(Error::at(ErrorKind::ForbiddenComponent, component, range.start))
            }
            Some(range) if self.requires(component) && range.start == range.end => {
                Err(Error::at(ErrorKind::MissingComponent, component, range.start))
            }
            None if self.requires(component) => {
                // Point to where the missing component would be.
                let place = match component {
                    Component::Scheme | Component::Host | Component::Opaque => table.scheme_end,
                    Component::User => table.host_start,
                    Component::UserParams | Component::Password => table.user_end,
                    Component::Port => table.host_end,
                    Component::Fragment => table.query_end,
                    _ => table.path_end,
                };
                Err(Error::at(ErrorKind::MissingComponent, component, place as usize))
            }
            _ => Ok(()),
        }
    }
}
