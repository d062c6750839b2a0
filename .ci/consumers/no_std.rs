//! Links without `std` and without an allocator, under another name for the crate.

#![no_std]
#![no_main]

mod checks {
    #![forbid(unsafe_code)]

    use renamed::{Level, Uri, uri};

    const HOME: Uri<'static> = uri!("https://example.com/é");

    pub fn pass() -> bool {
        let parsed = Uri::parse(core::hint::black_box("HTTPS://example.com:443/%c3%a9"));
        parsed.is_ok_and(|uri| uri.equivalent(HOME, Level::Scheme) && uri.path_segments().eq(["é"]))
    }
}

#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    i32::from(!checks::pass())
}
