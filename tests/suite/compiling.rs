//! The rewritings of a series, applied to one another and to degenerate definitions. Counting takes
//! the graph as it is and compiling expands it, so each checks the other.

use equipot::{Body, Options, Strategy, run};

use crate::summary::{answers, report, summary};

const DEFINITIONS: [&str; 7] = [
    "solve A = restrict(exp(x), size mod 3 = 0), A(0) = 1",
    "A = restrict(SEQ(x), odd) + 0 * A",
    "A = restrict(x, size >= 1) + x * A^2",
    "A = restrict(tan(x), size >= 2) + B\nB = x * SET(B) + A - A",
    "A' = restrict(cos(x), size != 2) * A, A(0) = 2",
    "A = SET(x, <= 3)",
    "solve A + B = x, B = restrict(sin(x), size >= 3), A(0) = 0, B(0) = 0",
];
const REWRITINGS: [&str; 6] =
    ["diff(_)", "integral(_)", "restrict(_, even)", "restrict(_, size mod 3 = 1 or size = 2)", "_(2x + x^2)", "x * _"];

#[test]
fn a_printed_system_counts_like_its_series() {
    for definition in DEFINITIONS {
        for (inner, outer) in REWRITINGS.iter().flat_map(|inner| REWRITINGS.map(|outer| (inner, outer))) {
            let (inner, outer) = (inner.replace('_', "A"), outer.replace('_', "C"));
            let document = format!("{definition}\nC = {inner}\nD = {outer}\nterms D\nsystem D");
            let both = report(&document).answers;
            let Body::System { system: Some(system), .. } = &both[1].body else { panic!("{document}") };
            assert_eq!(answers(&system.document), [summary(&both[0])], "{document}");
        }
    }
}

#[test]
fn a_derivative_keeps_the_restriction_of_an_unknown_that_it_does_not_mention() {
    let document = format!("{}\ncheck A' = exp(x)\ncheck A' = SET(X, card mod 3 = 2)", DEFINITIONS[0]);
    let options = Options { time: 0.0, strategy: Strategy::NoWitnessSearch, ..Options::default() };
    let verdicts: Vec<String> = run(&document, &options).answers.iter().map(summary).collect();
    assert_eq!(verdicts, ["different at 0: 0 and 1", "equal"]);
}

#[test]
fn an_equation_may_divide_by_another_within_a_differential_equation() {
    assert_eq!(answers("f' = w, f(0) = 1\nv = 1/f\nw = 1/v\ncheck f = exp(x)"), ["equal"]);
}

#[test]
fn a_consequence_of_two_equations_is_proved_within_a_larger_recursion() {
    let system = "A = X + SET(B, >= 2)\nB = X + SEQ(C, >= 2)\nC = X * SET(D)\nD = X + CYC(A, >= 2)";
    let report =
        run(&format!("{system}\ncheck C = x * exp(x - A)/(1 - A)"), &Options { time: 120.0, ..Options::default() });
    assert_eq!(summary(&report.answers[0]), "equal");
}
