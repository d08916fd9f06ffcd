//! A series graph to a system. Sums and products become polynomials, and every other node a generator.

use rustc_hash::FxHashMap;

use super::differentials::{Differential, derive_all};
use super::{Equation, System};
use crate::algebra::{Poly, components, reachable};
use crate::budget::{Budget, Work, fits};
use crate::certificate::is_name;
use crate::series::{Analytic, Graph, Id, Node};

/// Factors become generators of their own where their product could have more terms than this.
const EXPANDED_TERMS: usize = 400;
/// And where its degree would be above this.
const EXPANDED_DEGREE: u64 = 1 << 20;
/// rⁿ = u is kept as a relation up to this n.
const RELATED_ROOT: u32 = 64;

/// The system of these series, and their polynomials.
pub fn compile(graph: &mut Graph, roots: &[Id], budget: &Budget) -> Work<(System, Vec<Poly>)> {
    Ok(compile_cut(graph, roots, &[], budget)?.expect("the model refuses a singular system"))
}

/// The same, where the unknowns of `cut`, which is rising, are further letters and their equations are
/// forgotten. None if the other unknowns are not determined by these.
pub fn compile_cut(graph: &mut Graph, roots: &[Id], cut: &[Id], budget: &Budget) -> Work<Option<(System, Vec<Poly>)>> {
    if !graph.is_regular(roots) {
        return Err(crate::budget::Stop::Generators);
    }
    for &root in roots {
        graph.unmasked(root, budget)?;
    }
    let mut compiler =
        Compiler { cut, keeps_derivatives: !cut.is_empty(), ..Compiler::keeping_derivatives(graph, budget) };
    let nodes = reachable(roots.iter().chain(cut).copied(), |id| compiler.successors(id));
    for &unknown in cut {
        compiler.add_letter(unknown)?;
    }
    for component in components(&nodes, |id| compiler.successors(id)) {
        if !compiler.component(&component.members)? {
            return Ok(None);
        }
    }
    Ok(Some((compiler.system, roots.iter().map(|root| compiler.polys[root].clone()).collect())))
}

pub(super) struct Compiler<'a> {
    graph: &'a Graph,
    cut: &'a [Id],
    /// Whether the derivative of an unknown stays an unknown with an equation of its own. It must once unknowns
    /// move as letters, and where no derivatives are solved for.
    keeps_derivatives: bool,
    budget: &'a Budget<'a>,
    pub system: System,
    pub polys: FxHashMap<Id, Poly>,
}

/// A generator whose differential waits for the polynomials of later nodes.
pub(super) enum Pending {
    Node(Id),
    /// It abbreviates the polynomial of this node.
    Abbreviation(Id, Poly),
}

impl<'a> Compiler<'a> {
    pub fn keeping_derivatives(graph: &'a Graph, budget: &'a Budget<'a>) -> Self {
        let system = System::new(graph.letters.clone());
        Compiler { graph, cut: &[], keeps_derivatives: true, budget, system, polys: FxHashMap::default() }
    }

    /// Gives the node its polynomial. Its operands must have theirs.
    pub fn add(&mut self, id: Id, pending: &mut Vec<Pending>) -> Work<()> {
        self.budget.spend(50)?;
        let poly = self.polynomial(id, pending)?;
        self.polys.insert(id, poly);
        Ok(())
    }

    fn derivative_of(&self, id: Id) -> Option<(Id, usize)> {
        self.graph[id].derivative_of.filter(|_| !self.keeps_derivatives)
    }

    fn successors(&self, id: Id) -> Vec<Id> {
        match self.derivative_of(id) {
            _ if self.cut.binary_search(&id).is_ok() => Vec::new(),
            Some((original, _)) => vec![original],
            None => self.graph.successors_unmasked(id),
        }
    }

    fn add_letter(&mut self, unknown: Id) -> Work<()> {
        let generator = self.generator(unknown)?;
        self.system.letters.push(self.system.generators[generator].name.clone());
        self.polys.insert(unknown, Poly::variable(generator));
        self.system.set_derivatives(generator, vec![(self.system.letters.len() - 1, Poly::one())], self.budget)
    }

    fn component(&mut self, nodes: &[Id]) -> Work<bool> {
        let first = self.system.generators.len();
        let mut pending = Vec::new();
        for &id in nodes.iter().filter(|id| self.cut.binary_search(id).is_err()) {
            self.add(id, &mut pending)?;
        }
        // Each holds copies of polynomials, which may be long and shared by thousands.
        let (mut differentials, mut words) = (Vec::new(), 0);
        for (generator, pending) in (first..).zip(pending) {
            let differential = self.differential(generator, pending)?;
            words += differential.words();
            fits(words, 8).and(self.budget.spend(differential.words()))?;
            differentials.push(differential);
        }
        derive_all(&mut self.system, first, &differentials, self.budget)
    }

    fn polynomial(&mut self, id: Id, pending: &mut Vec<Pending>) -> Work<Poly> {
        let budget = self.budget;
        if let Some((original, letter)) = self.derivative_of(id) {
            return self.system.derive(&self.polys[&original], letter, budget);
        }
        match &self.graph[id].node {
            Node::Mask(..) => Ok(self.polys[&self.graph.successors_unmasked(id)[0]].clone()),
            Node::Linear(constant, form) => {
                let one = Poly::one();
                let terms = form.terms().iter().map(|(term, factor)| (&self.polys[term], factor));
                Poly::combination(terms.chain([(&one, constant)]), budget)
            }
            &Node::Product(left, right) => {
                for factor in [left, right] {
                    let (own, [a, b]) = (&self.polys[&factor], [&self.polys[&left], &self.polys[&right]]);
                    let is_long = a.terms().len() > 1
                        && b.terms().len() > 1
                        && a.terms().len() * b.terms().len() > EXPANDED_TERMS;
                    if is_long && own.terms().len().pow(2) > EXPANDED_TERMS || own.degree() > EXPANDED_DEGREE {
                        let generator =
                            self.system.add("g", self.graph.value(factor)?.clone(), Some(self.system.brief(own)))?;
                        let abbreviated = self.polys.insert(factor, Poly::variable(generator));
                        pending.extend(abbreviated.map(|poly| Pending::Abbreviation(factor, poly)));
                    }
                }
                self.polys[&left].times(&self.polys[&right], budget)
            }
            _ => {
                pending.push(Pending::Node(id));
                self.generator(id).map(Poly::variable)
            }
        }
    }

    fn generator(&mut self, id: Id) -> Work<usize> {
        let (entry, value) = (&self.graph[id], self.graph.value(id)?.clone());
        let (stem, meaning) = match &entry.node {
            &Node::Variable(letter) => {
                let (letter, generator) =
                    (&self.graph.letters[letter], self.system.add("x", value, Some(String::new()))?);
                let own = &mut self.system.generators[generator];
                own.meaning = Some(format!("the variable {letter}"));
                if is_name(letter) {
                    own.name.clone_from(letter);
                }
                return Ok(generator);
            }
            Node::Apply(function, operand) => {
                (stem(*function), Some(function.describe(&self.system.brief(&self.polys[operand]))))
            }
            Node::Flow(_) if entry.name.is_none() && entry.meaning.is_none() => ("f", Some("an integral".into())),
            &Node::Shift(of, letter, power) => {
                let power = if power > 1 { format!("^{power}") } else { String::new() };
                ("q", Some(format!("({})/{}{power}", self.system.brief(&self.polys[&of]), self.graph.letters[letter])))
            }
            &Node::Derivative(of, letter) => {
                let of = self.polys.get(&of).map_or("…".into(), |poly| self.system.brief(poly));
                ("p", Some(format!("diff({of}, {})", self.graph.letters[letter])))
            }
            Node::Integral(of, _) => ("f", Some(format!("integral({})", self.system.brief(&self.polys[of])))),
            _ => ("f", entry.meaning.clone()),
        };
        let Some(name) = &entry.name else { return self.system.add(stem, value, meaning) };
        let generator = self.system.add(name, value, None)?;
        let own = &mut self.system.generators[generator].meaning;
        *own = meaning.or(own.take()).or_else(|| Some(name.clone()));
        Ok(generator)
    }

    /// Also notes the relation that holds by construction.
    fn differential(&mut self, generator: usize, pending: Pending) -> Work<Differential> {
        let (own, budget) = (Poly::variable(generator), self.budget);
        let id = match pending {
            Pending::Node(id) => id,
            Pending::Abbreviation(_, poly) => {
                self.system.relations.push(own.minus(&poly, budget)?);
                self.system.generators[generator].equation = Some(Equation { poly: poly.clone(), inverted: false });
                return Ok(Differential::Along(vec![(Poly::one(), poly)]));
            }
        };
        let link = || &self.polys[&self.graph[id].links[0]];
        let relation = match self.graph[id].node {
            Node::Variable(letter) => return Ok(Differential::Letter(letter)),
            Node::Fixed => Some(own.minus(link(), budget)?),
            Node::Implicit => Some(link().clone()),
            Node::Apply(function, operand) => relation(function, [&own, &self.polys[&operand], link()], budget)?,
            _ => None,
        };
        self.system.relations.extend(relation.clone().filter(|relation| !relation.is_zero()));
        self.system.generators[generator].equation = match self.graph[id].node {
            Node::Fixed => Some(Equation { poly: link().clone(), inverted: false }),
            Node::Apply(Analytic::Inverse, of) => Some(Equation { poly: self.polys[&of].clone(), inverted: true }),
            _ => None,
        };
        let polys = |(slope, along): (Id, Id)| (self.polys[&slope].clone(), self.polys[&along].clone());
        Ok(match (relation, &self.graph[id].node) {
            (Some(equation), Node::Fixed) => Differential::Solves { equation, next: None },
            (Some(equation), Node::Implicit) => {
                Differential::Solves { equation, next: self.polys[&self.graph[id].links[1]].variables().pop() }
            }
            _ => Differential::Along(self.graph.slopes(id).into_iter().map(polys).collect()),
        })
    }
}

fn stem(function: Analytic) -> &'static str {
    match function {
        Analytic::Inverse => "v",
        Analytic::Root(_) => "r",
        Analytic::Sin | Analytic::SINH => "s",
        Analytic::Cos | Analytic::COSH => "c",
        Analytic::Log | Analytic::Cycles { .. } => "l",
        Analytic::Sets { .. } => "e",
        Analytic::DividedPower(_) => "d",
        _ => "f",
    }
}

/// A polynomial relation between a function's generator, its operand and its slope.
fn relation(function: Analytic, [own, operand, slope]: [&Poly; 3], budget: &Budget) -> Work<Option<Poly>> {
    let (left, right) = match function {
        Analytic::Inverse => (own.times(operand, budget)?, Poly::one()),
        Analytic::Root(n) if n <= RELATED_ROOT => (own.pow(n.into(), budget)?, operand.clone()),
        Analytic::Sin => (own.pow(2, budget)?.plus(&slope.pow(2, budget)?, budget)?, Poly::one()),
        Analytic::SINH => (slope.pow(2, budget)?.minus(&own.pow(2, budget)?, budget)?, Poly::one()),
        Analytic::DividedPower(k) if operand.terms().len() * slope.terms().len() <= EXPANDED_TERMS => {
            (own.scaled(&k.into()), slope.times(operand, budget)?)
        }
        _ => return Ok(None),
    };
    left.minus(&right, budget).map(Some)
}
