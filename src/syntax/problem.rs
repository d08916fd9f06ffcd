//! The errors that reading alone can find.

use super::diagnostic::{Fault, problems};
use super::span::Span;
use super::text::source::excerpt;

problems! {
    Problem {
        // Limits.
        DocumentTooLong { most: usize } => "the document is longer than the limit of {most} bytes",
            "split it into smaller documents";
        TooManySymbols { most: usize } => "the document has more than the limit of {most} words, numbers and signs",
            "split it into smaller documents";
        TooManyStatements { most: usize } => "the document has more than the limit of {most} statements",
            "split it into smaller documents";
        NameTooLong { most: usize } => "this name is longer than the limit of {most} characters", "use a shorter name";
        WordsTooLong { most: usize } => "the document's words have more than the limit of {most} actions in all",
            "ask about shorter words, or fewer";
        TooDeep { most: usize } => "this is nested deeper than the limit of {most} levels",
            "give an inner part a name, and use that name here";
        NumeralTooLong { most: u64 } => "this number is larger than the limit of {most} bits", "use a smaller number";
        TooManyDecimals { most: usize } => "this number has more than the limit of {most} decimal places",
            "write it as a fraction";
        Factorial { most: usize } => "one `!` may follow a whole number up to the limit of {most}",
            "write the number out, or as a product";
        ExponentTooLarge { most: u64 } => "this exponent is larger than the limit of {most}", "use a smaller exponent";
        BoundTooLarge { most: u64 } => "this number is larger than the limit of {most} for a constraint",
            "use a smaller number; a bound above the sizes that you ask for changes no count";
        TooManyTerms { most: usize } => "this needs a table of more than the limit of {most} terms",
            "ask for fewer, with a smaller number after `to` or `at`";
        TooManyVariables { most: usize } => "there are more than the limit of {most} variables and marks",
            "use one variable for the sorts that you need not tell apart";

        // The shape of a statement.
        StrayCharacter { shown: String, hint: &'static str } => "{shown} has no meaning here", "{hint}";
        Unexpected { wanted: &'static str, found: String } => "expected {wanted}, but found `{found}`",
            "look for something missing before `{found}`, or remove it";
        EndsEarly { wanted: &'static str, last: String } => "the statement ends too early, after `{last}`",
            "go on with {wanted}";
        Unclosed { closer: char } => "this bracket is never closed", "add `{closer}` where it should end";
        Unopened { closer: char } => "this `{closer}` closes no bracket", "remove it, or add the opening bracket",
            Replace "";
        CommaInNumber => "a comma cannot stand in a number", "write a half as `0.5` or `1/2`, and a thousand as `1000`";
        SecondEquals => "this definition has a second `=`", "put each definition on its own line; to compare a name with a further formula, write `check A = …` below it";
        NoStatement { written: String } => "`{written}` is neither a definition nor a question",
            "define with `A = …`, ask with `terms …` or `check … = …`, or begin a comment with `#`";
        MisspeltKeyword { word: String, nearest: String } => "no statement begins with `{word}`",
            "did you mean `{nearest}`?", Replace "{nearest}";
        BareExpression { written: String } => "`{written}` is neither a definition nor a question",
            "ask with `taylor {written}` for its coefficients or `terms {written}` for its counts, or begin a comment with `#`",
            Prepend "taylor ", Prepend "terms ";
        NoNameOnTheLeft { written: String } => "this equation defines nothing: it has no unknown",
            "to compare the sides, write `check {written}`", Prepend "check ";
        NoStart { name: String } => "`{name}` is not defined, and this equation has no initial value for it",
            "to define it by the equation, add one, such as `{name}(0) = 0`; to compare two series, begin with `check`",
            Append ", {name}(0) = 0";

        // Names and variables.
        UnknownName { name: String, letters: String } => "`{name}` is not defined",
            "define it with `{name} = …`, or declare it: as a parameter with `marks {name}`, or as a variable with `vars {letters}, {name}`",
            AddLine "marks {name}";
        OtherVariable { name: String } => "`{name}` is not defined",
            "if it is the variable, declare it with `vars {name}`; otherwise define it with `{name} = …`",
            AddLine "vars {name}";
        UnknownFunction { name: String } => "`{name}` is not defined, and no function of that name is built in",
            "define it by a formula, as in `{name} = 1/(1 - x)`, or by an equation, as in `{name}' = {name}, {name}(0) = 1`";
        LocalName { name: String } => "`{name}` belongs to one formula line or one specification, and is not known here",
            "define `{name} = …` on a line of its own, or ask about the specification by its name";
        ClaimAboutTerms { written: String } => "`{written}` can stand only in an equation between terms",
            "write one such as `check a(n) = 2*a(n - 1)` on a line of its own, or begin the line with `#`";
        UnknownInClaim { word: String } => "`{word}` is not understood in a claim about terms",
            "use `n`, terms such as `a(n - 1)` or `T[n]` of a defined name, powers, `n!` and `binomial(n, k)`; or begin the line with `#`";
        FloorInClaim { written: String } => "`{written}` may mean rounding down, which is not decided",
            "for the exact quotient, write round brackets";
        ValueApart { name: String } => "`{name}` is defined as a name of its own, so it is no initial value of this claim",
            "rename that definition, or move it to the line of the claim, as `with {name} = …`";
        SecondClaim => "a claim about terms is one equation in `n`", "give each its own line, with its own `for n >= …`";
        NoSequence => "recurrences and equations are about series in one variable, with no marks",
            "ask in a document of its own, with a number in the place of each further variable or mark";
        CutShort => "a series that is cut short by `…` or `O(…)` has no exact terms",
            "give a formula for the whole series, or leave out the end to get a polynomial";
        UnknownProcess { name: String } => "the process `{name}` has no rule",
            "give it one, such as `{name} -> a.0` or `{name} -a-> 1`, or a weight with `final {name} = 1`";
        MisspeltName { name: String, nearest: String } => "`{name}` is not defined", "did you mean `{nearest}`?",
            Replace "{nearest}";
        JoinedNames { name: String, product: String } => "`{name}` is not defined", "for a product, write `{product}`",
            Replace "{product}";
        DefinedTwice { name: String } => "`{name}` is defined twice", "remove one definition, or give it another name";
        TwoVariables { first: String, second: String } =>
            "`{second}` would be a second variable beside `{first}`, and none is declared",
            "write `{first}` throughout, or declare both with `vars {first}, {second}`, or define `{second} = …`",
            Replace "{first}", AddLine "vars {first}, {second}";
        NoVariable { name: String, letters: String } => "`{name}` is not a variable",
            "the variables are: {letters}; `vars` declares others";
        DeclarationForm => "a declaration is a list of names", "write it as `vars x, y` or `marks u`";
        DeclaredTwice { name: String } => "the variable `{name}` is declared twice", "declare it once";
        VariableDefined { name: String } => "`{name}` is a variable, so it cannot be defined",
            "give the definition another name, or take `{name}` out of the declaration";
        WhichSort { word: String, letters: String } => "`{word}` does not say which sort of atom is meant",
            "write it with one of the variables: {letters}";

        // Series.
        AmbiguousQuotient { above: String, divisor: String, factor: String } =>
            "this can be read as `{above}/({divisor} * {factor})` or as `({above}/{divisor}) * {factor}`",
            "write the one that you mean", Replace "({divisor} * {factor})", Replace "{divisor} * {factor}";
        AmbiguousBracket { name: String, bracket: String } =>
            "this can be read as the product `{name} * {bracket}` or as the composition `{name}{bracket}`",
            "write the `*`, or take the space away", Replace "{name} * {bracket}", Replace "{name}{bracket}";
        AmbiguousExponent { base: String, number: String, factor: String } =>
            "this can be read as `{base}^({number} * {factor})` or as `{base}^{number} * {factor}`",
            "write the one that you mean",
            Replace "{base}^({number} * {factor})", Replace "{base}^{number} * {factor}";
        BracketAfterExponent { base: String, exponent: String, bracket: String } =>
            "this can be read as `{base}{bracket}^{exponent}` or as `{base}^{exponent} * {bracket}`",
            "write the one that you mean";
        PrimeAfterExponent => "this prime can be read as the derivative of the power, or of its exponent",
            "write `(f^2)'` for the first, and `f^(g')` for the second";
        InverseOrReciprocal { name: String } =>
            "this can be read as the inverse function of `{name}` or as its reciprocal",
            "write `reverse({name}(x))` for the first, and `1/{name}(x)` for the second";
        ScientificNotation { number: String, sign: &'static str, power: String } =>
            "this can be read as `{number} * 10^({sign}{power})` or as `{number} * E {sign} {power}`",
            "write the one that you mean",
            Replace "({number} * 10^({sign}{power}))";
        HypergeometricForm => "a hypergeometric series takes two lists of parameters, and then its argument",
            "write it as `hypergeom([1/2, 1/2], [1], x)`";
        FirstVariableOnly { first: String } => "this can only be taken by the variable `{first}`",
            "write `{first}` here, or leave it out";
        NeedsLabels { word: String } => "`{word}` is for labelled structures, and a `G.f.` line makes the document ordinary",
            "add the statement `unlabelled`, write the series with `exp` and `log`, or ask this in a document without the line";
        PowerOrDerivative { written: String } => "`{written}` can be read as a power or as a derivative",
            "write a power as `f^2`, and a derivative as `f''`";
        NumberAfterFactor { number: String } => "a sign is missing before `{number}`",
            "write `* {number}` for a product or `^{number}` for a power; a question's bound follows `to` or `at`",
            Replace "* {number}", Replace "^{number}";
        MisplacedDot => "a `.` can only follow an action, as in `a.X`, or end a line", "write a product with `*`";
        MergeOfSeries => "`|` merges processes, and this document has none",
            "write `+` for a choice between species, and `*` for a product", Replace "+", Replace "*";
        ProcessInSeries { word: String } => "`{word}` is the finished process, and this document has no processes",
            "write `1` for the structure of size 0", Replace "1";
        NeedsBrackets { word: String } => "`{word}` needs its argument in brackets", "write `{word}(…)`";
        ArgumentCount { name: String, letters: String } => "`{name}(…)` takes one argument for each variable: {letters}",
            "give that many; for a product, write `{name} * (…)`";
        LeftArguments { name: String, letters: String, written: String } =>
            "to the left of `=`, `{name}` can only be applied to the variables in their order: {letters}",
            "write `{name} = …`, or declare other variables with `vars {written}`; to compare two series, begin with `check`";
        Unlabelled { word: String } => "`{word}` is for unlabelled structures, and this document asks for labelled ones",
            "write `SET` here, or `unlabelled` in the place of `labelled`";
        WhichKind { word: String } => "`{word}` is for unlabelled structures, and the document's `SET` or `CYC` may be meant either way",
            "add the statement `unlabelled` on a line of its own, or write `SET` here to count with labels", AddLine "unlabelled";
        Unoriented { word: String } => "`{word}` is a cycle that may be turned over, and those are not counted",
            "write `CYC`, which only rotates";
        UnlabelledSubstitution => "without labels, the counts of `Subst(A, B)` do not follow from those of A and B",
            "write B out, with A in the place of each atom";
        LabelsInProcess => "labels are for species, and this document is about processes", "leave this statement out";
        IrrationalFunction { word: String } => "`{word}` is π/2 at 0, and coefficients must be rational",
            "use `arcsin` or `arctan`: arccos(x) is π/2 - arcsin(x)";
        IrrationalConstant { name: String } => "`{name}` is not rational, and coefficients must be",
            "use rational numbers; for the exponential series, write `e^x` or `exp(x)`";
        IntegralOfSeveral => "`integral` needs a document with one variable, beside any marks",
            "define the series by one equation `diff(f, x) = …` for each variable, and `f(0)`";
        DerivativeNeedsVariable { first: String } => "with several variables, a derivative must name its own",
            "write `diff(…, {first})`";

        // Constraints.
        ZeroModulus => "there is no remainder modulo 0", "use a modulus of 1 or more";
        Remainder { modulus: u64, greatest: u64 } =>
            "a remainder modulo {modulus} is compared by `=` or `!=` with a number from 0 to {greatest}",
            "write it as `mod {modulus} = 0`, and join several with `or`";
        NotCard { word: String } => "a constructor can constrain `card`, its number of components, but not `{word}`",
            "write `card >= 2`; to constrain the size, write `restrict(A, size >= 2)`", Replace "card";
        NotSize { word: String, letters: String } =>
            "`restrict` can constrain `size` or a variable ({letters}), but not `{word}`",
            "write `size >= 2`; to constrain the number of components, write `SET(A, card >= 2)`", Replace "size";

        // Differential and implicit equations.
        MissingInitialValue { name: String, value: String } => "the equation for `{name}` lacks the initial value `{value}`",
            "add one, such as `{value} = 1`", AddLine "{value} = 1";
        SurplusInitialValue { value: String } => "with several variables, `{value}` does not say which derivative is meant",
            "remove this initial value: the equations and the value at 0 decide it";
        NoEquation { name: String } => "`{name}` has an initial value but no equation", "add one, such as `{name}' = {name}`";
        MissingPartial { name: String, letter: String } => "`{name}` has no equation for its derivative by `{letter}`",
            "add `diff({name}, {letter}) = …`: each variable and mark needs one";
        HigherPartial => "with several variables, an equation gives a first derivative",
            "name the first derivative, as in `diff(f, x) = g`, and give equations for that name too";
        AwayFromZero { name: String } => "an initial value must be given at 0",
            "write `{name}(0) = …`; shift the variable to expand around another point";
        NoUnknown => "this `solve` has no unknown", "give each unknown its value at 0, as in `solve w * exp(w) = x, w(0) = 0`";
        EquationCount { equations: usize, unknowns: usize, names: String } =>
            "the equations for {names} must be as many as their unknowns, and are {equations} for {unknowns}",
            "give one equation for each unknown, and each its initial value; to test an equation, begin it with `check`";

        // Processes.
        MixedKinds { name: String } => "this defines `{name}` as a series, in a document of processes",
            "keep series and processes in separate documents; a process has rules such as `X -> a.X + b`";
        SeriesInProcess { what: String } => "`{what}` belongs to series, and this is a document of processes",
            "keep them in separate documents; an arrow or a prefix such as `a.X` makes a document one of processes";
        MixedRules { name: String } => "`{name}` has a BPP rule, and also a weighted rule or a final weight",
            "use either `{name} -> …`, or `{name} -a-> …` with `final {name} = …`";
        RuleForm => "a rule is one name, an arrow and a process", "write `X -> a.X + b`, or `X -a-> X^2` with one action";
        FinalForm => "a final weight is a number given to one name", "write it as `final X = 1/2`";
        SmallName { name: String } => "the name of a process starts with a capital, and `{name}` does not",
            "rename it: a word in small letters is an action";
        CapitalAction { name: String } => "`{name}` cannot be an action",
            "an action starts with a small letter, as in `a.X` and `X -a-> Y`, and is not `nil` or `eps`";
        Synchronisation => "BPP has no synchronisation, so it has no co-actions such as `'a` and no restriction",
            "write a plain action; the sides of `|` only interleave";
        Sequencing => "only an action can stand before a `.`: BPP has no sequential composition",
            "write `a.X` to act first, or `X | Y` to run both side by side";
        MissingDot { action: String, rest: String } => "the action `{action}` needs a `.` before `{rest}`",
            "write `{action}.{rest}`", Replace "{action}.{rest}";
        NoProcessOperator { found: String } => "expected `+`, `|` or the end of the process, but found `{found}`",
            "write a prefix as `a.X`, a merge as `X | X`, and a weight first, as in `2 * a.X`";
        NoProcess { found: String } => "`{found}` is not a process",
            "the finished process is `0`, and a weight stands before a process, as in `2 * a.0`";
        WeightOverZero => "this weight divides by zero", "use a denominator other than 0";
        NoPolynomial => "the right side of a weighted rule must be a polynomial in the names",
            "use numbers, names, `+`, `-`, `*` and `^`; prefixes belong in rules such as `X -> a.X`";
        DerivativeNeedsAction => "the derivative of a process must name an action", "write `diff(P, a)`";
        UnknownAction { name: String, letters: String } => "no rule has the action `{name}`",
            "the actions are: {letters}; where one has several letters, put spaces between those of a word";

        // Questions.
        NeedsProcesses { word: String } => "`check {word}` asks about processes, and this document has none",
            "compare series with `check A = B`";
        ZeroFactor => "`0` is the finished process in this question, so it cannot be a weight too",
            "leave out what has the weight 0, or write a merge with `|`";
        OneOperand => "this question takes one expression", "ask about each on its own line; a bound follows `to` or `at`";
        IndexCount { letters: String } => "an index has one number for each variable: {letters}",
            "write `at 3` for one variable, and `at (3, 2)` for two";
        OptionRange { word: &'static str, least: u32, most: u32 } => "a {word} is a number from {least} to {most}",
            "choose one in that range";
    }
}

impl Problem {
    #[cold]
    pub fn fail<T>(self, span: Span) -> Result<T, Box<Fault>> {
        Err(Box::new(self.at(span)))
    }

    /// The fault of a stray token.
    pub fn stray(text: &str, span: Span) -> Fault {
        let c = text[span.from..].chars().next().unwrap_or_default();
        let hint = match c {
            '∘' | '○' | '◦' => "write a composition as `F(G)`",
            '∫' => "write `integral(A)`, or end the integral with `dx`",
            '~' | '∼' => "only bisimilarity of processes is written so, as in `check P ~ Q`; elsewhere write `=`",
            '∂' => "write `diff(A, x)`",
            '∑' | '∏' | '…' => "write the terms out, or use `SET`, `SEQ` or `CYC` with a constraint",
            '/' => "end this comment with `*/`",
            '∛' | '∜' => "write a root as a power, such as `(1 + x)^(1/3)`",
            '\\' if ["\\sum", "\\prod"].contains(&&text[span.from..span.to]) => {
                "give a closed form or an equation instead"
            }
            '\\' => "write the formula without this LaTeX command",
            '\0' | '\u{fffd}' => "the text may be damaged or in an unknown encoding; save it as UTF-8",
            _ => "remove it, or begin a comment with `#`",
        };
        let is_shown = c.is_ascii_graphic() || !(c.is_control() || ('\u{e000}'..='\u{f8ff}').contains(&c));
        let shown =
            if is_shown { format!("`{}`", excerpt(text, span)) } else { format!("the character U+{:04X}", c as u32) };
        Problem::StrayCharacter { shown, hint }.at(span)
    }
}
