//! Typed routes: a type whose fields are the variables of a template.
//!
//! The derive prints a table (`table.rs`, made by `expand/route/`), and two short functions that move
//! fields to and from the one writer (`link.rs`) and the one matcher (`read.rs`).
//!
//! The law is that a link leads back to its value. It is kept here: a link is read again, and a
//! value that was read is written again. Both are skipped where the table shows that they cannot
//! fail, as for `/users/{id}` with a `u32` and no earlier route that is like it.

mod base;
mod error;
pub(crate) mod field;
pub(crate) mod link;
pub(crate) mod read;
mod split;
pub(crate) mod table;
pub(crate) mod target;
mod texts;
pub(crate) mod tree;
mod variable;

use core::cell::Cell;

use self::base::LinkBase;
use self::error::Cause;
pub use self::error::RouteError;
use self::link::{Link, Linked, NOT_READ_BACK};
use self::read::{Make, Reader, Scope};
use self::table::Routes;
use crate::ops::host::idna::Idna;
use crate::text::vector::cut_path::CutPath;
use crate::text::{Error, ErrorKind, Raw};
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

    /// Calls `Link::write` with the fields.
    #[doc(hidden)]
    fn __write(&self, link: &mut Link<'_>);

    /// Asks for every field of the reader's variant, even after one has failed.
    #[doc(hidden)]
    fn __read(reader: &mut Reader<'_>) -> Option<Self>;

    /// Expands the first template with the fields, each escaped for its place.
    ///
    /// # Errors
    ///
    /// Fails if the link would not lead back to this value. For example, a required segment is
    /// empty or `..`, or an earlier variant would take the link.
    fn to_link(&self) -> Result<UriRefBuf, Error> {
        let (link, is_sure) = link::write(self)?;
        if !is_sure {
            verify(self, &link)?;
        }
        Ok(link)
    }

    /// Appends the link to the path and the query of `base`, as `format_uri!` does. The base is a
    /// parsed URI or a string.
    ///
    /// # Errors
    ///
    /// Fails where [`to_link`](Self::to_link) fails, if the base is a string that is no URI, and if
    /// the template has a host of its own.
    fn link_under(&self, base: impl LinkBase<Absolute>) -> Result<UriBuf, Error> {
        base::join(base.base()?, &self.to_link()?)
    }

    /// Like [`link_under`](Self::link_under), for a base that may be relative, such as `/app`.
    ///
    /// # Errors
    ///
    /// Fails where `link_under` fails, but takes any reference as the base.
    fn link_under_ref(&self, base: impl LinkBase<Reference>) -> Result<UriRefBuf, Error> {
        base::join(base.base()?, &self.to_link()?)
    }

    /// Reads a request target such as `/users/7?tab=posts`, or a whole URI. The variants are tried
    /// in order, and the first whose fields all parse is taken.
    ///
    /// The keys of the query may come in any order, other keys are ignored, and `+` is a space
    /// there. Characters that browsers leave unescaped, such as `[` and `|`, are taken as they are.
    ///
    /// # Errors
    ///
    /// Fails if no variant fits, or if a field of one that fits is missing or does not parse.
    /// [`RouteError::field`] tells these apart.
    fn from_link(link: &str) -> Result<Self, RouteError> {
        read_linked(link, false).map_err(RouteError)
    }

    /// Undoes [`link_under`](Self::link_under): reads what follows `base` in `link`, by the rule of
    /// [`strip_prefix`](crate::View::strip_prefix). If the base or the link is only a path, then
    /// only the two paths are compared.
    ///
    /// A field is text, so it may be `../a` or `/a`, which a link escapes. Unlike the rest that
    /// `strip_prefix` gives, a field is therefore not safe to join to a folder.
    ///
    /// # Errors
    ///
    /// Fails where [`from_link`](Self::from_link) fails, and if the base is a string that is not
    /// valid. A link outside the base fits no route.
    fn from_link_under(base: impl LinkBase<Reference>, link: &str) -> Result<Self, RouteError> {
        let (base, mut store) = (base.base().map_err(|_| RouteError(Cause::BadBase))?, None);
        let link =
            target::exact(link, Some(Idna::OWN), &mut store).ok_or(RouteError(Cause::NoRoute))?;
        let rest = base::rest(&base.raw, &link).ok_or(RouteError(Cause::NoRoute))?;
        if !matches!(rest.as_bytes(), [_] | [_, b'?' | b'#', ..]) {
            return read_linked(&rest, true).map_err(RouteError);
        }
        // The paths `""` and `/` can give the same link. The link's own spelling is tried first.
        let start = usize::from(!link.path().ends_with('/'));
        read_linked(&rest[start..], true)
            .or_else(|cause| read_linked(&rest[1 - start..], true).map_err(|other| cause.or(other)))
            .map_err(RouteError)
    }
}

impl<R: Route> Linked for R {
    fn write_to(&self, link: &mut Link<'_>) {
        self.__write(link);
    }
}

impl Reader<'_> {
    /// The next field, which is a route itself.
    pub fn nest<R: Route>(&mut self) -> Option<R> {
        let mut value = None;
        self.nested(R::__ROUTES, &mut |reader| {
            value = R::__read(reader);
            value.is_some()
        });
        value
    }
}

/// The first value that `text` can be read as, and that has a link.
#[inline]
fn read_linked<R: Route>(text: &str, is_joined: bool) -> Result<R, Cause> {
    let (mut found, mut is_first) = (None, !is_joined);
    let outcome = R::__ROUTES.read(text, is_joined, &mut |reader| {
        found = R::__read(reader);
        if let Some(value) = &found
            && !reader.is_sure()
            && !has_link(value, core::mem::take(&mut is_first).then_some(text))
        {
            reader.refuse();
            return false;
        }
        found.is_some()
    });
    outcome.and_then(|()| found.ok_or(Cause::NoRoute))
}

/// Whether `to_link` takes `value`. It is the first value that `source` was read as, so that text
/// needs no second reading.
#[inline(never)]
fn has_link<R: Route>(value: &R, source: Option<&str>) -> bool {
    link::write(value).is_ok_and(|(link, is_sure)| {
        is_sure || source == Some(link.as_str()) || verify(value, &link).is_ok()
    })
}

/// Checks that `link` is read as the same variant as `value`, with fields that display alike.
#[inline(never)]
fn verify<R: Route>(value: &R, link: &UriRefBuf) -> Result<(), Error> {
    let mut outcome = Err(NOT_READ_BACK);
    _ = R::__ROUTES.read(link.as_str(), false, &mut |reader| {
        R::__read(reader).map(|back| outcome = link::is_same(value, &back)).is_some()
    });
    outcome.map_err(|why| Error::new(ErrorKind::Unrepresentable).detail(why))
}

impl Routes {
    /// Gives `make` each route that fits `text`, until it takes one.
    fn read(&'static self, text: &str, is_joined: bool, make: Make<'_>) -> Result<(), Cause> {
        let spent = &Cell::new(0);
        let mut read = |link: &Raw<'_>, segments: &CutPath<'_>| {
            let path = link.table.path_start as usize..link.table.path_end as usize;
            let scope = Scope { link, path, is_joined, is_nested: false, is_watched: false, spent };
            read::read(self, &scope, segments, make)
        };
        let (mut store, mut segments) = (None, CutPath::start_at(text, "/".len()));
        let link = match target::usual(text, &mut segments) {
            Some(link) => link,
            None => target::exact(text, self.idna, &mut store)
                .inspect(|link| segments = CutPath::new(link.path()))
                .ok_or(Cause::NoRoute)?,
        };
        match read(&link, &segments) {
            Err(Cause::NoRoute) => {
                let loose = target::loose(&link).ok_or(Cause::NoRoute)?;
                read(&loose.raw(), &CutPath::new(loose.path()))
            }
            outcome => outcome,
        }
    }

    /// The matcher by itself, for the tests that compile routes at run time.
    #[cfg(feature = "__expansion")]
    #[expect(clippy::missing_errors_doc, reason = "this is not in the reference")]
    pub fn match_link(&'static self, text: &str, make: Make<'_>) -> Result<(), RouteError> {
        self.read(text, false, make).map_err(RouteError)
    }
}
