//! Reading as a browser does.

mod connections;
mod web;
