//! Standard output, buffered, and the progress bar that shares the terminal with it.

use std::cell::RefCell;
use std::fmt;
use std::io::{self, BufWriter, StdoutLock, Write};

use equipot::{Observer, Progress};
use serde::Serialize;

use super::failure::Failure;
use super::progress::Bar;
use super::{errors, status};

const BUFFER_BYTES: usize = 1 << 18;
/// The width that output to a file or a pipe is laid out for.
const PLAIN_WIDTH: usize = 160;

/// Writes a line to a [`Screen`].
macro_rules! say {
    ($screen:expr, $($format:tt)*) => { $screen.line(format_args!($($format)*)) };
}
pub(super) use say;

pub struct Screen {
    out: RefCell<BufWriter<StdoutLock<'static>>>,
    bar: Bar,
}

impl Screen {
    pub fn new() -> Self {
        Screen { out: RefCell::new(BufWriter::with_capacity(BUFFER_BYTES, io::stdout().lock())), bar: Bar::new() }
    }

    pub fn width(&self) -> usize {
        console::Term::stdout().size_checked().map_or(PLAIN_WIDTH, |(_, columns)| columns.into())
    }

    pub fn line(&self, text: fmt::Arguments) {
        self.write(|out| writeln!(out, "{text}"));
    }

    pub fn json(&self, value: &impl Serialize) {
        self.write(|out| {
            serde_json::to_writer(&mut *out, value)?;
            writeln!(out)
        });
    }

    pub fn flush(&self) {
        self.write(Write::flush);
    }

    /// Ends the process where the output cannot be written, since all further work would be lost.
    fn write(&self, action: impl FnOnce(&mut BufWriter<StdoutLock<'static>>) -> io::Result<()>) {
        self.bar.hide();
        let Err(error) = action(&mut self.out.borrow_mut()) else { return };
        if error.kind() == io::ErrorKind::BrokenPipe {
            std::process::exit(status::CLOSED_PIPE.into());
        }
        errors::show_failure(&Failure::unwritable(&error));
        std::process::exit(status::ERROR.into());
    }
}

impl Observer for Screen {
    fn progress(&self, progress: Progress) {
        self.bar.show(progress);
    }
}

/// Text from a file, without the control characters through which it could steer the terminal.
pub fn printable(text: &str) -> String {
    let replace = |character: char| if character.is_whitespace() { ' ' } else { char::REPLACEMENT_CHARACTER };
    text.chars().map(|character| if character.is_control() { replace(character) } else { character }).collect()
}
