//! Composition: a copy of a series with others in the places of its variables.

use rustc_hash::FxHashMap;

use super::{Analytic, Graph, Id, Node};
use crate::algebra::{Rational, reachable};
use crate::budget::{Budget, Work};
use crate::count::{Counter, Region};

impl Graph {
    /// `root` at the arguments, whose text is for the meanings of generators. An argument's value must be 0
    /// unless [`Graph::degree`] bounds `root` in that letter.
    pub fn compose(&mut self, root: Id, arguments: &[Id], text: &str, budget: &Budget) -> Work<Id> {
        let mut polynomial = root;
        for (letter, &argument) in arguments.iter().enumerate() {
            let vanishes = !self[argument].open && self.value(argument).is_zero();
            if let Some(degree) = self.degree(root, letter).filter(|_| !vanishes) {
                polynomial = self.written_out(polynomial, letter, degree, budget)?;
            }
        }
        self.substitute(polynomial, arguments, text, budget)
    }

    /// The same series, in which the letter stands under sums and products only.
    fn written_out(&mut self, root: Id, letter: usize, degree: u64, budget: &Budget) -> Work<Id> {
        let nodes = self.unmasked(root, budget)?;
        let dependent = self.dependent_on(&nodes, letter, |graph, id| graph.successors_unmasked(id));
        let is_polynomial = |id: &Id| match &self[*id].node {
            Node::Apply(function, _) => matches!(function, Analytic::DividedPower(_)),
            node => matches!(node, Node::Variable(_) | Node::Linear(..) | Node::Product(..) | Node::Mask(..)),
        };
        if dependent.iter().all(is_polynomial) {
            return Ok(root);
        }
        let degree = usize::try_from(degree).unwrap_or(usize::MAX).min(crate::limits::TERMS + 1);
        if self.letters.len() == 1 {
            return self.truncation(root, (0..=degree).map(|n| (vec![n], 1)).collect(), budget);
        }
        let mut at_zero = self.variables();
        let variable = std::mem::replace(&mut at_zero[letter], self.constant(0));
        let (mut derivative, mut terms) = (root, Vec::new());
        for k in 0..=degree {
            let coefficient =
                self.substitute(derivative, &at_zero, &format!("{} = 0", self.letters[letter]), budget)?;
            let power = self.apply(Analytic::DividedPower(k as u32), variable);
            terms.push(self.product(coefficient, power));
            derivative = self.differentiate(derivative, letter, budget)?;
        }
        Ok(self.sum(terms))
    }

    /// The terms at these indices, each times its sign, as a polynomial.
    pub(super) fn truncation(&mut self, root: Id, signed: Vec<(Vec<usize>, i32)>, budget: &Budget) -> Work<Id> {
        let (wanted, signs): (Vec<Vec<usize>>, Vec<i32>) = signed.into_iter().unzip();
        let variables = self.variables();
        let bound = |letter: usize| wanted.iter().map(|index| index[letter]).max().unwrap_or(0);
        let region = Region::up_to(&(0..variables.len()).map(bound).collect::<Vec<_>>());
        let counter = Counter::new(self, root, budget)?;
        let counts = counter.count(&region, &wanted, variables.len(), budget)?.exact(budget)?;
        let mut terms = Vec::new();
        for ((index, sign), count) in wanted.iter().zip(signs).zip(counts).filter(|term| !term.1.is_zero()) {
            budget.spend(60 * index.len())?;
            let monomial = index.iter().zip(&variables).fold(self.constant(1), |product, (&n, &variable)| {
                let power = self.apply(Analytic::DividedPower(n as u32), variable);
                self.product(product, power)
            });
            terms.push((monomial, &count * &sign.into()));
        }
        Ok(self.linear(Rational::ZERO, terms))
    }

    /// The successors, where a mask has only its expansion. That must have been made.
    pub fn successors_unmasked(&self, id: Id) -> Vec<Id> {
        if let Node::Mask(..) = self[id].node { vec![self.expansion(id)] } else { self[id].successors() }
    }

    /// The node with no mask in it that equals this mask. It must have been made.
    pub fn expansion(&self, mask: Id) -> Id {
        self.memo.expansions[&mask]
    }

    /// Expands the masks that `root` needs, and gives what it then reaches.
    pub fn unmasked(&mut self, root: Id, budget: &Budget) -> Work<Vec<Id>> {
        // A derivative is compiled from its original, which its own equation need not mention.
        let original = |id: Id| self[id].derivative_of.map(|of| of.0);
        let nodes = reachable([root], |id| self[id].successors().into_iter().chain(original(id)));
        budget.spend(10 * nodes.len())?;
        // An operand is closed before it is masked, so inner masks come first.
        for id in nodes {
            if matches!(self[id].node, Node::Mask(..)) && !self.memo.expansions.contains_key(&id) {
                let expansion = self.expand_mask(id, budget)?;
                self.check_value(expansion)?;
                self.memo.expansions.insert(id, expansion);
            }
        }
        Ok(reachable([root], |id| self.successors_unmasked(id)))
    }

    /// The same series with no mask in it. Its masks must have been expanded.
    pub(super) fn without_masks(&mut self, root: Id, budget: &Budget) -> Work<Id> {
        let variables = self.variables();
        self.copy(root, &variables, "", budget)
    }

    pub fn substitute(&mut self, root: Id, arguments: &[Id], text: &str, budget: &Budget) -> Work<Id> {
        self.unmasked(root, budget)?;
        self.copy(root, arguments, text, budget)
    }

    pub(super) fn copy(&mut self, root: Id, arguments: &[Id], text: &str, budget: &Budget) -> Work<Id> {
        let known = self.memo.copies.remove(arguments).unwrap_or_default();
        let mut copier = Copier { graph: self, arguments, text, images: known, linked: Vec::new() };
        let image = copier.copy(root, budget)?;
        let images = copier.images;
        self.memo.copies.insert(arguments.to_vec(), images);
        Ok(image)
    }
}

struct Copier<'a> {
    graph: &'a mut Graph,
    arguments: &'a [Id],
    text: &'a str,
    images: FxHashMap<Id, Id>,
    /// Originals whose copies still lack their links.
    linked: Vec<Id>,
}

impl Copier<'_> {
    fn copy(&mut self, root: Id, budget: &Budget) -> Work<Id> {
        let (graph, images) = (&*self.graph, &self.images);
        let successors = |id: Id| match graph[id].node {
            _ if images.contains_key(&id) => Vec::new(),
            Node::Apply(_, operand) => vec![operand],
            _ => graph.successors_unmasked(id),
        };
        let nodes: Vec<Id> = reachable([root], successors).into_iter().filter(|id| !images.contains_key(id)).collect();
        let components = crate::algebra::components(&nodes, successors);
        for component in components {
            budget.spend(60 * component.members.len())?;
            self.graph.check_size()?;
            let changes = |&id: &Id| match self.graph[id].node {
                Node::Variable(_) | Node::Mask(..) => true,
                _ => self.graph[id]
                    .successors()
                    .iter()
                    .any(|next| self.images.get(next).is_some_and(|image| image != next)),
            };
            if !component.members.iter().any(changes) {
                self.images.extend(component.members.iter().map(|&id| (id, id)));
                continue;
            }
            for &id in &component.members {
                let image = self.image(id);
                self.images.insert(id, image);
            }
            for id in self.linked.drain(..) {
                self.graph[self.images[&id]].links =
                    self.graph[id].links.iter().map(|link| self.images[link]).collect();
            }
        }
        Ok(self.images[&root])
    }

    fn image(&mut self, id: Id) -> Id {
        let (graph, images) = (&mut *self.graph, &self.images);
        let node = match graph[id].node.clone() {
            Node::Variable(letter) => return self.arguments[letter],
            Node::Linear(constant, form) => {
                return graph
                    .linear(constant, form.terms().iter().map(|(term, factor)| (images[term], factor.clone())));
            }
            Node::Product(left, right) => return graph.product(images[&left], images[&right]),
            Node::Apply(function, operand) => return graph.apply(function, images[&operand]),
            Node::Mask(..) => return images[&graph.expansion(id)],
            Node::Flow(along) => Node::Flow(along.iter().map(|operand| images[operand]).collect()),
            node @ (Node::Fixed | Node::Implicit | Node::Generic(_)) => node,
        };
        let open = self.arguments.iter().any(|&argument| graph[argument].open);
        let copy = graph.fresh(node, graph[id].value.clone(), open);
        graph.label_copy(
            copy,
            id,
            |of| if self.text.is_empty() { of.into() } else { format!("{of} at {}", self.text) },
        );
        self.linked.push(id);
        copy
    }
}
