//! The builder methods that fill in missing components from a URI of defaults, and that remove such
//! components again.

use super::Builder;
use crate::text::Component;
use crate::value::{AsView, Charset, Form, Reference};

impl<C: Charset, F: Form> Builder<C, F> {
    /// Fills in each component that the builder does not have yet from the same component of
    /// `defaults`.
    ///
    /// An empty path counts as missing. An empty host in `defaults` is ignored, so you can use
    /// `//:8080` to give only a default port.
    ///
    /// Note that a user and a password are filled in like any other component, even if the builder
    /// has a different host than `defaults`. Do not put credentials into `defaults` unless they may
    /// be sent to any host.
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

    /// Removes each component that is written exactly as it is in `defaults`. This is the opposite
    /// of [`with_defaults`](Self::with_defaults).
    ///
    /// A component is kept if another remaining component needs it. The host is kept if a user, a
    /// password or a port remains, and the user is kept if a password remains.
    ///
    /// # Example: show only what differs from the usual
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let usual = Uri::parse("https://example.com/")?;
    /// let page = UriRef::parse("https://example.com/a?b")?;
    /// assert_eq!(page.to_builder().without_defaults(usual).build()?, "/a?b");
    ///
    /// // The port differs, and it cannot be written without the host.
    /// let other = UriRef::parse("https://example.com:81/a")?;
    /// assert_eq!(other.to_builder().without_defaults(usual).build()?, "//example.com:81/a");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn without_defaults(self, defaults: impl AsView<C, Reference>) -> Self {
        let defaults = defaults.view();
        self.edit(|draft| {
            use Component::*;
            // Each component comes before those that it needs, so that we know whether the port
            // remains by the time we look at the host. The length in the type makes it a compile
            // error to add a component to `WRITTEN` but not here.
            const ORDER: [Component; Component::WRITTEN.len()] =
                [Fragment, Query, Path, Port, Password, User, Host, Scheme];
            for component in ORDER {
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

/// Returns `text`, except that an empty path counts as missing and gives `None`.
fn present(component: Component, text: Option<&str>) -> Option<&str> {
    text.filter(|text| component != Component::Path || !text.is_empty())
}
