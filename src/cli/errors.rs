//! Errors on standard error, each with the stretch of the document that it is about.

use std::collections::HashSet;
use std::ops::Range;

use codespan_reporting::diagnostic::{self, Label};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::termcolor::{ColorChoice, StandardStream};
use codespan_reporting::term::{Config, emit_to_write_style};
use equipot::Diagnostic;

use super::failure::Failure;
use super::input::Input;
use super::screen::printable;

/// More errors than this come from a file that is no document, and would bury the answers.
const MOST_SHOWN: usize = 50;
/// How many characters are shown before the fault, of the fault, and after it.
const BEFORE: usize = 60;
const WITHIN: usize = 80;
const AFTER: usize = 40;

/// Shows each error of a document once, though several questions may meet it.
pub struct ErrorLog<'a> {
    input: &'a Input,
    seen: HashSet<(usize, String)>,
}

impl<'a> ErrorLog<'a> {
    pub fn new(input: &'a Input) -> Self {
        ErrorLog { input, seen: HashSet::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.seen.is_empty()
    }

    pub fn show(&mut self, errors: &[Diagnostic]) {
        for error in errors {
            if !self.seen.insert((error.from, error.message.clone())) {
                continue;
            }
            if self.seen.len() <= MOST_SHOWN {
                let excerpt = Excerpt::new(self.input, error);
                emit(&excerpt, &error.message, &error.help, Some(excerpt.fault.clone()));
            } else if self.seen.len() == MOST_SHOWN + 1 {
                emit(&Excerpt::default(), &format!("more than {MOST_SHOWN} errors"), "--json lists them all", None);
            }
        }
    }
}

pub fn show_failure(failure: &Failure) {
    emit(&Excerpt::default(), &failure.message, &failure.help, None);
}

fn emit(excerpt: &Excerpt, message: &str, help: &str, fault: Option<Range<usize>>) {
    let report = diagnostic::Diagnostic::error()
        .with_message(printable(message))
        .with_labels_iter(fault.map(|range| Label::primary((), range)))
        .with_note(format!("help: {}", printable(help)));
    let colour = if console::colors_enabled_stderr() { ColorChoice::Always } else { ColorChoice::Never };
    // If standard error is closed there is nobody left to tell, and the exit status still says it.
    let _ = emit_to_write_style(&mut StandardStream::stderr(colour).lock(), &Config::default(), excerpt, &report);
}

/// The part of one line around a fault. It poses as a whole file, since a line may be megabytes long.
#[derive(Default)]
struct Excerpt {
    name: String,
    line: usize,
    column: usize,
    text: String,
    fault: Range<usize>,
}

impl Excerpt {
    fn new(input: &Input, error: &Diagnostic) -> Self {
        let (before, rest) = input.text.split_at(byte_offset(&input.text, error.from));
        let (within, after) = rest.split_at(byte_offset(rest, error.to.saturating_sub(error.from)));
        let before: String = clip(before.chars().rev(), BEFORE).0.chars().rev().collect();
        let (within, whole) = clip(within.chars(), WITHIN);
        let after = if whole { clip(after.chars(), AFTER).0 } else { String::new() };
        Excerpt {
            name: printable(&input.name),
            line: error.line,
            column: error.column,
            fault: before.len()..before.len() + within.len(),
            text: before + &within + &after,
        }
    }
}

fn byte_offset(text: &str, utf16_offset: usize) -> usize {
    let mut passed = 0;
    let found = text.find(|character: char| {
        passed += character.len_utf16();
        passed > utf16_offset
    });
    found.unwrap_or(text.len())
}

/// At most `most` characters, up to a line's end; and whether those were all.
fn clip(characters: impl Iterator<Item = char>, most: usize) -> (String, bool) {
    let mut kept = String::new();
    for (count, character) in characters.filter(|&character| character != '\u{feff}').enumerate() {
        if matches!(character, '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}') {
            return (printable(&kept), false);
        } else if count == most {
            return (printable(&kept) + "…", false);
        }
        kept.push(character);
    }
    (printable(&kept), true)
}

impl<'a> Files<'a> for Excerpt {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&self, (): (), _byte: usize) -> Result<usize, Error> {
        Ok(0)
    }

    fn line_number(&self, (): (), _line: usize) -> Result<usize, Error> {
        Ok(self.line)
    }

    fn column_number(&self, (): (), _line: usize, _byte: usize) -> Result<usize, Error> {
        Ok(self.column)
    }

    fn line_range(&self, (): (), line: usize) -> Result<Range<usize>, Error> {
        if line == 0 { Ok(0..self.text.len()) } else { Err(Error::LineTooLarge { given: line, max: 0 }) }
    }
}
