//! Terms by a linear recurrence with polynomial coefficients, in one letter or two.
//!
//! A term is a short sum of long numbers times short ones, over a short one. For (n + 1)·a(n) = (4n − 2)·a(n − 1)
//! that is one pass over the digits of a(n − 1). Integers are kept in decimal, so they need no conversion.
//! With two letters a row follows from the rows before it.

use std::collections::VecDeque;

use super::decimal::Decimal;
use super::{Counter, Region};
use crate::algebra::{Int, Rational, check_number_bits};
use crate::budget::{Budget, Work, fits};

/// The exponents of the two letters. The second is 0 where there is one letter.
pub type Pair = [usize; 2];

/// The term that lies `shift` back, times a polynomial in that term's own exponents.
#[derive(Clone)]
pub struct Summand {
    pub shift: Pair,
    /// Each coefficient with its powers of the exponents.
    pub polynomial: Vec<(Pair, Int)>,
}

/// A sum that is 0 for the plain coefficients in every row from `start` on. Terms at negative exponents are 0.
/// The first summand has no shift, depends on the row alone, and has no root from `start` to the last row wanted.
/// The others lie in earlier rows, the furthest last.
#[derive(Clone)]
pub struct Recurrence {
    pub summands: Vec<Summand>,
    pub start: usize,
}

impl Summand {
    /// The place of its term in the sum for this index, if it has one.
    pub fn place(&self, [row, column]: Pair) -> Option<Pair> {
        Some([row.checked_sub(self.shift[0])?, column.checked_sub(self.shift[1])?])
    }

    pub fn at(&self, place: Pair) -> Int {
        self.polynomial.iter().fold(Int::ZERO, |sum, (powers, coefficient)| {
            let mut product = coefficient.clone();
            for letter in (0..2).filter(|&letter| powers[letter] > 0) {
                product = &product * &Int::from(place[letter]).pow(powers[letter] as u64);
            }
            &sum + &product
        })
    }

    /// The work of [`Summand::at`], beyond that for small numbers.
    pub fn cost(&self) -> usize {
        let cost = |(powers, coefficient): &(Pair, Int)| (powers[0] + powers[1]) / 4 * (8 + coefficient.words());
        self.polynomial.iter().map(cost).fold(0, usize::saturating_add)
    }
}

/// What a table is filled with.
trait Number: Clone {
    fn from_fraction(value: &Rational) -> Self;
    fn is_zero(&self) -> bool;
    /// Σ factor·term over the divisor, if that is a number of this kind. `primes` is a multiple of each prime
    /// in a denominator so far.
    fn combine(terms: &[(Int, &Self)], divisor: &Int, primes: &mut Int, budget: &Budget) -> Work<Option<Self>>;
    fn text(&self, budget: &Budget) -> Work<String>;
    fn bytes(&self) -> usize;
}

/// A fraction in lowest terms, in decimal. It serves for integers, and for a term that is a multiple of one other.
#[derive(Clone)]
struct Digits {
    above: Decimal,
    /// None for 1.
    below: Option<Decimal>,
}

/// The two with their common factor taken out, if the second is short.
fn coprime(long: &Decimal, short: &Int) -> Option<(Decimal, Int)> {
    let common = long.clone().div_rem(short)?.1.gcd(short);
    Some((long.clone().div_rem(&common)?.0, short / &common))
}

impl Number for Digits {
    fn from_fraction(value: &Rational) -> Digits {
        let below = (!value.is_integer()).then(|| value.denominator().into());
        Digits { above: value.numerator().into(), below }
    }

    fn is_zero(&self) -> bool {
        self.above.length() == 0
    }

    fn combine(terms: &[(Int, &Digits)], divisor: &Int, _: &mut Int, budget: &Budget) -> Work<Option<Digits>> {
        if terms.iter().all(|term| term.1.below.is_none()) {
            let integers: Vec<_> = terms.iter().map(|(factor, term)| (factor, &term.above)).collect();
            if let Some((above, rest)) = Decimal::combination(&integers, budget)?.and_then(|sum| sum.div_rem(divisor))
                && rest.is_zero()
            {
                return Ok(Some(Digits { above, below: None }));
            }
        }
        let ([(factor, term)], one) = (terms, Decimal::from(&Int::ONE)) else { return Ok(None) };
        let parts = coprime(&term.above, divisor).zip(coprime(term.below.as_ref().unwrap_or(&one), factor));
        let Some(((above, divisor), (below, factor))) = parts else { return Ok(None) };
        budget.spend(above.length() + below.length())?;
        let above = Decimal::combination(&[(&factor, &above)], budget)?;
        let parts = above.zip(Decimal::combination(&[(&divisor, &below)], budget)?);
        Ok(parts.map(|(above, below)| Digits { above, below: (below != one).then_some(below) }))
    }

    fn text(&self, budget: &Budget) -> Work<String> {
        budget.spend(self.bytes() / 8)?;
        let above = self.above.spelled();
        Ok(if let Some(below) = &self.below { [above, below.spelled()].join("/") } else { above })
    }

    fn bytes(&self) -> usize {
        64 + 4 * (self.above.length() + self.below.as_ref().map_or(0, Decimal::length))
    }
}

impl Number for Rational {
    fn from_fraction(value: &Rational) -> Rational {
        value.clone()
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    fn combine(terms: &[(Int, &Rational)], divisor: &Int, primes: &mut Int, budget: &Budget) -> Work<Option<Rational>> {
        *primes = primes.lcm(divisor);
        let (mut above, mut below) = (Int::ZERO, Int::ONE);
        for (factor, term) in terms {
            check_number_bits(term.charged_bits() + factor.bits())?;
            budget.spend(10 + term.cost() / 16)?;
            if terms.len() == 1 {
                return Ok(Some(*term * &Rational::new(factor.clone(), divisor.clone())));
            }
            // The denominators of neighbours differ by short factors, so this gcd ends at once.
            let common = below.gcd(term.denominator());
            let (mine, theirs) = (&below / &common, term.denominator() / &common);
            above = &(&above * &theirs) + &(&(factor * &mine) * term.numerator());
            below = &below * &theirs;
        }
        Rational::cancelled(above, &below * divisor, primes, budget).map(Some)
    }

    fn text(&self, budget: &Budget) -> Work<String> {
        Rational::text(self, budget)
    }

    fn bytes(&self) -> usize {
        32 + self.bits() as usize / 4
    }
}

/// Takes a row of terms as text.
pub type Rows<'a> = &'a mut dyn FnMut(usize, Vec<String>) -> Work<()>;

impl Recurrence {
    /// How many rows back it reads.
    pub fn order(&self) -> usize {
        self.summands.last().map_or(0, |summand| summand.shift[0])
    }

    /// What the term at this index is the sum of: the places of the summands that `is_needed`, each with a factor.
    /// With them comes the positive number that the sum is divided by. Terms hold the factorials of their first
    /// `factorials` exponents.
    pub(super) fn step(
        &self,
        index: Pair,
        factorials: usize,
        is_needed: &dyn Fn(Pair) -> bool,
    ) -> (Vec<(Int, Pair)>, Int) {
        let (lead, mut terms) = (self.summands[0].at(index), Vec::new());
        let mut common = lead.clone();
        for summand in &self.summands[1..] {
            let Some(place) = summand.place(index).filter(|&place| is_needed(place)) else { continue };
            let mut factor = summand.at(place);
            for letter in 0..factorials {
                factor = &factor * &Int::product(place[letter] + 1..index[letter] + 1, &Int::from);
            }
            if !factor.is_zero() {
                common = common.gcd(&factor);
                terms.push((factor, place));
            }
        }
        let common = if lead.is_negative() { common.abs() } else { -&common.abs() };
        terms.iter_mut().for_each(|term| term.0 = &term.0 / &common);
        (terms, (&lead / &common).abs())
    }

    /// The rows that the first step reads, from the general method, one after another.
    pub(super) fn head(
        &self,
        counter: &Counter,
        bounds: &[usize],
        factorials: usize,
        budget: &Budget,
    ) -> Work<Vec<Rational>> {
        let region = Region::up_to(&[&[self.start - 1], &bounds[1..]].concat());
        let indices = region.indices(|index| index[0] + self.order() >= self.start, budget)?;
        budget.aside(|| counter.count(&region, &indices, factorials, budget)?.exact(budget))
    }

    /// Gives `emit` the rows within the bounds from `first` on, which is not before the start.
    pub(super) fn rows(
        &self,
        counter: &Counter,
        (mut first, bounds, factorials): (usize, &[usize], usize),
        emit: Rows,
        budget: &Budget,
    ) -> Work<()> {
        let head = self.head(counter, bounds, factorials, budget)?;
        let shape = ([bounds[0], bounds.get(1).copied().unwrap_or(0)], factorials);
        if self.run::<Digits>(&head, &mut first, shape, emit, budget)?.is_none() {
            self.run::<Rational>(&head, &mut first, shape, emit, budget)?;
        }
        Ok(())
    }

    /// None where a term is no such number. Then `next` is the first row that has not been given.
    fn run<N: Number>(
        &self,
        head: &[Rational],
        next: &mut usize,
        (last, factorials): (Pair, usize),
        emit: Rows,
        budget: &Budget,
    ) -> Work<Option<()>> {
        let width = last[1] + 1;
        let mut window: VecDeque<N> = head.iter().map(N::from_fraction).collect();
        let mut primes = head.iter().fold(Int::ONE, |all, term| all.lcm(term.denominator()));
        let mut bytes: usize = window.iter().map(N::bytes).sum();
        for row in self.start..=last[0] {
            let (oldest, mut texts) = (row.saturating_sub(self.order()), Vec::with_capacity(width));
            for column in 0..width {
                budget.spend(8 * self.summands.len())?;
                let term = |[row, column]: Pair| &window[(row - oldest) * width + column];
                let (factors, divisor) = self.step([row, column], factorials, &|place| !term(place).is_zero());
                let terms: Vec<_> = factors.into_iter().map(|(factor, place)| (factor, term(place))).collect();
                let Some(value) = N::combine(&terms, &divisor, &mut primes, budget)? else { return Ok(None) };
                if row >= *next {
                    texts.push(value.text(budget)?);
                }
                bytes += value.bytes();
                fits(bytes, 1)?;
                window.push_back(value);
            }
            if row >= self.order() {
                bytes -= window.drain(..width).map(|term| term.bytes()).sum::<usize>();
            }
            if row >= *next {
                *next = row + 1;
                emit(row, texts)?;
            }
        }
        Ok(Some(()))
    }
}
