//! Races const-uri against its peers.
//!
//! `cargo run --release --manifest-path bench/Cargo.toml -- CORPORA [OPTION VALUE]…`

mod chart;
mod coding;
mod corpora;
mod floor;
mod formatting;
mod harness;
mod making;
mod parsing;
mod reading;
mod routes;
mod templates;
mod transforming;
mod url_type;
mod web;

use std::error::Error;
use std::num::NonZeroUsize;
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

const USAGE: &str = "usage: race CORPORA [--only WORDS] [--runs N] [--chart FILE] [--alone SECONDS]
CORPORA is a folder with web.txt, long.txt and links.tsv. WORDS are parts of titles, with `|` between.
--alone only repeats const-uri's work in each race, for a profiler.";

/// The races of the chart.
const HEADLINES: [&str; 12] = [
    "Parse page URLs",
    "Parse long.txt",
    "Parse and normalize page URLs",
    "`parse_web` on web.txt",
    "Parse a reference and resolve it",
    "Relativize the resolved links",
    "Iterate over five decoded query pairs",
    "Decode long.txt",
    "Encode its decoded lines",
    "`format_uri!` with a number and a word",
    "`parse_url` on connection strings",
    "Build from parts",
];

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let corpora = corpora::Corpora::read(Path::new(&arguments.next().ok_or(USAGE)?))?;
    let (mut only, mut runs, mut chart, mut alone) = (String::new(), 5, None, None);
    while let Some(option) = arguments.next() {
        match (option.as_str(), arguments.next()) {
            ("--only", Some(word)) => only = word,
            ("--runs", Some(count)) => runs = count.parse::<NonZeroUsize>()?.get(),
            ("--chart", Some(file)) => chart = Some(file),
            ("--alone", Some(seconds)) => alone = Some(Duration::from_secs(seconds.parse()?)),
            _ => return Err(USAGE.into()),
        }
    }

    let topics = [
        parsing::races,
        transforming::races,
        web::races,
        url_type::races,
        reading::races,
        coding::races,
        formatting::races,
        making::races,
        templates::races,
        routes::races,
    ];
    let mut races: Vec<_> = topics.into_iter().flat_map(|races| races(&corpora)).collect();
    races.retain(|race| only.split('|').any(|words| race.title.contains(words)));
    if let Some(time) = alone {
        races.iter_mut().for_each(|race| race.repeat_ours(time));
        return Ok(());
    }
    for _ in 0..runs {
        races.iter_mut().for_each(harness::Race::run);
    }
    races.iter().for_each(|race| println!("{race}"));
    races.iter().for_each(|race| println!("{}", race.row()));
    if let Some(file) = chart {
        let headlines: Vec<_> =
            races.iter().filter(|race| HEADLINES.contains(&race.title)).collect();
        std::fs::write(file, chart::draw(&headlines))?;
    }
    Ok(())
}
