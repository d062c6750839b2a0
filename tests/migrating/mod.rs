//! What docs/migrating.md says of other libraries.

mod differences;
mod setters;
mod url_rows;
