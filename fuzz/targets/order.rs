//! The guarantee in `tests/common/guarantees/order.rs`.

#![no_main]

use fuzz::guarantees::{Dice, order};

libfuzzer_sys::fuzz_target!(|data: &[u8]| order::check(&mut Dice(data)));
