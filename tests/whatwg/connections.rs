//! Connection strings, including each claim that the guide makes about the functions that parse
//! them.

#![cfg(feature = "alloc")]

use crate::common::parsers::is_reportable;
use crate::common::{Gate, for_all, generate, kind};
use const_uri::{Component, ErrorKind, Uri, UriBuf};

#[test]
fn each_host_gets_a_uri() {
    for (text, expected) in [
        (
            "postgres://me:p,w@a.example:5432,[::1]:5433,c.example/db?x=1,2",
            "postgres://me:p,w@a.example:5432/db?x=1,2 postgres://me:p,w@[::1]:5433/db?x=1,2 postgres://me:p,w@c.example/db?x=1,2",
        ),
        ("redis://a.example", "redis://a.example"),
        (
            "mongodb://u:p@ss@a,b:1/?replicaSet=r",
            "mongodb://u:p%40ss@a/?replicaSet=r mongodb://u:p%40ss@b:1/?replicaSet=r",
        ),
        (
            "redis+sentinel://:pw@a:1,b:2/main/0",
            "redis+sentinel://:pw@a:1/main/0 redis+sentinel://:pw@b:2/main/0",
        ),
        (
            "nats://u:p@a:1,b, tls://v:q@c:3,nats://d",
            "nats://u:p@a:1 nats://u:p@b tls://v:q@c:3 nats://d",
        ),
        ("postgres://%2Ftmp,a%2Cb/c,d", "postgres://%2Ftmp/c,d postgres://a%2Cb/c,d"),
        (" HTTP:\\A,\tB:80\\c,d\n", "http://a/c,d http://b/c,d"),
        ("postgres:///db", "postgres:///db"),
        ("mailto:a@b,c@d", "mailto:a@b,c@d"),
    ] {
        let found = UriBuf::parse_each_host(text).unwrap();
        assert_eq!(Vec::from_iter(found.iter().map(UriBuf::as_str)).join(" "), expected);
    }
}

#[test]
fn an_error_in_a_list_points_into_the_list() {
    for (text, kind, offset) in [
        ("s://a:1,b:x/c", ErrorKind::InvalidPort, 10),
        (" s://me@a,b c", ErrorKind::Space, 11),
        ("s://a,,b", ErrorKind::MissingComponent, 6),
        ("s://a,/b", ErrorKind::MissingComponent, 6),
        ("s://,s://b", ErrorKind::MissingComponent, 4),
        ("s://a,s://b:65536", ErrorKind::PortOutOfRange, 12),
        ("s://me:p,w/x@a,b", ErrorKind::DelimiterInPassword, 10),
        ("a,b", ErrorKind::MissingScheme, 0),
    ] {
        let error = UriBuf::parse_each_host(text).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{text}");
    }
}

#[test]
fn a_list_above_the_limit_is_rejected() {
    let huge = format!("s://{}a/{}", "a,".repeat(1 << 14), "b".repeat(1 << 15));
    assert_eq!(kind(UriBuf::parse_each_host(&huge)), ErrorKind::TooLong);
}

#[test]
fn one_host_is_read_as_by_parse_url() {
    for_all(5000, (generate::soup(), generate::soup()), |(first, second)| {
        let first = format!("s://{}", first.replace(',', ""));
        assert_eq!(
            UriBuf::parse_each_host(&first).counted(),
            UriBuf::parse_url(&first).map(|uri| vec![uri])
        );
        let list = format!("{first},{second}");
        _ = UriBuf::parse_each_host(&list)
            .inspect_err(|&error| is_reportable(error, &list))
            .counted();
    });
}

#[test]
fn errors_name_what_is_not_a_uri() {
    for text in ["SASL_SSL://broker:9093", "SASL_SSL://me:pw@broker"] {
        for error in [UriBuf::parse_url(text), UriBuf::parse_web(text), UriBuf::parse(text)]
            .map(Result::unwrap_err)
        {
            assert_eq!(error.to_string(), "`_` is not allowed in the scheme (at byte 4)");
        }
    }
    let text = "sqlserver://db:1433;database=m";
    for error in
        [UriBuf::parse_url(text), UriBuf::repair(text), UriBuf::parse(text)].map(Result::unwrap_err)
    {
        assert_eq!(
            error.report(text).to_string(),
            "a `;` does not end a port: a server with `;key=value` after it is not a URI
  sqlserver://db:1433;database=m
                     ^
help: split the text at its first `;`, and parse only what precedes it"
        );
    }
}

#[test]
fn the_readers_of_the_guide() {
    let by_url = |text| UriBuf::parse_url(text).unwrap();
    for scheme in ["mysql", "redis", "amqp", "postgres"] {
        let text = format!("{scheme}://me:p@ss@db:1/a");
        assert_eq!(UriBuf::parse_url(&text).unwrap().decoded_password().unwrap().unwrap(), "p@ss");
        assert!(Uri::parse(&text).is_err());
    }
    assert_eq!(kind(UriBuf::parse_url("postgres://a:1,b:2/db")), ErrorKind::SeveralHosts);
    assert_eq!(by_url("postgres://a,b/db").host(), Some("a,b"));

    for text in ["postgres://me@/db", "postgres://:5433/db"] {
        assert_eq!(kind(UriBuf::parse_url(text)), ErrorKind::MissingComponent);
        assert_eq!(UriBuf::repair(text).unwrap().host(), Some(""));
    }

    assert_eq!(by_url("sqlite://../../a.db"), "sqlite://../a.db");
    assert_eq!(by_url("file:a.db?mode=ro"), "file:///a.db?mode=ro");
    for text in ["sqlite://../../a.db", "file:a.db?mode=ro", "sqlite::memory:"] {
        assert_eq!(UriBuf::repair(text).unwrap(), text);
    }
    let database = UriBuf::repair("sqlite://../../a b.db").unwrap();
    assert_eq!([database.host().unwrap(), database.path()].concat(), "../../a%20b.db");
    assert_eq!(UriBuf::repair("sqlite://:memory:").unwrap_err().component(), Some(Component::Port));

    assert_eq!(by_url("sqlserver://db;database=m").host(), Some("db;database=m"));
    assert_eq!(by_url("jdbc:postgresql://db/a").host(), None);
}
