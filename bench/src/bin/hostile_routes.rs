//! Times `from_link` on request targets of 8 KB that are made to be slow, against routes that are
//! made to be slow. It prints the slowest target for each type.
//!
//! `cargo run --release --manifest-path bench/Cargo.toml --bin hostile_routes`

use std::hint::black_box;
use std::time::Instant;

use const_uri::template::Route;

const LEN: usize = 8 << 10;

// Enums of 300 routes each, which build.rs writes.
include!(concat!(env!("OUT_DIR"), "/crowds.rs"));

#[derive(Route)]
#[route("/{+path}")]
struct Open(String);

#[derive(Route)]
#[route("/{id}")]
struct Number(u8);

#[derive(Route)]
#[route("/{+a}-{b}")]
struct Split(String, u8);

#[derive(Route)]
#[route("/n")]
struct Nests<A, B>(
    #[route(nest)] A,
    #[route(nest)] A,
    #[route(nest)] A,
    #[route(nest)] A,
    #[route(nest)] B,
);

#[derive(Route)]
enum Patterns {
    #[route("/n/{+a}/{+b}/{c}")]
    Path(String, String, u8),
    #[route("/n/{a}-{b}-{c}{.d}?k={e}-{f}")]
    Segment(String, String, u8, Option<u8>, Option<String>, Option<u8>),
    #[route("/n{/a,b,c*}/{d}")]
    Optional(Option<String>, Option<String>, Vec<String>, u8),
    #[route("/n?{key}={value}")]
    AnyPair(String, u8),
    #[route("/n#/{+a}-{b}{?c}")]
    Fragment(String, u8, Option<u8>),
}

/// Each target consists of a start, a piece that is repeated up to the length limit, and an end.
const STARTS: [&str; 7] = ["/n/", "/n?", "/n?q=", "/n?k=", "/n/a-b-1?k=", "/n#/", "/n/a?"];
const PIECES: [&str; 14] =
    ["a", "a/", "/", "a-", "1-", "a-/", "a.", "%41", "%40", "é", "a&", "q=1&", "t=x&", "k=&"];
const ENDS: [&str; 6] = ["", "/1", "-x", ".x299", "&k299=1", "&q=x&t=y"];

fn report<R: Route>(name: &str) {
    let mut slowest = (0.0, String::new());
    for start in STARTS {
        for piece in PIECES {
            for end in ENDS {
                let target = [start, &piece.repeat(LEN / piece.len()), end].concat();
                let mut times = [0.0; 5].map(|_: f64| {
                    let clock = Instant::now();
                    black_box(R::from_link(black_box(&target)).is_ok());
                    clock.elapsed().as_secs_f64() * 1e3
                });
                times.sort_by(f64::total_cmp);
                if times[2] > slowest.0 {
                    slowest = (times[2], format!("{start}{piece}…{end}"));
                }
            }
        }
    }
    println!("| {name} | {:.2} | `{}` |", slowest.0, slowest.1);
}

fn main() {
    println!("| Routes | Milliseconds | Slowest target |\n|---|--:|---|");
    report::<OwnKeys>("300 that differ in a key");
    report::<OwnValues>("300 that differ in a literal pair");
    report::<SharedList>("300 that read one list");
    report::<OwnEndings>("300 that differ at the end of a pattern");
    report::<Patterns>("Five with patterns");
    report::<Nests<Open, Number>>("Four open-ended nests");
    report::<Nests<Split, Split>>("Five nests with patterns");
    report::<Nests<Nests<Open, Open>, Number>>("Nests within nests");
}
