//! Guessing polynomial relations from residues, by the algorithm of Buchberger and Möller.
//!
//! Monomials are taken in rising order. One whose vector is a combination of earlier ones leads a
//! relation, and its multiples are skipped. A guess only guides: nothing rests on it unproved. But no true
//! relation is missed, since vectors that are independent modulo a prime are independent.
//! For the vectors of x and y = x², the monomials 1, y and x are new, and then x² repeats y.

mod echelon;
mod residues;
mod sample;

use std::collections::BTreeMap;

use echelon::{Echelon, Insertion};
pub use residues::{Expansion, Residues, add_multiple, constant, controls, derivative, evaluate, product, quotient};
pub use sample::{Curve, Orbit, Sample, Source};

use crate::algebra::{Field, Int, Lanes, Monomial, Poly, Rational, Remainders};
use crate::budget::{Budget, Work, fits};

const FIRST_LENGTH: usize = 32;

/// The relations modulo one field's primes.
struct Image {
    /// The monomials that lead no relation, rising.
    standard: Vec<Monomial>,
    /// Each lead, with the coefficients of the standard monomials before it.
    relations: Vec<(Monomial, Vec<Lanes>)>,
}

enum Attempt {
    Found(Image),
    TooShort,
    Unlucky,
}

/// Remembers how many coefficients the relations have needed so far.
pub struct Guesser {
    length: usize,
}

impl Default for Guesser {
    fn default() -> Guesser {
        Guesser { length: FIRST_LENGTH }
    }
}

impl Guesser {
    pub fn from_length(length: usize) -> Guesser {
        Guesser { length: length.max(FIRST_LENGTH) }
    }

    /// To be called when a guess has turned out wrong.
    pub fn look_further(&mut self) {
        self.length = self.length.saturating_mul(2);
    }

    /// A Gröbner basis, up to this degree, of the relations that the evidence allows.
    pub fn relations(&mut self, source: &dyn Source, degree: usize, budget: &Budget) -> Work<Vec<Poly>> {
        let mut primes = source.primes(self.length);
        let (mut fields, mut images): (Vec<Field>, Vec<Image>) = Default::default();
        loop {
            let field = primes.next_field(budget)?;
            let Some(vectors) = source.sample(self.length, &field, budget)? else { continue };
            match image(&vectors, degree, source, &field, budget)? {
                Attempt::Unlucky => continue,
                Attempt::TooShort => {
                    self.length += self.length / 2;
                    (primes, fields, images) = (source.primes(self.length), Vec::new(), Vec::new());
                    continue;
                }
                Attempt::Found(image) => {
                    if images.first().is_some_and(|first| first.standard != image.standard) {
                        (fields, images) = Default::default();
                    }
                    fields.push(field);
                    images.push(image);
                }
            }
            if fields.len().is_power_of_two()
                && let Some(relations) = lift(&fields, &images, budget)?
            {
                return Ok(relations);
            }
        }
    }
}

fn image(vectors: &[Vec<Lanes>], degree: usize, source: &dyn Source, field: &Field, budget: &Budget) -> Work<Attempt> {
    let length = vectors[0].len();
    // The coefficients beyond the last pivot are the evidence for a relation.
    let last_pivot = if source.is_exhaustive() { length } else { length - 10 - length / 10 };
    let mut echelon = Echelon::new(*field, length);
    let mut image = Image { standard: Vec::new(), relations: Vec::new() };
    let mut level: Vec<(Monomial, Vec<Lanes>)> = Vec::new();
    for reached in 0..=degree {
        // Each candidate is a monomial of the level below times an unknown.
        let mut candidates = BTreeMap::new();
        candidates.extend((reached == 0).then(|| (Monomial::default(), (0, 0))));
        for (place, (monomial, _)) in level.iter().enumerate() {
            budget.spend(15 * vectors.len())?;
            fits(candidates.len(), 128)?;
            candidates.extend(
                (1..vectors.len()).map(|unknown| (monomial.times(&Monomial::power(unknown - 1, 1)), (place, unknown))),
            );
        }
        let mut next = Vec::new();
        for (monomial, (place, unknown)) in candidates {
            budget.spend(image.relations.len())?;
            if image.relations.iter().any(|relation| relation.0.divides(&monomial)) {
                continue;
            }
            let vector = match reached {
                0 | 1 => vectors[unknown].clone(),
                _ => product([&level[place].1, &vectors[unknown]], field, budget)?,
            };
            let mut tracked = vector.clone();
            tracked.resize(length + image.standard.len(), Lanes::ZERO);
            tracked.push(Lanes::ONE);
            match echelon.insert(tracked, budget)? {
                Insertion::Unlucky => return Ok(Attempt::Unlucky),
                Insertion::Added(pivot) if pivot > last_pivot => return Ok(Attempt::TooShort),
                Insertion::Added(_) => {
                    image.standard.push(monomial.clone());
                    next.push((monomial, vector));
                }
                Insertion::Dependent(mut coefficients) => {
                    coefficients.pop();
                    fits(image.relations.len().saturating_mul(coefficients.len()), 4 * size_of::<Lanes>())?;
                    image.relations.push((monomial, coefficients));
                    if source.needs_only_first() {
                        return Ok(Attempt::Found(image));
                    }
                }
            }
        }
        if next.is_empty() {
            break;
        }
        level = next;
    }
    Ok(Attempt::Found(image))
}

/// The relations over ℚ, if the primes suffice.
fn lift(fields: &[Field], images: &[Image], budget: &Budget) -> Work<Option<Vec<Poly>>> {
    let remainders = Remainders::new(fields, budget)?;
    let mut relations = Vec::new();
    for (place, (lead, coefficients)) in images[0].relations.iter().enumerate() {
        let (mut terms, mut denominator) = (vec![(lead.clone(), Rational::ONE)], Int::ONE);
        budget.spend(coefficients.len() * images.len())?;
        for (column, monomial) in images[0].standard[..coefficients.len()].iter().enumerate() {
            let residues: Vec<Lanes> = images.iter().map(|image| image.relations[place].1[column]).collect();
            if residues.iter().any(|residue| !residue.is_zero()) {
                let Some(fraction) = remainders.fraction(&residues, &mut denominator, budget)? else { return Ok(None) };
                terms.push((monomial.clone(), fraction));
            }
        }
        relations.push(Poly::from_terms(terms, budget)?.primitive_in_time(budget)?);
    }
    Ok(Some(relations))
}
