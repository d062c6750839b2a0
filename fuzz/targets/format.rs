//! `format_uri!` and `write_uri!` agree with a naive encoder, and survive a `Display` that changes
//! its output or panics.

#![no_main]

use fuzz::{Dice, fields, format};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choices, name, query] = fields::<3>(data);
    let dice = &mut Dice(choices.as_bytes());
    format::every_way_writes_the_same(&name, &query, format::number(dice), dice.below(256));
    format::a_changing_value_is_written_as_it_came(&name);
    format::a_panic_reaches_the_caller(&query);
});
