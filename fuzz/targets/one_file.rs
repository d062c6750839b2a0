//! The guarantee in `tests/common/guarantees/files.rs`.

#![no_main]

use fuzz::guarantees::{Dice, files};

libfuzzer_sys::fuzz_target!(|data: &[u8]| files::check(&mut Dice(data)));
