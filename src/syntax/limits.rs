//! The limits that only reading meets.

pub use crate::limits::*;

/// Words, numbers and signs in a document.
pub const SYMBOLS: usize = 2_000_000;
/// Definitions and questions in a document.
pub const STATEMENTS: usize = 200_000;
/// Digits after a decimal point.
pub const DECIMALS: usize = 1_000;
/// The number before a `!`.
pub const FACTORIAL: usize = 100;
