//! Typed routes: a type whose fields are the variables of a template.
//!
//! The law is that a link leads back to its value. It is kept in one place, [`verify`]: a link is read
//! again, and a value that was read is written again. A route of the usual shape keeps the law by
//! construction, which the derive finds out at compile time. `simple` reads and writes those
//! directly, and `general` any other by its [`Template`](super::Template).

pub(crate) mod field;
mod general;
#[cfg(feature = "__expansion")]
pub(crate) mod shape;
mod simple;
mod target;
pub(crate) mod variant;

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;

use self::field::{Derived, Miss};
use self::target::Target;
use crate::ops::write::append::appended;
use crate::ops::write::suffix;
use crate::policy::mistakes::parse_base;
use crate::text::error::{Error, ErrorKind};
use crate::value::kind::{Absolute, Ascii};
use crate::value::{AsView, Uri, UriBuf, UriRefBuf};

/// A type that makes links and reads them, by a URI template for each of its variants. Derive it.
///
/// If [`to_link`](Self::to_link) gives a link, [`from_link`](Self::from_link) gives the same value
/// back. And `from_link` gives no value that `to_link` would refuse, so `/files/../x` reaches no handler.
///
/// The derive macro of the same name has an example, and says what a field can be.
pub trait Route: Derived {
    /// Expands the template with the fields, each escaped for its place.
    ///
    /// # Errors
    ///
    /// Fails if the link would not lead back to this value. For example, a required segment is empty
    /// or `..`, or an earlier variant would take the link.
    fn to_link(&self) -> Result<UriRefBuf, Error> {
        let variant = &Self::__VARIANTS[self.__variant()];
        let (link, is_sure) = match variant.is_simple {
            true => simple::write(self, variant)?,
            false => (general::write(self, variant)?, false),
        };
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
    fn link_under(&self, base: impl LinkBase) -> Result<UriBuf, Error> {
        let (base, link) = (base.uri()?, self.to_link()?);
        suffix::check_link(&base.raw, &link.as_view().raw)?;
        let (text, table) = appended(&base.raw, &link.as_view().raw)?;
        Ok(UriBuf::from_table(text, table))
    }

    /// Reads a request target such as `/users/7?tab=posts`, or a whole URI. The variants are tried in
    /// order, and the first whose fields all parse is taken.
    ///
    /// The keys of the query may come in any order, other keys are ignored, and `+` is a space there.
    /// Characters that browsers leave unescaped, such as `[` and `|`, are taken as they are.
    ///
    /// # Errors
    ///
    /// Fails if no variant fits, or if a field of one that fits is missing or does not parse.
    /// [`RouteError::field`] tells these apart.
    fn from_link(link: &str) -> Result<Self, RouteError> {
        read(link, |value: &Self| value.to_link().is_ok())
    }
}

/// The first variant that fits `link`. Unless its shape makes that sure, it must also be `accepted`.
fn read<R: Route>(link: &str, accepted: impl Fn(&R) -> bool) -> Result<R, RouteError> {
    let mut repaired = None;
    let target = Target::new(link, &mut repaired).ok_or(RouteError { field: None })?;
    let mut field = None;
    let variants = R::__VARIANTS.iter().enumerate();
    for (index, variant) in variants.filter(|(_, variant)| variant.filter.passes(&target.filter)) {
        let outcome = match variant.is_simple {
            true => simple::read(index, variant, &target),
            false => general::read(index, variant, &target).map(|value| (value, false)),
        };
        match outcome {
            Ok((value, is_sure)) if is_sure || accepted(&value) => return Ok(value),
            Ok((value, _)) => field = field.or(general::blame(&value, variant)),
            Err(Miss::Field(index)) => field = field.or(Some(variant.fields[index].name)),
            Err(Miss::Shape) => {}
        }
    }
    Err(RouteError { field })
}

/// Checks that `link` is read as the same variant as `value`, with fields that display alike.
fn verify<R: Route>(value: &R, link: &UriRefBuf) -> Result<(), Error> {
    let why = match read::<R>(link.as_str(), |_| true) {
        Ok(back) if back.__variant() != value.__variant() => {
            "an earlier route would take this link"
        }
        Ok(back) if general::is_same(value, &back, &R::__VARIANTS[value.__variant()]) => {
            return Ok(());
        }
        _ => "this link would not be read as the same fields",
    };
    Err(Error::new(ErrorKind::Unrepresentable).detail(why))
}

/// Why a link was not read as a [`Route`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RouteError {
    field: Option<&'static str>,
}

impl RouteError {
    /// The name of the field that is missing or does not parse, for which a server answers 400. It is
    /// `None` if no route fits, for which a server answers 404.
    #[must_use]
    pub const fn field(&self) -> Option<&'static str> {
        self.field
    }
}

impl fmt::Display for RouteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.field {
            Some(field) => write!(f, "the field `{field}` of the route is missing or not valid"),
            None => f.write_str("no route fits the link"),
        }
    }
}

impl core::error::Error for RouteError {}

/// A base for a link. It cannot be named outside the crate.
#[diagnostic::on_unimplemented(message = "expected a `Uri`, a `UriBuf` or a string as the base")]
pub trait LinkBase {
    fn uri(&self) -> Result<Uri<'_>, Error>;
}

impl<T: AsView<Ascii, Absolute>> LinkBase for T {
    fn uri(&self) -> Result<Uri<'_>, Error> {
        Ok(self.view())
    }
}

macro_rules! text_is_a_base {
    ($($text:ty),*) => {$(
        impl LinkBase for $text {
            fn uri(&self) -> Result<Uri<'_>, Error> {
                parse_base(self)
            }
        }
    )*};
}

text_is_a_base!(&str, String, &String, Cow<'_, str>, &Cow<'_, str>);
