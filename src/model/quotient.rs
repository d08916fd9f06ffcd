//! Arithmetic on series that may be quotients whose denominators vanish at 0.

use super::expression::Reader;
use super::problem::Problem;
use crate::algebra::Rational;
use crate::budget::Stop;
use crate::count::{Counter, Region};
use crate::prove::{Outcome, Strategy, decide_series};
use crate::series::{Analytic, Id, Series};
use crate::syntax::Halt;
use crate::syntax::ast::{Expr, Span};

impl Reader<'_> {
    pub fn sum(&mut self, exprs: &[(bool, Expr)]) -> Result<Series, Halt> {
        let (mut terms, mut quotients) = (Vec::new(), Vec::new());
        for (subtracted, expr) in exprs {
            let (series, sign) = (self.series(expr)?, Rational::from(if *subtracted { -1 } else { 1 }));
            if series.denominator.is_some() {
                quotients.push((series, sign))
            } else {
                terms.push((series.numerator, sign))
            }
        }
        let mut sum = Series::from(self.graph.long_sum(terms, self.budget)?);
        for (quotient, sign) in quotients {
            let [left, right] = self.graph.common_denominator(sum, quotient);
            let numerator =
                self.graph.linear(Rational::ZERO, [(left.numerator, Rational::ONE), (right.numerator, sign)]);
            sum = Series { numerator, ..left };
            self.budget.spend(40 + self.graph.cost(numerator))?;
        }
        Ok(sum)
    }

    pub fn product(&mut self, exprs: &[(bool, Expr)]) -> Result<Series, Halt> {
        let mut product = self.series(&exprs[0].1)?;
        for (divides, expr) in &exprs[1..] {
            let factor = self.series(expr)?;
            product = if *divides { self.divide(product, factor, expr.span)? } else { self.times(product, factor) };
            self.check_sizes(expr.span)?;
        }
        Ok(product)
    }

    fn times(&mut self, left: Series, right: Series) -> Series {
        let denominator = match (left.denominator, right.denominator) {
            (Some(first), Some(second)) => {
                Some((self.graph.product(first.0, second.0), first.1.saturating_add(second.1)))
            }
            (first, second) => first.or(second),
        };
        Series { numerator: self.graph.product(left.numerator, right.numerator), denominator }
    }

    pub fn quotient_power(&mut self, base: Series, exponent: u64) -> Series {
        let raised =
            |(below, shift): (Id, usize)| (self.graph.power(below, exponent), shift.saturating_mul(exponent as usize));
        let denominator = base.denominator.filter(|_| exponent > 0).map(raised);
        Series { numerator: self.graph.power(base.numerator, exponent), denominator }
    }

    pub fn divide(&mut self, dividend: Series, divisor: Series, span: Span) -> Result<Series, Halt> {
        self.check_sizes(span)?;
        let below = divisor.numerator;
        let reciprocal = if self.graph[below].open || !self.graph.value(below).is_zero() {
            self.apply(Analytic::Inverse, "", below, span)?.into()
        } else {
            Series { denominator: Some((below, self.first_degree(below, span)?)), numerator: self.graph.constant(1) }
        };
        let product = self.times(dividend, reciprocal);
        Ok(divisor.denominator.map_or(product, |(above, _)| self.times(product, above.into())))
    }

    /// The degree of a denominator's first term. That it has none takes a proof.
    fn first_degree(&mut self, denominator: Id, span: Span) -> Result<usize, Halt> {
        if self.graph.is_zero(denominator) {
            return Err(Problem::ZeroDenominator.at(span).into());
        }
        if self.graph.letters.len() > 1 {
            return Err(Problem::DenominatorInSeveralVariables.at(span).into());
        }
        let (zero, first) = (self.graph.constant(0), self.graph.end());
        let outcome =
            self.budget.aside(|| decide_series(self.graph, &[(denominator, zero)], Strategy::Full, self.budget));
        self.graph.roll_back(first);
        match outcome {
            Ok(Outcome::Proved(_)) => Err(Problem::ZeroDenominator.at(span).into()),
            Ok(Outcome::Refuted(index)) => Ok(index[0]),
            Err(stop) => {
                *self.undecided = Some("It is not decided whether a denominator is identically zero.".into());
                Err(stop.into())
            }
        }
    }

    pub fn quotient_derivative(&mut self, series: Series, letter: usize) -> Result<Series, Halt> {
        let slope = self.graph.differentiate(series.numerator, letter, self.budget)?;
        let Some((below, shift)) = series.denominator else { return Ok(slope.into()) };
        let slope_below = self.graph.differentiate(below, letter, self.budget)?;
        let (left, right) = (self.graph.product(slope, below), self.graph.product(series.numerator, slope_below));
        let denominator = Some((self.graph.product(below, below), shift.saturating_mul(2)));
        Ok(Series { numerator: self.graph.difference(left, right), denominator })
    }

    pub fn refuse_pole(&mut self, series: Series, span: Span) -> Result<(), Halt> {
        let Some((_, shift)) = series.denominator else { return Ok(()) };
        if shift > crate::limits::TERMS / 32 {
            return Err(Stop::Memory.into());
        }
        let (region, counter) = (Region::up_to(&[shift - 1]), Counter::new(self.graph, series.numerator, self.budget)?);
        let indices = region.indices(|_| true, self.budget)?;
        match counter.count(&region, &indices, 0, self.budget)?.nonzero().into_iter().min() {
            Some(degree) => Err(Problem::Pole { order: shift - degree }.at(span).into()),
            None => Ok(()),
        }
    }

    pub fn without_denominator(&mut self, series: Series, place: &'static str, span: Span) -> Result<Id, Halt> {
        if series.denominator.is_none() {
            return Ok(series.numerator);
        }
        if self.graph[series.numerator].open {
            return Err(Problem::DenominatorInRecursion.at(span).into());
        }
        self.refuse_pole(series, span)?;
        Err(Problem::QuotientInside { place }.at(span).into())
    }
}
