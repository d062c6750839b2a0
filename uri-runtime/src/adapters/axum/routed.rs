//! The extractor.

use alloc::string::ToString;

use axum::extract::FromRequestParts;
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};

use crate::route::{Route, RouteError, read_request};

/// An extractor for axum 0.8, which reads the path and the query of a request as the route `R`.
///
/// It answers 404 if no route fits, and 400 with the name of the field if a field is missing or not
/// valid. The answer is plain text, and never repeats a part of the request. To answer otherwise,
/// take a `Result<Routed<R>, RouteError>`.
///
/// Inside `Router::nest`, it reads what follows the prefix. It never sees the host or the method.
///
/// The path of a request always has a root. If no route fits otherwise, the path is read without
/// that root, so `/` reaches the route `""`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg(feature = "axum08")]
pub struct Routed<R>(pub R);

#[cfg(feature = "axum08")]
impl<R: Route, S: Sync> FromRequestParts<S> for Routed<R> {
    type Rejection = RouteError;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, RouteError> {
        // HTTP/2 sends a whole URI, and HTTP/1.1 does not. Both must reach the same route.
        let read = match (parts.uri.path(), parts.uri.query()) {
            (path, None) => read_request(path),
            (path, Some(query)) => read_request(&[path, "?", query].concat()),
        };
        read.map(Routed)
    }
}

/// 404 if no route fits, and 400 if a field is to blame, with the message as plain text.
#[cfg(feature = "axum08")]
impl IntoResponse for RouteError {
    fn into_response(self) -> Response {
        let mut response = self.to_string().into_response();
        *response.status_mut() =
            if self.field().is_some() { StatusCode::BAD_REQUEST } else { StatusCode::NOT_FOUND };
        response
    }
}
