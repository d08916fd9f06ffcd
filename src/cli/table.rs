//! Tables of terms: a list that grows as the terms come, or a grid for two variables.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use equipot::{DocumentKind, Index, Observer, Outline, Progress, QuestionOutline, Term};

use super::screen::{Screen, say};
use super::wording::{self, aside, width};

/// Longer words push their weight to the right, rather than all the others.
const WIDEST_COLUMN: usize = 24;

pub struct Table<'a> {
    screen: &'a Screen,
    outline: &'a Outline,
    question: &'a QuestionOutline,
    /// Whether anything has been printed for this question.
    begun: Cell<bool>,
    listed: Cell<usize>,
    /// Rows of a grid, by the first index and then the second. The widths depend on all of them.
    grid: RefCell<BTreeMap<usize, BTreeMap<usize, String>>>,
}

impl<'a> Table<'a> {
    pub fn new(screen: &'a Screen, outline: &'a Outline, question: &'a QuestionOutline) -> Self {
        Table { screen, outline, question, begun: Cell::new(false), listed: Cell::new(0), grid: RefCell::default() }
    }

    /// Prints the question, once. This waits for a sign of work, since a faulty question has only its error.
    pub fn begin(&self) {
        if !self.begun.replace(true) {
            say!(self.screen, "{}", wording::heading(&self.question.text));
            self.screen.flush();
        }
    }

    /// Prints what was held back.
    pub fn finish(&self, complete: bool) {
        let grid = self.grid.take();
        if !grid.is_empty() {
            self.print_grid(&grid);
        } else if complete && self.listed.get() == 0 {
            say!(self.screen, "  every word up to that length has weight 0");
        }
    }

    /// The width of the greatest index that can come.
    fn index_width(&self) -> usize {
        let letters = &self.outline.letters;
        match self.outline.kind {
            DocumentKind::Series => {
                let to = self.question.to.unwrap_or(10);
                width(&wording::tuple(&vec![to; letters.len().max(1)]))
            }
            DocumentKind::Process => {
                let gap = usize::from(!wording::are_single(letters));
                let action = letters.iter().map(|letter| width(letter) + gap).max().unwrap_or(1);
                action.saturating_mul(self.question.to.unwrap_or(6)).clamp(1, WIDEST_COLUMN)
            }
        }
    }

    fn print_grid(&self, grid: &BTreeMap<usize, BTreeMap<usize, String>>) {
        let [down, across] = &self.outline.letters[..] else { return };
        let mut widths = BTreeMap::new();
        for (&column, value) in grid.values().flatten() {
            let widest = widths.entry(column).or_insert_with(|| column.to_string().len());
            *widest = value.len().max(*widest);
        }
        let corner = format!("{down} \\ {across}");
        let margin = width(&corner);
        if 2 + margin + widths.values().map(|widest| widest + 2).sum::<usize>() > self.screen.width() {
            say!(self.screen, "  {}", aside(format!("a row for each power of {down}, by rising power of {across}")));
            for (row, values) in grid {
                let values: Vec<&str> = values.values().map(String::as_str).collect();
                say!(self.screen, "  {}  {}", aside(format!("{row:>margin$}")), values.join(", "));
            }
            return;
        }
        let header: String = widths.iter().map(|(column, &widest)| format!("  {column:>widest$}")).collect();
        say!(self.screen, "  {}", aside(corner + &header));
        for (row, values) in grid {
            let cell = |(column, &widest)| format!("  {:>widest$}", values.get(column).map_or("", String::as_str));
            let cells: String = widths.iter().map(cell).collect();
            say!(self.screen, "  {}{}", aside(format!("{row:>margin$}")), cells.trim_end());
        }
    }
}

impl Observer for Table<'_> {
    fn progress(&self, progress: Progress) {
        self.begin();
        self.screen.progress(progress);
    }

    fn terms(&self, terms: &[Term]) {
        self.begin();
        let column = self.index_width();
        for Term { at, value } in terms {
            let label = wording::index(at, &self.outline.letters);
            match at {
                Index::Exponents(pair) if pair.len() == 2 => {
                    self.grid.borrow_mut().entry(pair[0]).or_default().insert(pair[1], value.clone());
                }
                Index::Exponents(_) => say!(self.screen, "  {}  {value}", aside(format!("{label:>column$}"))),
                Index::Word(_) => say!(self.screen, "  {}  {value}", aside(format!("{label:<column$}"))),
            }
        }
        self.listed.set(self.listed.get() + terms.len());
        self.screen.flush();
    }

    fn keeps_terms(&self) -> bool {
        true
    }
}
