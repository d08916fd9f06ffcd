//! Exact fractions.

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Int;
use crate::budget::{Budget, Work};
use crate::limits;

/// How many bits of a numerator one bit of a denominator counts for.
pub const DENOMINATOR_WEIGHT: u64 = limits::NUMBER_BITS / limits::DENOMINATOR_BITS;

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Int,
    denominator: Int,
}

impl Rational {
    pub const ZERO: Rational = Rational { numerator: Int::ZERO, denominator: Int::ONE };
    pub const ONE: Rational = Rational { numerator: Int::ONE, denominator: Int::ONE };

    /// The denominator must not be 0.
    pub fn new(numerator: Int, denominator: Int) -> Rational {
        assert!(!denominator.is_zero(), "division by zero");
        if denominator.is_one() {
            return Rational { numerator, denominator };
        }
        let common = numerator.gcd(&denominator);
        let common = if denominator.is_negative() { -&common } else { common };
        Rational { numerator: &numerator / &common, denominator: &denominator / &common }
    }

    /// [`Rational::new`], where every prime of the denominator divides `primes`. That is far shorter than the two, and
    /// mostly so is what cancels. Then no gcd of long numbers is needed.
    pub fn cancelled(mut numerator: Int, mut denominator: Int, primes: &Int, budget: &Budget) -> Work<Rational> {
        if numerator.is_zero() {
            return Ok(Rational::ZERO);
        }
        if denominator.is_negative() {
            (numerator, denominator) = (-&numerator, -&denominator);
        }
        let mut primes = primes.clone();
        loop {
            budget.afford(20 + (numerator.words() + denominator.words()).saturating_mul(primes.words()))?;
            let common = primes.gcd(&denominator).gcd(&numerator);
            if common.is_one() {
                return Ok(Rational { numerator, denominator });
            }
            (numerator, denominator, primes) = (&numerator / &common, &denominator / &common, &common * &common);
        }
    }

    /// Reads `3` or `-3/4`.
    pub fn parse(text: &str) -> Option<Rational> {
        let unsigned = text.strip_prefix('-');
        let size = unsigned.unwrap_or(text);
        let (numerator, denominator) = size.split_once('/').unwrap_or((size, "1"));
        let denominator = Int::from_digits(denominator).filter(|denominator| !denominator.is_zero())?;
        let size = Rational::new(Int::from_digits(numerator)?, denominator);
        Some(if unsigned.is_some() { -&size } else { size })
    }

    pub fn numerator(&self) -> &Int {
        &self.numerator
    }

    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.numerator.is_one() && self.is_integer()
    }

    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    pub fn to_i64(&self) -> Option<i64> {
        self.numerator.to_i64().filter(|_| self.is_integer())
    }

    pub fn abs(&self) -> Rational {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The bits of the numerator or of the denominator, whichever has more.
    pub fn bits(&self) -> u64 {
        self.numerator.bits().max(self.denominator.bits())
    }

    /// The bits that count against a limit on numbers, where a denominator weighs more.
    pub fn charged_bits(&self) -> u64 {
        if self.is_integer() {
            self.bits()
        } else {
            self.numerator.bits().max(self.denominator.bits() * DENOMINATOR_WEIGHT)
        }
    }

    /// A lower bound on the charged bits of a power, within a factor of about two.
    pub fn charged_bits_of_power(&self, exponent: u64) -> u64 {
        let (above, below) = (self.numerator.bits().saturating_sub(1), self.denominator.bits() - 1);
        above.max(below * DENOMINATOR_WEIGHT).saturating_mul(exponent)
    }

    /// The work of one operation on a number of this size, for the budget.
    pub fn cost(&self) -> usize {
        let (above, below) = (self.numerator.words(), self.denominator.words());
        above.saturating_mul(if self.is_integer() { 1 + above / 64 } else { 4 + below })
    }

    /// In decimal. A number near the limit takes seconds, so this does not start where it would end late.
    pub fn text(&self, budget: &Budget) -> Work<String> {
        budget.afford(self.numerator.cost_of_text() + self.denominator.cost_of_text()).map(|()| self.to_string())
    }

    /// Must not be called on 0.
    pub fn inverse(&self) -> Rational {
        assert!(!self.is_zero(), "division by zero");
        let numerator = if self.is_negative() { -&self.denominator } else { self.denominator.clone() };
        Rational { numerator, denominator: self.numerator.abs() }
    }

    pub fn pow(&self, exponent: u64) -> Rational {
        Rational { numerator: self.numerator.pow(exponent), denominator: self.denominator.pow(exponent) }
    }

    /// The real n-th root, if it is rational.
    pub fn exact_root(&self, n: u32) -> Option<Rational> {
        Some(Rational { numerator: self.numerator.exact_root(n)?, denominator: self.denominator.exact_root(n)? })
    }
}

impl<T: Into<Int>> From<T> for Rational {
    fn from(integer: T) -> Rational {
        Rational { numerator: integer.into(), denominator: Int::ONE }
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        if self.denominator == other.denominator {
            return Rational::new(&self.numerator + &other.numerator, self.denominator.clone());
        }
        // Only the common factor of the denominators can cancel.
        let common = self.denominator.gcd(&other.denominator);
        let (mine, theirs) = (&self.denominator / &common, &other.denominator / &common);
        let sum = &(&self.numerator * &theirs) + &(&other.numerator * &mine);
        let cancelled = sum.gcd(&common);
        Rational { numerator: &sum / &cancelled, denominator: &mine * &(&other.denominator / &cancelled) }
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self + &-other
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        if self.is_integer() && other.is_integer() {
            return Rational::from(&self.numerator * &other.numerator);
        }
        let (first, second) = (self.numerator.gcd(&other.denominator), other.numerator.gcd(&self.denominator));
        Rational {
            numerator: &(&self.numerator / &first) * &(&other.numerator / &second),
            denominator: &(&self.denominator / &second) * &(&other.denominator / &first),
        }
    }
}

impl Div for &Rational {
    type Output = Rational;
    fn div(self, other: &Rational) -> Rational {
        self.mul(&other.inverse())
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if self.is_integer() {
            self.numerator.fmt(formatter)
        } else {
            write!(formatter, "{}/{}", self.numerator, self.denominator)
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Stop;

    #[test]
    fn a_long_number_is_not_written_out_past_the_deadline() {
        let long = Rational::from(Int::from_words(vec![7; limits::WORKING_BITS as usize / 32]));
        assert!(long.text(&Budget::new(0.5)) == Err(Stop::Time));
        assert_eq!(Rational::parse("-3/4").unwrap().text(&Budget::unlimited()).unwrap(), "-3/4");
    }
}
