//! Sparse monomials, ordered by blocks that are each graded reverse lexicographic.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::sort_by_key;

/// A variable, which knows its block. So the monomial order needs no ring to consult, and another
/// order is a renaming. Earlier blocks are greater, and so are earlier indices within a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable(u32);

const LAST_SLOT: u32 = 0xFFFF;

impl Variable {
    /// Blocks and indices stay below this.
    pub const LIMIT: usize = LAST_SLOT as usize;

    pub fn new(block: usize, index: usize) -> Variable {
        assert!(block < Self::LIMIT && index < Self::LIMIT);
        Variable((block as u32) << 16 | (LAST_SLOT - index as u32))
    }

    pub fn index(self) -> usize {
        (LAST_SLOT - (self.0 & LAST_SLOT)) as usize
    }

    /// The key under which the degree of this variable's block is kept.
    fn block_key(self) -> u32 {
        self.0 & !LAST_SLOT
    }
}

impl From<usize> for Variable {
    fn from(index: usize) -> Variable {
        Variable::new(0, index)
    }
}

/// Keys with their exponents, by rising key: for each block its degree, then its variables from the
/// last to the first. That is the sequence in which the order looks at them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial(SmallVec<[(u32, u32); 5]>);

fn is_degree(key: u32) -> bool {
    key & LAST_SLOT == 0
}

impl Monomial {
    /// Degrees stay below this, so that the sum of two cannot overflow.
    pub const DEGREE_LIMIT: u64 = 1 << 30;

    pub fn power(variable: impl Into<Variable>, exponent: u32) -> Monomial {
        let variable = variable.into();
        let entries = [(variable.block_key(), exponent), (variable.0, exponent)];
        Monomial(SmallVec::from_slice(if exponent == 0 { &[] } else { &entries }))
    }

    /// No variable may come twice.
    pub fn from_powers(powers: impl Iterator<Item = (Variable, u32)>) -> Monomial {
        let mut powers: SmallVec<[(Variable, u32); 8]> = powers.collect();
        sort_by_key(&mut powers, |(variable, _)| variable.0);
        let mut entries = SmallVec::new();
        for block in powers.chunk_by(|a, b| a.0.block_key() == b.0.block_key()) {
            entries.push((block[0].0.block_key(), block.iter().map(|power| power.1).sum()));
            entries.extend(block.iter().map(|&(variable, exponent)| (variable.0, exponent)));
        }
        Monomial(entries)
    }

    pub fn powers(&self) -> impl Iterator<Item = (Variable, u32)> + '_ {
        self.0.iter().filter(|entry| !is_degree(entry.0)).map(|&(key, exponent)| (Variable(key), exponent))
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> u64 {
        self.0.iter().filter(|entry| is_degree(entry.0)).map(|entry| u64::from(entry.1)).sum()
    }

    /// The size in machine words.
    pub fn words(&self) -> usize {
        6 + if self.0.spilled() { self.0.capacity() } else { 0 }
    }

    /// A divisor's signature has no bit that its multiple's lacks.
    pub fn signature(&self) -> u64 {
        self.powers().fold(0, |bits, (variable, _)| bits | 1 << (variable.0 % 64))
    }

    pub fn times(&self, other: &Monomial) -> Monomial {
        let (mut mine, mut theirs) = (self.0.as_slice(), other.0.as_slice());
        let mut entries = SmallVec::new();
        while let (Some(&a), Some(&b)) = (mine.first(), theirs.first()) {
            entries.push(if a.0 == b.0 { (a.0, a.1 + b.1) } else { a.min(b) });
            mine = &mine[usize::from(a.0 <= b.0)..];
            theirs = &theirs[usize::from(b.0 <= a.0)..];
        }
        entries.extend_from_slice(mine);
        entries.extend_from_slice(theirs);
        Monomial(entries)
    }

    pub fn divides(&self, multiple: &Monomial) -> bool {
        let mut theirs = multiple.0.iter();
        self.0.iter().all(|a| theirs.find(|b| b.0 >= a.0).is_some_and(|b| b.0 == a.0 && b.1 >= a.1))
    }

    /// The divisor must divide.
    pub fn over(&self, divisor: &Monomial) -> Monomial {
        let mut theirs = divisor.0.iter().peekable();
        let lowered = self.0.iter().map(|a| (a.0, a.1 - theirs.next_if(|b| b.0 == a.0).map_or(0, |b| b.1)));
        Monomial(lowered.filter(|entry| entry.1 > 0).collect())
    }

    pub fn exponent(&self, variable: Variable) -> u32 {
        self.0.binary_search_by_key(&variable.0, |entry| entry.0).map_or(0, |place| self.0[place].1)
    }

    pub fn lcm(&self, other: &Monomial) -> Monomial {
        let mine = self.powers().map(|(variable, exponent)| (variable, exponent.max(other.exponent(variable))));
        Monomial::from_powers(mine.chain(other.powers().filter(|&(variable, _)| self.exponent(variable) == 0)))
    }

    pub fn is_coprime_to(&self, other: &Monomial) -> bool {
        self.powers().all(|(variable, _)| other.exponent(variable) == 0)
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Monomial) -> Ordering {
        match self.0.iter().zip(&other.0).find(|(a, b)| a != b) {
            None => self.0.len().cmp(&other.0.len()),
            Some((a, b)) if is_degree(a.0) => b.0.cmp(&a.0).then(a.1.cmp(&b.1)),
            Some((a, b)) => a.0.cmp(&b.0).then(b.1.cmp(&a.1)),
        }
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Monomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BLOCKS: [usize; 5] = [0, 0, 1, 1, 1];

    fn sparse(dense: [u32; 5]) -> Monomial {
        Monomial::from_powers((0..5).filter(|&i| dense[i] > 0).map(|i| (Variable::new(BLOCKS[i], i), dense[i])))
    }

    #[test]
    fn agrees_with_exponent_vectors() {
        let key = |e: [u32; 5]| (e[0] + e[1], !e[1], e[2] + e[3] + e[4], !e[4], !e[3]);
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..5000 {
            let [a, b]: [[u32; 5]; 2] = std::array::from_fn(|_| std::array::from_fn(|_| rng.u32(..3)));
            assert_eq!(sparse(a).cmp(&sparse(b)), key(a).cmp(&key(b)));
            assert_eq!(sparse(a).times(&sparse(b)), sparse(std::array::from_fn(|i| a[i] + b[i])));
            assert_eq!(sparse(a).lcm(&sparse(b)), sparse(std::array::from_fn(|i| a[i].max(b[i]))));
            assert_eq!(sparse(a).divides(&sparse(b)), (0..5).all(|i| a[i] <= b[i]));
            assert_eq!(sparse(a).times(&sparse(b)).over(&sparse(b)), sparse(a));
        }
    }
}
