//! The exact search for a shortest place where two sides differ. It goes on where it was stopped.

use rustc_hash::FxHashMap;

use super::Claim;
use crate::algebra::{Monomial, Poly, remainder};
use crate::budget::{Budget, Work, fits};
use crate::count::{Counter, Horizon, Region, Words};
use crate::series::{Graph, Id};
use crate::system::System;

/// A word on which the sides of a claim have different weights.
pub struct WordWitness {
    pub claim: usize,
    pub word: Vec<usize>,
}

fn report_agreement(compared: usize, budget: &Budget) {
    budget.report(|progress| progress.agree_to = progress.agree_to.max(compared as i64 - 1));
}

pub struct SeriesSearch {
    differences: Vec<Counter>,
    letters: usize,
    /// The total degrees below this hold no witness.
    compared: usize,
}

impl SeriesSearch {
    pub fn new(graph: &mut Graph, pairs: &[(Id, Id)], budget: &Budget) -> Work<Self> {
        let mut differences = Vec::new();
        for &(left, right) in pairs {
            let difference = graph.difference(left, right);
            graph.check_value(difference)?;
            differences.push(Counter::new(graph, difference, budget)?);
        }
        Ok(SeriesSearch { differences, letters: graph.letters.len(), compared: 0 })
    }

    /// The first index of least total degree where the sides differ, if that degree is at most `last`.
    pub fn search(&mut self, last: usize, budget: &Budget) -> Work<Option<Vec<usize>>> {
        while self.compared <= last {
            // Each stage starts afresh, so it must cost a few times as much as the one before.
            let step = (self.compared + 8) / self.letters;
            let to = last.min(self.compared + step).min(crate::limits::TERMS);
            if to < self.compared {
                return Err(crate::budget::Stop::Memory);
            }
            let region = Region::of_degree(to, self.letters);
            let degree = |index: &[usize]| index.iter().sum::<usize>();
            let indices = region.indices(|index| degree(index) >= self.compared, budget)?;
            let mut places = Vec::new();
            for difference in &self.differences {
                places.extend(difference.count(&region, &indices, 0, budget)?.nonzero());
            }
            if let Some(place) = places.into_iter().min_by_key(|&place| (degree(&indices[place]), place)) {
                return Ok(Some(indices[place].clone()));
            }
            self.compared = to + 1;
            report_agreement(self.compared, budget);
        }
        Ok(None)
    }
}

/// Reads words breadth first, and drops one whose configuration is a combination of earlier ones:
/// whatever it leads to, one of those leads to sooner. So a weighted automaton takes polynomial time.
pub struct WordSearch<'a> {
    horizon: Horizon<'a>,
    /// Each claim's difference and head start.
    starts: Vec<(Poly, usize)>,
    /// The lengths below this hold no witness.
    compared: usize,
}

impl<'a> WordSearch<'a> {
    pub fn new(system: &'a System, claims: &[Claim], budget: &Budget) -> Work<Self> {
        let starts =
            claims.iter().map(|claim| Ok((claim.difference(budget)?, claim.head_start))).collect::<Work<_>>()?;
        Ok(WordSearch { horizon: Horizon::new(system, budget)?, starts, compared: 0 })
    }

    /// The first of the shortest witnesses, if its length is at most `last`.
    pub fn search(&mut self, last: usize, budget: &Budget) -> Work<Option<WordWitness>> {
        while self.compared <= last {
            let to = last.min(self.compared.saturating_add(2 + self.compared / 3));
            if let Some(witness) = self.search_to(to, budget)? {
                return Ok(Some(witness));
            }
            if to >= crate::limits::TERMS {
                return if to == last { Ok(None) } else { Err(crate::budget::Stop::Memory) };
            }
        }
        Ok(None)
    }

    fn search_to(&mut self, last: usize, budget: &Budget) -> Work<Option<WordWitness>> {
        let (mut words, mut level) = (Words::default(), Vec::new());
        let (mut span, mut size): (FxHashMap<Monomial, Poly>, usize) = Default::default();
        for length in 0..=last {
            let starting = self.starts.iter().enumerate().filter(|start| start.1.1 == length);
            level.extend(
                starting
                    .map(|(claim, start)| (claim, Words::EMPTY, self.horizon.within(start.0.clone(), last - length))),
            );
            for (claim, word, poly) in &level {
                if !self.horizon.system.value(poly, budget)?.is_zero() {
                    return Ok(Some(WordWitness { claim: *claim, word: words.spell(*word) }));
                }
            }
            self.compared = self.compared.max(length + 1);
            report_agreement(self.compared, budget);
            if length == last || level.is_empty() && self.starts.iter().all(|start| start.1 <= length) {
                break;
            }
            for (claim, word, poly) in std::mem::take(&mut level) {
                let new = remainder(&poly, |monomial| budget.spend(3).map(|()| span.get(monomial)), budget)?;
                let new = self.horizon.within(new, last - length).primitive();
                if new.is_zero() {
                    continue;
                }
                size += new.words();
                span.insert(new.lead().clone(), new);
                for (letter, next) in self.horizon.successors(&poly, last - length - 1, budget)? {
                    size += next.words();
                    fits(size, 16)?;
                    level.push((claim, words.extend(word, letter)?, next));
                }
            }
        }
        self.compared = last + 1;
        report_agreement(self.compared, budget);
        Ok(None)
    }
}
