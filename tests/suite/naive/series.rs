//! Power series in up to three letters, cut off at a total degree.

use super::field::{Field, Q, fraction};

/// The exponents of the letters; 0 for those that a document lacks.
pub type Index = [usize; 3];

/// The Taylor coefficients of total degree below `length`, by degree.
#[derive(Clone, Debug, PartialEq)]
pub struct Series<F> {
    pub letters: usize,
    pub length: usize,
    terms: Vec<F>,
}

pub fn degree(index: Index) -> usize {
    index.iter().sum()
}

pub fn indices(letters: usize, length: usize) -> impl Iterator<Item = Index> {
    let up_to = move |most: usize, letter: usize| 0..=if letter < letters { most } else { 0 };
    (0..length).flat_map(move |all| {
        up_to(all, 1).flat_map(move |later| up_to(later, 2).map(move |last| [all - later, later - last, last]))
    })
}

/// The place of an index among `indices`.
fn place(letters: usize, index: Index) -> usize {
    let (all, later) = (degree(index), index[1] + index[2]);
    match letters {
        1 => all,
        2 => all * (all + 1) / 2 + later,
        _ => all * (all + 1) * (all + 2) / 6 + later * (later + 1) / 2 + index[2],
    }
}

pub fn with(mut index: Index, letter: usize, exponent: usize) -> Index {
    index[letter] = exponent;
    index
}

impl<F: Field> Series<F> {
    pub fn new(letters: usize, length: usize, term: impl FnMut(Index) -> F) -> Self {
        Series { letters, length, terms: indices(letters, length).map(term).collect() }
    }

    pub fn monomial(letters: usize, length: usize, index: Index, value: F) -> Self {
        Series::new(letters, length, |at| if at == index { value.clone() } else { F::zero() })
    }

    /// 0 past the end.
    pub fn at(&self, index: Index) -> F {
        self.terms.get(place(self.letters, index)).cloned().unwrap_or_else(F::zero)
    }

    /// Cut off, or filled up with zeros.
    pub fn resized(&self, length: usize) -> Self {
        Series::new(self.letters, length, |index| self.at(index))
    }

    pub fn map(&self, term: impl Fn(Index, F) -> F) -> Self {
        Series::new(self.letters, self.length, |index| term(index, self.at(index)))
    }

    pub fn plus(&self, other: &Self) -> Self {
        Series::new(self.letters, self.length.min(other.length), |index| self.at(index) + other.at(index))
    }

    pub fn plus_constant(&self, constant: F) -> Self {
        self.plus(&Series::monomial(self.letters, self.length, [0; 3], constant))
    }

    pub fn scaled(&self, factor: F) -> Self {
        self.map(|_, term| term * factor.clone())
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Series::new(self.letters, self.length.min(other.length), |_| F::zero());
        let all: Vec<Index> = indices(self.letters, product.length).collect();
        for (&i, left) in all.iter().zip(&self.terms).filter(|(_, left)| !left.is_zero()) {
            let room = place(self.letters, [product.length - degree(i), 0, 0]);
            for (j, right) in all[..room].iter().zip(&other.terms) {
                let sum = &mut product.terms[place(self.letters, [i[0] + j[0], i[1] + j[1], i[2] + j[2]])];
                *sum = sum.clone() + left.clone() * right.clone();
            }
        }
        product
    }

    /// The sum of `coefficient(k)` × self^k for k below `count`, by Horner's rule.
    pub fn polynomial(&self, count: usize, coefficient: impl Fn(usize) -> Self) -> Self {
        let vanishes = self.at([0; 3]).is_zero();
        (0..count).rev().fold(self.scaled(F::zero()), |sum, k| {
            // What is multiplied k more times by a series that vanishes needs k degrees fewer.
            let length = if vanishes { self.length.saturating_sub(k) } else { self.length };
            self.times(&sum.resized(length)).plus(&coefficient(k))
        })
    }

    /// `outer(self)`, for an `outer` in one letter that is long enough or a polynomial.
    pub fn within(&self, outer: &Series<F>) -> Self {
        self.polynomial(outer.length, |k| Series::monomial(self.letters, self.length, [0; 3], outer.at([k, 0, 0])))
    }

    /// By the binomial series. `leading` is the constant term of the result.
    pub fn power(&self, exponent: &Q, leading: F) -> Self {
        if self.length == 0 {
            return self.clone();
        }
        let mut term = leading;
        let binomial = Series::new(1, self.length, |[k, ..]| {
            let next = term.clone() * (F::of(exponent) + -F::integer(k)) * F::integer(k + 1).inverse();
            std::mem::replace(&mut term, next)
        });
        self.scaled(self.at([0; 3]).inverse()).plus_constant(-F::one()).within(&binomial)
    }

    /// In one letter, a common power of it cancels first.
    pub fn over(&self, divisor: &Self) -> Self {
        let zeros = divisor.terms.iter().take_while(|term| term.is_zero()).count();
        let lowered = |series: &Self| {
            let length = series.length.saturating_sub(zeros);
            Series::new(series.letters, length, |index| series.at(with(index, 0, index[0] + zeros)))
        };
        let divisor = lowered(divisor);
        if divisor.length == 0 {
            return divisor;
        }
        lowered(self).times(&divisor.power(&fraction(-1, 1), divisor.at([0; 3]).inverse()))
    }

    pub fn derivative(&self, letter: usize) -> Self {
        Series::new(self.letters, self.length.saturating_sub(1), |index| {
            self.at(with(index, letter, index[letter] + 1)) * F::integer(index[letter] + 1)
        })
    }

    /// The series with these partial derivatives and this constant term.
    pub fn integral(slopes: &[Self], constant: F) -> Self {
        let length = slopes.iter().map(|slope| slope.length).min().unwrap() + 1;
        Series::new(slopes.len(), length, |index| match index.iter().position(|&exponent| exponent > 0) {
            Some(j) => slopes[j].at(with(index, j, index[j] - 1)) * F::integer(index[j]).inverse(),
            None => constant.clone(),
        })
    }

    /// One argument for each letter. They must vanish, unless this is a polynomial.
    pub fn composed(&self, arguments: &[Self]) -> Self {
        fn from<F: Field>(outer: &Series<F>, arguments: &[Series<F>], letter: usize, index: Index) -> Series<F> {
            match arguments.get(letter) {
                None => Series::monomial(outer.letters, arguments[0].length, [0; 3], outer.at(index)),
                Some(argument) => argument.polynomial(outer.length - degree(index), |k| {
                    from(outer, arguments, letter + 1, with(index, letter, k))
                }),
            }
        }
        let length = arguments.iter().map(|argument| argument.length).min().unwrap();
        let arguments: Vec<Self> = arguments.iter().map(|argument| argument.resized(length)).collect();
        from(self, &arguments, 0, [0; 3])
    }
}
