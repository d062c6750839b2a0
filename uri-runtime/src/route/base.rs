//! Links under a base.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ops::compare::prefix::with_rest;
use crate::ops::write::append::append;
use crate::ops::write::suffix;
use crate::rules::mistakes::parse_base;
use crate::text::sink::cursor::with_cursor;
use crate::text::{Component, Error, Raw, Table};
use crate::value::{Absolute, AsView, Ascii, Buf, Form, Reference, UriRefBuf, View};

/// A base for a link. It cannot be named outside the crate.
#[diagnostic::on_unimplemented(
    message = "expected a `Uri`, a `UriBuf` or a string as the base",
    note = "`link_under_ref` and `from_link_under` also take a `UriRef` or a `UriRefBuf`"
)]
pub trait LinkBase<F> {
    fn base(&self) -> Result<View<'_, Ascii, F>, Error>;
}

macro_rules! bases {
    ($form:ty: $($text:ty),*) => {
        impl<T: AsView<Ascii, $form>> LinkBase<$form> for T {
            fn base(&self) -> Result<View<'_, Ascii, $form>, Error> {
                Ok(self.view())
            }
        }

        $(impl LinkBase<$form> for $text {
            fn base(&self) -> Result<View<'_, Ascii, $form>, Error> {
                parse_base(self)
            }
        })*
    };
}

bases!(Absolute: &str, String, &String, Cow<'_, str>, &Cow<'_, str>);
bases!(Reference: &str, String, &String, Cow<'_, str>, &Cow<'_, str>);

pub(super) fn join<F: Form>(
    base: View<'_, Ascii, F>,
    link: &UriRefBuf,
) -> Result<Buf<Ascii, F>, Error> {
    if link.is_absolute() {
        return Err(suffix::HEAD);
    }
    suffix::check(link.as_str()).map_err(|(error, _)| error.without_offset())?;
    if suffix::ends_in_hash(&base.raw) && !link.path().is_empty() && link.fragment().is_none() {
        return Err(suffix::PATH_AFTER_HASH);
    }
    let room = base.as_str().len() + link.as_str().len() + "/./".len();
    let tail = (link.path(), link.query(), link.fragment());
    let (text, table) = with_cursor(String::new(), room, |out| append(&base.raw, tail, out));
    Buf::checked(text, table)
}

/// What [`join`] was given, if `link` lies under `base`, with a root.
pub(super) fn rest(base: &Raw<'_>, link: &Raw<'_>) -> Option<String> {
    let is_uri = link.table.has_scheme() && link.table.has_authority();
    let has_only_paths = link.head().is_empty() || (is_uri && base.head().is_empty());
    // An empty path is a root, but for the empty base of a link that has no root.
    let is_root =
        has_only_paths && base.path().is_empty() && (is_uri || link.path().starts_with('/'));
    let root = Raw::new("/", Table::without_head(1, 1));
    with_rest(link, if is_root { &root } else { base }, !has_only_paths, |link, path| {
        let tail = &link.text[link.table.path_end as usize..];
        // The pairs of the base come first, and are not the route's.
        let own = base.get_or_empty(Component::Query).trim_end_matches('&');
        let others = tail.strip_prefix('?').and_then(|query| query.strip_prefix(own));
        match others.filter(|others| matches!(others.as_bytes(), [] | [b'&' | b'#', ..])) {
            Some(others) => ["/", path, "?", others].concat(),
            None => ["/", path, tail].concat(),
        }
    })
}
