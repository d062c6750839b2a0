//! What the patch adds to `const_uri::whatwg`, compared with the real url crate. The types that it
//! only re-exports are tested in the workspace.

#[path = "../../../tests/common/dice.rs"]
mod dice;
mod internals;
mod options;
mod outside_data;
mod quirks;
#[path = "../../../tests/migrating/url_differences/seeded.rs"]
mod seeded;
