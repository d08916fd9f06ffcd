//! Sparse linear forms over ℚ, and systems of them.

use rustc_hash::FxHashMap;

use super::{Rational, sort_by_key};
use crate::budget::{Budget, Work, fits};

/// A linear combination of numbered things, by rising number and with no coefficient 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Form(Vec<(usize, Rational)>);

impl Form {
    pub fn unit(index: usize) -> Form {
        Form(vec![(index, Rational::ONE)])
    }

    pub fn new(mut terms: Vec<(usize, Rational)>) -> Form {
        sort_by_key(&mut terms, |term| term.0);
        terms.dedup_by(|later, first| {
            let same = later.0 == first.0;
            if same {
                first.1 = &first.1 + &later.1;
            }
            same
        });
        terms.retain(|term| !term.1.is_zero());
        Form(terms)
    }

    pub fn terms(&self) -> &[(usize, Rational)] {
        &self.0
    }

    pub fn indices(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().map(|term| term.0)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn coefficient(&self, index: usize) -> &Rational {
        static ZERO: Rational = Rational::ZERO;
        self.0.binary_search_by_key(&index, |term| term.0).map_or(&ZERO, |place| &self.0[place].1)
    }

    pub fn scaled<'a>(&'a self, factor: &'a Rational) -> impl Iterator<Item = (usize, Rational)> + 'a {
        self.0.iter().map(move |(index, coefficient)| (*index, coefficient * factor))
    }

    pub fn plus(&self, other: &Form, factor: &Rational) -> Form {
        Form::new(self.0.iter().cloned().chain(other.scaled(factor)).collect())
    }

    /// The work of one operation on it, for the budget.
    pub fn cost(&self) -> usize {
        4 + self.0.iter().map(|term| 6 + term.1.cost()).sum::<usize>()
    }
}

/// Equations `form = 0`, solved one at a time. Each solution may use the unknowns solved after it.
#[derive(Default)]
pub struct Elimination {
    pub solutions: Vec<(usize, Form)>,
    places: FxHashMap<usize, usize>,
    terms: usize,
}

impl Elimination {
    /// The form with every solved unknown replaced.
    pub fn reduce(&self, mut form: Form, budget: &Budget) -> Work<Form> {
        while let Some(&place) = form.indices().filter_map(|index| self.places.get(&index)).min() {
            let (unknown, solution) = &self.solutions[place];
            budget.spend(form.cost() + solution.cost())?;
            let factor = form.coefficient(*unknown).clone();
            form.0.retain(|term| term.0 != *unknown);
            form = form.plus(solution, &factor);
        }
        Ok(form)
    }

    /// Solves the equation for its last unknown. False if none is left in it.
    pub fn solve(&mut self, equation: Form, is_unknown: impl Fn(usize) -> bool, budget: &Budget) -> Work<bool> {
        let mut form = self.reduce(equation, budget)?;
        let Some(place) = form.0.iter().rposition(|term| is_unknown(term.0)) else { return Ok(false) };
        let (unknown, coefficient) = form.0.remove(place);
        self.terms += form.0.len();
        fits(self.terms, 64)?;
        self.places.insert(unknown, self.solutions.len());
        self.solutions.push((unknown, Form(form.scaled(&-&coefficient.inverse()).collect())));
        Ok(true)
    }
}

/// The rows of the inverse of the square matrix with these rows, if it has one.
pub fn invert(rows: &[Form], budget: &Budget) -> Work<Option<Vec<Form>>> {
    let size = rows.len();
    let mut elimination = Elimination::default();
    for (place, row) in rows.iter().enumerate() {
        if !elimination.solve(row.plus(&Form::unit(size + place), &Rational::from(-1)), |i| i < size, budget)? {
            return Ok(None);
        }
    }
    let shifted = |form: Form| Form(form.0.into_iter().map(|(index, value)| (index - size, value)).collect());
    (0..size).map(|place| elimination.reduce(Form::unit(place), budget).map(shifted).map(Some)).collect()
}
