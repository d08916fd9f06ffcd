//! Verdicts on random documents that are known to be equal, or known to differ.

use std::sync::atomic::{AtomicUsize, Ordering};

use equipot::{Body, Index, Options, Strategy, Verdict};
use num_traits::Zero;

use crate::naive::evaluate::Evaluator;
use crate::naive::expression::{Definition, Document};
use crate::naive::field::{Field, Q, Residue};
use crate::naive::process::{Process, words};
use crate::naive::series::{degree, indices};
use crate::random::process::{rules, rules_text, twin};
use crate::random::rewrite::{add_twins, change_detail, monomial, plant};
use crate::random::series::{Recipe, add_quotient};
use crate::random::{self, Rng, answers, brief, pick, rounds};
use crate::random_questions::word_at;
use crate::random_series::{exponents, factorials};

const STRATEGIES: [Strategy; 3] = [Strategy::Full, Strategy::NoWitnessSearch, Strategy::PlainChain];

pub fn verdict(text: &str, strategy: Strategy) -> Verdict {
    match answers(text, &Options { strategy, ..brief() }).remove(0).body {
        Body::Check(verdict) => verdict,
        other => panic!("{other:?} for\n{text}"),
    }
}

/// A document in which the last name equals the last of its first half.
pub fn twins(rng: &mut Rng) -> Document {
    let mut document = match rng.u8(..3) {
        0 => random::species::document(rng),
        _ => random::series::document(rng, Recipe { groups: 2, ..Recipe::MIXED }),
    };
    if document.letters() == 1 && rng.u8(..8) == 0 {
        add_quotient(rng, &mut document);
    }
    add_twins(rng, &mut document);
    document
}

pub fn check_of_twins(document: &Document) -> String {
    let names = document.definitions.len();
    format!("{}check A{} = A{}", document.text(), names / 2 - 1, names - 1)
}

/// The same for processes.
fn process_twins(rng: &mut Rng, actions: usize) -> Vec<Process> {
    let rules = rules(rng, actions);
    let twins: Vec<Process> = rules.iter().map(|rule| twin(rng, rule, rules.len())).collect();
    [rules, twins].concat()
}

pub fn check_of_process_twins(rng: &mut Rng) -> String {
    let rules = process_twins(rng, 2);
    format!("{}check P{} = P{}", rules_text(&rules, 2), rules.len() / 2 - 1, rules.len() - 1)
}

#[test]
fn a_rewriting_is_never_different() {
    let (asked, proved) = (AtomicUsize::new(0), AtomicUsize::new(0));
    rounds(40, |rng| {
        let text = if rng.u8(..4) == 0 { check_of_process_twins(rng) } else { check_of_twins(&twins(rng)) };
        asked.fetch_add(1, Ordering::Relaxed);
        let strategy = pick(rng, &[Strategy::Full, Strategy::Full, Strategy::NoWitnessSearch, Strategy::PlainChain]);
        match verdict(&text, strategy) {
            Verdict::Different { witness } => panic!("{witness:?} by {strategy:?} for\n{text}"),
            Verdict::Equal { .. } => _ = proved.fetch_add(1, Ordering::Relaxed),
            Verdict::Unknown { .. } => println!("not decided by {strategy:?}:\n{text}\n"),
        }
    });
    println!("proved {proved:?} of {asked:?}");
    assert!(proved.into_inner() > 0);
}

/// `first` is the least degree or length at which the sides differ. Gives the witnesses found.
fn refuted(text: &str, first: usize) -> Vec<equipot::Witness> {
    let witness = |strategy| match verdict(text, strategy) {
        Verdict::Equal { .. } => panic!("equal by {strategy:?}:\n{text}"),
        Verdict::Unknown { agree_to, .. } => {
            assert!(agree_to < first as i64, "agreement to {agree_to} by {strategy:?} in\n{text}");
            None
        }
        Verdict::Different { witness } => {
            let size = match &witness.at {
                Index::Exponents(exponents) => exponents.iter().sum(),
                Index::Word(word) => word.len(),
            };
            assert!(size == first && witness.left != witness.right, "{witness:?} by {strategy:?} in\n{text}");
            Some(witness)
        }
    };
    STRATEGIES.into_iter().filter_map(witness).collect()
}

#[test]
fn a_late_term_is_never_equal() {
    rounds(8, |rng| {
        let document = twins(rng);
        let first = rng.usize(..[60, 14, 8][document.letters() - 1]);
        let term = document.write(&monomial(rng, document.letters(), first));
        refuted(&format!("{} + {term}", check_of_twins(&document)), first);
    });
}

#[test]
fn a_change_deep_in_a_definition_is_never_equal() {
    rounds(12, |rng| {
        let mut document = twins(rng);
        let (names, letters) = (document.definitions.len(), document.letters());
        let length = [14, 8, 6][letters - 1];
        // Later definitions were fitted to the constant terms of its derivatives, so only the last may change.
        let (Definition::Equation(body) | Definition::Polynomial(body)) = &mut document.definitions[names - 1] else {
            return;
        };
        let planted = rng.usize(3..length - 1);
        plant(rng, body, letters, planted);
        let naive = Evaluator::<Residue>::solved(&document, length);
        let sides = [&naive.names[names / 2 - 1], &naive.names[names - 1]];
        let known = sides[0].length.min(sides[1].length);
        let Some(first) = indices(letters, known).find(|&index| sides[0].at(index) != sides[1].at(index)) else {
            return;
        };
        let text = check_of_twins(&document);
        for witness in refuted(&text, degree(first)) {
            let index = exponents(&witness.at);
            let expected = sides.map(|side| side.at(index) * factorials(index, document.sorts));
            assert_eq!(
                [&witness.left, &witness.right].map(|value| Residue::read(value)),
                expected,
                "{witness:?} in\n{text}"
            );
        }
    });
}

/// The naive evaluator cannot tell a faulty document, so here the two tables of terms are the truth.
#[test]
fn a_changed_detail_is_never_equal() {
    rounds(30, |rng| {
        let mut document = twins(rng);
        let (names, letters) = (document.definitions.len(), document.letters());
        let changed = rng.usize(names / 2..names);
        change_detail(rng, &mut document.definitions[changed], letters);
        let to = [12, 6, 4][letters - 1];
        let report = equipot::run(
            &format!("{}terms A{} to {to}\nterms A{} to {to}", document.text(), names / 2 - 1, names - 1),
            &brief(),
        );
        let bodies: Vec<&Body> =
            report.answers.iter().filter(|_| report.errors.is_empty()).map(|answer| &answer.body).collect();
        let [Body::Terms { complete: true, terms: left }, Body::Terms { complete: true, terms: right }] = bodies[..]
        else {
            return;
        };
        let differences = left.iter().zip(right).filter(|(left, right)| left != right);
        if let Some(first) = differences.map(|(term, _)| degree(exponents(&term.at))).min().filter(|&first| first <= to)
        {
            refuted(&check_of_twins(&document), first);
        }
    });
}

#[test]
fn an_extra_run_is_never_equal() {
    rounds(15, |rng| {
        let mut rules = process_twins(rng, 2);
        let names = rules.len();
        let extra =
            (0..rng.usize(1..5)).fold(Process::Finished, |rest, _| Process::Prefix(rng.usize(..2), rest.into()));
        let changed = rng.usize(names / 2..names);
        rules[changed] = Process::Choice(rules[changed].clone().into(), extra.into());
        let weights = |word: &[usize]| {
            [names / 2 - 1, names - 1].map(|side| Process::Name(side).runs(word, &rules).iter().sum::<Q>())
        };
        let differs = |word: &Vec<usize>| matches!(weights(word), [left, right] if !(&left - &right).is_zero());
        let Some(first) = words(2, 5).into_iter().find(differs) else { return };
        let text = format!("{}check P{} = P{}", rules_text(&rules, 2), names / 2 - 1, names - 1);
        for witness in refuted(&text, first.len()) {
            let word = word_at(&witness.at);
            assert_eq!(
                [&witness.left, &witness.right].map(|value| Q::read(value)),
                weights(&word),
                "{witness:?} in\n{text}"
            );
        }
    });
}
