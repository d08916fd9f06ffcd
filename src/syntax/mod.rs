//! Text to a tree with spans.

pub(crate) mod ast;
mod diagnostic;

use serde::Serialize;
use tsify::Tsify;

pub use diagnostic::Diagnostic;
pub(crate) use diagnostic::{Fault, Halt, problems};

/// What the values of a document are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum DocumentKind {
    /// Power series.
    Series,
    /// Weights of words.
    Process,
}
