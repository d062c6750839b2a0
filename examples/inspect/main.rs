//! Takes URIs apart, and explains those that are not valid.
//!
//! `cargo run --example inspect -- [--repair] [URI | FILE]...`

mod lines;
mod show;

use std::ffi::OsString;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use self::show::Inspector;

const USAGE: &str = "\
usage: inspect [--repair] [URI | FILE]...

Takes each URI apart, or says what is wrong with it. A file holds one URI a line,
in UTF-8, UTF-16 or UTF-32; `-` is standard input. With no URI, shows some samples.

  --repair  escape_invalid what can be mended before taking it apart

The exit status is 1 if a given URI is invalid, and 2 if a file is unreadable or empty.";

const SAMPLES: [&str; 6] = [
    "https://me:secret@example.com:8042/over/there?name=ferret#nose",
    "ldap://[2001:db8::7]/c=GB?objectClass?one",
    "mailto:someone@example.com",
    "https://example.com/my file.txt",
    "http://example.com:80g80/",
    r"C:\Users\me\notes.txt",
];

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    match run(&arguments, &mut BufWriter::new(io::stdout().lock())) {
        Ok(all_valid) => ExitCode::from(u8::from(!all_valid)),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("inspect: {error}");
            ExitCode::from(2)
        }
    }
}

/// Returns whether everything that the user gave is valid, or was repaired.
fn run(arguments: &[OsString], out: &mut impl Write) -> io::Result<bool> {
    let is_option =
        |argument: &&OsString| argument.as_encoded_bytes().starts_with(b"-") && *argument != "-";
    let (options, inputs): (Vec<_>, Vec<_>) = arguments.iter().partition(is_option);
    match options.iter().find(|option| **option != "--repair") {
        Some(help) if *help == "--help" || *help == "-h" => {
            return writeln!(out, "{USAGE}").map(|()| true);
        }
        Some(option) => {
            return Err(io::Error::other(format!("unknown option {option:?}\n\n{USAGE}")));
        }
        None => {}
    }

    let mut inspector = Inspector::new(out, !options.is_empty());
    if inputs.is_empty() {
        inspector.show_constants()?;
        SAMPLES.iter().try_for_each(|sample| inspector.show("", sample.as_bytes()))?;
    }
    for &input in &inputs {
        match read(input)? {
            Some(text) if lines::numbered(&text).next().is_none() => {
                return Err(io::Error::other(format!("{input:?} is empty")));
            }
            Some(text) => {
                for (number, line) in lines::numbered(&text) {
                    inspector.show(&format!("line {number}: "), line)?;
                }
            }
            None => inspector.show("", input.as_encoded_bytes())?,
        }
    }
    Ok(inspector.finish()? || inputs.is_empty())
}

/// The content of `input` in UTF-8, if it names a file.
fn read(input: &OsString) -> io::Result<Option<Vec<u8>>> {
    let path = Path::new(input);
    let bytes = if input == "-" {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else if path.exists() {
        std::fs::read(path)
    } else {
        if !input.as_encoded_bytes().contains(&b':') {
            eprintln!("inspect: there is no file {input:?}, so it is taken as a URI");
        }
        return Ok(None);
    };
    let named = |error| io::Error::other(format!("{}: {error}", path.display()));
    bytes.and_then(lines::to_utf8).map(Some).map_err(named)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn output(arguments: &[&str]) -> (bool, String) {
        let (arguments, mut out) =
            (arguments.iter().map(OsString::from).collect::<Vec<_>>(), Vec::new());
        (run(&arguments, &mut out).unwrap(), String::from_utf8(out).unwrap())
    }

    #[test]
    fn the_samples_show_constants_and_reports_but_no_password() {
        let (succeeded, text) = output(&[]);
        assert!(succeeded && text.contains("const HOME") && !text.contains("secret"));
        assert!(text.contains("help: write it as `%20`") && text.ends_with("3 valid, 3 invalid\n"));
    }

    #[test]
    fn arguments_are_taken_apart_or_repaired() {
        let parts = "s://h/a%20b\n  scheme    s\n  host      h (name)\n  path      /a%20b\n\n";
        assert_eq!(output(&["s://h/a%20b"]), (true, format!("{parts}1 valid, 0 invalid\n")));
        let repaired = format!("repaired: {parts}0 valid, 1 repaired, 0 invalid\n");
        assert_eq!(output(&["--repair", "s://h/a b"]), (true, repaired));
        assert!(!output(&["s://h/a b"]).0);
        assert!(run(&["--repiar".into()], &mut Vec::new()).is_err());
    }
}
