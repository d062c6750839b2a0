//! Input that `uri_template!` rejects.

use const_uri::uri_template;

fn main() {
    uri_template!("/users/{id");
    uri_template!("/users/id}");
    uri_template!("/users/{!id}");
    uri_template!("/users/{}");
    uri_template!("/users/{user-id}");
    uri_template!("/users/{id:0}");
    uri_template!("/my users/{id}");
    uri_template!("/users\u{200B}/{id}");
    uri_template!(concat!("/users/", "{id}"));
}
