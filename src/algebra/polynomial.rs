//! Polynomials over ℚ, as integer coefficients over one denominator.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::{Int, Monomial, Rational, Sum, Variable, sort_by, sort_by_key};
use crate::budget::{Budget, Stop, Work};
use crate::limits;

/// Terms by falling monomial, none of them 0. The denominator is positive and in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly {
    terms: Vec<(Monomial, Int)>,
    denominator: Int,
}

impl Poly {
    pub const ZERO: Poly = Poly { terms: Vec::new(), denominator: Int::ONE };

    pub fn term(monomial: Monomial, coefficient: &Rational) -> Poly {
        if coefficient.is_zero() {
            return Poly::ZERO;
        }
        Poly {
            terms: vec![(monomial, coefficient.numerator().clone())],
            denominator: coefficient.denominator().clone(),
        }
    }

    pub fn constant(value: &Rational) -> Poly {
        Poly::term(Monomial::default(), value)
    }

    pub fn one() -> Poly {
        Poly::constant(&Rational::ONE)
    }

    pub fn variable(variable: impl Into<Variable>) -> Poly {
        Poly::term(Monomial::power(variable, 1), &Rational::ONE)
    }

    /// The terms must be in order, and not 0.
    pub(super) fn from_sorted(mut terms: Vec<(Monomial, Int)>, mut denominator: Int) -> Poly {
        let common = common_factor(denominator.clone(), terms.iter().map(|term| &term.1));
        let common = if denominator.is_negative() { -&common } else { common };
        if !common.is_one() {
            terms.iter_mut().for_each(|term| term.1 = &term.1 / &common);
            denominator = &denominator / &common;
        }
        Poly { terms, denominator }
    }

    pub fn from_terms(terms: Vec<(Monomial, Rational)>, budget: &Budget) -> Work<Poly> {
        let mut sum = Sum::new(budget);
        for (monomial, coefficient) in &terms {
            sum.widen(coefficient.denominator())?;
            sum.check_degree(monomial.degree())?;
        }
        for (monomial, coefficient) in terms {
            sum.add_term(monomial, &(&sum.denominator / coefficient.denominator()) * coefficient.numerator())?;
        }
        Ok(sum.finish())
    }

    /// The terms of the numerator.
    pub fn terms(&self) -> &[(Monomial, Int)] {
        &self.terms
    }

    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    pub fn coefficients(&self) -> impl Iterator<Item = (&Monomial, Rational)> {
        self.terms.iter().map(|(monomial, above)| (monomial, Rational::new(above.clone(), self.denominator.clone())))
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn as_constant(&self) -> Option<Rational> {
        let is_constant = self.terms.first().is_none_or(|term| term.0.is_one());
        is_constant.then(|| self.coefficients().next().map_or(Rational::ZERO, |term| term.1))
    }

    /// The greatest monomial. The polynomial must not be 0.
    pub fn lead(&self) -> &Monomial {
        &self.terms[0].0
    }

    /// Those that are not 0, the one with the least lead first.
    pub fn by_rising_lead<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> Vec<&'a Poly> {
        let mut polys: Vec<&Poly> = polys.into_iter().filter(|poly| !poly.is_zero()).collect();
        sort_by(&mut polys, |a, b| a.lead().cmp(b.lead()));
        polys
    }

    pub fn degree(&self) -> u64 {
        self.terms.iter().map(|term| term.0.degree()).max().unwrap_or(0)
    }

    pub fn degree_in(&self, index: usize) -> u32 {
        self.terms.iter().map(|term| term.0.exponent(index.into())).max().unwrap_or(0)
    }

    /// The size in machine words.
    pub fn words(&self) -> usize {
        4 + self.terms.iter().map(|term| term.0.words() + term.1.words()).sum::<usize>()
    }

    /// The indices of its variables, rising, each once.
    pub fn variables(&self) -> Vec<usize> {
        let mut indices: Vec<usize> =
            self.terms.iter().flat_map(|term| term.0.powers()).map(|(variable, _)| variable.index()).collect();
        indices.sort_unstable();
        indices.dedup();
        indices
    }

    pub fn scaled(&self, factor: &Rational) -> Poly {
        if factor.is_zero() {
            return Poly::ZERO;
        }
        let terms = self.terms.iter().map(|(monomial, above)| (monomial.clone(), above * factor.numerator()));
        Poly::from_sorted(terms.collect(), &self.denominator * factor.denominator())
    }

    pub fn negated(&self) -> Poly {
        self.scaled(&Rational::from(-1))
    }

    /// The multiple with coprime integer coefficients, the first of them positive.
    pub fn primitive(self) -> Poly {
        let Some(first) = self.terms.first().map(|term| term.1.clone()) else { return self };
        Poly { denominator: Int::ONE, ..Poly::from_sorted(self.terms, first) }
    }

    /// [`Poly::primitive`], unless a gcd of very long coefficients would end late.
    pub fn primitive_in_time(self, budget: &Budget) -> Work<Poly> {
        /// A shorter gcd takes milliseconds.
        const LONG: usize = 1 << 20;
        let mut lengths = self.terms.iter().map(|term| term.1.words());
        let work = lengths.next().unwrap_or(0).saturating_mul(lengths.max().unwrap_or(0));
        if work > LONG {
            budget.afford(work)?;
        }
        Ok(self.primitive())
    }

    /// The terms whose monomials pass the test.
    pub fn filtered(mut self, keep: impl Fn(&Monomial) -> bool) -> Poly {
        let before = self.terms.len();
        self.terms.retain(|term| keep(&term.0));
        if self.terms.len() == before { self } else { Poly::from_sorted(self.terms, self.denominator) }
    }

    /// The same monomials, each with the coefficient 1.
    pub fn support(mut self) -> Poly {
        self.terms.iter_mut().for_each(|term| term.1 = Int::ONE);
        Poly { denominator: Int::ONE, ..self }
    }

    /// The new names must be distinct.
    pub fn renamed(&self, name: impl Fn(usize) -> Variable) -> Poly {
        let rename = |monomial: &Monomial| Monomial::from_powers(monomial.powers().map(|(v, e)| (name(v.index()), e)));
        let mut terms: Vec<_> = self.terms.iter().map(|(monomial, above)| (rename(monomial), above.clone())).collect();
        sort_by(&mut terms, |a, b| b.0.cmp(&a.0));
        Poly { terms, denominator: self.denominator.clone() }
    }

    /// As `renamed`, where several variables may get one name.
    pub fn merged(&self, name: impl Fn(usize) -> usize, budget: &Budget) -> Work<Poly> {
        let mut sum = Sum::new(budget);
        sum.widen(&self.denominator)?;
        for (monomial, above) in &self.terms {
            budget.spend(3 * monomial.words())?;
            let powers = monomial.powers().map(|(variable, e)| Monomial::power(name(variable.index()), e));
            sum.add_term(powers.fold(Monomial::default(), |product, power| product.times(&power)), above.clone())?;
        }
        Ok(sum.finish())
    }

    pub fn plus(&self, other: &Poly, budget: &Budget) -> Work<Poly> {
        Poly::sum([self, other], budget)
    }

    pub fn minus(&self, other: &Poly, budget: &Budget) -> Work<Poly> {
        Poly::combination([(self, &Rational::ONE), (other, &Rational::from(-1))], budget)
    }

    pub fn combination<'a>(parts: impl IntoIterator<Item = (&'a Poly, &'a Rational)>, budget: &Budget) -> Work<Poly> {
        let mut sum = Sum::new(budget);
        for (poly, factor) in parts {
            sum.add_multiple(poly, &Monomial::default(), factor.numerator(), factor.denominator())?;
        }
        Ok(sum.finish())
    }

    pub fn times(&self, other: &Poly, budget: &Budget) -> Work<Poly> {
        let mut sum = Sum::new(budget);
        sum.add_product(self, other)?;
        Ok(sum.finish())
    }

    pub fn sum<'a>(polys: impl IntoIterator<Item = &'a Poly>, budget: &Budget) -> Work<Poly> {
        static ONE: Rational = Rational::ONE;
        Poly::combination(polys.into_iter().map(|poly| (poly, &ONE)), budget)
    }

    /// Multiplies as a balanced tree, which keeps a long product of variables from being quadratic.
    pub fn product(mut factors: Vec<Poly>, budget: &Budget) -> Work<Poly> {
        if factors.len() <= 1 {
            return Ok(factors.pop().unwrap_or_else(Poly::one));
        }
        let upper = factors.split_off(factors.len() / 2);
        Poly::product(factors, budget)?.times(&Poly::product(upper, budget)?, budget)
    }

    pub fn pow(&self, exponent: u64, budget: &Budget) -> Work<Poly> {
        if exponent <= 1 {
            return Ok(if exponent == 0 { Poly::one() } else { self.clone() });
        }
        let half = self.pow(exponent / 2, budget)?;
        let square = half.times(&half, budget)?;
        if exponent % 2 == 1 { square.times(self, budget) } else { Ok(square) }
    }

    /// Applies the derivation that takes each variable to `derivative(index)`, or to 0.
    pub fn derive<'a>(&self, derivative: impl Fn(usize) -> Option<&'a Poly>, budget: &Budget) -> Work<Poly> {
        let mut sum = Sum::new(budget);
        budget.spend(self.terms.len() + 4)?;
        for (monomial, above) in &self.terms {
            for (variable, exponent) in monomial.powers() {
                if let Some(image) = derivative(variable.index()).filter(|image| !image.is_zero()) {
                    let rest = monomial.over(&Monomial::power(variable, 1));
                    sum.add_multiple(image, &rest, &(above * &Int::from(exponent)), &self.denominator)?;
                }
            }
        }
        Ok(sum.finish())
    }

    pub fn partial(&self, index: usize, budget: &Budget) -> Work<Poly> {
        let one = Poly::one();
        self.derive(|other| (other == index).then_some(&one), budget)
    }

    /// Puts `image(index)` in the place of each variable that has one.
    pub fn substitute<'a>(&self, image: impl Fn(usize) -> Option<&'a Poly>, budget: &Budget) -> Work<Poly> {
        let mut sum = Sum::new(budget);
        let mut powers = FxHashMap::default();
        for (monomial, above) in &self.terms {
            let mut product = Poly::one();
            for (variable, exponent) in monomial.powers() {
                let Some(image) = image(variable.index()) else { continue };
                if let std::collections::hash_map::Entry::Vacant(entry) = powers.entry((variable, exponent)) {
                    entry.insert(image.pow(exponent.into(), budget)?);
                }
                product = product.times(&powers[&(variable, exponent)], budget)?;
            }
            let rest = Monomial::from_powers(monomial.powers().filter(|power| image(power.0.index()).is_none()));
            sum.add_multiple(&product, &rest, above, &self.denominator)?;
        }
        Ok(sum.finish())
    }

    pub fn evaluate<'a>(&self, value: impl Fn(usize) -> &'a Rational, budget: &Budget) -> Work<Rational> {
        let mut total = Rational::ZERO;
        budget.spend(self.terms.len())?;
        for (monomial, above) in &self.terms {
            if monomial.powers().any(|(variable, _)| value(variable.index()).is_zero()) {
                continue;
            }
            let mut product = Rational::from(above.clone());
            for (variable, exponent) in monomial.powers() {
                let base = value(variable.index());
                check_number_bits(base.charged_bits_of_power(exponent.into()).saturating_add(product.charged_bits()))?;
                product = &product * &base.pow(exponent.into());
                budget.spend(2 + product.cost())?;
            }
            total = &total + &product;
            budget.spend(total.cost())?;
        }
        Ok(&total / &Rational::from(self.denominator.clone()))
    }

    /// The work of writing it out.
    pub fn cost_of_text(&self) -> usize {
        let long = self.terms().iter().filter(|term| term.1.words() > 32).map(|term| term.1.cost_of_text());
        long.fold(self.words().saturating_mul(3 + self.denominator().words()), usize::saturating_add)
    }

    /// Expanded, with `*`, `^` and rational coefficients.
    pub fn display<'a>(&self, name: impl Fn(usize) -> &'a str) -> String {
        let mut text = String::new();
        for (monomial, coefficient) in self.coefficients() {
            text += match (text.is_empty(), coefficient.is_negative()) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            };
            let mut separator = "";
            if !coefficient.abs().is_one() || monomial.is_one() {
                text += &coefficient.abs().to_string();
                separator = "*";
            }
            let mut powers: Vec<_> = monomial.powers().map(|(variable, e)| (variable.index(), e)).collect();
            sort_by_key(&mut powers, |power| power.0);
            for (index, exponent) in powers {
                let mut exponent = u64::from(exponent);
                text += std::mem::replace(&mut separator, "*");
                // So that a document can read it back.
                while exponent > limits::EXPONENT {
                    let _ = write!(text, "{}^{}*", name(index), limits::EXPONENT);
                    exponent -= limits::EXPONENT;
                }
                text += name(index);
                if exponent > 1 {
                    let _ = write!(text, "^{exponent}");
                }
            }
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

/// One operation on numbers cannot be interrupted, so their size is what keeps it short.
pub fn check_number_bits(bits: u64) -> Work<()> {
    if bits > limits::WORKING_BITS { Err(Stop::Memory) } else { Ok(()) }
}

/// The work of multiplying two integers and adding the product to a term.
pub(super) fn product_cost(a: &Int, b: &Int) -> usize {
    let (a, b) = (a.words(), b.words());
    5 + (a + b) / 2 + a.saturating_mul(b) / 8
}

pub(super) fn common_factor<'a>(start: Int, numbers: impl Iterator<Item = &'a Int>) -> Int {
    let mut common = start.abs();
    for number in numbers {
        if common.is_one() {
            break;
        }
        common = common.gcd(number);
    }
    common
}
