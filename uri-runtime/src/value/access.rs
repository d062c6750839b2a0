//! The methods that return the components of a URI, such as `host` and `path`.
//!
//! The parser has already recorded where each component lies, so these methods mostly just slice
//! the string, and all of them are `const`.

use core::ops::Range;

use crate::parse::host::ip;
use crate::text::chars::search::{eq_ignore_case, has_at, slice};
use crate::text::{Component, Error, ErrorKind, Facts, Raw, attempt, scheme};
use crate::value::{Absolute, Charset, Form, Reference, View, on_view_and_buf};

on_view_and_buf!(
    impl<'a, C: Charset> View<'a, C, Absolute> {
        /// Returns the scheme, such as `https`, without its `:`.
        ///
        /// The scheme keeps the case in which it was written. Schemes are case-insensitive, so use
        /// [`scheme_is`](Self::scheme_is) to test for a particular one.
        #[inline]
        #[doc(alias("scheme_str"))]
        pub const fn scheme(&self) -> &'a str {
            self.raw.get_or_empty(Component::Scheme)
        }
    }
);

on_view_and_buf!(
    impl<'a, C: Charset> View<'a, C, Reference> {
        /// Returns the scheme without its `:`, or `None` if this is a relative reference.
        ///
        /// The scheme keeps the case in which it was written. Schemes are case-insensitive, so use
        /// [`scheme_is`](Self::scheme_is) to test for a particular one.
        #[inline]
        pub const fn scheme(&self) -> Option<&'a str> {
            self.raw.get(Component::Scheme)
        }
    }
);

on_view_and_buf!(
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// Returns the whole URI as a string slice. This includes the password, if there is one.
        #[inline]
        pub const fn as_str(&self) -> &'a str {
            self.raw.text
        }

        /// Returns the authority, which is everything between the `//` and the path: the userinfo,
        /// the host and the port.
        ///
        /// This is `None` if the URI has no `//` before its path.
        ///
        /// # Example: tell an empty authority from none
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(
        ///     Uri::parse("ssh://git@example.com:22/a")?.authority(),
        ///     Some("git@example.com:22")
        /// );
        /// assert_eq!(Uri::parse("file:///a")?.authority(), Some(""));
        /// assert_eq!(Uri::parse("file:/a")?.authority(), None);
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        #[doc(alias("has_authority"))]
        pub const fn authority(&self) -> Option<&'a str> {
            self.raw.get(Component::Authority)
        }

        /// Returns the userinfo, which is the user name and the password before the `@` of the
        /// authority.
        ///
        /// The result is still percent-encoded, and does not include the `@`.
        ///
        /// # Example: test for credentials
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(Uri::parse("ftp://me:pw@example.com")?.userinfo(), Some("me:pw"));
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        pub const fn userinfo(&self) -> Option<&'a str> {
            self.raw.get(Component::Userinfo)
        }

        /// Returns the user name, which is the userinfo up to its first `:`, or `None` if there is
        /// no userinfo.
        ///
        /// The result is still percent-encoded. To log in with it, use `decoded_user`.
        ///
        /// # Example: read the user
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(Uri::parse("ftp://a%40b:pw@example.com")?.user(), Some("a%40b"));
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        #[doc(alias("username"))]
        pub const fn user(&self) -> Option<&'a str> {
            self.raw.get(Component::User)
        }

        /// Returns the password, which is the userinfo after its first `:`, or `None` if there is
        /// no such `:`.
        ///
        /// The result is still percent-encoded. To log in with it, use `decoded_password`.
        ///
        /// # Example: tell an empty password from none
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(Uri::parse("ftp://me:@example.com")?.password(), Some(""));
        /// assert_eq!(Uri::parse("ftp://me@example.com")?.password(), None);
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        pub const fn password(&self) -> Option<&'a str> {
            self.raw.get(Component::Password)
        }

        /// Returns the host, or `None` if the URI has no authority.
        ///
        /// The host is returned exactly as it is written. It is not converted to lowercase, an IPv6
        /// address keeps its brackets, and it may be empty. To tell a name from an IP address, use
        /// [`typed_host`](Self::typed_host).
        ///
        /// # Example: read the host
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(Uri::parse("https://Example.com:8443")?.host(), Some("Example.com"));
        /// assert_eq!(Uri::parse("https://[::1]")?.host(), Some("[::1]"));
        /// assert_eq!(Uri::parse("file:///a")?.host(), Some(""));
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        #[doc(alias("host_str", "has_host"))]
        pub const fn host(&self) -> Option<&'a str> {
            self.raw.get(Component::Host)
        }

        /// Returns the port as it is written, without its `:`.
        ///
        /// This is a string because RFC 3986 allows any number of digits in a port, and even none.
        /// To get a number, use [`port_u16`](Self::port_u16).
        ///
        /// # Example: read the port as it is written
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(Uri::parse("http://example.com:0080")?.port(), Some("0080"));
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        pub const fn port(&self) -> Option<&'a str> {
            self.raw.get(Component::Port)
        }

        /// Returns the port as a number, or `None` if the port is absent or empty.
        ///
        /// To fall back to the default port of the scheme, use
        /// [`port_or_default`](Self::port_or_default).
        ///
        /// # Example: read the port
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(Uri::parse("http://example.com:8080")?.port_u16()?, Some(8080));
        /// assert_eq!(Uri::parse("http://example.com")?.port_u16()?, None);
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Returns an error if the port is greater than 65535.
        #[inline]
        #[doc(alias("port"))]
        pub const fn port_u16(&self) -> Result<Option<u16>, Error> {
            self.raw.port_u16()
        }

        /// Returns the port as a number, or the default port of the scheme if the URI does not have
        /// one.
        ///
        /// This crate knows the default ports of common schemes. For any other scheme, a URI
        /// without a port gives `None`.
        ///
        /// # Example: find the port to connect to
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// assert_eq!(Uri::parse("https://example.com")?.port_or_default()?, Some(443));
        /// assert_eq!(Uri::parse("my-app://example.com")?.port_or_default()?, None);
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Returns an error if the port is greater than 65535.
        #[doc(alias("port_or_known_default"))]
        pub const fn port_or_default(&self) -> Result<Option<u16>, Error> {
            Ok(match attempt!(self.port_u16()) {
                None => self.raw.facts().port,
                port => port,
            })
        }

        /// Returns the path, which is still percent-encoded.
        ///
        /// Every URI has a path, so this is not an `Option`, but the path may be empty. To go
        /// through its segments, use [`path_segments`](Self::path_segments).
        ///
        /// # Example: read the path
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(Uri::parse("https://example.com/a%20b?c")?.path(), "/a%20b");
        /// assert_eq!(Uri::parse("https://example.com")?.path(), "");
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        pub const fn path(&self) -> &'a str {
            self.raw.path()
        }

        /// Returns the query without its `?`, or `None` if there is no `?`.
        ///
        /// The result is still percent-encoded. To get its keys and values, use
        /// [`query_pairs`](Self::query_pairs).
        ///
        /// # Example: tell an empty query from none
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(UriRef::parse("/a?b=1#c")?.query(), Some("b=1"));
        /// assert_eq!(
        ///     (UriRef::parse("/a?")?.query(), UriRef::parse("/a")?.query()),
        ///     (Some(""), None)
        /// );
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        pub const fn query(&self) -> Option<&'a str> {
            self.raw.get(Component::Query)
        }

        /// Returns the fragment without its `#`, or `None` if there is no `#`. The result is still
        /// percent-encoded.
        #[inline]
        pub const fn fragment(&self) -> Option<&'a str> {
            self.raw.get(Component::Fragment)
        }

        /// Returns the path, followed by the `?` and the query if there is one.
        ///
        /// An empty path is not replaced with `/`, so the result for `https://example.com?a` is
        /// `?a`.
        ///
        /// **Do not send the result in a `Location` header without checking it.** The path of
        /// `https://example.com//other.example` is `//other.example`, which a browser would take
        /// for a link to another host. Send the whole URI instead.
        ///
        /// # Example: write the target of a request
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(Uri::parse("https://example.com/a?b#c")?.path_and_query(), "/a?b");
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        pub const fn path_and_query(&self) -> &'a str {
            let Raw { text, table } = self.raw;
            slice(text, table.path_start as usize, table.query_end as usize)
        }

        /// Returns this URI without its `#` and its fragment. The result borrows the same string,
        /// so nothing is copied.
        ///
        /// # Example: name the document that a link points into
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(
        ///     Uri::parse("https://example.com/a#b")?.without_fragment(),
        ///     "https://example.com/a"
        /// );
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        #[must_use]
        pub const fn without_fragment(&self) -> View<'a, C, F> {
            let text = slice(self.raw.text, 0, self.raw.table.query_end as usize);
            Self::from_raw(Raw::new(text, self.raw.table))
        }

        /// Returns the byte range that a component occupies in [`as_str`](Self::as_str), or `None`
        /// if the component is absent.
        ///
        /// The range does not include the component's delimiters.
        ///
        /// # Example: highlight the host
        ///
        /// ```
        /// # use uri_runtime::{Component, Uri};
        /// assert_eq!(Uri::parse("https://example.com/")?.range(Component::Host), Some(8..19));
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[inline]
        #[doc(alias(
            "Position",
            "BeforeUsername",
            "BeforeHost",
            "AfterPort",
            "BeforePath",
            "AfterPath",
            "AfterQuery"
        ))]
        pub const fn range(&self, component: Component) -> Option<Range<usize>> {
            self.raw.range(component)
        }

        /// Returns the given component, still percent-encoded, or `None` if it is absent.
        ///
        /// This is useful if you choose the component at run time, or if the component has no
        /// method of its own.
        ///
        /// # Example: read the address of a `mailto` URI
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert_eq!(
        ///     Uri::parse("mailto:a@example.com")?.get(Component::Opaque),
        ///     Some("a@example.com")
        /// );
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        pub const fn get(&self, component: Component) -> Option<&'a str> {
            self.raw.get(component)
        }

        /// Returns `true` if the scheme is `name`, ignoring ASCII case.
        ///
        /// # Example: require HTTPS
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert!(Uri::parse("HTTPS://example.com")?.scheme_is("https"));
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        pub const fn scheme_is(&self, name: &str) -> bool {
            self.raw.scheme_is(name)
        }

        /// Returns `true` if this URI has a scheme.
        ///
        /// A link such as `/a` has an absolute path but no scheme, so it is still a relative
        /// reference.
        ///
        /// # Example: tell a URI from a relative link
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert!(
        ///     UriRef::parse("mailto:a#b")?.is_absolute() && !UriRef::parse("/a")?.is_absolute()
        /// );
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        pub const fn is_absolute(&self) -> bool {
            self.raw.table.has_scheme()
        }

        /// Returns `true` if this URI has a scheme that is not followed by `//`.
        ///
        /// Such a URI has no authority. Typical examples are `mailto:a@example.com` and
        /// `urn:isbn:0451450523`, but `file:/a` counts too.
        ///
        /// This is not the same as having an *opaque part* ([`Component::Opaque`]), which is a path
        /// that follows the scheme without a slash. For `file:/a`, this method returns `true`, but
        /// `get(Component::Opaque)` returns `None`.
        ///
        /// # Example: skip links that name no server
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert!(
        ///     Uri::parse("mailto:a@example.com")?.is_opaque()
        ///         && !Uri::parse("file:///a")?.is_opaque()
        /// );
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        pub const fn is_opaque(&self) -> bool {
            self.raw.table.has_scheme() && !self.raw.table.has_authority()
        }

        /// Returns `true` if this is the empty string, which is valid only as a relative reference.
        #[inline]
        pub const fn is_empty(&self) -> bool {
            self.raw.text.is_empty()
        }
    }
);

impl Raw<'_> {
    #[inline]
    pub(crate) const fn scheme_is(&self, name: &str) -> bool {
        matches!(self.get(Component::Scheme), Some(scheme) if eq_ignore_case(scheme, name))
    }

    /// Looks up what we know about the scheme, such as its default port.
    #[inline]
    pub(crate) const fn facts(&self) -> &'static Facts {
        scheme::facts_of(self.text, self.table.scheme_end as usize)
    }

    #[inline]
    pub(crate) const fn is_file(&self) -> bool {
        self.table.scheme_end as usize == "file:".len() && has_at(self.text, 0, "file")
    }

    pub(crate) const fn port_u16(&self) -> Result<Option<u16>, Error> {
        match port_number(self.get_or_empty(Component::Port)) {
            Err(error) => Err(error.shifted(self.table.host_end as usize + 1)),
            port => port,
        }
    }
}

/// Converts a port to a number, or to `None` if it is empty. The caller must have checked that it
/// contains only digits.
pub(crate) const fn port_number(digits: &str) -> Result<Option<u16>, Error> {
    match ip::number(digits, 0, digits.len(), 10) {
        _ if digits.is_empty() => Ok(None),
        port @ 0..=0xFFFF => Ok(Some(port as u16)),
        _ => Err(Error::at(ErrorKind::PortOutOfRange, Component::Port, 0)),
    }
}
