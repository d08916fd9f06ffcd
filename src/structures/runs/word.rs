//! The accepting runs on one word, counted over the multisets of tokens that its prefixes reach.

use rustc_hash::FxHashMap;

use super::Run;
use super::moves::{Move, Table, TokenId};
use crate::algebra::Int;
use crate::budget::{Budget, Work, fits};
use crate::structures::{Found, Selection};
use crate::syntax::Halt;
use crate::syntax::ast::{Expr, Program};

/// Tokens in ascending order, each with its positive multiplicity.
type Bag = Vec<(TokenId, usize)>;

pub fn with_runs_on_word(
    program: &Program,
    of: &Expr,
    word: &[usize],
    selection: Selection,
    budget: &Budget,
) -> Result<Found, Halt> {
    let table = Table::new(program, of, budget)?;
    let runs = Runs::new(&table, word, budget)?;
    let starts: Vec<&Int> = table.starts.iter().map(|start| runs.count(0, &bag(&start.tokens))).collect();
    let count = starts.iter().fold(Int::ZERO, |sum, count| &sum + count);
    Ok(selection.take(count, word.len(), |mut rank| {
        let start = starts.iter().position(|count| holds(count, &mut rank)).expect("a rank is below the count");
        table.structure(&runs.unrank(start, rank, budget)?, budget)
    })?)
}

/// Whether the next `count` runs hold the rank. If not, they are passed over.
fn holds(count: &Int, rank: &mut Int) -> bool {
    let holds = *rank < *count;
    if !holds {
        *rank = &*rank - count;
    }
    holds
}

fn bag(tokens: &[TokenId]) -> Bag {
    with(Bag::new(), tokens)
}

fn with(mut bag: Bag, tokens: &[TokenId]) -> Bag {
    for &token in tokens {
        match bag.binary_search_by_key(&token, |entry| entry.0) {
            Ok(place) => bag[place].1 += 1,
            Err(place) => bag.insert(place, (token, 1)),
        }
    }
    bag
}

fn after(bag: &Bag, token: TokenId, made: &Move) -> Bag {
    let rest = bag.iter().map(|&(each, copies)| (each, copies - usize::from(each == token)));
    with(rest.filter(|entry| entry.1 > 0).collect(), &made.result.tokens)
}

struct Runs<'a> {
    table: &'a Table<'a>,
    word: &'a [usize],
    /// After each prefix: the bags reached, each with its number of accepting runs on the rest of the word.
    layers: Vec<FxHashMap<Bag, Int>>,
}

impl<'a> Runs<'a> {
    fn new(table: &'a Table, word: &'a [usize], budget: &Budget) -> Work<Self> {
        let first = table.starts.iter().map(|start| (bag(&start.tokens), Int::ZERO)).collect();
        let mut runs = Runs { table, word, layers: vec![first] };
        let mut bytes = 0;
        let mut account = |more: usize| {
            bytes += more;
            fits(bytes, 1).and_then(|()| budget.spend(more / 4))
        };
        for read in 0..word.len() {
            let mut layer = FxHashMap::default();
            for (next, _) in runs.layers[read].keys().flat_map(|bag| runs.successors(read, bag)) {
                budget.spend(20 + next.len())?;
                // Every token needs a letter of its own.
                if next.iter().map(|entry| entry.1).sum::<usize>() < word.len() - read && !layer.contains_key(&next) {
                    account(128 + 16 * next.len())?;
                    layer.insert(next, Int::ZERO);
                }
            }
            runs.layers.push(layer);
        }
        runs.layers[word.len()].insert(Bag::new(), Int::ONE);
        for read in (0..word.len()).rev() {
            let mut layer = std::mem::take(&mut runs.layers[read]);
            for (bag, count) in &mut layer {
                for (next, copies) in runs.successors(read, bag) {
                    budget.spend(20 + next.len() + count.words())?;
                    *count = &*count + &(runs.count(read + 1, &next) * &copies.into());
                }
                account(8 * count.words())?;
            }
            runs.layers[read] = layer;
        }
        Ok(runs)
    }

    fn count(&self, read: usize, bag: &Bag) -> &Int {
        self.layers[read].get(bag).unwrap_or(const { &Int::ZERO })
    }

    /// What the next letter makes of a bag, and by how many of its tokens.
    fn successors(&self, read: usize, bag: &Bag) -> impl Iterator<Item = (Bag, usize)> {
        bag.iter().flat_map(move |&(token, copies)| {
            self.table.moves_on(token, self.word[read]).map(move |(_, made)| (after(bag, token, made), copies))
        })
    }

    fn unrank(&self, start: usize, mut rank: Int, budget: &Budget) -> Work<Run> {
        let mut merge = self.table.starts[start].clone();
        let mut steps = Vec::new();
        for (read, &action) in self.word.iter().enumerate() {
            budget.spend((1 + merge.tokens.len()) * (20 + rank.words()))?;
            let bag = bag(&merge.tokens);
            let (position, place, made) = (self.table.steps(&merge.tokens, action))
                .find(|&(at, _, made)| holds(self.count(read + 1, &after(&bag, merge.tokens[at], made)), &mut rank))
                .expect("a rank is below the count");
            steps.push((position, place));
            merge = merge.after(position, made);
        }
        Ok(Run { start, steps })
    }
}
