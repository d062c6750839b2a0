//! Secrets stay hidden: a marked password is put at each place of real connection strings, and looked
//! for in every output.

use const_uri::template::Template;
use const_uri::{IriRef, Parts, path};

use super::super::Gate;
use super::super::parsers::errors_of;
use super::Dice;

/// `$` stands for the password.
const STRINGS: [&str; 22] = [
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
    "https://example.com/#state=1&password=$",
];

pub fn law(dice: &mut Dice<'_>) {
    const MARKS: [&str; 2] = ["Zq", "§"];
    const PIECES: [&str; 18] = [
        "a", "1", "/", "?", "#", "@", ":", "&", ";", ",", "%", "%41", " ", "|", "+", "=", "é", "'",
    ];
    let (string, mark, inside) = (dice.pick(&STRINGS), dice.pick(&MARKS), dice.text(&PIECES, 3));
    // The limits: the password holds what reads as another pair, or as the end of an authority.
    let holds_pair = inside.find(['&', ';', ',']).is_some_and(|at| inside[at..].contains('='));
    let holds_server = inside.find('@').is_some_and(|at| inside[at..].contains(['/', '?', '#']));
    if holds_pair || (holds_server && string.contains(":$")) {
        return;
    }
    let text =
        string.replace('$', &format!("{mark}{inside}{mark}")) + dice.pick(&["", "", " ", "|"]);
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
        shown += &format!("{error} {error:?} {}", error.report(&text));
    }
    assert!(!shown.contains(mark) && !shown.contains("%C2%A7"), "{text:?}: {shown}");
}
