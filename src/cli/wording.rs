//! How words, indices, counts and verdicts are written. Colour never carries a meaning alone.

use std::fmt::Display;

use console::style;
use equipot::Index;

use super::screen::printable;

/// How much of a question is echoed.
const QUESTION_WIDTH: usize = 120;

pub fn good(text: &str) -> impl Display {
    style(text).green().bold()
}

pub fn bad(text: &str) -> impl Display {
    style(text).red().bold()
}

pub fn open(text: &str) -> impl Display {
    style(text).yellow().bold()
}

pub fn aside(text: impl Display) -> impl Display {
    style(text).dim()
}

pub fn heading(text: &str) -> impl Display {
    style(shortened(text, QUESTION_WIDTH)).bold()
}

pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => printable(&text[..end]) + "…",
        None => printable(text),
    }
}

/// Such as "1 generator" and "2 generators".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Whether words over these letters are written without spaces.
pub fn are_single(letters: &[String]) -> bool {
    letters.iter().all(|letter| letter.chars().count() == 1)
}

/// A word as it would be typed in a document with these letters.
pub fn word(actions: &[String], letters: &[String]) -> String {
    if actions.is_empty() { "ε".to_owned() } else { actions.join(if are_single(letters) { "" } else { " " }) }
}

/// An index as it would be typed after `at`.
pub fn index(at: &Index, letters: &[String]) -> String {
    match at {
        Index::Word(actions) => word(actions, letters),
        Index::Exponents(exponents) => tuple(exponents),
    }
}

/// In brackets, unless there is just one.
pub fn tuple(entries: &[impl ToString]) -> String {
    let joined = entries.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    if entries.len() == 1 { joined } else { format!("({joined})") }
}

pub fn width(text: &str) -> usize {
    text.chars().count()
}
