//! The ways to share labels out between two structures, counted and unranked.

use crate::algebra::Int;

/// The left half of Pascal's triangle.
#[derive(Default)]
pub(super) struct Binomials {
    rows: Vec<Vec<Int>>,
}

impl Binomials {
    pub fn grow_to(&mut self, labels: u32) {
        for n in self.rows.len() as u32..=labels {
            let entry =
                |k| if k == 0 { Int::ONE } else { self.shares(k, n - k, true) + self.shares(k, n - k - 1, false) };
            self.rows.push((0..=n / 2).map(entry).collect());
        }
    }

    /// In how many ways `left` + `right` labels are shared out. A `pinned` least label goes to the left.
    pub fn shares(&self, left: u32, right: u32, pinned: bool) -> &Int {
        let left = left - u32::from(pinned);
        &self.rows[(left + right) as usize][left.min(right) as usize]
    }

    /// The share of this rank, in lexicographic order of the left side.
    pub fn share<T: Copy>(&self, labels: &[T], left: u32, pinned: bool, mut rank: Int) -> (Vec<T>, Vec<T>) {
        let (mut lefts, mut rights) = (Vec::new(), Vec::new());
        for (place, &label) in labels.iter().enumerate() {
            let wanted = left - lefts.len() as u32;
            if wanted == 0 {
                rights.extend(&labels[place..]);
                break;
            }
            let with_label = self.shares(wanted, (labels.len() - place) as u32 - wanted, true);
            if (pinned && place == 0) || rank < *with_label {
                lefts.push(label);
            } else {
                rank = &rank - with_label;
                rights.push(label);
            }
        }
        (lefts, rights)
    }
}
