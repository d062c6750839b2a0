//! The table in docs/migrating.md of where the url crate departs from the standard.

#![cfg(all(feature = "whatwg", feature = "idna"))]

/// The outcome of each row of the table, for one of the two types.
macro_rules! outcomes {
    ($Url:ty) => {{
        let parse = |text: &str| <$Url>::parse(text).ok().map(String::from);
        let edit = |text: &str, edit: fn(&mut $Url) -> bool| {
            let mut url = <$Url>::parse(text).unwrap();
            edit(&mut url).then(|| String::from(url))
        };
        [
            parse("s:a ?b"),
            parse("file:////a"),
            parse("s://h/C:/.."),
            parse("https://xn--a/"),
            edit("https://h/", |url| url.join("///a").map(|target| *url = target).is_ok()),
            edit("https://h/a", |url| url.set_scheme("file").is_ok()),
            edit("s://h//a", |url| url.set_host(None).is_ok()),
            edit("s://me@h/", |url| url.set_host(Some("")).is_ok()),
        ]
    }};
}

#[test]
fn each_row_has_the_outcomes_of_both_crates() {
    let manual = include_str!("../../docs/migrating.md");
    let (_, table) = manual.split_once("| Call | url 2.5 | const-uri |\n|---|---|---|\n").unwrap();
    let rows = table.lines().take_while(|line| !line.is_empty());
    // A cell without code stands for an error.
    let column = |index: usize| -> Vec<Option<String>> {
        let cells = rows.clone().map(|row| row.split(" | ").nth(index).unwrap());
        cells.map(|cell| cell.split('`').nth(1).map(String::from)).collect()
    };
    assert_eq!(column(1), outcomes!(url::Url));
    assert_eq!(column(2), outcomes!(const_uri::whatwg::Url));
}
