//! Typed routes: a type whose fields are the variables of a template.
//!
//! The derive prints a table (`table.rs`), and two short functions that move the fields. The rest
//! is the same for all types:
//!
//! - To write, `unpack.rs` takes a value apart, and `link.rs` follows its plans.
//! - To read, `read.rs` makes the link valid, and `search.rs` tries the routes that `tree.rs`
//!   finds. `split.rs` lists the ways to split the link, and `fields.rs` parses the `texts.rs` of
//!   each.
//! - `round_trip.rs` holds the two to each other, unless `guarantee.rs` shows that there is no need.

pub(crate) mod base;
mod budget;
mod candidate;
mod compare;
mod error;
pub(crate) mod field_types;
pub(crate) mod fields;
mod guarantee;
mod link;
pub(crate) mod normalize;
mod pairs;
pub(crate) mod paths;
mod read;
#[cfg(feature = "axum08")]
pub(crate) mod request;
mod round_trip;
mod search;
mod split;
pub mod table;
mod texts;
pub(crate) mod tree;
pub(crate) mod unpack;
mod variable;

use alloc::string::String;
use alloc::vec::Vec;

use self::base::LinkBase;
use self::budget::Budget;
use self::error::Cause;
pub use self::error::{RouteError, RouteErrorKind};
use self::fields::FieldReader;
use self::read::{LinkSource, read_text};
use self::round_trip::{Alone, Derived, Under};
use self::search::{Make, search_nested};
use self::table::Routes;
use self::unpack::{AnyRoute, Unpacker};
use crate::text::Error;
use crate::value::{Absolute, Reference, UriBuf, UriRefBuf};

/// A type that makes links and reads them, by a URI template for each of its variants. Derive it.
///
/// If [`to_link`](Self::to_link) gives a link, [`from_link`](Self::from_link) gives the same value
/// back. And `from_link` gives no value that `to_link` would refuse, so `/files/../x` reaches no
/// handler.
///
/// The derive macro of the same name has an example, and says what a field can be.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a route",
    label = "needs `#[derive(Route)]`"
)]
pub trait Route: Sized {
    #[doc(hidden)]
    const __ROUTES: &'static Routes;

    /// Calls `Unpacker::finish` with the fields.
    #[doc(hidden)]
    fn __unpack(&self, unpacker: &mut Unpacker<'_>);

    /// Asks for every field of the reader's variant, even after one has failed.
    #[doc(hidden)]
    fn __read(reader: &mut FieldReader<'_>) -> Option<Self>;

    /// Expands the first template with the fields, each escaped for its place.
    ///
    /// # Errors
    ///
    /// Fails if the link would not lead back to this value. For example, a required segment is
    /// empty or `..`, or an earlier variant would take the link. The error names that field or
    /// that variant.
    fn to_link(&self) -> Result<UriRefBuf, Error> {
        derived().link(self).map(|written| written.link)
    }

    /// Appends the link to the path and the query of `base`, as `format_uri!` does. The base is a
    /// parsed URI or a string.
    ///
    /// # Errors
    ///
    /// Fails where [`to_link`](Self::to_link) fails, if the base is a string that is no URI, if the
    /// template has a host of its own, and if [`from_link_under`](Self::from_link_under) would not
    /// give this value back.
    fn link_under(&self, base: impl LinkBase<Absolute>) -> Result<UriBuf, Error> {
        derived().link_under(self, &base.base()?.raw)
    }

    /// Like [`link_under`](Self::link_under), for a base that may be relative, such as `/app`.
    ///
    /// # Errors
    ///
    /// Fails where `link_under` fails, but takes any reference as the base.
    fn link_under_ref(&self, base: impl LinkBase<Reference>) -> Result<UriRefBuf, Error> {
        derived().link_under(self, &base.base()?.raw)
    }

    /// Reads a request target such as `/users/7?tab=posts`, or a whole URI. The variants are tried
    /// in order, and the first whose fields all parse is taken.
    ///
    /// The keys of the query may come in any order, other keys are ignored, and `+` is a space
    /// there. Characters that browsers leave unescaped, such as `[` and `|`, are taken as they are.
    ///
    /// # Errors
    ///
    /// Fails if no variant matches, or if a field of one that matches is missing or does not parse.
    /// [`RouteError::kind`] tells these apart.
    fn from_link(link: &str) -> Result<Self, RouteError> {
        derived().read_linked(Alone(link)).map_err(RouteError)
    }

    /// Undoes [`link_under`](Self::link_under): reads what follows `base` in `link`, by the rule of
    /// [`strip_prefix`](crate::View::strip_prefix). If the base or the link is only a path, then
    /// only the two paths are compared. The pairs and the fragment of the base are not the route's.
    ///
    /// A field is text, so it may be `../a` or `/a`, which a link escapes. Unlike the rest that
    /// `strip_prefix` gives, a field is therefore not safe to join to a folder.
    ///
    /// # Errors
    ///
    /// Fails where [`from_link`](Self::from_link) fails, and if the base is a string that is not
    /// valid, which is [`RouteErrorKind::InvalidBase`]. A link outside the base matches no route.
    fn from_link_under(base: impl LinkBase<Reference>, link: &str) -> Result<Self, RouteError> {
        let base = base.base().map_err(|_| RouteError(Cause::BadBase))?;
        derived().read_linked(Under { base: &base.raw, link }).map_err(RouteError)
    }

    /// The path of the first template of this value's variant, as it is declared, with those of its
    /// nested values joined to it. For example, `/orgs/{org}/members/{id}`.
    ///
    /// It holds no text of a field, so it can label a metric or a span.
    fn path_template(&self) -> String {
        paths::of_value(self)
    }

    /// The same for every template that this type reads, in the declared order, each once. A nested
    /// field gives a path for each of its own.
    ///
    /// The paths are in the syntax of RFC 6570, and not in that of OpenAPI or axum. The three agree
    /// on `/users/{id}`, but not on `/files/{+path}` or `/help{/topic}`.
    #[must_use]
    fn path_templates() -> Vec<String> {
        paths::of_type::<paths::AsDeclared>(Self::__ROUTES)
    }
}

#[inline]
fn derived<R: Route>() -> Derived<R> {
    Derived { routes: R::__ROUTES, read: R::__read }
}

impl<R: Route> AnyRoute for R {
    fn unpack_into(&self, unpacker: &mut Unpacker<'_>) {
        self.__unpack(unpacker);
    }
}

impl FieldReader<'_> {
    /// The next field, which is a route itself.
    pub fn nest<R: Route>(&mut self) -> Option<R> {
        let mut value = None;
        search_nested(self, R::__ROUTES, &mut |reader| {
            value = R::__read(reader);
            value.is_some()
        });
        value
    }
}

impl Routes {
    /// The matcher without the law, for the tests that compile routes at run time.
    #[expect(clippy::missing_errors_doc, reason = "this is not in the reference")]
    #[inline]
    pub fn match_link(&'static self, text: &str, make: Make<'_>) -> Result<(), RouteError> {
        read_text(self, text, LinkSource::Link, &Budget::for_link(text), make).map_err(RouteError)
    }
}
