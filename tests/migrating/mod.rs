//! What docs/migrating.md says of other libraries.

mod differences;
mod url_differences;
mod url_rows;
