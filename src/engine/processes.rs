//! Questions about processes.

use super::session::Session;
use super::{Body, Index, Term, Verdict, Witness};
use crate::algebra::{Poly, Rational};
use crate::budget::{Phase, Work};
use crate::certificate::Certificate;
use crate::count::Horizon;
use crate::model::{Processes, Weights};
use crate::prove::{Claim, Operand, Outcome, Relations, WordSearch, decide_words};
use crate::syntax::Halt;
use crate::syntax::ast::{Ask, ExprKind, Place, PlaceKind};
use crate::system::System;

const NO_WORD: &str = "Both sides accept no word, since no run of either ever finishes. To compare what they can do, \
    finished or not, ask `check traces` or `check bisimilar`.";

impl Session<'_> {
    pub fn about_processes(&mut self) -> Result<Body, Halt> {
        let (question, budget, strategy) = (self.question, self.budget, self.options.strategy);
        if let Ask::Equivalent(equivalence) = question.ask {
            return self.equivalent(equivalence);
        }
        let (system, polys) = Processes::compile(self.program, &question.operands, Weights::AsWritten, budget)?;
        budget.enter(Phase::Counting);
        let claim = || Claim::new(polys[0].clone(), polys[1].clone());
        Ok(match &question.ask {
            Ask::Terms { to } | Ask::Taylor { to } => self.words(&system, &polys[0], self.last_term(*to))?,
            Ask::Coeff { at: Place { kind: PlaceKind::Word(word), .. } } => Body::Coeff {
                complete: true,
                value: Some(Horizon::new(&system, budget)?.weight(&polys[0], word, budget)?.text(budget)?),
            },
            Ask::Check { to: Some(to) } => {
                budget.enter(Phase::Comparing);
                match WordSearch::new(&system, &[claim()], budget)?.search(*to, budget)? {
                    Some(witness) => self.different(&system, [&polys[0], &polys[1]], &witness.word, None)?,
                    None => self.unknown(None),
                }
            }
            Ask::Check { to: None } => match decide_words(&system, &[claim()], strategy, budget)? {
                Outcome::Proved(certificate) => self.equal(&system, &polys, certificate),
                Outcome::Refuted(witness) => self.different(&system, [&polys[0], &polys[1]], &witness.word, None)?,
            },
            Ask::Commutative => self.commutative(system, &polys[0])?,
            Ask::System => Body::System { complete: true, system: Some(self.compiled(&system, &polys)?) },
            Ask::Relations { to } => self.process_relations(&system, &polys, *to)?,
            Ask::List { at, .. } | Ask::Sample { at, .. } => self.structures(at)?,
            Ask::Coeff { .. }
            | Ask::Termwise { .. }
            | Ask::Equivalent(_)
            | Ask::Claim { .. }
            | Ask::Recurrence
            | Ask::Equation => {
                unreachable!("these are answered elsewhere")
            }
        })
    }

    pub(super) fn equal(&mut self, system: &System, sides: &[Poly], certificate: Box<Certificate>) -> Body {
        let is_written_out = self.question.operands.iter().any(|side| matches!(side.kind, ExprKind::Number(_)));
        if !is_written_out && sides.iter().any(|side| !may_finish(system, side)) {
            self.notes.push(NO_WORD.into());
        }
        Body::Check(Verdict::Equal { certificate })
    }

    fn words(&mut self, system: &System, poly: &Poly, length: usize) -> Work<Body> {
        const BATCH: usize = 500;
        let (mut batch, mut batch_length) = (Vec::new(), 0);
        let mut emit = |word: Vec<usize>, weight: Rational| {
            let is_due = batch.len() >= BATCH || word.len() > std::mem::replace(&mut batch_length, word.len());
            batch.push(Term { at: Index::Word(system.spell(&word)), value: weight.text(self.budget)? });
            if is_due { self.table.extend(std::mem::take(&mut batch)) } else { Ok(()) }
        };
        let listed = Horizon::new(system, self.budget)?.list(poly, length, &mut emit, self.budget);
        self.table.extend(batch).and(listed)?;
        Ok(self.table.body(true))
    }

    /// The verdict for a witness. The right side is read on `other`, where that is given.
    pub(super) fn different(
        &self,
        system: &System,
        [left, right]: [&Poly; 2],
        word: &[usize],
        other: Option<&[usize]>,
    ) -> Work<Body> {
        let horizon = Horizon::new(system, self.budget)?;
        let (left, right) =
            (horizon.weight(left, word, self.budget)?, horizon.weight(right, other.unwrap_or(word), self.budget)?);
        let witness = Witness {
            other: other.map(|other| system.spell(other)),
            ..Witness::new(Index::Word(system.spell(word)), left.text(self.budget)?, right.text(self.budget)?)
        };
        Ok(Body::Check(Verdict::Different { witness }))
    }

    /// Swapping the first two letters and moving the first to the end generate every permutation.
    fn commutative(&self, mut system: System, poly: &Poly) -> Work<Body> {
        let (letters, budget) = (system.letters.len(), self.budget);
        // Each claim's sides read `front + w` and `other_front + w + back`.
        let (mut claims, mut shapes) = (Vec::new(), Vec::new());
        for first in 0..letters {
            for second in first + 1..letters {
                let (front, other_front) = (vec![first, second], vec![second, first]);
                let (left, right) = (system.read(poly, &front, budget)?, system.read(poly, &other_front, budget)?);
                if left != right {
                    claims.push(Claim { left, right, head_start: 2 });
                    shapes.push((front, other_front, Vec::new()));
                }
            }
        }
        for letter in (0..letters).filter(|_| letters > 1) {
            let (left, right) = (system.derive(poly, letter, budget)?, system.right_derivative(poly, letter, budget)?);
            claims.push(Claim { left, right, head_start: 1 });
            shapes.push((vec![letter], Vec::new(), vec![letter]));
        }
        if claims.is_empty() {
            claims.push(Claim::new(poly.clone(), poly.clone()));
        }
        match decide_words(&system, &claims, self.options.strategy, budget)? {
            Outcome::Proved(certificate) => Ok(Body::Check(Verdict::Equal { certificate })),
            Outcome::Refuted(witness) => {
                let ((front, other_front, back), rest) = (&shapes[witness.claim], &witness.word[..]);
                self.different(
                    &system,
                    [poly, poly],
                    &[front, rest].concat(),
                    Some(&[other_front, rest, back].concat()),
                )
            }
        }
    }

    fn process_relations(&self, system: &System, polys: &[Poly], degree: usize) -> Work<Body> {
        let operands: Vec<Operand> =
            polys.iter().map(|poly| Operand { numerator: poly.clone(), denominator: None }).collect();
        let prove = |relations: &[Poly]| {
            let claim = |relation: &Poly| {
                Ok(Claim::new(relation.substitute(|place| polys.get(place), self.budget)?, Poly::ZERO))
            };
            let claims = relations.iter().map(claim).collect::<Work<Vec<_>>>()?;
            Ok(decide_words(system, &claims, self.options.strategy, self.budget)?.certificate())
        };
        Ok(self.relations_body(Relations::find(system, &operands, degree, prove, self.budget)?))
    }
}

/// Whether some run finishes. A merge finishes once all its parts do, and a generator once one of its moves does.
fn may_finish(system: &System, poly: &Poly) -> bool {
    let start = system.generators.len();
    let moves =
        system.generators.iter().enumerate().flat_map(|(owner, generator)| {
            generator.derivatives.iter().map(move |(_, derivative)| (owner, derivative))
        });
    let mut finished: Vec<usize> = (0..start).filter(|&owner| !system.generators[owner].value.is_zero()).collect();
    // Each merge with its owner and the number of its parts that have not finished yet.
    let (mut merges, mut waiting) = (Vec::new(), vec![Vec::new(); start + 1]);
    for (owner, poly) in moves.chain([(start, poly)]) {
        for (monomial, _) in poly.terms() {
            monomial.powers().for_each(|(part, _)| waiting[part.index()].push(merges.len()));
            merges.push((owner, monomial.powers().count()));
            finished.extend(monomial.is_one().then_some(owner));
        }
    }
    while let Some(part) = finished.pop() {
        if part == start {
            return true;
        }
        for merge in std::mem::take(&mut waiting[part]) {
            let (owner, open) = &mut merges[merge];
            *open -= 1;
            finished.extend((*open == 0).then_some(*owner));
        }
    }
    false
}
