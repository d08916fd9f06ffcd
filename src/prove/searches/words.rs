//! The exact search for a shortest word on which two processes differ. It goes on where it was stopped.
//!
//! It reads words breadth first, and drops one whose configuration is a combination of earlier ones: whatever
//! it leads to, one of those leads to sooner. If a leads to P − Q and b to 2Q − 2P, nothing is read after b.
//! So a weighted automaton takes polynomial time.

use rustc_hash::FxHashMap;

use super::report_agreement;
use crate::algebra::{Monomial, Poly, remainder};
use crate::budget::{Budget, Phase, Work, fits};
use crate::count::{Horizon, Words};
use crate::prove::Claim;
use crate::prove::problem::{Finding, Problem};
use crate::prove::schedule::{Search, Turn};
use crate::system::System;

/// A word on which the sides of a claim have different weights.
pub struct WordWitness {
    pub claim: usize,
    pub word: Vec<usize>,
}

pub struct WordSearch<'a> {
    horizon: Horizon<'a>,
    /// Each claim's difference and head start.
    starts: Vec<(Poly, usize)>,
    /// The lengths below this hold no witness.
    pub(super) compared: usize,
    /// The same by the horizon alone.
    pub(super) bound: usize,
}

impl<'a> WordSearch<'a> {
    pub fn new(system: &'a System, claims: &[Claim], budget: &Budget) -> Work<Self> {
        let starts: Vec<_> =
            claims.iter().map(|claim| Ok((claim.difference(budget)?, claim.head_start))).collect::<Work<_>>()?;
        let horizon = Horizon::new(system, budget)?;
        let bounds = starts.iter().filter_map(|start| Some(horizon.nearest(&start.0)?.saturating_add(start.1)));
        let bound = bounds.min().filter(|&bound| bound < crate::limits::TERMS).unwrap_or(0);
        Ok(WordSearch { horizon, starts, compared: 0, bound })
    }

    /// The first of the shortest witnesses, if its length is at most `last`.
    pub fn search(&mut self, last: usize, budget: &Budget) -> Work<Option<WordWitness>> {
        while self.compared <= last {
            // Each letter beyond the bound lets many more words through.
            let beyond = self.compared.checked_sub(self.bound + 1);
            let to = last.min(beyond.map_or(self.bound, |beyond| self.compared.saturating_add(2 + beyond / 3)));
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
                let new = self.horizon.within(new, last - length).primitive_in_time(budget)?;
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

impl Search<Problem<'_>, Finding> for WordSearch<'_> {
    fn only_refutes(&self) -> bool {
        true
    }

    fn share(&self, problem: &Problem, unit: u64) -> u64 {
        if problem.has_better_bound { unit / super::OUTDONE } else { unit.saturating_mul(super::WITNESS_SHARES) }
    }

    fn advance(&mut self, _: &mut Problem, budget: &Budget) -> Work<Turn<Finding>> {
        budget.enter(Phase::Comparing);
        Ok(self.search(usize::MAX, budget)?.map_or(Turn::Exhausted, |witness| Turn::Found(Finding::Word(witness))))
    }
}
