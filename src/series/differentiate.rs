//! Derivatives, as further nodes of the graph.

use rustc_hash::FxHashMap;

use super::{Graph, Id, Node};
use crate::algebra::{Rational, reachable};
use crate::budget::{Budget, Work};
use crate::count::Counter;

impl Graph {
    /// The derivative of a closed node.
    pub fn differentiate(&mut self, root: Id, letter: usize, budget: &Budget) -> Work<Id> {
        let known = |id: Id| self.memo.derivatives.get(&(id, letter)).copied();
        let nodes = reachable([root], |id| if known(id).is_some() { Vec::new() } else { self[id].inputs() });
        let mut images: FxHashMap<Id, Id> = nodes.iter().filter_map(|&id| Some((id, known(id)?))).collect();
        let nodes: Vec<Id> = nodes.into_iter().filter(|id| !images.contains_key(id)).collect();
        let unknowns: Vec<Id> = nodes.iter().copied().filter(|&id| self[id].node.is_unknown()).collect();
        let unit: Vec<usize> = (0..self.letters.len()).map(|other| usize::from(other == letter)).collect();
        let slopes = Counter::each_at(self, &unknowns, &unit, budget)?;
        for (&id, slope) in unknowns.iter().zip(slopes) {
            let image = self.fresh(self[id].node.clone(), Some(slope), false);
            self[image].derivative_of = Some((id, letter));
            let letter = self.letters[letter].clone();
            self.label_copy(image, id, |of| format!("diff({of}, {letter})"));
            images.insert(id, image);
        }
        for &id in &nodes {
            budget.spend(100)?;
            self.check_size()?;
            let image = match self[id].node.clone() {
                Node::Fixed | Node::Implicit => continue,
                Node::Variable(other) => self.constant(i32::from(other == letter)),
                Node::Linear(_, form) => self
                    .linear(Rational::ZERO, form.terms().iter().map(|(term, factor)| (images[term], factor.clone()))),
                Node::Mask(operand, mut filter) => {
                    filter.offset[letter] += 1;
                    self.mask(images[&operand], filter)
                }
                Node::Product(..) | Node::Apply(..) | Node::Flow(_) | Node::Generic(_) => {
                    let slopes = self.slopes(id).into_iter();
                    let terms: Vec<Id> = slopes.map(|(slope, along)| self.product(slope, images[&along])).collect();
                    self.sum(terms)
                }
            };
            self.check_value(image)?;
            images.insert(id, image);
        }
        for id in unknowns {
            self[images[&id]].links = self[id].links.iter().map(|link| images[link]).collect();
        }
        self.memo.derivatives.extend(nodes.into_iter().map(|id| ((id, letter), images[&id])));
        Ok(images[&root])
    }
}
