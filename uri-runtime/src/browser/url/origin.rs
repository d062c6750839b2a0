//! The origin of a `Url` (the WHATWG URL standard, 4.7).

use alloc::format;
use alloc::string::{String, ToString};

use super::host::Host;
use super::unique;
use super::value::Url;
use crate::text::scheme;

/// What a browser isolates pages by. [`Url::origin`] gives it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg(feature = "whatwg")]
pub enum Origin {
    /// An origin that equals only itself and its clones.
    Opaque(OpaqueOrigin),
    /// A scheme, a host and a port.
    Tuple(String, Host<String>, u16),
}

/// What tells one opaque origin from all others.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg(feature = "whatwg")]
pub struct OpaqueOrigin(usize);

impl Url {
    /// The scheme, the host and the port if the scheme is special but not `file`. A `blob` URL has
    /// the origin of the `http` or `https` URL in its path. Any other URL has a new opaque origin.
    ///
    /// # Example: check where a link leads
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let page = Url::parse("https://example.com/a")?;
    /// assert_eq!(page.join("//EXAMPLE.com:443/b")?.origin(), page.origin());
    /// assert_eq!(page.origin().ascii_serialization(), "https://example.com");
    /// # Ok::<(), ParseError>(())
    /// ```
    #[must_use]
    pub fn origin(&self) -> Origin {
        let origin = match self.scheme() {
            "blob" => {
                let inner = Url::parse(self.path()).ok();
                inner
                    .filter(|url| matches!(url.scheme(), "http" | "https"))
                    .and_then(|url| tuple(&url))
            }
            _ => tuple(self),
        };
        origin.unwrap_or_else(Origin::new_opaque)
    }
}

/// `file` is the one special scheme that has no port.
#[inline]
fn tuple(url: &Url) -> Option<Origin> {
    let facts = url.raw().facts();
    let default_port = facts.port.filter(|_| facts.is_special)?;
    let host = Host::of(url.host_str()?, true).to_owned();
    Some(Origin::Tuple(url.scheme().into(), host, url.port().unwrap_or(default_port)))
}

impl Origin {
    /// An origin that equals no earlier one.
    ///
    /// A processor without atomic `fetch_add`, such as the RP2040, cannot always share a counter.
    /// There, a call that overlaps another may leak two bytes, and so may all later calls.
    #[must_use]
    pub fn new_opaque() -> Origin {
        Origin::Opaque(OpaqueOrigin(unique::next()))
    }

    /// Whether the origin is a scheme, a host and a port.
    #[must_use]
    pub fn is_tuple(&self) -> bool {
        matches!(self, Origin::Tuple(..))
    }

    /// The text of an `Origin` header: `null` for an opaque origin, and no default port.
    #[must_use]
    pub fn ascii_serialization(&self) -> String {
        self.serialization(Host::to_string)
    }

    /// The same with a Unicode domain name for its `xn--` labels, if the feature `idna` is on.
    #[must_use]
    pub fn unicode_serialization(&self) -> String {
        self.serialization(|host| {
            #[cfg(feature = "idna")]
            // A browser's host may have empty labels and braces, which `host::to_unicode` refuses.
            if let Host::Domain(name) = host
                && let (readable, Ok(())) = idna::domain_to_unicode(name)
            {
                return readable;
            }
            host.to_string()
        })
    }

    fn serialization(&self, show: fn(&Host) -> String) -> String {
        let Origin::Tuple(scheme, host, port) = self else { return "null".into() };
        match scheme::special(scheme).and_then(|facts| facts.port) {
            Some(default) if default == *port => format!("{scheme}://{}", show(host)),
            _ => format!("{scheme}://{}:{port}", show(host)),
        }
    }
}
