//! Weights of words, dropping the configurations that cannot finish in the letters left.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algebra::{Monomial, Poly, Rational};
use crate::budget::{Budget, Work, fits};
use crate::system::System;

const NEVER: u64 = u64::MAX;

/// A system, with a lower bound for each generator on the length of a word whose weight is not 0.
pub struct Horizon<'a> {
    pub system: &'a System,
    distances: Vec<u64>,
}

/// Words that share their prefixes. Each is a place here; the empty word is [`Words::EMPTY`].
#[derive(Default)]
pub struct Words(Vec<(usize, usize)>);

impl Words {
    pub const EMPTY: usize = usize::MAX;

    pub fn extend(&mut self, word: usize, letter: usize) -> Work<usize> {
        self.0.push((word, letter));
        fits(self.0.len(), 32).map(|()| self.0.len() - 1)
    }

    pub fn spell(&self, word: usize) -> Vec<usize> {
        let prefixes = std::iter::successors(self.0.get(word), |entry| self.0.get(entry.0));
        let mut letters: Vec<usize> = prefixes.map(|entry| entry.1).collect();
        letters.reverse();
        letters
    }
}

impl<'a> Horizon<'a> {
    /// Dijkstra's algorithm as Knuth extended it: a monomial counts once all its generators are settled.
    pub fn new(system: &'a System, budget: &Budget) -> Work<Self> {
        let mut horizon = Horizon { system, distances: vec![NEVER; system.generators.len()] };
        let (mut rules, mut users, mut queue) =
            (Vec::new(), vec![Vec::new(); system.generators.len()], BinaryHeap::new());
        for (place, generator) in system.generators.iter().enumerate() {
            queue.extend((!generator.value.is_zero()).then_some(Reverse((0, place))));
            for (monomial, _) in generator.derivatives.iter().flat_map(|derivative| derivative.1.terms()) {
                budget.spend(3)?;
                queue.extend(monomial.is_one().then_some(Reverse((1, place))));
                monomial.powers().for_each(|(variable, _)| users[variable.index()].push(rules.len()));
                rules.push((place, monomial, monomial.powers().count()));
            }
        }
        while let Some(Reverse((distance, place))) = queue.pop() {
            if horizon.distances[place] != NEVER {
                continue;
            }
            horizon.distances[place] = distance;
            for &rule in &users[place] {
                let (owner, monomial, unsettled) = &mut rules[rule];
                *unsettled -= 1;
                if *unsettled == 0 {
                    queue.push(Reverse((horizon.distance(monomial).min(NEVER - 2) + 1, *owner)));
                }
            }
        }
        Ok(horizon)
    }

    fn distance(&self, monomial: &Monomial) -> u64 {
        let tokens =
            monomial.powers().map(|(variable, count)| self.distances[variable.index()].saturating_mul(count.into()));
        tokens.fold(0, u64::saturating_add)
    }

    /// A lower bound on the length of a word whose weight is not 0, unless no word can have such a weight.
    pub fn nearest(&self, poly: &Poly) -> Option<usize> {
        let least = poly.terms().iter().map(|term| self.distance(&term.0)).min()?;
        usize::try_from(least).ok().filter(|_| least != NEVER)
    }

    /// The part of `poly` that words of at most this length can tell from 0.
    pub fn within(&self, poly: Poly, letters: usize) -> Poly {
        poly.filtered(|monomial| self.distance(monomial) <= letters as u64)
    }

    /// The derivatives that are not 0 within `letters` more letters, by rising letter.
    pub fn successors(&self, poly: &Poly, letters: usize, budget: &Budget) -> Work<Vec<(usize, Poly)>> {
        let all = self.system.derivatives_of(poly, budget)?.into_iter();
        Ok(all.map(|(letter, next)| (letter, self.within(next, letters))).filter(|next| !next.1.is_zero()).collect())
    }

    pub fn weight(&self, poly: &Poly, word: &[usize], budget: &Budget) -> Work<Rational> {
        let mut poly = poly.clone();
        for (place, &letter) in word.iter().enumerate() {
            budget.report(|progress| progress.fraction = place as f64 / word.len() as f64);
            poly = self.within(self.system.derive(&poly, letter, budget)?, word.len() - place - 1);
        }
        self.system.value(&poly, budget)
    }

    /// Gives `emit` the words up to this length whose weight is not 0: the shortest first, then by letter.
    pub fn list(
        &self,
        poly: &Poly,
        length: usize,
        emit: &mut dyn FnMut(Vec<usize>, Rational) -> Work<()>,
        budget: &Budget,
    ) -> Work<()> {
        let mut words = Words::default();
        let mut level = vec![(Words::EMPTY, poly.clone())];
        for left in (0..=length).rev() {
            budget.report(|progress| progress.fraction = (length - left) as f64 / (length + 1) as f64);
            for (word, poly) in &level {
                let weight = self.system.value(poly, budget)?;
                if !weight.is_zero() {
                    budget.spend(10 * (length - left))?;
                    emit(words.spell(*word), weight)?;
                }
            }
            if left == 0 || level.is_empty() {
                break;
            }
            let mut size = 0;
            for (word, poly) in std::mem::take(&mut level) {
                for (letter, next) in self.successors(&poly, left - 1, budget)? {
                    size += next.words() + 8;
                    fits(size, 16)?;
                    level.push((words.extend(word, letter)?, next));
                }
            }
        }
        Ok(())
    }
}
