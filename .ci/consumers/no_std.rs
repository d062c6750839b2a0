//! Links without `std` and without an allocator, under another name for the crate.

#![no_std]
#![no_main]

mod checks {
    #![forbid(unsafe_code)]

    use renamed::{Level, Uri, uri, uri_ref, write_uri};

    const HOME: Uri<'static> = uri!("https://example.com/é");

    const KIND: &str = "device";
    const DEVICES: Uri<'static> = uri!(HOME, "{KIND}s");

    pub fn pass() -> bool {
        reads() && writes().is_some_and(|is_right| is_right)
    }

    fn writes() -> Option<bool> {
        let (mut buffer, mut other, id) = ([0; 64], [0; 64], core::hint::black_box("a/b"));
        let state = write_uri!(&mut buffer, DEVICES, "{id}/state").ok()?;
        let name = state.resolve_const(uri_ref!("name"), &mut other).ok()?;
        Some(name == "https://example.com/%C3%A9/devices/a%2Fb/name")
    }

    fn reads() -> bool {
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
