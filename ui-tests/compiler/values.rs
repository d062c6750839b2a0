//! Values and bases of the wrong type, and values that are no constants.

#![allow(unused)]

use const_uri::*;

fn case_0() -> Result<(), Error> {
    let id = Some(7);
    format_uri!("https://example.com/users/{id}")?;
    Ok(())
}

fn case_1() -> Result<(), Error> {
    let base = uri_ref!("/v1");
    format_uri!(base, "users")?;
    Ok(())
}

fn case_2() -> Result<(), Error> {
    let (list, parsed) = (vec![1], "1".parse::<u8>());
    format_uri!("https://example.com/?ids={list},2")?;
    format_uri!("https://example.com/?id={parsed}")?;
    format_uri!("https://example.com/?id={}", Some(list))?;
    format_uri!(UriBuf::parse("s:"), "users")?;
    Ok(())
}

fn case_3() -> Result<(), Error> {
    let base = UriBuf::parse("https://example.com/")?;
    uri!(base, "users");
    Ok(())
}

fn case_4() -> Result<(), Error> {
    struct Config {
        base: &'static str,
    }
    let config = Config { base: "s:" };
    uri!("users", base = config.base);
    Ok(())
}

fn case_5() -> Result<(), Error> {
    static BASE: std::sync::LazyLock<UriBuf> = std::sync::LazyLock::new(|| todo!());
    uri!(BASE, "users");
    Ok(())
}

fn case_6() -> Result<(), Error> {
    const USER: Result<UriBuf, Error> = format_uri!("https://example.com/?id={}", 7);
    Ok(())
}

fn main() {}
