//! Checks that passwords stay out of logs. A password with a recognizable marker is put into real
//! connection strings, and then every output is searched for the marker.

use const_uri::template::Template;
use const_uri::{IriRef, IriRefBuf, Parts, Uri, UriBuf, UriRefBuf, path, percent};

use super::super::Gate;
use super::super::parsers::errors_of;
use super::Dice;

/// `$` stands for the password.
const STRINGS: [&str; 28] = [
    "postgres://app:$@db:5432/shop?sslmode=require",
    "mongodb+srv://app:$@a.example,b.example/shop",
    "redis://:$@cache/0",
    "jdbc:postgresql://app:$@db/shop",
    "jdbc:postgresql://db/shop?user=app&password=$",
    "jdbc:postgresql://db/shop?sslpassword=$&user=app",
    "jdbc:mysql://(host=db,port=1,user=app,password=$)/shop",
    "jdbc:db2://db:50000/shop:password=$;user=app;",
    "sqlserver://db:1433;user=sa;password=$",
    "jdbc:sqlserver://db;trustStorePassword=$;encrypt=true",
    "jdbc:sqlserver://db;password={a;b=$};encrypt=true",
    "jdbc:teradata://db/USER=app,PASSWORD=$,TMODE=ANSI",
    "jdbc:databricks://db:443/default;UID=token;PWD=$",
    "mssql+pyodbc:///?odbc_connect=UID%3Dsa%3BPWD%3D$",
    "smb://server/share?PASSWD=$",
    "jdbc:oracle:thin:app/$@//db:1521/svc",
    "jdbc:oracle:thin:app/$@db:1521:SID",
    "oracle+cx://app/$@db",
    "app/$@//db/svc",
    "https://example.com/login?user%5Bpass%77ord%5D=$&next=/",
    "https://example.com/?next=https://me:$@example.org/",
    "jdbc:sqlserver://db;password={a}};b=$};encrypt=true",
    "postgres://db/shop?password='a\\'&b=$'&user=app",
    "https://example.com/signup?password_confirmation=$&next=/",
    "https://example.com/signup?passwordAgain[1]=$",
    "sqlserver://db;passwordAgain=$",
    "sip:alice:$@example.com;transport=tcp",
    "https://example.com/#state=1&password=$",
];

const MARKS: [&str; 2] = ["Zq", "§"];
const PIECES: [&str; 19] = [
    "a", "1", "/", "?", "#", "@", ":", "&", ";", ",", "%", "%41", " ", "|", "+", "=", "é", "'",
    "\\",
];

/// Returns one of [`STRINGS`] with a password that starts and ends with a marker, and also returns
/// that marker.
fn marked(dice: &mut Dice<'_>) -> Option<(String, &'static str)> {
    let (string, mark, inside) = (dice.pick(&STRINGS), dice.pick(&MARKS), dice.text(&PIECES, 3));
    // Masking is known to miss a password that contains what looks like another pair, or like the
    // end of an authority.
    let holds_pair = inside.find(['&', ';', ',']).is_some_and(|at| inside[at..].contains('='));
    let holds_server = inside.find('@').is_some_and(|at| inside[at..].contains(['/', '?', '#']));
    let is_within_limits = !(holds_pair || (holds_server && string.contains(":$")));
    is_within_limits.then(|| (string.replace('$', &format!("{mark}{inside}{mark}")), mark))
}

pub fn check(dice: &mut Dice<'_>) {
    let Some((text, mark)) = marked(dice).counted() else { return };
    let text = text + dice.pick(&["", "", " ", "|"]);
    let mut shown =
        format!("{:?} {:?} {:?}", Parts::split(&text), path::split(&text), Template::parse(&text));
    if let Ok(value) = IriRef::parse(&text).counted() {
        shown += &format!(
            "{value:?} {} {:>1} {:?}",
            value.redacted(),
            value.fully_redacted(),
            value.to_buf()
        );
        shown += &format!(
            "{:?} {:?} {:?}",
            value.path_segments(),
            value.path_params(),
            value.user_params()
        );
        shown +=
            &format!("{:#?} {:?}", value.query_pairs(), value.query_pairs().split_semicolons());
    }
    for error in errors_of(&text) {
        let report = error.report(&text);
        shown += &format!("{error} {error:?} {report} {}", report.fully_redacted());
    }
    assert!(!shown.contains(mark) && !shown.contains("%C2%A7"), "{text:?}: {shown}");
}

/// Generates a URL whose password or user name contains what a parser would take for the end of the
/// authority.
fn login(dice: &mut Dice<'_>) -> Option<String> {
    let scheme = dice.pick(&[
        "postgres:",
        "mongodb+srv:",
        "mssql+pyodbc:",
        "neo4j:",
        "amqps:",
        "smtp:",
        "ftp:",
        "SSH:",
        "https:",
        "HTTP:",
        "",
    ]);
    let user = dice.pick(&["app", "", "CORP\\me", "john.doe", "a.org\\me", "me@example.com"]);
    let start = dice.pick(&["", "/", "?", "#", "\\", "//", "1\\"]);
    let inside = dice.text(&PIECES, 2);
    let server = dice.pick(&["db", "db.example.com", "db:8080", "[::1]:80"]);
    let tail = dice.pick(&["", "/", "/shop?a=1"]);
    let password = format!("{start}Zq{inside}Zq");

    // The limits that docs/conformance.md states.
    let is_one_word = matches!(user, "app" | "" | "CORP\\me");
    let has_port = start.starts_with('1');
    let after_host = if user.contains('\\') { &password } else { &password[start.len().min(1)..] };
    let may_be_value = inside.contains('=');
    let is_in_first_segment = !after_host.contains(['/', '\\']) && !may_be_value;
    let is_found = match scheme {
        "https:" | "HTTP:" | "" => is_one_word && is_in_first_segment,
        _ if may_be_value => is_one_word && !has_port,
        _ => !(has_port && user.contains('@')),
    };
    (is_found && !inside.contains('@'))
        .then(|| format!("{scheme}//{user}:{password}@{server}{tail}"))
}

/// Full redaction hides a password of any characters, whatever the scheme is and whether or not the
/// text is a URI.
pub fn full_redaction_needs_no_rule(dice: &mut Dice<'_>) {
    const LOGINS: [&str; 9] = [
        "s://me:$@host/a",
        "s://me:123/$@host",
        "https://a.org:/$@host",
        "jdbc:s://me:$@host",
        "//me:$@[::1]",
        "me:$@host",
        "me:a/$@host",
        "a/s://me:$@host",
        "scott/$@db:1521/orcl",
    ];
    const PAIRS: [&str; 4] =
        ["host=db user=app secret=$ dbname=shop", "Server=db;Key=$", "s://h/a,key=$", "key%3D$"];
    let string = if dice.below(3) == 0 { dice.pick(&PAIRS) } else { dice.pick(&LOGINS) };
    let text = string.replace('$', &format!("Zq{}Zq", dice.text(&PIECES, 6)));
    let mut shown = String::new();
    if let Ok(value) = IriRef::parse(&text).counted() {
        shown += &value.fully_redacted().to_string();
    }
    for error in errors_of(&text) {
        shown += &error.report(&text).fully_redacted().to_string();
    }
    assert!(!shown.contains("Zq"), "{text:?}: {shown}");
}

/// Returns the URIs that the library can make from `text`, by parsing it in each way and by
/// embedding it in another URI.
pub fn rewritten_forms(text: &str) -> Vec<IriRefBuf> {
    let base = Uri::parse("https://example.com/a/b").unwrap();
    let embedded = |text: &str| {
        let by_others = percent::encode(text, percent::Set::COMPONENT);
        [
            base.to_builder().push_segment(text).build(),
            base.to_builder().query_pair("to", text).query_pair("b", 1).build(),
            base.to_builder().encoded_query_pair("to", by_others).build(),
        ]
    };
    let absolute = [
        UriBuf::parse_url(text),
        UriBuf::parse_web(text),
        base.resolve(text),
        base.resolve_url(text),
    ];
    let twice = embedded(text).into_iter().flatten().flat_map(|once| embedded(once.as_str()));
    let absolute =
        absolute.into_iter().chain(embedded(text)).chain(twice).flatten().map(String::from);
    let others =
        [UriRefBuf::repair(text).map(String::from), IriRefBuf::repair(text).map(String::from)];
    let all = absolute
        .chain(others.into_iter().flatten())
        .chain([text.into()])
        .flat_map(IriRefBuf::parse);
    all.flat_map(|value| [value.normalize(), value]).collect()
}

/// A password that is masked in one of these texts stays masked in every form that the library
/// makes of the text. That does not hold for all texts: docs/conformance.md gives the limit.
pub fn no_operation_unmasks(dice: &mut Dice<'_>) {
    let text = if dice.below(2) == 0 {
        login(dice)
    } else {
        marked(dice).map(|(text, _)| text.replace('§', "Zq"))
    };
    let is_masked = |text: &String| !format!("{:?}", Parts::split(text)).contains("Zq");
    let Some(text) = text.filter(is_masked).counted() else { return };
    for value in rewritten_forms(&text) {
        let mut shown = format!("{value:?} {}", value.fully_redacted());
        // If the password contains an `@`, its end is parsed as the host. Printed alone, that host
        // lacks the key that marked it as a password.
        if !value.userinfo().is_some_and(|userinfo| userinfo.to_lowercase().contains("password")) {
            shown += &format!("{:?} {:?}", value.typed_host(), value.origin());
        }
        assert!(!shown.to_lowercase().contains("zq"), "{text:?} becomes {value}: {shown}");
    }
}
