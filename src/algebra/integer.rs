//! Integers of any size. This is the only module that names the big-number library.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// An integer. Most that occur fit a machine word, and then cost no allocation.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// `Big` only for what `Small` cannot hold, so that equal numbers have equal forms.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}
use Repr::{Big, Small};

impl Int {
    pub const ZERO: Int = Int(Small(0));
    pub const ONE: Int = Int(Small(1));

    fn from_big(big: BigInt) -> Int {
        Int(big.to_i64().map_or_else(|| Big(Box::new(big)), Small))
    }

    fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(small) => Cow::Owned(BigInt::from(*small)),
            Big(big) => Cow::Borrowed(big),
        }
    }

    /// Reads decimal digits with no sign.
    pub fn from_digits(digits: &str) -> Option<Int> {
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        if digits.len() <= 18 {
            return digits.parse().ok().map(|small| Int(Small(small)));
        }
        if digits.len() <= 2_000 {
            return digits.parse().ok().map(Int::from_big);
        }
        // The library reads in quadratic time.
        let (high, low) = digits.split_at(digits.len() / 2);
        Some(&(&Int::from_digits(high)? * &Int::from(10).pow(low.len() as u64)) + &Int::from_digits(low)?)
    }

    /// The number with these digits in base 2³², lowest first.
    pub fn from_words(words: Vec<u32>) -> Int {
        Int::from_big(BigUint::new(words).into())
    }

    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(small) => *small < 0,
            Big(big) => big.is_negative(),
        }
    }

    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn to_i64(&self) -> Option<i64> {
        if let Small(small) = self.0 { Some(small) } else { None }
    }

    /// The number of bits in the absolute value.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(small) => u64::from(64 - small.unsigned_abs().leading_zeros()),
            Big(big) => big.bits(),
        }
    }

    /// The size in machine words, at least 1: the unit in which work on numbers is counted.
    pub fn words(&self) -> usize {
        match &self.0 {
            Small(_) => 1,
            Big(big) => (big.bits() / 64) as usize + 4,
        }
    }

    /// The work of writing it in decimal, which takes many products of its length.
    pub fn cost_of_text(&self) -> usize {
        self.words().saturating_mul(4 * self.words().isqrt())
    }

    /// The absolute value divided by 2^`shift`, rounded down and cut to 64 bits.
    pub fn bits_from(&self, shift: u64) -> u64 {
        match &self.0 {
            Small(small) if shift < 64 => small.unsigned_abs() >> shift,
            Small(_) => 0,
            Big(big) => window(big.magnitude(), shift),
        }
    }

    /// The residue from 0 to `modulus` − 1.
    pub fn residue(&self, modulus: u32) -> u32 {
        match &self.0 {
            Small(small) => small.rem_euclid(i64::from(modulus)) as u32,
            Big(big) => {
                let modulus = u64::from(modulus);
                let rest = big.iter_u32_digits().rev().fold(0, |rest, digit| (rest << 32 | u64::from(digit)) % modulus);
                (if big.is_negative() && rest > 0 { modulus - rest } else { rest }) as u32
            }
        }
    }

    pub fn pow(&self, mut exponent: u64) -> Int {
        let (mut power, mut square) = (Int::ONE, self.clone());
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = &power * &square;
            }
            exponent >>= 1;
            if exponent > 0 {
                square = &square * &square;
            }
        }
        power
    }

    /// The real n-th root, if it is an integer.
    pub fn exact_root(&self, n: u32) -> Option<Int> {
        if self.is_negative() && n.is_multiple_of(2) {
            return None;
        }
        let size = Int::from_big(floor_root(self.big().magnitude(), n).into());
        let root = if self.is_negative() { -&size } else { size };
        (root.pow(u64::from(n)) == *self).then_some(root)
    }

    /// Quotient towards zero, and remainder.
    pub fn div_rem(&self, divisor: &Int) -> (Int, Int) {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div(*b)
        {
            return (Int(Small(quotient)), Int(Small(a % b)));
        }
        let (quotient, remainder) = self.big().div_rem(&divisor.big());
        (Int::from_big(quotient), Int::from_big(remainder))
    }

    /// Never negative.
    pub fn gcd(&self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => Int::from(i128::from(a.unsigned_abs().gcd(&b.unsigned_abs()))),
            (Small(1), _) | (_, Small(1)) => Int::ONE,
            _ => Int::from_big(lehmer(self.big().magnitude().clone(), other.big().magnitude().clone()).into()),
        }
    }

    pub fn lcm(&self, other: &Int) -> Int {
        if other.is_one() || self == other { self.abs() } else { (&(self / &self.gcd(other)) * other).abs() }
    }

    /// The product of `factor(k)` over the range, multiplied as a balanced tree.
    pub fn product(range: std::ops::Range<usize>, factor: &impl Fn(usize) -> Int) -> Int {
        if range.len() <= 8 {
            return range.fold(Int::ONE, |product, k| &product * &factor(k));
        }
        let middle = range.start + range.len() / 2;
        &Int::product(range.start..middle, factor) * &Int::product(middle..range.end, factor)
    }

    pub fn factorial(n: usize) -> Int {
        Int::product(1..n + 1, &Int::from)
    }
}

fn window(number: &BigUint, shift: u64) -> u64 {
    let mut digits = number.iter_u64_digits();
    let low = digits.nth((shift / 64) as usize).unwrap_or(0);
    ((u128::from(digits.next().unwrap_or(0)) << 64 | u128::from(low)) >> (shift % 64)) as u64
}

/// Lehmer's gcd, which takes about 30 bits off in each pass; the library's takes one or two.
fn lehmer(mut a: BigUint, mut b: BigUint) -> BigUint {
    if a < b {
        std::mem::swap(&mut a, &mut b);
    }
    while !b.is_zero() {
        if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
            return a.gcd(&b).into();
        }
        let shift = a.bits() - 60;
        let (mut x, mut y) = (window(&a, shift) as i64, window(&b, shift) as i64);
        let (mut p, mut q, mut r, mut s) = (1i64, 0i64, 0i64, 1i64);
        while y + r != 0 && y + s != 0 && (x + p) / (y + r) == (x + q) / (y + s) {
            let quotient = (x + p) / (y + r);
            (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
            (x, y) = (y, x - quotient * y);
        }
        if q == 0 {
            let remainder = &a % &b;
            (a, b) = (b, remainder);
        } else {
            // The cofactors of a row have opposite signs, and the combination is not negative.
            let combine = |u: i64, v: i64| {
                let (first, second) = (&a * u.unsigned_abs(), &b * v.unsigned_abs());
                if v <= 0 { first - second } else { second - first }
            };
            (a, b) = (combine(p, q), combine(r, s));
        }
    }
    a
}

/// Newton's method, from the root of the upper half of the digits. From a rougher start it takes about n steps.
fn floor_root(number: &BigUint, n: u32) -> BigUint {
    let bits = number.bits().div_ceil(n.into());
    if bits <= 1 {
        return bits.into();
    }
    let mut root = if bits <= 44 {
        let dropped = number.bits().saturating_sub(64);
        let logarithm = (number >> dropped).to_f64().unwrap_or(0.0).log2() + dropped as f64;
        BigUint::from((logarithm / f64::from(n)).exp2() as u64 + 2)
    } else {
        (floor_root(&(number >> (bits / 2 * u64::from(n))), n) + 1_u32) << (bits / 2)
    };
    loop {
        let next = (number / root.pow(n - 1) + &root * (n - 1)) / n;
        if next >= root {
            return root;
        }
        root = next;
    }
}

impl From<i128> for Int {
    fn from(value: i128) -> Int {
        Int(i64::try_from(value).map_or_else(|_| Big(Box::new(value.into())), Small))
    }
}

macro_rules! from_narrow {
    ($($type:ty),*) => {$(
        impl From<$type> for Int {
            fn from(value: $type) -> Int {
                Int::from(value as i128)
            }
        }
    )*};
}
from_narrow!(i32, u32, i64, u64, usize);

macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident) => {
        impl $trait for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                #[inline(never)]
                fn wide(a: &Int, b: &Int) -> Int {
                    Int::from_big(match (&a.0, &b.0) {
                        (Small(a), Small(b)) => return Int::from(i128::from(*a).$method(i128::from(*b))),
                        (Big(a), Small(b)) => (&**a).$method(*b),
                        (Small(a), Big(b)) => BigInt::from(*a).$method(&**b),
                        (Big(a), Big(b)) => (&**a).$method(&**b),
                    })
                }
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Int(Small(result));
                }
                wide(self, other)
            }
        }
    };
}
operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);
operator!(Div, div, checked_div);
operator!(Rem, rem, checked_rem);

impl Neg for &Int {
    type Output = Int;
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        let side = |big: &BigInt| if big.sign() == Sign::Minus { Ordering::Less } else { Ordering::Greater };
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Small(_)) => side(a),
            (Small(_), Big(b)) => side(b).reverse(),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Small(small) => small.fmt(formatter),
            Big(big) => big.fmt(formatter),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random(rng: &mut fastrand::Rng) -> Int {
        let edges = [Int::from(i64::MIN), Int::from(i64::MAX), Int::from(-1), Int::ZERO, Int::from(1u64 << 63)];
        let size = Int::from_words((0..rng.usize(1..12)).map(|_| rng.u32(..)).collect());
        match rng.u8(..4) {
            0 => edges[rng.usize(..edges.len())].clone(),
            1 => -&size,
            _ => size,
        }
    }

    #[test]
    fn arithmetic_agrees_with_the_library() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let common = random(&mut rng);
            let (a, b) = (random(&mut rng), random(&mut rng));
            let (x, y) = (a.big().into_owned(), b.big().into_owned());
            assert_eq!(&a + &b, Int::from_big(&x + &y));
            assert_eq!(&a - &b, Int::from_big(&x - &y));
            assert_eq!(&a * &b, Int::from_big(&x * &y));
            assert_eq!(a.cmp(&b), x.cmp(&y));
            assert_eq!(Int::from(a.residue(1_000_003)), Int::from_big(x.mod_floor(&1_000_003.into())));
            assert_eq!((&a * &common).gcd(&(&b * &common)), Int::from_big(x.gcd(&y) * common.big().abs()));
            if !b.is_zero() {
                assert_eq!(a.div_rem(&b), (Int::from_big(&x / &y), Int::from_big(&x % &y)));
            }
        }
    }

    #[test]
    fn long_numerals_are_read_whole() {
        let number = Int::from(7).pow(9_000);
        assert_eq!(Int::from_digits(&number.to_string()), Some(number));
    }
}
