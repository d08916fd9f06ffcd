//! Equipot counts species, power series and processes exactly, and proves them equal.

mod algebra;
mod budget;
pub mod limits;
mod structures;
mod syntax;

pub use syntax::{Class, Diagnostic, DocumentKind, Highlight, Word, decode, highlight, vocabulary};
