//! One mistake gives one error, however often the type is used.

use const_uri::template::Route;

#[derive(Route)]
#[route("/orders", method = "POST")]
struct Orders;

#[derive(Route)]
enum Page<T> {
    #[route("/users/{idd}")]
    User { id: T },
}

#[derive(Route)]
#[route("/app")]
struct App(#[route(nest)] Page<u8>, #[route(nest)] Orders);

fn main() {
    let page = Page::from_link("/users/1").unwrap();
    _ = (Orders.to_link(), App(page, Orders).link_under_ref("/"));
}
