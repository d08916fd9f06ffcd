//! The wanted coefficients modulo enough primes, and the exact numbers that follow from them.

use std::collections::BTreeMap;
use std::ops::Range;

use super::blocks::block_length;
use super::decimal::{MOST_FIELDS, Modulus, decimals};
use super::denominators::{Factored, primes_up_to};
use super::modular::Evaluator;
use super::program::Denominators;
use super::rows::half_points;
use super::table::Plan;
use super::{Wanted, threads};
use crate::algebra::{Field, Int, Lanes, Primes, Rational, Remainders, WIDTH};
use crate::budget::{Budget, Work, fits};

/// Numbers that are rebuilt together, from the same primes.
const BATCH: usize = 128;
/// Bits of the modulus beyond the bound: for the sign, for the rounding of logarithms, and so that an
/// integer is still seen to be small when only its number of digits is looked at.
const SPARE_BITS: f64 = 12.0;
/// The most bits that one number may have here.
pub const MOST_BITS: f64 = (MOST_FIELDS * WIDTH * 20) as f64;

/// Bounds for one wanted number y, in bits.
#[derive(Clone, Copy)]
pub struct Size {
    /// Of the integer D, known in advance, for which D·y is an integer.
    pub multiplier: f64,
    /// Of D·y. −∞ where y is 0.
    pub multiple: f64,
}

/// Where the D of [`Size`] comes from.
pub enum Multipliers<'a> {
    Uniform(&'a Denominators),
    Factored(Factored),
}

struct Batch {
    /// Places in `Residues::live`.
    places: Range<usize>,
    fields: usize,
}

pub struct Residues<'a> {
    wanted: Wanted<'a>,
    multipliers: Multipliers<'a>,
    sizes: Vec<Size>,
    /// The wanted numbers whose bound is not 0.
    live: Vec<usize>,
    batches: Vec<Batch>,
    fields: Vec<Field>,
    /// The bits of the modulus made of the first k fields.
    modulus_bits: Vec<f64>,
    /// By field, batch and place in the batch. A reduced residue fits a single float.
    values: Vec<Vec<Vec<[f32; WIDTH]>>>,
}

impl<'a> Residues<'a> {
    pub(super) fn new(
        plan: Plan,
        wanted: Wanted<'a>,
        sizes: Vec<Size>,
        multipliers: Multipliers<'a>,
        budget: &Budget,
    ) -> Work<Self> {
        let live: Vec<usize> = (0..sizes.len()).filter(|&place| sizes[place].multiple.is_finite()).collect();
        let bits = |places: &[usize]| {
            places.iter().map(|&place| sizes[place].multiple.max(0.0) + SPARE_BITS).fold(0.0, f64::max)
        };
        let block = match plan.grid.rows.len() {
            1 => block_length(plan.grid.entries, bits(&live)),
            _ => half_points(plan.grid, bits(&live)),
        };
        let mut primes = Primes::new(2 * block.unwrap_or(1) as u32, plan.divisors());
        let (mut fields, mut modulus_bits, mut batches) = (Vec::new(), vec![0.0], Vec::new());
        for (batch, places) in live.chunks(BATCH).enumerate() {
            let needed = bits(places);
            while modulus_bits[fields.len()] < needed {
                let field = primes.next_field(budget)?;
                modulus_bits
                    .push(modulus_bits[fields.len()] + field.primes.iter().map(|&p| f64::from(p).log2()).sum::<f64>());
                fields.push(field);
            }
            let places = batch * BATCH..batch * BATCH + places.len();
            batches.push(Batch { places, fields: modulus_bits.partition_point(|&bits| bits < needed) });
        }
        // The decimal text takes twice the room of the residues.
        fits(
            batches.iter().fold(0, |sum: usize, batch| sum.saturating_add(batch.fields * batch.places.len())),
            3 * 32,
        )?;
        let mut residues =
            Residues { wanted, multipliers, sizes, live, batches, fields, modulus_bits, values: Vec::new() };
        residues.values = residues.evaluate(plan, block, budget)?;
        Ok(residues)
    }

    fn evaluate(&self, plan: Plan, block: Option<usize>, budget: &Budget) -> Work<Vec<Vec<Vec<[f32; WIDTH]>>>> {
        let Residues { wanted, live, batches, fields, .. } = self;
        let places: Vec<(usize, usize)> = live.iter().map(|&place| plan.grid.locate(&wanted.indices[place])).collect();
        let done = budget.progress().fraction;
        let job = |evaluator: &mut Evaluator, own: usize, budget: &Budget| {
            budget.report(|progress| {
                progress.fraction = done + (1.0 - done) * wanted.share * own as f64 / fields.len() as f64
            });
            let field = &fields[own];
            evaluator.evaluate(field, budget)?;
            let residue = |place: usize| {
                let coefficient =
                    evaluator.table.get(plan.program.outputs[0], places[place]).copied().unwrap_or(Lanes::ZERO);
                let labels = &wanted.indices[live[place]][..wanted.factorials];
                labels
                    .iter()
                    .fold(coefficient, |count, &n| field.times(count, evaluator.factorials[n]))
                    .0
                    .map(|lane| lane as f32)
            };
            let of_batch = |batch: &Batch| {
                if own < batch.fields { batch.places.clone().map(residue).collect() } else { Vec::new() }
            };
            Ok(batches.iter().map(of_batch).collect())
        };
        let cells = plan.grid.entries.saturating_mul(plan.program.order.len());
        let cost = (cells.saturating_mul(2 * fields.len()), cells.saturating_mul(3 * size_of::<Lanes>()));
        threads::map(fields.len(), cost, || Evaluator::new(plan, block), job, budget)
    }

    fn residue(&self, field: usize, batch: usize, place: usize) -> Lanes {
        Lanes(self.values[field][batch][place].map(f64::from))
    }

    fn is_zero(&self, batch: usize, place: usize) -> bool {
        (0..self.batches[batch].fields).all(|field| self.residue(field, batch, place).is_zero())
    }

    /// The places of the wanted numbers that are not 0.
    pub fn nonzero(&self) -> Vec<usize> {
        (0..self.live.len())
            .filter(|live| !self.is_zero(live / BATCH, live % BATCH))
            .map(|live| self.live[live])
            .collect()
    }

    /// D, as [`Size`] has it.
    fn multiplier(&self, place: usize) -> Int {
        let (index, denominators) = match &self.multipliers {
            Multipliers::Uniform(denominators) => (&self.wanted.indices[place], denominators),
            Multipliers::Factored(factored) => return factored.multiple(place, u32::MAX),
        };
        let degree: usize = index.iter().sum();
        let powers = &denominators.factor * &denominators.ratio.pow(degree as u64 - 1);
        let (degree, labels) = denominators.multinomial(index, self.wanted.factorials);
        let (first, others) = labels.split_first().map_or((0, labels), |(&first, others)| (first, others));
        let falling = Int::product(first + 1..degree + 1, &Int::from);
        &powers * &others.iter().fold(falling, |multinomial, &n| &multinomial / &Int::factorial(n))
    }

    /// A short number that every prime of D divides.
    fn radical(&self, place: usize) -> Int {
        match &self.multipliers {
            Multipliers::Factored(factored) => factored.multiple(place, 1),
            Multipliers::Uniform(Denominators { factor, ratio, factorial_letters }) => {
                let primes = primes_up_to(self.wanted.indices[place][..*factorial_letters].iter().sum());
                &(factor * ratio) * &Int::product(0..primes.len(), &|at| primes[at].into())
            }
        }
    }

    fn fractions(&self, batch: usize, places: &[usize], budget: &Budget) -> Work<Vec<Rational>> {
        let Batch { fields, places: range } = &self.batches[batch];
        if places.iter().all(|&place| self.is_zero(batch, place)) {
            return Ok(vec![Rational::ZERO; places.len()]);
        }
        let remainders = Remainders::new(&self.fields[..*fields], budget)?;
        let fraction = |&place: &usize| {
            let wanted = self.live[range.start + place];
            let multiplier = self.multiplier(wanted);
            let multiple =
                remainders.lift((0..*fields).map(|field| self.residue(field, batch, place)), &multiplier, budget)?;
            Rational::cancelled(multiple, multiplier, &self.radical(wanted), budget)
        };
        places.iter().map(fraction).collect()
    }

    /// Runs a job for each batch, and spreads the results over the wanted numbers.
    fn by_batch<T: Send + Clone>(
        &self,
        zero: T,
        job: impl Fn(usize, &Budget) -> Work<Vec<T>> + Sync,
        budget: &Budget,
    ) -> Work<Vec<T>> {
        let cost = (self.live.len().saturating_mul(self.fields.len().pow(2)), BATCH * 80 * self.fields.len());
        let results =
            threads::map(self.batches.len(), cost, || Ok(()), |(), batch, budget| job(batch, budget), budget)?;
        let mut all = vec![zero; self.sizes.len()];
        for (&place, result) in self.live.iter().zip(results.into_iter().flatten()) {
            all[place] = result;
        }
        Ok(all)
    }

    pub fn exact(&self, budget: &Budget) -> Work<Vec<Rational>> {
        let all = |batch: usize| (0..self.batches[batch].places.len()).collect::<Vec<_>>();
        self.by_batch(Rational::ZERO, |batch, budget| self.fractions(batch, &all(batch), budget), budget)
    }

    /// Takes each number for an integer first. If the integer r with its residues has |r|·D below half
    /// the modulus, then r·D and y·D are congruent and both that small, so r is y.
    pub fn decimal(&self, budget: &Budget) -> Work<Vec<String>> {
        let mut moduli: BTreeMap<usize, Modulus> =
            self.batches.iter().map(|batch| (batch.fields, Modulus::one())).collect();
        let mut modulus = Modulus::one();
        for (before, field) in self.fields.iter().enumerate() {
            modulus.include(field, budget)?;
            moduli.entry(before + 1).and_modify(|kept| kept.clone_from(&modulus));
        }
        let job = |batch: usize, budget: &Budget| {
            let Batch { fields, places } = &self.batches[batch];
            let residue = |field, place| self.residue(field, batch, place);
            let mut texts = decimals(&self.fields[..*fields], &moduli[fields], places.len(), residue, budget)?;
            let is_proved = |place: usize| {
                let bits = texts[place].len() as f64 * std::f64::consts::LOG2_10;
                texts[place] == "0"
                    || bits + self.sizes[self.live[places.start + place]].multiplier + 2.0 < self.modulus_bits[*fields]
            };
            let others: Vec<usize> = (0..texts.len()).filter(|&place| !is_proved(place)).collect();
            for (&place, fraction) in others.iter().zip(self.fractions(batch, &others, budget)?) {
                texts[place] = fraction.text(budget)?;
            }
            Ok(texts)
        };
        self.by_batch("0".into(), job, budget)
    }
}
