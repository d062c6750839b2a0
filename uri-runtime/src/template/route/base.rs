//! Links under a base.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::ops::write::append::appended;
use crate::ops::write::suffix;
use crate::policy::mistakes::parse_base;
use crate::text::error::Error;
use crate::text::layout::component::Component;
use crate::text::layout::table::Raw;
use crate::value::kind::{Absolute, Ascii, Form, Reference};
use crate::value::{AsView, Buf, UriRef, UriRefBuf, View};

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
    suffix::check_link(&base.raw, &link.as_view().raw)?;
    let (text, table) = appended(&base.raw, &link.as_view().raw)?;
    Ok(Buf::from_table(text, table))
}

/// What [`join`] was given, if `link` lies under `base`. The paths `""` and `/` can give the same link, so
/// for an empty rest there are two texts, of which the first is spelled as the link is.
pub(super) fn rests(
    base: &Raw<'_>,
    link: &Raw<'_>,
) -> Option<impl Iterator<Item = String> + use<>> {
    let is_uri = |raw: &Raw<'_>| raw.table.has_scheme() && raw.table.has_authority();
    let rest = match (base.head(), link.head()) {
        ("", _) | (_, "") if link.head().is_empty() || is_uri(link) => {
            // An empty path is a root, but for the empty base of a link that has no root.
            let is_rooted = is_uri(link) || link.path().starts_with('/');
            let root = |raw: &Raw<'_>| if raw.path().is_empty() && is_rooted { "/" } else { "" };
            let tail = [root(link), &link.text[link.head().len()..]].concat();
            let prefix = [root(base), base.path()].concat();
            let paths = [&tail, &prefix]
                .map(|text| UriRef::parse(text).ok().filter(|it| it.raw.head().is_empty()));
            paths[0]?.strip_prefix(paths[1]?)?
        }
        _ => UriRef::from_raw(*link).strip_prefix(UriRef::from_raw(*base))?,
    };
    // The pairs of the base come first, and are not the route's.
    let own = base.get_or_empty(Component::Query).trim_end_matches('&');
    let query = rest.query().map(|query| {
        query
            .strip_prefix(own)
            .filter(|rest| rest.is_empty() || rest.starts_with('&'))
            .unwrap_or(query)
    });
    let mut tail = String::from(rest.path().strip_prefix("./").unwrap_or(rest.path()));
    let roots: &[&str] = match (tail.is_empty(), link.path().ends_with('/')) {
        (false, _) => &["/"],
        (true, true) => &["/", ""],
        (true, false) => &["", "/"],
    };
    for (mark, text) in [("?", query), ("#", rest.fragment())] {
        tail.extend(text.into_iter().flat_map(|text| [mark, text]));
    }
    Some(roots.iter().map(move |root| [root, tail.as_str()].concat()))
}
