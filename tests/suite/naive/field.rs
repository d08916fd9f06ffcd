//! Exact fractions, and their residues for series too long for fractions.

use std::fmt::Debug;
use std::ops::{Add, Mul, Neg};

use num_traits::{One, Zero};

pub type Q = num_rational::BigRational;

pub fn fraction(numerator: i64, denominator: i64) -> Q {
    Q::new(numerator.into(), denominator.into())
}

pub trait Field: Clone + Debug + PartialEq + Zero + One + Neg<Output = Self> {
    fn of(number: &Q) -> Self;
    fn inverse(&self) -> Self;
    fn digits(digits: &str) -> Self;

    fn integer(number: usize) -> Self {
        Self::of(&fraction(number as i64, 1))
    }

    /// Reads a value of an answer, such as `-3/4`.
    fn read(text: &str) -> Self {
        match (text.strip_prefix('-'), text.split_once('/')) {
            (Some(size), _) => -Self::read(size),
            (None, Some((above, below))) => Self::digits(above) * Self::digits(below).inverse(),
            (None, None) => Self::digits(text),
        }
    }
}

impl Field for Q {
    fn of(number: &Q) -> Self {
        number.clone()
    }

    fn inverse(&self) -> Self {
        self.recip()
    }

    fn digits(digits: &str) -> Self {
        digits.parse().unwrap()
    }
}

/// A number modulo a prime far above any that the crate counts with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Residue(u64);

const PRIME: u64 = (1 << 61) - 1;

impl Field for Residue {
    fn of(number: &Q) -> Self {
        Residue::read(&number.to_string())
    }

    fn inverse(&self) -> Self {
        assert!(!self.is_zero());
        num_traits::pow(*self * *self, (PRIME / 2 - 1) as usize) * *self
    }

    fn digits(digits: &str) -> Self {
        digits.bytes().fold(Residue(0), |sum, digit| sum * Residue(10) + Residue((digit - b'0').into()))
    }

    fn integer(number: usize) -> Self {
        Residue(number as u64)
    }
}

impl Add for Residue {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let sum = self.0 + other.0;
        Residue(if sum >= PRIME { sum - PRIME } else { sum })
    }
}

impl Mul for Residue {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let product = u128::from(self.0) * u128::from(other.0);
        Residue(product as u64 & PRIME) + Residue((product >> 61) as u64)
    }
}

impl Neg for Residue {
    type Output = Self;
    fn neg(self) -> Self {
        self * Residue(PRIME - 1)
    }
}

impl Zero for Residue {
    fn zero() -> Self {
        Residue(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl One for Residue {
    fn one() -> Self {
        Residue(1)
    }
}
