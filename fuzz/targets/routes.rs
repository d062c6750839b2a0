//! A link leads back to its value, the matcher agrees with a naive one, and expanding in two steps
//! gives what one step gives.

#![no_main]

use fuzz::{Dice, fields, matcher, routes};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&now, data)) = data.split_first() else { return };
    matcher::check(&mut Dice(data));
    let texts = fields::<4>(data);
    let [template, a, b, c] = texts.each_ref().map(|text| &**text);
    routes::routing([a, b, c]);
    routes::expanding_in_two_steps(template, [a, b, c], now);
});
