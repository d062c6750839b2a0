//! The axum extractor that parses a request as a route, and the response for a request that does
//! not parse.
//!
//! For the route `/users/{id}` with a numeric `id`, a request for `/users/7` reaches the handler,
//! and one for `/users/x` is answered with 400.

use alloc::string::ToString;

use axum::extract::{FromRequestParts, NestedPath};
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};

use crate::route::request::read_request;
use crate::route::{Route, RouteError, RouteErrorKind};

/// An extractor for axum 0.8 that parses the path and the query of a request as the route `R`.
///
/// The value is the one that [`Route::from_link`] returns for the same path and query. Inside
/// `Router::nest`, it is the one that [`Route::from_link_under`] returns with the prefix as the
/// base. The extractor does not look at the host or the method, and a request has no fragment.
///
/// If no route matches, the request is answered with 404. If a field is missing or not valid, it is
/// answered with 400 and the name of the field. The response is plain text, and never includes any
/// part of the request. To send a response of your own, extract a `Result<Routed<R>, RouteError>`
/// instead.
///
/// The path of a request always starts with a slash, even if the route's template does not. So if
/// the request does not parse as it is, the path is tried again without that slash. This is how
/// `/users` reaches the route `users`, and `/` reaches the route `""`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg(feature = "axum08")]
pub struct Routed<R>(pub R);

#[cfg(feature = "axum08")]
impl<R: Route, S: Sync> FromRequestParts<S> for Routed<R> {
    type Rejection = RouteError;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, RouteError> {
        let prefix = parts.extensions.get::<NestedPath>().map(NestedPath::as_str);
        let read = |target: &str| read_request(target, prefix).map(Routed);
        // With HTTP/2, `parts.uri` has a scheme and a host, and with HTTP/1.1 it usually does not.
        // Both must reach the same route, so only the path and the query are used.
        match (parts.uri.path(), parts.uri.query()) {
            (path, None) => read(path),
            (path, Some(query)) => read(&[path, "?", query].concat()),
        }
    }
}

/// The response has the status that [`RouteErrorKind`] names for each kind, and the message as
/// plain text.
#[cfg(feature = "axum08")]
impl IntoResponse for RouteError {
    fn into_response(self) -> Response {
        let mut response = self.to_string().into_response();
        *response.status_mut() = match self.kind() {
            RouteErrorKind::NoRoute => StatusCode::NOT_FOUND,
            RouteErrorKind::MissingField | RouteErrorKind::InvalidField => StatusCode::BAD_REQUEST,
            RouteErrorKind::InvalidBase => StatusCode::INTERNAL_SERVER_ERROR,
            RouteErrorKind::TooLong => StatusCode::URI_TOO_LONG,
        };
        response
    }
}
