//! Parsing as a browser does.

mod connections;
mod url_type;
mod web;
