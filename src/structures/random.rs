//! Uniform ranks from a seed. Shared links keep seeds, so these numbers must never change.

use crate::algebra::Int;

/// Steele, Lea and Flood's SplitMix64. It is written out because libraries may change their streams.
pub(super) struct Random(u64);

impl Random {
    pub fn new(seed: u32) -> Self {
        Random(seed.into())
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// Draws as many bits as the positive `bound` has until they fall below it, which favours no number.
    pub fn below(&mut self, bound: &Int) -> Int {
        loop {
            let words =
                (0..bound.bits()).step_by(32).map(|low| (self.next() >> (64 - (bound.bits() - low).min(32))) as u32);
            let number = Int::from_words(words.collect());
            if number < *bound {
                return number;
            }
        }
    }
}
