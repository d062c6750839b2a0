//! The origin of a `Url`, as section 4.7 of the WHATWG URL standard defines it.
//!
//! A browser lets two pages access each other only if they have the same origin. For
//! `https://example.com/a`, the origin is the tuple `("https", "example.com", 443)`. A URL such as
//! `data:,a` has an *opaque* origin instead, which is different from every other origin.

use alloc::format;
use alloc::string::{String, ToString};

use super::host::Host;
use super::unique;
use super::value::Url;
use crate::text::scheme;

/// The origin of a URL, which browsers use to isolate pages from each other.
///
/// This type is returned by [`Url::origin`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg(feature = "whatwg")]
pub enum Origin {
    /// The origin of a URL such as `data:,a`. It is equal only to itself and its clones.
    Opaque(OpaqueOrigin),
    /// A scheme, a host and a port.
    Tuple(String, Host<String>, u16),
}

/// The identity of an opaque origin, which distinguishes it from all others.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg(feature = "whatwg")]
pub struct OpaqueOrigin(usize);

impl Url {
    /// Returns the origin of this URL.
    ///
    /// For `http`, `https`, `ws`, `wss` and `ftp`, the origin is the scheme, the host and the port.
    /// A `blob` URL has the origin of the `http` or `https` URL in its path, so that of
    /// `blob:https://example.com/1` is `https://example.com`.
    ///
    /// Any other URL, including a `file` URL, gets a new opaque origin on each call. Two such
    /// origins are never equal, even if they come from the same URL.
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
    #[inline]
    pub fn origin(&self) -> Origin {
        tuple(self).unwrap_or_else(|| blob_or_opaque(self))
    }
}

/// Returns the scheme, host and port of `url` if its scheme is special and has a default port. That
/// leaves out `file`, which is the only special scheme without one.
#[inline]
fn tuple(url: &Url) -> Option<Origin> {
    let facts = url.raw().facts();
    let default_port = facts.port.filter(|_| facts.is_special)?;
    // Everything is looked up before the two strings are allocated, so that little has to be kept
    // across those calls.
    let port = url.port().unwrap_or(default_port);
    let scheme = url.scheme();
    let host = Host::of(url.host_str()?, true).to_owned();
    Some(Origin::Tuple(scheme.into(), host, port))
}

/// Returns the origin of a URL that has no tuple of its own. This is a separate function so that
/// the common case doesn't have to set up the stack for parsing the URL inside a `blob`.
#[inline(never)]
fn blob_or_opaque(url: &Url) -> Origin {
    if url.scheme() == "blob"
        && let Ok(inner) = Url::parse(url.path())
        && matches!(inner.scheme(), "http" | "https")
    {
        return inner.origin();
    }
    Origin::new_opaque()
}

impl Origin {
    /// Creates an opaque origin that is not equal to any earlier one.
    ///
    /// Each opaque origin gets a unique number, which normally comes from a global counter. On a
    /// processor without an atomic `fetch_add`, such as the RP2040, only one call can use that
    /// counter at a time. A call that finds it in use leaks two bytes of memory instead, and takes
    /// their address as its number. Two calls that overlap can also leave the counter unusable for
    /// good, and every later call then leaks two bytes.
    #[must_use]
    pub fn new_opaque() -> Origin {
        Origin::Opaque(OpaqueOrigin(unique::next()))
    }

    /// Returns whether this origin is a scheme, a host and a port, as opposed to an opaque origin.
    #[must_use]
    pub fn is_tuple(&self) -> bool {
        matches!(self, Origin::Tuple(..))
    }

    /// Returns the origin as it is written in an `Origin` header, such as `https://example.com`. A
    /// default port is left out, and an opaque origin is written as `null`.
    #[must_use]
    pub fn ascii_serialization(&self) -> String {
        self.serialization(Host::to_string)
    }

    /// Like [`ascii_serialization`](Self::ascii_serialization), but converts the `xn--` labels of a
    /// domain name to Unicode. Without the `idna` feature, they are left as they are.
    #[must_use]
    pub fn unicode_serialization(&self) -> String {
        self.serialization(|host| {
            #[cfg(feature = "idna")]
            // This calls idna directly, because a browser's host may have empty labels and braces,
            // which our `host::to_unicode` rejects.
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
