//! Division of a polynomial by a list of polynomials.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::polynomial::{check_number_bits, common_factor, product_cost};
use super::{Int, Monomial, Poly};
use crate::budget::{Budget, Stop, Work, fits};

/// Polynomials to divide by.
#[derive(Clone, Default)]
pub struct Divisors {
    polys: Vec<Poly>,
    /// The signature of each lead, with its place in `polys`, for the divisors still in use.
    leads: Vec<(u64, usize)>,
    words: usize,
}

impl Divisors {
    /// Adds a polynomial other than 0, and gives its place.
    pub fn push(&mut self, poly: Poly) -> Work<usize> {
        fits(self.words + poly.words(), 8)?;
        self.words += poly.words();
        self.leads.push((poly.lead().signature(), self.polys.len()));
        self.polys.push(poly.primitive());
        Ok(self.polys.len() - 1)
    }

    pub fn get(&self, place: usize) -> &Poly {
        &self.polys[place]
    }

    /// The places of the divisors in use.
    pub fn places(&self) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.leads.iter().map(|lead| lead.1)
    }

    /// Stops using the divisors whose leads are proper multiples of this one.
    pub(super) fn retire_multiples(&mut self, lead: &Monomial) {
        self.leads.retain(|&(_, place)| !lead.divides(self.polys[place].lead()) || self.polys[place].lead() == lead);
    }

    fn divisor_of(&self, monomial: &Monomial) -> Option<&Poly> {
        let absent = !monomial.signature();
        let candidates = self.leads.iter().filter(|lead| lead.0 & absent == 0).map(|lead| &self.polys[lead.1]);
        candidates.filter(|poly| poly.lead().divides(monomial)).min_by_key(|poly| poly.terms().len())
    }

    /// What is left of `poly` when no lead divides any of its terms.
    pub fn remainder(&self, poly: &Poly, budget: &Budget) -> Work<Poly> {
        let search_cost = 4 + self.leads.len() / 8;
        remainder(poly, |monomial| budget.spend(search_cost).map(|()| self.divisor_of(monomial)), budget)
    }
}

/// Cancels terms, the greatest first, by the multiple of what `divisor_of` gives for them.
/// It scales the whole dividend rather than form a fraction, which would cost a gcd for each term.
pub fn remainder<'a>(
    poly: &Poly,
    divisor_of: impl Fn(&Monomial) -> Work<Option<&'a Poly>>,
    budget: &Budget,
) -> Work<Poly> {
    let mut open: BTreeMap<Monomial, Int> = BTreeMap::new();
    open.extend(poly.terms().iter().cloned());
    let mut left: Vec<(Monomial, Int)> = Vec::new();
    let mut denominator = poly.denominator().clone();
    let mut bits_when_cancelled = denominator.bits();
    while let Some((monomial, coefficient)) = open.pop_last() {
        let Some(divisor) = divisor_of(&monomial)? else {
            left.push((monomial, coefficient));
            continue;
        };
        let Some(((lead, first), tail)) = divisor.terms().split_first() else { continue };
        if monomial.degree() >= Monomial::DEGREE_LIMIT {
            return Err(Stop::Memory);
        }
        check_number_bits(coefficient.bits())?;
        fits(open.len() + left.len() + tail.len(), 16 * (monomial.words() + coefficient.words()))?;
        let common = first.gcd(&coefficient);
        let (scale, factor) = (first / &common, -&(&coefficient / &common));
        budget.spend(2 * product_cost(first, &coefficient))?;
        if !scale.is_one() {
            for number in open.values_mut().chain(left.iter_mut().map(|term| &mut term.1)).chain([&mut denominator]) {
                budget.spend(product_cost(number, &scale) - 4)?;
                *number = &*number * &scale;
            }
        }
        let shift = monomial.over(lead);
        for (term, above) in tail {
            budget.spend(6 + product_cost(above, &factor))?;
            match open.entry(term.times(&shift)) {
                Entry::Vacant(entry) => drop(entry.insert(above * &factor)),
                Entry::Occupied(mut entry) => match entry.get() + &(above * &factor) {
                    sum if sum.is_zero() => drop(entry.remove()),
                    sum => *entry.get_mut() = sum,
                },
            }
        }
        if denominator.bits() > 2 * bits_when_cancelled + 64 {
            let common = common_factor(denominator.clone(), open.values().chain(left.iter().map(|term| &term.1)));
            for number in open.values_mut().chain(left.iter_mut().map(|term| &mut term.1)).chain([&mut denominator]) {
                budget.spend(3 * product_cost(number, &common))?;
                *number = &*number / &common;
            }
            bits_when_cancelled = denominator.bits();
        }
    }
    Ok(Poly::from_sorted(left, denominator))
}
