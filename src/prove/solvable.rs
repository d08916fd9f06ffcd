//! Deciding the claims that make a partial differential system solvable.
//!
//! Most of them are identities of rational functions in disguise: they vanish once each inverse is
//! cleared, which needs no ideal. The prover decides the rest.

use super::{Claim, Outcome, Strategy, Turns, decide_words, in_rounds};
use crate::algebra::{Poly, components};
use crate::budget::{Budget, Phase, Work};
use crate::system::System;

/// The place of a claim that is false, if there is one.
pub fn false_claim(system: &System, claims: &[Claim], budget: &Budget) -> Work<Option<usize>> {
    let goals = claims.iter().map(|claim| claim.difference(budget)).collect::<Work<Vec<_>>>()?;
    let mut open: Vec<usize> = (0..claims.len()).filter(|&place| !goals[place].is_zero()).collect();
    let (mut clearing, mut proving, mut cleared) = (Turns::default(), Turns::default(), 0);
    let order = clearing_order(system);
    in_rounds(budget, |share| {
        let clear = || {
            while let Some(&place) = open.get(cleared) {
                if vanishes(system, &order, goals[place].clone(), budget)? {
                    open.remove(cleared);
                } else {
                    cleared += 1;
                }
            }
            Ok(())
        };
        if clearing.take(share.saturating_mul(4), Phase::Proving, budget, clear)?.is_some() {
            clearing.finish();
        }
        if open.is_empty() {
            return Ok(Some(None));
        }
        let rest: Vec<Claim> = open.iter().map(|&place| Claim::new(goals[place].clone(), Poly::ZERO)).collect();
        let share = if clearing.gave_up.is_some() { u64::MAX } else { share };
        match proving.take(share, Phase::Proving, budget, || decide_words(system, &rest, Strategy::Full, budget))? {
            Some(Outcome::Proved(_)) => Ok(Some(None)),
            Some(Outcome::Refuted(witness)) => Ok(Some(Some(open[witness.claim]))),
            None => clearing.gave_up.and(proving.gave_up).map_or(Ok(None), Err),
        }
    })
}

/// The generators with an equation that is not recursive, each before those that it mentions.
fn clearing_order(system: &System) -> Vec<usize> {
    let equation = |generator: usize| system.generators[generator].equation.as_ref();
    let defined: Vec<usize> = (0..system.generators.len()).filter(|&generator| equation(generator).is_some()).collect();
    let mentioned = |generator| equation(generator).map_or_else(Vec::new, |equation| equation.poly.variables());
    components(&defined, mentioned)
        .into_iter()
        .rev()
        .filter(|block| !block.cyclic)
        .map(|block| block.members[0])
        .collect()
}

/// Multiplying by a power of what is inverted changes nothing: its value is not 0, so it is a unit.
fn vanishes(system: &System, order: &[usize], mut poly: Poly, budget: &Budget) -> Work<bool> {
    let one = Poly::one();
    for &generator in order {
        budget.spend(poly.terms().len())?;
        let degree = poly.degree_in(generator);
        let Some(equation) = system.generators[generator].equation.as_ref().filter(|_| degree > 0) else { continue };
        if !equation.inverted {
            poly = poly.substitute(|other| (other == generator).then_some(&equation.poly), budget)?;
            continue;
        }
        let mut sum = Poly::ZERO;
        for exponent in 0..=degree {
            budget.spend(poly.words() / 4)?;
            let part = poly.clone().filtered(|monomial| monomial.exponent(generator.into()) == exponent);
            let part = part.substitute(|other| (other == generator).then_some(&one), budget)?;
            sum = sum.times(&equation.poly, budget)?.plus(&part, budget)?;
        }
        poly = sum;
    }
    Ok(poly.is_zero())
}
