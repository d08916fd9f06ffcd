//! The searches for a closed ideal, and their turns within one round.

use super::closure::{Proof, close};
use super::congruence::representatives;
use super::eliminate::close_by_elimination;
use super::guess::Guesser;
use super::sample::{Curve, Orbit};
use super::{Chain, Claim, Outcome, Strategy, Turns, WordWitness};
use crate::algebra::{Divisors, Poly};
use crate::budget::{Budget, Phase, Stop, Work};
use crate::certificate::{Certificate, check};
use crate::system::System;

/// Sets of guessed relations that are tried in each round, the latest ones.
const KEPT_GUESSES: usize = 2;
/// A search gets this much less once another starts from more relations.
const OUTDONE: u64 = 5;
/// Linear algebra is sure to succeed on a linear system, so it gets this many shares.
const LINEAR_SHARES: u64 = 24;

/// The certificate, if the checker accepts it.
pub fn checked(certificate: Certificate, budget: &Budget) -> Work<Option<Box<Certificate>>> {
    budget.enter(Phase::Verifying);
    Ok(check(&certificate, budget)?.is_ok().then(|| Box::new(certificate)))
}

/// Relations to close an ideal from, with the turns of the two ways to close it.
struct Start {
    relations: Vec<Poly>,
    turns: [Turns; 2],
}

impl Start {
    fn new(relations: Vec<Poly>) -> Start {
        Start { relations, turns: Default::default() }
    }

    /// None while no way has finished; then whether the ideal vanishes.
    fn try_closing(
        &mut self,
        system: &System,
        goals: &[Poly],
        share: u64,
        budget: &Budget,
    ) -> Work<Option<Option<Proof>>> {
        let relations = &self.relations;
        let graded = || close(system, relations, goals, budget)?.map(|ideal| Proof::of(&ideal, budget)).transpose();
        if let Some(closed) = self.turns[0].take(share, Phase::Proving, budget, graded)? {
            return Ok(Some(closed));
        }
        self.turns[1].take(share, Phase::Proving, budget, || close_by_elimination(system, relations, goals, budget))
    }
}

pub struct ProofSearch {
    /// Only the generators that the claims need, the latest first: that makes them the leads.
    pub system: System,
    claims: Vec<Claim>,
    goals: Vec<Poly>,
    copies: Turns,
    seeded: Start,
    guesses: Vec<Start>,
    guesser: Guesser,
    curve: Option<Curve>,
    /// The degree of the last guess, and how many relations it had.
    guessed: (usize, usize),
    guessing: Turns,
    chain: Turns,
    /// False once a claim is known to be false, or where only the chain is asked for.
    may_shorten: bool,
}

impl ProofSearch {
    pub fn new(system: &System, claims: &[Claim], strategy: Strategy, budget: &Budget) -> Work<Self> {
        let sides: Vec<Poly> = claims.iter().flat_map(Claim::sides).collect();
        let kept: Vec<usize> = system.needed_by(&sides).into_iter().rev().collect();
        let (system, sides) = system.restricted(&kept, &sides, budget)?;
        let claim =
            |(claim, pair): (&Claim, &[Poly])| Claim { left: pair[0].clone(), right: pair[1].clone(), ..*claim };
        let claims: Vec<Claim> = claims.iter().zip(sides.chunks(2)).map(claim).collect();
        Ok(ProofSearch {
            goals: claims.iter().map(|claim| claim.difference(budget)).collect::<Work<_>>()?,
            copies: Turns::default(),
            seeded: Start::new(system.relations.clone()),
            system,
            claims,
            guesses: Vec::new(),
            guesser: Guesser::new(),
            curve: None,
            guessed: (0, 0),
            guessing: Turns::default(),
            chain: Turns::default(),
            may_shorten: strategy != Strategy::PlainChain,
        })
    }

    /// Why every search has given up, if so.
    pub fn gave_up(&self) -> Option<Stop> {
        let is_open = |start: &Start| start.turns.iter().any(|turns| turns.gave_up.is_none());
        let shortens = self.guessing.gave_up.is_none() || is_open(&self.seeded) || self.guesses.iter().any(is_open);
        self.chain.gave_up.filter(|_| !(self.may_shorten && shortens))
    }

    /// One turn for each search. A proof has passed the checker.
    pub fn round(&mut self, share: u64, budget: &Budget) -> Work<Option<Outcome<WordWitness>>> {
        let proof = match self.find(share, budget)? {
            None => return Ok(None),
            Some(Err(witness)) => return Ok(Some(Outcome::Refuted(witness))),
            Some(Ok(proof)) => proof,
        };
        let sides: Vec<Poly> = self.claims.iter().flat_map(Claim::sides).collect();
        let certificate = checked(proof.certificate(&self.system, &sides, budget)?, budget)?;
        debug_assert!(certificate.is_some(), "the checker refused a proof");
        Ok(certificate.map(Outcome::Proved))
    }

    /// As `round`, but the proof is unchecked.
    pub fn find(&mut self, share: u64, budget: &Budget) -> Work<Option<Result<Proof, WordWitness>>> {
        if self.goals.iter().all(Poly::is_zero) {
            return Ok(Some(Ok(Proof { eliminated: Vec::new(), ideal: Vec::new() })));
        }
        if self.may_shorten
            && let Some(proof) = self.shorten(share, budget)?
        {
            return Ok(Some(Ok(proof)));
        }
        let mut chain = Chain::new(&self.system, &self.claims);
        self.chain.take(if self.may_shorten { share / OUTDONE } else { share }, Phase::Proving, budget, || {
            while !chain.is_stable() {
                if let Some(witness) = chain.step(budget)? {
                    return Ok(Err(witness));
                }
            }
            Proof::of(&chain.ideal, budget).map(Ok)
        })
    }

    fn shorten(&mut self, share: u64, budget: &Budget) -> Work<Option<Proof>> {
        if let Some(proof) = self.merge_copies(share, budget)? {
            return Ok(Some(proof));
        }
        let seeded_share = if self.guesses.is_empty() { share } else { share / OUTDONE };
        if let Some(closed) = self.seeded.try_closing(&self.system, &self.goals, seeded_share, budget)? {
            self.may_shorten = closed.is_some();
            return Ok(closed);
        }
        if self.system.degree() <= 1 && self.goals.iter().all(|goal| goal.degree() <= 1) {
            return self.linear(share.saturating_mul(LINEAR_SHARES), budget);
        }
        self.guess(share, budget)?;
        for (start, share) in self.guesses.iter_mut().rev().zip([share, share / OUTDONE]) {
            match start.try_closing(&self.system, &self.goals, share, budget)? {
                Some(Some(proof)) => return Ok(Some(proof)),
                Some(None) => {
                    // A guess is wrong, or a claim: nothing follows about the claims.
                    self.guesser.look_further();
                    (self.guesses, self.guessed) = Default::default();
                    break;
                }
                None => {}
            }
        }
        Ok(None)
    }

    /// Settles a definition against a copy of itself, and otherwise adds to the known relations.
    fn merge_copies(&mut self, share: u64, budget: &Budget) -> Work<Option<Proof>> {
        let search = || representatives(&self.system, budget);
        let Some(classes) = self.copies.take(share, Phase::Proving, budget, search)? else { return Ok(None) };
        self.copies.finish();
        let copies = classes.iter().enumerate().filter(|&(place, &last)| place != last);
        let ideal = copies.map(|(place, &last)| Poly::variable(place).minus(&Poly::variable(last), budget));
        let ideal = ideal.collect::<Work<Vec<_>>>()?;
        for goal in &self.goals {
            if !goal.merged(|place| classes[place], budget)?.is_zero() {
                self.seeded.relations.extend(ideal);
                return Ok(None);
            }
        }
        Ok(Some(Proof { eliminated: Vec::new(), ideal }))
    }

    /// All linear relations together are closed already, and a Gröbner basis.
    fn linear(&mut self, share: u64, budget: &Budget) -> Work<Option<Proof>> {
        let guess = || self.guesser.relations(&Orbit(&self.system), 1, budget);
        let Some(ideal) = self.guessing.take(share, Phase::Guessing, budget, guess)? else { return Ok(None) };
        self.guessing.finish();
        let mut divisors = Divisors::default();
        ideal.iter().try_for_each(|relation| divisors.push(relation.clone()).map(drop))?;
        let remainders = self.goals.iter().map(|goal| divisors.remainder(goal, budget)).collect::<Work<Vec<_>>>()?;
        Ok(remainders.iter().all(Poly::is_zero).then_some(Proof { eliminated: Vec::new(), ideal }))
    }

    /// Guesses relations of higher and higher degree, as far as the share goes.
    fn guess(&mut self, share: u64, budget: &Budget) -> Work<()> {
        let ProofSearch { system, guesses, guesser, curve, guessed, guessing, .. } = self;
        let mut found = 0;
        guessing.take(share.saturating_mul(2), Phase::Guessing, budget, || {
            let generators: Vec<Poly> = (0..system.generators.len()).map(Poly::variable).collect();
            let curve = match curve {
                Some(curve) => curve,
                None => curve.insert(Curve::along(system, &generators, budget)?),
            };
            while found < KEPT_GUESSES {
                let degree = guessed.0 + 1 + guessed.0 / 4;
                let relations = guesser.relations(curve, degree, budget)?;
                let count = relations.len();
                if count > guessed.1 {
                    guesses.push(Start::new([relations, system.relations.clone()].concat()));
                    found += 1;
                }
                *guessed = (degree, count);
                if degree > crate::limits::TERMS {
                    return Err(Stop::Memory);
                }
            }
            Ok(())
        })?;
        guesses.drain(..guesses.len().saturating_sub(KEPT_GUESSES));
        Ok(())
    }
}
