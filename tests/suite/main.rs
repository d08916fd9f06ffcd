//! The integration tests, in one binary so that they link once.

mod errors;
mod gallery;
mod reference;
mod summary;
mod typing;
