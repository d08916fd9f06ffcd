//! Tables of terms in growing stages, so that the first come at once; and quotients that cancel.

use super::{Counter, Region};
use crate::algebra::{Int, Rational};
use crate::budget::{Budget, Stop, Work, fits};
use crate::series::{Graph, Series};

/// Each stage starts afresh and goes this many times as far, so all but the last cost little.
const GROWTH: usize = 4;
/// The first stage goes at most this far.
const FIRST_STAGE: usize = 24;

/// Runs `stage(from, to, share)` over the numbers up to `last`, with `to` included.
/// A stage that does not fit in memory is shortened.
fn in_stages(last: usize, budget: &Budget, mut stage: impl FnMut(usize, usize, f64) -> Work<()>) -> Work<()> {
    let mut ends: Vec<usize> =
        std::iter::successors(Some(last), |&end| (end > FIRST_STAGE).then_some(end / GROWTH)).collect();
    let done = |end: usize| (end as f64 / (last + 1) as f64).powi(2);
    let mut from = 0;
    while let Some(&to) = ends.last() {
        match stage(from, to, (done(to + 1) - done(from)) / (1.0 - done(from))) {
            Err(Stop::Memory) if to - from > from / 4 => ends.push(from + (to - from) / 2),
            Err(stop) => return Err(stop),
            Ok(()) => {
                from = to + 1;
                ends.retain(|&end| end >= from);
                budget.report(|progress| progress.fraction = done(from));
            }
        }
    }
    Ok(())
}

/// Gives `emit` the terms with every exponent up to `to`, in lexicographic order and in batches. Each
/// is multiplied by the factorials of its first `factorials` exponents.
pub fn stream_terms(
    graph: &Graph,
    series: Series,
    (to, factorials): (usize, usize),
    emit: &mut dyn FnMut(Vec<Vec<usize>>, Vec<String>) -> Work<()>,
    budget: &Budget,
) -> Work<()> {
    if series.denominator.is_some() {
        let mut division = Division::new(graph, series, budget)?;
        return in_stages(to, budget, |_, to, _| {
            division.extend(to, budget, |n, coefficient| {
                let term = if factorials > 0 { coefficient * &Int::factorial(n).into() } else { coefficient.clone() };
                emit(vec![vec![n]], vec![term.to_string()])
            })
        });
    }
    let counter = Counter::new(graph, series.numerator, budget)?;
    let mut bounds = vec![to; graph.letters.len()];
    let mut refused = Ok(());
    in_stages(to, budget, |from, to, share| {
        refused?;
        bounds[0] = to;
        counter.share.set(share);
        let region = Region::up_to(&bounds);
        let indices = region.indices(|index| index[0] >= from, budget)?;
        let texts = counter.count(&region, &indices, factorials, budget)?.decimal(budget)?;
        refused = emit(indices, texts);
        refused
    })
}

/// One term, with the factorials of the variables that are no marks.
pub fn coefficient(graph: &Graph, series: Series, index: &[usize], budget: &Budget) -> Work<String> {
    if series.denominator.is_some() {
        let mut last = Rational::ZERO;
        Division::new(graph, series, budget)?.extend(index[0], budget, |_, coefficient| {
            last.clone_from(coefficient);
            Ok(())
        })?;
        return Ok((&last * &Int::factorial(index[0] * graph.labelled).into()).to_string());
    }
    let (counter, indices) = (Counter::new(graph, series.numerator, budget)?, [index.to_vec()]);
    counter.share.set(1.0);
    Ok(counter.count(&Region::up_to(index), &indices, graph.labelled, budget)?.decimal(budget)?.concat())
}

/// Fractions, as integers over one denominator.
struct Common {
    numerators: Vec<Int>,
    denominator: Int,
}

impl Common {
    fn new() -> Common {
        Common { numerators: Vec::new(), denominator: Int::ONE }
    }

    fn push(&mut self, fraction: &Rational, budget: &Budget) -> Work<()> {
        let factor = fraction.denominator() / &fraction.denominator().gcd(&self.denominator);
        fits(self.numerators.len(), 8 * (self.denominator.words() + fraction.numerator().words()))?;
        budget.spend(fraction.cost())?;
        if !factor.is_one() {
            for number in self.numerators.iter_mut().chain([&mut self.denominator]) {
                budget.spend(4 + number.words() * factor.words() / 4)?;
                *number = &*number * &factor;
            }
        }
        self.numerators.push(fraction.numerator() * &(&self.denominator / fraction.denominator()));
        Ok(())
    }
}

/// The last division of a quotient that cancels. Its denominators have no bound in advance, so it is exact.
struct Division {
    sides: [Counter; 2],
    shift: usize,
    divisor: Common,
    quotient: Common,
}

impl Division {
    fn new(graph: &Graph, series: Series, budget: &Budget) -> Work<Division> {
        let (denominator, shift) = series.denominator.expect("a quotient");
        let sides = [Counter::new(graph, series.numerator, budget)?, Counter::new(graph, denominator, budget)?];
        Ok(Division { sides, shift, divisor: Common::new(), quotient: Common::new() })
    }

    /// Finds the coefficients that are missing up to `to`.
    fn extend(&mut self, to: usize, budget: &Budget, mut emit: impl FnMut(usize, &Rational) -> Work<()>) -> Work<()> {
        let from = self.quotient.numerators.len();
        let indices: Vec<Vec<usize>> = (from..=to).map(|n| vec![n + self.shift]).collect();
        let of = |side: &Counter| side.count(&Region::up_to(&[to + self.shift]), &indices, 0, budget)?.exact(budget);
        for (n, (above, below)) in (from..).zip(of(&self.sides[0])?.iter().zip(of(&self.sides[1])?)) {
            if self.divisor.numerators.len() == n {
                self.divisor.push(&below, budget)?;
            }
            let mut known = Int::ZERO;
            for (a, b) in self.quotient.numerators.iter().zip(self.divisor.numerators.iter().rev()) {
                budget.spend(1 + a.words() * b.words() / 8)?;
                known = if a.is_zero() || b.is_zero() { known } else { &known + &(a * b) };
            }
            let known = Rational::new(known, &self.quotient.denominator * &self.divisor.denominator);
            let first = Rational::new(self.divisor.numerators[0].clone(), self.divisor.denominator.clone());
            let coefficient = &(above - &known) / &first;
            self.quotient.push(&coefficient, budget)?;
            emit(n, &coefficient)?;
        }
        Ok(())
    }
}
