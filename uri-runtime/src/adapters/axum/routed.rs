//! The extractor.

use alloc::string::ToString;

use axum::extract::{FromRequestParts, NestedPath};
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};

use crate::route::request::read_request;
use crate::route::{Route, RouteError, RouteErrorKind};

/// An extractor for axum 0.8, which reads the path and the query of a request as the route `R`.
///
/// It answers 404 if no route matches, and 400 with the name of the field if a field is missing or
/// not valid. The answer is plain text, and never repeats a part of the request. To answer
/// otherwise, take a `Result<Routed<R>, RouteError>`.
///
/// It gives the value that [`Route::from_link`] gives for the same path and query. Inside
/// `Router::nest`, it gives the value that [`Route::from_link_under`] gives with the prefix as the
/// base. It never sees the host, the method or a fragment.
///
/// The path of a request always starts with a slash, even if the template of its route does not. So
/// if no route matches, the path is read again without that slash, and `/` reaches the route `""`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg(feature = "axum08")]
pub struct Routed<R>(pub R);

#[cfg(feature = "axum08")]
impl<R: Route, S: Sync> FromRequestParts<S> for Routed<R> {
    type Rejection = RouteError;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, RouteError> {
        let prefix = parts.extensions.get::<NestedPath>().map(NestedPath::as_str);
        let read = |target: &str| read_request(target, prefix).map(Routed);
        // HTTP/2 sends a whole URI, and HTTP/1.1 does not. Both must reach the same route.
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
