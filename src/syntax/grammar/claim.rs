//! Claims about terms. Their sums and products are read as those of series are, over other operands.
//!
//! ```text
//! claim   = clause { [ "," | "with" | "and" | "where" ] clause }     one equation holds n
//! clause  = sum "=" sum { "=" sum } | [ "for" | "if" | "when" ] [ "all" ] "n" (">=" | ">") number
//! power   = operand [ "!" | "!!" ] [ "^" signed ]
//! operand = number | "n" | name | "(" sum ")" | name "[" sum "]" | "a" "(" sum ")" | "binomial" "(" sum "," sum ")"
//! ```

use super::parser::{Context, Parsed, Parser};
use super::power::is_minus_one;
use crate::algebra::Rational;
use crate::limits;
use crate::syntax::ast::{Ask, Discrete, Expr, ExprKind, Span};
use crate::syntax::problem::Problem;
use crate::syntax::text::source::shorten;
use crate::syntax::text::token::{Bracket, Kind, OWNER, Token, kind_at, numbered, outside_brackets};
use crate::syntax::vocabulary::{Builtin, builtin};

pub const CONJUNCTIONS: [&str; 3] = ["with", "and", "where"];
pub const CONDITIONS: [&str; 3] = ["for", "if", "when"];
/// Tokens of an index that are searched for its n.
pub const INDEX_TOKENS: usize = 5;

/// Whether some tokens hold a term whose index depends on n, of a sequence with a fitting name.
pub fn has_term(tokens: &[Token], is_sequence: &dyn Fn(&str) -> bool) -> bool {
    (0..tokens.len()).any(|at| {
        let word = &*tokens[at].text;
        let mut index = tokens[at + 1..].iter().take(INDEX_TOKENS).take_while(|t| !matches!(t.kind, Kind::Close(_)));
        match kind_at(tokens, at + 1) {
            _ if tokens[at].kind != Kind::Word => false,
            _ if word.strip_suffix("_n").is_some_and(is_sequence) => true,
            Some(Kind::Open(bracket)) => {
                index.any(|token| token.text == "n")
                    && (bracket == Bracket::Square || is_sequence(word.trim_end_matches('_')))
            }
            _ => false,
        }
    })
}

/// Whether it divides, or holds a constant or a power that need not be whole.
fn may_be_fraction(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Number(value) => !value.is_integer(),
        ExprKind::Sum(parts) => parts.iter().any(|part| may_be_fraction(&part.1)),
        ExprKind::Product(parts) => parts.iter().any(|part| part.0 || may_be_fraction(&part.1)),
        ExprKind::Name(_) => true,
        ExprKind::Power(base, exponent) => {
            may_be_fraction(base) || may_be_fraction(exponent) || (may_be_negative(exponent) && !is_minus_one(base))
        }
        ExprKind::Discrete(Discrete::Binomial, arguments) => may_be_fraction(&arguments[0]),
        _ => false,
    }
}

fn may_be_negative(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Sum(parts) | ExprKind::Product(parts) => parts.iter().any(|part| part.0 || may_be_negative(&part.1)),
        ExprKind::Number(_) | ExprKind::Discrete(Discrete::Index, _) => false,
        _ => true,
    }
}

impl Parser<'_> {
    /// Whether the rest of the statement speaks of terms. A document's own `n` hides theirs.
    pub fn at_claim(&self) -> bool {
        let is_sequence = |word: &str| !self.scope.knows(&format!("{word}_n")) && self.sequence(word).is_some();
        !self.is_process() && !self.scope.knows("n") && has_term(self.rest(), &is_sequence)
    }

    /// The name whose terms a word stands for.
    fn sequence(&self, word: &str) -> Option<usize> {
        self.scope.name(word).or(self.scope.subject.filter(|_| word == "a"))
    }

    pub fn need_sequence(&self) -> Parsed<()> {
        if self.is_process() || self.scope.letters.len() > 1 { Problem::NoSequence.fail(self.last) } else { Ok(()) }
    }

    /// In a line of an OEIS entry, which `is_pasted`, `F(n)` may be any sequence, and only `a(n)` is known.
    pub fn claim(&mut self, is_pasted: bool) -> Parsed<(Ask, Vec<Expr>)> {
        self.need_sequence()?;
        self.context = Context::Claim { is_pasted };
        let (mut sides, mut from, mut initial) = (None, None, Vec::new());
        while self.peek().is_some() {
            if from.is_none() && self.at_range() {
                from = Some(self.range()?);
            } else {
                let before = self.varying_read;
                let mut chain = vec![self.sum()?];
                self.expect(Kind::Equal, "`=` and a second side")?;
                chain.push(self.sum()?);
                while self.varying_read == before && self.eat(Kind::Equal) {
                    chain.push(self.sum()?);
                }
                if self.varying_read == before {
                    initial.push(chain);
                } else if sides.is_none() && chain.len() == 2 && self.kind(0) != Some(Kind::Equal) {
                    sides = Some(chain);
                } else {
                    return Problem::SecondClaim.fail(chain[0].span.until(self.last));
                }
            }
            let clause_end = self.last;
            while self.take_if(|token| token.kind == Kind::Comma || token.is_any(&CONJUNCTIONS)).is_some() {}
            if self.last == clause_end && sides.is_some() && !(from.is_none() && self.at_range()) {
                break;
            }
        }
        let sides = sides.ok_or_else(|| self.unexpected("an equation that holds `n`"))?;
        Ok((Ask::Claim { from, initial }, sides))
    }

    fn at_range(&self) -> bool {
        self.peek().is_some_and(|word| word.is_any(&CONDITIONS))
            || matches!(self.kind(1), Some(Kind::AtLeast | Kind::Greater))
    }

    fn range(&mut self) -> Parsed<usize> {
        self.take_if(|word| word.is_any(&CONDITIONS));
        self.eat_word("all");
        let sign = self.take_if(|word| word.text == "n");
        let sign = sign.and_then(|_| self.take_if(|sign| matches!(sign.kind, Kind::AtLeast | Kind::Greater)));
        let sign = sign.ok_or_else(|| self.unexpected("a range such as `n >= 2`"))?;
        Ok(self.index()? + usize::from(sign.kind == Kind::Greater))
    }

    /// An operand with its factorial signs and its exponent.
    #[inline(never)]
    pub fn claim_power(&mut self) -> Parsed<Expr> {
        let is_square = self.kind(0) == Some(Kind::Open(Bracket::Square));
        let mut base = if self.kind(0) == Some(Kind::Word) { self.claim_word() } else { self.operand() }?;
        if is_square && may_be_fraction(&base) {
            return Problem::FloorInClaim { written: self.quote(base.span) }.fail(base.span);
        }
        if self.eat(Kind::Bang) {
            let function = if self.eat(Kind::Bang) { Discrete::DoubleFactorial } else { Discrete::Factorial };
            base = self.since(base.span, ExprKind::Discrete(function, vec![base]));
        }
        if !self.eat(Kind::Caret) {
            return Ok(base);
        }
        let (start, exponent) = (base.span, self.exponent()?);
        if self.previous().is_some_and(|last| last.kind == Kind::Number)
            && let Some(next) = self.peek().filter(|next| next.text == "n" && !next.spaced)
        {
            let (base, number, factor) = (self.quote(start), self.quote(exponent.span), self.quote(next.span));
            return Problem::AmbiguousExponent { base, number, factor }.fail(start.until(next.span));
        }
        Ok(self.since(start, ExprKind::Power(Box::new(base), Box::new(exponent))))
    }

    #[inline(never)]
    fn claim_word(&mut self) -> Parsed<Expr> {
        let word = self.expect(Kind::Word, "a name")?;
        let (text, span) = (&*word.text, word.span);
        let index = |kind| Ok(Expr { span, kind });
        let (stem, is_round) = (text.trim_end_matches('_'), self.kind(0) == Some(Kind::Open(Bracket::Round)));
        let is_constant = self.scope.name(text).is_some_and(|name| !self.scope.varies[name]);
        let is_foreign = is_round && stem != "a" && self.context == (Context::Claim { is_pasted: true });
        let is_pair = || {
            let inside = &self.rest()[1..];
            let end = |kind: &Kind| matches!(kind, Kind::Comma | Kind::Close(_));
            outside_brackets(inside).map(|at| inside[at].kind).find(end) == Some(Kind::Comma)
        };
        let (name, index) = if text == "n" {
            self.varying_read += 1;
            return index(ExprKind::Discrete(Discrete::Index, Vec::new()));
        } else if is_round && text == "C" && is_pair() {
            return self.claim_call(Discrete::Binomial, 2, span);
        } else if let Some(name) = self.scope.name(text).filter(|_| !self.at_bracket() || (is_constant && is_round)) {
            if is_round && kind_at(self.rest(), 1) == Some(Kind::Word) {
                let name = self.quote(span);
                let note =
                    format!("`{name}` is a constant, so `{name}(…)` is read as a product. A term is `{name}[…]`.");
                self.scope.note(span, note);
            }
            return index(ExprKind::Name(name));
        } else if let Some(name) = self.sequence(stem).filter(|_| self.at_bracket() && !is_foreign) {
            (name, self.bracketed(Self::sum)?)
        } else if let Some(name) = text.strip_suffix("_n").and_then(|stem| self.sequence(stem)) {
            self.varying_read += 1;
            (name, index(ExprKind::Discrete(Discrete::Index, Vec::new()))?)
        } else if let Some((name, number)) = self.numbered_term(text) {
            (name, index(ExprKind::Number(number))?)
        } else {
            return match builtin(text) {
                Some(Builtin::Binomial) => self.claim_call(Discrete::Binomial, 2, span),
                Some(Builtin::Fraction) => self.fraction().map(|kind| self.since(span, kind)),
                _ if word.is("factorial") => self.claim_call(Discrete::Factorial, 1, span),
                _ => Problem::UnknownInClaim { word: self.quote(span) }.fail(span),
            };
        };
        let written = self.scope.names[name].0.split(OWNER).next().unwrap_or_default();
        let stems = [text.strip_suffix("_n").unwrap_or(stem), written];
        let mut stems = stems.into_iter().chain((self.sequence("a") == Some(name)).then_some("a"));
        if let Some(value) = stems.find_map(|stem| self.scope.idle_values.get(stem)) {
            return Problem::ValueApart { name: shorten(value) }.fail(span);
        }
        let has_several = self.scope.names.len() > 1;
        if has_several && !self.scope.varies[name] {
            self.scope.note(span, format!("`{}` is a constant, so its terms after the first are 0.", shorten(written)));
        } else if has_several && !self.scope.has_formulas && !text.to_lowercase().starts_with(&written.to_lowercase()) {
            self.scope.note(span, format!("`a(n)` stands for the terms of `{}`.", shorten(written)));
        }
        Ok(self.since(span, ExprKind::Discrete(Discrete::Term, vec![Expr { span, kind: ExprKind::Name(name) }, index])))
    }

    fn numbered_term(&self, word: &str) -> Option<(usize, Rational)> {
        let (stem, digits) = numbered(word)?;
        self.sequence(stem).zip(Rational::parse(digits).filter(|_| digits.len() <= limits::DECIMALS))
    }

    fn claim_call(&mut self, function: Discrete, count: usize, word: Span) -> Parsed<Expr> {
        let arguments = self.arguments()?;
        if arguments.len() != count {
            return Problem::UnknownInClaim { word: self.quote(word.until(self.last)) }.fail(word.until(self.last));
        }
        Ok(self.since(word, ExprKind::Discrete(function, arguments)))
    }
}
