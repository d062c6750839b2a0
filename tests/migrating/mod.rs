//! What docs/migrating.md says of other libraries.

mod differences;
mod url_departures;
mod url_rows;
