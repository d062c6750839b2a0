//! Values for the fields of the generated enums.

use std::fmt;
use std::str::FromStr;

use crate::random::Random;

pub trait Sample {
    fn sample(random: &mut Random) -> Self;
}

/// Strings that resemble the literals or the delimiters of the routes.
const AWKWARD: &[&str] = &[
    "", "a", "b", "1", "01", "new", "true", "@me", "é", "a/b", "a/", "/a", "/", "a//b", ".", "..",
    "../a", "a-1", "a.b", "a b", "a+b", "a,b", "a:b", "a=b&k=1", "?", "#", "%", "%2F", "::1", "A",
];

impl Sample for String {
    fn sample(random: &mut Random) -> String {
        let texts = if random.one_in(2) { AWKWARD } else { &["x", "yz", "w_w"] };
        random.pick(texts).into()
    }
}

impl Sample for u8 {
    fn sample(random: &mut Random) -> u8 {
        random.pick(&[0, 1, 7, 80])
    }
}

impl Sample for bool {
    fn sample(random: &mut Random) -> bool {
        random.one_in(2)
    }
}

impl<T: Sample> Sample for Option<T> {
    fn sample(random: &mut Random) -> Option<T> {
        random.one_in(2).then(|| T::sample(random))
    }
}

impl<T: Sample> Sample for Vec<T> {
    fn sample(random: &mut Random) -> Vec<T> {
        (0..random.below(3)).map(|_| T::sample(random)).collect()
    }
}

/// A field type whose `FromStr` does not always undo its `Display`.
#[derive(Debug, Default, PartialEq)]
pub struct Lowered(String);

impl fmt::Display for Lowered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl FromStr for Lowered {
    type Err = ();

    fn from_str(text: &str) -> Result<Lowered, ()> {
        if text.contains(' ') { Err(()) } else { Ok(Lowered(text.to_ascii_lowercase())) }
    }
}

impl Sample for Lowered {
    fn sample(random: &mut Random) -> Lowered {
        Lowered(String::sample(random))
    }
}
