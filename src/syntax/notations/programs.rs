//! The one-line programs that expand a formula in Maple, Mathematica and PARI. Each becomes `taylor` or `terms`.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::edits::Edits;
use super::own::Own;
use super::problem::Refusal;
use crate::syntax::grammar::head::Head;
use crate::syntax::grammar::input::Input;
use crate::syntax::grammar::split::partners;
use crate::syntax::span::Span;
use crate::syntax::text::source::excerpt;
use crate::syntax::text::token::{Bracket, Kind, Token, between_commas, closer, kind_at, span_of};
use crate::syntax::vocabulary::UNDECLARED;

/// The calls that show a statement to be a program.
const CALLS: [&str; 8] =
    ["series", "CoefficientList", "SeriesCoefficient", "Vec", "serlaplace", "polcoeff", "polcoef", "my"];
/// Calls within one another around the formula, at most.
const WRAPPERS: usize = 8;
const RISING: &str = "`Vec` is read as the coefficients from x^0 upwards. With no `O(x^N)`, PARI would list those of a \
    polynomial from the highest power down.";

struct Expansion<'a> {
    formula: Vec<Token<'a>>,
    last: Option<usize>,
    has_factorials: bool,
    /// PARI's `Vec` starts at the first term that is not 0. This many zeros are put before that.
    zeros: Option<usize>,
    /// PARI does not name it.
    variable: Option<Token<'a>>,
}

impl<'a> Expansion<'a> {
    fn in_variable(self, variable: &Token<'a>) -> Option<Self> {
        (variable.kind == Kind::Word).then(|| Expansion { variable: Some(variable.clone()), ..self })
    }

    fn within(self, last: Option<usize>) -> Self {
        Expansion { last: self.last.into_iter().chain(last).min(), ..self }
    }

    /// Writes the formula in the document's words. None where one of them would mean something else there.
    fn settle(mut self, settings: &Settings, own: &Own) -> Option<Self> {
        if self.formula.iter().any(|word| settings.locals.contains(&*word.text)) {
            return None;
        }
        if let Some(variable) = &self.variable {
            let is_other = |word: &str| word != variable.text && UNDECLARED.contains(&word) && !own.has(word);
            let is_named = |at: usize| {
                own.has(&self.formula[at].text) && !matches!(kind_at(&self.formula, at + 1), Some(Kind::Open(_)))
            };
            let has_other = settings.letters.iter().any(|letter| is_other(letter));
            if (0..self.formula.len()).any(|at| is_other(&self.formula[at].text) || (has_other && is_named(at))) {
                return None;
            }
        }
        for word in &mut self.formula {
            if self.variable.as_ref().is_some_and(|variable| variable.text == word.text) {
                if !UNDECLARED.contains(&&*word.text) {
                    word.text = "x".into();
                }
            } else if word.text == "E" && !own.has("E") && !own.has("e") {
                // Here it is Euler's number, and never the species of sets.
                word.text = "e".into();
            }
        }
        Some(self)
    }
}

/// What earlier statements have set.
#[derive(Default)]
struct Settings {
    numbers: FxHashMap<String, usize>,
    /// The names that `my` or `With` sets on this line. The document does not know their values.
    locals: FxHashSet<String>,
    /// The small letters that definitions use as their variable.
    letters: FxHashSet<String>,
    /// PARI's `x = 'x + O('x^30)`.
    last: Option<usize>,
}

/// The first word that shows some tokens to be a program.
pub fn first_call<'t, 'a>(tokens: &'t [Token<'a>], own: &Own) -> Option<&'t Token<'a>> {
    let is_call =
        |two: &&[Token]| two[0].is_any(&CALLS) && !own.has(&two[0].text) && matches!(two[1].kind, Kind::Open(_));
    tokens.windows(2).find(is_call).map(|two| &two[0])
}

pub fn rewrite(input: &mut Input, own: &Own) {
    if first_call(&input.tokens, own).is_none() {
        return;
    }
    let (mut tokens, mut edits, mut settings) =
        (std::mem::take(&mut input.tokens), Edits::default(), Settings::default());
    for mut range in statements(&tokens) {
        if tokens[range.start].starts_line {
            settings.locals = FxHashSet::default();
        }
        if matches!(&tokens[range.clone()], [_, system, close, _, ..] if system.is("pari") && matches!(close.kind, Kind::Close(_)))
        {
            edits.remove(range.start..range.start + 3);
            range.start += 3;
        }
        let whole = &tokens[range.clone()];
        // `\\` begins PARI's comments, and LaTeX has read it as a line break.
        let is_comment =
            |two: &[Token]| input.text.get(two[0].span.to..two[1].span.from).is_some_and(|gap| gap.contains("\\\\"));
        let statement = &whole[..whole.windows(2).position(is_comment).map_or(whole.len(), |last| last + 1)];
        let call = first_call(statement, own);
        if settings.set(statement, call.is_some()) {
            edits.remove(range);
        } else if let Some(call) = call {
            let span = span_of(statement);
            // With declared variables, a table would have more of them than the program's has.
            let expansion = settings.expansion(statement, WRAPPERS).filter(|_| own.variables.is_empty());
            let question = match expansion.and_then(|expansion| expansion.settle(&settings, own)) {
                Some(Expansion { mut formula, last, has_factorials, zeros, .. }) => {
                    if last.is_none() {
                        input.notes.push((formula[0].span, RISING.into()));
                    }
                    if let Some(zeros) = zeros {
                        let word = if has_factorials { "\\paddedcounts" } else { "\\padded" };
                        formula = padded(word, formula, zeros, span);
                    }
                    let (keyword, end) = (if has_factorials { "terms" } else { "taylor" }, span.start());
                    let bound = |last: usize| {
                        [Token::word("to", end), Token { kind: Kind::Number, ..Token::word(last.to_string(), end) }]
                    };
                    let formula = formula.into_iter().map(|token| Token { starts_line: false, ..token });
                    [Token::word(keyword, span)]
                        .into_iter()
                        .chain(formula)
                        .chain(last.into_iter().flat_map(bound))
                        .collect()
                }
                None => {
                    let refusal = Refusal::Program { word: excerpt(input.text, call.span) }.at(call.span);
                    let left = Head::read(statement).map(|head| &statement[..statement.len() - head.body.len()]);
                    [left.unwrap_or(&[Token::word("terms", span)]), &[input.refuse(refusal)]].concat()
                }
            };
            edits.replace(range, question);
        } else if let Some(head) = Head::read(statement) {
            let letters = head.body.iter().filter(|word| ["x", "z", "t"].contains(&&*word.text));
            settings.letters.extend(letters.map(|word| word.text.to_string()));
        }
    }
    edits.apply(&mut tokens);
    input.tokens = tokens;
}

/// `word(zeros, formula)`.
fn padded<'a>(word: &'static str, formula: Vec<Token<'a>>, zeros: usize, span: Span) -> Vec<Token<'a>> {
    let [open, comma] = [Kind::Open(Bracket::Round), Kind::Comma].map(|kind| Token::new(kind, span.start()));
    let zeros = Token { kind: Kind::Number, ..Token::word(zeros.to_string(), span.start()) };
    let close = Token::new(Kind::Close(Bracket::Round), span);
    [vec![Token::word(word, span.start()), open, zeros, comma], formula, vec![close]].concat()
}

/// The stretches between line ends, semicolons and colons that stand outside brackets.
fn statements(tokens: &[Token]) -> Vec<Range<usize>> {
    let (partners, mut found, mut start, mut at) = (partners(tokens), Vec::new(), 0, 0);
    while let Some(token) = tokens.get(at) {
        let is_sign =
            matches!(token.kind, Kind::Semicolon | Kind::Colon) || (token.kind == Kind::Greater && token.starts_line);
        if is_sign
            || (token.starts_line && at > start && !token.kind.is_operator() && !tokens[at - 1].kind.is_operator())
        {
            found.push(start..at);
            start = at + usize::from(is_sign);
        }
        at = partners[at].unwrap_or(at) + 1;
    }
    found.push(start..tokens.len());
    found.retain(|range| !range.is_empty());
    found
}

/// The arguments, if these tokens are one call of this function.
fn call<'t, 'a>(tokens: &'t [Token<'a>], name: &str) -> Option<Vec<&'t [Token<'a>]>> {
    tokens.first().filter(|first| first.is(name)).and_then(|_| list(&tokens[1..]))
}

fn list<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<Vec<&'t [Token<'a>]>> {
    let is_whole =
        tokens.len() > 2 && matches!(tokens[0].kind, Kind::Open(_)) && closer(tokens, 0) == Some(tokens.len() - 1);
    is_whole.then(|| between_commas(&tokens[1..tokens.len() - 1]).collect())
}

impl Settings {
    fn number(&self, tokens: &[Token]) -> Option<usize> {
        let [only] = tokens else { return None };
        only.text.parse().ok().or_else(|| self.numbers.get(&*only.text).copied())
    }

    /// The last index of `{x, 0, n}`.
    fn bound(&self, tokens: &[Token]) -> Option<usize> {
        let [[_], [zero], last] = list(tokens)?[..] else { return None };
        self.number(last).filter(|_| zero.is_zero())
    }

    /// Remembers `N = 30`. Tells whether the statement only sets PARI's precision.
    fn set(&mut self, tokens: &[Token], is_call: bool) -> bool {
        if let Some(parts) = is_call.then(|| call(tokens, "my")).flatten() {
            return parts
                .into_iter()
                .all(|part| self.set_local(part) || self.number(part.get(2..).unwrap_or_default()).is_some());
        }
        let plain: Vec<&Token> = tokens.iter().filter(|token| token.kind != Kind::Prime).take(11).collect();
        match plain[..] {
            [name, sign, value] if sign.kind == Kind::Equal => {
                self.numbers.remove(&*name.text);
                self.numbers.extend(value.text.parse().ok().map(|value| (name.text.to_string(), value)));
                false
            }
            [x, _, y, _, order, _, z, _, power, _] if order.text == "O" && x.text == y.text && x.text == z.text => {
                self.last = self.number(std::slice::from_ref(power)).and_then(|order| order.checked_sub(1));
                true
            }
            _ => false,
        }
    }

    fn set_local(&mut self, tokens: &[Token]) -> bool {
        let is_precision = self.set(tokens, false);
        self.locals.extend(tokens.first().filter(|_| !is_precision).map(|name| name.text.to_string()));
        is_precision
    }

    fn expansion<'a>(&mut self, tokens: &[Token<'a>], depth: usize) -> Option<Expansion<'a>> {
        let plain = |part: &[Token<'a>], last| {
            let is_plain = !part.is_empty() && part.iter().all(|token| !token.is_any(&CALLS));
            is_plain.then(|| Expansion {
                formula: part.to_vec(),
                last,
                has_factorials: false,
                zeros: None,
                variable: None,
            })
        };
        let depth = depth.checked_sub(1)?;
        let counted = |expansion: Expansion<'a>| {
            (!expansion.has_factorials).then_some(Expansion { has_factorials: true, ..expansion })
        };
        if let Some(rest) = without_factorials(tokens) {
            return counted(self.expansion(rest, depth)?);
        }
        let name = tokens.first()?.text.to_ascii_lowercase();
        match (&*name, &call(tokens, &name)?[..]) {
            ("series", [formula, range]) if range.len() > 3 => {
                plain(formula, Some(self.bound(range)?))?.in_variable(&range[1])
            }
            ("series", [formula, point, order @ ..]) if order.len() <= 1 => {
                let is_at_zero = matches!(point, [_]) || matches!(point, [_, _, zero] if zero.is_zero());
                let order =
                    order.first().map_or(Some(*self.numbers.get("Order").unwrap_or(&6)), |order| self.number(order))?;
                plain(formula, Some(order.checked_sub(1).filter(|_| is_at_zero)?))?.in_variable(&point[0])
            }
            ("coefficientlist", [series, [by]]) => {
                self.expansion(series, depth).filter(|_| series.iter().any(|word| word.text == by.text))
            }
            ("normal", [series]) => self.expansion(series, depth),
            ("inverseseries", [series] | [series, [_]]) => {
                let mut inner = self.expansion(series, depth)?;
                inner.formula = [&tokens[..2], &inner.formula, &tokens[tokens.len() - 1..]].concat();
                Some(inner)
            }
            ("with", [numbers, body]) => {
                list(numbers)?.into_iter().for_each(|part| _ = self.set_local(part));
                self.expansion(body, depth)
            }
            ("table", [entry, range]) => {
                let (index, last) = (&list(range)?[0].first()?.text, self.bound(range)?);
                let skipped = match entry {
                    [n, bang, star, ..] if n.text == *index && bang.kind == Kind::Bang => {
                        2 + usize::from(star.kind == Kind::Star)
                    }
                    _ => 0,
                };
                let [formula, place] = call(&entry[skipped..], "SeriesCoefficient")?[..] else { return None };
                let is_nth = matches!(list(place)?[..], [[_], [zero], [n]] if zero.is_zero() && n.text == *index)
                    && formula.iter().all(|word| word.text != *index);
                Some(Expansion {
                    has_factorials: skipped > 0,
                    ..plain(formula, Some(last)).filter(|_| is_nth)?.in_variable(&place[1])?
                })
            }
            ("concat", [zeros, rest]) if zeros.iter().all(is_among_zeros) => {
                let inner = self.expansion(rest, depth)?;
                let zeros = zeros.iter().filter(|token| token.is_zero()).count() + inner.zeros.unwrap_or(0);
                Some(Expansion { zeros: Some(zeros), ..inner })
            }
            ("vec", [series]) => {
                let (series, last) = self.precision(series)?;
                plain(series, last).or_else(|| self.expansion(series, depth).map(|inner| inner.within(last)))
            }
            ("serlaplace", [series]) => {
                let (series, last) = self.precision(series)?;
                counted(plain(series, last)?)
            }
            _ => None,
        }
    }

    /// A series of PARI without its `+ O(x^N)`, and its last index.
    fn precision<'t, 'a>(&self, tokens: &'t [Token<'a>]) -> Option<(&'t [Token<'a>], Option<usize>)> {
        match tokens {
            [series @ .., plus, order, _, x, caret, power, _]
                if [plus.kind, caret.kind] == [Kind::Plus, Kind::Caret] && order.text == "O" && x.text == "x" =>
            {
                let last = self.number(std::slice::from_ref(power))?.checked_sub(1)?;
                Some((series, Some(self.last.map_or(last, |set| set.min(last)))))
            }
            _ => Some((tokens, self.last)),
        }
    }
}

fn is_among_zeros(token: &Token) -> bool {
    token.is_zero() || matches!(token.kind, Kind::Open(_) | Kind::Close(_) | Kind::Comma)
}

/// What is multiplied by `Range[0, n]!`, on either side.
fn without_factorials<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<&'t [Token<'a>]> {
    // With a numeral for n, the range has been read as one name with an index.
    let is_range = |part: &[Token]| match part {
        [range, bang] => range.text.starts_with("Range[0,") && bang.kind == Kind::Bang,
        [range, _, zero, .., bang] => range.is("range") && zero.is_zero() && bang.kind == Kind::Bang,
        _ => false,
    };
    let is_star = |token: Option<&Token>| usize::from(token.is_some_and(|token| token.kind == Kind::Star));
    [2, 7].into_iter().filter(|&length| length < tokens.len()).find_map(|length| {
        let ((first, after), (before, last)) = (tokens.split_at(length), tokens.split_at(tokens.len() - length));
        let after = is_range(first).then(|| &after[is_star(after.first())..]);
        after.or_else(|| is_range(last).then(|| &before[..before.len() - is_star(before.last())]))
    })
}
