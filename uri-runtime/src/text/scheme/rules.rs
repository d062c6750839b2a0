//! Which components the URIs of a scheme have.

use crate::text::Component;

/// Says whether a [`Syntax`](crate::Syntax) forbids, allows or requires a component.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Presence {
    /// The component must be absent.
    Forbidden,
    /// The component may be present or absent.
    Allowed,
    /// The component must be present and not empty.
    Required,
}

/// A scheme's rule about the contents of a component, such as the form of a URN. This is an enum
/// because a `const fn` cannot call a function pointer.
#[derive(Clone, Copy, Debug)]
pub(crate) enum InnerRule {
    None,
    Data,
    Nntp,
    Urn,
}

/// The rules of a scheme or of a `Syntax`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    presence: [Presence; ENTRIES],
    /// A host must be a domain name or an IP address.
    pub(crate) needs_domain: bool,
    pub(crate) inner_rule: InnerRule,
}

impl Rules {
    /// Forbids every component.
    pub(crate) const EMPTY: Rules = Rules {
        presence: [Presence::Forbidden; ENTRIES],
        needs_domain: false,
        inner_rule: InnerRule::None,
    };

    /// Allows every component except an opaque part.
    pub(crate) const IP_BASED: Rules = Rules {
        presence: [Presence::Allowed; ENTRIES],
        needs_domain: true,
        inner_rule: InnerRule::None,
    }
    .with(Component::Opaque, Presence::Forbidden);

    /// Sets the rule for `component`. Forbidding the authority or the userinfo also forbids its
    /// parts.
    pub(crate) const fn with(mut self, component: Component, presence: Presence) -> Rules {
        self.presence[index(component)] = presence;
        match (component, presence) {
            (Component::Authority, Presence::Forbidden) => {
                self.with(Component::Userinfo, presence).with(Component::Port, presence)
            }
            (Component::Userinfo, Presence::Forbidden) => {
                self.with(Component::UserParams, presence).with(Component::Password, presence)
            }
            _ => self,
        }
    }

    pub(super) const fn with_inner_rule(self, inner_rule: InnerRule) -> Rules {
        Rules { inner_rule, ..self }
    }

    /// Returns the rules for an incomplete URI, such as a relative reference. A component that was
    /// required is now only allowed, and the inner rule is dropped.
    pub(crate) const fn weakened(mut self) -> Rules {
        let mut index = 0;
        while index < self.presence.len() {
            if matches!(self.presence[index], Presence::Required) {
                self.presence[index] = Presence::Allowed;
            }
            index += 1;
        }
        self.with_inner_rule(InnerRule::None)
    }

    pub(crate) const fn presence(&self, component: Component) -> Presence {
        self.presence[index(component)]
    }
}

/// The length of the array in [`Rules`].
const ENTRIES: usize = Component::Fragment as usize + 1;

/// Returns the index of `component` in the array in [`Rules`]. The authority shares the entry of
/// the host, and the userinfo shares the entry of the user.
const fn index(component: Component) -> usize {
    use Component::*;
    match component {
        Authority => Host as usize,
        Userinfo => User as usize,
        // There is no wildcard, so that a new component does not compile until someone has checked
        // that `ENTRIES` covers it.
        Scheme | User | UserParams | Password | Host | Port | Path | PathParams | Opaque
        | Query | Fragment => component as usize,
    }
}
