//! Primes for the lanes, and the way back from residues to numbers.

use super::{Field, Int, Lanes, Rational, WIDTH};
use crate::budget::{Budget, Stop, Work};

/// Every prime is greater, and so exceeds every degree that a question may ask for.
const LEAST: u32 = 1 << 20;
const GREATEST: u32 = 1 << 24;

pub fn power_mod(base: u32, mut exponent: u32, modulus: u32) -> u32 {
    let (mut power, mut square, modulus) = (1, u64::from(base), u64::from(modulus));
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = power * square % modulus;
        }
        square = square * square % modulus;
        exponent >>= 1;
    }
    power as u32
}

/// Miller–Rabin. The bases 2, 3 and 5 decide every odd number from 7 to 25,326,000.
fn is_prime(number: u32) -> bool {
    let twos = (number - 1).trailing_zeros();
    let passes = |base| {
        let start = power_mod(base, (number - 1) >> twos, number);
        let squares = std::iter::successors(Some(start), |&power| Some(power_mod(power, 2, number)));
        start == 1 || squares.take(twos as usize).any(|power| power == number - 1)
    };
    [3, 5, 7, 11, 13].iter().all(|&small| !number.is_multiple_of(small)) && [2, 3, 5].into_iter().all(passes)
}

/// The primes that are 1 modulo an even `step`, from the greatest down, but for the divisors of some numbers.
pub struct Primes {
    candidate: u32,
    step: u32,
    avoid: Vec<Int>,
}

impl Primes {
    /// About how many bits all the primes with the step 2 have together.
    pub const TOTAL_BITS: f64 = 22e6;

    pub fn new<'a>(step: u32, avoid: impl IntoIterator<Item = &'a Int>) -> Primes {
        let large: rustc_hash::FxHashSet<&Int> = avoid.into_iter().filter(|number| number.bits() > 20).collect();
        Primes { candidate: GREATEST + 1, step, avoid: large.into_iter().cloned().collect() }
    }

    pub fn next_field(&mut self, budget: &Budget) -> Work<Field> {
        let mut primes = [0; WIDTH];
        for prime in &mut primes {
            while *prime == 0 {
                self.candidate -= self.step;
                budget.spend(10)?;
                if self.candidate < LEAST {
                    return Err(Stop::Memory);
                }
                if is_prime(self.candidate) && self.avoid.iter().all(|number| number.residue(self.candidate) != 0) {
                    budget.spend(self.avoid.iter().map(Int::words).sum())?;
                    *prime = self.candidate;
                }
            }
        }
        Ok(Field::new(primes))
    }
}

/// For each prime p: the inverse, modulo p, of the product of all the other primes.
#[inline(always)]
pub fn cofactor_inverses<const FUSED: bool>(fields: &[Field], budget: &Budget) -> Work<Vec<Lanes>> {
    let mut inverses = Vec::with_capacity(fields.len());
    for (own, field) in fields.iter().enumerate() {
        budget.spend(2 * fields.len() + 30)?;
        let mut products = [Lanes::ONE; WIDTH];
        for (other, them) in fields.iter().enumerate() {
            for (lane, product) in products.iter_mut().enumerate() {
                let mut factor = Lanes::splat(f64::from(them.primes[lane]));
                if other == own {
                    factor.0[lane] = 1.0;
                }
                *product = field.reduce::<FUSED>(*product * factor);
            }
        }
        inverses.push(field.inverse(products.into_iter().fold(Lanes::ONE, |all, part| field.times(all, part))));
    }
    Ok(inverses)
}

/// The Chinese remainder theorem along a product tree.
pub struct Remainders<'a> {
    fields: &'a [Field],
    inverses: Vec<Lanes>,
    /// The primes, then the products of neighbours, and so on up to the modulus.
    levels: Vec<Vec<Int>>,
}

impl<'a> Remainders<'a> {
    pub fn new(fields: &'a [Field], budget: &Budget) -> Work<Self> {
        let inverses = cofactor_inverses::<false>(fields, budget)?;
        let mut levels = vec![fields.iter().flat_map(|field| field.primes).map(Int::from).collect::<Vec<_>>()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            levels.push(level.chunks(2).map(|pair| pair.iter().fold(Int::ONE, |all, part| &all * part)).collect());
        }
        Ok(Remainders { fields, inverses, levels })
    }

    pub fn modulus(&self) -> &Int {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The integer nearest to 0 that is `factor` times the residues, given field by field.
    pub fn lift(&self, residues: impl Iterator<Item = Lanes>, factor: &Int, budget: &Budget) -> Work<Int> {
        budget.spend(self.fields.len() * (60 + self.fields.len()))?;
        let weighted = residues.zip(self.fields.iter().zip(&self.inverses));
        let mut sums: Vec<Int> = weighted
            .flat_map(|(residue, (field, &by))| field.times(residue, by).0)
            .map(|u| Int::from(u as i64))
            .collect();
        for level in &self.levels[..self.levels.len() - 1] {
            let merge = |(sums, moduli): (&[Int], &[Int])| match sums {
                [left, right] => &(left * &moduli[1]) + &(right * &moduli[0]),
                _ => sums[0].clone(),
            };
            sums = sums.chunks(2).zip(level.chunks(2)).map(merge).collect();
        }
        let rest = &(&sums[0] * factor) % self.modulus();
        Ok(&rest - &(&(&(&rest + &rest) / self.modulus()) * self.modulus()))
    }

    /// A fraction with these residues that is too small to have them by chance, if there is one.
    /// `denominator` gathers those found so far, which mostly saves Euclid's algorithm.
    pub fn fraction(&self, residues: &[Lanes], denominator: &mut Int, budget: &Budget) -> Work<Option<Rational>> {
        const SPARE_BITS: u64 = 32;
        let room = self.modulus().bits() - SPARE_BITS;
        let lifted = self.lift(residues.iter().copied(), denominator, budget)?;
        let (mut larger, mut smaller) = ((self.modulus().clone(), Int::ZERO), (lifted, Int::ONE));
        while smaller.0.bits() + smaller.1.bits() > room {
            budget.spend(20 + 3 * larger.0.words())?;
            let (quotient, rest) = larger.0.div_rem(&smaller.0);
            if rest.is_zero() {
                return Ok(None);
            }
            let next = (rest, &larger.1 - &(&quotient * &smaller.1));
            larger = std::mem::replace(&mut smaller, next);
        }
        *denominator = &*denominator * &smaller.1;
        Ok(Some(Rational::new(smaller.0, denominator.clone())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for number in (LEAST + 1..GREATEST).step_by(2 * 1_009) {
            assert_eq!(is_prime(number), (2..=number.isqrt()).all(|divisor| number % divisor != 0), "{number}");
        }
    }

    #[test]
    fn fractions_come_back_from_their_residues() {
        let budget = Budget::unlimited();
        let mut primes = Primes::new(2, []);
        let fields: Vec<Field> = (0..3).map(|_| primes.next_field(&budget).unwrap()).collect();
        let remainders = Remainders::new(&fields, &budget).unwrap();
        let mut denominator = Int::ONE;
        for text in ["0", "-7/3", "123456789012345678901234567890/98765432109876543211", "-1/9", "5"] {
            let value = Rational::parse(text).unwrap();
            let residues: Vec<Lanes> = fields.iter().map(|field| field.rational(&value)).collect();
            assert_eq!(remainders.fraction(&residues, &mut denominator, &budget).unwrap(), Some(value));
        }
    }
}
