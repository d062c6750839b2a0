//! The offsets of a `Url`'s components, as the url crate defines them.
//!
//! They differ from the offsets in our own table. In `https://a/`, for example, the url crate's
//! `scheme_end` is 5, before the colon, while ours is 6.

use crate::browser::url::{Position, Url};

/// The byte offsets of the components of a [`Url`] within its string.
#[derive(Clone, Copy, Debug)]
pub struct InternalComponents {
    /// The position of the colon after the scheme.
    pub scheme_end: u32,
    /// The end of the user. Without a user or a password, it equals `host_start`.
    pub username_end: u32,
    /// The start of the host.
    pub host_start: u32,
    /// The end of the host.
    pub host_end: u32,
    /// The port itself, as [`Url::port`] gives it.
    pub port: Option<u16>,
    /// The start of the path.
    pub path_start: u32,
    /// The position of the `?`, if there is a query.
    pub query_start: Option<u32>,
    /// The position of the `#`, if there is a fragment.
    pub fragment_start: Option<u32>,
}

/// Returns the byte offsets of the components of `url`.
#[must_use]
pub fn internal_components(url: &Url) -> InternalComponents {
    let offset = |position| url[..position].len() as u32;
    InternalComponents {
        scheme_end: offset(Position::AfterScheme),
        username_end: offset(Position::AfterUsername),
        host_start: offset(Position::BeforeHost),
        host_end: offset(Position::AfterHost),
        port: url.port(),
        path_start: offset(Position::BeforePath),
        query_start: url.query().map(|_| offset(Position::AfterPath)),
        fragment_start: url.fragment().map(|_| offset(Position::AfterQuery)),
    }
}
