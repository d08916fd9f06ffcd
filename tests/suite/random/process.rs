//! Random BPP and weighted BPP. The name at place k is `Pk`.

use num_traits::Zero;

use super::series::small;
use super::{Rng, pick};
use crate::naive::field::Q;
use crate::naive::process::{ACTIONS, Polynomial, Process, System};

/// A rule for each name. Only earlier names stand unguarded.
pub fn rules(rng: &mut Rng, actions: usize) -> Vec<Process> {
    let names = rng.usize(1..=3);
    let rule = |place| {
        let process = process(rng, 3, actions, place, names);
        // Most should be able to finish, or few words would have a weight.
        let way_out = Process::Prefix(rng.usize(..actions), Process::Finished.into());
        if rng.u8(..4) > 0 { Process::Choice(process.into(), way_out.into()) } else { process }
    };
    (0..names).map(rule).collect()
}

fn process(rng: &mut Rng, depth: usize, actions: usize, unguarded: usize, names: usize) -> Process {
    let inner = |rng: &mut Rng, unguarded| Box::new(process(rng, depth - 1, actions, unguarded, names));
    match if depth == 0 { 0 } else { rng.u8(..12) } {
        0 | 1 if unguarded > 0 && rng.u8(..4) > 0 => Process::Name(rng.usize(..unguarded)),
        0 | 1 => Process::Finished,
        2 | 3 => Process::Choice(inner(rng, unguarded), inner(rng, unguarded)),
        4 | 5 => Process::Merge(inner(rng, unguarded), inner(rng, unguarded)),
        6 => Process::Weighted(small(rng), inner(rng, unguarded)),
        _ => Process::Prefix(rng.usize(..actions), inner(rng, names)),
    }
}

/// An unused rule makes sure that the document has all the actions.
pub fn rules_text(rules: &[Process], actions: usize) -> String {
    let lines: String = rules.iter().enumerate().map(|(place, rule)| format!("P{place} -> {rule}\n")).collect();
    format!("{lines}All -> {}\n", ACTIONS[..actions].join(" + "))
}

/// The same behaviour, written differently, over the names `shift` places later.
pub fn twin(rng: &mut Rng, process: &Process, shift: usize) -> Process {
    let plain = rng.u8(..6) > 0;
    let mut twin = |process: &Process| Box::new(twin(rng, process, shift));
    let same = match process {
        Process::Finished => Process::Finished,
        Process::Name(place) => Process::Name(place + shift),
        Process::Prefix(action, rest) => Process::Prefix(*action, twin(rest)),
        Process::Choice(a, b) => Process::Choice(twin(b), twin(a)),
        Process::Merge(a, b) => match (&**a, &**b) {
            // The expansion law.
            (Process::Prefix(first, after_first), Process::Prefix(second, after_second)) => Process::Choice(
                Process::Prefix(*first, Process::Merge(twin(after_first), twin(b)).into()).into(),
                Process::Prefix(*second, Process::Merge(twin(a), twin(after_second)).into()).into(),
            ),
            _ => Process::Merge(twin(b), twin(a)),
        },
        Process::Weighted(weight, inner) => Process::Weighted(weight.clone(), twin(inner)),
    };
    if plain { same } else { Process::Merge(same.into(), Process::Finished.into()) }
}

pub fn polynomial(rng: &mut Rng, names: usize, constant: fn(&mut Rng) -> Q) -> Polynomial {
    (0..pick(rng, &[0, 1, 1, 2, 2, 3]))
        .map(|_| (constant(rng), (0..pick(rng, &[0, 1, 1, 2])).map(|_| rng.usize(..names)).collect()))
        .collect()
}

pub fn system(rng: &mut Rng, actions: usize, constant: fn(&mut Rng) -> Q) -> System {
    let names = rng.usize(1..=3);
    System {
        finals: (0..names).map(|_| if rng.bool() { constant(rng) } else { Q::zero() }).collect(),
        rules: (0..names).map(|_| (0..actions).map(|_| polynomial(rng, names, constant)).collect()).collect(),
    }
}

pub fn polynomial_text(polynomial: &Polynomial) -> String {
    let monomial = |(coefficient, factors): &(Q, Vec<usize>)| {
        factors.iter().fold(format!("({coefficient})"), |text, place| format!("{text} * P{place}"))
    };
    polynomial.iter().map(monomial).reduce(|sum, term| format!("{sum} + {term}")).unwrap_or("0".into())
}

pub fn system_text(system: &System) -> String {
    let mut text = String::new();
    for (place, rules) in system.rules.iter().enumerate() {
        for (action, rule) in ACTIONS.iter().zip(rules) {
            text += &format!("P{place} -{action}-> {}\n", polynomial_text(rule));
        }
        text += &format!("final P{place} = {}\n", system.finals[place]);
    }
    text
}
