//! Bounds on the degree of a series in one letter, read off its construction.

use rustc_hash::FxHashMap;

use super::{Analytic, Graph, Id, Node};
use crate::algebra::reachable;
use crate::syntax::ast::{Constraint, Subject};

impl Graph {
    /// A bound on the degree of a closed node, if it is visibly a polynomial in the letter.
    pub fn degree(&self, root: Id, letter: usize) -> Option<u64> {
        let nodes = self.reachable(&[root]);
        let mut degrees: FxHashMap<Id, u64> = nodes.iter().map(|&id| (id, 0)).collect();
        let dependent = self.dependent_on(&nodes, letter, |graph, id| graph[id].successors());
        degrees.retain(|id, _| dependent.binary_search(id).is_err());
        for id in dependent {
            let of = |operand: &Id| degrees.get(operand).copied();
            let degree = match &self[id].node {
                Node::Variable(_) => Some(1),
                Node::Linear(_, form) => form.indices().try_fold(0, |most, term| Some(of(&term)?.max(most))),
                Node::Product(left, right) => of(left).zip(of(right)).map(|(a, b)| a.saturating_add(b)),
                Node::Apply(Analytic::DividedPower(k), operand) => of(operand).map(|d| d.saturating_mul((*k).into())),
                Node::Mask(operand, filter) => {
                    [of(operand), self.greatest_exponent(&filter.constraint, letter)].into_iter().flatten().min()
                }
                Node::Flow(_) => (self.slopes(id).iter())
                    .try_fold(0, |most, (slope, along)| Some(of(slope)?.saturating_add(of(along)?).max(most))),
                Node::Apply(..) | Node::Fixed | Node::Implicit | Node::Generic(_) => None,
            };
            degrees.extend(degree.map(|degree| (id, degree)));
        }
        degrees.get(&root).copied()
    }

    /// Those of the nodes that reach the letter's variable, rising.
    pub(super) fn dependent_on(
        &self,
        nodes: &[Id],
        letter: usize,
        successors: impl Fn(&Graph, Id) -> Vec<Id>,
    ) -> Vec<Id> {
        let mut users: FxHashMap<Id, Vec<Id>> = FxHashMap::default();
        for &id in nodes {
            let mut used = successors(self, id);
            if let Node::Flow(_) = self[id].node {
                // A variable along which the slope is 0 has no say.
                used = self
                    .slopes(id)
                    .into_iter()
                    .filter(|pair| !self.is_zero(pair.0))
                    .flat_map(<[Id; 2]>::from)
                    .collect();
            }
            used.into_iter().for_each(|successor| users.entry(successor).or_default().push(id));
        }
        let variable = nodes.iter().copied().filter(|&id| self[id].node == Node::Variable(letter));
        reachable(variable, |id| users.remove(&id).unwrap_or_default())
    }

    fn greatest_exponent(&self, constraint: &Constraint, letter: usize) -> Option<u64> {
        let grows = |subject| subject == Subject::Letter(letter) || subject == Subject::Size && letter < self.labelled;
        let (own, size) = (constraint.cycle(Subject::Letter(letter)), constraint.cycle(Subject::Size));
        let threshold = own.0.max(size.0);
        let never = if self.letters.len() == 1 {
            (threshold..threshold + own.1 * size.1).all(|n| !constraint.holds(&|_| n))
        } else {
            eventually(constraint, &grows) == Some(false)
        };
        never.then(|| threshold.saturating_sub(1))
    }
}

/// Whether the constraint holds once the growing subjects are large, where the others do not matter.
fn eventually(constraint: &Constraint, grows: &impl Fn(Subject) -> bool) -> Option<bool> {
    let decided_by = |parts: &[Constraint], decisive: bool| {
        let outcomes: Vec<Option<bool>> = parts.iter().map(|part| eventually(part, grows)).collect();
        if outcomes.contains(&Some(decisive)) {
            Some(decisive)
        } else {
            (!outcomes.contains(&None)).then_some(!decisive)
        }
    };
    match constraint {
        Constraint::AtLeast(subject, bound) => (grows(*subject) || *bound == 0).then_some(true),
        Constraint::Residue { .. } => None,
        Constraint::Not(inner) => eventually(inner, grows).map(|holds| !holds),
        Constraint::All(parts) => decided_by(parts, false),
        Constraint::Any(parts) => decided_by(parts, true),
    }
}
