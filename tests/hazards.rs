//! The kinds of input that other URI libraries got wrong.

#![cfg(feature = "idna")]

use const_uri::percent::{self, Set};
use const_uri::{Error, Iri, Profile, Uri, UriRef, file, host};

fn run(operation: &str, input: &str, argument: &str) -> Result<String, Error> {
    let builder = || Uri::parse(input).map(|uri| uri.to_builder());
    Ok(match operation {
        "parse" => Uri::parse(input)?.to_string(),
        "parse-ref" => UriRef::parse(input)?.to_string(),
        "resolve" => Uri::parse(input)?.resolve(argument)?.into(),
        "relativize" => Uri::parse(input)?.relativize(Uri::parse(argument)?).into(),
        "normalize" => UriRef::parse(input)?.normalize().into(),
        "path" => builder()?.path(argument).build()?.into(),
        "port" => builder()?.port(argument.parse().unwrap()).build()?.into(),
        "host" => builder()?.host(argument).build()?.into(),
        "push_segment" => builder()?.push_segment(argument).build()?.into(),
        "password" => builder()?.password(argument).build()?.into(),
        "query_pair" => {
            let (key, value) = argument.split_once('=').unwrap();
            builder()?.query_pair(key, value).build()?.into()
        }
        "to_uri" => Iri::parse(input)?.to_uri()?.into(),
        "to_ascii" => host::to_ascii(input)?.into(),
        "decode" => percent::decode(input)?.into(),
        "encode" => percent::encode(input, Set::COMPONENT).into(),
        "from_unix_path" => file::from_unix_path(input)?.into(),
        "to_unix_path" => file::to_unix_path(Uri::parse(input)?)?,
        "to_windows_path" => file::to_windows_path(Uri::parse(input)?)?,
        "sitemap-encode" => Profile::SITEMAP.encode(input)?.into(),
        _ => panic!("unknown operation {operation}"),
    })
}

#[test]
fn every_row_gives_its_result() {
    let rows = include_str!("cases/hazards.tsv").lines().filter(|line| !line.starts_with('#'));
    let checked = rows.inspect(|row| {
        let [operation, input, argument, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not four columns: {row}")
        };
        assert_eq!(
            run(operation, input, argument).as_deref().unwrap_or("ERROR"),
            expected,
            "{row}"
        );
    });
    assert!(checked.count() >= 40);
}
