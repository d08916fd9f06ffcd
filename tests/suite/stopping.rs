//! Documents that once ran far past their time, or filled the memory. Each must end, and say why.

use equipot::{Body, Document, Options, Stop, Verdict, run};

use crate::summary::answers;

#[test]
fn work_on_large_constants_can_be_stopped() {
    let harmonic: Vec<_> = (1..80_000).map(|n| format!("x/{n}")).collect();
    for series in [
        "SET(2 + X, <= 10000)",
        "SET(1 + X, = 10000)",
        "SET(1, <= 10000)",
        "CYC(3 + X, <= 10000)",
        &harmonic.join(" + "),
    ] {
        let report = run(&format!("terms {series}"), &Options { time: 0.01, ..Options::default() });
        assert_eq!(report.answers[0].stopped, Some(Stop::Time), "{series:.40}");
    }
}

#[test]
fn large_denominators_are_refused() {
    for document in ["terms 3^600000/7^300000", "check x = (4/3)^1000000", "P -a-> 1\nterms (2/3)^600000 * P"] {
        assert_eq!(run(document, &Options::default()).errors[0].code, "LargeNumber", "{document}");
    }
}

#[test]
fn a_structure_of_too_many_parts_is_not_counted() {
    let report = run("sample (1 + x)^1000000 at 4", &Options::default());
    assert_eq!(report.answers[0].stopped, Some(Stop::Memory));
}

#[test]
fn a_degree_past_the_limit_is_a_stop() {
    let report = run("F = integral(x^1000000 * x); check F(1) = 0", &Options { time: 0.0, ..Options::default() });
    assert!(matches!(report.answers[0].body, Body::Check(Verdict::Unknown { .. })));
    assert_eq!(report.answers[0].stopped, Some(Stop::Memory));
}

#[test]
fn a_table_that_has_lost_a_term_is_not_complete() {
    let text = "taylor 0 to 999999\n".repeat(9) + "taylor (x + 2^1000000*x^2 + x^3)/x to 2";
    let report = run(&text, &Options { time: 0.0, ..Options::default() });
    let Body::Terms { complete, terms } = &report.answers[9].body else { panic!("no table") };
    assert_eq!((*complete, terms.len(), report.answers[9].stopped), (false, 1, Some(Stop::Memory)));
}

#[test]
fn a_large_constant_in_a_restriction_is_a_stop() {
    let text = "system restrict(exp((2^600000+x)*(2^600000*x+x^2)), size mod 3 = 0)";
    assert_eq!(run(text, &Options { time: 0.0, ..Options::default() }).answers[0].stopped, Some(Stop::Memory));
}

/// With no time limit, a slow method would not end.
#[test]
fn high_roots_and_common_periods_are_found_directly() {
    assert_eq!(answers("taylor (3^60000)^(1/30000) + (3^600000)^(1/30000) to 0"), ["3486784410"]);
    let constraint = "x mod 10000 = 0 and size mod 10000 = 1 and x mod 10000 = 2 and size mod 10000 = 3";
    assert_eq!(answers(&format!("F = restrict(exp(x), {constraint})\nterms F(1) to 1")), ["0, 0"]);
}

#[test]
fn a_printed_system_keeps_to_the_limit_on_exponents() {
    let report = run("system (x^500000)^5 * exp(x)", &Options::default());
    let Body::System { system: Some(system), .. } = &report.answers[0].body else { panic!("{report:?}") };
    assert!(system.document.contains("2000000*x^1000000*x^999999"), "{}", system.document);
    assert_eq!(Document::new(&system.document).outline().errors, []);
}
