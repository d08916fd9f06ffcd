//! The lines of an entry that speak of terms. Each becomes a claim, and one with several `=` becomes several.
//!
//! ```text
//! Conjecture: a(0) = 1; a(n) = 2*a(n-1) = 2^n. - _Name Surname_, Jul 24 2012
//! \claims a(0) = 1, a(n) = 2*a(n-1);  \claims a(0) = 1, a(n) = 2^n
//! ```

use super::extent::{Unclear, is_range, one_line, opening};
use super::label::{is_entry_number, kind_of};
use super::line_end;
use super::reader::Reader;
use super::sentence::{cut, foreign_word, is_signature, lone_bracket, not_understood};
use crate::syntax::grammar::claim::{CONDITIONS, CONJUNCTIONS, has_term};
use crate::syntax::grammar::head::{Head, leading_keyword};
use crate::syntax::notations::problem::Refusal;
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::source::excerpt;
use crate::syntax::text::token::{Bracket, Kind, Token, kind_at, outside_brackets, span_of};
use crate::syntax::vocabulary::Keyword;

const TITLES: [&str; 7] = ["conjecture", "conjectured", "conjectural", "empirical", "recurrence", "also", "formula"];
/// With more sides than this, a chain is left whole, and refused.
const SIDES: usize = 12;

/// The number of tokens in `Conjecture:`, `D-finite with recurrence` and their kin.
pub fn title_length(line: &[Token]) -> usize {
    let (mut cursor, mut length) = (Cursor::new(line, 0), 0);
    let finite =
        |c: &mut Cursor| c.word(&["d", "p"]).and(c.take(Kind::Minus)).and(c.word(&["finite", "recursive"])).map(|_| ());
    while cursor.at < 12 {
        if cursor.attempt(finite).is_some() {
            cursor.word(&["with"]);
            length = cursor.at;
        } else if cursor.word(&TITLES).is_none() {
            break;
        }
        if cursor.take_if(|sign| matches!(sign.kind, Kind::Colon | Kind::Comma)).is_some() || length > 0 {
            length = cursor.at;
        }
    }
    length
}

pub fn has_sign(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.kind == Kind::Equal)
}

/// Whether some tokens hold a term and a `=`.
pub fn is_equation(tokens: &[Token]) -> bool {
    has_sign(tokens) && has_term(tokens, &|word| word == "a")
}

/// The sentence with a comma for the colon of `for n > 1:`, and for the brackets of `(n > 1)`.
/// `[n > 1]` is a factor, and is left.
fn with_plain_range<'a>(sentence: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut tokens = sentence.to_vec();
    let Some(at) = (0..tokens.len()).find(|&at| is_range(&tokens[at..])) else { return tokens };
    let open = tokens[..at].iter().rposition(|word| !word.is_any(&CONDITIONS) && !word.is("all"));
    match (
        open.filter(|&open| tokens[open].kind == Kind::Open(Bracket::Round) && (open == 0 || tokens[open].spaced)),
        kind_at(&tokens, at + 3),
    ) {
        (Some(open), Some(Kind::Close(_))) => (tokens[open].kind, tokens[at + 3].kind) = (Kind::Comma, Kind::Comma),
        (None, Some(Kind::Colon)) => tokens[at + 3].kind = Kind::Comma,
        _ => {}
    }
    tokens
}

/// If the line at `at` begins a claim, or holds clauses of one below: where that ends, and what comes instead.
pub fn rewritten<'a>(tokens: &[Token<'a>], at: usize, reader: &mut Reader<'_, 'a>) -> Option<(usize, Vec<Token<'a>>)> {
    let end = line_end(tokens, at);
    if reader.own.has("n") {
        return None;
    } else if leading_keyword(&tokens[at..end]) == Some(Keyword::Check) && has_term(&tokens[at..end], &|_| true) {
        return match reader.extent.end_of_check(tokens, end) {
            Ok(last) => last.map(|last| (last, with_plain_range(&one_line(&tokens[at..last])))),
            Err(Unclear { clauses, end }) => Some((end, stray(&tokens[clauses], reader))),
        };
    }
    let first = reader.extent.after_clauses(tokens, at);
    let is_line = tokens.get(first).is_some_and(|token| kind_of(token).is_none());
    let leading = opening(tokens, at..first).filter(|_| is_line);
    let claim = leading.and_then(|leading| claim_at(tokens, &leading, first, reader));
    claim.or_else(|| (first > at).then(|| (first, stray(&tokens[at..first], reader))))
}

/// The refusal of clauses that belong to no claim, or to either of two.
fn stray<'a>(clauses: &[Token<'a>], reader: &mut Reader<'_, 'a>) -> Vec<Token<'a>> {
    let (span, stop) = (span_of(clauses), Token::new(Kind::Semicolon, clauses[0].span.start()));
    let fault = Refusal::StrayClause { written: excerpt(reader.input.text, span) }.at(span);
    vec![stop.clone(), reader.input.refuse(fault), stop]
}

/// The same for the line at `at`, with the clauses that lead to it.
fn claim_at<'a>(
    tokens: &[Token<'a>],
    leading: &[Token<'a>],
    at: usize,
    reader: &mut Reader<'_, 'a>,
) -> Option<(usize, Vec<Token<'a>>)> {
    let end = line_end(tokens, at);
    let is_numbered = is_entry_number(&tokens[at]) && end > at + 1 && tokens[at + 1].spaced;
    let start = at + usize::from(is_numbered);
    let (line, text) = (&tokens[start..end], reader.input.text);
    let title = title_length(line);
    // `a_{n + 1}` begins with the word `a_`.
    let is_a = |word: &str| word == "a" || word == "a_";
    let is_own = leading_keyword(line).is_some()
        || Head::read(line).is_some_and(|head| !is_a(head.name))
        || (line[0].kind.is_operator() && line[0].kind != Kind::Minus)
        || super::mentions_series(line, true);
    let is_untitled = !is_own && line.iter().any(|word| is_a(&word.text)) && is_equation(line);
    if title == 0 && !is_untitled {
        return None;
    }
    let end = match reader.extent.end(tokens, start, end) {
        Ok(end) => end,
        Err(Unclear { clauses, end }) => return Some((end, stray(&tokens[clauses], reader))),
    };
    let (mut sentence, tail) = cut(&tokens[start + title..end]);
    if !is_equation(sentence) {
        return None;
    }
    if let [claim @ .., open, word, _] = sentence
        && matches!(open.kind, Kind::Open(_))
        && word.is_any(&TITLES)
    {
        reader.input.comments.push(span_of(&sentence[claim.len()..]));
        sentence = claim;
    }
    reader.input.keywords.extend((title > 0).then(|| span_of(&line[..title])));
    let first = leading.first().unwrap_or(&tokens[at]);
    let stop = Token::new(Kind::Semicolon, first.span.start());
    let mut written = vec![stop.clone()];
    if let Some(fault) = foreign_word(sentence, text).or_else(|| lone_bracket(sentence)) {
        written.extend([reader.input.refuse(fault), stop]);
        return Some((end, written));
    }
    let mut joined = leading.to_vec();
    let is_open = joined.last().is_some_and(|last| !matches!(last.kind, Kind::Comma | Kind::Colon));
    joined.extend(is_open.then(|| Token::new(Kind::Comma, sentence[0].span.start())));
    joined.extend(one_line(sentence));
    for (place, claim) in claims(&with_plain_range(&joined)).into_iter().enumerate() {
        let span = if place == 0 { first.span } else { sentence[0].span };
        written.push(Token::word("\\claims", span.start()));
        written.extend(claim.into_iter().skip_while(|token| token.kind == Kind::Comma).map(|token| Token {
            kind: if token.kind == Kind::Semicolon { Kind::Comma } else { token.kind },
            starts_line: false,
            ..token
        }));
        written.push(stop.clone());
    }
    if has_sign(tail) && !is_signature(tail) && !matches!(tail[0].kind, Kind::Open(_)) {
        written.extend([reader.input.refuse(not_understood(tail, text)), stop]);
    } else if !tail.is_empty() {
        reader.input.comments.push(span_of(tail));
        let note = format!("`{}` is taken as a remark, and not read.", excerpt(text, span_of(tail)));
        reader.input.notes.extend((!is_signature(tail) && !super::is_frame(tail)).then(|| (sentence[0].span, note)));
    }
    Some((end, written))
}

/// The sentence once for each side after the first of its equation in n.
fn claims<'a>(sentence: &[Token<'a>]) -> Vec<Vec<Token<'a>>> {
    let is_parting = |token: &Token| {
        matches!(token.kind, Kind::Comma | Kind::Semicolon) || token.is_any(&CONJUNCTIONS) || token.is_any(&CONDITIONS)
    };
    let (mut start, mut signs) = (0, Vec::new());
    for at in outside_brackets(sentence).chain([sentence.len()]) {
        match sentence.get(at) {
            Some(token) if token.kind == Kind::Equal => signs.push(at),
            Some(token) if !is_parting(token) => {}
            _ if (2..SIDES).contains(&signs.len()) && sentence[start..at].iter().any(|word| word.text == "n") => {
                signs.push(at);
                let claim =
                    |two: &[usize]| [&sentence[..signs[0]], &sentence[two[0]..two[1]], &sentence[at..]].concat();
                return signs.windows(2).map(claim).collect();
            }
            _ => (start, signs) = (at, Vec::new()),
        }
    }
    vec![sentence.to_vec()]
}
