//! The layout of the code, and the manual.

mod imports;
mod manual;

use std::path::{Path, PathBuf};

/// A file or a folder, by its path from the root of the repository.
fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}
