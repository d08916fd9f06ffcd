//! The integration tests, in one binary so that they link once.

mod command_line;
mod errors;
mod frozen;
mod gallery;
mod reference;
mod summary;
mod typing;
