//! Every kind of error, as its reader sees it. Review changes with `cargo insta review`.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use equipot::limits;

use crate::summary::report;

/// Holds each document to the code of its first error, and all of them to a snapshot.
#[track_caller]
fn snapshot(name: &str, cases: &[(&str, &str)]) {
    let mut shown = String::new();
    for (code, document) in cases {
        let errors = report(document).errors;
        let error = errors.first().unwrap_or_else(|| panic!("{code}: no error"));
        assert_eq!(error.code, *code, "{error:?}");
        let quoted = if document.len() > 120 { format!("{}…", &document[..20]) } else { document.to_string() };
        let (line, column) = (error.line, error.column);
        writeln!(shown, "{}\n  {code} at {line}:{column}: {}", quoted.replace('\n', " ⏎ "), error.message).unwrap();
        writeln!(shown, "  help: {}\n", error.help).unwrap();
    }
    insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(name, shown) });
}

#[test]
fn limits_of_reading() {
    let variables: Vec<_> = (0..=limits::VARIABLES).map(|n| format!("x{n}")).collect();
    let cases = [
        ("DocumentTooLong", &*"#".repeat(limits::DOCUMENT_BYTES + 1)),
        ("TooManySymbols", &"x+".repeat(limits::SYMBOLS)),
        ("TooManyStatements", &"A=1\n".repeat(limits::STATEMENTS + 1)),
        ("NameTooLong", &format!("{} = X", "A".repeat(300))),
        ("WordsTooLong", "P -> a.P + b\ncoeff P at a^600000 b^600000"),
        ("TooDeep", &format!("terms {}x", "(".repeat(5000))),
        ("NumeralTooLong", &format!("terms {}", "9".repeat(400_000))),
        ("TooManyDecimals", &format!("terms 0.{}", "3".repeat(2000))),
        ("Factorial", "terms x/101!"),
        ("ExponentTooLarge", "terms 7^99999999999999"),
        ("BoundTooLarge", "terms SET(X, <= 1000000)"),
        ("TooManyTerms", "terms exp(x) to 1000000000"),
        ("TooManyVariables", &format!("vars {}", variables.join(", "))),
    ];
    snapshot("limits_of_reading", &cases);
}

#[test]
fn statements() {
    let cases = [
        ("StrayCharacter", "F = SET(X)\nterms F ∘ X"),
        ("StrayCharacter", "A = X \u{f0b7} X"),
        ("Unexpected", "A = X + * X"),
        ("EndsEarly", "A = X +"),
        ("EndsEarly", "check exp(x)"),
        ("Unclosed", "T = X * SET(T"),
        ("Unclosed", "{T = Prod(Z, Set(T))"),
        ("Unopened", "T = X * SET(T))"),
        ("CommaInNumber", "A = 0,5 * X"),
        ("SecondEquals", "A = X = X^2"),
        ("BareExpression", "SET(X)"),
        ("NoStatement", "count the rooted trees"),
        ("MisspeltKeyword", "term SET(X)"),
        ("NoStart", "w * exp(w) = x"),
        ("NoNameOnTheLeft", "f = sin(x)\nf'' + f = 0"),
        ("UnknownName", "terms exp(x * y)"),
        ("OtherVariable", "terms exp(y)"),
        ("UnknownFunction", "terms Zeta(x)"),
        ("CutShort", "terms 1 + x + O(x^2)"),
        ("UnknownProcess", "S -> a.T"),
        ("MisspeltName", "Tree = X * SET(Tre)"),
        ("MisspeltName", "terms epx(x)"),
        ("JoinedNames", "A = x, B = x\nterms AB"),
        ("DefinedTwice", "A = X\nA = X^2"),
        ("TwoVariables", "terms exp(x + z)"),
        ("TwoVariables", "A = X * SET(T)"),
        ("NoVariable", "terms diff(exp(x), y)"),
        ("DeclarationForm", "vars 2"),
        ("DeclaredTwice", "vars x, y\nmarks y"),
        ("VariableDefined", "vars x, y\ny = exp(x)"),
        ("WhichSort", "vars x, y\nterms Set(Atom)"),
        ("NeedsProcesses", "check commutative exp(x)"),
        ("OneOperand", "terms sin(x), cos(x)"),
        ("IndexCount", "marks u\ncoeff exp(u * x) at 3"),
        ("OptionRange", "list SET(X) at 3 page 0"),
    ];
    snapshot("statements", &cases);
}

#[test]
fn series() {
    let cases = [
        ("AmbiguousQuotient", "A = x^3\nterms A/2x"),
        ("AmbiguousBracket", "A = x\nterms A (1 - A)"),
        ("AmbiguousExponent", "terms e^2x"),
        ("BracketAfterExponent", "f = sin(x), n = 2\nterms f^n(2x)"),
        ("PrimeAfterExponent", "f = sin(x)\nterms f^2'"),
        ("InverseOrReciprocal", "f = x + x^2\nterms f^{-1}(x)"),
        ("ScientificNotation", "terms 1E-3"),
        ("HypergeometricForm", "terms hypergeom([1], [2] x)"),
        ("FirstVariableOnly", "marks u\nterms integral(x * u, u)"),
        ("PowerOrDerivative", "f = exp(x)\nterms f^(2)(x)"),
        ("NumberAfterFactor", "terms 1 + x 2"),
        ("MisplacedDot", "T = X.SET(T)"),
        ("MergeOfSeries", "B = 1 | X * B^2"),
        ("ProcessInSeries", "L = nil + X * L"),
        ("NeedsBrackets", "terms sin 2x"),
        ("ArgumentCount", "vars x, y\nF = x + y\nterms F(x)"),
        ("LeftArguments", "f(u) = exp(u)"),
        ("Unlabelled", "labelled\nA = X * MSET(A)"),
        ("WhichKind", "A = MSET(CYC(X))"),
        ("Unoriented", "A = UCYC(X)"),
        ("LabelsInProcess", "unlabelled\nP -> a.P + b"),
        ("UnlabelledSubstitution", "[A, {A = Subst(Cycle(Z), Set(Z))}]"),
        ("EmptyDistinct", "terms PSET(1 + X)"),
        ("WeighedRepetition", "marks u\nP = MSET(u * SEQ(X, >= 1))\nterms P(x, 2)"),
        ("NoSystemUnlabelled", "T = X * MSET(T)\nsystem T"),
        ("IrrationalFunction", "terms arccos(x)"),
        ("IrrationalConstant", "terms sin(pi * x)"),
        ("IntegralOfSeveral", "vars x, y\nterms integral(x * y)"),
        ("DerivativeNeedsVariable", "vars x, y\nterms (x * y)'"),
        ("ZeroModulus", "terms SET(X, card mod 0 = 1)"),
        ("Remainder", "terms SET(X, card mod 3 = 3)"),
        ("NotCard", "terms SET(X, size >= 2)"),
        ("NotSize", "terms restrict(SET(X), card >= 2)"),
        ("MissingInitialValue", "vars x, y\ndiff(f, x) = f, diff(f, y) = f"),
        ("SurplusInitialValue", "vars x, y\ndiff(f, x) = f, diff(f, y) = f, f(0) = 1, f'(0) = 1"),
        ("NoEquation", "f(0) = 1"),
        ("MissingPartial", "vars x, y\ndiff(f, x) = f, f(0) = 1"),
        ("HigherPartial", "vars x, y\ndiff(f, x, y) = f"),
        ("AwayFromZero", "f' = f, f(1) = 1"),
        ("NoUnknown", "solve w * exp(w) = x"),
        ("EquationCount", "solve p + q = x, p(0) = 0, q(0) = 0"),
    ];
    snapshot("series", &cases);
}

#[test]
fn notations() {
    let cases = [
        ("TwoReadings", r"terms 2\frac{1}{2} x"),
        ("IntegralLimits", "terms Integral_{t=1..x} exp(t) dt"),
        ("HiddenVariable", "f = exp(x)\nterms int(f, t = 0..x)"),
        ("PowerOfDifferential", "terms Integral exp(x) dx^2"),
        ("Program", "polcoeff(1/(1 - x), 5)"),
        ("TooManyClauses", &format!("G.f.: x{}", " = x".repeat(100))),
        ("InfiniteSum", "G.f.: Product_{k>=1} 1/(1 - x^k)."),
        ("OtherEntry", "G.f.: c(x)^2, where c(x) is the g.f. of A000108."),
        ("TwoSeries", "G.f.: A(x) = 1/(1 - x).\nG.f.: B(x) = A(x)^2."),
        ("IndexedFamily", "G.f.: 1/Q(0), where Q(k) = 1 - x/Q(k+1)."),
        ("NoFormula", "G.f.: 1/(1 - x), with offset 1."),
        ("ClaimAboutTerms", "G.f.: 1/(1 - 2*x).\na(n) ~ 2^n."),
        ("LocalName", "G.f.: g^2 where g = 1/(1 - x).\nterms g"),
        ("NeedsLabels", "G.f.: 1/(1 - x).\nterms SET(X)"),
        ("UnlabelledByDefault", "labelled\n[A, {A = Prod(Z, Set(A))}]"),
        ("BothKinds", "labelled\n[A, {A = Prod(Z, Set(A))}, 'unlabeled']"),
        ("NoSpecification", "count(spec, size=4);"),
        ("NoStartSymbol", "[S, {A = Set(Z)}, labelled]"),
        ("MapleCall", "spec := [S, {S = Set(Z)}, labelled]: count(spec, size=2*4);"),
        ("Restriction", "P = a.0;\nQ = P \\ {a};"),
    ];
    snapshot("notations", &cases);
}

#[test]
fn processes() {
    let cases = [
        ("MixedKinds", "S -> a.S + b.0\nT = X * SET(T)"),
        ("SeriesInProcess", "S -> a.0\nterms exp(S)"),
        ("MixedRules", "S -> a.S\nfinal S = 1"),
        ("RuleForm", "S | T -> a.0"),
        ("FinalForm", "S -a-> S\nfinal S"),
        ("SmallName", "s -> a.0"),
        ("CapitalAction", "S -> Send.S"),
        ("Synchronisation", "P -> a.0 | 'a.0"),
        ("Sequencing", "S -> a.S.S + b"),
        ("MissingDot", "S -> aS + b"),
        ("NoProcessOperator", "S -> a.(S * S) + b"),
        ("NoProcess", "S -> a.1"),
        ("WeightOverZero", "S -> 1/0 * a"),
        ("NoPolynomial", "S -a-> 1/S"),
        ("DerivativeNeedsAction", "S -> a\nterms S'"),
        ("UnknownAction", "S -> a.S + b.0\ncoeff S at abc"),
    ];
    snapshot("processes", &cases);
}

#[test]
fn mathematics() {
    let cases = [
        ("EmptyComponents", "terms SET(SET(X))"),
        ("Irrational", "terms exp(1 + x)"),
        ("Irrational", "terms log(x)"),
        ("IrrationalRoot", "terms sqrt(2 + x)"),
        ("RootAtZero", "terms sqrt(x)"),
        ("VariableExponent", "terms 2^x"),
        ("LargeExponent", "terms x^(10^7)"),
        ("LargeNumber", "terms (7^1000)^1000"),
        ("LargePeriod", "terms SET(X, card mod 101 = 0 or card mod 103 = 0)"),
        ("ZeroDenominator", "terms x/(sin(x)^2 + cos(x)^2 - 1)"),
        ("Pole", "terms 1/sin(x)"),
        ("DenominatorInSeveralVariables", "vars x, y\nterms sin(x + y)/(x + y)"),
        ("WeakComposition", "F = SEQ(X)\nterms F(1 + X)"),
        ("RecursiveComposition", "T = x + T(1 - T)"),
        ("RecursiveRestriction", "A = X + X * restrict(A, odd)"),
        ("InitialValueNotConstant", "f' = f, f(0) = x"),
        ("EndlessAtSizeZero", "A = 1 + A^2"),
        ("EndlessAtOneSize", "A = X + 2 * A"),
        ("WrongInitialValue", "solve w * exp(w) = x + 1, w(0) = 0"),
        ("Singular", "vars x, y\nsolve w^2 = x + y, w(0) = 0"),
        ("Unsolvable", "vars x, y\ndiff(f, x) = y, diff(f, y) = 0, f(0) = 0"),
        ("UnguardedCycle", "X -> X | a.0"),
        ("NoShuffleInverse", "S -> a.0\nterms 1/S"),
        ("ProcessExponent", "S -> a.0\nterms S^(1/2)"),
        ("NotPolynomial", "S -a-> S^-1\nfinal S = 1"),
        ("ZeroFactor", "S -> a.0\ncheck 0*S + a.0 ~ S"),
        ("NotBpp", "S -> a - b\ncheck language S = a.0"),
    ];
    snapshot("mathematics", &cases);
}

#[test]
fn claims_about_terms() {
    let cases = [
        ("UnknownInClaim", "A = SEQ(X)\ncheck a(n) = floor(n/2)"),
        ("FloorInClaim", "A = SEQ(X)\ncheck a(n) = [n/2]"),
        ("SecondClaim", "A = SEQ(X)\ncheck a(n) = n! = n*a(n - 1)"),
        ("StrayClause", "A = SEQ(X)\na(n) = n!\na(0) = 1\na(n) = n*a(n - 1)"),
        ("ValueApart", "G = SEQ(X), G[0] = 5\ncheck G[n] = n*G[n - 1]"),
        ("NoSequence", "marks u\nrecurrence SET(u * X)"),
        ("NotLinear", "A = SEQ(X)\ncheck a(n) = a(n - 1)^2"),
        ("NoClosedForm", "A = SEQ(X)\ncheck a(n) = n^n"),
        ("IndexOfTerm", "A = SEQ(X)\ncheck a(2n) = a(n)"),
        ("SeriesInClaim", "A = SEQ(X)\ncheck a(n) = A"),
        ("ZeroInClaim", "A = SEQ(X)\ncheck a(n) = 1/(n - n)"),
        ("LargeClaim", "A = SEQ(X)\ncheck a(n) = n^1000"),
        ("NoValue", "A = SET(X)\ncheck a(n) = n/n for n >= 0"),
    ];
    snapshot("claims", &cases);
}

#[test]
fn structures() {
    let cases = [
        ("DrawSubtraction", "list SET(X) - 1 at 2"),
        ("DrawDivision", "list 1/(1 + X) at 2"),
        ("DrawPower", "list (1 + X)^(1/2) at 2"),
        ("DrawFunction", "list sin(X) at 3"),
        ("DrawEquation", "f' = f, f(0) = 1\nlist f at 2"),
        ("DrawUnlabelled", "list SET(1 + X, <= 2) at 1"),
        ("DrawNeedsLabels", "unlabelled\nlist exp(X) at 2"),
        ("DrawComposition", "F = MSET(X)\nlist F(2X) at 2"),
        ("DrawInfinite", "marks u\nlist X * SEQ(u) at 1"),
        ("DrawUnknownMark", "marks u\nlist restrict(SET(u * X), u >= 1) at 2"),
        ("DrawWeighted", "P -a-> 1\nlist P at a"),
        ("DrawNoProcess", "P -> a\nlist diff(P, a) at 0"),
        ("DrawTooLarge", "sample SET(X) at 5000"),
    ];
    snapshot("structures", &cases);
}

/// The variants of every `problems!` block under a folder.
fn declared_codes(folder: &Path) -> Vec<String> {
    let mut codes = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            codes.extend(declared_codes(&path));
            continue;
        }
        for block in fs::read_to_string(path).unwrap().split("\nproblems! {").skip(1) {
            let variants = block.split("\n}").next().unwrap().lines().filter_map(|line| line.strip_prefix("        "));
            let names = variants.filter(|line| line.starts_with(char::is_uppercase));
            codes.extend(names.map(|line| line.split(' ').next().unwrap().to_string()));
        }
    }
    codes
}

#[test]
fn every_kind_of_error_has_a_snapshot() {
    let mut codes = declared_codes(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    assert!(codes.len() > 80);
    codes.retain(|code| !include_str!("errors.rs").contains(&format!("(\"{code}\", ")));
    codes.retain(|code| !include_str!("snapshots/suite__equations__refusals.snap").contains(&format!(" {code}: ")));
    assert!(codes.is_empty(), "{codes:?}");
}
