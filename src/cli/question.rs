//! Finding the one question that `step` or `chain` is about.

use equipot::{Document, Outline, QuestionOutline, Report};

use super::arguments::{Arguments, QuestionChoice};
use super::errors::ErrorLog;
use super::failure::Failure;
use super::input;
use super::screen::Screen;

/// Gives `None`, after showing the errors, where the document has any.
pub fn open_document(
    choice: &QuestionChoice,
    arguments: &Arguments,
    screen: &Screen,
) -> Result<Option<(Document, Outline)>, Failure> {
    let input = input::document(&choice.file)?;
    let mut document = Document::new(&input.text);
    let errors = document.errors(&arguments.options());
    if errors.is_empty() {
        let outline = document.outline();
        return Ok(Some((document, outline)));
    }
    if arguments.json {
        screen.json(&Report { answers: Vec::new(), errors });
    } else {
        ErrorLog::new(&input).show(&errors);
    }
    Ok(None)
}

pub fn choose<'a>(
    outline: &'a Outline,
    choice: &QuestionChoice,
    wanted: &str,
    fits: impl Fn(&QuestionOutline) -> bool,
) -> Result<(usize, &'a QuestionOutline), Failure> {
    (outline.questions.iter().enumerate())
        .find(|(_, question)| fits(question) && choice.line.is_none_or(|line| line == question.line))
        .ok_or_else(|| Failure::no_question(wanted, choice.line))
}
