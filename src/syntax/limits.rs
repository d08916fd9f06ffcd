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
/// Characters in a name, a variable or an action.
pub const NAME_CHARACTERS: usize = 200;
/// Actions in all the words that a document asks about.
pub const WORD_LETTERS: usize = 1_000_000;
