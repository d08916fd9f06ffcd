//! A series graph, lowered to steps that give each coefficient from earlier ones.
//!
//! Steps work on tails: a series less its constant term. So a product needs only lower degrees, and
//! all that ties together the coefficients of one degree is linear. That part is solved here, once.

use rustc_hash::FxHashMap;

use crate::algebra::{Elimination, Form, Int, Rational, check_number_bits, components, reachable};
use crate::budget::{Budget, Work};
use crate::series::{Analytic, Filter, Graph, Id, Node};

/// A step's place in [`Program::steps`], and the series that it computes.
pub type Slot = usize;

/// Sums up to this length are spliced into their users, where terms may cancel before they are bounded.
const SPLICED_TERMS: usize = 8;

pub enum Step {
    Variable(usize),
    Generic(u64),
    Linear(Form),
    Product(Slot, Slot),
    /// Each coefficient times its total degree.
    Raise(Slot),
    /// Each coefficient over its total degree. The operand is a product with one raised factor.
    Lower(Slot),
    /// The coefficients that pass the filter at this place of [`Counter::filters`](super::Counter).
    Mask(Slot, usize),
}

pub struct Program {
    pub steps: Vec<Step>,
    /// The order of evaluation within one index.
    pub order: Vec<Slot>,
    /// The tail of each root.
    pub outputs: Vec<Slot>,
}

/// A coefficient of total degree n > 0 is an integer once it is multiplied by its output's `factor`,
/// by `ratio`ⁿ⁻¹ and, if `factorial`, by n!.
pub struct Denominators {
    pub factors: Vec<Int>,
    pub ratio: Int,
    pub factorial: bool,
}

struct Lowering<'a> {
    graph: &'a Graph,
    steps: Vec<Step>,
    filters: Vec<Filter>,
    tails: FxHashMap<Id, Form>,
    slots: FxHashMap<Form, Slot>,
    raised: FxHashMap<Slot, Slot>,
    /// For the slot of an implicit unknown: its equation and the next unknown.
    implicit: FxHashMap<Slot, (Form, Slot)>,
}

/// What a slot stands for whose operands may come later in the graph.
enum Deferred {
    Unknown(Id),
    Product(Id, Id),
    /// A slope, and what it is taken along.
    Flow(Id, Id),
}

impl Program {
    pub fn new(graph: &Graph, roots: &[Id], budget: &Budget) -> Work<(Program, Vec<Filter>)> {
        let needs = |id: Id| match graph[id].node {
            Node::Apply(Analytic::Inverse, operand) => vec![operand],
            _ => graph[id].successors(),
        };
        let mut lowering = Lowering {
            graph,
            steps: Vec::new(),
            filters: Vec::new(),
            tails: FxHashMap::default(),
            slots: FxHashMap::default(),
            raised: FxHashMap::default(),
            implicit: FxHashMap::default(),
        };
        let mut deferred = Vec::new();
        for id in reachable(roots.iter().copied(), needs) {
            let mut tail = lowering.tail(id, &mut deferred);
            budget.spend(20 + tail.cost())?;
            // Long sums and large factors get a slot, lest a chain of definitions multiply them up.
            if tail.terms().len() > SPLICED_TERMS || tail.cost() > 2_000 {
                tail = Form::unit(lowering.slot(tail));
            }
            lowering.tails.insert(id, tail);
        }
        for (slot, meaning) in deferred {
            budget.spend(40)?;
            lowering.steps[slot] = lowering.fill(slot, meaning);
        }
        let outputs: Vec<Slot> = roots.iter().map(|&root| lowering.slot_of(root)).collect();
        let order = lowering.solve(budget)?;
        let used = reachable(outputs.iter().copied(), |slot| lowering.steps[slot].operands());
        let order = order.into_iter().filter(|slot| used.binary_search(slot).is_ok()).collect();
        Ok((Program { steps: lowering.steps, order, outputs }, lowering.filters))
    }

    /// No prime that the program runs modulo may divide one of these.
    pub fn step_denominators(&self) -> impl Iterator<Item = &Int> {
        let forms = self
            .order
            .iter()
            .filter_map(|&slot| if let Step::Linear(form) = &self.steps[slot] { Some(form) } else { None });
        forms.flat_map(|form| form.terms().iter().map(|term| term.1.denominator()))
    }

    /// By induction on the degree. A product of two tails has one power of `ratio` to spare, which pays
    /// for its operands' factors; and lowering leaves a binomial convolution of integers.
    pub fn denominators(&self, budget: &Budget) -> Work<Denominators> {
        let mut factors = vec![Int::ONE; self.steps.len()];
        let mut ratio = Int::ONE;
        let widen = |multiple: &mut Int, by: &Int| {
            *multiple = multiple.lcm(by);
            check_number_bits(multiple.bits())?;
            budget.spend(multiple.words().saturating_mul(by.words()))
        };
        for &slot in &self.order {
            match &self.steps[slot] {
                Step::Linear(form) => {
                    for (operand, coefficient) in form.terms() {
                        let share = coefficient / &Rational::from(factors[*operand].clone());
                        widen(&mut factors[slot], share.denominator())?;
                    }
                }
                Step::Raise(operand) | Step::Mask(operand, _) => factors[slot] = factors[*operand].clone(),
                Step::Variable(_) | Step::Generic(_) | Step::Product(..) | Step::Lower(_) => {}
            }
        }
        for &slot in &self.order {
            if let Step::Product(left, right) = self.steps[slot] {
                widen(&mut ratio, &(&factors[left] * &factors[right]))?;
            }
        }
        let factorial = self.order.iter().any(|&slot| matches!(self.steps[slot], Step::Lower(_)));
        Ok(Denominators { factors: self.outputs.iter().map(|&slot| factors[slot].clone()).collect(), ratio, factorial })
    }
}

impl Step {
    fn operands(&self) -> Vec<Slot> {
        match self {
            Step::Variable(_) | Step::Generic(_) => Vec::new(),
            Step::Linear(form) => form.indices().collect(),
            Step::Product(left, right) => vec![*left, *right],
            Step::Raise(operand) | Step::Lower(operand) | Step::Mask(operand, _) => vec![*operand],
        }
    }
}

impl Lowering<'_> {
    fn push(&mut self, step: Step) -> Slot {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn slot(&mut self, form: Form) -> Slot {
        match (form.terms(), self.slots.get(&form)) {
            ([(slot, factor)], _) if factor.is_one() => *slot,
            (_, Some(&slot)) => slot,
            (_, None) => {
                let slot = self.push(Step::Linear(form.clone()));
                self.slots.insert(form, slot);
                slot
            }
        }
    }

    fn slot_of(&mut self, id: Id) -> Slot {
        self.slot(self.tails[&id].clone())
    }

    fn tail(&mut self, id: Id, deferred: &mut Vec<(Slot, Deferred)>) -> Form {
        let graph = self.graph;
        let mut defer = |lowering: &mut Self, meaning| {
            let slot = lowering.push(Step::Linear(Form::default()));
            deferred.push((slot, meaning));
            slot
        };
        let mut terms = Vec::new();
        let tangent = match &graph[id].node {
            Node::Variable(letter) => return Form::unit(self.push(Step::Variable(*letter))),
            Node::Generic(seed) => return Form::unit(self.push(Step::Generic(*seed))),
            Node::Fixed | Node::Implicit => return Form::unit(defer(self, Deferred::Unknown(id))),
            Node::Mask(operand, filter) => {
                let step = Step::Mask(self.slot_of(*operand), self.filters.len());
                self.filters.push(filter.clone());
                return Form::unit(self.push(step));
            }
            Node::Linear(..) => graph.tangent(id),
            Node::Product(left, right) => {
                terms.push((defer(self, Deferred::Product(*left, *right)), Rational::ONE));
                graph.tangent(id)
            }
            // From f·u = 1: one product, and no division by the degree.
            Node::Apply(Analytic::Inverse, operand) => {
                terms.push((defer(self, Deferred::Product(id, *operand)), -graph.value(id)));
                Form::new(vec![(*operand, -&graph.value(id).pow(2))])
            }
            Node::Apply(..) | Node::Flow(_) => {
                for (slope, along) in graph.slopes(id) {
                    if graph.as_constant(slope).is_none() && graph.as_constant(along).is_none() {
                        let product = defer(self, Deferred::Flow(slope, along));
                        terms.push((self.push(Step::Lower(product)), Rational::ONE));
                    }
                }
                graph.tangent(id)
            }
        };
        terms.extend(tangent.terms().iter().flat_map(|(operand, factor)| self.tails[operand].scaled(factor)));
        Form::new(terms)
    }

    fn fill(&mut self, slot: Slot, meaning: Deferred) -> Step {
        match meaning {
            Deferred::Product(left, right) => Step::Product(self.slot_of(left), self.slot_of(right)),
            Deferred::Flow(slope, along) => {
                let along = self.slot_of(along);
                let raised = self.raised.get(&along).copied().unwrap_or_else(|| self.push(Step::Raise(along)));
                self.raised.insert(along, raised);
                Step::Product(self.slot_of(slope), raised)
            }
            Deferred::Unknown(id) => {
                let links = &self.graph[id].links;
                let side = self.tails[&links[0]].clone();
                if self.graph[id].node == Node::Implicit {
                    let next = self.slot_of(links[1]);
                    self.implicit.insert(slot, (side.clone(), next));
                }
                Step::Linear(side)
            }
        }
    }

    /// Orders the steps, and solves those that depend on each other within one degree.
    fn solve(&mut self, budget: &Budget) -> Work<Vec<Slot>> {
        let same_degree = |slot: Slot| match &self.steps[slot] {
            Step::Product(..) => Vec::new(),
            step => step.operands().into_iter().chain(self.implicit.get(&slot).map(|unknown| unknown.1)).collect(),
        };
        let mut order = Vec::new();
        for component in components(&(0..self.steps.len()).collect::<Vec<_>>(), same_degree) {
            if !component.cyclic {
                order.push(component.members[0]);
                continue;
            }
            let mut elimination = Elimination::default();
            for &slot in &component.members {
                let equation = match (self.implicit.remove(&slot), &self.steps[slot]) {
                    (Some((equation, _)), _) => equation,
                    (None, Step::Linear(form)) => form.plus(&Form::unit(slot), &Rational::from(-1)),
                    (None, _) => unreachable!("the model refuses recursion through a mask"),
                };
                let solved =
                    elimination.solve(equation, |slot| component.members.binary_search(&slot).is_ok(), budget)?;
                assert!(solved, "the model refuses a singular system");
            }
            for (slot, solution) in elimination.solutions.into_iter().rev() {
                self.steps[slot] = Step::Linear(solution);
                order.push(slot);
            }
        }
        Ok(order)
    }
}
