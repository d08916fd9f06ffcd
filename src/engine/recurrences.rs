//! Questions about the terms of a sequence: claims, `recurrence` and `equation`.

use serde::Serialize;

use super::session::Session;
use super::{Body, Index, Verdict, Witness};
use crate::algebra::{Int, Monomial, Poly, Rational};
use crate::budget::{Budget, Work};
use crate::count::Counter;
use crate::model::{Model, used_by_all};
use crate::prove::{Family, find_equation, find_recurrence, first_terms};
use crate::recurrence::{Claim, Decision, Sequences};
use crate::series::Id;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::{Halt, Source, parse};

/// An equation gets at most this many initial values.
const INITIAL_VALUES: usize = 40;

/// A proved recurrence: the sum of pᵢ(n)·a(n − i) is 0 for every n ≥ `from`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Recurrence {
    /// The least n from which it holds and has no negative index.
    pub from: usize,
    /// The first terms. With them the recurrence gives all others.
    pub initial: Vec<String>,
    /// The polynomials p₀ … p_r, each as its integer coefficients, the constant first.
    pub coefficients: Vec<Vec<String>>,
    /// The name `T`, where its terms are written `T[n]` and not `a(n)`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub name: Option<String>,
}

impl Recurrence {
    /// The term at an index, as a document writes it.
    pub fn term(&self, index: &str) -> String {
        self.name.as_ref().map_or_else(|| format!("a({index})"), |name| format!("{name}[{index}]"))
    }
}

/// A proved equation for a series. Its left side is the answer's one relation.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Equation {
    /// Its form.
    pub kind: EquationKind,
    /// What it calls the series.
    pub name: String,
    /// The derivatives at 0 that single out the series among the solutions, the value first.
    pub initial: Vec<String>,
    /// The equation with its initial values, as a document that runs.
    pub document: String,
}

/// The forms of equation, in the order in which they are looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum EquationKind {
    /// A polynomial in the variable and the series.
    Algebraic,
    /// A linear differential equation with polynomial coefficients.
    Linear,
    /// A polynomial in the variable, the series and its derivatives.
    Polynomial,
}

/// What these questions add to an answer.
#[derive(Default)]
pub struct Findings {
    pub from: Option<usize>,
    pub recurrence: Option<Box<Recurrence>>,
    pub equation: Option<Box<Equation>>,
}

const NONE_FOUND: Body = Body::Relations { complete: true, relations: Vec::new(), certificate: None };

/// Adds `polynomial·last` to a sum. `factors` are those of the polynomial's primitive part, with their exponents.
fn write_summand(sum: &mut String, polynomial: &Poly, factors: &[(Poly, u32)], variable: &str, last: &str) {
    let Some((_, first)) = polynomial.terms().first() else { return };
    *sum += [["", "-"], [" + ", " - "]][usize::from(!sum.is_empty())][usize::from(first.is_negative())];
    let content = polynomial.terms().iter().fold(Int::ZERO, |common, term| common.gcd(&term.1));
    let mut parts = vec![content.to_string()];
    for (factor, exponent) in factors {
        let text = factor.display(|_| variable);
        let text = if factor.terms().len() > 1 { format!("({text})") } else { text };
        parts.push(if *exponent > 1 { format!("{text}^{exponent}") } else { text });
    }
    parts.push(last.into());
    parts.retain(|part| !part.is_empty() && part != "1");
    *sum += &if parts.is_empty() { "1".into() } else { parts.join("*") };
}

/// The pairs of a size and a degree that no other pair covers.
fn listed(shapes: &[(usize, usize)]) -> String {
    let is_greatest = |shape: &&(usize, usize)| !shapes.iter().any(|other| other.0 >= shape.0 && other.1 > shape.1);
    let texts = shapes.iter().filter(is_greatest).map(|(size, degree)| format!("({size}, {degree})"));
    texts.collect::<Vec<_>>().join(", ")
}

/// Whether the first question of a document is about a series that its definitions determine.
fn runs(text: &str, budget: &Budget) -> Work<bool> {
    let (program, source) = (parse(text), Source::new(text));
    let Some(question) = program.questions.first().filter(|_| program.faults.is_empty()) else { return Ok(false) };
    match budget.aside(|| Model::new(&program).prepare(&question.operands, (&program, &source), budget)) {
        Err(Halt::Stop(stop)) => Err(stop),
        read => Ok(read.is_ok()),
    }
}

impl Session<'_> {
    pub fn claim(&mut self, from: Option<usize>, initial: &[Vec<Expr>]) -> Result<Body, Halt> {
        let (operands, span) = (&self.question.operands, self.question.span);
        let mut names = used_by_all(operands);
        initial.iter().for_each(|chain| names.extend(used_by_all(chain)));
        let named: Vec<Expr> = names.iter().map(|&name| Expr { span, kind: ExprKind::Name(name) }).collect();
        let names = names.into_iter().zip(self.read_all(&named)?.into_iter().map(|series| series.numerator)).collect();
        let counts = self.factorials() > 0;
        let mut sequences = Sequences { graph: &mut self.model.graph, names, counts, tables: Vec::new() };
        let claim = Claim { sides: [&operands[0], &operands[1]], from, initial };
        Ok(Body::Check(match claim.decide(&mut sequences, self.options.strategy, &mut self.notes, self.budget)? {
            Decision::Holds(certificate, least) => {
                self.about_terms.from = from.is_none().then_some(least);
                Verdict::Equal { certificate }
            }
            Decision::Fails(n, [left, right]) => {
                let is_initial = left.0.span != operands[0].span;
                let sides = is_initial.then(|| [left.0, right.0].map(|side| self.source.one_line(side.span)));
                let (at, left, right) =
                    (Index::Exponents(vec![n]), left.1.text(self.budget)?, right.1.text(self.budget)?);
                Verdict::Different { witness: Witness { sides, ..Witness::new(at, left, right) } }
            }
        }))
    }

    /// The operand, where it is a name that a document can write.
    fn asked_name(&self) -> Option<usize> {
        let ExprKind::Name(name) = self.question.operands[0].kind else { return None };
        Some(name).filter(|&name| !self.program.names[name].is_local)
    }

    pub fn recurrence(&mut self, root: Id) -> Work<Body> {
        let (mut ruled_out, series) = (Vec::new(), (root, self.factorials() > 0));
        let found = find_recurrence(&mut self.model.graph, series, self.options.strategy, &mut ruled_out, self.budget);
        let Ok(Some(found)) = found else {
            let shapes: Vec<_> = ruled_out.iter().map(|shape| (shape.order, shape.degree)).collect();
            self.notes.extend(ruled_out.iter().map(|shape| shape.from).min().map(|from| {
                format!(
                    "No linear recurrence holds from n = {from} on whose order and degree are at most those of a pair \
                     among {}. A larger one may exist.",
                    listed(&shapes)
                )
            }));
            return found.map(|_| NONE_FOUND);
        };
        let has_small_a = self.program.names.iter().any(|name| name.text == "a" && !name.is_local);
        let name = self.asked_name().map(|name| &self.program.names[name].text);
        let name = name.filter(|name| *name != if has_small_a { "a" } else { "A" });
        let texts = |numbers: &[Rational]| numbers.iter().map(Rational::to_string).collect::<Vec<_>>();
        self.budget.spend(found.initial.iter().map(Rational::cost).sum())?;
        let coefficients =
            found.polynomials.iter().map(|poly| if poly.is_zero() { vec!["0".into()] } else { texts(&poly.dense()) });
        let recurrence = Recurrence {
            from: found.from,
            initial: texts(&found.initial),
            coefficients: coefficients.collect(),
            name: name.cloned(),
        };
        let mut relation = String::new();
        for (back, polynomial) in found.polynomials.iter().enumerate().filter(|part| !part.1.is_zero()) {
            let factors = polynomial.clone().primitive().with_linear_factors(self.budget)?;
            let index = if back == 0 { "n".into() } else { format!("n - {back}") };
            write_summand(&mut relation, polynomial, &factors, "n", &recurrence.term(&index));
        }
        self.about_terms.recurrence = Some(recurrence.into());
        Ok(Body::Relations { complete: true, relations: vec![relation], certificate: Some(found.certificate) })
    }

    pub fn equation(&mut self, root: Id) -> Work<Body> {
        let (mut ruled_out, budget) = (Default::default(), self.budget);
        let found = find_equation(&mut self.model.graph, root, self.options.strategy, &mut ruled_out, budget);
        let Ok(Some(found)) = found else {
            for (shapes, (form, size)) in
                ruled_out.iter().zip([("algebraic", "degree"), ("linear differential", "order")])
            {
                self.notes.extend((!shapes.is_empty()).then(|| {
                    format!(
                        "No {form} equation holds whose {size}, and degree in {}, are at most those of a pair among {}. \
                         A larger one may exist.",
                        self.program.letters[0],
                        listed(shapes)
                    )
                }));
            }
            return found.map(|_| NONE_FOUND);
        };
        let variable = &self.program.letters[0];
        let name = match self.asked_name() {
            Some(name) => &self.program.names[name].text,
            None if variable.eq_ignore_ascii_case("a") => "F",
            None => "A",
        };
        let derivative = |order: usize| format!("{name}{}", "'".repeat(order));
        let (mut relation, mut sign) = (String::new(), None);
        for (orders, coefficients) in found.summands.iter().rev() {
            let power = |run: &[usize]| {
                derivative(run[0]) + &if run.len() > 1 { format!("^{}", run.len()) } else { String::new() }
            };
            let factors: Vec<String> = orders.chunk_by(|a, b| a == b).map(power).collect();
            let term = |(power, coefficient): (u32, &Int)| (Monomial::power(0, power), coefficient.clone().into());
            let polynomial = Poly::from_terms((0..).zip(coefficients).map(term).collect(), budget)?;
            let sign = sign.get_or_insert(if polynomial.terms()[0].1.is_negative() { -1 } else { 1 });
            write_summand(
                &mut relation,
                &polynomial.scaled(&(*sign).into()),
                &[(polynomial.primitive(), 1)],
                variable,
                &factors.join("*"),
            );
        }

        let declaration =
            if ["x", "z", "t"].contains(&&**variable) { String::new() } else { format!("vars {variable}\n") };
        let question = if self.program.ordinary { "taylor" } else { "terms" };
        let values = first_terms(&Counter::new(&self.model.graph, root, budget)?, INITIAL_VALUES, true, budget)?;
        let mut initial: Vec<String> = values.iter().map(Rational::to_string).collect();
        let document = |given: &[String]| {
            let values = given.iter().enumerate().map(|(order, value)| format!(", {}(0) = {value}", derivative(order)));
            format!("{declaration}solve {relation} = 0{}\n{question} {name}\n", values.collect::<String>())
        };
        let mut needed = 1;
        while needed <= INITIAL_VALUES && !runs(&document(&initial[..needed]), budget)? {
            needed += 1;
        }
        if needed > INITIAL_VALUES {
            self.notes.push(format!("The equation holds, but even {INITIAL_VALUES} initial values are not seen to single out this solution, so the document does not run."));
            needed = 1;
        }
        initial.truncate(needed);
        let document = document(&initial);
        let kind = match found.family {
            Family::Algebraic => EquationKind::Algebraic,
            Family::Linear => EquationKind::Linear,
            Family::Polynomial => EquationKind::Polynomial,
        };
        self.about_terms.equation = Some(Equation { kind, name: name.into(), initial, document }.into());
        Ok(Body::Relations { complete: true, relations: vec![relation], certificate: Some(found.certificate) })
    }
}
