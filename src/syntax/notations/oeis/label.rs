//! How a formula line begins: `G.f.:`, `Expansion of e.g.f.`, `%F A000108 Empirical g.f.:` and their kin.

use crate::limits;
use crate::syntax::grammar::input::Input;
use crate::syntax::notations::edits::Edits;
use crate::syntax::span::Span;
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::lexer::lex;
use crate::syntax::text::token::{Kind, Token, span_of};

const ORDINARY: &str = "\\ordinary";
const EXPONENTIAL: &str = "\\exponential";
const QUALIFIERS: [&str; 9] =
    ["conjecture", "conjectured", "conjectural", "empirical", "the", "also", "alternative", "alternatively", "another"];

/// For a label that `mark_labels` has made one token: whether its series is ordinary.
pub fn kind_of(token: &Token) -> Option<bool> {
    token.is_any(&[ORDINARY, EXPONENTIAL]).then(|| token.is(ORDINARY))
}

pub fn is_entry_number(token: &Token) -> bool {
    let digits = token.text.strip_prefix('A').filter(|digits| digits.len() == 6);
    digits.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// The lines `%F` and `%N` of the OEIS's internal format look like comments. Once any line is a formula line,
/// the entry's `%F` lines are meant to be read.
pub fn uncover(input: &mut Input) {
    let (text, mut room) = (input.text, limits::SYMBOLS);
    let fields = input.comments.iter().filter(|span| ["%F", "%N"].iter().any(|tag| text[span.from..].starts_with(tag)));
    let mut lines = Vec::new();
    for &span in fields {
        let (tokens, _) = lex(text, span.from + 2..span.to, room);
        room = room.saturating_sub(tokens.len());
        if tokens.first().is_some_and(is_entry_number) {
            lines.push((label(&mut Cursor::new(&tokens, 0)).is_some(), span, tokens));
        }
    }
    let is_label = |at: usize| {
        input.tokens[at].starts_line
            && !goes_on(&input.tokens[..at])
            && label(&mut Cursor::new(&input.tokens, at)).is_some()
    };
    if lines.is_empty() || !(lines.iter().any(|line| line.0) || (0..input.tokens.len()).any(is_label)) {
        return;
    }
    lines.retain(|(is_formula, span, _)| *is_formula || text[span.from..].starts_with("%F"));
    let mut edits = Edits::default();
    for (_, span, tokens) in lines.into_iter().rev() {
        if let Ok(place) = input.comments.binary_search_by_key(&span.from, |comment| comment.from) {
            input.comments[place].to = span.from + 2;
        }
        edits.insert(input.tokens.partition_point(|token| token.span.from < span.from), tokens);
    }
    edits.apply(&mut input.tokens);
}

/// In a rule, `g.f.P` may go on from the line before.
fn goes_on(before: &[Token]) -> bool {
    before.last().is_some_and(|last| last.kind.is_operator() || matches!(last.kind, Kind::Open(_)))
}

/// Makes one token of each label, and tells whether there is any.
pub fn mark_labels(input: &mut Input) -> bool {
    let (tokens, mut edits, mut last_end) = (&input.tokens, Edits::default(), None);
    for (at, token) in tokens.iter().enumerate() {
        let (before, goes_on) = (tokens[..at].last().map(|last| last.kind), goes_on(&tokens[..at]));
        let follows_formula = last_end.is_some()
            && matches!(before, Some(Kind::Dot | Kind::Semicolon))
            && token.spaced
            && token.is_capital();
        let may_begin = (token.starts_line && (token.is_capital() || !goes_on)) || follows_formula;
        let mut cursor = Cursor::new(tokens, at);
        if let Some(is_ordinary) = (may_begin && last_end <= Some(at)).then(|| label(&mut cursor)).flatten() {
            let span: Span = span_of(&tokens[at..cursor.at]);
            input.keywords.push(span);
            edits.replace(at..cursor.at, vec![Token::word(if is_ordinary { ORDINARY } else { EXPONENTIAL }, span)]);
            last_end = Some(cursor.at);
        }
    }
    edits.apply(&mut input.tokens);
    last_end.is_some()
}

/// Whether the label that begins here is an ordinary one.
fn label(cursor: &mut Cursor) -> Option<bool> {
    let first = cursor.at;
    let sign = |c: &mut Cursor| c.take(Kind::Colon).or_else(|| c.take(Kind::Comma)).is_some();
    if cursor.take_if(is_entry_number).is_some() {
        sign(cursor);
    }
    while cursor.at < first + 6 && cursor.word(&QUALIFIERS).is_some() {
        sign(cursor);
    }
    let is_ordinary = if cursor.attempt(|c| c.word(&["expansion"]).and(c.word(&["of"]))).is_some() {
        cursor.word(&["the"]);
        cursor.attempt(abbreviation).unwrap_or(true)
    } else {
        abbreviation(cursor)?
    };
    cursor.word(&["is"]);
    let _ = sign(cursor) || cursor.take(Kind::Equal).is_some();
    Some(is_ordinary)
}

/// `g.f.`, `E.g.f`, `OGF:` or `exponential generating function`.
fn abbreviation(cursor: &mut Cursor) -> Option<bool> {
    if let Some(word) = cursor.word(&["gf", "ogf", "egf"]) {
        let has_sign = cursor.take(Kind::Dot).is_some() || cursor.kind() == Some(Kind::Colon);
        return (has_sign || cursor.peek()?.is("satisfies")).then(|| !word.is("egf"));
    }
    let written = cursor.word(&["ordinary", "exponential"]);
    let letter = cursor.attempt(|c| c.word(&["o", "e"]).filter(|_| c.take(Kind::Dot).is_some()));
    if cursor.attempt(|c| c.word(&["generating"]).and(c.word(&["function"]))).is_none() {
        cursor.word(&["g"])?;
        cursor.take(Kind::Dot)?;
        cursor.word(&["f"])?;
        cursor.take(Kind::Dot);
    }
    Some(!written.or(letter).is_some_and(|word| word.is_any(&["e", "exponential"])))
}
