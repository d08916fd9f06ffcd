//! Derivatives and integrals as books and other systems write them, rewritten to `diff`, primes and `integral`.

use std::ops::Range;

use super::edits::Edits;
use super::own::Own;
use super::problem::Refusal;
use crate::limits;
use crate::syntax::grammar::input::Input;
use crate::syntax::grammar::split::partners;
use crate::syntax::span::Span;
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::source::{excerpt, shorten};
use crate::syntax::text::token::{Bracket, Kind, Token, kind_at, span_of};
use crate::syntax::vocabulary::{Builtin, UNDECLARED, builtin};

const OPEN: Kind = Kind::Open(Bracket::Round);
const CLOSE: Kind = Kind::Close(Bracket::Round);
/// Integral signs that may wait for their `dx` at one time.
const OPEN_INTEGRALS: usize = 16;

pub fn rewrite(input: &mut Input, own: &Own) {
    let mut tokens = std::mem::take(&mut input.tokens);
    primes(&mut tokens, input.text, own);
    derivatives(&mut tokens, input, own);
    integrals(&mut tokens, input, own);
    input.tokens = tokens;
}

fn order(number: &Token) -> Option<usize> {
    number.text.parse().ok().filter(|order| number.kind == Kind::Number && (1..=limits::NESTING).contains(order))
}

/// `f^{(3)}`, and Maple's `D(f)(0)` and `x$3`.
fn primes<'a>(tokens: &mut Vec<Token<'a>>, text: &str, own: &Own) {
    let mut edits = Edits::default();
    let is_name = |word: &Token| {
        let is_variable = own.variables.contains(&*word.text) || UNDECLARED.contains(&&*word.text);
        own.names.contains(&*word.text) || !(is_variable || builtin(&word.text).is_some())
    };
    for at in 0..tokens.len() {
        let Some(word) = Some(&tokens[at]).filter(|word| word.kind == Kind::Word && edits.added <= limits::SYMBOLS)
        else {
            continue;
        };
        let mut cursor = Cursor::new(tokens, at + 1);
        let braced = cursor.attempt(|c| {
            let order = c.all(&[Kind::Caret, Kind::Open(Bracket::Curly), OPEN])?.take(Kind::Number).and_then(order);
            c.all(&[CLOSE, Kind::Close(Bracket::Curly)]).and(order.filter(|_| is_name(word)))
        });
        if let Some(order) = braced {
            let prime = Token::new(Kind::Prime, span_of(&tokens[at + 1..cursor.at]));
            edits.replace(at + 1..cursor.at, vec![prime; order]);
        } else if word.text == "D" && !own.has("D") {
            let name = cursor.all(&[OPEN]).and_then(|c| c.take(Kind::Word));
            if let Some(name) = name.filter(|_| cursor.all(&[CLOSE, OPEN]).is_some()) {
                edits.replace(at..at + 4, vec![name.clone(), Token::new(Kind::Prime, tokens[at + 3].span)]);
            }
        } else if let Some(number) = cursor.take(Kind::Number)
            && let Some(order) = order(number)
            && text.get(word.span.to..number.span.from).is_some_and(|gap| gap.trim() == "$")
            && at > 0
            && tokens[at - 1].kind == Kind::Comma
        {
            edits.replace(at - 1..at + 2, by(&Token::word(word.text.clone(), word.span.until(number.span)), order));
        }
    }
    edits.apply(tokens);
}

/// `, x, x` for the order 2.
fn by<'a>(variable: &Token<'a>, order: usize) -> Vec<Token<'a>> {
    (0..order).flat_map(|_| [Token::new(Kind::Comma, variable.span), variable.clone()]).collect()
}

/// The `x` of `dx`.
fn differential<'a>(word: &Token, own: &Own) -> Option<Token<'a>> {
    let variable = word.text.strip_prefix('d').filter(|_| word.kind == Kind::Word && !own.has(&word.text))?;
    let is_variable = own.variables.contains(variable)
        || (variable.chars().count() == 1 && variable.starts_with(char::is_alphabetic));
    is_variable.then(|| Token::word(variable.to_string(), word.span))
}

/// `d/dx`, or with a name `dy/dx`.
struct Leibniz<'a> {
    name: Option<Token<'a>>,
    variable: Token<'a>,
    order: usize,
}

fn leibniz<'a>(cursor: &mut Cursor<'_, 'a>, own: &Own) -> Option<Leibniz<'a>> {
    let power = |c: &mut Cursor| {
        let raised = c.attempt(|c| c.all(&[Kind::Caret])?.maybe_bracketed(|c| c.take(Kind::Number).and_then(order)));
        raised.unwrap_or(1)
    };
    let is_stacked = cursor.word(&["\\frac"]).is_some();
    let above = |c: &mut Cursor<'_, 'a>| {
        let d = c.take(Kind::Word).filter(|d| d.text.starts_with('d') && !own.has(&d.text))?;
        let order = power(c);
        let name = if d.text == "d" {
            c.take(Kind::Word).cloned()
        } else {
            Some(Token::word(d.text[1..].to_string(), d.span))
        };
        let argument = c.attempt(|c| c.bracketed(|c| c.take(Kind::Word)).filter(|_| name.is_some()));
        let is_name = name.as_ref().is_none_or(|name| name.text.starts_with(char::is_alphabetic));
        is_name.then_some((name, order, argument.map(|word| word.text.clone())))
    };
    let (name, order, argument) = if is_stacked { cursor.bracketed(above) } else { above(cursor) }?;
    if !is_stacked {
        cursor.take(Kind::Slash)?;
    }
    let (variable, below) = cursor.maybe_bracketed(|c| Some((differential(c.take(Kind::Word)?, own)?, power(c))))?;
    (order == below && argument.is_none_or(|word| word == variable.text)).then_some(Leibniz { name, variable, order })
}

fn derivatives<'a>(tokens: &mut Vec<Token<'a>>, input: &mut Input<'a>, own: &Own) {
    let (mut edits, mut ends, mut at) = (Edits::default(), None, 0);
    while at < tokens.len() && edits.added <= limits::SYMBOLS {
        let mut cursor = Cursor::new(tokens, at);
        let operator = cursor.attempt(|c| c.bracketed(|c| leibniz(c, own).filter(|found| found.name.is_none())));
        let Some(Leibniz { name, variable, order }) = operator.or_else(|| leibniz(&mut cursor, own)) else {
            at += 1;
            continue;
        };
        let (span, after) = (span_of(&tokens[at..cursor.at]), cursor.at);
        input.keywords.push(span);
        let mut call = vec![Token::word("diff", span), Token::new(OPEN, span)];
        let closers = |span| [by(&Token { span, ..variable }, order), vec![Token::new(CLOSE, span)]].concat();
        if let Some(name) = name {
            call.push(name);
            call.extend(closers(span));
        } else {
            let (ends, partners) = ends.get_or_insert_with(|| (product_ends(tokens, own), partners(tokens)));
            let end = ends[after];
            // `d/dx(f) * g` looks like a call, and a factor after it.
            if let Some(close) = partners.get(after).copied().flatten().filter(|close| close + 1 < end) {
                let [operator, whole, first] =
                    [at..after, after..end, after..close + 1].map(|part| excerpt(input.text, span_of(&tokens[part])));
                let note = format!("`{operator}` takes all of `{whole}`. For less, write `({operator} {first})`.");
                input.notes.push((span, note));
            }
            edits.insert(end, closers(span.until(tokens[end - 1].span)));
        }
        edits.replace(at..after, call);
        at = after;
    }
    edits.apply(tokens);
}

/// For each place, where a product that begins there ends.
fn product_ends(tokens: &[Token], own: &Own) -> Vec<usize> {
    let (partners, mut ends) = (partners(tokens), vec![tokens.len(); tokens.len() + 1]);
    for at in (1..tokens.len()).rev() {
        let (token, before) = (&tokens[at], tokens[at - 1].kind);
        let is_particle = token.is_any(&["to", "at", "up", "where", "and", "with", "is"]) && !token.is_capital();
        let goes_on = match token.kind {
            _ if token.starts_line && !before.is_operator() && !token.kind.is_operator() => false,
            Kind::Plus | Kind::Minus => before.is_operator(),
            Kind::Word => {
                !is_particle
                    && (differential(token, own).is_none()
                        || matches!(before, Kind::Slash)
                        || kind_at(tokens, at + 1) == Some(Kind::Slash))
            }
            Kind::Number | Kind::Star | Kind::Slash | Kind::Caret | Kind::Prime | Kind::Bang | Kind::Open(_) => true,
            _ => false,
        };
        ends[at] = if goes_on { ends[partners[at].unwrap_or(at) + 1] } else { at };
    }
    ends
}

/// An integral sign that waits for its `dx`.
struct Sign<'a> {
    tokens: Range<usize>,
    depth: usize,
    /// With limits: the upper one, if they run from 0 to a word.
    upper: Option<Option<Token<'a>>>,
}

/// `t = 0..x`, or `0..x`.
fn range<'a>(cursor: &mut Cursor<'_, 'a>) -> Option<Token<'a>> {
    cursor.attempt(|c| c.all(&[Kind::Word, Kind::Equal]).map(|_| ()));
    cursor.take(Kind::Number).filter(|lower| lower.is_zero())?;
    cursor.all(&[Kind::Dot, Kind::Dot])?.take(Kind::Word).cloned()
}

fn integral_sign<'a>(tokens: &[Token<'a>], at: usize, depth: usize, text: &str, own: &Own) -> Option<Sign<'a>> {
    let (word, mut cursor) = (&tokens[at], Cursor::new(tokens, at + 1));
    let (stem, lower) = word.text.split_once('_').map_or((&*word.text, None), |(stem, lower)| (stem, Some(lower)));
    let is_sign = word.kind == Kind::Stray && text[word.span.from..].starts_with('∫');
    if !is_sign && (word.kind != Kind::Word || builtin(stem) != Some(Builtin::Integral) || own.has(&word.text)) {
        return None;
    }
    let lower = lower.or_else(|| cursor.attempt(|c| c.take(Kind::Word)?.text.strip_prefix('_')));
    let upper = lower.map(|lower| match lower {
        "" => cursor.bracketed(range),
        "0" => cursor.all(&[Kind::Caret])?.maybe_bracketed(|c| c.take(Kind::Word)).cloned(),
        _ => None,
    });
    Some(Sign { tokens: at..cursor.at, depth, upper })
}

/// `Integral A dx`, the same with limits from 0 to the variable, and Maple's `int(A, t = 0..x)`.
fn integrals<'a>(tokens: &mut Vec<Token<'a>>, input: &mut Input<'a>, own: &Own) {
    let (mut edits, mut signs, mut depth) = (Edits::default(), Vec::<Sign>::new(), 0_usize);
    // Each variable stays among the tokens to the end, since an integral around its own may rename it.
    let mut differentials = Vec::new();
    for at in 0..tokens.len() {
        let token = tokens[at].clone();
        let is_continued = token.kind.is_operator() || (at > 0 && tokens[at - 1].kind.is_operator());
        if token.kind == Kind::Semicolon || (token.starts_line && !is_continued) {
            signs.retain(|sign| sign.depth < depth);
        }
        if let Some(sign) = integral_sign(tokens, at, depth, input.text, own) {
            if let Some(None) = sign.upper {
                edits.replace(at..at + 1, vec![input.refuse(Refusal::IntegralLimits.at(token.span))]);
            } else if signs.len() < OPEN_INTEGRALS {
                signs.push(sign);
            }
        } else if let Some(variable) = differential(&token, own)
            && let Some(sign) = signs.pop_if(|sign| sign.depth == depth && sign.tokens.end <= at)
        {
            let span = span_of(&tokens[sign.tokens.clone()]);
            let limit = over(tokens, sign.tokens.end..at, variable, sign.upper.flatten(), span, (input, own));
            let mut call = vec![Token::word("integral", span), Token::new(OPEN, span)];
            tokens[at] = Token { spaced: token.spaced, starts_line: token.starts_line, ..limit };
            // In `Integral dx/A` and `Integral dx` the integrand starts with 1.
            if at == sign.tokens.end {
                call.push(Token { kind: Kind::Number, ..Token::word("1", span) });
                if kind_at(tokens, at + 1).is_some_and(|next| matches!(next, Kind::Slash | Kind::Star | Kind::Word)) {
                    call.push(input.refuse(Refusal::IntegralLimits.at(span)));
                }
            }
            if kind_at(tokens, at + 1) == Some(Kind::Caret) {
                let written = shorten(&token.text);
                call.push(input.refuse(Refusal::PowerOfDifferential { written }.at(token.span)));
            }
            input.keywords.push(token.span);
            edits.replace(sign.tokens, call);
            differentials.push((at, token.span));
        } else if token.kind == Kind::Comma
            && [kind_at(tokens, at + 1), kind_at(tokens, at + 2)] == [Some(Kind::Word), Some(Kind::Equal)]
            && let Some(sign) = signs.pop_if(|sign| {
                sign.depth + 1 == depth && sign.tokens.end <= at && kind_at(tokens, sign.tokens.end) == Some(OPEN)
            })
        {
            let mut cursor = Cursor::new(tokens, at + 1);
            let upper = range(&mut cursor).filter(|_| cursor.kind() == Some(CLOSE));
            let (end, variable) = (cursor.at, tokens[at + 1].clone());
            let limit = match upper {
                Some(upper) => over(tokens, sign.tokens.end..at, variable, Some(upper), token.span, (input, own)),
                None => input.refuse(Refusal::IntegralLimits.at(variable.span)),
            };
            tokens[at + 1] = limit;
            edits.remove(at + 2..end);
        }
        depth = token.kind.deepen(depth);
        // A sign whose bracket has closed, or whose side has ended, was a plain call.
        let is_call = |sign: &Sign| sign.upper.is_none() && kind_at(tokens, sign.tokens.end) == Some(OPEN);
        let is_parted = token.kind.is_comparison() || token.kind == Kind::Comma;
        signs.retain(|sign| sign.depth <= depth && !(is_parted && sign.depth == depth && is_call(sign)));
    }
    for (at, span) in differentials {
        let variable = Token { spaced: false, starts_line: false, ..tokens[at].clone() };
        let is_starred = tokens[at - 1].kind == Kind::Star;
        edits.replace(at - usize::from(is_starred)..at + 1, [by(&variable, 1), vec![Token::new(CLOSE, span)]].concat());
    }
    edits.apply(tokens);
}

/// Writes the integrand in the upper limit, if there is one, and returns the variable that it then has.
fn over<'a>(
    tokens: &mut [Token<'a>],
    integrand: Range<usize>,
    variable: Token<'a>,
    upper: Option<Token<'a>>,
    span: Span,
    (input, own): (&mut Input<'a>, &Own),
) -> Token<'a> {
    let Some(upper) = upper.filter(|upper| upper.text != variable.text) else { return variable };
    let integrand = &mut tokens[integrand];
    if let Some(at) = (0..integrand.len()).find(|&at| own.hides_variable(integrand, at)) {
        let [name, inner, outer] = [&integrand[at], &variable, &upper].map(|word| shorten(&word.text));
        return input.refuse(Refusal::HiddenVariable { name, inner, outer }.at(integrand[at].span));
    }
    for word in integrand.iter_mut().filter(|token| token.kind == Kind::Word) {
        // `X` is the variable too, and `xA(t)` will be parted.
        let is_joined = word.text.strip_prefix(&*upper.text).is_some_and(|rest| rest == "e" || own.is_defined(rest));
        let is_limit = is_joined || word.text.eq_ignore_ascii_case(&upper.text);
        if word.text == upper.text || (is_limit && !own.is_defined(&word.text)) {
            return input.refuse(Refusal::IntegralLimits.at(span));
        } else if word.text == variable.text {
            word.text = upper.text.clone();
        }
    }
    Token::word(upper.text, variable.span)
}
