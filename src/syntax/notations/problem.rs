//! What the notations can say and the language cannot.

use crate::syntax::diagnostic::problems;

problems! {
    Refusal {
        TwoReadings { first: String, second: String } => "this can be read as `{first}` or as `{second}`",
            "write the one that you mean";
        IntegralLimits => "an integral runs from 0 to the variable, over an integrand in one variable",
            "write it as `integral(A)`, which is 0 at 0";
        HiddenVariable { name: String, inner: String, outer: String } => "`{name}` can be read here as `{name}({inner})` or as `{name}({outer})`",
            "write `{name}({inner})` for the first; for the second, move it out of this integral or function, as in `A * integral(B)`";
        StrayClause { written: String } => "it is not clear which claim `{written}` belongs to",
            "write it on the line of its claim, as in `a(n) = 2*a(n - 1) for n > 0, with a(0) = 1`";
        PowerOfDifferential { written: String } => "a power after `{written}` can be read as a repeated integral or as a power of the integral",
            "write `integral(integral(A))` or `integral(A)^2`";
        Program { word: String } => "`{word}` is part of a program, and this is not one of the few that are read",
            "take the formula out of it, and ask `taylor 1/(1 - x) to 20` for coefficients or `terms` for counts";

        // The OEIS.
        TooManyClauses { most: usize } => "this line has more than the limit of {most} definitions and `=` signs",
            "put some of them on lines of their own";
        InfiniteSum { word: String } => "`{word}` is a sum or a product over an index, and those are not read",
            "give a closed form or an equation, as in `G.f.: 1/(1 - x)`";
        OtherEntry { word: String } => "`{word}` stands for a series that this line does not define",
            "give its formula on the line, as in `G.f.: C(x)^2 where C(x) = 1 + x*C(x)^2`";
        TwoSeries { name: String, lead: String } => "this line calls its series `{name}`, and also speaks of `{lead}`, the series of the first formula",
            "if they are the same, write `{lead}` throughout; otherwise define `{name}` on a line with no label";
        IndexedFamily { name: String } => "`{name}` has an index or several arguments, as in a continued fraction, and such families are not read",
            "define each name by one formula in the variable, as in `G.f.: 1/Q where Q = 1 - x/Q`";
        NoFormula { written: String } => "`{written}` is not understood as a formula for the entry's series",
            "write `G.f.:` or `E.g.f.:` and an expression, then any definitions after `where`; begin a remark with `#`";

        // Maple.
        BothKinds => "one document counts either labelled or unlabelled structures, and this one asks for both",
            "keep `labelled` or `unlabelled` throughout, and ask for the other kind in a document of its own";
        UnlabelledByDefault => "with no type word Maple counts this specification unlabelled, and this document counts labelled structures",
            "end it with the type word, as in `[S, {{…}}, labelled]`, or put it in a document of its own";
        NoSpecification { name: String } => "`{name}` is not a specification that was given before",
            "give one first, as in `spec := [S, {{S = Set(Z)}}, labelled]`, and use its name";
        NoStartSymbol { name: String } => "the grammar of this specification does not define `{name}`",
            "begin the specification with one of the grammar's names";
        MapleCall => "this Maple statement is not one of those that are read",
            "write `count(spec, size=4)` or `seq(count(spec, size=n), n=0..5)`; `allstructs` and `draw` go as `count` does";

        // CCS.
        Restriction { what: &'static str } => "{what} belongs to synchronisation, which BPP does not have",
            "leave it out, and write plain actions; the sides of `|` only interleave";
    }
}
