//! The sums of a linear recurrence: as columns to guess one from, and as a series to prove one by.
//!
//! With θ = x·d/dx, the numbers (n − i)ᵖ·a(n − i) are the coefficients of xⁱ·θᵖA, and likewise in a second letter.
//! So a linear relation among such series, up to a polynomial, is a recurrence, and it is one identity for the prover.

use rustc_hash::FxHashMap;

use crate::algebra::{Field, Int, Lanes, Poly, Primes, Rational};
use crate::budget::{Budget, Work};
use crate::count::{Counter, Pair, Region, Summand};
use crate::prove::guess::{Sample, Source};
use crate::prove::{Outcome, Strategy, decide_series};
use crate::series::{Fraction, Graph, Id, Node};

/// The numbers of unknown coefficients that are tried, and for each the degrees.
pub const SIZES: [usize; 5] = [16, 32, 64, 128, 256];
pub const DEGREES: [usize; 8] = [0, 1, 2, 3, 4, 6, 8, 12];

/// The summands that a recurrence may have.
pub struct Shape<'a> {
    counter: &'a Counter,
    pub letters: usize,
    /// Each shift with powers of the exponents, by rising shift.
    columns: Vec<(Pair, Pair)>,
    /// The rows before this one need not satisfy it.
    pub head: usize,
    /// Whether it is one for the coefficients times the factorials of their rows.
    pub counts: bool,
}

impl<'a> Shape<'a> {
    /// That of the greatest order which has no more than `size` columns, if there is one.
    pub fn new(counter: &'a Counter, letters: usize, size: usize, degree: usize) -> Option<Shape<'a>> {
        let second = |most: usize| 0..=most * (letters - 1);
        let powers: Vec<Pair> = (0..=degree).flat_map(|p| second(degree - p).map(move |q| [p, q])).collect();
        let count = |order: usize| degree + 1 + order * (1 + order * (letters - 1)) * powers.len();
        let order = (1..size).take_while(|&order| count(order) <= size).last()?;
        let mut columns: Vec<_> = (0..=degree).map(|p| ([0, 0], [p, 0])).collect();
        for i in 1..=order {
            second(order).for_each(|j| columns.extend(powers.iter().map(|&powers| ([i, j], powers))));
        }
        Some(Shape { counter, letters, columns, counts: false, head: order + if letters == 1 { size / 2 } else { 2 } })
    }

    pub fn order(&self) -> usize {
        self.columns[self.columns.len() - 1].0[0]
    }

    /// A relation among the columns as a recurrence, if it gives a term from earlier rows.
    pub fn summands(&self, relation: &Poly) -> Option<Vec<Summand>> {
        let mut summands: Vec<Summand> = Vec::new();
        for (monomial, coefficient) in relation.terms().iter().rev() {
            let column = monomial.powers().next().map_or(0, |power| self.columns.len() - 1 - power.0.index());
            let (shift, powers) = self.columns[column];
            match summands.iter_mut().find(|summand| summand.shift == shift) {
                Some(summand) => summand.polynomial.push((powers, coefficient.clone())),
                None => summands.push(Summand { shift, polynomial: vec![(powers, coefficient.clone())] }),
            }
        }
        crate::algebra::sort_by_key(&mut summands, |summand| summand.shift[0]);
        (summands[0].shift == [0, 0]).then_some(summands)
    }
}

impl Source for Shape<'_> {
    fn primes(&self, length: usize) -> Primes {
        self.counter.primes(self.head + length)
    }

    fn needs_only_first(&self) -> bool {
        self.letters == 1
    }

    fn sample(&self, length: usize, field: &Field, budget: &Budget) -> Work<Sample> {
        // Indices by their distance from the first one after the head.
        let diagonal = |sum: usize| (0..=sum * (self.letters - 1)).map(move |k| [self.head + sum - k, k]);
        let indices: Vec<Pair> = (0..).flat_map(diagonal).take(length).collect();
        let total = indices[length - 1][0] + indices[length - 1][1];
        let region = Region { bounds: [total, total - self.head][..self.letters].to_vec(), total };
        let (mut rows, mut factorial) = (self.counter.rows_of_residues(&region, field, budget)?, Lanes::ONE);
        for (n, row) in rows.iter_mut().enumerate().skip(1).filter(|_| self.counts) {
            factorial = field.times(factorial, Lanes::splat(n as f64));
            row.iter_mut().for_each(|entry| *entry = field.times(*entry, factorial));
        }
        budget.spend(length * self.columns.len() / 2)?;
        let column = |&(shift, powers): &(Pair, Pair)| {
            let entry = |index: &Pair| {
                let Some(k) = index[1].checked_sub(shift[1]) else { return Lanes::ZERO };
                let (place, mut entry) = ([index[0] - shift[0], k], rows[index[0] - shift[0]][k]);
                for letter in 0..2 {
                    (0..powers[letter]).for_each(|_| entry = field.times(entry, Lanes::splat(place[letter] as f64)));
                }
                entry
            };
            indices.iter().map(entry).collect()
        };
        // The guesser takes its first vector first, and the others from the last.
        Ok(Some(self.columns[..1].iter().chain(self.columns[1..].iter().rev()).map(column).collect()))
    }
}

/// The sums that are not 0 near the origin, in the rows before the head.
pub fn exceptions(
    counter: &Counter,
    summands: &[Summand],
    (letters, head): (usize, usize),
    budget: &Budget,
) -> Work<Vec<(Pair, Rational)>> {
    let region = Region::up_to(&[head - 1, 2 * head][..letters]);
    let (indices, width) = (region.indices(|_| true, budget)?, region.bounds.get(1).map_or(1, |last| last + 1));
    let (terms, mut exceptions) = (counter.count(&region, &indices, 0, budget)?.exact(budget)?, Vec::new());
    for index in (0..terms.len()).map(|place| [place / width, place % width]) {
        let mut sum = Rational::ZERO;
        for (summand, place) in summands.iter().filter_map(|summand| Some((summand, summand.place(index)?))) {
            let term = &terms[place[0] * width + place[1]];
            budget.spend(10 + sum.cost())?;
            if !term.is_zero() {
                budget.spend(summand.cost())?;
                sum = &sum + &(term * &summand.at(place).into());
            }
        }
        exceptions.extend((!sum.is_zero()).then_some((index, sum)));
    }
    Ok(exceptions)
}

/// The numbers c with nᵖ = Σ c[k]·n(n − 1)…(n − k + 1), which are Stirling's.
fn in_falling_powers(power: usize) -> Vec<Int> {
    let mut row = vec![Int::ONE];
    for _ in 0..power {
        row.push(Int::ZERO);
        for k in (1..row.len()).rev() {
            row[k] = &(&row[k] * &k.into()) + &row[k - 1];
        }
        row[0] = Int::ZERO;
    }
    row
}

/// The series whose coefficients are the sums: a combination of derivatives, with polynomials as factors.
///
/// Where the series is a quotient N/D that cancels, a derivative of order k is written over Dᵏ⁺¹. Derived node by
/// node, its denominator would grow far faster. Where roots and quotients are nested even that is too long. Then each
/// derivative is a generator of its own, which the prover reduces before it takes the next.
pub fn series_of(graph: &mut Graph, root: Id, summands: &[Summand], budget: &Budget) -> Work<Fraction> {
    let (letters, one) = (graph.letters.len(), graph.constant(1));
    let (mut factors, mut last) = (FxHashMap::<Pair, Vec<(Id, Rational)>>::default(), [0, 0]);
    for summand in summands {
        for (powers, coefficient) in &summand.polynomial {
            let [rows, columns] = powers.map(in_falling_powers);
            budget.spend(rows.len().pow(2) + 50 * rows.len() * columns.len())?;
            last = [last[0].max(powers[0]), last[1].max(powers[1])];
            for (i, j) in (0..rows.len()).flat_map(|i| (0..columns.len()).map(move |j| (i, j))) {
                let monomial = graph.times_monomial(one, &[summand.shift[0] + i, summand.shift[1] + j][..letters]);
                factors.entry([i, j]).or_default().push((monomial, (coefficient * &(&rows[i] * &columns[j])).into()));
            }
        }
    }
    let fraction = graph.fraction(root, budget)?;
    let below = graph.reachable(&fraction.denominator.iter().map(|below| below.0).collect::<Vec<_>>());
    let is_polynomial = |&id: &Id| matches!(graph[id].node, Node::Variable(_) | Node::Linear(..) | Node::Product(..));
    let is_nested = graph.reachable(&[fraction.numerator]).iter().any(|&id| matches!(graph[id].node, Node::Shift(..)));
    let is_written = letters > 1 || (!is_nested && below.iter().all(is_polynomial));
    let Fraction { numerator, denominator } = if is_written { fraction } else { root.into() };
    let (below, most) = (denominator.as_ref().map_or(one, |below| below.0), factors.keys().map(|k| k[0] + k[1]).max());
    let (most, mut numerators, mut terms) =
        (most.unwrap_or(0), FxHashMap::from_iter([([0, 0], numerator)]), Vec::new());
    for orders in (0..=last[0]).flat_map(|i| (0..=last[1]).map(move |j| [i, j])) {
        let Some(factor) = factors.remove(&orders) else { continue };
        let (letter, order, mut lower) = (usize::from(orders[1] > 0), orders[0] + orders[1], orders);
        if order > 0 {
            lower[letter] -= 1;
            let above = numerators[&lower];
            let slope = if is_written { Graph::differentiate } else { Graph::unwritten_derivative };
            let slopes = [slope(graph, above, letter, budget)?, graph.differentiate(below, letter, budget)?];
            let parts = [graph.product(slopes[0], below), graph.product(above, slopes[1])];
            let next = graph.linear(Rational::ZERO, [(parts[0], Rational::ONE), (parts[1], (-(order as i64)).into())]);
            numerators.insert(orders, next);
        }
        let (factor, rest) = (graph.long_sum(factor, budget)?, graph.power(below, (most - order) as u64));
        let factor = graph.product(factor, rest);
        terms.push((graph.product(factor, numerators[&orders]), Rational::ONE));
    }
    let raised = |(below, exponents): (Id, Vec<usize>)| {
        (graph.power(below, most as u64 + 1), exponents.iter().map(|exponent| exponent * (most + 1)).collect())
    };
    Ok(Fraction { denominator: denominator.map(raised), numerator: graph.long_sum(terms, budget)? })
}

/// Whether a series is the polynomial with these terms. A witness is a power of the first letter.
pub fn decide_sums(
    graph: &mut Graph,
    series: Fraction,
    exceptions: &[(Pair, Rational)],
    strategy: Strategy,
    budget: &Budget,
) -> Work<Outcome<usize>> {
    let (letters, one) = (graph.letters.len(), graph.constant(1));
    let polynomial = exceptions.iter().map(|(index, sum)| (graph.times_monomial(one, &index[..letters]), sum.clone()));
    let polynomial = polynomial.collect();
    let polynomial = graph.long_sum(polynomial, budget)?;
    let [left, right] = graph.common_denominator(series, polynomial.into())?;
    graph.check_size().and(graph.check_value(left.numerator)).and(graph.check_value(right.numerator))?;
    Ok(match decide_series(graph, &[(left.numerator, right.numerator)], strategy, budget)? {
        Outcome::Proved(certificate) => Outcome::Proved(certificate),
        Outcome::Refuted(index) => Outcome::Refuted(index[0] - left.denominator.map_or(0, |below| below.1[0])),
    })
}
