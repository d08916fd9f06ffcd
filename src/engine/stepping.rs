//! One step at a time: a configuration along a word, and the plain chain of ideals.

use serde::Serialize;

use super::session::Session;
use super::{ChainDerivative, ChainOutcome, ChainStep, ChainView};
use crate::algebra::{Poly, quotients};
use crate::budget::{Budget, Work, fits};
use crate::certificate::Generator;
use crate::model::{Processes, Weights};
use crate::prove::{Chain, Claim};
use crate::structures::{RunNode, run_tree};
use crate::syntax::DocumentKind;
use crate::syntax::ast::Ask;
use crate::system::{System, compile};

/// A process on its way through a word.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Walk {
    /// All actions of the document.
    pub actions: Vec<String>,
    /// The tokens that configurations are made of.
    pub generators: Vec<Generator>,
    /// The start, and the configuration after each action. Shorter where time or memory ran out.
    pub path: Vec<Configuration>,
    /// For a BPP: the tree of its runs on the word.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub runs: Option<RunNode>,
    /// Whether that tree was too large to give whole.
    pub runs_cut: bool,
}

/// A polynomial in the generators: all that a process may have become.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Configuration {
    /// The polynomial as text.
    pub polynomial: String,
    /// The weight of the word read so far.
    pub weight: String,
    /// The polynomial's terms.
    pub summands: Vec<Summand>,
    /// The actions after which the polynomial is not 0.
    pub enabled: Vec<String>,
}

/// Processes that run in parallel, with a weight.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Summand {
    /// For a BPP without weights: the number of runs that lead here.
    pub coefficient: String,
    /// None for the finished process.
    pub tokens: Vec<Token>,
}

/// Copies of one generator.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub struct Token {
    pub name: String,
    pub count: u32,
}

fn configuration(system: &System, poly: &Poly, budget: &Budget) -> Work<Configuration> {
    let summands = poly.coefficients().map(|(monomial, coefficient)| {
        let token = |(variable, count): (crate::algebra::Variable, u32)| Token {
            name: system.generators[variable.index()].name.clone(),
            count,
        };
        let mut tokens: Vec<Token> = monomial.powers().map(token).collect();
        tokens.reverse();
        Summand { coefficient: coefficient.to_string(), tokens }
    });
    let enabled = system.derivatives_of(poly, budget)?.into_iter().filter(|derivative| !derivative.1.is_zero());
    Ok(Configuration {
        polynomial: system.text(poly, budget)?,
        weight: system.value(poly, budget)?.text(budget)?,
        summands: summands.collect(),
        enabled: enabled.map(|derivative| system.letters[derivative.0].clone()).collect(),
    })
}

impl Session<'_> {
    pub fn walk(&mut self, operand: usize, word: &[String]) -> Option<Walk> {
        let (program, budget) = (self.program, self.budget);
        let expr = self.question.operands.get(operand).filter(|_| program.kind == DocumentKind::Process)?;
        let word: Vec<usize> =
            word.iter().map(|action| program.letters.binary_search(action).ok()).collect::<Option<_>>()?;
        let (system, mut polys) =
            Processes::compile(program, std::slice::from_ref(expr), Weights::AsWritten, budget).ok()?;
        let (generators, mut poly) = (system.written_generators(budget).ok()?, polys.pop()?);
        let (mut path, mut size) = (vec![configuration(&system, &poly, budget).ok()?], 0);
        let mut step = |&letter: &usize| {
            poly = system.derive(&poly, letter, budget)?;
            size += poly.words();
            fits(size, 128).and_then(|()| configuration(&system, &poly, budget))
        };
        path.extend(word.iter().map_while(|letter| step(letter).ok()));
        let (runs, runs_cut) = run_tree(program, expr, &word, budget).ok().flatten().unzip();
        Some(Walk { actions: program.letters.clone(), generators, path, runs, runs_cut: runs_cut == Some(true) })
    }

    pub fn chain(&mut self, last: usize) -> Option<ChainView> {
        let (Ask::Check { .. }, budget) = (&self.question.ask, self.budget) else { return None };
        let (system, sides) = match self.program.kind {
            DocumentKind::Process => {
                Processes::compile(self.program, &self.question.operands, Weights::AsWritten, budget).ok()?
            }
            DocumentKind::Series => {
                let sides = self.read_series().ok()?;
                let (left, right) = self.cross_multiplied(&sides).ok()?;
                compile(&mut self.model.graph, &[left, right], budget).ok()?
            }
        };
        let claims = [Claim::new(sides[0].minus(&sides[1], budget).ok()?, Poly::ZERO)];
        let compiled = self.compiled(&system, std::slice::from_ref(&claims[0].left)).ok()?;
        let mut view = ChainView { system: compiled, steps: Vec::new(), outcome: ChainOutcome::Growing };
        let (mut chain, mut earlier) = (Chain::new(&system, &claims), Vec::new());
        while view.outcome == ChainOutcome::Growing && view.steps.len() <= last {
            let (step, outcome) = chain_step(&system, &mut chain, &mut earlier, budget).ok().unzip();
            view.steps.extend(step);
            view.outcome = outcome.unwrap_or(ChainOutcome::Stopped);
        }
        Some(view)
    }
}

/// The polynomial as a sum of multiples of the members, if division by them leaves nothing.
fn combination(system: &System, poly: &Poly, members: &[Poly], budget: &Budget) -> Work<Option<String>> {
    let Some(quotients) = quotients(poly.clone(), members, budget)? else { return Ok(None) };
    let multiple = |(place, quotient): (usize, Poly)| {
        let (factor, member) = (system.text(&quotient, budget)?, system.text(&members[place], budget)?);
        Ok(if quotient.terms().len() > 1 { format!("({factor})*({member})") } else { format!("{factor}*({member})") })
    };
    let sum = quotients.into_iter().map(multiple).collect::<Work<Vec<_>>>()?.join(" + ").replace("+ -", "- ");
    Ok(Some(if sum.is_empty() { "0".into() } else { sum }))
}

/// `earlier` holds the derivatives that were new.
fn chain_step(
    system: &System,
    chain: &mut Chain,
    earlier: &mut Vec<Poly>,
    budget: &Budget,
) -> Work<(ChainStep, ChainOutcome)> {
    let outcome = match chain.step(budget)? {
        Some(_) => ChainOutcome::Witness,
        None if chain.is_stable() => ChainOutcome::Stable,
        None => ChainOutcome::Growing,
    };
    let (mut derivatives, basis) = (Vec::new(), chain.ideal.reduced_basis(budget)?);
    for link in &chain.links {
        let (word, polynomial) = (system.spell(&link.word), system.text(&link.poly, budget)?);
        earlier.extend(link.new.then(|| link.poly.clone()));
        let mut found = None;
        for members in [&earlier[..], &basis].into_iter().filter(|_| !link.new) {
            found = if found.is_none() { combination(system, &link.poly, members, budget)? } else { found };
        }
        derivatives.push(ChainDerivative {
            word,
            polynomial,
            value: link.value.text(budget)?,
            new: link.new,
            combination: found,
        });
    }
    let basis = basis.iter().map(|poly| system.text(poly, budget)).collect::<Work<_>>()?;
    Ok((ChainStep { derivatives, basis }, outcome))
}
