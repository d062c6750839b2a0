//! The writer of `format_uri!` and `write_uri!`: its fast path, and the limits of a packed plan.

#![cfg(all(feature = "macros", feature = "alloc"))]

use const_uri::format_uri;
use proptest::prelude::any;

use crate::common::format::{self, number, word};
use crate::common::{Dice, for_all, stride};

#[test]
fn the_fast_path_and_the_general_code_agree_with_a_naive_encoder() {
    for_all(10_000, any::<[u8; 48]>(), |bytes| {
        let dice = &mut Dice(&bytes);
        // A long query makes the text outgrow the buffer on the stack.
        let repeats = dice.pick(&[1, 1, 1, 1, 8, 30]);
        let (name, query) = (word(dice), word(dice).repeat(repeats));
        format::every_way_writes_the_same(&name, &query, number(dice), dice.below(200));
    });
}

#[test]
fn every_group_of_four_digits_is_written_correctly_in_both_halves() {
    for four in (0..10_000_u64).step_by(stride()) {
        for id in [four, four * 10_000 + (9_999 - four), four * 1_000_100_010_001] {
            assert_eq!(format_uri!("s:/{id}").unwrap(), *format!("s:/{id}"));
        }
    }
}

#[test]
fn a_value_that_changes_or_panics_does_no_harm() {
    for_all(500, any::<[u8; 16]>(), |bytes| {
        let dice = &mut Dice(&bytes);
        let text = word(dice).repeat(dice.pick(&[1, 5, 40]));
        format::a_changing_value_is_written_as_it_came(&text);
        if cfg!(panic = "unwind") {
            format::a_panic_reaches_the_caller(&text);
        }
    });
}

/// A length or an index from 64 on takes two bytes in a plan.
#[test]
fn long_texts_and_many_values() {
    let a = "a b";
    let long = format_uri!(
        "https://example.com/0123456789/0123456789/0123456789/0123456789/0123456789/{a}\
         ?0123456789_0123456789_0123456789_0123456789_0123456789_0123456789={a}"
    );
    let expected = "https://example.com/0123456789/0123456789/0123456789/0123456789/0123456789/\
        a%20b?0123456789_0123456789_0123456789_0123456789_0123456789_0123456789=a%20b";
    assert_eq!(long.unwrap(), expected);

    let many = format_uri!(
        "s:/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}\
         /{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}\
         /{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}\
         /{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{a}/{}?b={}",
        64,
        65
    );
    assert_eq!(many.unwrap(), *format!("s:{}/64?b=65", "/a%20b".repeat(64)));
}
