//! The guarantee in `tests/common/guarantees/secrets.rs`.

#![no_main]

use fuzz::guarantees::{Dice, secrets};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    secrets::check(&mut Dice(data));
    secrets::full_redaction_needs_no_rule(&mut Dice(data));
    secrets::no_operation_unmasks(&mut Dice(data));
});
