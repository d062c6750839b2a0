//! Writes types whose routes can also be written in the syntax of axum, for `mounted.rs` to include.

use std::fmt::Write;

use crate::random::Random;

/// Each `_` in a segment is replaced by the name of a new variable.
const SEGMENTS: &[&str] = &["a", "v", "v1", "@", "{_}", "{_}", "v{_}", "@{_}", "a.{_}", "v1{_}"];
const ENDS: &[&str] = &["", "", "", "", "", "/", "/{+_}", "/v{+_}"];

/// A template, and the number of its variables.
fn template(random: &mut Random) -> (String, usize) {
    let mut shape = String::new();
    for _ in 0..=random.below(2) {
        shape = shape + "/" + random.pick(SEGMENTS);
    }
    shape += random.pick(ENDS);
    let count = shape.matches('_').count();
    let text = (0..count).fold(shape, |text, index| text.replacen('_', &format!("f{index}"), 1));
    (text, count)
}

/// Writes `count` enums, and a list with the paths that a user of axum would write for each.
pub fn write(random: &mut Random, count: usize) -> String {
    let mut code = String::new();
    let mut subjects = String::new();
    for number in 0..count {
        let mut paths = Vec::new();
        writeln!(code, "#[derive(Route)] enum Type{number} {{").unwrap();
        for index in 0..=random.below(2) {
            let (text, variables) = template(random);
            writeln!(code, "#[route({text:?})] V{index}({}),", "String,".repeat(variables))
                .unwrap();
            paths.push(text.replace("{+", "{*"));
        }
        code += "}\n";
        write!(subjects, "(Router::mount::<Type{number}>, &{paths:?}),").unwrap();
    }
    format!("{code} pub(crate) const SUBJECTS: &[Subject] = &[{subjects}];")
}
