//! Questions, with their bounds, indices and words.

use super::parser::{Context, Parsed, Parser};
use super::scope::Scope;
use crate::limits;
use crate::syntax::ast::{Ask, DocumentKind, Equivalence, Expr, ExprKind, Place, PlaceKind, Question, Remarks, Span};
use crate::syntax::problem::Problem;
use crate::syntax::text::token::{Kind, Token, span_of};
use crate::syntax::vocabulary::{Builtin, Keyword, builtin};

/// How far `terms` goes in several variables, unless it is told.
const DEFAULT_SIDE: usize = 6;

pub fn read(scope: &Scope, keyword: Keyword, tokens: &[Token]) -> Parsed<Question> {
    let span = span_of(tokens);
    let parser = Parser::new(scope, Context::Question, tokens[0].span, &tokens[1..]);
    let (ask, operands) = parser.whole(|parser| parser.question(keyword))?;
    if let Ask::Terms { to } | Ask::Taylor { to } = ask {
        check_square(scope, to, span)?;
    }
    Ok(Question { span, ask, operands, implied: false, is_formula: !keyword.is_written(), remarks: Remarks::default() })
}

/// The `terms` of a name, for a document that asks nothing.
pub fn implied(scope: &Scope, name: usize) -> Parsed<Question> {
    let span = scope.names[name].1;
    check_square(scope, None, span)?;
    let operands = vec![Expr { span, kind: ExprKind::Name(name) }];
    let remarks = Remarks { notes: Vec::new(), uses: vec![name] };
    Ok(Question { span, ask: Ask::Terms { to: None }, operands, implied: true, is_formula: false, remarks })
}

fn check_square(scope: &Scope, to: Option<usize>, span: Span) -> Parsed<()> {
    match scope.kind {
        DocumentKind::Series => check_table(&vec![to.unwrap_or(DEFAULT_SIDE); scope.letters.len()], span),
        DocumentKind::Process => Ok(()),
    }
}

fn check_table(corner: &[usize], span: Span) -> Parsed<()> {
    let entries = corner.iter().fold(1_usize, |entries, &side| entries.saturating_mul(side.saturating_add(1)));
    if entries > limits::TERMS { Problem::TooManyTerms { most: limits::TERMS }.fail(span) } else { Ok(()) }
}

impl Parser<'_> {
    fn question(&mut self, keyword: Keyword) -> Parsed<(Ask, Vec<Expr>)> {
        match keyword {
            Keyword::Check if self.at_claim() => return self.claim(false),
            Keyword::Claims => return self.claim(self.scope.has_formulas),
            Keyword::Recurrence | Keyword::Equation => self.need_sequence()?,
            Keyword::Check | Keyword::Agrees => return self.check(),
            Keyword::Termwise => return Ok((Ask::Termwise { ordinary_left: self.scope.ordinary }, self.check()?.1)),
            Keyword::List | Keyword::Sample if self.scope.ordinary && !self.scope.unlabelled => {
                return Problem::NeedsLabels { word: self.quote(self.last) }.fail(self.last);
            }
            _ => {}
        }
        let mut operands = vec![self.sum()?];
        while keyword == Keyword::Relations && self.eat(Kind::Comma) {
            operands.push(self.sum()?);
        }
        if self.kind(0) == Some(Kind::Comma) {
            return Problem::OneOperand.fail(self.here());
        }
        let ask = match keyword {
            Keyword::Terms => Ask::Terms { to: self.to()? },
            Keyword::Taylor => Ask::Taylor { to: self.to()? },
            Keyword::Relations => {
                Ask::Relations { to: self.to()?.ok_or_else(|| self.unexpected("`to` and a degree"))? }
            }
            Keyword::Coeff => Ask::Coeff { at: self.place(false)? },
            Keyword::List => Ask::List { at: self.place(true)?, page: self.option("page", 1)? },
            Keyword::Sample => Ask::Sample { at: self.place(true)?, seed: self.option("seed", 0)? },
            Keyword::Recurrence => Ask::Recurrence,
            Keyword::Equation => Ask::Equation,
            _ => Ask::System,
        };
        Ok((ask, operands))
    }

    fn check(&mut self) -> Parsed<(Ask, Vec<Expr>)> {
        let (scope, has_operand, tokens) = (self.scope, self.kind(1).is_some_and(Kind::starts_operand), self.rest());
        let is_mode = |word: &Token| {
            let is_own = scope.name(&word.text).is_some() || scope.letter(&word.text).is_some();
            // Documents of the first release may have a name or an action of the later two spellings.
            (word.is_any(&["commutative", "language"]) && (has_operand || scope.name(&word.text).is_none()))
                || (word.is_any(&["bisimilar", "traces"]) && !is_own)
        };
        let mode = self.take_if(is_mode);
        if let (None, [word, next, ..]) = (mode, tokens)
            && word.is_any(&["bisimilar", "traces"])
            && has_operand
            && next.spaced
        {
            let (word, span) = (&word.text, word.span);
            let note = format!(
                "`{word}` is this document's own word, so it is read as a factor. To ask `check {word}`, give it another name."
            );
            scope.note(span, note);
        }
        if let Some(mode) = mode.filter(|_| !self.is_process()) {
            return Problem::NeedsProcesses { word: mode.text.to_lowercase() }.fail(mode.span);
        }
        let left = self.sum()?;
        let mut equivalence = match mode {
            Some(mode) if mode.is("commutative") => return Ok((Ask::Commutative, vec![left])),
            Some(mode) if mode.is("language") => Some(Equivalence::Language),
            Some(mode) if mode.is("traces") => Some(Equivalence::Traces),
            mode => mode.map(|_| Equivalence::Bisimilar),
        };
        let is_tilde = |sign: &Token| ["~", "∼", "～", r"\sim"].contains(&&scope.text[sign.span.from..sign.span.to]);
        let may_be_tilde = self.is_process() && matches!(equivalence, None | Some(Equivalence::Bisimilar));
        if may_be_tilde && self.take_if(is_tilde).is_some() {
            equivalence = Some(Equivalence::Bisimilar);
        } else {
            self.expect(Kind::Equal, "`=` and a second side")?;
        }
        let operands = vec![left, self.sum()?];
        let Some(equivalence) = equivalence else { return Ok((Ask::Check { to: self.to()? }, operands)) };
        let is_weight =
            |pair: &&[Token]| pair[0].is_zero() && (pair[1].kind == Kind::Star || self.starts_factor(&pair[1]));
        match tokens
            .windows(2)
            .enumerate()
            .find(|(at, pair)| is_weight(pair) && (*at == 0 || !matches!(tokens[at - 1].kind, Kind::Dot | Kind::Caret)))
        {
            Some((_, pair)) if equivalence != Equivalence::Language => Problem::ZeroFactor.fail(span_of(pair)),
            _ => Ok((Ask::Equivalent(equivalence), operands)),
        }
    }

    fn to(&mut self) -> Parsed<Option<usize>> {
        self.eat_word("up");
        if self.eat_word("to") { self.index().map(Some) } else { Ok(None) }
    }

    pub fn index(&mut self) -> Parsed<usize> {
        let index = usize::try_from(self.count()?).unwrap_or(usize::MAX);
        check_table(&[index], self.last)?;
        Ok(index)
    }

    fn option(&mut self, word: &'static str, least: u32) -> Parsed<Option<u32>> {
        if !self.eat_word(word) {
            return Ok(None);
        }
        match u32::try_from(self.count()?) {
            Ok(value) if value >= least => Ok(Some(value)),
            _ => Problem::OptionRange { word, least, most: u32::MAX }.fail(self.last),
        }
    }

    /// `at` and what follows it. A lone number may be a size where `any_of_size` is set.
    fn place(&mut self, any_of_size: bool) -> Parsed<Place> {
        if !self.eat_word("at") {
            return Err(self.unexpected(if self.is_process() { "`at` and a word" } else { "`at` and an index" }));
        }
        let start = self.here();
        let kind = if !self.is_process() {
            let index = if self.at_bracket() { self.bracketed(Self::indices) } else { self.indices() }?;
            let span = start.until(self.last);
            if index.len() > 1 {
                check_table(&index, span)?;
            }
            match index[..] {
                _ if index.len() == self.scope.letters.len() => PlaceKind::Index(index),
                [size] if any_of_size => PlaceKind::Size(size),
                _ => return Problem::IndexCount { letters: self.scope.listed_letters() }.fail(span),
            }
        } else if any_of_size && self.kind(0) == Some(Kind::Number) {
            PlaceKind::Size(self.index()?)
        } else {
            PlaceKind::Word(if self.at_bracket() { self.bracketed(Self::word) } else { self.word() }?)
        };
        Ok(Place { span: start.until(self.last), kind })
    }

    fn indices(&mut self) -> Parsed<Vec<usize>> {
        let mut index = Vec::new();
        while index.is_empty() || self.eat(Kind::Comma) {
            let exponent = usize::try_from(self.count()?).unwrap_or(usize::MAX);
            // One term may lie at the limit itself.
            check_table(&[exponent.saturating_sub(1)], self.last)?;
            index.push(exponent);
        }
        Ok(index)
    }

    /// `aabb`, `send recv`, `a^5 b^5` or `ε`. Dots, commas and quotes only part the actions.
    fn word(&mut self) -> Parsed<Vec<usize>> {
        let start = self.here();
        // The actions are in alphabetical order, so any digits come first.
        let has_digits =
            self.scope.letters.first().is_some_and(|first| first.starts_with(|c: char| c.is_ascii_digit()));
        let (mut word, mut is_read) = (Vec::new(), false);
        loop {
            while self.take_if(|token| matches!(token.kind, Kind::Dot | Kind::Comma | Kind::Prime)).is_some() {
                is_read = true;
            }
            let is_bound = self.kind(1) == Some(Kind::Number);
            let is_action = |token: &Token| match token.kind {
                Kind::Word => !is_bound || (has_digits && !token.is_any(&["page", "seed"])),
                kind => kind == Kind::Number && has_digits,
            };
            let Some(token) = self.take_if(is_action) else { break };
            is_read = true;
            let before = word.len();
            self.spell(token, &mut word)?;
            self.count_letters(word.len() - before, start)?;
            if word.len() > before && self.eat(Kind::Caret) {
                let times = if self.at_bracket() { self.bracketed(Self::index) } else { self.index() }?;
                self.count_letters(times - times.min(1), start)?;
                let repeated = word.pop();
                word.extend(repeated.into_iter().cycle().take(times));
            }
        }
        if is_read { Ok(word) } else { Err(self.unexpected("a word, such as `aabb`, `send recv` or `eps`")) }
    }

    fn count_letters(&self, more: usize, start: Span) -> Parsed<()> {
        let letters = self.scope.word_letters.get() + more;
        if letters > limits::WORD_LETTERS {
            return Problem::WordsTooLong { most: limits::WORD_LETTERS }.fail(start.until(self.last));
        }
        self.scope.word_letters.set(letters);
        Ok(())
    }

    fn spell(&self, token: &Token, word: &mut Vec<usize>) -> Parsed<()> {
        let scope = self.scope;
        if let Some(action) = scope.letter(&token.text) {
            word.push(action);
        } else if builtin(&token.text) == Some(Builtin::Epsilon) {
            // The empty word adds nothing.
        } else if scope.has_short_letters {
            for letter in token.text.chars().filter(|&c| c != '.') {
                word.push(scope.known_letter(letter.encode_utf8(&mut [0; 4]), token.span)?);
            }
        } else {
            scope.known_letter(&token.text, token.span)?;
        }
        Ok(())
    }
}
