//! Exact coefficients of series, and weights of words.
//!
//! A series is lowered to a [`Program`]. One run on absolute values bounds each coefficient; runs modulo
//! enough primes then fix it. What has no program is counted on [`Demand`], in exact fractions. A long table of a series
//! with a [`Recurrence`] takes only its first terms from these.

mod blocks;
mod bound;
mod decimal;
mod demand;
mod denominators;
mod exact;
mod grid;
mod lower;
mod modular;
mod program;
mod recurrence;
mod residues;
mod rows;
mod rules;
mod schedule;
mod splitting;
mod stream;
mod table;
mod term;
mod threads;
mod words;

use std::cell::{Cell, RefCell};

use bound::{Bounds, Wide};
pub use demand::Demand;
use denominators::Factored;
use grid::Grid;
pub use grid::Region;
use modular::Evaluator;
use program::{Denominators, Program};
pub use recurrence::{Pair, Recurrence, Summand};
use residues::{MOST_BITS, Multipliers, Residues, Size};
pub use stream::{coefficient, one_term, stream_terms};
use table::{Plan, Table};
pub use term::Term;
pub use words::{Horizon, Words};

use crate::algebra::{Field, Int, Lanes, Primes, Rational};
use crate::budget::{Budget, Stop, Work, fits};
use crate::series::{Graph, Id};

/// With more bits in a number than this for each entry of the grid, plain fractions are quicker.
const BITS_PER_ENTRY: f64 = 2_000.0;
/// Less work than this is done before a recurrence would have been proved.
const WORTH_A_RECURRENCE: u64 = 160_000;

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
    method: Method,
    labelled: usize,
    values: Vec<Rational>,
    share: Cell<f64>,
}

enum Method {
    Steps(Program, Option<Denominators>),
    /// With the roots.
    Demand(RefCell<Demand>, Vec<Id>),
}

/// Coefficients that are known exactly, in a form that is cheap until they are read.
pub enum Counts<'a> {
    Plain(Vec<Rational>),
    /// With the place of the origin, and the number there. It has no residues.
    Residues(Box<Residues<'a>>, Option<(usize, Rational)>),
}

/// The coefficient times the factorials of these exponents.
pub fn times_factorials(coefficient: &Rational, labels: &[usize], budget: &Budget) -> Work<Rational> {
    if coefficient.is_zero() {
        return Ok(Rational::ZERO);
    }
    crate::algebra::check_number_bits(labels.iter().map(|&n| n as u64 * u64::from((n | 1).ilog2())).sum())?;
    let count = labels.iter().fold(coefficient.clone(), |count, &n| &count * &Int::factorial(n).into());
    budget.spend(count.cost()).map(|()| count)
}

impl Counter {
    pub fn new(graph: &Graph, root: Id, budget: &Budget) -> Work<Counter> {
        Counter::of_all(graph, &[root], budget)
    }

    pub fn of_all(graph: &Graph, roots: &[Id], budget: &Budget) -> Work<Counter> {
        let values = roots.iter().map(|&root| graph.value(root).cloned()).collect::<Work<_>>()?;
        let method = match Program::new(graph, roots, budget)? {
            Some(program) if roots.first().is_some_and(|&root| graph[root].is_whole) => {
                Method::Steps(program, Some(Denominators::NONE))
            }
            Some(program) => program
                .denominators([graph.labelled, graph.letters.len()], budget)
                .map(|denominators| Method::Steps(program, denominators))?,
            None => Method::Demand(Demand::new(graph, roots, budget)?.into(), roots.to_vec()),
        };
        Ok(Counter { method, labelled: graph.labelled, values, share: 0.0.into() })
    }

    fn with_plan<T>(
        &self,
        program: &Program,
        region: &Region,
        budget: &Budget,
        task: impl FnOnce(Plan) -> Work<T>,
    ) -> Work<T> {
        let lag = program.outputs.iter().map(|&slot| program.lags[slot]).max().unwrap_or(0);
        let longer = if lag > 0 { Region::up_to(&[region.total + lag]) } else { region.widened(&program.margins) };
        // The steps divide by degrees, which must stay below the primes.
        if longer.total > region.total && longer.total > crate::limits::TERMS {
            return Err(Stop::Memory);
        }
        let grid = Grid::new(&longer, budget)?;
        fits(program.filters.len(), grid.entries)?;
        let masks =
            program.filters.iter().map(|filter| grid.marks(|index| filter.passes(index, self.labelled), budget));
        let masks = masks.collect::<Work<Vec<_>>>()?;
        let weights = program.knots.iter().map(|knot| knot.weights(program, grid.total, budget));
        task(Plan { program, masks: &masks, weights: &weights.collect::<Work<Vec<_>>>()?, grid: &grid })
    }

    /// The coefficient of each root at one index of low degree other than the origin.
    pub fn each_at(graph: &Graph, roots: &[Id], index: &[usize], budget: &Budget) -> Work<Vec<Rational>> {
        let counter = Counter::of_all(graph, roots, budget)?;
        match &counter.method {
            Method::Demand(terms, _) => {
                roots.iter().map(|&root| terms.borrow_mut().exact(root, index, budget)).collect()
            }
            Method::Steps(program, _) => counter.with_plan(program, &Region::up_to(index), budget, |plan| {
                let mut table = Table::new(plan)?;
                table.evaluate(plan, &mut exact::Exact, budget)?;
                let at = |&slot| table.get(slot, plan.grid.locate(index)).cloned().unwrap_or(Rational::ZERO);
                Ok(program.outputs.iter().map(at).collect())
            }),
        }
    }

    /// One coefficient, times the factorials of its first exponents.
    pub fn coefficient(graph: &Graph, root: Id, index: &[usize], factorials: usize, budget: &Budget) -> Work<Rational> {
        if index.iter().sum::<usize>() > crate::limits::TERMS {
            return Err(Stop::Memory);
        }
        let (counter, indices) = (Counter::new(graph, root, budget)?, [index.to_vec()]);
        Ok(counter.count(&Region::up_to(index), &indices, factorials, budget)?.exact(budget)?.remove(0))
    }

    /// For each root: its coefficients at these indices of a small region.
    pub fn each_in(&self, region: &Region, indices: &[Vec<usize>], budget: &Budget) -> Work<Vec<Vec<Rational>>> {
        fits(indices.len().saturating_mul(self.values.len()), 64)?;
        let program = match &self.method {
            Method::Steps(program, _) => program,
            Method::Demand(terms, roots) => {
                let of_root =
                    |&root: &Id| indices.iter().map(|at| terms.borrow_mut().exact(root, at, budget)).collect();
                return roots.iter().map(of_root).collect();
            }
        };
        self.with_plan(program, region, budget, |plan| {
            let mut table = Table::new(plan)?;
            table.evaluate(plan, &mut exact::Exact, budget)?;
            let of_root = |(&slot, value): (_, &Rational)| {
                let at = |index: &Vec<usize>| match plan.grid.locate(index) {
                    (0, 0) => value.clone(),
                    place => table.get(slot, place).cloned().unwrap_or(Rational::ZERO),
                };
                indices.iter().map(at).collect()
            };
            Ok(plan.program.outputs.iter().zip(&self.values).map(of_root).collect())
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
        let (program, denominators) = match &self.method {
            Method::Steps(program, denominators) => (program, denominators),
            Method::Demand(terms, roots) => {
                let count = |index: &Vec<usize>| {
                    times_factorials(&terms.borrow_mut().exact(roots[0], index, budget)?, &index[..factorials], budget)
                };
                return indices.iter().map(count).collect::<Work<_>>().map(Counts::Plain);
            }
        };
        let wanted = Wanted { indices, factorials, share: self.share.get() };
        self.with_plan(program, region, budget, |plan| {
            let multipliers = match denominators {
                Some(denominators) => Multipliers::Uniform(denominators),
                None => Multipliers::Factored(Factored::new(plan, indices, factorials, budget)?),
            };
            let sizes = sizes(plan, wanted, &multipliers, budget)?;
            let most = sizes.iter().map(|size| size.multiple).fold(0.0, f64::max);
            if most > MOST_BITS.min(BITS_PER_ENTRY * plan.grid.entries as f64) {
                return self.plain(plan, wanted, budget).map(Counts::Plain);
            }
            let origin = indices.iter().position(|index| index.iter().all(|&n| n == 0));
            let residues = Residues::new(plan, wanted, sizes, multipliers, budget)?;
            Ok(Counts::Residues(residues.into(), origin.map(|place| (place, self.values[0].clone()))))
        })
    }

    fn plain(&self, plan: Plan, wanted: Wanted, budget: &Budget) -> Work<Vec<Rational>> {
        let mut table = Table::new(plan)?;
        table.evaluate(plan, &mut exact::Exact, budget)?;
        let count = |index: &Vec<usize>| {
            let place = plan.grid.locate(index);
            let coefficient =
                if place == (0, 0) { Some(&self.values[0]) } else { table.get(plan.program.outputs[0], place) };
            times_factorials(coefficient.unwrap_or(&Rational::ZERO), &index[..wanted.factorials], budget)
        };
        wanted.indices.iter().map(count).collect()
    }

    /// The primes that [`Counter::residues`] can use for this many coefficients.
    pub fn primes(&self, length: usize) -> Primes {
        let program = if let Method::Steps(program, _) = &self.method { Some(program) } else { None };
        let avoid = self
            .values
            .iter()
            .map(Rational::denominator)
            .chain(program.into_iter().flat_map(Program::step_denominators));
        Primes::new(2 * blocks::block_length(length, 0.0).unwrap_or(1) as u32, avoid)
    }

    /// About the work of counting up to the bounds, where that is enough to look for a [`Recurrence`].
    pub fn work_worth_saving(&self, bounds: &[usize]) -> Option<u64> {
        let work = match *bounds {
            [last] => (last as u64).pow(2),
            [rows, columns] => 2 * (rows as u64).pow(2) * (columns as u64 + 1),
            _ => return None,
        };
        let factor = if matches!(self.method, Method::Demand(..)) { 256 } else { 1 };
        Some(work.saturating_mul(factor)).filter(|&work| work >= WORTH_A_RECURRENCE)
    }

    /// The coefficients in a small region modulo the primes of a field, in a row for each power of the first letter.
    pub fn rows_of_residues(&self, region: &Region, field: &Field, budget: &Budget) -> Work<Vec<Vec<Lanes>>> {
        let mut rows = vec![Vec::new(); region.bounds[0] + 1];
        let mut fill = |residue: &dyn Fn(&[usize]) -> Work<Lanes>| {
            region.visit(|index| budget.spend(4).and(residue(index)).map(|residue| rows[index[0]].push(residue)))
        };
        match &self.method {
            Method::Demand(terms, roots) => {
                fill(&|index| Ok(field.rational(&terms.borrow_mut().exact(roots[0], index, budget)?)))?;
            }
            Method::Steps(program, _) => self.with_plan(program, region, budget, |plan| {
                let mut evaluator = Evaluator::new(plan, None)?;
                evaluator.evaluate(field, budget)?;
                let at = |index: &[usize]| evaluator.table.get(program.outputs[0], plan.grid.locate(index));
                fill(&|index| Ok(at(index).copied().unwrap_or(Lanes::ZERO)))
            })?,
        }
        rows[0][0] = field.rational(&self.values[0]);
        Ok(rows)
    }

    /// The first coefficients of each root, which has one variable, modulo the primes of a field. Where a
    /// series is not regular, a prime may divide a denominator, and its lane is then of no use.
    pub fn residues(&self, length: usize, field: &Field, budget: &Budget) -> Work<Vec<Vec<Lanes>>> {
        fits(length.saturating_mul(self.values.len()), size_of::<Lanes>())?;
        let program = match &self.method {
            Method::Steps(program, _) => program,
            Method::Demand(terms, roots) => {
                let residue = |root: Id, n: usize| Ok(field.rational(&terms.borrow_mut().exact(root, &[n], budget)?));
                return roots.iter().map(|&root| (0..length).map(|n| residue(root, n)).collect()).collect();
            }
        };
        self.with_plan(program, &Region::up_to(&[length - 1]), budget, |plan| {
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

fn sizes(plan: Plan, wanted: Wanted, multipliers: &Multipliers, budget: &Budget) -> Work<Vec<Size>> {
    let mut table = Table::new(plan)?;
    table.evaluate(plan, &mut Bounds::new(plan.program), budget)?;
    // Sums of up to a million logarithms below 2²⁵ lose far less than the spare bits cover.
    let logs = (1..=plan.grid.total).scan(0.0, |sum, n| Some(*sum + (n as f64).log2()).inspect(|next| *sum = *next));
    let factorial_bits: Vec<f64> = std::iter::once(0.0).chain(logs).collect();
    let bits = |number: &Int| Wide::above(&number.clone().into()).log2();
    let (factor, ratio) = match multipliers {
        Multipliers::Uniform(denominators) => (bits(&denominators.factor), bits(&denominators.ratio)),
        Multipliers::Factored(_) => (0.0, 0.0),
    };
    let size = |(place, index): (usize, &Vec<usize>)| {
        let degree: usize = index.iter().sum();
        let labels: f64 = index[..wanted.factorials].iter().map(|&n| factorial_bits[n]).sum();
        let multiplier = match multipliers {
            Multipliers::Uniform(denominators) => {
                let (own, parts) = denominators.multinomial(index, wanted.factorials);
                let rest = parts.iter().fold(factorial_bits[own], |rest, &n| rest - factorial_bits[n]);
                factor + ratio * degree.saturating_sub(1) as f64 + rest
            }
            Multipliers::Factored(factored) => factored.bits(place),
        };
        let bound = table.get(plan.program.outputs[0], plan.grid.locate(index));
        Size { multiplier, multiple: bound.map_or(f64::NEG_INFINITY, |bound| bound.log2()) + labels + multiplier }
    };
    budget.spend(10 * wanted.indices.len())?;
    Ok(wanted.indices.iter().enumerate().map(size).collect())
}

impl Counts<'_> {
    pub fn exact(self, budget: &Budget) -> Work<Vec<Rational>> {
        match self {
            Counts::Plain(numbers) => Ok(numbers),
            Counts::Residues(residues, origin) => {
                let mut numbers = residues.exact(budget)?;
                origin.into_iter().for_each(|(place, number)| numbers[place] = number);
                Ok(numbers)
            }
        }
    }

    pub fn decimal(self, budget: &Budget) -> Work<Vec<String>> {
        match self {
            Counts::Plain(numbers) => numbers.iter().map(|number| number.text(budget)).collect(),
            Counts::Residues(residues, origin) => {
                let mut texts = residues.decimal(budget)?;
                if let Some((place, number)) = origin {
                    texts[place] = number.text(budget)?;
                }
                Ok(texts)
            }
        }
    }

    /// The places of those that are not 0, in no order.
    pub fn nonzero(&self) -> Vec<usize> {
        match self {
            Counts::Plain(numbers) => (0..numbers.len()).filter(|&place| !numbers[place].is_zero()).collect(),
            Counts::Residues(residues, origin) => {
                let origin = origin.iter().filter(|origin| !origin.1.is_zero());
                origin.map(|origin| origin.0).chain(residues.nonzero()).collect()
            }
        }
    }
}
