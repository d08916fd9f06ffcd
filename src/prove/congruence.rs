//! Generators that are copies of one another, found by refining a partition as for bisimilarity.

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Work};
use crate::system::System;

/// For each generator: the last one of its class. Members of a class have equal values,
/// and equal derivatives once classes are identified. So their differences generate a closed ideal.
pub fn representatives(system: &System, budget: &Budget) -> Work<Vec<usize>> {
    let mut classes = classes_by(system.generators.iter().map(|generator| &generator.value));
    loop {
        let mut shared = vec![false; classes.len()];
        classes.iter().enumerate().for_each(|(place, &last)| shared[last] |= place != last);
        let mut keys = Vec::new();
        for (generator, &last) in system.generators.iter().zip(&classes) {
            let mut derivatives = Vec::new();
            for (letter, poly) in generator.derivatives.iter().filter(|_| shared[last]) {
                derivatives.push((*letter, poly.merged(|other| classes[other], budget)?));
            }
            derivatives.retain(|derivative| !derivative.1.is_zero());
            budget.spend(10)?;
            keys.push((last, derivatives));
        }
        let finer = classes_by(keys.iter());
        if finer == classes {
            return Ok(classes);
        }
        classes = finer;
    }
}

/// For each key: the place of the last one that equals it.
fn classes_by<K: Eq + std::hash::Hash>(keys: impl Iterator<Item = K> + Clone) -> Vec<usize> {
    let last: FxHashMap<K, usize> = keys.clone().zip(0..).collect();
    keys.map(|key| last[&key]).collect()
}
