//! Documents that once ran far past their time, or filled the memory. Each must end, and say why.

use equipot::{Options, Stop, run};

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
