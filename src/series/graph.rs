//! The shared graph of operations that every series of a document is a node of.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Analytic, Polya};
use crate::algebra::{Form, Rational, reachable};
use crate::budget::{Budget, Stop, Work};
use crate::limits;
use crate::syntax::ast::Constraint;

/// A node's place in the graph. Operands come before what is made of them; only links point ahead.
pub type Id = usize;

/// A sum within a sum is spliced in up to this length, beyond which a chain of them would be quadratic.
const SPLICED_TERMS: usize = 8;
/// Work on numbers after which a long sum asks whether to go on.
const COST_OF_A_PART: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Variable(usize),
    /// A constant plus a combination of nodes.
    Linear(Rational, Form),
    Product(Id, Id),
    /// f(u). Its link is the slope f′(u).
    Apply(Analytic, Id),
    /// The series with a given value and the differential Σ linkᵢ·d(operandᵢ).
    Flow(Vec<Id>),
    /// The series that equals its link.
    Fixed,
    /// An unknown of a system. Its links are one equation's side, which is 0, and the next unknown.
    Implicit,
    /// The coefficients that pass the filter.
    Mask(Id, Filter),
    /// A series in one variable with value 0 and pseudo-random coefficients, from this seed.
    Generic(u64),
    /// The operand over a letter to a power. The division is exact.
    Shift(Id, usize, usize),
    /// The derivative by a letter, where it cannot be written out.
    Derivative(Id, usize),
    /// The antiderivative by one of several letters that is 0 where the letter is.
    Integral(Id, usize),
    /// The first series at the others, which start with 0. It stands only where no copy can be made.
    Compose(Id, Vec<Id>),
    /// A sum of copies of the operand, each with the letters raised to one power.
    Polya(Id, Polya),
    /// An unknown of a system that may be singular. Its links are one equation's side, which is 0; the next
    /// unknown; and its *head*, the first coefficients in the letter. The heads satisfy the equation below the
    /// degree `settled`. From there on, the k-th further coefficients of the equations determine the k-th
    /// further ones of the unknowns.
    Determined {
        letter: usize,
        settled: usize,
    },
}

/// Passes the indices at which the constraint holds once the offset is added.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Filter {
    pub constraint: Arc<Constraint>,
    pub offset: Vec<usize>,
}

impl Filter {
    pub fn passes(&self, index: &[usize], labelled: usize) -> bool {
        let shifted: Vec<usize> = index.iter().zip(&self.offset).map(|(n, offset)| n + offset).collect();
        self.constraint.holds_at(&shifted, labelled)
    }
}

pub struct Entry {
    pub node: Node,
    pub links: Vec<Id>,
    /// The constant term. None while a recursion is open, or where it is undefined or too large.
    pub value: Option<Rational>,
    /// The variable of a letter that the node speaks of, although none of its operands need hold it.
    variable: Option<Id>,
    /// The exponents of a monomial that is written as a factor of it. Empty for 1.
    pub(super) factor: SmallVec<[u32; 4]>,
    /// Whether it depends on a recursion whose definitions are still being read.
    pub open: bool,
    /// Whether its coefficients are known to be integers, whatever fractions it is computed from.
    pub is_whole: bool,
    /// For an unknown that is the derivative of another: that one, and the letter.
    pub derivative_of: Option<(Id, usize)>,
    /// The user's name for it, or for what it is a copy of.
    pub name: Option<String>,
    /// What it stands for, where the node does not tell.
    pub meaning: Option<String>,
}

#[derive(Default)]
pub struct Graph {
    /// The variables, marks last.
    pub letters: Vec<String>,
    /// How many letters are no marks.
    pub labelled: usize,
    pub(super) entries: Vec<Entry>,
    pub(super) shared: FxHashMap<Node, Id>,
    pub(super) memo: super::Memo,
}

impl std::ops::Index<Id> for Graph {
    type Output = Entry;
    fn index(&self, id: Id) -> &Entry {
        &self.entries[id]
    }
}

impl std::ops::IndexMut<Id> for Graph {
    fn index_mut(&mut self, id: Id) -> &mut Entry {
        &mut self.entries[id]
    }
}

impl Node {
    pub fn operands(&self) -> Vec<Id> {
        match self {
            Node::Variable(_) | Node::Fixed | Node::Implicit | Node::Determined { .. } | Node::Generic(_) => Vec::new(),
            Node::Linear(_, form) => form.indices().collect(),
            Node::Product(left, right) => vec![*left, *right],
            Node::Apply(_, operand) | Node::Mask(operand, _) | Node::Polya(operand, _) => vec![*operand],
            Node::Shift(operand, ..) | Node::Derivative(operand, _) | Node::Integral(operand, _) => vec![*operand],
            Node::Compose(outer, arguments) => [&[*outer], &arguments[..]].concat(),
            Node::Flow(along) => along.clone(),
        }
    }

    pub fn is_unknown(&self) -> bool {
        matches!(self, Node::Fixed | Node::Implicit | Node::Determined { .. })
    }

    /// Whether it keeps a series within the polynomial systems y′ = P(y), in every letter.
    pub fn is_regular(&self) -> bool {
        !matches!(
            self,
            Node::Shift(..)
                | Node::Derivative(..)
                | Node::Integral(..)
                | Node::Compose(..)
                | Node::Polya(..)
                | Node::Determined { .. }
        )
    }
}

impl Entry {
    /// All that it depends on: the operands, the links, and the variable that it speaks of.
    pub fn successors(&self) -> Vec<Id> {
        [&self.node.operands(), &self.links, self.variable.as_slice()].concat()
    }

    /// The first coefficients of a determined unknown.
    pub fn head(&self) -> &[Id] {
        if let Node::Determined { .. } = self.node { self.links.get(2..).unwrap_or_default() } else { &[] }
    }

    /// What its differential is a combination of: the successors but for slopes.
    pub fn inputs(&self) -> Vec<Id> {
        if self.node.is_unknown() { self.links.clone() } else { self.node.operands() }
    }
}

impl Graph {
    pub fn new(letters: Vec<String>, labelled: usize) -> Graph {
        Graph { letters, labelled, ..Graph::default() }
    }

    /// The id that the next node gets.
    pub fn end(&self) -> Id {
        self.entries.len()
    }

    pub fn check_size(&self) -> Work<()> {
        if self.end() > limits::OPERATIONS { Err(Stop::Memory) } else { Ok(()) }
    }

    /// The constant term of a closed node. One that has passed the limit on numbers is a stop.
    pub fn value(&self, id: Id) -> Work<&Rational> {
        self[id].value.as_ref().ok_or(Stop::Memory)
    }

    /// Whether a node is closed and its constant term is 0.
    pub fn vanishes(&self, id: Id) -> bool {
        !self[id].open && self[id].value.as_ref().is_some_and(Rational::is_zero)
    }

    /// Whether all that these series are made of is [regular](Node::is_regular).
    pub fn is_regular(&self, roots: &[Id]) -> bool {
        self.reachable(roots).into_iter().all(|id| self[id].node.is_regular())
    }

    pub fn reachable(&self, roots: &[Id]) -> Vec<Id> {
        reachable(roots.iter().copied(), |id| self[id].successors())
    }

    /// Adds a node that is shared with no other.
    pub fn fresh(&mut self, node: Node, value: Option<Rational>, open: bool) -> Id {
        let variable = match node {
            Node::Shift(_, letter, _) | Node::Determined { letter, .. } => Some(self.variable(letter)),
            Node::Derivative(_, letter) | Node::Integral(_, letter) => Some(self.variable(letter)),
            _ => None,
        };
        self.entries.push(Entry {
            variable,
            factor: self.written_factor(&node),
            node,
            links: Vec::new(),
            value,
            open,
            is_whole: false,
            derivative_of: None,
            name: None,
            meaning: None,
        });
        self.end() - 1
    }

    pub(super) fn share(&mut self, node: Node) -> Id {
        if let Some(&id) = self.shared.get(&node) {
            return id;
        }
        let open = node.operands().into_iter().any(|operand| self[operand].open);
        let id = self.fresh(node.clone(), None, open);
        self[id].value = self.evaluate(id);
        self.shared.insert(node, id);
        id
    }

    /// The constant term, from those of the operands. 0 times anything is 0, defined or not, which lets
    /// the iteration for `A = 1 + x/A` start from 0.
    pub fn evaluate(&self, id: Id) -> Option<Rational> {
        self.evaluate_from(id, |operand| self[operand].value.as_ref())
    }

    pub(super) fn evaluate_from<'a>(&self, id: Id, value: impl Fn(Id) -> Option<&'a Rational>) -> Option<Rational> {
        match &self[id].node {
            Node::Variable(_) | Node::Generic(_) => Some(Rational::ZERO),
            Node::Linear(constant, form) => (form.terms().iter())
                .try_fold(constant.clone(), |sum, (operand, factor)| small(&sum + &(value(*operand)? * factor))),
            Node::Product(left, right) => match (value(*left), value(*right)) {
                (Some(left), Some(right)) => small(left * right),
                (Some(known), None) | (None, Some(known)) if known.is_zero() && self[id].open => Some(Rational::ZERO),
                _ => None,
            },
            Node::Apply(function, operand) => function.at(value(*operand)?),
            Node::Mask(operand, filter) if filter.passes(&vec![0; self.letters.len()], self.labelled) => {
                value(*operand).cloned()
            }
            Node::Mask(..) | Node::Integral(..) | Node::Polya(_, Polya::Sum { .. }) => Some(Rational::ZERO),
            Node::Compose(outer, _) | Node::Polya(outer, Polya::Power(_)) => value(*outer).cloned(),
            Node::Flow(_) | Node::Fixed | Node::Implicit | Node::Determined { .. } => self[id].value.clone(),
            Node::Shift(..) | Node::Derivative(..) => self[id].value.clone(),
        }
    }

    /// A node whose constant term does not follow from those of its operands.
    pub(super) fn share_valued(&mut self, node: Node, value: Option<Rational>) -> Id {
        let id = self.share(node);
        self[id].value = self[id].value.take().or(value.and_then(small));
        id
    }

    pub fn variable(&mut self, letter: usize) -> Id {
        self.share(Node::Variable(letter))
    }

    pub fn variables(&mut self) -> Vec<Id> {
        (0..self.letters.len()).map(|letter| self.variable(letter)).collect()
    }

    pub fn generic(&mut self, seed: u64) -> Id {
        self.share(Node::Generic(seed))
    }

    pub fn constant(&mut self, value: impl Into<Rational>) -> Id {
        self.linear(value.into(), [])
    }

    pub fn as_constant(&self, id: Id) -> Option<&Rational> {
        if let Node::Linear(constant, form) = &self[id].node { form.is_zero().then_some(constant) } else { None }
    }

    pub fn is_zero(&self, id: Id) -> bool {
        self.as_constant(id).is_some_and(Rational::is_zero)
    }

    pub fn linear(&mut self, mut constant: Rational, terms: impl IntoIterator<Item = (Id, Rational)>) -> Id {
        let mut spliced = Vec::new();
        for (id, factor) in terms {
            match &self[id].node {
                Node::Linear(inner, form) if form.terms().len() <= SPLICED_TERMS => {
                    constant = &constant + &(inner * &factor);
                    spliced.extend(form.scaled(&factor));
                }
                _ => spliced.push((id, factor)),
            }
        }
        let form = Form::new(spliced);
        if form
            .terms()
            .iter()
            .map(|term| &term.1)
            .chain([&constant])
            .any(|number| number.charged_bits() > limits::NUMBER_BITS)
        {
            // A node with no value, which the model refuses.
            return self.fresh(Node::Flow(Vec::new()), None, false);
        }
        match form.terms() {
            [(id, factor)] if factor.is_one() && constant.is_zero() => *id,
            _ => self.share(Node::Linear(constant, form)),
        }
    }

    pub fn sum(&mut self, terms: impl IntoIterator<Item = Id>) -> Id {
        self.linear(Rational::ZERO, terms.into_iter().map(|id| (id, Rational::ONE)))
    }

    /// A sum that may be long and have large numbers. It is added up in parts, so that it can be stopped.
    pub fn long_sum(&mut self, terms: Vec<(Id, Rational)>, budget: &Budget) -> Work<Id> {
        let (mut part, mut cost) = (Vec::new(), 0_usize);
        for (id, factor) in terms {
            if cost > COST_OF_A_PART {
                let so_far = self.linear(Rational::ZERO, part);
                budget.spend(cost.saturating_add(self.cost(so_far)))?;
                (part, cost) = (vec![(so_far, Rational::ONE)], 0);
            }
            cost = cost.saturating_add(self.cost(id)).saturating_add(factor.cost());
            part.push((id, factor));
        }
        Ok(self.linear(Rational::ZERO, part))
    }

    /// The work of one operation on the numbers of a node.
    pub fn cost(&self, id: Id) -> usize {
        let factors = match &self[id].node {
            Node::Linear(_, form) if form.terms().len() <= SPLICED_TERMS => form.terms(),
            _ => &[],
        };
        factors.iter().map(|term| &term.1).chain(&self[id].value).map(Rational::cost).fold(0, usize::saturating_add)
    }

    /// `constant + factor * id`.
    pub fn affine(&mut self, constant: i32, factor: impl Into<Rational>, id: Id) -> Id {
        self.linear(constant.into(), [(id, factor.into())])
    }

    pub fn difference(&mut self, left: Id, right: Id) -> Id {
        self.linear(Rational::ZERO, [(left, Rational::ONE), (right, Rational::from(-1))])
    }

    /// A constant factor, and the rest unless that is 1.
    pub(super) fn factor_out(&self, id: Id) -> (Rational, Option<Id>) {
        match &self[id].node {
            Node::Linear(constant, form) => match form.terms() {
                [] => (constant.clone(), None),
                [(inner, factor)] if constant.is_zero() => (factor.clone(), Some(*inner)),
                _ => (Rational::ONE, Some(id)),
            },
            _ => (Rational::ONE, Some(id)),
        }
    }

    pub fn product(&mut self, left: Id, right: Id) -> Id {
        let ((first, left), (second, right)) = (self.factor_out(left), self.factor_out(right));
        let rest = match (left, right) {
            (Some(left), Some(right)) => self.share(Node::Product(left.min(right), left.max(right))),
            (Some(only), None) | (None, Some(only)) => only,
            (None, None) => return self.constant(&first * &second),
        };
        self.affine(0, &first * &second, rest)
    }

    pub fn power(&mut self, base: Id, exponent: u64) -> Id {
        match exponent {
            0 => self.constant(1),
            1 => base,
            _ => {
                let half = self.power(base, exponent / 2);
                let square = self.product(half, half);
                if exponent % 2 == 1 { self.product(square, base) } else { square }
            }
        }
    }

    pub fn mask(&mut self, operand: Id, filter: Filter) -> Id {
        if self.is_zero(operand) { operand } else { self.share(Node::Mask(operand, filter)) }
    }

    /// The antiderivative by the first letter that is 0 where that letter is.
    pub fn integral(&mut self, slope: Id) -> Id {
        if self.letters.len() > 1 {
            return if self.is_zero(slope) { slope } else { self.share_valued(Node::Integral(slope, 0), None) };
        }
        if let Some(&known) = self.memo.integrals.get(&slope) {
            return known;
        }
        let variable = self.variable(0);
        let id = self.fresh(Node::Flow(vec![variable]), Some(Rational::ZERO), self[slope].open);
        self[id].links = vec![slope];
        self.memo.integrals.insert(slope, id);
        id
    }

    /// The differential of a product, a function or a flow, as pairs of a slope and what it is taken along.
    pub fn slopes(&self, id: Id) -> Vec<(Id, Id)> {
        match self[id].node {
            Node::Product(left, right) => vec![(left, right), (right, left)],
            Node::Apply(..) | Node::Flow(_) => self[id].links.iter().copied().zip(self[id].node.operands()).collect(),
            _ => Vec::new(),
        }
    }
}

fn small(number: Rational) -> Option<Rational> {
    (number.charged_bits() <= limits::NUMBER_BITS).then_some(number)
}
