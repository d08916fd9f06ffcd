//! Text is read as its author meant it, with a note where that is in doubt, or it is refused.

use crate::summary::{answers, codes, notes, report};

const FUNCTIONS: &str = "f = sin(x); g = cos(x)\n";

#[track_caller]
fn holds(claim: &str) {
    assert_eq!(answers(&format!("{FUNCTIONS}check {claim}")), ["equal"], "{claim}");
}

#[test]
fn a_capital_e_is_eulers_number_under_an_exponent_that_varies() {
    assert_eq!(answers("terms x*E^x to 4"), ["0, 1, 2, 3, 4"]);
    holds("E^f = exp(sin(x))");
    holds("E^-x * E^x = 1");
    assert_eq!(answers("n = 3\nterms E^2 to 3\nterms E^n to 3"), ["1, 2, 4, 8", "1, 3, 9, 27"]);
    assert_eq!(answers("marks u\ncoeff E^u at (2, 2)"), ["1"]);
}

#[test]
fn a_bracket_after_a_prime_or_a_power_of_a_name_holds_arguments() {
    holds("(f*g)'(x) = f'(x)*g(x) + f(x)*g'(x)");
    holds("f^2(2x) + g^2(2x) = 1");
    holds("f'^2(x) = g^2");
    holds("f'^2(2x) = cos(2x)^2");
    holds("(f*g)'(2x) = cos(4x)");
    holds("diff(f, x)(0) = 1");
    holds("f^2 (x) = f*f");
    holds("E'(f) = exp(f)");
    holds("E^2(f) = exp(2f)");
}

#[test]
fn a_bracket_that_cannot_hold_an_argument_stays_a_factor() {
    holds("f(x)^2(1 + x) = (1 + x)*f*f");
    holds("f^2 (1 - g) = f*f - f*f*g");
    holds("x^2(1 + x) = x^2 + x^3");
}

#[test]
fn an_order_in_braces_is_a_derivative() {
    holds("f^{(2)}(x) = -f");
    holds("f⁽³⁾ = -g");
    assert_eq!(answers("y^{(2)} = y, y(0) = 0, y^{(1)}(0) = 1\nterms y to 3"), ["0, 1, 0, 1"]);
}

#[test]
fn latex_is_what_it_shows() {
    holds(r"\sqrt[4]{1+x}^4 = 1 + x");
    holds(r"{x \over 1 - x} + 1 = {1 \over 1 - x}");
    holds(r"f{1 \over 2} = f/2");
    holds(r"e^{x \over 2} = \exp\left\{\frac12 x\right\}");
    assert_eq!(
        answers("\\begin{align} T(z) &= z {\\rm e}^{T(z)} \\label{eq:t} \\end{align}\nterms T to 3"),
        ["0, 1, 2, 9"]
    );
}

#[test]
fn what_has_two_readings_is_refused() {
    for (expression, code) in [
        ("x*f^{-1}(x)", "InverseOrReciprocal"),
        ("x*f⁻¹(x)", "InverseOrReciprocal"),
        ("f^(2)(2x)", "PowerOrDerivative"),
        ("(f*g)^{(2)}", "PowerOrDerivative"),
        ("f^2 (2x)", "AmbiguousBracket"),
        ("f^n(2x)", "BracketAfterExponent"),
        ("f^2'", "PrimeAfterExponent"),
        ("e^x'", "PrimeAfterExponent"),
        ("E^2x", "AmbiguousExponent"),
        ("1E-3", "ScientificNotation"),
        (r"2\frac{1}{2}", "TwoReadings"),
        (r"2\frac12", "TwoReadings"),
        ("e^xf", "TwoReadings"),
        ("df(g)/dx", "MisspeltName"),
        ("sqrt[4](1 + x)", "TwoReadings"),
    ] {
        assert_eq!(codes(&format!("{FUNCTIONS}n = 2\nterms {expression}")), [code], "{expression}");
    }
}

#[test]
fn a_doubtful_reading_has_a_note_on_the_answers_that_need_it() {
    for (document, said) in [
        ("H = X + (E - 1 - X)(H)\nK = H^2\nterms K", "product"),
        ("f = x, g = x^2\nterms (f + g)(2x)", "product"),
        ("M(x) = 1 + xM(x) + x^2M(x)^2", "`x * M`"),
        ("c = 2\nterms c(x + x^2)", "constant"),
        ("Job -> work.job + stop\nterms Job", "`Job`"),
        ("Job -> startJob + stop\nterms Job", "start.Job"),
        ("P -> tau.a\nterms P", "not silent"),
        ("Clock -> tick.Clock\nDoor -> open.close.Door\ncheck Clock = Door", "no word"),
        ("P -> a.(P | Q) + b.(Q | P), Q -> c\ncheck language P = a.P", "no word"),
    ] {
        assert!(notes(document).contains(said), "{document}: {}", notes(document));
    }
    assert_eq!(notes("H = X + (E - 1 - X)(H)\nK = SET(X)\nterms K"), "");
    assert_eq!(notes("A -> a.A + b.(B | B), B -> c\ncheck A = A"), "");
}

#[test]
fn the_advice_on_processes_that_never_finish_tells_them_apart() {
    let document = "C -tick-> C, final C = 1\nD -open-> D, final D = 1\ncheck language C = D";
    assert_eq!(answers(document), ["different at open: 0 and 1"]);
}

#[test]
fn names_that_run_into_an_action_are_refused() {
    for rule in ["aQR", "aQb", "aRQR"] {
        assert_eq!(codes(&format!("Q -> {rule} + b\nR -> c")), ["MissingDot"]);
    }
}

#[test]
fn a_statement_that_cannot_be_read_spoils_what_it_may_belong_to() {
    for rules in
        ["P -> a.0\nP > b.0", "P -> a.0, b.0", "P -> a.0\np -> b.0", "P -a-> 1\nfinal P 1", "P -a-> 1\nfnal P = 1"]
    {
        let report = report(&format!("{rules}\nQ -> a.0\ncheck P = Q\nterms Q"));
        assert_eq!((report.errors.len(), report.answers.len()), (1, 1), "{rules}");
    }
}

#[test]
fn a_specification_that_maple_counts_unlabelled_is_counted_so() {
    for session in [
        "[S, {S = Sequence(Z)}]",
        "[S, {S = Sequence(Z)}, 'unlabeled']",
        "[S, {S = Sequence(Z)},\n`unlabeled`]",
        "sys := {S = Sequence(Z)}:\nspec := [S, sys, unlabeled]:",
        "sys := {S = Sequence(Z)}:\ncount([S, sys], size=3);",
        "{S = Sequence(Z)};\nunlabeled",
    ] {
        let answers = answers(&format!("{session}\ncoeff S at 3"));
        assert!(answers.iter().all(|count| count == "1"), "{session}: {answers:?}");
    }
}

#[test]
fn a_name_that_holds_the_variable_takes_no_other_unseen() {
    for document in [
        "G.f.: f(x^2) where f(y)=1/(1-y*g), g=1+x",
        "g = 1 + x\nG.f.: f(2*x) where f(y) = 1/(1 - y*g).",
        "G.f.: h(x^2) where h(y) = y*f(y), f(y) = 1/(1 - y*g'), g = x^2.",
        "G.f.: A(x) = 1 + x*f(x^2) where f(y) = 1/(1 - y*A).",
        "G.f.: f'(x) where f(y) = y*g and g = 1/(1 - x).",
        "G.f.: (f)'(x) where f(y) = y*g, g = 1 + x.",
        "G.f.: f(x) where f(y) = diff(y*g, y), g = 1 + x.",
        "G.f.: f(x) where f(y) = d/dy (y*g), g = 1 + x.",
        "G.f.: f(x) where f(y) = Integral g dy, g = 1 + x.",
        "G.f.: f(x) where f(y) = reverse(y*g), g = 1 + x.",
        "G.f.: f(x^2) where f(y) = y*X.",
        "G.f.: reverse(f) where f(y) = y*g, g = 1 + x.",
        "G.f.: h(2*x) where h = f, f(y) = y*g, g = 1 + x.",
        "f := exp(x); terms int(f, t=0..x)",
        "f := exp(x); terms int(t*f^2, t=0..x)",
        "f^2 = 1 + x, f(0) = 1\nterms int(t*f, t=0..x)",
        "E.g.f.: Integral_{t=0..x} t*g dt where g = exp(x).",
    ] {
        assert_eq!(codes(document), ["HiddenVariable"], "{document}");
    }
    for integrand in ["x*t", "X*t", "xe^t", "xf(t)"] {
        assert_eq!(codes(&format!("{FUNCTIONS}terms int({integrand}, t=0..x)")), ["IntegralLimits"], "{integrand}");
    }
    for (document, terms) in [
        ("G.f.: f(x^2) where f(y)=1/(1-y*g(y)), g=1+x", "1, 0, 1, 0, 2"),
        ("G.f.: f(x) where f(y)=1/(1-y*g), g=1+x", "1, 1, 2, 3, 5"),
        ("G.f.: f(x^2) where f(y) = 1/(1 - k*y), k = 2.", "1, 0, 2, 0, 4"),
        ("G.f.: f(x^2) where f(y) = 1 + y*f^2.", "1, 0, 1, 0, 2"),
        ("f := exp(x); k := 2; m := k + 1; A := int(m*f(t), t=0..x)", "0, 3, 3, 3, 3"),
    ] {
        assert_eq!(answers(&format!("{document}\nterms A to 4")), [terms], "{document}");
    }
}

#[test]
fn a_power_of_a_differential_is_refused() {
    for line in ["terms Integral_{t=0..x} exp(t) dt^2", "E.g.f.: Integral Integral exp(x) dx^2.", "terms ∫ x dx²"] {
        assert_eq!(codes(line), ["PowerOfDifferential"], "{line}");
    }
    assert_eq!(answers("terms (Integral exp(x) dx)^2 to 3"), ["0, 0, 2, 6"]);
}

#[test]
fn zeros_before_a_pari_list_come_before_its_first_term() {
    for (list, terms) in [
        ("concat(0, Vec(1/(1 - 2*x)))", "0, 1, 2, 4, 8"),
        ("concat(0, Vec((1 - sqrt(1 - 4*x))/2))", "0, 1, 1, 2, 5"),
        ("concat([0, 0], Vec(x/(1 - 2*x)))", "0, 0, 1, 2, 4"),
        ("concat(0, Vec(x^3/(1 - 2*x)))", "0, 1, 2, 4, 8"),
        ("concat(0, Vec(serlaplace(1/(1 - x))))", "0, 1, 1, 2, 6"),
        ("concat(0, Vec(serlaplace(x^2/(1 - x))))", "0, 2, 6, 24, 120"),
    ] {
        assert_eq!(answers(&format!("x='x+O('x^5); {list}")), [terms], "{list}");
    }
    assert_eq!(codes("concat(0^0, Vec(1/(1 - x)))"), ["Program"]);
}

#[test]
fn a_pasted_e_is_not_the_species_of_sets() {
    assert_eq!(codes("[B, {B = Union(E, Prod(Z, B, B))}, labelled]"), ["TwoReadings"]);
    assert_eq!(codes("{B = Union(E, Prod(Z, B, B))}"), ["TwoReadings"]);
    assert_eq!(answers("count([B, {B = Union(E, Prod(Z, B, B)), E = Epsilon}, labelled], size=3)"), ["30"]);
    for (formula, code) in [("x*E", "OtherEntry"), ("E(x)^2", "OtherEntry"), ("x*E^2", "Irrational")] {
        assert_eq!(codes(&format!("E.g.f.: {formula}.")), [code], "{formula}");
    }
    for line in ["E.g.f.: E^(2*x).", "E.g.f.: E^2 where E = exp(x).", "E = exp(x)\nE.g.f.: E(x)^2."] {
        assert_eq!(answers(&format!("{line}\nterms A to 3")), ["1, 2, 4, 8"], "{line}");
    }
}

#[test]
fn a_specification_does_not_see_the_names_of_another() {
    let ask = |first: &str, second: &str| format!("a := {first}: b := {second}: count(b, size=3);");
    let cycles = "[C, {C = Cycle(Z)}, labelled]";
    assert_eq!(codes(&ask(cycles, "[S, {S = Set(C)}, labelled]")), ["LocalName"]);
    assert_eq!(answers(&ask("[Z, {Z = Prod(Atom, Atom)}, labelled]", cycles)), ["2"]);
    assert_eq!(answers(&ask("[S, {S = Set(Z)}, labelled]", cycles)), ["2"]);
}

/// A faulty document, a piece of the advice on it, the document with that piece put in, and its first answer.
const ADVICE: &[(&str, &str, &str, &str)] = &[
    ("log(1 + x)/x", "taylor log(1 + x)/x", "taylor log(1 + x)/x to 2", "1, -1/2, 1/3"),
    ("sin(x)^2 = 1 - cos(x)^2", "check sin(x)^2 = 1 - cos(x)^2", "check sin(x)^2 = 1 - cos(x)^2", "equal"),
    ("w * exp(w) = x", "w(0) = 0", "w * exp(w) = x, w(0) = 0\ncoeff w at 3", "9"),
    ("terms sin(theta)", "vars theta", "vars theta\ncoeff sin(theta) at 3", "-1"),
    ("terms exp(x*y)", "marks y", "marks y\ncoeff exp(x*y) at (2, 2)", "1"),
    ("f(u) = exp(u)", "vars u", "vars u\nf(u) = exp(u)\ncoeff f at 2", "1"),
    ("terms Zeta(x)", "Zeta = 1/(1 - x)", "Zeta = 1/(1 - x)\ncoeff Zeta(x) at 3", "6"),
    ("terms W(x)", "LambertW", "coeff LambertW(x) at 3", "9"),
    ("terms sinx", "sin(x)", "coeff sin(x) at 3", "-1"),
    ("terms 1 + x + O(x^2)", "leave out the end", "terms 1 + x to 2", "1, 1, 0"),
    ("terms e^2x", "e^(2 * x)", "coeff e^(2 * x) at 3", "8"),
    ("f = x, n = 2\nterms f^n(2x)", "f(2x)^n", "f = x, n = 2\ncoeff f(2x)^n at 2", "8"),
    ("f = x\nterms f^2'", "(f^2)'", "f = x\ncoeff (f^2)' at 1", "2"),
    ("terms sin^-1(x)", "reverse(sin(x))", "coeff reverse(sin(x)) at 5", "9"),
    ("terms 1E-3", "1 * 10^(-3)", "coeff 1 * 10^(-3) at 0", "1/1000"),
    (r"terms 2\frac{1}{2}", "(2 + 1/2)", "coeff (2 + 1/2) at 0", "5/2"),
    ("terms hypergeom([1], [2] x)", "hypergeom([1/2, 1/2], [1], x)", "coeff hypergeom([1/2, 1/2], [1], x) at 1", "1/4"),
    ("marks u\nterms integral(u, u)", "`x`", "marks u\ncoeff integral(u, x) at (1, 1)", "1"),
    ("terms Integral_{t=1..x} t dt", "integral(A)", "coeff integral(x) at 2", "1"),
    ("f = x\nterms int(f, t = 0..x)", "`f(t)`", "f = x\ncoeff int(f(t), t = 0..x) at 2", "1"),
    ("terms Integral x dx^2", "integral(integral(A))", "coeff integral(integral(x)) at 3", "1"),
    ("polcoeff(1/(1 - x), 5)", "taylor 1/(1 - x) to", "taylor 1/(1 - x) to 2", "1, 1, 1"),
    ("G.f.: Sum_{n>=0} x^n.", "G.f.: 1/(1 - x)", "G.f.: 1/(1 - x)\ncoeff A at 3", "1"),
    (
        "G.f.: A000108(x)^2.",
        "G.f.: C(x)^2 where C(x) = 1 + x*C(x)^2",
        "G.f.: C(x)^2 where C(x) = 1 + x*C(x)^2\ncoeff A at 3",
        "14",
    ),
    (
        "G.f.: 1/Q(0), Q(k) = 1 - x/Q(k+1).",
        "G.f.: 1/Q where Q = 1 - x/Q",
        "G.f.: 1/Q where Q = 1 - x/Q\ncoeff A at 3",
        "5",
    ),
    ("G.f.: 1/(1 - x), offset 1.", "#", "G.f.: 1/(1 - x) # offset 1.\ncoeff A at 3", "1"),
    (
        "G.f.: 1/(1 - 2x).\na(n) ~ 2^n.",
        "check a(n) = 2*a(n - 1)",
        "G.f.: 1/(1 - 2x).\ncheck a(n) = 2*a(n - 1)",
        "equal from 1",
    ),
    ("G.f.: g^2 where g = 1 + x.\nterms g", "g = …", "g = 1 + x\nG.f.: g^2.\ncoeff g at 1", "1"),
    ("G.f.: 1/(1 - x).\nterms SET(X)", "exp", "G.f.: 1/(1 - x).\ncoeff exp(x) at 3", "1/6"),
    ("labelled\n[S, {S = Set(Z)}]", "}, labelled]", "labelled\n[S, {S = Set(Z)}, labelled]\ncoeff S at 3", "1"),
    ("terms MSET(CYC(X))", "`unlabelled`", "coeff MSET(CYC(X)) at 4\nunlabelled", "5"),
    ("G.f.: 1/(1 - x).\nterms SET(2X)", "`unlabelled`", "G.f.: 1/(1 - x).\ncoeff SET(2X) at 3\nunlabelled", "4"),
    (
        "count(spec, size=3)",
        "spec := [S, {S = Set(Z)}, labelled]",
        "spec := [S, {S = Set(Z)}, labelled]: count(spec, size=3)",
        "1",
    ),
    ("[S, {C = Cycle(Z)}, labelled]", "grammar's names", "count([C, {C = Cycle(Z)}, labelled], size=3)", "2"),
    (
        "s := [S, {S = Set(Z)}, labelled]: count(s, size=2*2)",
        "size=4",
        "s := [S, {S = Set(Z)}, labelled]: count(s, size=4)",
        "1",
    ),
    ("P = a.0 \\ {b}", "leave it out", "P = a.0\ncoeff P at a", "1"),
    ("Q -> aQR + b, R -> c", "a.(Q | R)", "Q -> a.(Q | R) + b, R -> c\ncoeff Q at abc", "1"),
];

#[test]
fn advice_leads_to_an_answer() {
    for (faulty, advice, mended, answer) in ADVICE {
        let errors = report(faulty).errors;
        let said = errors.first().map(|error| format!("{} {}", error.message, error.help)).expect(faulty);
        assert!(said.contains(advice), "{faulty}: {said}");
        assert_eq!(answers(mended)[0], *answer, "{mended}");
    }
    let split_up = format!("G.f.: x{0}\nG.f.: x{0}", " = x".repeat(50));
    assert_eq!(answers(&split_up).len(), 102);
    assert!(!report("terms Zeta(x)").errors[0].help.contains("vars"));
}

#[test]
fn a_differential_in_the_place_of_a_limit_is_refused() {
    for document in [r"terms \int_0^dt", r"y' = \int_0^dt + int(t, t=0..x), y(0) = 1", r"terms \int_0^dt(t, t=0..x)"] {
        assert!(!codes(document).is_empty(), "{document}");
    }
}

#[test]
fn a_power_of_the_sets_keeps_its_labels_however_it_is_written() {
    for power in ["E^2", "E^(2)", "E²", "E^{2}", "E^-1", "E^k", "E^(k + 1)", "E^2*x", "E^k + x", "E^sqrt(4)"] {
        assert_eq!(codes(&format!("A = MSET(X), k = 2\nterms {power}")), ["WhichKind"], "{power}");
    }
    assert_eq!(codes("marks u\nA = MSET(X)\nterms E^u"), ["WhichKind"]);
    for power in ["E^x", "E^-(-x)", "E^(k*x/2)", "E^log(1 + x)", "E^sin x", "E^f"] {
        assert_eq!(answers(&format!("A = MSET(X), k = 2, f = x\ntaylor {power} to 1")), ["1, 1"], "{power}");
    }
}

#[test]
fn a_word_of_the_document_that_hides_a_notation_has_a_note() {
    for (document, said) in [
        ("P -> traces.0, Q -> traces.0\ncheck traces P = Q", "read as a factor"),
        ("Bisimilar -> a.0, P -> a.0\ncheck Bisimilar P = P", "read as a factor"),
        ("A = 1, T = SEQ(X)\ncheck A(n) = T[n]", "read as a product"),
        ("k = 3, T = SET(k*X)\ncheck a(n) = k*a(n - 1)", "the terms of `T`"),
        ("k = T(0), T = SET(X)\ncheck a(n) = 0", "the terms of `k`"),
        ("G.f.: 1/(1 - a*x).\na = 3\na[n] = 7*a[n - 1]", "`a` is a constant"),
        ("Vec(1 + 2*x + 3*x^2)", "highest power"),
        ("Vec(serlaplace(1 + 2*x))", "highest power"),
    ] {
        assert!(notes(document).contains(said), "{document}: {}", notes(document));
    }
    for document in ["P -> traces.0\ncheck traces = P", "T = SET(X)\ncheck a(n) = 1", "Vec(1 + 2*x + O(x^3))"] {
        assert_eq!(notes(document), "", "{document}");
    }
}

#[test]
fn a_pari_series_may_give_its_own_precision() {
    for (program, terms) in [
        ("Vec(1/(1 - x - x^2) + O(x^5))", "1, 1, 2, 3, 5"),
        ("N = 3; concat(0, Vec(x/(1 - 2*x) + O(x^N)))", "0, 1, 2"),
        ("x='x+O('x^3); Vec(1/(1 - x) + O(x^9))", "1, 1, 1"),
        ("Vec(serlaplace(1/(1 - x) + O(x^4)))", "1, 1, 2, 6"),
        ("Vec(serlaplace(1/(1 - x)) + O(x^4))", "1, 1, 2, 6"),
    ] {
        assert_eq!(answers(program), [terms], "{program}");
    }
    assert_eq!(codes("Vec(1/(1 - x + O(x^4)))"), ["CutShort"]);
}

#[test]
fn an_integral_may_run_up_to_the_variable_of_one_around_it() {
    for integral in [
        "int(int(s, s=0..t), t=0..x)",
        r"\int_0^x \int_0^t s \, ds \, dt",
        "Integral_{t=0..x} int(s, s=0..t) * dt",
        "int(Integral_{s=0..t} int(1, u=0..s) ds, t=0..x)",
    ] {
        holds(&format!("{integral} = x^3/6"));
    }
    assert_eq!(codes("terms int(int(s*t, s=0..t), t=0..x)"), ["IntegralLimits"]);
    assert_eq!(codes("terms int(int(s, s=0..x), t=0..x)"), ["IntegralLimits"]);
}

#[test]
fn actions_that_spell_a_label_uncover_no_comment() {
    assert_eq!(answers("Q = a.Q +\ng.f.Q\n%F A000012 a(n) = 2.\ncheck Q = Q"), ["equal"]);
}
