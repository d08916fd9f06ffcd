//! The terms of random series documents, against the naive evaluator.

use equipot::{Answer, Body, Index, Options, Term};
use num_traits::{One, Zero};

use crate::naive::evaluate::Evaluator;
use crate::naive::expression::{Definition, Document, Operator, name, number};
use crate::naive::field::{Field, Q, Residue, fraction};
use crate::naive::process::{System, read_polynomial};
use crate::naive::series::{self, Series};
use crate::random::series::{Recipe, add_quotient, small};
use crate::random::{self, Rng, answers, brief, patient, pick, rounds, tables};

pub fn exponents(at: &Index) -> series::Index {
    let Index::Exponents(exponents) = at else { panic!("{at:?} is no index") };
    std::array::from_fn(|letter| exponents.get(letter).copied().unwrap_or(0))
}

/// What turns a Taylor coefficient into a count.
pub fn factorials<F: Field>(index: series::Index, sorts: usize) -> F {
    index[..sorts].iter().flat_map(|&exponent| 1..=exponent).fold(F::one(), |product, k| product * F::integer(k))
}

/// One question about each name.
fn about_all(document: &Document, keyword: &str, to: usize) -> String {
    (0..document.definitions.len()).fold(document.text(), |text, place| text + &format!("{keyword} A{place} to {to}\n"))
}

/// How far a table goes that stays small.
fn reach(document: &Document) -> usize {
    [9, 5, 3][document.letters() - 1]
}

fn agrees<F: Field>(document: &Document, to: usize, length: usize) {
    let naive = Evaluator::<F>::solved(document, length);
    let text = about_all(document, "terms", to);
    for (place, (table, series)) in tables(&text, &patient()).iter().zip(&naive.names).enumerate() {
        assert_eq!(table.len(), (to + 1).pow(document.letters() as u32), "A{place} in\n{text}");
        for term in table.iter().filter(|term| series::degree(exponents(&term.at)) < series.length) {
            let index = exponents(&term.at);
            let expected = series.at(index) * factorials(index, document.sorts);
            assert!(F::read(&term.value) == expected, "A{place} has {term:?} for {expected:?} in\n{text}");
        }
    }
}

/// In several letters, proving a system solvable or composing a restriction can take any time.
fn is_decided(text: &str) -> bool {
    answers(text, &brief()).iter().all(Answer::is_settled)
}

fn mixed(rng: &mut Rng, recipe: Recipe) -> Document {
    let mut document = random::series::document(rng, recipe);
    if document.letters() == 1 && rng.u8(..4) == 0 {
        add_quotient(rng, &mut document);
    }
    if document.letters() == 1 || is_decided(&about_all(&document, "terms", 0)) { document } else { mixed(rng, recipe) }
}

#[test]
fn species_count_as_the_naive_evaluator_does() {
    rounds(40, |rng| {
        let document = random::species::document(rng);
        agrees::<Q>(&document, reach(&document), [8, 5, 4][document.letters() - 1]);
    });
}

#[test]
fn all_constructions_count_as_the_naive_evaluator_does() {
    rounds(100, |rng| {
        let document = mixed(rng, Recipe::MIXED);
        agrees::<Residue>(&document, reach(&document), [13, 9, 7][document.letters() - 1]);
    });
}

#[test]
fn a_printed_system_has_the_same_terms() {
    rounds(40, |rng| {
        let document = mixed(rng, Recipe::MIXED);
        let (last, to) = (document.definitions.len() - 1, reach(&document) - 1);
        let text = format!("{}system A{last}\nterms A{last} to {to}\n", document.text());
        let [system, terms] = &answers(&text, &brief())[..] else { panic!("two answers to\n{text}") };
        let (Body::System { system: Some(system), .. }, Body::Terms { complete: true, terms }) =
            (&system.body, &terms.body)
        else {
            return println!("not compiled in time:\n{text}");
        };
        let printed = format!("{} to {to}\n", system.document.trim_end());
        if printed.len() < 50_000 && (document.letters() == 1 || is_decided(&printed)) {
            assert!(tables(&printed, &patient())[0] == *terms, "other terms in\n{printed}\nthan in\n{text}");
        } else {
            println!("not read back in time:\n{text}");
        }
        if system.denominator.is_none() && printed.len() < 10_000 {
            let letters: Vec<_> = system.letters.iter().map(|letter| vec![(letter, Q::one())]).collect();
            let (naive, start) =
                (System::along(&system.generators, &letters), read_polynomial(&system.start, &system.generators));
            for term in terms.iter().filter(|term| series::degree(exponents(&term.at)) <= 2) {
                let index = exponents(&term.at);
                let mut word: Vec<usize> = (0..3).flat_map(|letter| vec![letter; index[letter]]).collect();
                rng.shuffle(&mut word);
                let marks = factorials::<Q>(index, 3) / factorials::<Q>(index, document.sorts);
                assert_eq!(
                    naive.weight(&start, &word),
                    Q::read(&term.value) * marks,
                    "{word:?} in\n{printed}\nfrom\n{text}"
                );
            }
        }
    });
}

#[test]
fn a_shorter_expansion_is_a_prefix_and_coeff_is_an_entry() {
    rounds(40, |rng| {
        let document = mixed(rng, Recipe::MIXED);
        let last = document.definitions.len() - 1;
        let long = rng.usize(2..[70, 10, 5][document.letters() - 1]);
        let short = rng.usize(..long);
        let index: Vec<usize> = (0..document.letters()).map(|_| rng.usize(..=long)).collect();
        let place = index.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        let ask = |question: String| document.text() + &question;
        let text = ask(format!("terms A{last} to {long}\n"));
        let table = tables(&text, &patient()).remove(0);

        let within = table.iter().filter(|term| exponents(&term.at).iter().all(|&exponent| exponent <= short));
        let shorter = tables(&ask(format!("terms A{last} to {short}\n")), &patient()).remove(0);
        assert!(shorter.iter().eq(within), "to {short} is no prefix of\n{text}");

        let entry = table.iter().find(|term| term.at == Index::Exponents(index.clone())).unwrap();
        let coeff = answers(&ask(format!("coeff A{last} at ({place})\n")), &patient()).remove(0).body;
        assert!(
            matches!(&coeff, Body::Coeff { value: Some(value), .. } if *value == entry.value),
            "at ({place}) in\n{text}"
        );
    });
}

/// Huge and tiny numbers, numbers at the edges of machine words, and multiples of the primes that counting tries first.
pub fn awkward(rng: &mut Rng) -> Q {
    let integer = |rng: &mut Rng| match rng.u8(..6) {
        0 => fraction(10, 1).pow(rng.i32(10..60)) + fraction(rng.i64(0..3), 1),
        1 => fraction(2, 1).pow(pick(rng, &[30, 31, 32, 53, 63, 64, 128])) + fraction(rng.i64(-1..2), 1),
        2 => {
            let (edge, step) = (1i64 << 24, pick(rng, &[2, 2, 64, 128]));
            let is_prime = |n: &i64| (2..).take_while(|k| k * k <= *n).all(|k| n % k != 0);
            (1..).map(|k| edge + 1 - k * step).filter(is_prime).take(rng.usize(1..10)).map(|p| fraction(p, 1)).product()
        }
        3 => fraction(pick(rng, &[7, 11, 13, 64, 97, 720]), 1),
        _ => Q::one(),
    };
    integer(rng) / integer(rng) * small(rng)
}

/// Adds a name whose huge terms cancel down to those of the last.
fn add_cancellation(rng: &mut Rng, document: &mut Document) {
    let names = document.definitions.len();
    let argument = number(awkward(rng)) * Operator::Letter(0).of([]);
    let of = |function| Operator::Function(function).of([argument.clone()]);
    let body = match rng.u8(..3) {
        0 => name(names - 1) * (of("sin") * of("sin") + of("cos") * of("cos")),
        1 => name(names - 1) + of("exp") - of("sinh") - of("cosh"),
        _ => name(names - 1) * of("exp") * (of("cosh") - of("sinh")),
    };
    document.definitions.push(Definition::Equation(body));
    document.groups.push(names..names + 1);
}

#[test]
fn awkward_numbers_stay_exact() {
    rounds(30, |rng| {
        let mut document = mixed(rng, Recipe { groups: 2, constant: awkward, ..Recipe::MIXED });
        add_cancellation(rng, &mut document);
        agrees::<Q>(&document, reach(&document).min(5), [6, 4, 3][document.letters() - 1]);
        agrees::<Residue>(&document, [20, 6, 3][document.letters() - 1], [21, 9, 7][document.letters() - 1]);
    });
}

/// Iterating to hundreds of terms would take too long. The definitions have only one solution, so it
/// is enough that the engine's terms satisfy them.
fn satisfies_its_definitions(document: &Document, to: usize, threads: usize) {
    let text = about_all(document, "terms", to);
    let read = |table: &Vec<Term>| {
        let terms: std::collections::HashMap<_, _> =
            table.iter().map(|term| (exponents(&term.at), &term.value)).collect();
        let term = |index| Residue::read(terms[&index]) * factorials::<Residue>(index, document.sorts).inverse();
        Series::new(document.letters(), to + 1, term)
    };
    let names = tables(&text, &Options { threads, ..patient() }).iter().map(read).collect();
    let naive = Evaluator { document, names };
    for (place, series) in naive.names.iter().enumerate() {
        let difference = naive.step(place, to + 1).plus(&series.scaled(-Residue::one()));
        let wrong = series::indices(series.letters, difference.length).find(|&index| !difference.at(index).is_zero());
        assert!(difference.length > to / 2 && wrong.is_none(), "A{place} at {wrong:?} on {threads} threads in\n{text}");
    }
}

#[test]
fn long_expansions_satisfy_their_definitions() {
    rounds(4, |rng| {
        let mut document = random::series::document(rng, Recipe { groups: 2, one_letter: true, ..Recipe::MIXED });
        // A composition takes cubic time, and a quotient that cancels takes fractions.
        let is_slow = (0..document.definitions.len()).any(|place| document.text().contains(&format!("A{place}(")));
        if !is_slow && rng.u8(..4) == 0 {
            add_cancellation(rng, &mut document);
        }
        satisfies_its_definitions(&document, rng.usize(if is_slow { 100..200 } else { 200..600 }), rng.usize(1..=4));
    });
}

/// Products alone are cheap to check, so these reach the longer blocks of the transforms.
#[test]
fn very_long_products_satisfy_their_definitions() {
    rounds(2, |rng| {
        let x = |rng: &mut Rng| Operator::Power(pick(rng, &[1, 1, 2, 7, 70])).of([Operator::Letter(0).of([])]);
        let mut side = || number(small(rng)) * x(rng) * name(rng.usize(..2)) * name(rng.usize(..2)) + x(rng);
        let definitions =
            vec![Definition::Equation(side()), Definition::Differential(vec![side() + name(0)], vec![Q::one()])];
        let document = Document { sorts: 1, marks: 0, definitions, groups: std::iter::once(0..2).collect() };
        satisfies_its_definitions(&document, rng.usize(1_050..1_300), rng.usize(1..=4));
    });
}

#[test]
fn wide_tables_and_awkward_numbers_satisfy_their_definitions() {
    rounds(10, |rng| {
        let constant = pick(rng, &[small as fn(&mut Rng) -> Q, awkward]);
        let document = mixed(rng, Recipe { groups: 2, constant, ..Recipe::MIXED });
        satisfies_its_definitions(&document, [60, 16, 8][document.letters() - 1], rng.usize(1..=4));
    });
}
