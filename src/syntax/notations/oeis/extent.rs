//! Which lines belong to a claim about terms. Its range and its initial values may have lines of their own.
//! Between two claims, punctuation must tell whose they are.
//!
//! ```text
//! a(0) = 1                 For n > 1,                a(n) = 2*a(n-1)
//! a(n) = 2*a(n-1)          a(n) = 2*a(n-1).          for n > 1.
//! ```

use std::ops::Range;

use super::claims::{has_sign, is_equation, title_length};
use super::label::{is_entry_number, kind_of};
use super::sentence::{cut, is_signature};
use super::{is_frame, line_end};
use crate::syntax::grammar::claim::{CONDITIONS, CONJUNCTIONS, INDEX_TOKENS, has_term};
use crate::syntax::grammar::head::{Head, leading_keyword};
use crate::syntax::notations::own::Own;
use crate::syntax::text::token::{Bracket, Kind, Token, kind_at, numbered};
use crate::syntax::vocabulary::{Keyword, UNDECLARED, builtin};

/// How far back an unfinished sentence is searched for a term.
const SENTENCE_TOKENS: usize = 200;

pub struct Extent<'i> {
    text: &'i str,
    own: &'i Own,
    /// Whether `a(0) = 1` on a line is no definition: the document speaks of `a(n)`, and has no `a` or `a_0` of its own.
    has_values: bool,
}

/// Lines of clauses between two claims that may belong to either, and where the second one's line ends.
pub struct Unclear {
    pub clauses: Range<usize>,
    pub end: usize,
}

/// Whether some tokens begin with `n >` or `n >=`.
pub fn is_range(tokens: &[Token]) -> bool {
    matches!(tokens, [index, sign, ..] if index.text == "n" && matches!(sign.kind, Kind::AtLeast | Kind::Greater))
}

/// The same after `for all` or a bracket.
fn begins_range(tokens: &[Token]) -> bool {
    let is_lead = |word: &&Token| word.kind == Kind::Open(Bracket::Round) || word.is_any(&CONDITIONS) || word.is("all");
    is_range(&tokens[tokens.iter().take(3).take_while(is_lead).count()..])
}

fn is_numbered_term(word: &Token) -> bool {
    numbered(&word.text).is_some_and(|(stem, _)| stem == "a")
}

/// Whether some tokens begin with `a(0) =` or `a_0 =`.
fn begins_value(tokens: &[Token]) -> bool {
    match tokens {
        [term, sign, ..] if is_numbered_term(term) => sign.kind == Kind::Equal,
        [name, open, index, _, sign, ..] => {
            matches!(&*name.text, "a" | "a_")
                && matches!((open.kind, index.kind, sign.kind), (Kind::Open(_), Kind::Number, Kind::Equal))
        }
        _ => false,
    }
}

fn is_linking(word: &Token) -> bool {
    word.is_any(&CONDITIONS) || word.is_any(&CONJUNCTIONS)
}

fn line(tokens: &[Token], at: usize) -> Range<usize> {
    at..if at < tokens.len() { line_end(tokens, at) } else { at }
}

fn has_stop(line: &[Token]) -> bool {
    cut(line).0.len() < line.len()
}

/// Whether a line of clauses reads as the rest of the claim above it. `and for n > 1` may open another.
fn goes_on(tokens: &[Token], at: usize) -> bool {
    let (before, first) = (&tokens[at - 1], &tokens[at]);
    let opens = (at - 1..=at).any(|place| tokens[place].is("and") && begins_range(&tokens[place + 1..]));
    let is_small = !first.is_capital() && (is_linking(first) || begins_range(&tokens[at..]));
    !opens && (before.kind == Kind::Comma || is_linking(before) || is_small)
}

/// Lines of clauses as the opening of the claim below them, unless they end a sentence or somebody's remark.
pub fn opening<'a>(tokens: &[Token<'a>], clauses: Range<usize>) -> Option<Vec<Token<'a>>> {
    let (mut at, mut kept) = (clauses.start, Vec::new());
    let above = || tokens[at.saturating_sub(SENTENCE_TOKENS)..at].rsplit(|token| token.kind == Kind::Dot).next();
    if !clauses.is_empty() && has_term(above()?, &|_| true) && goes_on(tokens, at) {
        return None;
    }
    while at < clauses.end {
        let next = &tokens[line(tokens, at)];
        let (sentence, tail) = cut(next);
        if !tail.is_empty() || (has_stop(next) && (0..sentence.len()).any(|at| is_range(&sentence[at..]))) {
            return None;
        }
        kept.extend_from_slice(sentence);
        at += next.len();
    }
    Some(one_line(&kept))
}

/// The tokens of some lines as one, with a comma before each clause that began a line.
pub fn one_line<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut joined: Vec<Token> = tokens.first().into_iter().cloned().collect();
    for (at, token) in tokens.iter().enumerate().skip(1) {
        let is_clause = token.starts_line && (begins_value(&tokens[at..]) || begins_range(&tokens[at..]));
        if is_clause && !tokens[at - 1].kind.is_operator() && !is_linking(&tokens[at - 1]) {
            joined.push(Token::new(Kind::Comma, token.span.start()));
        }
        joined.push(Token { spaced: token.spaced || token.starts_line, starts_line: false, ..token.clone() });
    }
    joined
}

impl<'i> Extent<'i> {
    pub fn new(tokens: &[Token], text: &'i str, own: &'i Own) -> Self {
        let is_own = |at: usize| match &tokens[at..] {
            [term, rest @ ..] if is_numbered_term(term) => kind_at(rest, 0) != Some(Kind::Equal),
            [name, ..] if name.text != "a" => false,
            [_, open, inside @ ..] if matches!(open.kind, Kind::Open(_)) => {
                let mut index = inside.iter().take_while(|token| !matches!(token.kind, Kind::Open(_) | Kind::Close(_)));
                index.any(|word| UNDECLARED.contains(&&*word.text) || own.variables.contains(&*word.text))
            }
            // The article of a remark.
            [_, next, ..] if next.kind == Kind::Word && !next.starts_line => next.text.len() == 1,
            [_, next, ..] => next.kind != Kind::Number || next.starts_line,
            _ => true,
        };
        let is_term = |at: usize| {
            let call = &tokens[at..tokens.len().min(at + 1 + INDEX_TOKENS)];
            matches!(&*call[0].text, "a" | "a_" | "a_n") && has_term(call, &|word| word == "a")
        };
        Extent { text, own, has_values: (0..tokens.len()).any(is_term) && !(0..tokens.len()).any(is_own) }
    }

    /// Whether a line holds only a range or initial values.
    fn is_clauses(&self, line: &[Token]) -> bool {
        let first = &line[usize::from(line.first().is_some_and(|word| word.is_any(&CONJUNCTIONS)))..];
        if !(begins_range(first) || (self.has_values && begins_value(first))) {
            return false;
        }
        let (sentence, tail) = cut(line);
        // `a_1 = B^2` is a definition.
        let is_known =
            |word: &Token| !is_numbered_term(&first[0]) && (self.own.has(&word.text) || builtin(&word.text).is_some());
        let is_fit = |word: &Token| is_linking(word) || word.is_any(&["all", "a", "a_", "n"]) || is_known(word);
        sentence.iter().all(|token| token.kind != Kind::Word || is_fit(token) || is_numbered_term(token))
            && !has_term(sentence, &|word| word == "a")
            && (tail.is_empty() || is_signature(tail) || is_frame(tail))
    }

    /// Where the lines from `at` on end that hold only clauses.
    pub fn after_clauses(&self, tokens: &[Token], mut at: usize) -> usize {
        while self.is_clauses(&tokens[line(tokens, at)]) {
            at = line_end(tokens, at);
        }
        at
    }

    /// Where the lines of clauses from `at` on end that belong to the claim above them.
    fn own_clauses(&self, tokens: &[Token], at: usize) -> Result<usize, Unclear> {
        let (mut end, mut all_go_on) = (at, true);
        while self.is_clauses(&tokens[line(tokens, end)]) {
            let next = line(tokens, end);
            if has_stop(&tokens[next.clone()]) {
                return Ok(next.end);
            }
            (end, all_go_on) = (next.end, all_go_on && goes_on(tokens, end));
        }
        let (below, leads_on) = (line(tokens, end), matches!(tokens[end - 1].kind, Kind::Comma | Kind::Colon));
        let next = &tokens[below.clone()];
        let is_check = leading_keyword(next) == Some(Keyword::Check);
        let is_rival = has_term(next, &|word| is_check || word == "a") || title_length(next) > 0;
        let has_gap = |at: usize| {
            let between = self.text.get(tokens[at - 1].span.to..tokens[at].span.from);
            between.is_some_and(|text| text.matches('\n').nth(1).is_some())
        };
        // A blank line speaks against the claim that lies beyond it.
        let (is_far_above, is_far_below) = (is_rival && has_gap(at), is_rival && has_gap(end));
        let is_opening =
            !goes_on(tokens, at) && !next.is_empty() && (leads_on || (is_rival && tokens[at].is_capital()));
        if is_opening && (is_far_above || !is_far_below) {
            Ok(at)
        } else if !is_rival || (all_go_on && !leads_on && (is_far_below || !is_far_above)) {
            Ok(end)
        } else {
            Err(Unclear { clauses: at..end, end: below.end })
        }
    }

    /// Where a `check` ends whose first line ends at `end`, if lines of clauses belong to it.
    pub fn end_of_check(&self, tokens: &[Token], mut end: usize) -> Result<Option<usize>, Unclear> {
        while end < tokens.len() && (tokens[end - 1].kind.is_operator() || tokens[end].kind.is_operator()) {
            end = line_end(tokens, end);
        }
        let is_closed = matches!(tokens[end - 1].kind, Kind::Dot | Kind::Colon | Kind::Semicolon);
        if is_closed || !self.is_clauses(&tokens[line(tokens, end)]) {
            return Ok(None);
        }
        self.own_clauses(tokens, end).map(|last| (last > end).then_some(last))
    }

    /// Where a claim ends whose first line ends at `end`. It goes on where it was plainly broken.
    pub fn end(&self, tokens: &[Token], start: usize, mut end: usize) -> Result<usize, Unclear> {
        let mut is_signed = has_sign(&tokens[start..end]);
        let mut last = &tokens[start..end];
        while end < tokens.len() && kind_of(&tokens[end]).is_none() && !has_stop(last) {
            let (mut next, before) = (&tokens[line(tokens, end)], tokens[end - 1].kind);
            if self.is_clauses(next) && !before.is_operator() {
                next = &tokens[end..self.own_clauses(tokens, end)?];
                if next.is_empty() {
                    break;
                }
            } else {
                // What may narrow the claim is joined though it is not understood, so that the claim is refused.
                let is_joined = is_linking(&next[0]) && !next[0].is_capital() && Head::read(next).is_none();
                let is_clause = is_range(next) || (before == Kind::Comma && begins_value(next)) || is_joined;
                let is_broken = (is_clause && !is_equation(next))
                    || before.is_operator()
                    || before == Kind::Colon
                    || (next[0].kind.is_operator() && !(is_signed && next[0].kind == Kind::Minus && has_sign(next)));
                if !is_broken || leading_keyword(next).is_some() || is_entry_number(&next[0]) || title_length(next) > 0
                {
                    break;
                }
            }
            (end, is_signed, last) = (end + next.len(), is_signed || has_sign(next), next);
        }
        Ok(end)
    }
}
