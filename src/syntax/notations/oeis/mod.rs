//! Formula lines, as the OEIS writes them.
//!
//! One formula, the lead, defines the series. Each other becomes a check against it, and the names after `where`
//! become local ones. So `G.f.: g^2 where g = 1 + x*g^3.` and `G.f. satisfies A(x) = F.` are read as
//!
//! ```text
//! A = g#0^2;  \satisfies g#0  g#0 = 1 + x*g#0^3;  \agrees A = F
//! ```

mod claims;
mod extent;
mod formula;
mod label;
mod reader;
mod sentence;

use rustc_hash::FxHashSet;

use super::edits::Edits;
use super::own::Own;
use super::problem::Refusal;
use super::programs;
use crate::syntax::diagnostic::Fault;
use crate::syntax::grammar::head::{Head, leading_keyword};
use crate::syntax::grammar::input::Input;
use crate::syntax::grammar::split::partners;
use crate::syntax::problem::Problem;
use crate::syntax::span::Span;
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::source::{excerpt, shorten};
use crate::syntax::text::token::{Bracket, Kind, OWNER, Token, has_prefix, kind_at, span_of};
use crate::syntax::vocabulary::builtin;
use extent::Extent;
use formula::{Chain, Formula};
use label::{is_entry_number, kind_of};
pub use label::{mark_labels, uncover};
use reader::Reader;
use sentence::{cut, foreign_part, is_cut_short, is_signature, not_understood};

/// A formula as it stands in the document.
struct Line<'a> {
    tokens: std::ops::Range<usize>,
    label: Span,
    is_ordinary: bool,
    formula: Result<Formula<'a>, Fault>,
    /// Another equation after its full stop.
    surplus: Option<Fault>,
}

/// The series that the lead defines.
struct Lead {
    name: String,
    variable: String,
    is_ordinary: bool,
}

impl Lead {
    /// A formula is rewritten in the lead's name and variable. That must not make one thing of two.
    fn admit<'a>(&self, mut formula: Formula<'a>, own: &Own, input: &mut Input) -> Result<Formula<'a>, Fault> {
        if self.name != "E" {
            formula.settle_euler(own)?;
        }
        let (name, variable) = (formula.main.name.clone(), formula.variable.clone());
        let locals: FxHashSet<String> = formula.locals.iter().map(|local| local.name.clone()).collect();
        let mut find = |is_wanted: &dyn Fn(&str) -> bool| {
            let mut words = formula.chains().flat_map(Chain::words).filter(|word| word.span.from < word.span.to);
            words.find(|word| is_wanted(&word.text) && !locals.contains(&*word.text)).cloned()
        };
        let is_variable = |word: &str| word.eq_ignore_ascii_case(&self.variable) && word != name && !own.has(word);
        if let Some(first) = variable.filter(|variable| !variable.eq_ignore_ascii_case(&self.variable))
            && let Some(second) = find(&|word| is_variable(word) && word != self.name)
        {
            return Err(Problem::TwoVariables { first, second: second.text.into() }.at(second.span));
        }
        if let Some(alias) = find(&|word| word == name && word != self.name) {
            let (name, lead) = (shorten(&name), shorten(&self.name));
            if find(&|word| word == self.name).is_some() {
                return Err(Refusal::TwoSeries { name, lead }.at(alias.span));
            }
            let note = format!("`{name}` is taken as another name for `{lead}`, the series of the first formula.");
            // The left side of a check is written anew, so the note goes with the right side.
            input.notes.extend(formula.main.sides[1].first().map(|first| (first.span, note)));
        }
        Ok(formula)
    }
}

pub fn rewrite(input: &mut Input, own: &Own, lead: usize) {
    let (mut tokens, mut edits) = (std::mem::take(&mut input.tokens), Edits::default());
    let extent = Extent::new(&tokens, input.text, own);
    let reader = Reader { input, own, extent, announced: None, variable: "x", is_ordinary: true, remarks: Vec::new() };
    let lines = lines(&tokens, reader, &mut edits);
    input.formulas = lines.iter().map(|line| span_of(&tokens[line.tokens.clone()])).collect();
    if let Some(first) = lines.get(lead) {
        let formula = first.formula.as_ref().ok();
        let variable =
            formula.and_then(|formula| formula.variable.as_deref()).filter(|letter| ["z", "t"].contains(letter));
        let name = formula.map_or("A", |formula| formula.main.name.trim_start_matches('\\'));
        let series =
            Lead { name: name.into(), variable: variable.unwrap_or("x").into(), is_ordinary: first.is_ordinary };
        (input.start, input.ordinary) = (Some(series.name.clone()), series.is_ordinary);
        for (place, line) in lines.into_iter().enumerate() {
            let mut writer = Writer { tokens: Vec::new(), label: line.label };
            match line.formula.and_then(|formula| series.admit(formula, own, input)) {
                Ok(formula) => writer.formula(formula, &series, (place != lead).then_some(line.is_ordinary), place),
                Err(fault) if place == lead => {
                    writer.equation(None, &[writer.name(&series.name)], &[input.refuse(fault)])
                }
                Err(fault) => writer.statement(vec![input.refuse(fault)]),
            }
            line.surplus.into_iter().for_each(|fault| writer.statement(vec![input.refuse(fault)]));
            edits.replace(line.tokens, writer.tokens);
        }
    }
    edits.apply(&mut tokens);
    input.tokens = tokens;
}

/// The formulas. An entry's other lines are refused or dropped.
fn lines<'a>(tokens: &[Token<'a>], mut reader: Reader<'_, 'a>, edits: &mut Edits<'a>) -> Vec<Line<'a>> {
    let has_formulas = tokens.iter().any(|token| kind_of(token).is_some());
    let partners = if has_formulas { partners(tokens) } else { Vec::new() };
    let (mut lines, mut heading, mut at) = (Vec::new(), None::<(bool, String)>, 0);
    while at < tokens.len() {
        let number = heading.clone().zip(numbering(tokens, at));
        let (is_ordinary, body) = match (kind_of(&tokens[at]), number) {
            (Some(is_ordinary), _) => (is_ordinary, at + 1),
            (None, Some(((is_ordinary, name), body))) => {
                reader.announced = Some(name);
                (is_ordinary, body)
            }
            (None, None) => {
                let mut end = line_end(tokens, at);
                let is_continued = at > 0 && tokens[at - 1].kind.is_operator() && !is_entry_number(&tokens[at]);
                let claim = if is_continued { None } else { claims::rewritten(tokens, at, &mut reader) };
                end = claim.as_ref().map_or(end, |claim| claim.0);
                let instead = claim.map(|claim| claim.1);
                if let Some(instead) = instead
                    .or_else(|| other_line(&tokens[at..end], has_formulas, &mut reader).filter(|_| !is_continued))
                {
                    // Numbered lines below any other text belong to that.
                    heading = heading.filter(|_| instead.is_empty());
                    edits.replace(at..end, instead);
                }
                at = end;
                continue;
            }
        };
        let (label, end) = (span_of(&tokens[at..body]), formula_end(tokens, body, &partners));
        let (sentence, tail) = cut(&tokens[body..end]);
        reader.is_ordinary = is_ordinary;
        let formula = reader.formula(label, sentence);
        let mut surplus = None;
        if is_signature(tail) || is_frame(tail) {
            reader.input.comments.push(span_of(tail));
        } else if tail.iter().any(|token| token.kind == Kind::Equal) && !matches!(tail[0].kind, Kind::Open(_)) {
            surplus = Some(not_understood(tail, reader.input.text));
        } else if formula.is_ok() {
            reader.remark(tail);
        }
        reader.note_remarks(formula.as_ref().ok());
        let name = formula.as_ref().ok().map(|formula| formula.main.name.clone());
        heading = name.or(reader.announced.take()).map(|name| (is_ordinary, name));
        reader.announced = None;
        if formula.as_ref().is_ok_and(|formula| formula.main.sides.is_empty()) && numbering(tokens, end).is_some() {
            edits.remove(at..end);
        } else {
            let ends_early = || Problem::EndsEarly { wanted: "an equation", last: "satisfies".into() }.at(label);
            let formula =
                formula.and_then(|formula| if formula.main.sides.is_empty() { Err(ends_early()) } else { Ok(formula) });
            lines.push(Line { tokens: at..end, label, is_ordinary, formula, surplus });
        }
        at = end;
    }
    lines
}

/// A label begins a line too.
fn line_end(tokens: &[Token], at: usize) -> usize {
    let end = (at + 1..tokens.len()).find(|&next| tokens[next].starts_line || kind_of(&tokens[next]).is_some());
    end.unwrap_or(tokens.len())
}

/// Where the formula after `(2)` or `(2.a)` begins.
fn numbering(tokens: &[Token], at: usize) -> Option<usize> {
    let mut cursor = Cursor::new(tokens, at);
    cursor.take_if(is_entry_number);
    cursor.bracketed(|c| c.take(Kind::Number).inspect(|_| _ = (c.take(Kind::Dot), c.take(Kind::Word))))?;
    cursor.peek().filter(|next| next.spaced && !next.starts_line && !next.kind.is_operator()).map(|_| cursor.at)
}

/// A formula goes on to the next line where it was plainly broken.
fn formula_end(tokens: &[Token], body: usize, partners: &[Option<usize>]) -> usize {
    let (mut closed, mut is_signed) = (0, false);
    for at in body..tokens.len() {
        let (token, before) = (&tokens[at], &tokens[at - 1]);
        let is_broken = at <= closed
            || at == body
            || before.kind.is_operator()
            || before.kind == Kind::Colon
            || before.is_any(&["where", "and", "with", "satisfies"])
            || token.is_any(&["where", "and", "with"])
            || (token.kind.is_operator() && token.kind != Kind::Greater && !is_signed);
        let is_new = || {
            leading_keyword(&tokens[at..]).is_some()
                || numbering(tokens, at).is_some()
                || is_entry_number(token)
                || claims::title_length(&tokens[at..]) > 0
                || (token.kind == Kind::Minus && claims::is_equation(&tokens[at..line_end(tokens, at)]))
        };
        let asks = before.kind == Kind::Semicolon && at > closed && leading_keyword(&tokens[at..]).is_some();
        if kind_of(token).is_some() || asks || (token.starts_line && (!is_broken || is_new())) {
            return at;
        }
        is_signed |= at > closed && is_signature(&tokens[at..]);
        closed = closed.max(partners[at].unwrap_or(0));
    }
    tokens.len()
}

/// What comes instead of a line that belongs to an entry and has no label. None for the document's own statements.
fn other_line<'a>(line: &[Token<'a>], has_formulas: bool, reader: &mut Reader<'_, 'a>) -> Option<Vec<Token<'a>>> {
    let is_numbered = is_entry_number(&line[0]) && line.len() > 1 && line[1].kind.starts_operand() && line[1].spaced;
    let (whole, line, text) = (span_of(line), &line[usize::from(is_numbered)..], reader.input.text);
    let fault = if claims::title_length(line) > 0 && (has_formulas || !reader.own.has(&line[0].text)) {
        not_understood(line, text)
    } else if leading_keyword(line).is_none() && mentions_series(line, has_formulas) {
        Refusal::NoFormula { written: excerpt(text, span_of(line)) }.at(span_of(line))
    } else if !has_formulas || leading_keyword(line).is_some() {
        return None;
    } else if let Some(call) = programs::first_call(line, reader.own) {
        Refusal::Program { word: excerpt(text, call.span) }.at(call.span)
    } else if is_frame(line) {
        reader.input.comments.push(whole);
        return Some(Vec::new());
    } else {
        let (sentence, tail) = cut(line);
        let is_sentence = sentence.len() < line.len();
        let is_prose = match Head::read(line) {
            // With no label, its kind is not known.
            Some(head) => {
                is_sentence
                    && (head.name == "a" || (head.name == "A" && !head.is_initial()) || builtin(head.name).is_some())
            }
            None => {
                (is_sentence && line[0].kind == Kind::Word)
                    || line
                        .windows(3)
                        .any(|three| three.iter().all(|token| token.kind == Kind::Word && token.text.len() > 1))
            }
        };
        // A rule would make the whole document one of processes.
        let is_rule = has_prefix(line) || line.iter().any(|token| token.kind == Kind::Arrow);
        let is_entry = is_numbered
            || numbering(line, 0).is_some()
            || is_rule
            || is_prose
            || is_signature(tail)
            || foreign_part(line, text).is_some()
            || is_cut_short(line, text);
        not_understood(is_entry.then_some(line)?, text)
    };
    let end = Token::new(Kind::Semicolon, whole.start());
    Some(vec![end.clone(), reader.input.refuse(fault), end])
}

/// Whether a line holds `g.f.` but no label, as `Dirichlet g.f.:` does. In a rule, those may be two actions.
fn mentions_series(line: &[Token], has_formulas: bool) -> bool {
    let is_abbreviation =
        |five: &[Token]| five[0].is("g") && five[2].is("f") && [five[1].kind, five[3].kind] == [Kind::Dot; 2];
    line.windows(5).any(|five| is_abbreviation(five) && (has_formulas || five[4].kind == Kind::Colon))
}

/// `FORMULA`, `From _Name_, date: (Start)` and `(End)`.
fn is_frame(line: &[Token]) -> bool {
    match line {
        [only] => only.is("formula"),
        [.., open, word, _] if matches!(open.kind, Kind::Open(_)) => {
            (word.is("start") && line[..2].iter().any(|word| word.is("from")))
                || (word.is_any(&["start", "end"]) && line.len() == 3)
        }
        _ => false,
    }
}

/// Writes the statements of one formula.
struct Writer<'a> {
    tokens: Vec<Token<'a>>,
    label: Span,
}

impl<'a> Writer<'a> {
    fn name(&self, name: &str) -> Token<'a> {
        Token::word(name.to_string(), self.label.start())
    }

    fn at_zero(&self, name: &str) -> Vec<Token<'a>> {
        let sign = |kind| Token::new(kind, self.label.start());
        let zero = Token { kind: Kind::Number, ..self.name("0") };
        vec![self.name(name), sign(Kind::Open(Bracket::Round)), zero, sign(Kind::Close(Bracket::Round))]
    }

    fn statement(&mut self, tokens: Vec<Token<'a>>) {
        let end = Token::new(Kind::Semicolon, self.label.start());
        self.tokens.push(end.clone());
        self.tokens.extend(tokens.into_iter().map(|token| Token { starts_line: false, ..token }));
        self.tokens.push(end);
    }

    fn equation(&mut self, keywords: Option<&[Token<'a>]>, left: &[Token<'a>], right: &[Token<'a>]) {
        let sign = Token::new(Kind::Equal, right.first().map_or(self.label, |first| first.span).start());
        self.statement([keywords.unwrap_or_default(), left, &[sign], right].concat());
    }

    /// Checks each side from the place `from` on against `left`.
    fn checks(&mut self, keyword: &'static str, left: &[Token<'a>], chain: &Chain<'a>, from: usize) {
        for (place, side) in chain.sides.iter().enumerate().skip(from) {
            let span = if place == 1 { self.label } else { side[0].span.start() };
            self.equation(Some(&[Token::word(keyword, span)]), left, side);
        }
    }

    /// Defines a name by the first two sides.
    fn definition(&mut self, chain: &Chain<'a>, has_start: bool) {
        let (left, right) = (&chain.sides[0], &chain.sides[1]);
        let is_recursive = right.iter().any(|word| word.text == chain.name);
        let is_slope = kind_at(left, 1) == Some(Kind::Prime)
            && has_start
            && left[0].text == chain.name
            && left.iter().all(|token| !token.kind.is_operator());
        let is_solved = is_slope || (chain.is_named() && !is_recursive);
        let keywords =
            [Token::word("\\satisfies", left[0].span.start()), Token::word(chain.name.clone(), left[0].span)];
        self.equation((!is_solved).then_some(&keywords), left, right);
    }

    /// `further` is the kind of a formula that is not the lead: whether it is ordinary.
    fn formula(&mut self, mut formula: Formula<'a>, lead: &Lead, further: Option<bool>, place: usize) {
        let (name, variable) = (formula.main.name.clone(), formula.variable.take());
        let started: FxHashSet<String> = formula.initial.iter().map(|chain| chain.name.clone()).collect();
        let is_other_kind = further.is_some_and(|is_ordinary| is_ordinary != lead.is_ordinary);
        // An equation of the lead's kind is checked with the lead put in, so that no other solution gets in the way.
        let is_copy = is_other_kind || (further.is_some() && started.contains(&name));
        let locals: FxHashSet<String> = formula.locals.iter().map(|local| local.name.clone()).collect();
        formula.rename(|word| match word {
            _ if locals.contains(word) || (is_copy && word == name) => {
                Some(format!("{}{OWNER}{place}", word.trim_start_matches('\\')))
            }
            _ if word == name => Some(lead.name.clone()),
            _ => (variable.as_deref() == Some(word)).then(|| lead.variable.clone()),
        });
        // A differential equation leaves its start open, and the lead's series may have any.
        let is_derivative =
            |two: &[Token]| (two[0].text == formula.main.name && two[1].kind == Kind::Prime) || two[0].is("diff");
        let sides = &formula.main.sides[usize::from(formula.main.is_named())..];
        let is_open = sides.iter().flatten().any(|word| word.text == formula.main.name)
            && sides.iter().any(|side| side.windows(2).any(is_derivative));
        if is_other_kind && is_open && !started.contains(&name) {
            let sides = [&formula.main.name, &lead.name].map(|name| self.at_zero(name)).into();
            formula.initial.push(Chain { name: formula.main.name.clone(), sides });
        }
        let started: FxHashSet<&str> = formula.initial.iter().map(|chain| &*chain.name).collect();
        let (main, series) = (&formula.main, [self.name(&lead.name)]);
        let is_named = main.is_named();
        let mut rest = main.sides[1..].iter().chain(formula.locals.iter().flat_map(|local| &local.sides)).flatten();
        let is_explicit = is_named && !started.contains(&*main.name) && !rest.any(|word| word.text == main.name);
        let comparison = if is_other_kind { "\\termwise" } else { "\\agrees" };
        if further.is_none() || (is_copy && !is_explicit) {
            self.definition(main, started.contains(&*main.name));
            if is_copy {
                let copy = Token::word(main.name.clone(), span_of(&main.sides[0]).until(span_of(&main.sides[1])));
                self.equation(Some(&[Token::word(comparison, self.label)]), &series, &[copy]);
            }
            self.checks(
                if is_named { comparison } else { "\\agrees" },
                if is_named { &series } else { &main.sides[0] },
                main,
                2,
            );
        } else {
            self.checks(comparison, if is_named { &series } else { &main.sides[0] }, main, 1);
        }
        for local in &formula.locals {
            self.definition(local, started.contains(&*local.name));
            self.checks("\\agrees", &local.sides[0], local, 2);
        }
        for (value, points) in formula.initial.iter().filter_map(|chain| chain.sides.split_last()) {
            points.iter().for_each(|point| self.equation(None, point, value));
        }
    }
}
