//! Evidence to guess relations from: vectors of residues that every true relation annuls.

use rustc_hash::FxHashMap;

use super::echelon::{Echelon, Insertion};
use crate::algebra::{Field, Lanes, Poly, Primes};
use crate::budget::{Budget, Work, fits};
use crate::count::Counter;
use crate::series::{Graph, Id, Node};
use crate::system::System;

/// The vector of the constant 1, then one for each unknown of the relations. None where a prime is unlucky.
pub type Sample = Option<Vec<Vec<Lanes>>>;

pub trait Source {
    fn primes(&self, length: usize) -> Primes;
    fn sample(&self, length: usize, field: &Field, budget: &Budget) -> Work<Sample>;
    /// Whether the vectors tell everything, however long they are asked to be.
    fn is_exhaustive(&self) -> bool {
        false
    }
    /// Whether the relation with the least lead is all that is wanted.
    fn needs_only_first(&self) -> bool {
        false
    }
}

/// Power series in one variable, which multiply as their vectors convolve.
pub struct Curve {
    pub counter: Counter,
}

impl Curve {
    /// These series, with a random series for each variable where there are several.
    pub fn through(graph: &mut Graph, roots: &[Id], budget: &Budget) -> Work<Curve> {
        let mut roots = roots.to_vec();
        if graph.letters.len() > 1 {
            let controls: Vec<Id> = (0..graph.letters.len()).map(|letter| graph.generic(letter as u64)).collect();
            roots = roots.into_iter().map(|root| graph.substitute(root, &controls, "", budget)).collect::<Work<_>>()?;
        }
        Ok(Curve { counter: Counter::of_all(graph, &roots, budget)? })
    }

    /// These polynomials along the curve y′ = Σ uₐ(t)·Δₐy from the values, with random series uₐ.
    /// What denotes 0 vanishes along every such curve, and little else does.
    pub fn along(system: &System, polys: &[Poly], budget: &Budget) -> Work<Curve> {
        let mut graph = Graph::new(vec!["t".into()], 1);
        let one_letter = system.letters.len() == 1;
        let mut flows = Vec::new();
        for generator in &system.generators {
            let control = |&(letter, _): &(usize, Poly)| {
                if one_letter { graph.variable(0) } else { graph.generic(letter as u64) }
            };
            let node = Node::Flow(generator.derivatives.iter().map(control).collect());
            flows.push(graph.fresh(node, Some(generator.value.clone()), false));
        }
        let mut monomials = FxHashMap::default();
        let mut node = |graph: &mut Graph, poly: &Poly| {
            budget.spend(60 * poly.terms().len())?;
            graph.check_size()?;
            let mut terms = Vec::new();
            for (monomial, factor) in poly.coefficients() {
                if !monomials.contains_key(monomial) {
                    let mut product = graph.constant(1);
                    for (variable, exponent) in monomial.powers() {
                        let power = graph.power(flows[variable.index()], exponent.into());
                        product = graph.product(product, power);
                        graph.check_value(product)?;
                        budget.spend(graph.cost(product))?;
                    }
                    monomials.insert(monomial.clone(), product);
                }
                terms.push((monomials[monomial], factor));
            }
            graph.long_sum(terms, budget)
        };
        for (&flow, generator) in flows.iter().zip(&system.generators) {
            graph[flow].links =
                generator.derivatives.iter().map(|entry| node(&mut graph, &entry.1)).collect::<Work<_>>()?;
        }
        let roots = polys.iter().map(|poly| node(&mut graph, poly)).collect::<Work<Vec<Id>>>()?;
        (0..graph.end()).try_for_each(|id| graph.check_value(id))?;
        Ok(Curve { counter: Counter::of_all(&graph, &roots, budget)? })
    }
}

impl Source for Curve {
    fn primes(&self, length: usize) -> Primes {
        self.counter.primes(length)
    }

    fn sample(&self, length: usize, field: &Field, budget: &Budget) -> Work<Sample> {
        let mut vectors = self.counter.residues(length, field, budget)?;
        vectors.insert(0, (0..length).map(|n| if n == 0 { Lanes::ONE } else { Lanes::ZERO }).collect());
        Ok(Some(vectors))
    }
}

/// For a system whose derivatives are linear: the generators' weights on words enough to span all others.
/// It serves relations of degree 1 only, and finds them all.
pub struct Orbit<'a>(pub &'a System);

impl Source for Orbit<'_> {
    fn primes(&self, _: usize) -> Primes {
        let denominators = self.0.generators.iter().flat_map(|generator| {
            generator.derivatives.iter().map(|entry| entry.1.denominator()).chain([generator.value.denominator()])
        });
        Primes::new(2, denominators)
    }

    fn sample(&self, _: usize, field: &Field, budget: &Budget) -> Work<Sample> {
        let (system, size) = (self.0, self.0.generators.len() + 1);
        fits(size.saturating_mul(size), 3 * size_of::<Lanes>())?;
        // For each letter: the row, the column and the entry, where the constant has the place 0.
        let mut matrices = vec![Vec::new(); system.letters.len()];
        for (row, generator) in system.generators.iter().enumerate() {
            for (letter, poly) in &generator.derivatives {
                budget.spend(40 + 4 * poly.words())?;
                let scale = field.inverse(field.integer(poly.denominator()));
                for (monomial, above) in poly.terms() {
                    let column = monomial.powers().next().map_or(0, |power| power.0.index() + 1);
                    matrices[*letter].push((row + 1, column, field.times(field.integer(above), scale)));
                }
            }
        }
        let values = system.generators.iter().map(|generator| field.rational(&generator.value));
        let mut points: Vec<Vec<Lanes>> = vec![std::iter::once(Lanes::ONE).chain(values).collect()];
        let (mut echelon, mut next) = (Echelon::new(*field, size), 0);
        echelon.insert(points[0].clone(), budget)?;
        while next < points.len() {
            for matrix in &matrices {
                budget.spend(size + matrix.len())?;
                let mut image = vec![Lanes::ZERO; size];
                for &(row, column, entry) in matrix {
                    image[row] = field.reduce::<false>(image[row] + entry * points[next][column]);
                }
                match echelon.insert(image.clone(), budget)? {
                    Insertion::Added(_) => points.push(image),
                    Insertion::Dependent(_) => {}
                    Insertion::Unlucky => return Ok(None),
                }
            }
            next += 1;
        }
        Ok(Some((0..size).map(|place| points.iter().map(|point| point[place]).collect()).collect()))
    }

    fn is_exhaustive(&self) -> bool {
        true
    }
}
