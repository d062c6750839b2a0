//! Typed routes: structs and enums that can be turned into links, and parsed from links.
//!
//! Each variant has a URI template whose variables are its fields. With `#[route("/users/{id}")]`
//! on `User { id: u32 }`, the value `User { id: 7 }` has the link `/users/7`, and that link parses
//! as `User { id: 7 }`.
//!
//! The derive macro generates very little code: a static table that describes the templates (see
//! `table.rs`), and two short functions that move fields out of a value and into one. Everything
//! else is in this folder, and is shared by all route types.
//!
//! To write `/users/7`, `unpack.rs` takes the value apart, and `link.rs` writes the fields by
//! following the *plans* in the table. A plan is a list of steps, such as "write `/users/`, and
//! then the field `id` as a segment" (see `format/plan.rs`).
//!
//! To parse `/users/7`:
//!
//! 1. `read.rs` checks the link and normalizes its escapes, with the help of `normalize.rs`.
//! 2. `tree.rs` looks up the segments `users` and `7`, and finds the routes that may match.
//! 3. `search.rs` tries those routes in the order in which they were declared.
//! 4. If a route can divide the link among its fields in several ways, `split.rs` lists those ways.
//! 5. `texts.rs` finds the text `7` for the field `id`, and `fields.rs` decodes and parses it.
//!
//! The two directions must agree: a link has to parse as the value that it was written from.
//! `round_trip.rs` checks that, except where `guarantee.rs` shows that the check cannot fail.
//!
//! These words are used throughout the folder. `table.rs` has the details.
//!
//! - An *entry* is the table's record for parsing one template.
//! - A *binding* says where in a link one field is found. In `/users/{id}`, the field `id` is in
//!   segment 1, because segments are counted from 0.
//! - A *pattern* is a sequence of literals and variables, such as `/posts/{slug}-{id}`. It is
//!   needed where a field cannot simply be looked up by its segment or by its key.
//! - The *head* of a link or a template is its scheme and its authority.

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
use self::round_trip::{Derived, LinkUnderBase, WholeLink};
use self::search::{Make, search_nested};
use self::table::Routes;
use self::unpack::{AnyRoute, Unpacker};
use crate::text::Error;
use crate::value::{Absolute, Reference, UriBuf, UriRefBuf};

/// A type that can be turned into a link, and parsed from one. Implement it with
/// `#[derive(Route)]`, which takes a URI template for each variant.
///
/// For example, with `#[route("/users/{id}")]` on the variant `User { id: u32 }`, the value
/// `User { id: 7 }` has the link `/users/7`. The documentation of the derive macro has a complete
/// example, and lists the types and attributes that a field can have.
///
/// The two directions always agree. If [`to_link`](Self::to_link) returns a link, then
/// [`from_link`](Self::from_link) parses that link as the same value. In turn, `from_link` never
/// returns a value that `to_link` would reject. So a handler for `/files/{+path}` never receives
/// the path `../x`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a route",
    label = "needs `#[derive(Route)]`"
)]
pub trait Route: Sized {
    /// The table that describes this type's templates.
    #[doc(hidden)]
    const __ROUTES: &'static Routes;

    /// Takes `self` apart, and passes its fields to `Unpacker::finish`.
    #[doc(hidden)]
    fn __unpack(&self, unpacker: &mut Unpacker<'_>);

    /// Builds the variant that `reader` is trying. It asks for every field, even after one has
    /// failed, because a later field may show that the route does not match at all. With
    /// `/{id}/{name}` and the link `/x/`, a numeric `id` is not valid (400), but the empty `name`
    /// then shows that the link is not meant for this route (404).
    ///
    /// On success, it stores the value in `slot` and returns `Some(())`. Returning the value would
    /// cost a copy, and the processor stalls when it copies memory that it has only just written.
    #[doc(hidden)]
    fn __read(reader: &mut FieldReader<'_>, slot: &mut Option<Self>) -> Option<()>;

    /// Returns the link for this value.
    ///
    /// The link is the variant's first template, filled in with the fields. Each field is
    /// percent-encoded as its position requires. For `/search{?q}`, a `q` of `a&b` gives
    /// `/search?q=a%26b`.
    ///
    /// # Errors
    ///
    /// Fails if the link would not parse as this value again. That happens if a required segment is
    /// empty or `..`, for example. It also happens if an earlier variant would match the link: with
    /// `/users/new` declared before `/users/{name}`, the name `new` has no link. The error names
    /// the field or the earlier variant.
    fn to_link(&self) -> Result<UriRefBuf, Error> {
        derived().link(self)
    }

    /// Returns the link for this value, appended to `base`. The base can be a parsed URI or a
    /// string.
    ///
    /// As in `format_uri!`, the link's path is added to the path of the base, and its query to the
    /// query of the base. Under `https://example.com/app?lang=de`, the link `/users/7?tab=posts`
    /// becomes `https://example.com/app/users/7?lang=de&tab=posts`.
    ///
    /// # Errors
    ///
    /// Fails whenever [`to_link`](Self::to_link) does. It also fails if the base is a string that
    /// is not a valid URI, if the template has a host of its own, or if
    /// [`from_link_under`](Self::from_link_under) would not parse the result as this value.
    fn link_under(&self, base: impl LinkBase<Absolute>) -> Result<UriBuf, Error> {
        derived().link_under(self, &base.base()?.raw)
    }

    /// Like [`link_under`](Self::link_under), but the base may be relative. Under `/app`, the link
    /// `/users/7` becomes `/app/users/7`.
    ///
    /// # Errors
    ///
    /// Fails in the same cases as `link_under`, except that the base only has to be a valid URI
    /// reference.
    fn link_under_ref(&self, base: impl LinkBase<Reference>) -> Result<UriRefBuf, Error> {
        derived().link_under(self, &base.base()?.raw)
    }

    /// Parses a link as a value of this type. The link can be the target of a request, such as
    /// `/users/7?tab=posts`, or a whole URI.
    ///
    /// The variants are tried in the order in which they are declared. The result is the first
    /// variant whose template matches and whose fields all parse.
    ///
    /// The keys of the query may come in any order, unknown keys are ignored, and a `+` in the
    /// query is a space. Characters that browsers send without escaping them, such as `[` and `|`,
    /// are accepted too.
    ///
    /// # Errors
    ///
    /// Fails if no variant matches, or if a variant matches but one of its fields is missing or
    /// does not parse. [`RouteError::kind`] tells these cases apart.
    fn from_link(link: &str) -> Result<Self, RouteError> {
        derived().parse(WholeLink(link)).map_err(RouteError)
    }

    /// Parses the part of `link` that follows `base`. This is the reverse of
    /// [`link_under`](Self::link_under): under `/app`, the link `/app/users/7` is parsed like
    /// `/users/7`.
    ///
    /// Whether the link is under the base is decided as in
    /// [`strip_prefix`](crate::View::strip_prefix), with one addition. If one of the two is just a
    /// path and the other is a URI with a host, only their paths are compared. So the request
    /// target `/app/users/7` is under `https://example.com/app`. The query pairs and the fragment
    /// that come from the base are removed before the route sees the link.
    ///
    /// Check a field before you use it as a file path. `strip_prefix` returns a path that is safe
    /// to join to a folder, but this method makes no such promise. Fields are percent-decoded, so
    /// they can hold text such as `../a` and `/a`. With `/notes/{name}`, the link `/notes/..%2Fa`
    /// gives the name `../a`.
    ///
    /// # Errors
    ///
    /// Fails whenever [`from_link`](Self::from_link) would. A link that is not under the base is
    /// [`RouteErrorKind::NoRoute`], and a base that is an invalid string is
    /// [`RouteErrorKind::InvalidBase`].
    fn from_link_under(base: impl LinkBase<Reference>, link: &str) -> Result<Self, RouteError> {
        let base = base.base().map_err(|_| RouteError(Cause::BadBase))?;
        derived().parse(LinkUnderBase { base: &base.raw, link }).map_err(RouteError)
    }

    /// Returns the path of this value's template as it was declared, such as `/users/{id}`.
    ///
    /// If the variant has several templates, this uses the first. The paths of nested routes are
    /// appended, so `/orgs/{org}` with a nested `/members/{id}` gives `/orgs/{org}/members/{id}`.
    ///
    /// The result never contains the value of a field, which makes it a good label for a metric or
    /// a tracing span.
    fn path_template(&self) -> String {
        paths::of_value(self)
    }

    /// Returns the paths of all the templates of this type, in the order of their declaration and
    /// without duplicates. A variant with a nested field contributes one path for each path of the
    /// nested type.
    ///
    /// The paths use the syntax of RFC 6570, which is not that of OpenAPI or axum. All three
    /// understand `/users/{id}`, but only RFC 6570 has `/files/{+path}` and `/help{/topic}`.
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
    /// Parses the next field, whose type is a route itself.
    pub fn nest<R: Route>(&mut self) -> Option<R> {
        let mut value = None;
        search_nested(self, R::__ROUTES, &mut |reader| R::__read(reader, &mut value).is_some());
        value
    }
}

impl Routes {
    /// Calls `make` for each route that matches `text`, until it returns `true`. There is no
    /// round-trip check. This is for tests that compile their routes at run time, and so have no
    /// derived type.
    #[expect(clippy::missing_errors_doc, reason = "this is not in the reference")]
    #[inline]
    pub fn match_link(&'static self, text: &str, make: Make<'_>) -> Result<(), RouteError> {
        read_text(self, text, LinkSource::Link, &Budget::for_link(text), make).map_err(RouteError)
    }
}
