//! The guarantee in `tests/common/guarantees/prefixes.rs`.

#![no_main]

use fuzz::guarantees::{Dice, prefixes};

libfuzzer_sys::fuzz_target!(|data: &[u8]| prefixes::check(&mut Dice(data)));
