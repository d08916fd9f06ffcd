//! One formula with its clauses: which series it speaks of, in which variable, and which names are its own.

use rustc_hash::FxHashSet;

use super::sentence::not_understood;
use crate::syntax::ast::Function;
use crate::syntax::diagnostic::Fault;
use crate::syntax::notations::own::Own;
use crate::syntax::notations::problem::Refusal;
use crate::syntax::text::source::shorten;
use crate::syntax::text::token::{Kind, Token, kind_at, span_of};
use crate::syntax::vocabulary::{Builtin, builtin};

/// The letters that are taken for the variable, where the line names none.
pub const VARIABLES: [&str; 4] = ["x", "z", "t", "q"];
const INDICES: [&str; 5] = ["k", "n", "m", "i", "j"];

/// Equal expressions that define a name, or give a value at 0.
#[derive(Clone)]
pub struct Chain<'a> {
    pub name: String,
    /// Two or more.
    pub sides: Vec<Vec<Token<'a>>>,
}

#[derive(Clone)]
pub struct Formula<'a> {
    /// About the entry's series. It has no sides where the formulas follow on numbered lines.
    pub main: Chain<'a>,
    /// What follows `where`.
    pub locals: Vec<Chain<'a>>,
    pub initial: Vec<Chain<'a>>,
    pub variable: Option<String>,
}

/// `A` or `A(x)`, with its arguments.
pub fn lone_name<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<(&'t Token<'a>, &'t [Token<'a>])> {
    let is_letter = |token: &Token| matches!(token.kind, Kind::Word | Kind::Comma);
    let found = match tokens {
        [name] => (name, &[][..]),
        [name, open, inside @ .., close] if matches!((open.kind, close.kind), (Kind::Open(_), Kind::Close(_))) => {
            (name, inside)
        }
        _ => return None,
    };
    (found.0.kind == Kind::Word && builtin(&found.0.text).is_none() && found.1.iter().all(is_letter)).then_some(found)
}

impl<'a> Chain<'a> {
    pub fn words(&mut self) -> impl Iterator<Item = &mut Token<'a>> {
        self.sides.iter_mut().flatten().filter(|token| token.kind == Kind::Word)
    }

    /// Whether its first side is its name alone.
    pub fn is_named(&self) -> bool {
        lone_name(&self.sides[0]).is_some_and(|lone| lone.0.text == self.name)
    }

    pub fn has(&self, word: &str) -> bool {
        self.sides.iter().flatten().any(|token| token.text == word)
    }
}

impl<'a> Formula<'a> {
    pub fn chains(&mut self) -> impl Iterator<Item = &mut Chain<'a>> {
        [&mut self.main].into_iter().chain(&mut self.locals).chain(&mut self.initial)
    }

    /// Gives words and names new spellings, all at once.
    pub fn rename(&mut self, new: impl Fn(&str) -> Option<String>) {
        for chain in self.chains() {
            chain.name = new(&chain.name).unwrap_or_else(|| chain.name.clone());
            chain.words().for_each(|word| word.text = new(&word.text).map_or_else(|| word.text.clone(), Into::into));
        }
    }

    /// `a(0)` is `A(0)`, and `a(1)` is `A'(0)` in either kind of series.
    pub fn settle_initial_values(&mut self, text: &str) -> Result<(), Fault> {
        let (main, locals) = (&self.main.name, &self.locals);
        for chain in &mut self.initial {
            let points = chain.sides.len() - 1;
            for point in &mut chain.sides[..points] {
                let is_known = |word: &Token| word.text == *main || locals.iter().any(|local| local.name == word.text);
                match &mut point[..] {
                    [name, .., close] if is_known(name) && matches!(close.kind, Kind::Close(_)) => {}
                    [name, _, index, _] if name.text == "a" && matches!(&*index.text, "0" | "1") => {
                        let prime = (std::mem::replace(&mut index.text, "0".into()) == "1")
                            .then(|| Token::new(Kind::Prime, name.span));
                        (name.text, chain.name) = (main.clone().into(), main.clone());
                        point.splice(1..1, prime);
                    }
                    [] => return Err(not_understood(&chain.sides[0], text)),
                    other => return Err(not_understood(other, text)),
                }
            }
        }
        Ok(())
    }

    /// What is done to f acts on the variable everywhere, so `f(y) = y*g, g = 1 + x` is clear only in `f(x)`.
    fn check_arguments(&self, variable: &str, own: &Own) -> Result<(), Fault> {
        fn parameter<'c>(chain: &'c Chain) -> Option<&'c str> {
            let lone = chain.sides.first().and_then(|first| lone_name(first));
            lone.and_then(|lone| if let [only] = lone.1 { Some(&*only.text) } else { None })
        }
        for local in &self.locals {
            let Some(inner) = parameter(local).filter(|&inner| inner != variable && !own.variables.contains(inner))
            else {
                continue;
            };
            let is_moved = |call: &[Token]| {
                !matches!(call, [_, open, only, close, ..] if matches!((open.kind, close.kind), (Kind::Open(_), Kind::Close(_)))
                    && (only.text == variable || (only.text == inner && std::ptr::eq(call, &local.sides[0][..]))))
            };
            let mut sides = self.locals.iter().chain([&self.main]).flat_map(|chain| &chain.sides);
            let is_calculus = |token: &Token| {
                let function = builtin(token.text.trim_start_matches('\\'));
                token.kind == Kind::Prime
                    || matches!(
                        function,
                        Some(Builtin::Diff | Builtin::Integral | Builtin::Function(Function::Reverse))
                    )
            };
            if !local.sides.iter().flat_map(|side| side.iter()).any(is_calculus)
                && !sides.any(|side| (0..side.len()).any(|at| side[at].text == local.name && is_moved(&side[at..])))
            {
                continue;
            }
            for side in &local.sides {
                let is_outer = |word: &Token| {
                    word.text != inner
                        && !self.locals.iter().any(|other| other.name == word.text && parameter(other) == Some(inner))
                };
                let is_atom = |word: &Token| word.text == "X" && !own.has("X");
                let hides = |at: usize| own.hides_variable(side, at) || is_atom(&side[at]);
                if let Some(at) = (0..side.len()).find(|&at| hides(at) && is_outer(&side[at])) {
                    let [name, inner, outer] = [&*side[at].text, inner, variable].map(shorten);
                    return Err(Refusal::HiddenVariable { name, inner, outer }.at(side[at].span));
                }
            }
        }
        Ok(())
    }

    /// On a formula line an `E` with no definition is never the species of sets. Under an exponent it is e.
    pub fn settle_euler(&mut self, own: &Own) -> Result<(), Fault> {
        let mut is_defined = |word: &str| own.has(word) || self.chains().any(|chain| chain.name == word);
        let (is_own, is_small_own) = (is_defined("E"), is_defined("e"));
        for side in self.chains().flat_map(|chain| &mut chain.sides).filter(|_| !is_own) {
            for at in 0..side.len() {
                if side[at].kind != Kind::Word || side[at].text != "E" {
                    continue;
                } else if kind_at(side, at + 1) != Some(Kind::Caret) {
                    return Err(Refusal::OtherEntry { word: "E".into() }.at(side[at].span));
                } else if !is_small_own {
                    side[at].text = "e".into();
                }
            }
        }
        Ok(())
    }

    /// Finds the line's variable, and writes every definition in it.
    pub fn settle_variable(&mut self, own: &Own) -> Result<(), Fault> {
        // `W(x) is the Lambert W function` gives a function another name.
        let aliases: FxHashSet<String> =
            self.locals.iter().filter(|local| local.sides.len() == 1).map(|local| local.name.clone()).collect();
        self.locals.retain(|local| local.sides.len() > 1);
        self.rename(|word| aliases.contains(word).then(|| "LambertW".into()));
        let locals: FxHashSet<&str> = self.locals.iter().map(|local| &*local.name).collect();
        let parameters = |chain: &Chain<'a>| {
            chain.sides.first().and_then(|first| lone_name(first)).map_or(Vec::new(), |lone| lone.1.to_vec())
        };
        let is_variable = |letter: &&&str| !locals.contains(**letter) && !own.names.contains(**letter);
        let found = [&self.main]
            .into_iter()
            .chain(&self.locals)
            .find_map(|chain| VARIABLES.iter().filter(is_variable).find(|letter| chain.has(letter)));
        let declared = parameters(&self.main);
        let variable = match &declared[..] {
            [only] if only.kind == Kind::Word => Some(only.text.to_string()),
            _ => found.map(|letter| letter.to_string()),
        };
        variable.iter().try_for_each(|variable| self.check_arguments(variable, own))?;
        for local in &mut self.locals {
            match (&parameters(local)[..], &variable) {
                (list, _)
                    if list.iter().all(|word| word.kind == Kind::Comma || own.variables.contains(&*word.text)) => {}
                ([only], Some(variable)) if only.text == *variable => {}
                ([only], Some(variable)) if !local.has(variable) && !INDICES.contains(&&*only.text) => {
                    local
                        .words()
                        .filter(|word| word.text == only.text)
                        .for_each(|word| word.text = variable.clone().into());
                }
                (list, _)
                    if list.len() > 1
                        && list.iter().map(|word| &word.text).eq(declared.iter().map(|word| &word.text)) => {}
                _ => return Err(Refusal::IndexedFamily { name: shorten(&local.name) }.at(span_of(&local.sides[0]))),
            }
        }
        if declared.len() > 1 {
            drop_parameters(self, &declared)?;
        }
        self.variable = variable.filter(|_| own.variables.is_empty() && declared.len() <= 1);
        Ok(())
    }
}

/// `G(t, z)` is `G`, in whatever order the document has its variables.
fn drop_parameters(formula: &mut Formula, declared: &[Token]) -> Result<(), Fault> {
    let names: FxHashSet<String> = formula.chains().map(|chain| chain.name.clone()).collect();
    for side in formula.chains().flat_map(|chain| &mut chain.sides) {
        let (old, mut at) = (std::mem::take(side), 0);
        while let Some(token) = old.get(at) {
            side.push(token.clone());
            at += 1;
            if !names.contains(&*token.text) || !matches!(kind_at(&old, at), Some(Kind::Open(_))) {
                continue;
            }
            let is_same = old[at + 1..]
                .iter()
                .take(declared.len())
                .map(|word| &word.text)
                .eq(declared.iter().map(|word| &word.text));
            if is_same && matches!(kind_at(&old, at + 1 + declared.len()), Some(Kind::Close(_))) {
                at += declared.len() + 2;
            } else if declared[0].text != "x" {
                return Err(Refusal::IndexedFamily { name: shorten(&token.text) }.at(token.span));
            }
        }
    }
    Ok(())
}
