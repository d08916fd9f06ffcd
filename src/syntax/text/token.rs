//! The words, numbers and signs of a document.

use std::borrow::Cow;

use crate::syntax::span::Span;

/// Parts a local name from the number of its owner, as in `g#2`. No written name can hold it.
pub const OWNER: char = '#';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    Bar,
    Prime,
    Bang,
    Dot,
    Comma,
    Semicolon,
    Colon,
    Arrow,
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Open(Bracket),
    Close(Bracket),
    /// A backslash and what it escapes, which is the token's text.
    Command,
    /// A character or a LaTeX command that means nothing here.
    Stray,
    /// What a notation refuses, with the place of its fault.
    Refused(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub span: Span,
    /// The plain spelling of a word or a number.
    pub text: Cow<'a, str>,
    /// Whether a blank stands before it.
    pub spaced: bool,
    pub starts_line: bool,
}

impl Kind {
    pub fn is_comparison(self) -> bool {
        matches!(self, Kind::Equal | Kind::NotEqual | Kind::Less | Kind::AtMost | Kind::Greater | Kind::AtLeast)
    }

    /// Whether it stands between two operands, so that a line cannot end on either side of it.
    pub fn is_operator(self) -> bool {
        self.is_comparison()
            || matches!(
                self,
                Kind::Plus | Kind::Minus | Kind::Star | Kind::Slash | Kind::Caret | Kind::Bar | Kind::Arrow
            )
    }

    /// The number of open brackets after it, from that before it.
    pub fn deepen(self, depth: usize) -> usize {
        match self {
            Kind::Open(_) => depth + 1,
            Kind::Close(_) => depth.saturating_sub(1),
            _ => depth,
        }
    }

    pub fn starts_operand(self) -> bool {
        matches!(self, Kind::Word | Kind::Number | Kind::Open(_))
    }
}

impl Bracket {
    pub fn closer(self) -> char {
        match self {
            Bracket::Round => ')',
            Bracket::Square => ']',
            Bracket::Curly => '}',
        }
    }
}

impl<'a> Token<'a> {
    pub fn new(kind: Kind, span: Span) -> Self {
        Token { kind, span, text: Cow::Borrowed(""), spaced: false, starts_line: false }
    }

    pub fn word(text: impl Into<Cow<'a, str>>, span: Span) -> Self {
        Token { text: text.into(), ..Token::new(Kind::Word, span) }
    }

    /// Whether it is this word, in any letter case.
    pub fn is(&self, word: &str) -> bool {
        self.kind == Kind::Word && self.text.eq_ignore_ascii_case(word)
    }

    pub fn is_any(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.is(word))
    }

    pub fn is_capital(&self) -> bool {
        self.text.starts_with(char::is_uppercase)
    }

    pub fn is_zero(&self) -> bool {
        self.kind == Kind::Number && self.text.bytes().all(|byte| matches!(byte, b'0' | b'.'))
    }
}

pub fn kind_at(tokens: &[Token], at: usize) -> Option<Kind> {
    tokens.get(at).map(|token| token.kind)
}

/// The span of one or more tokens.
pub fn span_of(tokens: &[Token]) -> Span {
    tokens[0].span.until(tokens[tokens.len() - 1].span)
}

/// The place of the bracket that closes the one at `open`.
pub fn closer(tokens: &[Token], open: usize) -> Option<usize> {
    let mut depth = 0_usize;
    (open..tokens.len()).find(|&at| {
        depth = tokens[at].kind.deepen(depth);
        depth == 0
    })
}

/// The places of the tokens that no bracket encloses. An outermost opening bracket is one of them.
pub fn outside_brackets(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    (0..tokens.len()).filter(move |&at| {
        let after = tokens[at].kind.deepen(depth);
        std::mem::replace(&mut depth, after) == 0
    })
}

/// The place after the last token on the line of the one at `at`.
pub fn line_end(tokens: &[Token], at: usize) -> usize {
    (at + 1..tokens.len()).find(|&next| tokens[next].starts_line).unwrap_or(tokens.len())
}

/// Whether some tokens hold `a.E`.
pub fn has_prefix(tokens: &[Token]) -> bool {
    tokens.windows(3).any(|three| {
        three[0].kind == Kind::Word
            && !three[0].is_capital()
            && three[1].kind == Kind::Dot
            && three[2].kind.starts_operand()
    })
}

/// The stretches between the commas that stand outside brackets.
pub fn between_commas<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t [Token<'a>]> {
    let mut depth = 0_usize;
    tokens.split(move |token| {
        depth = token.kind.deepen(depth);
        depth == 0 && token.kind == Kind::Comma
    })
}

/// The stem and the digits of `T[0]` or `a_0`, which are single words.
pub fn numbered(word: &str) -> Option<(&str, &str)> {
    let (stem, digits) = word.trim_end_matches(']').rsplit_once(['[', '_'])?;
    (!digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit())).then_some((stem, digits))
}
