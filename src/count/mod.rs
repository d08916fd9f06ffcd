//! Exact coefficients of series, and weights of words.
//!
//! A series is lowered to a [`Program`]. One run on absolute values bounds each coefficient; runs modulo
//! enough primes then fix it.

mod blocks;
mod bound;
mod decimal;
mod exact;
mod grid;
mod modular;
mod program;
mod residues;
mod stream;
mod table;
mod threads;
mod words;

use bound::{Bounds, Wide};
use grid::Grid;
pub use grid::Region;
use modular::Evaluator;
use program::{Denominators, Program};
use residues::{MOST_BITS, Residues, Size};
pub use stream::{coefficient, stream_terms};
use table::{Plan, Table};
pub use words::{Horizon, Words};

use crate::algebra::{Field, Int, Lanes, Primes, Rational};
use crate::budget::{Budget, Work};
use crate::series::{Filter, Graph, Id};

/// With more bits in a number than this for each entry of the grid, plain fractions are quicker.
const BITS_PER_ENTRY: f64 = 2_000.0;

/// The coefficients of a series that are asked for.
#[derive(Clone, Copy)]
struct Wanted<'a> {
    indices: &'a [Vec<usize>],
    /// Each is multiplied by the factorials of this many of its first exponents.
    factorials: usize,
    /// The part of the question's remaining work that this is, for progress.
    share: f64,
}

/// Series that are ready to be counted. `count` speaks of the first.
pub struct Counter {
    program: Program,
    filters: Vec<Filter>,
    labelled: usize,
    denominators: Denominators,
    values: Vec<Rational>,
    share: std::cell::Cell<f64>,
}

/// Coefficients that are known exactly, in a form that is cheap until they are read.
pub struct Counts<'a> {
    /// Places with their numbers, in rising order. They stand in for the residues there.
    plain: Vec<(usize, Rational)>,
    residues: Residues<'a>,
}

impl Counter {
    pub fn new(graph: &Graph, root: Id, budget: &Budget) -> Work<Counter> {
        Counter::of_all(graph, &[root], budget)
    }

    pub fn of_all(graph: &Graph, roots: &[Id], budget: &Budget) -> Work<Counter> {
        let (program, filters) = Program::new(graph, roots, budget)?;
        let values = roots.iter().map(|&root| graph.value(root).clone()).collect();
        Ok(Counter {
            denominators: program.denominators(budget)?,
            program,
            filters,
            labelled: graph.labelled,
            values,
            share: 0.0.into(),
        })
    }

    fn with_plan<T>(&self, region: &Region, budget: &Budget, task: impl FnOnce(Plan) -> Work<T>) -> Work<T> {
        let grid = Grid::new(region, budget)?;
        crate::budget::fits(self.filters.len(), grid.entries)?;
        let masks = self.filters.iter().map(|filter| grid.marks(|index| filter.passes(index, self.labelled), budget));
        task(Plan { program: &self.program, masks: &masks.collect::<Work<Vec<_>>>()?, grid: &grid })
    }

    /// The coefficient of each root at one index of low degree other than the origin.
    pub fn each_at(graph: &Graph, roots: &[Id], index: &[usize], budget: &Budget) -> Work<Vec<Rational>> {
        Counter::of_all(graph, roots, budget)?.with_plan(&Region::up_to(index), budget, |plan| {
            let mut table = Table::new(plan)?;
            table.evaluate(plan, &mut exact::Exact, budget)?;
            let at = |&slot| table.get(slot, plan.grid.locate(index)).cloned().unwrap_or(Rational::ZERO);
            Ok(plan.program.outputs.iter().map(at).collect())
        })
    }

    /// The coefficients at these indices of the region, each times the factorials of its first exponents.
    pub fn count<'a>(
        &'a self,
        region: &Region,
        indices: &'a [Vec<usize>],
        factorials: usize,
        budget: &Budget,
    ) -> Work<Counts<'a>> {
        let wanted = Wanted { indices, factorials, share: self.share.get() };
        self.with_plan(region, budget, |plan| {
            let mut sizes = self.sizes(plan, wanted, budget)?;
            let is_origin = |place: &usize| indices[*place].iter().all(|&n| n == 0);
            let mut plain: Vec<_> =
                (0..indices.len()).filter(is_origin).map(|place| (place, self.values[0].clone())).collect();
            let most = sizes.iter().map(|size| size.multiple).fold(0.0, f64::max);
            if most > MOST_BITS.min(BITS_PER_ENTRY * plan.grid.entries as f64) {
                plain = self.plain(plan, wanted, budget)?.into_iter().enumerate().collect();
                sizes.iter_mut().for_each(|size| size.multiple = f64::NEG_INFINITY);
            }
            Ok(Counts { plain, residues: Residues::new(plan, wanted, sizes, &self.denominators, budget)? })
        })
    }

    fn plain(&self, plan: Plan, wanted: Wanted, budget: &Budget) -> Work<Vec<Rational>> {
        let mut table = Table::new(plan)?;
        table.evaluate(plan, &mut exact::Exact, budget)?;
        let count = |index: &Vec<usize>| {
            let place = plan.grid.locate(index);
            let coefficient =
                if place == (0, 0) { Some(&self.values[0]) } else { table.get(plan.program.outputs[0], place) };
            let Some(coefficient) = coefficient.filter(|coefficient| !coefficient.is_zero()) else {
                return Ok(Rational::ZERO);
            };
            let labels = &index[..wanted.factorials];
            crate::algebra::check_number_bits(labels.iter().map(|&n| n as u64 * u64::from((n | 1).ilog2())).sum())?;
            let count = labels.iter().fold(coefficient.clone(), |count, &n| &count * &Int::factorial(n).into());
            budget.spend(count.cost()).map(|()| count)
        };
        wanted.indices.iter().map(count).collect()
    }

    fn sizes(&self, plan: Plan, wanted: Wanted, budget: &Budget) -> Work<Vec<Size>> {
        let mut table = Table::new(plan)?;
        table.evaluate(plan, &mut Bounds::new(plan.program), budget)?;
        // Sums of up to a million logarithms below 2²⁵ lose far less than the spare bits cover.
        let logs =
            (1..=plan.grid.total).scan(0.0, |sum, n| Some(*sum + (n as f64).log2()).inspect(|next| *sum = *next));
        let factorial_bits: Vec<f64> = std::iter::once(0.0).chain(logs).collect();
        let bits = |number: &Int| Wide::above(&number.clone().into()).log2();
        let (factor, ratio) = (bits(&self.denominators.factors[0]), bits(&self.denominators.ratio));
        let size = |index: &Vec<usize>| {
            let degree: usize = index.iter().sum();
            let labels: f64 = index[..wanted.factorials].iter().map(|&n| factorial_bits[n]).sum();
            let rest = if self.denominators.factorial { factorial_bits[degree] - labels } else { 0.0 };
            let multiplier = factor + ratio * degree.saturating_sub(1) as f64 + rest;
            let bound = table
                .get(plan.program.outputs[0], plan.grid.locate(index))
                .map_or(f64::NEG_INFINITY, |bound| bound.log2());
            Size { multiplier, multiple: bound + labels + multiplier }
        };
        budget.spend(10 * wanted.indices.len())?;
        Ok(wanted.indices.iter().map(size).collect())
    }

    /// The primes that [`Counter::residues`] can use for this many coefficients.
    pub fn primes(&self, length: usize) -> Primes {
        let avoid = self.values.iter().map(Rational::denominator).chain(self.program.step_denominators());
        Primes::new(2 * blocks::block_length(length, 0.0).unwrap_or(1) as u32, avoid)
    }

    /// The first coefficients of each root, which has one variable, modulo the primes of a field.
    pub fn residues(&self, length: usize, field: &Field, budget: &Budget) -> Work<Vec<Vec<Lanes>>> {
        crate::budget::fits(length.saturating_mul(self.values.len()), size_of::<Lanes>())?;
        self.with_plan(&Region::up_to(&[length - 1]), budget, |plan| {
            let mut evaluator = Evaluator::new(plan, blocks::block_length(length, 0.0))?;
            evaluator.evaluate(field, budget)?;
            let series = |(&slot, value)| {
                let tail = (1..length).map(|n| evaluator.table.get(slot, (0, n)).copied().unwrap_or(Lanes::ZERO));
                std::iter::once(field.rational(value)).chain(tail).collect()
            };
            Ok(plan.program.outputs.iter().zip(&self.values).map(series).collect())
        })
    }
}

impl Counts<'_> {
    pub fn exact(self, budget: &Budget) -> Work<Vec<Rational>> {
        let mut numbers = self.residues.exact(budget)?;
        self.plain.into_iter().for_each(|(place, number)| numbers[place] = number);
        Ok(numbers)
    }

    pub fn decimal(self, budget: &Budget) -> Work<Vec<String>> {
        let mut texts = self.residues.decimal(budget)?;
        for (place, number) in self.plain {
            budget.spend(number.cost())?;
            texts[place] = number.to_string();
        }
        Ok(texts)
    }

    /// The places of those that are not 0, in no order.
    pub fn nonzero(&self) -> Vec<usize> {
        self.plain
            .iter()
            .filter(|plain| !plain.1.is_zero())
            .map(|plain| plain.0)
            .chain(self.residues.nonzero())
            .collect()
    }
}
