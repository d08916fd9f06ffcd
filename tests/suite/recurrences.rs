//! Claims about terms, `recurrence` and `equation`.

use equipot::{Body, Document, EquationKind, Options, Strategy, Verdict, run, verify};
use num_rational::BigRational;

use crate::random::{Rng, pick, rounds};
use crate::summary::{answers, codes, notes, report, summary};

const CATALAN: &str = "G.f.: (1 - sqrt(1 - 4*x))/(2*x).";

/// The last answer of a document.
#[track_caller]
fn last(document: &str) -> String {
    answers(document).pop().unwrap()
}

fn whole(n: i64) -> BigRational {
    BigRational::from_integer(n.into())
}

#[test]
fn true_claims_hold_from_their_least_n() {
    for (definitions, claim, from) in [
        (CATALAN, "(n + 1)*a(n) = (4n - 2)*a(n - 1)", 1),
        (CATALAN, "a(n + 1)/(4n + 2) = a_n/(n + 2)", 0),
        (CATALAN, "a(n) = binomial(2n, n)/(n + 1)", 0),
        (CATALAN, "a(n) = C(2n, n) - C(2n, n - 1)", 0),
        (CATALAN, "a(n) = binomial(2n, n - 1)/n", 1),
        (CATALAN, "a(n - 1) = (2n - 2)!/(n!*(n - 1)!)", 1),
        (CATALAN, "a(n) = 2^n*(2n - 1)!!/(n + 1)!", 0),
        (CATALAN, "a(n) = 2*(-4)^n*binomial(1/2, n + 1)", 0),
        ("G.f.: 1/(1 - 2*x) + x^3.", "a(n) = 2*a(n - 1)", 5),
        ("G.f.: (1 - x)/(1 - 2*x).", "a(n) = (2^n + 0^n)/2", 0),
        ("G.f.: 1/(1 - 4*x) - 1/sqrt(1 - 4*x).", "a(n) = 2^(2n) - binomial(2n, n)", 0),
        ("G.f.: x^3/(1 - x)^4.", "a(n) = binomial(n, 3)", 0),
        ("G.f.: (1 + x)^20.", "a(n) = binomial(20, n)", 0),
        ("G.f.: A(x) = 1 + x*A(x)^3.", "a(n) = binomial(3n, n)/(2n + 1)", 0),
        ("G.f.: sqrt((1 - sqrt(1 - 4*x))/(2*x)).", "a(n) = binomial(2n + 1/2, n)/(4n + 1)", 0),
        ("D = SET(CYC(X, >= 2))", "D[n] = n*D[n - 1] + (-1)^n", 1),
        ("B = SEQ(X), H = CYC(X) * B", "H[n] = n*H(n - 1) + B[n - 1]", 1),
        ("P = CYC(X)", "a(n) = (n - 1)!", 1),
        ("k = 3, P = SEQ(k*X)", "P[n] = k(n)*P[n - 1]*P[0]", 1),
        ("S = SET(X)^2 - SEQ(X)", "a(n) = 2^n - n!", 0),
    ] {
        let document = format!("{definitions}\ncheck {claim}");
        assert_eq!(last(&document), format!("equal from {from}"), "{document}");
        let json = serde_json::to_string(&report(&document)).unwrap();
        assert!(verify(&json, &Options::default()).valid, "{document}");
    }
}

#[test]
fn a_recurrence_that_fails_first_at_500_is_different_there() {
    for (definition, claim) in [
        ("G.f.: 1/(1 - x - x^2) + x^500.", "a(n) = a(n - 1) + a(n - 2)"),
        ("G.f.: (1 - sqrt(1 - 4*x) + 2*x^501)/(2*x).", "(n + 1)*a(n) = (4n - 2)*a(n - 1) for n >= 1"),
        ("G.f.: 1/sqrt(1 - 4*x) - x^500.", "a(n) = binomial(2n, n)"),
        ("A = SET(X) + X^500", "a(n) = a(n - 1)"),
        ("G.f.: 1/(1 - x).", "a(n) = 1 + a(n - 500) for n >= 0"),
    ] {
        let document = format!("{definition}\ncheck {claim}");
        assert!(last(&document).starts_with("different at 500:"), "{document}: {}", last(&document));
    }
    let options = Options { time: 0.0, strategy: Strategy::NoWitnessSearch, ..Options::default() };
    let report = run("G.f.: 1/(1 - x) + x^40.\ncheck a(n) = a(n - 1)", &options);
    assert_eq!(summary(&report.answers[0]), "different at 40: 2 and 1");
}

#[test]
fn a_zero_of_the_leading_coefficient_hides_no_failure() {
    // Both sides of the closed forms satisfy this recurrence, and agree below 30.
    assert_eq!(last("G.f.: x^30*exp(x).\ncheck (n - 30)*a(n) = a(n - 1)"), "equal from 1");
    assert_eq!(last("G.f.: 2*x^30*exp(x).\ncheck a(n) = binomial(n, 30)*30!/n!"), "different at 30: 2 and 1");
    assert_eq!(last("G.f.: 0.\ncheck a(n) = binomial(n, 30)*30!/n!"), "different at 30: 0 and 1");
    let document = "G.f.: 1/(1 - x) + x^39.\ncheck (n - 40)*(n - 39)*a(n) = (n - 39)*(n - 40)*a(n - 1)";
    assert_eq!(last(document), "equal from 1");
    // This holds at every n but 40, where its leading coefficient is 0.
    assert_eq!(last("G.f.: x^39.\ncheck (n - 40)*(n - 39)*a(n) = a(n - 1) for n > 0"), "different at 40: 0 and 1");
    assert_eq!(codes("G.f.: 1/(1 - x).\ncheck a(n) = (n - 40)*a(n - 1)/(n - 40)"), ["NoValue"]);
    assert_eq!(last("G.f.: 1/(1 - x).\ncheck a(n) = (n - 40)*a(n - 1)/(n - 40) for n > 40"), "equal");
}

#[test]
fn only_a_claim_with_no_start_may_fail_at_first() {
    assert_eq!(last("G.f.: 1/(1 - x) + x^9.\ncheck a(n) = 1"), "equal from 10");
    assert_eq!(last("G.f.: 1/(1 - x) + x^10.\ncheck a(n) = 1"), "different at 10: 2 and 1");
    assert_eq!(last("G.f.: 1/(1 - x) + x^3.\ncheck a(n) = 1 for n > 2"), "different at 3: 2 and 1");
    assert_eq!(last("G.f.: 1/(1 - x) + x^3.\ncheck a(n) = 1 for n > 3"), "equal");
    assert!(notes("G.f.: 1/(1 - x).\ncheck a(n) = 2").contains("also fails at n = 0"));
    let document = "G.f.: x/(1 - x)^2.\ncheck a(n) = 2*a(n - 1) - a(n - 2) for n >= 0";
    assert_eq!(last(document), "different at 1: 1 and 0");
    assert!(notes(document).contains("negative index"));
}

/// A factor of a closed form, and its values by their definitions.
fn factor(rng: &mut Rng) -> (String, Box<dyn Fn(i64) -> BigRational>) {
    let (a, b, c, d) = (rng.i64(-1..4), rng.i64(-3..4), rng.i64(1..3), rng.i64(-2..3));
    let half = BigRational::new(b.into(), pick(rng, &[1, 2]).into());
    match rng.u8(..5) {
        0 => (format!("({c}n + ({d}))!"), Box::new(move |n| (1..=c * n + d).map(whole).product())),
        1 => (format!("(2n + ({d}))!!"), Box::new(move |n| (1..=2 * n + d).rev().step_by(2).map(whole).product())),
        2 => (format!("(-2/3)^(({a})*n + ({b}))"), Box::new(move |n| (whole(-2) / whole(3)).pow((a * n + b) as i32))),
        3 => (format!("(n - {})", 30 + b), Box::new(move |n| whole(n - 30 - b))),
        _ => {
            let a = if half.is_integer() || a <= 0 { a } else { a.max(c) };
            let text = format!("binomial(({a})*n + ({half}), {c}n + ({d}))");
            (text, Box::new(move |n| (0..c * n + d).map(|k| (whole(a * n - k) + &half) / whole(k + 1)).product()))
        }
    }
}

#[test]
fn random_closed_forms_differ_from_their_own_first_terms_just_where_those_end() {
    const LENGTH: i64 = 50;
    rounds(24, |rng| {
        let factors: Vec<_> = (0..rng.usize(1..4)).map(|_| factor(rng)).collect();
        let is_sum = factors.len() == 2;
        let texts: Vec<&str> = factors.iter().map(|factor| &*factor.0).collect();
        let value = |n: i64| -> BigRational {
            let values = factors.iter().map(|factor| factor.1(n));
            if is_sum { values.sum() } else { values.product() }
        };
        let polynomial: Vec<String> = (3..LENGTH).map(|n| format!("({})*x^{n}", value(n))).collect();
        let claim = format!("check a(n) = {} for n >= 3", texts.join(if is_sum { " + " } else { " * " }));
        let expected = match (LENGTH..LENGTH + 5).find(|&n| value(n) != whole(0)) {
            Some(n) => format!("different at {n}: 0 and {}", value(n)),
            None => "equal".into(),
        };
        assert_eq!(last(&format!("G.f.: {}.\n{claim}", polynomial.join(" + "))), expected, "{claim}");
    });
}

#[test]
fn each_formula_of_an_entry_gets_its_verdict() {
    for (lines, expected) in [
        ("a(n) = binomial(2*n,n)/(n+1) = (2*n)!/(n!*n!).", &["equal from 0", "different at 10: 16796 and 184756"][..]),
        ("Conjecture: (n+1)*a(n) +2*(-2*n+1)*a(n-1)=0. - _Name Surname_, Nov 24 2012", &["equal from 1"]),
        ("D-finite with recurrence (n+1)*a(n)\n+2*(-2*n+1)*a(n-1)=0.", &["equal from 1"]),
        ("-(n+1)*a(n) + (4*n-2)*a(n-1) = 0.", &["equal from 1"]),
        ("Recurrence:\na(n) = (4-6/(n+1))*a(n-1), n > 0.", &["equal"]),
        ("%F A000108 a(0) = a(1) = 1; for n >= 2, a(n) = (4*n-2)*a(n-1)/(n+1).", &["equal"]),
        ("a(n) = (4*n-2)*a(n-1)/(n+1) with a(0) = 1, a(3) = 6.", &["different at 3: 5 and 6"]),
        (
            "Conjectures from _Name Surname_, Nov 24 2012: (Start)\na(n) = 4*a(n-1) for n>1.\n(End)",
            &["different at 2: 2 and 4"],
        ),
        ("a(n) = C(2*n,n)/(n+1) (conjectured).", &["equal from 0"]),
    ] {
        let first = if lines.starts_with('%') { format!("%F A000108 {CATALAN}") } else { CATALAN.into() };
        let found = answers(&format!("{first}\n{lines}"));
        assert!(found[0].starts_with("1, 1, 2, 5") && found[1..] == *expected, "{lines}: {found:?}");
    }
    assert_eq!(codes("G.f.: 1/(1 - x).\nConjecture:\nConjecture: a(n) = 1."), ["NoFormula"]);
    assert_eq!(last("a(n) = n!.\nE.g.f.: 1/(1 - x)."), "equal from 0");
    assert!(notes("G.f.: 1/(1 - x).\na(n) = 1. This needs offset 0.").contains("needs offset 0"));
}

#[test]
fn a_range_is_read_wherever_an_entry_puts_it() {
    for lines in [
        "a(n) = 2*a(n-1)\nfor n > 21.",
        "a(n) = 2*a(n-1),\nn >= 22.",
        "a(n) = 2*a(n-1) for n > 21,\na(0) = 1.",
        "a(n) = 2*a(n-1) (n > 21).",
        "a(n) = 2*a(n-1) (for n >= 22), a(0) = 1.",
        "For n > 21: a(n) = 2*a(n-1).",
        "a_{n+1} = 2*a_{n} for n > 20.",
        "For n > 21,\na(n) = 2*a(n-1).",
        "for all n > 21:\nConjecture: a(n) = 2*a(n-1).",
        "a(n) = 2*a(n-1)\n(n > 21).",
        "a(n) = 2*a(n-1) for\nn > 21.",
        "(n > 21)\na(n) = 2*a(n-1).",
    ] {
        assert_eq!(answers(&format!("G.f.: 1/(1 - 2*x) + x^20.\n{lines}"))[1..], ["equal"], "{lines}");
    }
    for lines in ["check a(n) = 2*a(n-1)\nfor n > 21", "check A[n] =\n2*A[n-1],\nfor n > 21."] {
        assert_eq!(answers(&format!("G.f.: 1/(1 - 2*x) + x^20.\n{lines}")), ["equal"], "{lines}");
    }
    let found = answers("G.f.: 1/(1 - 2*x).\na(n) = 2^n,\nfor n > 0, a(n) = 2*a(n-1).");
    assert_eq!(found[1..], ["equal from 0", "equal"]);
}

#[test]
fn clauses_between_two_claims_go_where_their_punctuation_sends_them() {
    for word in ["", "check "] {
        let entry =
            |between| format!("G.f.: 1/(1 - 2*x) + x^15.\nterms A\n{word}a(n) = 2^n{between}\na(n) = 2*a(n-1).");
        for between in [
            "\nFor n > 20,",
            "\nFor n > 20\na(0) = 1",
            "\na(0) = 1\nFor n > 20:",
            ".\nfor n > 20",
            ".\nFor n > 20,\na(0) = 1,",
            "\nFor n > 20,\nConjecture:",
        ] {
            assert_eq!(answers(&entry(between))[1..], ["different at 15: 32769 and 32768", "equal"], "{word}{between}");
        }
        for between in [
            "\nfor n > 20",
            ",\nFor n > 20",
            "\na(0) = 1\n(n > 20).",
            "\nwith a(0) = 1,\nn > 20",
            " with\na(0) = 1\nfor n > 20",
        ] {
            assert_eq!(answers(&entry(between))[1..], ["equal", "different at 15: 32769 and 32768"], "{word}{between}");
        }
        for between in [
            "\nfor n > 20,",
            ",\nFor n > 20,",
            "\na(0) = 7",
            "\nfor n > 20\na(0) = 7",
            ",\nand for n > 20",
            " and\nfor n > 20",
            "\n\nfor n > 20",
            "\nFor n > 20\n",
        ] {
            assert_eq!(codes(&entry(between)), ["StrayClause"], "{word}{between}");
            assert_eq!(report(&entry(between)).answers.len(), 1, "{word}{between}");
        }
    }
    for above in [
        "a(n) = 2^n.\nfor n > 20.",
        "a(n) is even\nfor n > 20",
        "a(n) = 2^n\nFor n > 20,\nk = 2",
        "check A(n) = 2^n\nfor n > 20:\ncheck A(n) = 2^n",
        "terms A; check a(n) = 2^n*binomial(n,\nn)\nfor n > 20",
        "a(n) = 2^n.\na(0) = 5. (End)",
        "a(0) = 3. - _Name Surname_, Jul 24 2012",
    ] {
        let entry = format!("G.f.: 1/(1 - 2*x) + x^15.\n{above}\na(n) = 2*a(n-1).");
        assert!(codes(&entry).iter().any(|code| code == "StrayClause"), "{above}");
    }
}

#[test]
fn an_initial_value_that_joins_no_claim_is_refused() {
    for (lines, code) in [
        ("check G[n] = n*G[n-1]\nG[0] = 5", "ValueApart"),
        ("G_0 = 5, k = 2; check G_n = n*G_{n-1}", "ValueApart"),
        ("check G[n] = n*G[n-1] with G[0] = 1,\nG[1] = 5", "ValueApart"),
        ("a[0] = 1\na[1] = 5*a[0]\na[n] = n*a[n-1]", "ValueApart"),
        ("a[0] = 5\ncheck G[n] = n*G[n-1]", "ValueApart"),
        ("a[0] = 5\ncheck a[n] = n*a[n-1]", "StrayClause"),
        ("a(n) = n*a(n-1).\na(0) = 5.", "StrayClause"),
        ("a[n] = n*a[n-1]\na[0] = 1.\na[1] = 7.", "StrayClause"),
    ] {
        assert_eq!(codes(&format!("G = SEQ(X)\n{lines}")), [code], "{lines}");
    }
    assert_eq!(last("G = SEQ(X)\na[0] = 5\na[n] = n*a[n-1]. This is a 2-term recurrence."), "different at 0: 1 and 5");
    for text in [
        "G_0 = 2, G = G_0*SET(X)\ncheck G[n] = 2",
        "a_1 = SET(X)\na(n) = 1",
        "B = SET(X)\na_1 = B^2\na(n) = 1",
        "T_0 = 1, T = SET(X)\ncheck T_0 = T(0)\ncheck T[n] = 1",
    ] {
        assert_eq!(last(text), "equal from 0", "{text}");
    }
}

#[test]
fn a_line_that_only_begins_like_a_clause_spoils_no_claim() {
    for prose in ["a(2) = 4 because there are four words.", "For n > 3 the terms are even.", "For n > 3, a(n) is even."]
    {
        for lines in [format!("a(n) = 2^n\n{prose}"), format!("{prose}\na(n) = 2^n")] {
            let report = report(&format!("G.f.: 1/(1 - 2*x).\n{lines}"));
            assert_eq!((report.errors.len(), report.answers.len()), (1, 2), "{lines}");
        }
    }
    let session = "A = SEQ(X)\ncheck A[n] = n!\nwith(combstruct):\ncheck A[n] = n!:\na(n) = n*a(n-1)";
    assert_eq!(answers(session), ["equal from 0", "equal from 0", "equal from 1"]);
}

#[test]
fn initial_values_on_lines_of_their_own_belong_to_the_claim() {
    for term in ["a(0)", "a[0]", "a_0", "a_{0}"] {
        for lines in ["V\nC", "V,\nC.", "V.\nC.", "V;\nC", "a(1) = 2.\nV\nC", "C\nV", "C,\nV.", "C\na(1) = 2\nV"] {
            for (value, verdict) in [(1, "equal from 1"), (3, "different at 0: 1 and 3")] {
                let lines = lines.replace('V', &format!("{term} = {value}")).replace('C', "a(n) = 2*a(n - 1)");
                assert_eq!(answers(&format!("G.f.: 1/(1 - 2*x).\n{lines}"))[1..], [verdict], "{lines}");
            }
        }
    }
    for lines in ["C\na(0) = binomial(3, 2)", "k = 3\nC\na(0) = k", "C\na(0) = 3. (End)", "%F A000079 C, a(0) = 3."] {
        let entry = format!("G.f.: 1/(1 - 2*x).\n{}", lines.replace('C', "a(n) = 2*a(n - 1)"));
        assert_eq!(last(&entry), "different at 0: 1 and 3", "{lines}");
    }
    assert_eq!(last("vars s\ndiff(a(s), s) = a(s)\na(0) = 1\ncheck a[n] = 1"), "equal from 0");
    assert_eq!(last("a' = 2*a\na(0) = 3\na(n) = 3*2^n"), "equal from 0");
    assert_eq!(last("a_0 = 3\na(n) = 3*2^n\nT = a_0*SET(2X)"), "equal from 0");
}

#[test]
fn square_brackets_around_a_quotient_are_not_taken_for_round_ones() {
    for side in ["[(n + 1)/2]", "[0.5*n + 0.5]", "1 + [n/2 - 1/2]", "[1 + 2^(-n - 1)]", "[(n + 1)*2^-1]"] {
        assert_eq!(codes(&format!("G.f.: x/((1 - x)*(1 - x^2)).\na(n) = {side}.")), ["FloorInClaim"], "{side}");
    }
    assert_eq!(codes("h = 1/2, T = SET(X)\ncheck a(n) = [h*(n + 1)]"), ["FloorInClaim"]);
    assert_eq!(last("G.f.: x/((1 - x)*(1 - x^2)).\na(n) = [2n + 1 + (-1)^(n - 1)]/4."), "equal from 0");
    assert_eq!(last(&format!("{CATALAN}\na(n) = C(2*(n + 1), n + 1)/(4n + 2).")), "equal from 0");
}

#[test]
fn a_stands_for_one_series_in_claims_and_in_answers() {
    assert_eq!(last("k = 3, T = SET(k*X)\ncheck a(n) = 7*a(n - 1)"), "different at 11: 177147 and 413343");
    assert_eq!(last("k = 3, T = SET(k*X)\ncheck a(n) = k*a(n - 1)"), "equal from 1");
    for constant in [r"\frac{1}{2}", "Epsilon", r"\sqrt[3]{8}", "e^0", "SET(1, <= 2)"] {
        let text = format!("k = {constant}\nT = SET(3X)\ncheck a(n) = 7*a(n - 1)");
        assert_eq!(last(&text), "different at 11: 177147 and 413343", "{constant}");
    }
    for faulty in ["1/(1 - y)", "expx", "SET(X +)"] {
        let report = report(&format!("T = {faulty}\nU = exp(7x)\ncheck a(n) = 7*a(n - 1)"));
        assert_eq!((report.errors.len(), report.answers.len()), (1, 0), "{faulty}");
    }
    assert_eq!(last("a = exp(x), A = exp(2x)\nrecurrence A"), "A[n] - 2*A[n - 1]");
}

#[test]
fn what_only_looks_like_a_claim_is_not_read_as_one() {
    for (lines, code) in [
        ("G.f.: F(x) = 1/(1 - x).\na(n) = F(n).", "UnknownInClaim"),
        ("G.f.: 1/(1 - x).\na(n) = 1 for n odd.", "Unexpected"),
        ("G.f.: 1/(1 - x).\na(n) == 1 (mod 2).", "UnknownInClaim"),
        ("G.f.: 1/(1 - x).\na(n) = 1 for n > 0, a(n) = 2 for n > 1.", "SecondClaim"),
        ("G.f.: 1/(1 - x).\na(n) = A000012(n).", "OtherEntry"),
        ("G.f.: 1/(1 - x).\na(n) = Sum_{k=0..n} 0^k.", "InfiniteSum"),
        ("G.f.: 1/(1 - x).\na(n) = 1 [n > 1].", "Unexpected"),
        ("G.f.: 1/(1 - x).\na(n) = 2^2n.", "AmbiguousExponent"),
        ("G.f.: 1/(1 - x).\na(n) = n!/n!(n + 1).", "AmbiguousQuotient"),
        ("G.f.: 1/(1 - x).\na(n) ~ 1.", "ClaimAboutTerms"),
    ] {
        assert_eq!(codes(lines), [code], "{lines}");
    }
    assert_eq!(last("vars n\na(n) = 1/(1 - n)\ncheck a(n) = 1 + n*a(n)"), "equal");
    assert_eq!(last("equation = x, recurrence = 2 *\nequation\ncoeff recurrence at 1"), "2");
    assert_eq!(last("equation exp(equation) = x, equation(0) = 0\ncoeff equation at 3"), "9");
    assert_eq!(last("equation'' + equation = 0, equation(0) = 1, equation'(0) = 0\ncoeff equation at 2"), "-1");
}

#[test]
fn a_found_recurrence_has_the_least_order_and_gives_the_terms() {
    for (definition, order, from) in [
        (CATALAN, 1, 1),
        ("A = SET(CYC(X, odd))", 2, 2),
        ("A = SET(X + X^2/2)", 2, 2),
        ("G.f.: x/(1 - x - x^2).", 2, 2),
        ("G.f.: 1/(1 - x^30).", 30, 30),
        ("G.f.: 1/(1 - 2*x) + x^50.", 1, 52),
        ("G.f.: x^40*exp(x).", 1, 1),
        ("G.f.: (1 + x)^5.", 0, 6),
        ("G.f.: A(x) = 1 + x*A(x)^4.", 1, 1),
        ("G.f.: 1/sqrt(1 - 6*x + x^2).", 2, 2),
        ("A = BesselI(0, 2x) * exp(x)", 2, 2),
    ] {
        let report = report(&format!("{definition}\nrecurrence A\nterms A to 70"));
        let found = report.answers[0].recurrence.as_ref().expect(definition);
        assert_eq!((found.coefficients.len() - 1, found.from), (order, from), "{definition}");
        let mut terms: Vec<BigRational> = found.initial.iter().map(|text| text.parse().unwrap()).collect();
        for n in terms.len()..=70 {
            let at = |p: &[String]| {
                p.iter().rev().fold(whole(0), |sum, c| sum * whole(n as i64) + c.parse::<BigRational>().unwrap())
            };
            let rest: BigRational = (1..=order).map(|back| at(&found.coefficients[back]) * &terms[n - back]).sum();
            terms.push(-rest / at(&found.coefficients[0]));
        }
        let texts: Vec<String> = terms.iter().map(BigRational::to_string).collect();
        assert_eq!(texts.join(", "), summary(&report.answers[1]), "{definition}");
        let claim = format!("{definition}\ncheck {} = 0 for n >= {from}", summary(&report.answers[0]));
        assert_eq!(last(&claim), "equal");
    }
}

#[test]
fn a_found_recurrence_is_written_with_its_linear_factors() {
    assert_eq!(last("G.f.: A(x) = 1 + x*A(x)^3.\nrecurrence A"), "2*n*(2*n + 1)*a(n) - 3*(3*n - 1)*(3*n - 2)*a(n - 1)");
    assert_eq!(last("P = SEQ(X)^2 * CYC(X)\nrecurrence P"), "P[n] - (2*n + 1)*P[n - 1] + n^2*P[n - 2]");
}

#[test]
fn where_no_recurrence_is_found_the_answer_says_what_was_ruled_out() {
    let answer = report("recurrence SET(SET(X, >= 1))").answers.remove(0);
    assert!(
        matches!(&answer.body, Body::Relations { complete: true, relations, certificate: None } if relations.is_empty())
    );
    assert!(answer.recurrence.is_none() && answer.notes[0].contains("(63, 3)"), "{:?}", answer.notes);
}

#[test]
fn a_found_equation_is_a_document_for_the_same_series() {
    use EquationKind::{Algebraic, Linear, Polynomial};
    for (definition, kind, relation) in [
        (CATALAN, Algebraic, "x*A^2 - A + 1"),
        ("A = sqrt(x^2 + x^3)", Algebraic, "A^2 - (x^3 + x^2)"),
        ("vars s\nA = 1/(1 - s^20)", Algebraic, "(s^20 - 1)*A + 1"),
        ("A = SET(CYC(X, >= 2))", Linear, "(x - 1)*A' + x*A"),
        ("A = BesselJ(2, x)", Linear, "x^2*A'' + x*A' + (x^2 - 4)*A"),
        ("A = tan(x)", Polynomial, "A^2 - A' + 1"),
        ("A = X * SET(A)", Polynomial, "x*A*A' - x*A' + A"),
    ] {
        let report = report(&format!("{definition}\nequation A\nterms A"));
        let found = report.answers[0].equation.as_ref().expect(definition);
        assert_eq!((found.kind, &*summary(&report.answers[0])), (kind, relation));
        assert_eq!(answers(&found.document), [summary(&report.answers[1])], "{}", found.document);
    }
}

#[test]
fn the_proof_of_a_claim_ends_with_the_claim() {
    let mut document = Document::new("A = SET(2X)\ncheck a(n) = 2*a(n - 1)\nrecurrence A\nequation A");
    let answer = document.answer(0, &Options::default(), &()).answer.unwrap();
    assert!(matches!(answer.body, Body::Check(Verdict::Equal { .. })));
    for (question, claim) in
        ["a(n) = 2*a(n - 1) for n ≥ 1", "a(n) - 2*a(n - 1) = 0 for n ≥ 1", "A' - 2*A = 0"].into_iter().enumerate()
    {
        let lines = document.explain(question, &Options::default()).unwrap().lines;
        let text: String = lines.last().unwrap().parts.iter().map(|part| &*part.text).collect();
        assert!(text.contains(claim), "{text}");
    }
}
