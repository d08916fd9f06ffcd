//! The weights and runs of random processes, against enumeration.

use equipot::{Body, Index, Term};
use num_traits::Zero;

use crate::naive::field::{Field, Q};
use crate::naive::process::{ACTIONS, Process, Weights, words};
use crate::random::process::{polynomial, polynomial_text, rules, rules_text, system, system_text};
use crate::random::series::small;
use crate::random::{Rng, answers, patient, pick, rounds, tables};
use crate::random_series::awkward;

pub fn spelled(word: &[usize]) -> String {
    if word.is_empty() { "eps".into() } else { word.iter().map(|&action| ACTIONS[action]).collect() }
}

/// Asks for the table of `question`, for one of its entries, and for the table of its printed system.
fn agrees(rng: &mut Rng, definitions: &str, question: &str, words: &[Vec<usize>], weights: &Weights) {
    let longest = words[words.len() - 1].len();
    let term = |word: &Vec<usize>| Term {
        at: Index::Word(word.iter().map(|&action| ACTIONS[action].into()).collect()),
        value: weights.of(word).to_string(),
    };
    let expected: Vec<Term> = words.iter().filter(|word| !weights.of(word).is_zero()).map(term).collect();
    let text = format!("{definitions}terms {question} to {longest}\n");
    assert_eq!(tables(&text, &patient())[0], expected, "in\n{text}");

    let word = pick(rng, words);
    let text = format!("{definitions}coeff {question} at {}\nsystem {question}\n", spelled(&word));
    let bodies: Vec<Body> = answers(&text, &patient()).into_iter().map(|answer| answer.body).collect();
    let [Body::Coeff { value: Some(value), .. }, Body::System { system: Some(system), .. }] = &bodies[..] else {
        panic!("{bodies:?} for\n{text}")
    };
    assert_eq!(Q::read(value), weights.of(&word), "in\n{text}");
    let printed = format!("{} to {longest}\n", system.document.trim_end());
    assert_eq!(tables(&printed, &patient())[0], expected, "in\n{printed}\nfrom\n{text}");
}

#[test]
fn a_word_weighs_as_much_as_its_runs() {
    rounds(100, |rng| {
        let actions = rng.usize(1..=3);
        let (rules, words) = (rules(rng, actions), words(actions, [5, 4, 3][actions - 1]));
        let last = rules.len() - 1;
        let weights = Weights::new(&words, |word| Process::Name(last).runs(word, &rules).into_iter().sum());
        agrees(rng, &rules_text(&rules, actions), &format!("P{last}"), &words, &weights);
    });
}

#[test]
fn weighted_rules_quotients_and_derivatives_follow_their_definitions() {
    rounds(60, |rng| {
        let (actions, constant) = (rng.usize(1..=3), pick(rng, &[small as fn(&mut Rng) -> Q, small, awkward]));
        let (system, words) = (system(rng, actions, constant), words(actions, [6, 4, 3][actions - 1]));
        let [first, second] = [(); 2].map(|()| polynomial(rng, system.finals.len(), constant));
        let (left, right, action) = (polynomial_text(&first), polynomial_text(&second), rng.usize(..actions));
        let [above, below] = [&first, &second].map(|start| Weights::new(&words, |word| system.weight(start, word)));
        let (question, weights) = match rng.u8(..4) {
            0 | 1 if !below.of(&[]).is_zero() => (format!("({left}) / ({right})"), above.over(&below, &words)),
            0 | 2 => (format!("({left}) | ({right})"), Weights::new(&words, |word| above.shuffle(&below, word))),
            _ => {
                let derivative = Weights::new(&words, |word| system.weight(&first, &[&[action], word].concat()));
                (format!("diff({left}, {})", ACTIONS[action]), derivative)
            }
        };
        agrees(rng, &system_text(&system), &question, &words, &weights);
    });
}
