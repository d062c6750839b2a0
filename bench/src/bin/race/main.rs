//! Races const-uri against its peers.
//!
//! `cargo run --release --manifest-path bench/Cargo.toml -- CORPORA [--only WORD] [--chart FILE]`

mod chart;
mod corpora;
mod floor;
mod harness;
mod making;
mod parsing;
mod transforming;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

const USAGE: &str = "usage: race CORPORA [--only WORD] [--chart FILE]
CORPORA is a folder with web.txt, long.txt and links.tsv.";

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
    let (mut only, mut chart) = (String::new(), None);
    while let Some(option) = arguments.next() {
        match (option.as_str(), arguments.next()) {
            ("--only", Some(word)) => only = word,
            ("--chart", Some(file)) => chart = Some(file),
            _ => return Err(USAGE.into()),
        }
    }

    let races = [parsing::races, transforming::races, making::races]
        .into_iter()
        .flat_map(|races| races(&corpora));
    let results: Vec<_> = races
        .filter(|race| race.title.contains(&only))
        .map(harness::Race::run)
        .inspect(|result| println!("{result}"))
        .collect();
    if let Some(file) = chart {
        std::fs::write(file, chart::draw(&results))?;
    }
    Ok(())
}
