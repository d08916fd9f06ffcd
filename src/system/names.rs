//! Names for generators, which must be valid in a certificate and in a document alike.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::certificate::is_name;

/// Longer names would swell every polynomial that is written out.
const NAME_LENGTH: usize = 24;

static RESERVED: LazyLock<FxHashSet<String>> = LazyLock::new(|| {
    crate::syntax::vocabulary().into_iter().map(|word| word.text.to_lowercase()).filter(|word| word.len() > 1).collect()
});

#[derive(Clone, Default)]
pub struct Names {
    taken: FxHashSet<String>,
    /// The last number that was put after each stem.
    numbers: FxHashMap<String, usize>,
}

impl Names {
    pub fn beside(letters: &[String]) -> Names {
        Names { taken: letters.iter().cloned().collect(), ..Names::default() }
    }

    /// The wish itself where it is free, and need not be `numbered`.
    pub fn fresh(&mut self, wish: &str, numbered: bool) -> String {
        let kept =
            wish.chars().map(|c| if c == '[' { '_' } else { c }).filter(|&c| c.is_ascii_alphanumeric() || c == '_');
        let mut stem: String = kept.take(NAME_LENGTH).collect();
        if !is_name(&stem) {
            stem.insert(0, 'G');
        }
        if !numbered && !RESERVED.contains(&stem.to_lowercase()) && self.taken.insert(stem.clone()) {
            return stem;
        }
        if stem.ends_with(|c: char| c.is_ascii_digit()) {
            stem.push('_');
        }
        let number = self.numbers.entry(stem.clone()).or_default();
        loop {
            *number += 1;
            let name = format!("{stem}{number}");
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
