//! Composition, and what prepares a series for it: polynomials written out, and masks expanded.

use super::{Analytic, Graph, Id, Node, Polya, Style};
use crate::algebra::{Rational, reachable};
use crate::budget::{Budget, Stop, Work};
use crate::count::{Counter, Region};
use crate::limits;

impl Graph {
    /// `root` at the arguments. An argument's value must be 0, unless [`Graph::degree`] bounds `root` in that
    /// letter or it [has polynomial coefficients](Graph::has_polynomial_coefficients).
    pub fn compose(&mut self, root: Id, arguments: &[Id], style: Style, budget: &Budget) -> Work<Id> {
        if let Some(k) = self.common_power(arguments).filter(|_| self.has_polya(&[root])) {
            return Ok(self.polya(root, Polya::Power(k)));
        }
        let mut polynomial = root;
        for (letter, &argument) in arguments.iter().enumerate() {
            if !self.vanishes(argument)
                && let Some(degree) = self.degree(root, letter)
            {
                polynomial = self.written_out(polynomial, letter, degree, budget)?;
            }
        }
        let mut arguments = arguments.to_vec();
        // What stays whole in a copy needs arguments that start with 0, so their constant terms go in first.
        let starts = |argument: &Id| !self[*argument].open && !self.vanishes(*argument);
        if arguments.len() > 1 && arguments.iter().any(starts) && !self.is_regular(&[polynomial]) {
            let mut moved = self.variables();
            for (own, argument) in
                moved.iter_mut().zip(&mut arguments).filter(|pair| !self[*pair.1].open).collect::<Vec<_>>()
            {
                let value = self.value(*argument)?.clone();
                let rest = self.linear(-&value, [(*argument, Rational::ONE)]);
                *own = if self.is_zero(rest) && !value.is_zero() {
                    *argument
                } else {
                    self.linear(value, [(*own, Rational::ONE)])
                };
                *argument = rest;
            }
            self.unmasked(polynomial, budget)?;
            polynomial = self.copy(polynomial, &moved, style, budget)?;
        }
        self.unmasked(polynomial, budget)?;
        self.copy(polynomial, &arguments, style, budget)
    }

    /// A series at arguments that start with 0, where one of them is open.
    pub fn open_composition(&mut self, outer: Id, arguments: Vec<Id>) -> Id {
        self.share(Node::Compose(outer, arguments))
    }

    /// The series where the letter is 0.
    pub fn at_zero(&mut self, root: Id, letter: usize, budget: &Budget) -> Work<Id> {
        let mut arguments = self.variables();
        arguments[letter] = self.constant(0);
        self.substitute(root, &arguments, &format!("{} = 0", self.letters[letter]), budget)
    }

    /// The same series, in which the letter stands under sums and products only.
    fn written_out(&mut self, root: Id, letter: usize, degree: u64, budget: &Budget) -> Work<Id> {
        let nodes = self.unmasked(root, budget)?;
        let dependent = self.dependent_on(&nodes, letter, |graph, id| graph.successors_unmasked(id));
        let is_polynomial = |id: &Id| match &self[*id].node {
            Node::Apply(function, _) => matches!(function, Analytic::DividedPower(_)),
            Node::Mask(..) => self.expansion(*id).is_some(),
            node => matches!(node, Node::Variable(_) | Node::Linear(..) | Node::Product(..)),
        };
        if dependent.iter().all(is_polynomial) {
            return Ok(root);
        }
        let degree = usize::try_from(degree).ok().filter(|&degree| degree <= limits::TERMS).ok_or(Stop::Memory)?;
        if self.letters.len() == 1 {
            return self.truncation(root, (0..=degree).map(|n| (vec![n], 1)).collect(), budget);
        }
        let variable = self.variable(letter);
        let (mut derivative, mut terms) = (root, Vec::new());
        for k in 0..=degree {
            let coefficient = self.at_zero(derivative, letter, budget)?;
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
            let mut monomial = self.constant(1);
            for (&n, &variable) in index.iter().zip(&variables) {
                let power = self.apply_slowly(Analytic::DividedPower(n as u32), variable, budget)?;
                monomial = self.product(monomial, power);
            }
            terms.push((monomial, &count * &sign.into()));
        }
        Ok(self.linear(Rational::ZERO, terms))
    }

    /// The successors, where a mask that has been expanded has only its expansion.
    pub fn successors_unmasked(&self, id: Id) -> Vec<Id> {
        self.expansion(id).map_or_else(|| self[id].successors(), |expansion| vec![expansion])
    }

    /// The node with no mask in it that equals this mask, if it has been made.
    pub fn expansion(&self, mask: Id) -> Option<Id> {
        self.memo.expansions.get(&mask).copied()
    }

    /// Expands the masks that `root` needs, and gives what it then reaches. Only a mask of a series that is
    /// not regular may be left.
    pub fn unmasked(&mut self, root: Id, budget: &Budget) -> Work<Vec<Id>> {
        // A derivative is compiled from its original, which its own equation need not mention.
        let original = |id: Id| self[id].derivative_of.map(|of| of.0);
        let nodes = reachable([root], |id| self[id].successors().into_iter().chain(original(id)));
        budget.spend(10 * nodes.len())?;
        // An operand is closed before it is masked, so inner masks come first.
        for id in nodes {
            if matches!(self[id].node, Node::Mask(..))
                && self.expansion(id).is_none()
                && let Some(expansion) = self.expand_mask(id, budget)?
            {
                self.check_value(expansion)?;
                self.memo.expansions.insert(id, expansion);
            }
        }
        Ok(reachable([root], |id| self.successors_unmasked(id)))
    }

    /// The same series with no mask in it. Its masks must have been expanded.
    pub(super) fn without_masks(&mut self, root: Id, budget: &Budget) -> Work<Id> {
        let variables = self.variables();
        self.copy(root, &variables, Style::plain(""), budget)
    }

    /// `root` at arguments whose values are 0. Their text is for the meanings of generators.
    pub fn substitute(&mut self, root: Id, arguments: &[Id], text: &str, budget: &Budget) -> Work<Id> {
        self.unmasked(root, budget)?;
        self.copy(root, arguments, Style::plain(text), budget)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each divided power at a constant has a long value, and brings in the next lower one.
    #[test]
    fn a_composition_stops_between_its_divided_powers() {
        let (mut graph, budget) = (Graph::new(vec!["x".into()], 1), Budget::unlimited());
        let x = graph.variables()[0];
        let outer = graph.apply(Analytic::DividedPower(600), x);
        let inner = graph.linear(Rational::parse("999/1000").unwrap(), [(x, Rational::ONE)]);
        let before = graph.end();
        let composed = budget.turn(100_000, || graph.compose(outer, &[inner], Style::plain(""), &budget));
        assert_eq!(composed, Ok(None));
        assert!((10..300).contains(&(graph.end() - before)), "{} nodes", graph.end() - before);
    }
}
