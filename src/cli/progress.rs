//! The progress bar, which shows only where standard error is a terminal.

use std::cell::RefCell;
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use equipot::{Phase, Progress};
use indicatif::{ProgressBar, ProgressStyle};

use super::wording::counted;

/// A run that is over by then shows no bar.
const DELAY: Duration = Duration::from_millis(200);
const LENGTH: u64 = 1000;

pub struct Bar {
    /// `None` where there is no terminal.
    shows_from: Option<Instant>,
    shown: RefCell<Option<ProgressBar>>,
}

impl Bar {
    pub fn new() -> Self {
        Bar { shows_from: io::stderr().is_terminal().then(|| Instant::now() + DELAY), shown: RefCell::new(None) }
    }

    pub fn show(&self, progress: Progress) {
        if self.shows_from.is_none_or(|from| Instant::now() < from) {
            return;
        }
        let template = match progress.phase {
            Phase::Counting => "  {msg} {bar:30.cyan/blue} {percent}%",
            _ => "  {spinner:.cyan} {wide_msg}",
        };
        let mut shown = self.shown.borrow_mut();
        let bar = shown.get_or_insert_with(|| ProgressBar::new(LENGTH));
        bar.set_style(ProgressStyle::with_template(template).expect("the templates are well formed"));
        bar.set_position((progress.fraction * LENGTH as f64) as u64);
        bar.set_message(describe(progress));
    }

    pub fn hide(&self) {
        if let Some(bar) = self.shown.take() {
            bar.finish_and_clear();
        }
    }
}

fn describe(progress: Progress) -> String {
    let mut text = String::from(match progress.phase {
        Phase::Definitions => "checking the definitions",
        Phase::Counting => "counting",
        Phase::Comparing => "comparing terms",
        Phase::Compiling => "compiling the system",
        Phase::Guessing => "guessing relations",
        Phase::Proving => "proving",
        Phase::Verifying => "checking the certificate",
    });
    if progress.agree_to >= 0 {
        text += &format!(", the sides agree to {}", progress.agree_to);
    }
    if progress.ideal_size > 0 {
        text += &format!(", {} in the ideal", counted(progress.ideal_size, "polynomial"));
    }
    text
}
