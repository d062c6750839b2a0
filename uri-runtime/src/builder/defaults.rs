//! The builder's steps that add and drop default components.

use super::Builder;
use crate::text::Component;
use crate::value::{AsView, Charset, Form, Reference};

impl<C: Charset, F: Form> Builder<C, F> {
    /// Takes from `defaults` each component that the builder does not have so far. An empty path
    /// counts as missing.
    ///
    /// An empty host in `defaults` is ignored, so `//:8080` gives just a port. A user and a
    /// password are filled in like any other component, even if the host is another than that of
    /// `defaults`.
    ///
    /// # Example: complete an address from a config file
    ///
    /// ```
    /// # use uri_runtime::UriRef;
    /// let defaults = UriRef::parse("https://localhost:8443/")?;
    /// let full =
    ///     UriRef::parse("//example.com")?.to_builder().with_defaults(defaults).build()?;
    /// assert_eq!(full, "https://example.com:8443/");
    /// assert_eq!(full.to_builder().without_defaults(defaults).build()?, "//example.com");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub fn with_defaults(self, defaults: impl AsView<C, Reference>) -> Self {
        let defaults = defaults.view();
        self.edit(|draft| {
            for component in Component::WRITTEN {
                let Some(default) = present(component, defaults.get(component)) else { continue };
                let is_empty_host = component == Component::Host && default.is_empty();
                let is_missing = present(component, draft.get(component)).is_none();
                if is_missing && !is_empty_host {
                    draft.set_valid(component, default);
                }
            }
        })
    }

    /// Removes each component whose text is the same as in `defaults`. The host stays if a user or
    /// a port stays, and the user stays if a password does.
    ///
    /// # Example: show only what differs from the usual
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let usual = Uri::parse("https://example.com/")?;
    /// let page = UriRef::parse("https://example.com/a?b")?;
    /// assert_eq!(page.to_builder().without_defaults(usual).build()?, "/a?b");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn without_defaults(self, defaults: impl AsView<C, Reference>) -> Self {
        let defaults = defaults.view();
        self.edit(|draft| {
            // Each component comes before those that it needs.
            use Component::*;
            for component in [Fragment, Query, Path, Port, Password, User, Host, Scheme] {
                let dependents: &[Component] = match component {
                    User => &[Password],
                    Host => &[User, Password, Port],
                    _ => &[],
                };
                let is_needed = dependents.iter().any(|&dependent| draft.get(dependent).is_some());
                let own = present(component, draft.get(component));
                if !is_needed && own == present(component, defaults.get(component)) {
                    draft.remove(component);
                }
            }
        })
    }
}

/// `text`, unless it is an empty path, which counts as missing.
fn present(component: Component, text: Option<&str>) -> Option<&str> {
    text.filter(|text| component != Component::Path || !text.is_empty())
}
