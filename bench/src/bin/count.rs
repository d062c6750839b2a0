//! Parses each resolved link once, for `bench/count-arm` to count the instructions.
//!
//! `count LINKS PARSER` prints how many URLs it parsed. With an unknown name as PARSER it does
//! everything except the parsing, which gives the baseline to subtract.

use std::hint::black_box;
use std::{env, fs};

use const_uri::__private::parse_portable;
use const_uri::Uri;
use const_uri::kind::{Absolute, Ascii};

#[inline(never)]
fn each<'a, R>(pages: &'a [String], parse: impl Fn(&'a str) -> R) {
    for page in pages {
        black_box(&parse(black_box(page)));
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, links, parser] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: count LINKS PARSER".into());
    };
    let pages: Vec<String> = fs::read_to_string(links)?
        .lines()
        .filter_map(|line| {
            let (page, link) = line.split_once('\t')?;
            Some(Uri::parse(page).ok()?.resolve(link).ok()?.into())
        })
        .collect();
    match parser.as_str() {
        "neon" => each(&pages, Uri::parse),
        "portable" => each(&pages, parse_portable::<Ascii, Absolute>),
        "oxiri" => each(&pages, oxiri::Iri::parse),
        "fluent-uri" => each(&pages, fluent_uri::Uri::parse),
        _ => each(&pages, |_| ()),
    }
    println!("{}", pages.len());
    Ok(())
}
