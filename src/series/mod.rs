//! Power series as a shared graph of a few operations, and the constructions that rewrite it.

mod degree;
mod differentiate;
mod functions;
mod graph;
mod split;
mod substitute;

use rustc_hash::FxHashMap;

pub use functions::{Analytic, Periodic};
pub use graph::{Filter, Graph, Id, Node};

use crate::algebra::Form;
use crate::budget::{Stop, Work};

/// Longer meanings are cut, since each copy of a copy adds to them.
const MEANING_LENGTH: usize = 120;

/// Results of rewriting, kept so that equal requests share their nodes.
#[derive(Default)]
struct Memo {
    integrals: FxHashMap<Id, Id>,
    derivatives: FxHashMap<(Id, usize), Id>,
    expansions: FxHashMap<Id, Id>,
    /// For each list of arguments: the image of each node.
    copies: FxHashMap<Vec<Id>, FxHashMap<Id, Id>>,
}

/// A series that may be a quotient which cancels.
#[derive(Clone, Copy, Debug)]
pub struct Series {
    pub numerator: Id,
    /// A denominator that vanishes at 0, and the degree of its first term. Only with one variable.
    pub denominator: Option<(Id, usize)>,
}

impl From<Id> for Series {
    fn from(numerator: Id) -> Series {
        Series { numerator, denominator: None }
    }
}

impl Series {
    /// The degree of the denominator's first term.
    pub fn shift(self) -> usize {
        self.denominator.map_or(0, |denominator| denominator.1)
    }
}

impl Graph {
    /// Both numerators over a common denominator.
    pub fn common_denominator(&mut self, left: Series, right: Series) -> [Series; 2] {
        if left.denominator == right.denominator {
            return [left, right];
        }
        let below = |graph: &mut Graph, series: Series| series.denominator.map_or_else(|| graph.constant(1), |d| d.0);
        let (first, second) = (below(self, left), below(self, right));
        let denominator = Some((self.product(first, second), left.shift().saturating_add(right.shift())));
        [(left, second), (right, first)]
            .map(|(side, by)| Series { numerator: self.product(side.numerator, by), denominator })
    }

    /// How a node that is no unknown moves with its operands at the origin.
    pub fn tangent(&self, id: Id) -> Form {
        match &self[id].node {
            Node::Linear(_, form) => form.clone(),
            _ => Form::new(
                self.slopes(id).into_iter().map(|(slope, along)| (along, self.value(slope).clone())).collect(),
            ),
        }
    }

    /// Forgets the nodes from `first` on.
    pub fn roll_back(&mut self, first: Id) {
        if first == self.end() {
            return;
        }
        for entry in self.entries.drain(first..) {
            self.shared.remove(&entry.node);
        }
        let Memo { integrals, derivatives, expansions, copies } = &mut self.memo;
        let is_kept = |original: &Id, image: &mut Id| *original.max(image) < first;
        integrals.retain(is_kept);
        expansions.retain(is_kept);
        derivatives.retain(|(original, _), image| is_kept(original, image));
        copies.retain(|arguments, images| {
            images.retain(is_kept);
            arguments.iter().all(|&argument| argument < first)
        });
    }

    /// Stops where a closed node's constant term has passed the limit on numbers.
    pub fn check_value(&self, id: Id) -> Work<()> {
        if self[id].value.is_some() || self[id].open { Ok(()) } else { Err(Stop::Memory) }
    }

    fn label_copy(&mut self, copy: Id, original: Id, meaning: impl FnOnce(&str) -> String) {
        let entry = &self[original];
        let of = match (entry.meaning.as_ref().or(entry.name.as_ref()), &entry.node) {
            (Some(known), _) => known.clone(),
            (None, Node::Apply(function, operand)) => function.describe(self[*operand].name.as_deref().unwrap_or("…")),
            (None, _) => "an integral".into(),
        };
        let name = entry.name.clone();
        self[copy].meaning = Some(meaning(&of).chars().take(MEANING_LENGTH).collect());
        self[copy].name = name;
    }
}
