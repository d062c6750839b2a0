//! Runs the tables in cases/, which hold inputs that other URI libraries got wrong, and inputs that
//! test our guarantees.

#![cfg(all(
    feature = "idna",
    feature = "url",
    feature = "http",
    feature = "template",
    feature = "std"
))]

use crate::common::guarantees::secrets::rewritten_forms;
use crate::common::parsers::errors_of;
use const_uri::percent::{self, Set};
use const_uri::template::{Template, Values};
use const_uri::{
    Error, Iri, IriBuf, IriRef, IriRefBuf, Level, Parts, Profile, Registry, Uri, UriBuf, UriRef,
    UriRefBuf, file, host,
};

fn run(operation: &str, input: &str, argument: &str) -> Result<String, Box<dyn std::error::Error>> {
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
        "under" => UriRef::parse(input)?
            .strip_prefix(UriRef::parse(argument)?)
            .map_or("NONE".into(), String::from),
        "origin" => Uri::parse(input)?.origin().map_or("NONE".into(), String::from),
        "token" => {
            let shown = Uri::parse(input)?.fully_redacted().to_string();
            if shown.contains(argument) { shown } else { "hidden".into() }
        }
        "expand" => {
            let pairs = argument.split(' ').filter_map(|pair| pair.split_once('='));
            let values = pairs
                .fold(Values::new(), |values, (name, value)| values.list(name, value.split('|')));
            Template::parse(input)?.expand(&values)?.into()
        }
        "captures" => {
            let template = Template::parse(input)?;
            let Some(found) = template.captures(argument) else { return Ok("NONE".into()) };
            let items = |name| {
                found.all(name).map(|item| item.decode_lossy()).collect::<Vec<_>>().join("|")
            };
            template
                .variables()
                .map(|name| format!("{name}={}", items(name)))
                .collect::<Vec<_>>()
                .join(" ")
        }
        "scheme-last" => builder()?.set_query_pair("cc", "c").scheme(argument).build()?.into(),
        "sms-path" => Uri::builder().scheme("sms").path(input).build()?.into(),
        "query" => builder()?.query(argument).build()?.into(),
        "help-ref" => UriRef::parse(input).unwrap_err().report(input).to_string(),
        "secret" | "password-anywhere" => {
            let value = Iri::parse(input);
            let mut shown = format!("{value:?} {:?}", Parts::split(input));
            match value {
                Ok(value) => {
                    shown += &format!(
                        "{} {} {:?} {:?} {:?}",
                        value.redacted(),
                        value.fully_redacted(),
                        value.path_segments(),
                        value.path_params(),
                        value.query_pairs()
                    )
                }
                Err(error) => shown += &error.report(input).to_string(),
            }
            if shown.contains(argument) { shown } else { "hidden".into() }
        }
        "unmasked" | "embedded" | "debug" => {
            let shown = |value: &IriRefBuf| {
                format!(
                    "{value:?} {} {:?} {:?}",
                    value.redacted().to_string().escape_debug(),
                    value.origin(),
                    value.typed_host()
                )
            };
            let mut shown = String::from_iter(rewritten_forms(input).iter().map(shown));
            shown.extend(errors_of(input).iter().map(|error| error.report(input).to_string()));
            if shown.contains(argument) { shown } else { "hidden".into() }
        }
        "two-steps" => {
            let (name, value) = argument.split_once('=').unwrap();
            let rest = Template::parse(input)?.expand_partial(&Values::new().set(name, value))?;
            rest.expand(&Values::new().set("org", "o"))?.into()
        }
        "normalize-twice" => {
            let once = UriRef::parse(input)?.normalize();
            (once.normalize() == once).to_string()
        }
        "drop-first" => {
            let rest =
                UriRef::builder().append_path(input).splice_segments(..1, [""; 0]).build()?;
            rest.path().starts_with('/').to_string()
        }
        "redacted" => Uri::parse(input)?.redacted().to_string(),
        "query_value" => Uri::parse(input)?.query_value(argument).unwrap().decode()?.into(),
        "equivalent" => {
            Iri::parse(input)?.equivalent(Iri::parse(argument)?, Level::Scheme).to_string()
        }
        "known" => Registry::KNOWN.check(Uri::parse(input)?)?.to_string(),
        "repair" => UriBuf::repair(input)?.into(),
        "iri-repair" => IriBuf::repair(input)?.into(),
        "iri-normalize" => IriRef::parse(input)?.normalize().into(),
        "from_windows_path" => file::from_windows_path(input)?.into(),
        "from_windows_path-normalize" => file::from_windows_path(input)?.normalize().into(),
        "to_uri-to_windows_path" => file::to_windows_path(Iri::parse(input)?.to_uri()?)?,
        "to_url" => url::Url::try_from(Uri::parse(input)?)?.into(),
        "http-round-trip" => {
            http::Uri::try_from(UriRefBuf::try_from(input.parse::<http::Uri>()?)?)?.to_string()
        }
        "strict-web" => Profile::WEB.strict().check(input)?.to_string(),
        "strict-label" => host::strict::is_domain_label(input).to_string(),
        "help" => {
            let error = Uri::parse(input).and_then(|uri| Registry::KNOWN.check(uri)).unwrap_err();
            let report = error.report(input).to_string();
            report.lines().filter(|line| !line.starts_with(' ')).collect()
        }
        _ => panic!("unknown operation {operation}"),
    })
}

/// Replaces each `\u{…}` with the character that it stands for.
fn unescape(row: &str) -> String {
    let mut pieces = row.split("\\u{");
    let start = pieces.next().unwrap().to_owned();
    pieces.fold(start, |text, piece| {
        let (digits, rest) = piece.split_once('}').unwrap();
        format!("{text}{}{rest}", char::from_u32(u32::from_str_radix(digits, 16).unwrap()).unwrap())
    })
}

fn wrong_rows(table: &str) -> Vec<String> {
    let rows: Vec<_> = table.lines().filter(|line| !line.starts_with('#')).map(unescape).collect();
    assert!(rows.len() >= 15);
    let wrong = rows.iter().filter_map(|row| {
        let [operation, input, argument, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not four columns: {row}")
        };
        let found = run(operation, input, argument).unwrap_or_else(|error| {
            let kind = error.downcast_ref::<Error>().map(Error::kind);
            kind.map_or(format!("ERROR {error:?}"), |kind| format!("ERROR {kind:?}"))
        });
        let is_right = if operation.starts_with("help") {
            found.contains(expected)
        } else {
            found == expected
        };
        (!is_right).then(|| format!("{row} gives {found}"))
    });
    wrong.collect()
}

#[test]
fn hazards() {
    assert_eq!(wrong_rows(include_str!("cases/hazards.tsv")), [""; 0]);
}

#[test]
fn promises() {
    assert_eq!(wrong_rows(include_str!("cases/promises.tsv")), [""; 0]);
}

#[test]
fn guarantees() {
    assert_eq!(wrong_rows(include_str!("cases/guarantees.tsv")), [""; 0]);
}

#[test]
fn other_forms_of_secrets_and_paths() {
    assert_eq!(wrong_rows(include_str!("cases/other_forms.tsv")), [""; 0]);
}
