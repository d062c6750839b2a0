//! Passwords and tokens stay out of logs.

use crate::common::parsers::password_stays_secret;
use crate::common::{for_all, generate};
use const_uri::{ErrorKind, Iri, IriRef, Parts, Uri, UriRef};

fn report(text: &str) -> String {
    Iri::parse(text).unwrap_err().report(text).to_string()
}

#[test]
fn the_password_is_masked_and_the_caret_follows() {
    assert_eq!(
        report("s://me:hunter2@a/b c"),
        "a space is not allowed in the path\n  s://me:***@a/b c\n                ^\nhelp: write it as `%20`"
    );
    assert_eq!(
        report("s://me:hun|ter2@a"),
        "a character is not allowed in the password\n  s://me:***@a\n         ^\nhelp: percent-encode the password"
    );
    for text in
        [r"https:\\me:hunter2@a", "me:hunter2@a b", "me:hunter2@a/b c", "http:/me:hunter2@a b"]
    {
        assert!(!report(text).contains("hunter2"), "{}", report(text));
    }
    for text in ["http://a.b:80/b c@d", "mailto:a b@c", "http://[::1]/b c@d"] {
        assert!(report(text).contains(text), "{}", report(text));
    }
}

#[test]
fn every_place_of_a_password_is_masked() {
    let cases = [
        ("s://me:@h", "s://me:***@h"),
        ("amqps://policy:/pw=@bus", "amqps://policy:***@bus"),
        ("s://app:?p#w@h/a", "s://app:***@h/a"),
        ("s://app:123456/pw@h", "s://app:***@h"),
        ("s://app:p@/w@h", "s://app:***@h"),
        ("s://me@example.com:/pw@h:587", "s://me@example.com:***@h:587"),
        ("jdbc:mysql://app:p/w@db", "jdbc:mysql://app:***@db"),
        (
            "view-source:https://a:b@c/?u=ftp://d:e@f",
            "view-source:https://a:***@c/?u=ftp://d:***@f",
        ),
        ("sip:me:pw@example.com", "sip:me:***@example.com"),
        ("postgres:pw@localhost:5432/db", "postgres:***@localhost:5432/db"),
        ("//me:pw@h", "//me:***@h"),
        ("sip:me:12/pw@example.com;lr", "sip:me:***@example.com;lr"),
        ("../me:pw@db", "../me:***@db"),
        ("https://app/a@db", "https://app/***@db"),
        ("postgresql+asyncpg://john.doe/a/b@db", "postgresql+asyncpg://john.doe/***@db"),
        ("mysql://app?a=b@db", "mysql://app?***@db"),
        ("smtp://me@a.org/b/c@d.org", "smtp://me@a.org/***@d.org"),
        ("https://a.org/me:pw@db", "https://a.org/me:***@db"),
        ("https://app:1/b@db", "https://app:1/***@db"),
        ("smtp://a.b?c@d", "smtp://a.b?***@d"),
        ("/a?to=s%3A%2F%2Fme%3Apw%40db&b=1", "/a?to=s%3A%2F%2Fme%3A***%40db&b=1"),
        ("/s%253A%252F%252Fme%253Ap%25252F%2540db/b", "/s%253A%252F%252Fme%253A***%2540db/b"),
    ];
    for (text, shown) in cases {
        assert_eq!(IriRef::parse(text).unwrap().redacted().to_string(), shown);
    }
    assert_eq!(
        format!("{:?}", Parts::split("s://app:p/w@db/it's \"x\"?q")),
        r#"Parts { scheme: Some("s"), user: None, password: None, host: Some("app"), port: Some("***"), path: "***@db/it's \"x\"", query: Some("q"), fragment: None }"#
    );
}

#[test]
fn an_at_sign_alone_hides_nothing() {
    for text in [
        "https://example.com:8080/@scope/pkg?to=a@example.org",
        "https://example.com/react@18/a.js?to=me@example.org",
        "https://example.com/?to=https%3A%2F%2Flocalhost%3A3000&mail=a%40b",
        "https://example.com/?to=mailto%3Ame%40example.org&passwordless=1",
        "http://localhost:3000/@vite/client",
        "http://localhost/me@example.org",
        "http://registry/@scope/pkg",
        "postgres://db.example.com/shop?user=me@server",
        "git+ssh://git@example.com/team/a.git@v1",
        "file://server/share/me@corp",
        "https://[::1]:80/a@b",
        "ssh://git@example.com:22/a.git@v1",
        "mailto:a@example.com?cc=y@z",
        "xmpp:node@example.com",
        "sip:me@example.com:5060;lr?to=a@b",
        "file:///C:/Users/me@corp",
        "file://C:/Users/me@corp",
        "sqlite:///C:/a@b",
        "https://example.com/a:b@c",
        "https://a.social/@me@example.org",
        "https://10.0.0.1/a@b",
        "https://a.de/b@example.org",
        "news://a.org/b@c",
        "pkg:npm/left-pad@1.3.0",
        "https://app/a/b@db",
        "https://john.doe/a@db",
        "s://app/a@db",
        "/a:b@1.2.3/c:d@sha256:9f/e:f@400;700",
    ] {
        assert_eq!(IriRef::parse(text).unwrap().redacted().to_string(), text);
    }
}

#[test]
fn a_later_at_sign_changes_no_mask_of_the_userinfo() {
    // Without a later `@`, the userinfo is found from the stored offsets. With one, the whole
    // string is searched. Both ways must give the same mask.
    for start in ["//", "s://", "sip://", "file://", "data://"] {
        for (userinfo, shown, fully_shown) in [
            ("", "", ""),
            ("@", "@", "@"),
            ("me@", "me@", "***@"),
            (":@", ":***@", ":@"),
            ("me;a=1:p:w@", "me;a=1:***@", "***:***@"),
        ] {
            for end in ["h/a", "h.example/a/b@c", "[::1]:80/a", "[::1]:80/a@b"] {
                let text = format!("{start}{userinfo}{end}");
                let value = IriRef::parse(&text).unwrap();
                assert_eq!(value.redacted().to_string(), format!("{start}{shown}{end}"));
                if !end.contains('@') {
                    let fully = value.fully_redacted().to_string();
                    assert_eq!(fully, format!("{start}{fully_shown}{end}"));
                }
            }
        }
    }
}

#[test]
fn an_error_after_a_delimiter_in_a_password_names_the_password() {
    for text in ["s://app:#p w@db", "s://me@example.com:p/w@h", "jdbc:s://app:/p|w@db"] {
        assert_eq!(crate::common::kind(Uri::parse(text)), ErrorKind::DelimiterInPassword, "{text}");
    }
    #[cfg(feature = "alloc")]
    assert_eq!(
        crate::common::kind(const_uri::UriBuf::repair("s://app:#p w@db")),
        ErrorKind::DelimiterInPassword
    );
    // The search for secrets must see the whole input, and not what is left after trimming.
    #[cfg(feature = "alloc")]
    assert!(!const_uri::UriRefBuf::repair(" //a|b/@//").unwrap_err().to_string().contains('|'));
}

#[test]
fn full_redaction_hides_where_tokens_go() {
    let cases = [
        ("s://u;a=1:p;w@h:1/a;s=1/b;c?k=v=w&raw&e=#f", "s://***:***@h:1/a;***?k=***&raw&e=#***"),
        ("jdbc:s://token@h;password=p", "jdbc:s://***@h;***"),
        ("s://h/?next=s://u:p@h/a&b=1", "s://h/?next=***&b=***"),
        ("s://h:/a?b=c@d&key=secret", "s://h:***&key=***"),
        ("https://example.com/a/b@c?to=d@e", "https://example.com/***@c?to=***"),
        ("/cb?email=me@example.com", "/cb?email=***"),
        ("s3://bucket/a=1/b", "s3://bucket/a=***"),
        ("/a/b", "/a/b"),
    ];
    for (text, shown) in cases {
        assert_eq!(IriRef::parse(text).unwrap().fully_redacted().to_string(), shown);
    }
}

#[test]
fn a_generated_password_appears_in_no_output() {
    for_all(1500, (generate::soup(), generate::soup()), |(inside, after)| {
        for before in ["https", " https", "\"s", "", "jdbc:mysql"] {
            password_stays_secret(before, &inside, &after);
        }
    });
}

#[test]
fn only_the_password_is_hidden() {
    for (text, shown) in [
        ("s://h?user=a&password=b&c=d", "s://h?user=a&password=***&c=d"),
        ("s://h?a=1,2&Pwd=b;c=d&e=f", "s://h?a=1,2&Pwd=***&e=f"),
        ("s://h;pwd=b&c=d;e=f;", "s://h;pwd=***;e=f;"),
        ("s://h/a=1,passwd=b;c=d,e=f", "s://h/a=1,passwd=***,e=f"),
        ("s:pwd=b,c=d", "s:pwd=***,c=d"),
        ("s:pwd=b?c=d&", "s:pwd=***&"),
        ("s:?pwd=b&c==&=&d=1", "s:?pwd=***&d=1"),
        ("s:?pwd=&a=1&b_pwd+=2", "s:?pwd=***&a=1&b_pwd+=***"),
        ("s:;pwd='a;b=c';d=1", "s:;pwd=***;d=1"),
        ("s:;pwd=%22a;b=c%22;d=1", "s:;pwd=***;d=1"),
        ("s:;pwd=%7Ba;b=c%7D;d=1", "s:;pwd=***;d=1"),
        ("s:?a=pwd%3db&c=d", "s:?a=pwd%3d***&c=d"),
        ("s:?pwd%20&pwds=1&wd=2", "s:?pwd%20&pwds=1&wd=2"),
        ("s://a:b@h?pwd=c&next=s://d:e@f", "s://a:***@h?pwd=***&next=s://d:***@f"),
        ("s://h?pwd=s://a:b@c&d=e", "s://h?pwd=***&d=e"),
        ("s://a:pwd=b@c;d=e", "s://a:***;d=e"),
        ("s://a:pwd=b;c=d@e", "s://a:***@e"),
        ("jdbc:oracle:thin:a/b@c", "jdbc:oracle:thin:a/***@c"),
        ("oracle://a@db/svc?a=b@c", "oracle://a@db/svc?a=b@c"),
        ("oracle://a/b@c", "oracle://a/***@c"),
        ("a/b@(c)", "a/***@(c)"),
        ("a/b@/c", "a/b@/c"),
        ("a/b@", "a/b@"),
        ("a/b@/", "a/b@/"),
        ("scott/tiger@//h", "scott/***@//h"),
        ("s://h.example/a/b@//c", "s://h.example/***@//c"),
        ("s:;pwd=%7Ba%7D%7D;b=c%7D;d=1", "s:;pwd=***;d=1"),
        ("s:;pwd='a'';b=c';d=1", "s:;pwd=***;d=1"),
        (
            "?pwd1=a&PWD_B=b&pwdC=c&pwd%5B%5D=d&PWDS=e",
            "?pwd1=***&PWD_B=***&pwdC=***&pwd%5B%5D=***&PWDS=e",
        ),
    ] {
        assert_eq!(IriRef::parse(text).unwrap().redacted().to_string(), shown);
    }
    let value = UriRef::parse("s://me:pw@h/a;pwd=b/c?d=e&pwd=f&g=h").unwrap();
    assert_eq!(format!("{:?}", value.path_segments()), r#"[Encoded("a;pwd=***"), Encoded("***")]"#);
    let pairs = format!("{:?}", UriRef::parse("?pwd=f&g=h").unwrap().query_pairs());
    assert_eq!(
        pairs,
        r#"[(Encoded("pwd"), Some(Encoded("***"))), (Encoded("g"), Some(Encoded("h")))]"#
    );
    assert_eq!(UriRef::parse("/a,pwd=b,c=d/e").unwrap().fully_redacted().to_string(), "/a,pwd=***");
    assert!(
        format!("{:?}", Parts::split("s://h/'a\"?pwd="))
            .ends_with(r#"path: "/'a\"", query: Some("pwd=***"), fragment: None }"#)
    );
}

#[test]
fn a_mask_ends_where_its_rule_ends() {
    for (text, shown) in [
        ("s:?p%77d=b&c=d", "s:?p%77d=***&c=d"),
        // An empty password inside another secret gets no second mask.
        ("a:pwd=@", "a:***"),
        ("s://h.x:65535?a@b", "s://h.x:65535?a@b"),
        ("s://h:65536?a@b", "s://h:***@b"),
        ("//@:?@", "//@:***@"),
        ("////:?@&", "////:?@&"),
        ("///://C:/C/@h", "///://C:***@h"),
        ("oracle:/@", "oracle:/***@"),
        ("a/b@(", "a/b@("),
        ("/a@//b", "/***@//b"),
    ] {
        assert_eq!(IriRef::parse(text).unwrap().redacted().to_string(), shown);
    }
    for (text, shown) in [("//#@", "//#***"), ("//h/a;b", "//h/a;***")] {
        assert_eq!(IriRef::parse(text).unwrap().fully_redacted().to_string(), shown);
    }
    assert!(report("//a@( ").contains("//a@( \n"));
    assert!(
        format!("{:?}", Parts::split("s://a:b?c@h")).contains(r#"path: "", query: Some("***@h")"#)
    );
    assert!(report(" s:\\@").contains(" s:***@\n"));
    assert!(!format!("{:?}", Parts::split("/(\\(# ;1")).contains('*'));
}

#[test]
fn an_error_names_the_component_that_contains_it() {
    use const_uri::Component::{Fragment, Host, Password, Path, Query, User};
    for (text, component) in [
        ("s://é@h", User),
        ("s://a:é@h", Password),
        ("s://a:b@é", Host),
        ("s://é:1", Host),
        ("é", Path),
        ("s://h:1/é", Path),
        ("s://h?é", Query),
        ("s://h#é", Fragment),
    ] {
        let error = UriRef::try_from(IriRef::parse(text).unwrap()).unwrap_err();
        assert_eq!(
            (error.kind(), error.component()),
            (ErrorKind::NonAscii, Some(component)),
            "{text}"
        );
        assert_eq!(error.to_string().contains('é'), component != Password, "{text}");
    }
    for text in ["@//|@//", "1:|@/data:"] {
        assert!(!IriRef::parse(text).unwrap_err().to_string().contains('|'), "{text}");
    }
    // An invalid character before the password is not secret, so the message quotes it.
    for (text, start) in [("\"", "`\"` is not allowed in the path"), ("]:@", "`]` is not allowed")]
    {
        assert!(IriRef::parse(text).unwrap_err().to_string().starts_with(start), "{text}");
    }
    // An authority that does not end in a valid host may be a password that a delimiter has cut
    // short.
    for text in ["//:@[////1?@", "/://:/;[?@", "s://a:b@C[1//@h"] {
        assert_eq!(
            crate::common::kind(IriRef::parse(text)),
            ErrorKind::DelimiterInPassword,
            "{text}"
        );
    }
    assert!(IriRef::parse("//::/&@").unwrap_err().to_string().starts_with("an IPv6 address"));
}

#[test]
fn many_secrets_are_all_hidden() {
    for count in [1, 3, 4, 5, 100] {
        let text = format!("?{}z=1", "pwd=Zq&to=me%3AZq%40db&a=1&".repeat(count));
        let shown = IriRef::parse(&text).unwrap().redacted().to_string();
        assert!(!shown.contains("Zq") && shown.ends_with("%40db&a=1&z=1"), "{shown}");
    }
}

#[test]
fn a_fully_redacted_report_hides_all_before_the_last_at_sign_and_after_the_first_equals_sign() {
    let full = |text: &str| Uri::parse(text).unwrap_err().report(text).fully_redacted().to_string();
    assert_eq!(
        full("s://token@h/a?k=sec|ret&l=2#f"),
        "a character is not allowed in the query\n  s://***@h/a?k=***\n                ^\nhelp: percent-encode it"
    );
    for (text, shown) in [
        ("scott/tiger@db:1521/orcl", "***@db:1521/orcl"),
        ("host=db password=x&y", "host=***"),
        ("a b#token", "a b#***"),
    ] {
        assert_eq!(full(text).lines().nth(1), Some(&*format!("  {shown}")));
    }
}

#[test]
fn debug_escapes_as_that_of_a_string_does() {
    for text in ["s:a\u{202E}b'é", "s:?\u{2066}\u{301}", "s:'a"] {
        assert_eq!(format!("{:?}", Iri::parse(text).unwrap()), format!("{text:?}"));
    }
    let host = Uri::parse("sqlserver://db;password=a;b=1").unwrap().typed_host().unwrap();
    assert_eq!(format!("{host:?}"), r#"Name("db;password=***;b=1")"#);
}

#[test]
fn at_most_one_in_twenty_urls_without_a_secret_is_changed() {
    let lines = include_str!("cases/no_secret.txt").lines();
    let urls: Vec<_> = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let shown = |url: &&str| Uri::parse(url).expect(url).redacted().to_string();
    let changed: Vec<_> = urls.iter().map(shown).filter(|shown| shown.contains("***")).collect();
    println!("{changed:#?}");
    assert!(urls.len() >= 200 && changed.len() * 20 <= urls.len());
}

#[test]
fn the_help_of_a_fully_redacted_report_quotes_nothing_that_is_hidden() {
    let text = "https:hunter2/a@db";
    let error = const_uri::Registry::KNOWN.check(Uri::parse(text).unwrap()).unwrap_err();
    assert!(error.report(text).to_string().contains("as in `https://hunter2`"));
    assert!(!error.report(text).fully_redacted().to_string().contains("hunter2"));
}

#[cfg(feature = "whatwg")]
#[test]
fn the_limits_that_the_manual_states() {
    for delimiter in ['#', '?', '/'] {
        let text = format!("https://john.doe:{delimiter}secret@example.com/");
        assert!(!format!("{:?}", Uri::parse(&text).unwrap()).contains("secret"), "{text}");

        // The empty port is dropped, and with it the colon that marked the password.
        let url = const_uri::whatwg::Url::parse(&text).unwrap();
        assert!(format!("{url:?}").contains("secret"), "{url}");
        let rewritten = Uri::parse(url.as_str()).unwrap();
        assert!(!rewritten.fully_redacted().to_string().contains("secret"), "{url}");
    }
    let hook = Uri::parse("https://chat.example/hooks/token").unwrap();
    assert_eq!(hook.fully_redacted().to_string(), hook.as_str());
}
