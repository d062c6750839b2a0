//! Shows that time and memory grow linearly, on the worst shapes at 100 KB, 1 MB and 10 MB.
//!
//! `cargo run --release --manifest-path bench/Cargo.toml --bin scaling [WORDS [MEGABYTES]]`
//!
//! WORDS picks rows. MEGABYTES gives another largest size, of which the other two are a tenth and a
//! hundredth.

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use const_uri::template::{Route, Values};
use const_uri::{
    Iri, IriRef, Level, Profile, Registry, Uri, UriBuf, UriRef, UriRefBuf, file, format_uri, host,
    path, percent, uri, uri_template,
};

struct Metered;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

// SAFETY: every call is passed on to the system allocator.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller upholds the contract of `GlobalAlloc`, which is the same for `System`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller upholds the contract of `GlobalAlloc`, which is the same for `System`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Metered = Metered;

/// Each input consists of a start, and a piece that is repeated after it.
const SHAPES: [(&str, &str); 21] = [
    ("", "../"),
    ("http://h/", "../"),
    ("http://h/", "a/../"),
    ("http://h/", "%25"),
    ("http://h/", "é "),
    ("http://", "@"),
    ("http://", ":"),
    ("http://h/?", "&"),
    ("http://h/?", "b&a&"),
    ("http://", "a"),
    ("http://", "é."),
    ("@ ", "//a:"),
    ("", "\""),
    ("http://h/", "a/"),
    ("http:", "\\\t"),
    ("http://h/", "%2e%2e/'"),
    ("file:///", "a/../C|/../"),
    ("file:///", "a//../%2F"),
    ("s://h/?", "pwd=,a"),
    ("s://h/?=?=?=?=?=?=?=?=?=", "%2540"),
    ("file:///", "a//../"),
];

#[derive(Route)]
#[route("/{+path}.x{?tag*}")]
struct Files {
    path: String,
    tag: Vec<String>,
}

/// Routes that can split any path in many ways, none of which parses.
#[derive(Route)]
enum Splits {
    #[route("/{+a}/{+b}/{c}")]
    Path(String, String, u8),
    #[route("/{a}-{b}-{c}?k={d}-{e}")]
    Segment(String, String, u8, Option<String>, Option<u8>),
    #[route("/n/{+a}")]
    Nested(String, #[route(nest)] Files, #[route(nest)] Last),
}

#[derive(Route)]
#[route("/{+a}-{b}")]
struct Last(String, u8);

type Operation = (&'static str, fn(&str));

fn keep<T>(value: T) {
    black_box(value);
}

const OPERATIONS: [Operation; 22] = [
    ("parse and report", |text| {
        keep(UriRef::parse(text).map_err(|error| error.report(text).to_string()))
    }),
    ("normalize", |text| keep(IriRef::parse(text).map(|value| value.normalize()))),
    ("compare", |text| keep(IriRef::parse(text).map(|value| value.compare(value, Level::Scheme)))),
    ("resolve", |text| {
        keep(IriRef::parse(text).map(|value| (value.resolve(value), value.resolve("../a"))))
    }),
    ("relativize", |text| keep(Iri::parse(text).map(|value| value.relativize(value)))),
    ("hosts and IRIs", |text| {
        keep((
            host::to_unicode(text),
            IriRef::parse(text).map(|value| (value.to_uri(), value.to_escaped_uri().to_iri())),
        ));
    }),
    ("percent and paths", |text| {
        keep((
            percent::decode(text),
            percent::encode(text, percent::Set::EMPTY),
            path::clean(text),
        ));
        keep(file::from_unix_path(&format!("/{text}")).map(file::to_windows_path));
    }),
    ("edit pairs", |text| {
        keep(
            UriRef::parse(text)
                .map(|value| value.to_builder().set_query_pair("a", 1).sort_query_pairs().build()),
        );
    }),
    ("one long value", |text| {
        keep((format_uri!("s:/{text:path}?{text}"), Uri::builder().authority(text).build()))
    }),
    ("parse_web", |text| keep(UriBuf::parse_web(text))),
    ("parse_url and resolve_url", |text| {
        keep((UriBuf::parse_url(text), uri!("file:///C:/a").resolve_url(text)))
    }),
    ("routes", |text| {
        let value = Files { path: text.into(), tag: vec![text.into()] };
        keep((value.to_link(), Files::from_link(text), Files::from_link(&format!("/{text}"))))
    }),
    ("splits of routes", |text| {
        let text = &text.replace([':', '@', '&', '.'], "-");
        keep(
            ["/", "/a-b-1?k=", "/n/a/b.x/"]
                .map(|start| Splits::from_link(&format!("{start}{text}-x")).is_ok()),
        )
    }),
    ("resolve_web", |text| {
        keep((
            uri!("http://h/a/b").resolve_web(text),
            Iri::parse(text).map(|base| base.resolve_web("../a")),
        ))
    }),
    ("origins and prefixes", |text| {
        keep(IriRef::parse(text).map(|value| (value.origin(), value.strip_prefix(value))))
    }),
    ("redact", |text| {
        keep(IriRef::parse(text).map(|value| format!("{value:?}{}", value.fully_redacted())))
    }),
    ("expand a template", |text| {
        let values = Values::new().set("a", text).list("b", text.split('/'));
        keep(uri_template!("//{a}.example{/b*}{?a,b*}{#a}").expand(&values))
    }),
    ("a list in a host", |text| {
        let values = Values::new().list("l", (0..text.len() / 4).map(|_| "a"));
        keep(uri_template!("https://api{+l*}.example.com/").expand(&values));
        keep(uri_template!("https://{a}{.l*}/").expand_partial(&values));
    }),
    ("match a prefix", |text| {
        keep(uri_template!("{+b}/{a:9999}").captures(text));
        keep(uri_template!("{+b}?{a:9999}{&c}").captures(text));
        keep(uri_template!("{+b}?{a:9999}={a}&x{&c}").captures(text));
    }),
    ("match a template", |text| {
        keep(uri_template!("{+a}/{+b}/{+c}!").captures(text));
        keep(uri_template!("{+a}/{+b}/{+c}").captures(text));
        keep(uri_template!("{+a}?x={y}{&a,b*}").captures(text));
        keep(uri_template!("{+a}{?b*}").captures(text).map(|found| found.all("b").count()));
    }),
    ("repair", |text| keep((UriRefBuf::repair(text), UriBuf::repair(text)))),
    ("profiles and syntaxes", |text| {
        keep((Profile::URI.check(text), Profile::SITEMAP.encode(text), Profile::URI.decode(text)));
        keep(Iri::parse(text).map(|value| Registry::KNOWN.check(value)));
    }),
];

/// One round of calls for every ten bytes.
fn many_builder_calls(text: &str) {
    let steps = 0..text.len() / 10;
    let builder = steps.fold(UriRef::builder(), |builder, _| {
        builder.push_segment("a").query_pair("k", "v").push_segment("b").pop_segment().host("h")
    });
    keep(builder.build().expect("valid steps"));
}

/// The best time in nanoseconds, and the peak of memory in bytes, both per byte of input.
fn measure(operation: fn(&str), text: &str) -> (f64, f64) {
    let before = HELD.load(Relaxed);
    PEAK.store(before, Relaxed);
    let once = |_| {
        let start = Instant::now();
        operation(black_box(text));
        start.elapsed().as_secs_f64() * 1e9
    };
    let best = (0..3).map(once).fold(f64::MAX, f64::min);
    (best / text.len() as f64, (PEAK.load(Relaxed) - before) as f64 / text.len() as f64)
}

fn main() {
    let most: usize = std::env::args().nth(2).map_or(10, |text| text.parse().expect("megabytes"));
    let sizes = [10_000, 100_000, 1_000_000].map(|size| most * size);
    println!("Per byte of input at {sizes:?} bytes. Linear is level; quadratic grows 100-fold.");
    println!("Each row is the shape that takes longest. Memory is the most over all shapes.\n");
    let texts = SHAPES
        .map(|(start, unit)| sizes.map(|size| start.to_owned() + &unit.repeat(size / unit.len())));
    let builder: Operation = ("many builder calls", many_builder_calls);
    let only = std::env::args().nth(1).unwrap_or_default();
    for (name, operation) in
        OPERATIONS.into_iter().chain([builder]).filter(|(name, _)| name.contains(&only))
    {
        let shapes = if name == builder.0 { 1 } else { SHAPES.len() };
        let rows: Vec<_> = texts[..shapes]
            .iter()
            .map(|sizes| sizes.each_ref().map(|text| measure(operation, text)))
            .collect();
        let (worst, row) =
            rows.iter().enumerate().max_by(|a, b| a.1[2].0.total_cmp(&b.1[2].0)).expect("a shape");
        let memory = [0, 1, 2].map(|size| rows.iter().map(|row| row[size].1).fold(0.0, f64::max));
        let times = row.map(|(time, _)| time);
        let shape =
            if shapes == 1 { String::new() } else { [SHAPES[worst].0, SHAPES[worst].1].concat() };
        println!(
            "{name:22} {shape:15} ns {times:6.1?} x{:.2}   bytes {memory:5.1?}",
            times[2] / times[0]
        );
    }
}
