//! Which lines belong to a claim about terms. Its range and its initial values may have lines of their own.
//!
//! ```text
//! a(0) = 1                 For n > 1,                a(n) = 2*a(n-1)
//! a(n) = 2*a(n-1)          a(n) = 2*a(n-1).          for n > 1.
//! ```

use super::claims::{has_sign, is_equation, title_length};
use super::label::{is_entry_number, kind_of};
use super::line_end;
use super::sentence::cut;
use crate::syntax::grammar::claim::{CONDITIONS, CONJUNCTIONS};
use crate::syntax::grammar::head::{Head, leading_keyword};
use crate::syntax::text::token::{Bracket, Kind, Token, kind_at};

pub struct Extent {
    /// Whether the document uses an `a` or an `a_0` of its own. Then `a(0) = 1` on a line is a definition.
    has_own_a: bool,
    /// The lines of clauses before this place have been looked through.
    searched: usize,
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

/// `a_0` and `a[0]` are single words.
fn is_numbered_term(word: &Token) -> bool {
    let digits = word.text.strip_prefix("a_").or_else(|| word.text.strip_prefix("a[")?.strip_suffix(']'));
    digits.is_some_and(|digits| digits.parse::<u64>().is_ok())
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

/// The tokens of some lines as one, with a comma before each clause that began a line.
pub fn one_line<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut joined: Vec<Token> = tokens.first().into_iter().cloned().collect();
    for (at, token) in tokens.iter().enumerate().skip(1) {
        let is_clause = token.starts_line && (begins_value(&tokens[at..]) || begins_range(&tokens[at..]));
        if is_clause && !tokens[at - 1].kind.is_operator() {
            joined.pop_if(|last| last.kind == Kind::Dot);
            joined.push(Token::new(Kind::Comma, token.span.start()));
        }
        joined.push(Token { spaced: token.spaced || token.starts_line, starts_line: false, ..token.clone() });
    }
    joined
}

impl Extent {
    pub fn new(tokens: &[Token]) -> Extent {
        let is_own = |at: usize| match &tokens[at..] {
            [term, rest @ ..] if is_numbered_term(term) => kind_at(rest, 0) != Some(Kind::Equal),
            [name, ..] if name.text != "a" => false,
            [_, open, inside @ ..] if matches!(open.kind, Kind::Open(_)) => {
                let mut index = inside.iter().take_while(|token| !matches!(token.kind, Kind::Open(_) | Kind::Close(_)));
                index.any(|word| ["x", "z", "t"].contains(&&*word.text))
            }
            // The article of a remark.
            [_, next, ..] if next.kind == Kind::Word && !next.starts_line => next.text.len() == 1,
            _ => true,
        };
        Extent { has_own_a: (0..tokens.len()).any(is_own), searched: 0 }
    }

    /// Where the lines end that hold only clauses for a claim below, if such lines begin at `at`.
    pub fn after_clauses(&mut self, tokens: &[Token], mut at: usize) -> usize {
        while at >= self.searched && at < tokens.len() {
            let line = &tokens[at..line_end(tokens, at)];
            let (sentence, tail) = cut(line);
            let is_clause = if begins_range(line) { sentence.len() == line.len() } else { self.is_value(line) };
            if !is_clause || !tail.is_empty() || is_equation(line) {
                break;
            }
            at += line.len();
        }
        self.searched = self.searched.max(at);
        at
    }

    fn is_value(&self, line: &[Token]) -> bool {
        !self.has_own_a && begins_value(line)
    }

    /// Where a claim ends whose first line ends at `end`. It goes on where it was plainly broken.
    pub fn end(&self, tokens: &[Token], start: usize, mut end: usize) -> usize {
        let mut is_signed = has_sign(&tokens[start..end]);
        let mut last = &tokens[start..end];
        while end < tokens.len() && kind_of(&tokens[end]).is_none() && cut(last).0.len() == last.len() {
            let (next, before) = (&tokens[end..line_end(tokens, end)], tokens[end - 1].kind);
            let below = &tokens[end + next.len()..];
            let leads_on = begins_range(next)
                && (next[0].is_capital() || matches!(next[next.len() - 1].kind, Kind::Comma | Kind::Colon))
                && !below.is_empty()
                && is_equation(&below[..line_end(below, 0)]);
            let is_joined = (next[0].is_any(&CONDITIONS) || next[0].is_any(&CONJUNCTIONS)) && !next[0].is_capital();
            let is_initial = self.is_value(next) || (before == Kind::Comma && begins_value(next));
            let is_clause = begins_range(next) || is_initial || (is_joined && Head::read(next).is_none());
            if leads_on && before == Kind::Comma && !is_equation(next) {
                // The range may be that of either claim. As one sentence, they are refused.
                return end + next.len() + line_end(below, 0);
            }
            let is_broken = (is_clause && !leads_on && !is_equation(next))
                || before.is_operator()
                || before == Kind::Colon
                || (next[0].kind.is_operator() && !(is_signed && next[0].kind == Kind::Minus && has_sign(next)));
            if !is_broken || leading_keyword(next).is_some() || is_entry_number(&next[0]) || title_length(next) > 0 {
                break;
            }
            (end, is_signed, last) = (end + next.len(), is_signed || has_sign(next), next);
        }
        end
    }
}
