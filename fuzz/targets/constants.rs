//! The checks of the macros agree, and `url!` on an expression gives what ada-url gives.

#![no_main]

use fuzz::{Dice, constants, fields};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [text, end] = fields::<2>(data);
    for text in [&*text, &(constants::url_text(&mut Dice(data)) + &end)] {
        constants::all_ways_in_agree(text);
        constants::any_url_is_a_base(text);
        // ada-url validates an `xn--` label, while we only convert it to lowercase.
        if let Some(ours) = constants::url_constant_equals_parsed(text)
            && !ours.contains("xn--")
        {
            assert_eq!(ours, ada_url::Url::parse(text, None).unwrap().href());
        }
    }
});
