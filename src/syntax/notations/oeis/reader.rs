//! Reads the words between a label and a full stop as a formula.

use rustc_hash::FxHashSet;

use super::extent::Extent;
use super::formula::{Chain, Formula, VARIABLES, lone_name};
use super::sentence::{
    Clause, clauses, foreign_part, is_cut_short, is_reference, lambert, lone_bracket, not_understood,
};
use crate::limits;
use crate::syntax::diagnostic::Fault;
use crate::syntax::grammar::head::Head;
use crate::syntax::grammar::input::Input;
use crate::syntax::notations::own::Own;
use crate::syntax::notations::problem::Refusal;
use crate::syntax::problem::Problem;
use crate::syntax::span::Span;
use crate::syntax::text::cursor::Cursor;
use crate::syntax::text::source::excerpt;
use crate::syntax::text::token::{Bracket, Kind, Token, has_prefix, kind_at, outside_brackets, span_of};
use crate::syntax::vocabulary::builtin;

/// Clauses and `=` signs in one formula.
const CLAUSES: usize = 100;

pub struct Reader<'i, 'a> {
    pub input: &'i mut Input<'a>,
    pub own: &'i Own,
    pub extent: Extent<'i>,
    /// The name that a heading gave, for the numbered lines below it.
    pub announced: Option<String>,
    /// The likeliest letter for the variable of this line.
    pub variable: &'static str,
    pub is_ordinary: bool,
    /// What this line says, and is not read.
    pub remarks: Vec<Span>,
}

fn sides<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let mut start = 0;
    let signs = outside_brackets(tokens).filter(|&at| tokens[at].kind == Kind::Equal).chain([tokens.len()]);
    signs.map(|end| &tokens[std::mem::replace(&mut start, end + 1)..end]).collect()
}

/// What stands before `satisfies`, and the equation after it.
fn satisfied<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<(&'t [Token<'a>], &'t [Token<'a>])> {
    let is_verb = |&at: &usize| tokens[at].is_any(&["satisfies", "satisfying", "solves", "obeys"]);
    let verb = outside_brackets(tokens).find(is_verb)?;
    let mut cursor = Cursor::new(tokens, verb + 1);
    let fillers =
        ["the", "following", "differential", "functional", "algebraic", "equation", "equations", "formulas", "ode"];
    while cursor.word(&fillers).or_else(|| cursor.take(Kind::Colon)).is_some() {}
    Some((&tokens[..verb], &tokens[cursor.at..]))
}

fn is_initial(tokens: &[Token]) -> bool {
    Head::read(tokens).is_some_and(|head| head.is_initial())
}

impl<'a> Reader<'_, 'a> {
    /// Reads what stands between a label and a full stop.
    pub fn formula(&mut self, label: Span, tokens: &[Token<'a>]) -> Result<Formula<'a>, Fault> {
        let (text, all) = (self.input.text, without_fillers(tokens));
        self.variable = VARIABLES.into_iter().find(|&letter| all.iter().any(|word| word.text == letter)).unwrap_or("x");
        // Renaming copies a name to every place that uses it.
        let is_long =
            |word: &&Token| word.kind == Kind::Word && word.text.chars().nth(limits::NAME_CHARACTERS).is_some();
        if let Some(word) = all.iter().find(is_long) {
            return Err(Problem::NameTooLong { most: limits::NAME_CHARACTERS }.at(word.span));
        }
        let clauses = clauses(&all, self.own);
        if clauses.len() + sides(&all).len() > CLAUSES {
            return Err(Refusal::TooManyClauses { most: CLAUSES }.at(label));
        }
        let (subject, equation) =
            satisfied(clauses[0].formula).map_or((None, clauses[0].formula), |cut| (Some(cut.0), cut.1));
        let mut used = [equation]
            .into_iter()
            .chain(clauses[1..].iter().map(|clause| clause.formula).filter(|part| sides(part).len() > 1));
        if let Some(fault) = used.find_map(|part| self.unreadable(part, equation)) {
            return Err(fault);
        }
        let is_plain =
            |remark: &[Token]| matches!(remark, [] | [_, _, _, _]) && remark.first().is_none_or(|word| word.is("in"));
        match clauses[0].remark {
            remark if is_plain(remark) => {}
            remark if matches!(remark[0].kind, Kind::Open(_) | Kind::Equal) && !equation.is_empty() => {
                self.remark(remark)
            }
            remark => return Err(not_understood(remark, text)),
        }
        if equation.first().is_some_and(|word| word.is_any(&["for", "of"]))
            || (equation.is_empty() && subject.is_none())
        {
            return Err(if all.is_empty() {
                Problem::EndsEarly { wanted: "a formula", last: excerpt(text, label) }.at(label)
            } else {
                not_understood(&all, text)
            });
        }
        let named = subject
            .and_then(|subject| sides(subject).into_iter().filter_map(lone_name).max_by_key(|name| name.1.len()));
        if let Some(subject) = subject.filter(|subject| !subject.is_empty() && named.is_none()) {
            return Err(not_understood(subject, text));
        }
        // After `A(x) = Sum_{n>=0} a(n)*x^n/n!^2`, the entry's terms are not those of A.
        for side in subject.map(sides).unwrap_or_default() {
            if lone_name(side).is_none() && !self.is_definition_of_terms(side) {
                self.remark(side);
            }
        }
        let named = named.map(|name| name.0.text.to_string()).or(self.announced.clone());
        let is_endless = sides(equation).last().is_some_and(|side| is_cut_short(side, text));
        let formula = self.definitions(&clauses[1..], named.as_deref());
        let mut formula =
            formula.map_err(|fault| if is_endless { Problem::CutShort.at(span_of(equation)) } else { fault })?;
        formula.main = self.main(label, equation, named, subject.is_some(), &formula.locals)?;
        // In `1/(1 - x) where x = t + t^2`, it is not t that the clause defines.
        let is_idle = |local: &&Chain| {
            let mut others = formula.locals.iter().chain([&formula.main]).filter(|other| other.name != local.name);
            local.sides.len() > 1 && !local.is_named() && !others.any(|other| other.has(&local.name))
        };
        if let Some(idle) = formula.locals.iter().find(is_idle) {
            return Err(not_understood(&idle.sides.concat(), text));
        }
        formula.settle_initial_values(text)?;
        formula.settle_variable(self.own)?;
        Ok(formula)
    }

    fn unreadable(&self, part: &[Token], equation: &[Token]) -> Option<Fault> {
        // `A(x) = Sum_{n>=0} a(n)*x^n = …` only says what a generating function is.
        let mut meant =
            sides(part).into_iter().filter(|side| !(std::ptr::eq(part, equation) && self.is_definition_of_terms(side)));
        let foreign = meant.find_map(|side| foreign_part(side, self.input.text));
        // An action prefix would make the whole document one of processes.
        let dot =
            || part.windows(3).find(|three| has_prefix(three)).map(|three| Problem::MisplacedDot.at(three[1].span));
        foreign.or_else(|| self.input.refusal_in(part).cloned()).or_else(dot).or_else(|| {
            let is_endless = is_cut_short(part, self.input.text);
            lone_bracket(part).map(|fault| if is_endless { Problem::CutShort.at(span_of(part)) } else { fault })
        })
    }

    /// Sets some text aside.
    pub fn remark(&mut self, remark: &[Token]) {
        let span = remark.first().map(|_| span_of(remark));
        self.input.comments.extend(span);
        self.remarks.extend(span.filter(|_| !is_reference(remark)));
    }

    /// Says beside a formula's answers what has been set aside.
    pub fn note_remarks(&mut self, formula: Option<&Formula>) {
        let quoted: Vec<_> = self.remarks.drain(..).map(|span| excerpt(self.input.text, span)).collect();
        let anchor = formula.and_then(|formula| formula.main.sides.get(1)?.last()).filter(|_| !quoted.is_empty());
        let note = || format!("`{}` is taken as a remark, and not read.", quoted.join(" … "));
        self.input.notes.extend(anchor.map(|anchor| (anchor.span, note())));
    }

    /// `Sum_{n>=0} a(n)*x^n`, with `/n!` in an exponential series.
    fn is_definition_of_terms(&self, side: &[Token]) -> bool {
        let mut cursor = Cursor::new(side, 0);
        let mut read = || {
            cursor.word(&["sum_"])?;
            cursor.bracketed(|c| c.word(&["n"]).and(c.all(&[Kind::AtLeast, Kind::Number]).map(|_| ())))?;
            cursor.word(&["a"])?;
            cursor.bracketed(|c| c.word(&["n"]))?;
            cursor.take(Kind::Star);
            cursor.all(&[Kind::Word, Kind::Caret])?.word(&["n"])?;
            if !self.is_ordinary {
                cursor.all(&[Kind::Slash])?.word(&["n"])?;
                cursor.take(Kind::Bang)?;
            }
            Some(())
        };
        read().is_some() && cursor.at == side.len()
    }

    /// Whether a word has no meaning but the one that its line gives it.
    fn is_free(&self, word: &Token) -> bool {
        let is_known = word.text == self.variable || matches!(&*word.text, "e" | "E") || builtin(&word.text).is_some();
        word.kind == Kind::Word && !is_known && !self.own.has(&word.text)
    }

    /// The sides of an equation, but for those that only repeat its name or show its first terms.
    fn chain(&mut self, name: &str, span: Span, tokens: &[Token<'a>]) -> Result<Chain<'a>, Fault> {
        let (text, mut kept) = (self.input.text, Vec::<Vec<Token>>::new());
        let is_name = |side: &[Token]| lone_name(side).is_some_and(|lone| lone.0.text == name);
        let (short, whole): (Vec<_>, Vec<_>) = sides(tokens).into_iter().partition(|side| is_cut_short(side, text));
        for side in whole.into_iter().filter(|side| !self.is_definition_of_terms(side)) {
            match kept.first_mut() {
                _ if side.is_empty() => return Err(not_understood(tokens, text)),
                Some(first) if is_name(first) && is_name(side) => *first = side.to_vec(),
                _ => kept.push(with_reversion(side)),
            }
        }
        let mentions = |side: &Vec<Token>| side.iter().any(|word| word.text == name);
        if let Some(place) = kept.iter().position(|side| is_name(side)) {
            kept[..=place].rotate_right(1);
        } else if (kept.len() == 1 && short.is_empty()) || !kept.iter().any(mentions) {
            kept.insert(0, vec![Token::word(name.to_string(), span)]);
        }
        if kept.len() < 2 {
            return Err(short
                .first()
                .map_or_else(|| not_understood(tokens, text), |side| Problem::CutShort.at(span_of(side))));
        }
        short.into_iter().for_each(|side| self.remark(side));
        Ok(Chain { name: name.into(), sides: kept })
    }

    fn main(
        &mut self,
        label: Span,
        tokens: &[Token<'a>],
        named: Option<String>,
        is_equation: bool,
        locals: &[Chain],
    ) -> Result<Chain<'a>, Fault> {
        let is_local = |word: &str| locals.iter().any(|local| local.name == word);
        let is_claimed = is_equation || self.announced.is_some();
        let (first, is_equation) = match &sides(tokens)[..] {
            [first, _, ..] => (*first, true),
            _ if is_equation && !tokens.is_empty() => {
                return Err(Problem::EndsEarly {
                    wanted: "`=` and a second side",
                    last: excerpt(self.input.text, span_of(tokens)),
                }
                .at(span_of(tokens)));
            }
            _ => (tokens, false),
        };
        let is_series =
            |at: usize| tokens[at].is_capital() || matches!(kind_at(tokens, at + 1), Some(Kind::Open(_) | Kind::Prime));
        let mut free = (0..tokens.len()).filter(|&at| self.is_free(&tokens[at]) && !is_local(&tokens[at].text));
        let lone =
            lone_name(first).filter(|lone| is_equation && !is_local(&lone.0.text) && lone.0.text != self.variable);
        let name = named.or_else(|| {
            let word = match lone {
                Some((name, _)) => name,
                None if tokens.iter().any(|word| word.text == "A") || !is_equation => return None,
                None => &tokens[free.clone().find(|&at| is_series(at)).or_else(|| free.next())?],
            };
            Some(word.text.to_string())
        });
        // Where `A` is a local name, the series gets it all the same.
        let name = name.unwrap_or_else(|| if is_local("A") { "\\A".into() } else { "A".into() });
        // `G.f.: F = G` gives the series twice, but `A(x) satisfies F = G` does not say that it equals either.
        if is_claimed && is_equation && !tokens.iter().any(|word| word.text == name) {
            return Err(not_understood(tokens, self.input.text));
        }
        if tokens.is_empty() { Ok(Chain { name, sides: Vec::new() }) } else { self.chain(&name, label.start(), tokens) }
    }

    fn definitions(&mut self, clauses: &[Clause<'_, 'a>], named: Option<&str>) -> Result<Formula<'a>, Fault> {
        let main = Chain { name: String::new(), sides: Vec::new() };
        let (mut formula, text) =
            (Formula { main, locals: Vec::new(), initial: Vec::new(), variable: None }, self.input.text);
        let variable = self.variable;
        let subject = |clause: &Clause<'_, 'a>| {
            let left = satisfied(clause.formula).map_or(clause.formula, |cut| cut.0);
            lone_name(sides(left)[0]).map(|lone| lone.0.clone()).filter(|name| name.text != variable)
        };
        // `T = T(x)` only says that T is a series.
        let has_equation = |clause: &&Clause| {
            let names: Vec<_> =
                sides(clause.formula).into_iter().map(|side| lone_name(side).map(|lone| &lone.0.text)).collect();
            names.len() > 1 && !names.iter().all(|name| name.is_some() && *name == names[0])
        };
        let mut taken: FxHashSet<String> =
            clauses.iter().filter(has_equation).filter_map(subject).map(|name| name.text.into()).collect();
        let mut is_in_remark = false;
        for clause in clauses {
            let tokens = satisfied(clause.formula).map_or(clause.formula, |cut| cut.1);
            let mut remark = clause.remark;
            if is_initial(tokens) && subject(clause).is_none() {
                formula.initial.push(Chain {
                    name: tokens[0].text.to_string(),
                    sides: sides(tokens).into_iter().map(<[_]>::to_vec).collect(),
                });
            } else if has_equation(&clause) {
                let is_new = |word: &&Token| {
                    self.is_free(word) && !taken.contains(&*word.text) && Some(&*word.text) != named.or(Some("A"))
                };
                let name = subject(clause).or_else(|| tokens.iter().find(is_new).cloned());
                let name =
                    name.filter(|_| sides(tokens).len() > 1).ok_or_else(|| not_understood(clause.formula, text))?;
                taken.insert(name.text.to_string());
                formula.locals.push(self.chain(&name.text, name.span.start(), tokens)?);
            } else if let Some(name) =
                subject(clause).filter(|name| !clause.remark.is_empty() && !taken.contains(&*name.text))
            {
                let Some(word) = lambert(clause.remark) else {
                    let span = span_of(clause.formula).until(span_of(clause.remark));
                    return Err(Refusal::OtherEntry { word: excerpt(text, span_of(clause.formula)) }.at(span));
                };
                formula
                    .locals
                    .push(Chain { name: name.text.into(), sides: vec![vec![Token::word("LambertW", word.span)]] });
                self.input.comments.push(span_of(std::mem::take(&mut remark)));
            } else if !is_in_remark && (clause.remark.is_empty() || clause.formula.len() > 4) {
                return Err(not_understood(clause.formula, text));
            } else {
                self.remark(clause.formula);
            }
            is_in_remark = !clause.remark.is_empty() || (is_in_remark && !has_equation(&clause));
            self.remark(remark);
        }
        Ok(formula)
    }
}

/// `series reversion of F` is `reverse(F)`.
fn with_reversion<'a>(side: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut cursor = Cursor::new(side, 0);
    cursor.word(&["series"]);
    if cursor.word(&["reversion"]).and(cursor.word(&["of"])).is_none() {
        return side.to_vec();
    }
    let (words, last) = (span_of(&side[..cursor.at]), side[side.len() - 1].span);
    let call = [Token::word("\\reverse", words), Token::new(Kind::Open(Bracket::Round), words)];
    [&call, &side[cursor.at..], &[Token::new(Kind::Close(Bracket::Round), last)]].concat()
}

/// `satisfies the equation` has no remark, and `A(x) is the solution of` says `satisfies`.
fn without_fillers<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let (mut kept, mut cursor) = (Vec::<Token>::new(), Cursor::new(tokens, 0));
    while let Some(token) = cursor.peek() {
        let solution = cursor.attempt(|c| {
            c.word(&["is"]).and(c.word(&["the"]))?;
            c.word(&["unique"]);
            c.word(&["solution", "root"]).and(c.word(&["of", "to"]))
        });
        if solution.is_some() {
            kept.push(Token::word("satisfies", token.span));
        } else {
            cursor.at += 1;
            let is_article =
                token.is("the") && kept.last().is_some_and(|verb| verb.is_any(&["satisfies", "satisfying"]));
            kept.extend((!is_article).then(|| token.clone()));
        }
    }
    kept
}
