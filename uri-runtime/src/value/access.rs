//! The accessors.

use core::ops::Range;

use super::View;
use super::both_types::on_view_and_buf;
use super::kind::{Absolute, Charset, Form, Reference};
use crate::text::attempt;
use crate::text::chars::search::{eq_ignore_case, slice};
use crate::text::error::{Error, ErrorKind};
use crate::text::host::ip;
use crate::text::layout::component::Component;
use crate::text::layout::table::Raw;
use crate::text::scheme::{self, Facts};

on_view_and_buf!(
    impl<'a, C: Charset> View<'a, C, Absolute> {
        /// The scheme, in the case it was written in. See also [`scheme_is`](Self::scheme_is).
        #[inline]
        pub const fn scheme(&self) -> &'a str {
            self.raw.get_or_empty(Component::Scheme)
        }
    }
);

on_view_and_buf!(
    impl<'a, C: Charset> View<'a, C, Reference> {
        /// The scheme, in the case it was written in, or `None` for a relative reference.
        #[inline]
        pub const fn scheme(&self) -> Option<&'a str> {
            self.raw.get(Component::Scheme)
        }
    }
);

on_view_and_buf!(
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// The whole text.
        #[inline]
        pub const fn as_str(&self) -> &'a str {
            self.raw.text
        }

        /// The userinfo, host and port together.
        #[inline]
        #[doc(alias("has_authority"))]
        pub const fn authority(&self) -> Option<&'a str> {
            self.raw.get(Component::Authority)
        }

        /// The user and password together.
        #[inline]
        pub const fn userinfo(&self) -> Option<&'a str> {
            self.raw.get(Component::Userinfo)
        }

        /// The userinfo up to its first `:`.
        #[inline]
        #[doc(alias("username"))]
        pub const fn user(&self) -> Option<&'a str> {
            self.raw.get(Component::User)
        }

        /// The userinfo after its first `:`.
        #[inline]
        pub const fn password(&self) -> Option<&'a str> {
            self.raw.get(Component::Password)
        }

        /// The host, with the brackets of an IP literal. See also [`typed_host`](Self::typed_host).
        #[inline]
        #[doc(alias("host_str", "has_host"))]
        pub const fn host(&self) -> Option<&'a str> {
            self.raw.get(Component::Host)
        }

        /// The port as written: any number of digits, or none.
        #[inline]
        pub const fn port(&self) -> Option<&'a str> {
            self.raw.get(Component::Port)
        }

        /// The port as a number, or `None` if it is absent or empty.
        ///
        /// # Errors
        ///
        /// The port is above 65535.
        #[inline]
        pub const fn port_u16(&self) -> Result<Option<u16>, Error> {
            self.raw.port_u16()
        }

        /// The port, or else the default port of a scheme in common use.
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
        /// The port is above 65535.
        #[doc(alias("port_or_known_default"))]
        pub const fn port_or_default(&self) -> Result<Option<u16>, Error> {
            Ok(match attempt!(self.port_u16()) {
                None => self.raw.facts().port,
                port => port,
            })
        }

        /// The path, which may be empty.
        #[inline]
        pub const fn path(&self) -> &'a str {
            self.raw.path()
        }

        /// The query, without `?`.
        #[inline]
        pub const fn query(&self) -> Option<&'a str> {
            self.raw.get(Component::Query)
        }

        /// The fragment, without `#`.
        #[inline]
        pub const fn fragment(&self) -> Option<&'a str> {
            self.raw.get(Component::Fragment)
        }

        /// The path, followed by `?` and the query if there is one. An empty path stays empty.
        ///
        /// **Do not send this as a `Location` unchecked.** The path of `https://example.com//other.example`
        /// is `//other.example`, which a browser reads as another host. Send the whole URI instead.
        #[inline]
        pub const fn path_and_query(&self) -> &'a str {
            slice(
                self.raw.text,
                self.raw.table.path_start as usize,
                self.raw.table.query_end as usize,
            )
        }

        /// The same value up to its `#`.
        #[inline]
        #[must_use]
        pub const fn without_fragment(&self) -> View<'a, C, F> {
            let text = slice(self.raw.text, 0, self.raw.table.query_end as usize);
            Self::from_raw(Raw::new(text, self.raw.table))
        }

        /// The bytes of the text that a component covers, without its delimiters.
        ///
        /// ```
        /// # use uri_runtime::{Component, Uri};
        /// assert_eq!(Uri::parse("https://example.com/")?.range(Component::Host), Some(8..19));
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[inline]
        pub const fn range(&self, component: Component) -> Option<Range<usize>> {
            self.raw.range(component)
        }

        /// The text of a component that is chosen at run time, or that has no accessor of its own.
        #[inline]
        pub const fn get(&self, component: Component) -> Option<&'a str> {
            self.raw.get(component)
        }

        /// Whether the scheme is `name`, in any case.
        #[inline]
        pub const fn scheme_is(&self, name: &str) -> bool {
            self.raw.scheme_is(name)
        }

        /// Whether there is a scheme. A fragment makes no difference.
        #[inline]
        pub const fn is_absolute(&self) -> bool {
            self.raw.table.has_scheme()
        }

        /// Whether there is a scheme and `//` does not follow it, as in `mailto:a@example.com`.
        #[inline]
        #[doc(alias("cannot_be_a_base"))]
        pub const fn is_opaque(&self) -> bool {
            self.raw.table.has_scheme() && !self.raw.table.has_authority()
        }

        /// Whether the text is empty, which only a relative reference can be.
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

    #[inline]
    pub(crate) const fn facts(&self) -> &'static Facts {
        scheme::facts_of(self.text, self.table.scheme_end as usize)
    }

    pub(crate) const fn port_u16(&self) -> Result<Option<u16>, Error> {
        match port_number(self.get_or_empty(Component::Port)) {
            Err(error) => Err(error.shifted(self.table.host_end as usize + 1)),
            port => port,
        }
    }
}

/// The value of a port that holds only digits.
pub(crate) const fn port_number(digits: &str) -> Result<Option<u16>, Error> {
    match ip::number(digits, 0, digits.len(), 10) {
        _ if digits.is_empty() => Ok(None),
        port @ 0..=0xFFFF => Ok(Some(port as u16)),
        _ => Err(Error::at(ErrorKind::PortOutOfRange, Component::Port, 0)),
    }
}
