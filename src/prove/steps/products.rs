//! Guessing which series are products of powers of others.
//!
//! A product of powers is constant exactly when the same sum of the t·f′/f is 0. So these relations are linear
//! ones among logarithmic derivatives. For processes, a state Q that behaves as P₁ | P₂ shows as Q = P₁·P₂.
//! Factors that start earlier come first, which for processes is the order of rising norm.

use super::conjectures::Conjecture;
use super::samples::Samples;
use crate::algebra::{Elimination, Field, Form, Int, Lanes, Monomial, Poly, Primes, Rational, Remainders, sort_by_key};
use crate::budget::{Budget, Work};
use crate::prove::guess::{Guesser, Sample, Source, constant, quotient};

/// A factor of several terms is raised to no higher power than this.
const EXPANDED_POWER: u64 = 24;
const GREATEST_POWER: u64 = 1 << 20;

struct Logarithmic<'a> {
    samples: &'a Samples,
    factors: &'a [Poly],
    /// The degree of each one's first term, the latest first.
    starts: &'a [usize],
}

impl Source for Logarithmic<'_> {
    fn primes(&self, length: usize) -> Primes {
        self.samples.primes(length + self.starts[0])
    }

    fn sample(&self, length: usize, field: &Field, budget: &Budget) -> Work<Sample> {
        // The constant has a coordinate of its own, and so takes no part.
        let mut vectors = vec![constant(Lanes::ONE, length + 1)];
        for (series, &start) in
            self.samples.at(self.factors, length + self.starts[0], field, budget)?.iter().zip(self.starts)
        {
            let slope = |degree: usize| field.times(series[degree], Lanes::splat(degree as f64));
            let slopes: Vec<Lanes> = (start..start + length).map(slope).collect();
            let Some(quotient) = quotient(&slopes, &series[start..], field, budget)? else { return Ok(None) };
            vectors.push([&[Lanes::ZERO], &quotient[..]].concat());
        }
        Ok(Some(vectors))
    }
}

/// `factors` has the simplest first. One that has not started by `latest_start` is taken for 0.
pub fn products(factors: &[Poly], latest_start: usize, samples: &Samples, budget: &Budget) -> Work<Vec<Conjecture>> {
    let length = samples.length.get().saturating_add(latest_start);
    let fields = [samples.primes(length).next_field(budget)?];
    let mut started = Vec::new();
    for (factor, series) in factors.iter().zip(samples.at(factors, length, &fields[0], budget)?) {
        started.extend(series.iter().position(|term| !term.is_zero()).map(|start| (start, factor, series[start])));
    }
    sort_by_key(&mut started, |entry| entry.0);
    started.reverse();
    let (starts, factors): (Vec<usize>, Vec<Poly>) = started.iter().map(|entry| (entry.0, entry.1.clone())).unzip();
    if factors.len() < 2 {
        return Ok(Vec::new());
    }
    let mut guesser = Guesser::from_length(samples.length.get().max(factors.len()));
    let relations = guesser.relations(&Logarithmic { samples, factors: &factors, starts: &starts }, 1, budget)?;
    let (remainders, field, mut conjectures) = (Remainders::new(&fields, budget)?, &fields[0], Vec::new());
    'relations: for (exponents, lead) in solved(&relations, &factors, budget)? {
        let (mut sides, mut firsts) = ([Poly::one(), Poly::one()], [Lanes::ONE; 2]);
        for (place, exponent) in exponents.terms() {
            let most = if factors[*place].terms().len() > 1 { EXPANDED_POWER } else { GREATEST_POWER };
            let Some(power) = exponent.to_i64().map(i64::unsigned_abs).filter(|&power| power <= most) else {
                continue 'relations;
            };
            let side = usize::from(exponent.is_negative());
            sides[side] = sides[side].times(&factors[*place].pow(power, budget)?, budget)?;
            budget.spend(power as usize)?;
            firsts[side] = (0..power).fold(firsts[side], |product, _| field.times(product, started[*place].2));
        }
        let mut denominator = Int::ONE;
        let ratio = field.times(firsts[0], field.inverse(firsts[1]));
        if let Some(ratio) = remainders.fraction(&[ratio], &mut denominator, budget)? {
            let lead =
                lead.filter(|&lead| factors[lead].terms().len() == 1).and_then(|lead| factors[lead].variables().pop());
            conjectures.push((sides[0].minus(&sides[1].scaled(&ratio), budget)?, lead));
        }
    }
    Ok(conjectures)
}

/// The same relations, each reduced by the earlier ones and with coprime integer exponents, and if possible with a
/// factor whose exponent is 1. So a⁵ = c and b⁵ = c give a = b, and not a⁵ = b⁵ with its four other roots.
fn solved(relations: &[Poly], factors: &[Poly], budget: &Budget) -> Work<Vec<(Form, Option<usize>)>> {
    let form = |poly: &Poly| {
        let term = |(monomial, factor): (&Monomial, Rational)| Some((monomial.powers().next()?.0.index(), factor));
        Form::new(poly.coefficients().filter_map(term).collect())
    };
    let mut waiting: Vec<Form> = relations.iter().map(form).collect();
    let (mut elimination, mut solved) = (Elimination::default(), Vec::new());
    loop {
        let before = solved.len();
        for relation in std::mem::take(&mut waiting) {
            let terms = elimination.reduce(relation, budget)?.terms().to_vec();
            let terms = terms.into_iter().map(|(place, factor)| (Monomial::power(place, 1), factor));
            let relation = form(&Poly::from_terms(terms.collect(), budget)?.primitive_in_time(budget)?);
            let once = relation.terms().iter().filter(|term| term.1.abs().is_one()).map(|term| term.0);
            match once.min_by_key(|&place| (factors[place].terms().len() == 1, place)) {
                Some(lead) => {
                    elimination.solve(relation.clone(), |place| place == lead, budget)?;
                    solved.push((relation, Some(lead)));
                }
                None => waiting.push(relation),
            }
        }
        if solved.len() == before {
            solved.extend(waiting.into_iter().map(|relation| (relation, None)));
            return Ok(solved);
        }
    }
}
