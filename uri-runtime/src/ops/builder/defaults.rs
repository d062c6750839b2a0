//! The builder's steps that add and drop default components.

use super::Builder;
use super::draft::Draft;
use crate::text::component::Component;
use crate::text::slots::Slots;
use crate::value::AsView;
use crate::value::kind::{Charset, Form, Reference};

impl<C: Charset, F: Form> Builder<C, F> {
    /// Takes from `defaults` each component that is missing so far. An empty path is missing.
    ///
    /// An empty host in `defaults` is no default, so `//:8080` gives just a port. A user and
    /// password are filled in like the rest, whatever the host is.
    ///
    /// ```
    /// # use uri_runtime::UriRef;
    /// let defaults = UriRef::parse("https://localhost:8443/")?;
    /// let full = UriRef::parse("//example.com")?.to_builder().with_defaults(defaults).build()?;
    /// assert_eq!(full, "https://example.com:8443/");
    /// assert_eq!(full.to_builder().without_defaults(defaults).build()?, "//example.com");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub fn with_defaults(self, defaults: impl AsView<C, Reference>) -> Self {
        let mut defaults = defaults.view().raw.slots();
        defaults.host = defaults.host.filter(|host| !host.is_empty());
        self.edit(|draft| draft.fill_from(&defaults))
    }

    /// Drops each component whose encoded text equals that in `defaults`. A host stays while a user
    /// or a port needs it, and a user while a password does.
    pub fn without_defaults(self, defaults: impl AsView<C, Reference>) -> Self {
        let defaults = defaults.view().raw.slots();
        self.edit(|draft| {
            for (index, (component, default)) in dependents_first(&defaults).into_iter().enumerate()
            {
                let own = draft.store.slots();
                let is_needed = match component {
                    Component::User => own.password.is_some(),
                    Component::Host => own.user.or(own.password).or(own.port).is_some(),
                    _ => false,
                };
                if !is_needed && dependents_first(&own)[index].1 == default {
                    draft.remove(component);
                }
            }
        })
    }
}

/// Every component, each before those that it needs.
#[inline]
fn dependents_first<'a>(slots: &Slots<&'a str>) -> [(Component, Option<&'a str>); 8] {
    [
        (Component::Fragment, slots.fragment),
        (Component::Query, slots.query),
        (Component::Path, Some(slots.path).filter(|path| !path.is_empty())),
        (Component::Port, slots.port),
        (Component::Password, slots.password),
        (Component::User, slots.user),
        (Component::Host, slots.host),
        (Component::Scheme, slots.scheme),
    ]
}

impl Draft {
    /// Sets each missing component to that of `source`.
    #[inline]
    fn fill_from(&mut self, source: &Slots<&str>) {
        let missing = dependents_first(&self.store.slots()).map(|(_, own)| own.is_none());
        for ((component, text), is_missing) in
            dependents_first(source).into_iter().zip(missing).rev()
        {
            if is_missing && let Some(text) = text {
                self.set_valid(component, text);
            }
        }
    }
}
