//! An incremental Gröbner basis over ℚ.

use super::{Divisors, Int, Monomial, Poly, Sum, sort_by, sort_by_key};
use crate::budget::{Budget, Work, fits};

/// Two polynomials whose leads may cancel into something new.
struct Pair {
    places: [usize; 2],
    lcm: Monomial,
}

/// An ideal that grows one polynomial at a time.
///
/// This is Buchberger's algorithm, with the least common multiple of lowest degree first and with
/// the criteria of Gebauer and Möller. After a stop it is still consistent, and `complete` goes on.
#[derive(Default)]
pub struct Ideal {
    basis: Divisors,
    /// The next pair is the last.
    pairs: Vec<Pair>,
}

impl Ideal {
    pub fn generated_by<'a>(polys: impl IntoIterator<Item = &'a Poly>, budget: &Budget) -> Work<Ideal> {
        let mut ideal = Ideal::default();
        for poly in Poly::by_rising_lead(polys) {
            ideal.insert(poly, budget)?;
        }
        ideal.complete(budget)?;
        Ok(ideal)
    }

    pub fn size(&self) -> usize {
        self.basis.places().len()
    }

    /// 0 shows that the ideal holds `poly`. After `complete`, anything else shows that it does not.
    pub fn remainder(&self, poly: &Poly, budget: &Budget) -> Work<Poly> {
        self.basis.remainder(poly, budget)
    }

    /// Adds `poly`, and gives a multiple of its remainder unless that is 0.
    pub fn insert(&mut self, poly: &Poly, budget: &Budget) -> Work<Option<Poly>> {
        let new = self.remainder(poly, budget)?;
        if new.is_zero() {
            return Ok(None);
        }
        budget.spend(4 * self.pairs.len() + 12 * self.size())?;
        fits(self.pairs.len() + self.size(), 128)?;
        let lead = new.lead().clone();
        let partners = self.partners(&lead, budget)?;
        let place = self.basis.push(new)?;
        let basis = &self.basis;
        self.pairs.retain(|pair| {
            !lead.divides(&pair.lcm) || pair.places.iter().any(|&old| basis.get(old).lead().lcm(&lead) == pair.lcm)
        });
        self.pairs.extend(partners.into_iter().map(|(old, lcm)| Pair { places: [old, place], lcm }));
        sort_by(&mut self.pairs, |a, b| b.lcm.degree().cmp(&a.lcm.degree()).then_with(|| b.lcm.cmp(&a.lcm)));
        self.basis.retire_multiples(&lead);
        Ok(Some(self.basis.get(place).clone()))
    }

    /// The members that a new lead must be paired with. Coprime leads need no pair, and neither does
    /// a least common multiple that another one divides.
    fn partners(&self, lead: &Monomial, budget: &Budget) -> Work<Vec<(usize, Monomial)>> {
        let (coprime, sharing): (Vec<usize>, Vec<usize>) =
            self.basis.places().partition(|&old| self.basis.get(old).lead().is_coprime_to(lead));
        let mut candidates: Vec<_> = sharing.iter().map(|&old| (old, self.basis.get(old).lead().lcm(lead))).collect();
        sort_by_key(&mut candidates, |(_, lcm)| lcm.degree());
        let mut partners: Vec<(usize, Monomial)> = Vec::new();
        for (old, lcm) in candidates {
            budget.spend(partners.len() + coprime.len())?;
            let covered = partners.iter().any(|(_, lower)| lower.divides(&lcm))
                || coprime.iter().any(|&other| self.basis.get(other).lead().divides(&lcm));
            if !covered {
                partners.push((old, lcm));
            }
        }
        Ok(partners)
    }

    /// Works off every pair, which makes the basis a Gröbner basis.
    pub fn complete(&mut self, budget: &Budget) -> Work<()> {
        while let Some(pair) = self.pairs.pop() {
            let done = self.s_polynomial(&pair, budget).and_then(|poly| self.insert(&poly, budget));
            if let Err(stop) = done {
                self.pairs.push(pair);
                return Err(stop);
            }
        }
        Ok(())
    }

    fn s_polynomial(&self, pair: &Pair, budget: &Budget) -> Work<Poly> {
        let [f, g] = pair.places.map(|place| self.basis.get(place));
        let (a, b) = (&f.terms()[0].1, &g.terms()[0].1);
        let common = a.gcd(b);
        let mut sum = Sum::new(budget);
        sum.add_multiple(f, &pair.lcm.over(f.lead()), &(b / &common), &Int::ONE)?;
        sum.add_multiple(g, &pair.lcm.over(g.lead()), &-&(a / &common), &Int::ONE)?;
        Ok(sum.finish())
    }

    /// The reduced basis, by rising lead. The ideal must be complete.
    pub fn reduced_basis(&self, budget: &Budget) -> Work<Vec<Poly>> {
        let mut lower = Divisors::default();
        for poly in Poly::by_rising_lead(self.basis.places().map(|place| self.basis.get(place))) {
            lower.push(lower.remainder(poly, budget)?)?;
        }
        Ok(lower.places().map(|place| lower.get(place).clone()).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Rational, Variable};

    fn random(rng: &mut fastrand::Rng, budget: &Budget) -> Poly {
        let mut term = || {
            let powers = (0..4).map(|index| (Variable::from(index), rng.u32(..5) / 3)).filter(|power| power.1 > 0);
            (Monomial::from_powers(powers), Rational::from(rng.i32(-4..5)))
        };
        Poly::from_terms((0..4).map(|_| term()).collect(), budget).unwrap()
    }

    #[test]
    fn every_pair_of_the_basis_cancels_and_stops_change_nothing() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(3), Budget::unlimited());
        for _ in 0..150 {
            let polys: Vec<Poly> = (0..3).map(|_| random(&mut rng, &budget)).collect();
            let ideal = Ideal::generated_by(&polys, &budget).unwrap();
            assert!(polys.iter().all(|poly| ideal.remainder(poly, &budget).unwrap().is_zero()));
            for places in ideal.basis.places().flat_map(|f| ideal.basis.places().map(move |g| [f, g])) {
                let lcm = ideal.basis.get(places[0]).lead().lcm(ideal.basis.get(places[1]).lead());
                let poly = ideal.s_polynomial(&Pair { places, lcm }, &budget).unwrap();
                assert!(ideal.remainder(&poly, &budget).unwrap().is_zero());
            }
            let mut stopped = Ideal::default();
            for poly in polys.iter().rev() {
                stopped.insert(poly, &budget).unwrap();
            }
            let mut share = 1;
            while budget.turn(share, || stopped.complete(&budget)).unwrap().is_none() {
                share *= 2;
            }
            assert_eq!(stopped.reduced_basis(&budget), ideal.reduced_basis(&budget));
        }
    }
}
