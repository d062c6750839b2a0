//! Common mistakes in a call, for which the macros give their own message.

#![allow(unused)]

use const_uri::*;

fn case_0() -> Result<(), Error> {
    const SEARCH: Uri = uri!("https://example.com/search?key=k");
    const MORE: Uri = uri!(SEARCH, "&page=2");
    Ok(())
}

fn case_1() -> Result<(), Error> {
    const HOST: Uri = uri!("http://localhost");
    const DEV: Uri = uri!(HOST, ":8080/a");
    Ok(())
}

fn case_2() -> Result<(), Error> {
    struct Client {
        base: UriBuf,
    }
    impl Client {
        fn users(&self) {
            uri!(self.base, "users");
        }
    }
    Ok(())
}

fn case_3() -> Result<(), Error> {
    write_uri!("https://example.com/{}", 7)?;
    Ok(())
}

fn case_4() -> Result<(), Error> {
    let rest = "a/b";
    format_uri!("https://example.com/files/{*rest}")?;
    Ok(())
}

fn case_5() -> Result<(), Error> {
    uri!(base = API, "users");
    uri!(option_env!("API"));
    uri!(format!("https://example.com/{}", 1));
    uri!(API, version);
    format_uri!(concat!("https://example.com/", "{}"), 7);
    format_uri!(concat!("https://example.com/", "{}"), "a");
    format_uri!(API, concat!("users/", "{}"), 7);
    format_uri!(base = API, "users");
    format_uri!("https://example.com/v1", "users");
    format_uri!(API, "&page={page}");
    format_uri!("https://example.com/a{?page}");
    format_uri!("https://example.com/a?page={page?}");
    format_uri!("https://example.com/{rest..}");
    format_uri!("https://example.com{a}.{b}/");
    write_uri!(API, "users");
    Ok(())
}

fn main() {}
