//! Public suites and corpora, which are not part of the project. `CONST_URI_DATA` names their
//! folder: `CONST_URI_DATA=… cargo test -p tests --test all outside_data -- --ignored`

#![cfg(feature = "alloc")]

mod checks;
mod suites;
mod url_type;

use std::path::Path;

fn read(file: &str) -> String {
    let folder = std::env::var_os("CONST_URI_DATA").expect("CONST_URI_DATA names the data folder");
    let path = Path::new(&folder).join(file);
    let text = std::fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.trim_start_matches('\u{FEFF}').to_owned()
}
