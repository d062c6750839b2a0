//! Calls an axum router without a server.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::http::{Request, Response};
use tower_service::Service;

/// Polls `future` once and returns its output. That is enough, because no handler in these tests
/// waits for anything.
pub fn finished<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => panic!("the future waits"),
    }
}

pub fn call(router: &Router, method: &str, target: &str) -> Response<String> {
    let request = Request::builder().method(method).uri(target).body(Body::empty()).unwrap();
    let response = finished(router.clone().call(request)).unwrap();
    response
        .map(|body| String::from_utf8(finished(to_bytes(body, 1 << 20)).unwrap().into()).unwrap())
}
