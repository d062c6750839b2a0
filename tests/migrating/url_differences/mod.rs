//! Checks the tables in docs/migrating.md that list where `whatwg::Url` and the url crate differ.
//!
//! Both crates make the same seeded calls, and every difference must belong to a row of the tables.
//! .ci/patch also runs this against url 2.5.4, so it uses nothing from the other tests except
//! `Dice`.

// The url crate panics on some calls, so we must be able to catch a panic. The file paths in the
// tables are Unix paths.
#![cfg(all(feature = "whatwg", feature = "idna", feature = "std", unix, panic = "unwind"))]

mod calls;
#[path = "../../common/dice.rs"]
#[allow(clippy::duplicate_mod, reason = "this folder is also built by itself")]
mod dice;
mod rows;
mod seeded;

use self::calls::{Call, Outcome};
use self::rows::{Case, OLDER_ROWS, ROWS, Row};
use self::seeded::{STARTS, for_each_case};

/// Whether the url crate is older than 2.5.9, which began to escape `^`.
fn is_older() -> bool {
    url::Url::parse("s:/^").unwrap().path() == "/^"
}

fn rows() -> Vec<&'static Row> {
    ROWS.iter().chain(if is_older() { OLDER_ROWS } else { &[] }).collect()
}

/// Whether both crates parse `text` without changing it, so that a call can start from it.
fn is_common(text: &str) -> bool {
    let parse = Call::Parse(text.into());
    let ours = calls::ours("s:", &parse);
    ours.text() == Some(text) && ours == calls::theirs("s:", &parse)
}

#[test]
fn every_difference_belongs_to_a_row() {
    let rows = rows();
    let mut is_met = vec![false; rows.len()];
    for_each_case(100_000, |dice| {
        // Half of the calls start from a listed URL, and half from where a link leads.
        let listed = dice.pick(STARTS);
        let target = calls::ours(listed, &Call::Join(seeded::link(dice)));
        let start =
            target.text().filter(|text| dice.below(2) == 0 && is_common(text)).unwrap_or(listed);
        let call = Call::choose(dice, start);
        if matches!(&call, Call::MakeRelative(target) if !is_common(target)) {
            return;
        }
        let case = Case::new(start, call);
        assert_ne!(case.ours, Outcome::Panic, "{case:#?}");
        if case.ours != case.theirs {
            let index = rows.iter().position(|row| (row.covers)(&case));
            is_met[index.unwrap_or_else(|| panic!("no row covers {case:#?}"))] = true;
        }
    });
    // If no call reaches a row, either the input is not varied enough, or another row covers too
    // much.
    if seeded::effort() >= 1.0 {
        let unmet = rows.iter().zip(is_met).filter(|(_, is_met)| !is_met);
        assert_eq!(Vec::from_iter(unmet.map(|(row, _)| (row.example)())), []);
    }
}

/// The last three cells of each row of the manual's tables: the example, their result and ours.
fn lines_of_the_manual() -> Vec<Vec<String>> {
    let manual = include_str!("../../../docs/migrating.md");
    let tables =
        manual.split("| Difference | Example | url | const-uri |\n|---|---|---|---|\n").skip(1);
    let lines = tables.flat_map(|table| table.lines().take_while(|line| !line.is_empty()));
    let cells = |line: &str| {
        line.trim_end_matches(" |")
            .split(" | ")
            .skip(1)
            .map(|cell| cell.replace("\\|", "|"))
            .collect()
    };
    lines.map(cells).collect()
}

/// Whether a cell describes `outcome`. Its first code span is the text. If it has more, the last is
/// what an accessor gives.
fn describes(cell: &str, outcome: &Outcome) -> bool {
    let spans: Vec<&str> = cell.split('`').skip(1).step_by(2).collect();
    match (outcome, &spans[..]) {
        (Outcome::Panic, _) => cell.contains("panic"),
        (Outcome::Error { .. }, []) => cell == "An error",
        (Outcome::Text { text, .. }, [shown]) => text == shown,
        (Outcome::Text { text, accessors }, [shown, .., value]) => {
            text == shown && accessors.contains(value)
        }
        _ => false,
    }
}

#[test]
fn each_row_of_the_manual_shows_what_both_crates_do() {
    let lines = lines_of_the_manual();
    assert_eq!(lines.len(), ROWS.len() + OLDER_ROWS.len());
    for (index, (row, cells)) in OLDER_ROWS.iter().chain(ROWS).zip(lines).enumerate() {
        let (start, call) = (row.example)();
        let example = if start.is_empty() {
            format!("`{call:?}`")
        } else {
            format!("`{call:?}` on `{start}`")
        };
        assert_eq!(cells[0], example);
        let case = Case::new(if start.is_empty() { "s:" } else { start }, call);
        assert!(describes(&cells[2], &case.ours), "{cells:?} {case:#?}");
        if index >= OLDER_ROWS.len() || is_older() {
            assert!(describes(&cells[1], &case.theirs), "{cells:?} {case:#?}");
            assert!(case.ours != case.theirs && (row.covers)(&case), "{case:#?}");
        } else {
            assert_eq!(case.ours, case.theirs);
        }
    }
}

#[test]
fn the_two_crates_format_differently() {
    let text = "s://me:pw@[::1]/";
    let (ours, theirs) =
        (const_uri::whatwg::Url::parse(text).unwrap(), url::Url::parse(text).unwrap());
    assert_eq!(format!("{ours:?}"), r#""s://me:***@[::1]/""#);
    assert!(format!("{theirs:?}").starts_with(r#"Url { scheme: "s", "#));
    assert_eq!(format!("{ours:>20.10}"), format!("{theirs:>20.10}"));
    assert_eq!(format!("{:>6}", ours.host().unwrap()), " [::1]");
    assert_eq!(format!("{:>6}", theirs.host().unwrap()), "[::1]");
}
