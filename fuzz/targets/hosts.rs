//! The guarantee in `tests/common/guarantees/hosts.rs`.

#![no_main]

use fuzz::guarantees::{Dice, hosts};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    hosts::check(&mut Dice(data));
    hosts::two_steps(&mut Dice(data));
});
