//! Templates and arguments of `format_uri!`.

use const_uri::{format_uri, format_uri_ref};

fn main() {
    let _ = format_uri!("https://example.com/my file/{x}");
    let _ = format_uri!("/users/{x}");
    let _ = format_uri!("htps://example.com/{x}");
    let _ = format_uri!("https://{x}..com/");
    let _ = format_uri!("https://{x}:99999/");
    let _ = format_uri!("{x}://example.com/");
    let _ = format_uri!("{x}/users");
    let _ = format_uri_ref!("http{x}://example.com/");
    let _ = format_uri!("https://example.com{x}");
    let _ = format_uri!("https://example.com:8080{x}");
    let _ = format_uri!("https://[{x}]/");
    let _ = format_uri!("https://é{x}.example/");
    let _ = format_uri!("https://example.com/%2{x}");
    let _ = format_uri!("https://example.com/?{x:path}");
    let _ = format_uri!("https://example.com/{x");
    let _ = format_uri!("https://example.com/{{x}}");
    let _ = format_uri!("https://example.com/{self.id}");
    let _ = format_uri!("https://example.com/{x:pth}");
    let _ = format_uri!(API, "https://other.example/{x}");
    let _ = format_uri!("users/{id}", API);
    let _ = format_uri!(API, "../{x}");
    let _ = format_uri!(API, "a b/{x}");

    let _ = format_uri!(concat!("https://example.com/", "{}"));
    let _ = format_uri!("https://example.com/{}/{}", 1);
    let _ = format_uri!("https://example.com/{2}", 1);
    let _ = format_uri!("https://example.com/{}", 1, 2);
    let _ = format_uri!("https://example.com/", x = 1);
    let _ = format_uri!("https://example.com/{x}", x = 1, x = 2);
    let _ = format_uri!("https://example.com/{x}{}", x = 1, 2);
}
