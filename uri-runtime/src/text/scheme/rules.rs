//! Which components the URIs of a scheme have.

use crate::text::Component;

/// Whether a [`Syntax`](crate::Syntax) lets a component be there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Presence {
    /// It must be absent.
    Forbidden,
    /// It may be there.
    Allowed,
    /// It must be there, and not be empty.
    Required,
}

/// A rule that looks inside a component. These are data, not predicates, since a `const fn` cannot
/// call a function pointer.
#[derive(Clone, Copy, Debug)]
pub(crate) enum InnerRule {
    None,
    Data,
    Nntp,
    Urn,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    presence: [Presence; Component::Fragment as usize + 1],
    /// A host must be a domain name or an IP address.
    pub(crate) needs_domain: bool,
    pub(crate) inner_rule: InnerRule,
}

impl Rules {
    pub(crate) const EMPTY: Rules = Rules {
        presence: [Presence::Forbidden; Component::Fragment as usize + 1],
        needs_domain: false,
        inner_rule: InnerRule::None,
    };

    pub(crate) const IP_BASED: Rules = Rules {
        presence: [Presence::Allowed; Component::Fragment as usize + 1],
        needs_domain: true,
        inner_rule: InnerRule::None,
    }
    .with(Component::Opaque, Presence::Forbidden);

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

    /// The same rules without their demands: a component that was required is now only allowed.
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

/// The authority shares the entry of the host, and the userinfo shares the entry of the user.
const fn index(component: Component) -> usize {
    match component {
        Component::Authority => Component::Host as usize,
        Component::Userinfo => Component::User as usize,
        _ => component as usize,
    }
}
