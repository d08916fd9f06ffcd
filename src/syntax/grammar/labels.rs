//! Whether a document counts with labels, and how its text would say the opposite.

use super::input::Input;
use super::scope::Scope;
use super::statement::Statement;
use crate::algebra::sort_by_key;
use crate::syntax::ast::{Constructor, DocumentKind};
use crate::syntax::diagnostic::Fault;
use crate::syntax::problem::Problem;
use crate::syntax::span::Span;
use crate::syntax::text::token::{Kind, Token, kind_at};
use crate::syntax::vocabulary::{Builtin, builtin};

const BY_SPECIFICATION: &str = "A Maple specification makes this whole document unlabelled, with its `SET` and `CYC`.";

impl Scope<'_> {
    /// `MSET` or `PSET` takes the labels off, unless a `SET` or a `CYC` would change its meaning in silence.
    pub(super) fn settle_labels(&mut self, input: &Input, statements: &[Statement]) -> Result<(), Fault> {
        let labels = &input.labels;
        if self.kind == DocumentKind::Process {
            return labels.statement.map_or(Ok(()), |span| Err(Problem::LabelsInProcess.at(span)));
        }
        let used = self.constructors(statements);
        let has = |wanted: &[Constructor]| used.iter().any(|word| wanted.contains(&word.0));
        let is_implied = has(&[Constructor::Multiset, Constructor::PowerSet])
            && !has(&[Constructor::Set, Constructor::Cyc])
            && !self.wants_labels;
        self.unlabelled = labels.unlabelled || is_implied;
        self.ordinary |= self.unlabelled;
        if labels.unlabelled && labels.statement.is_none() {
            let is_own =
                |span: &Span| matches!(self.text[span.from..span.to].trim_end_matches('_'), "SET" | "CYC" | "E");
            used.iter().map(|word| word.1).filter(is_own).for_each(|span| self.note(span, BY_SPECIFICATION.into()));
        }
        let mut words = statements.iter().flat_map(|statement| statement.tokens);
        let has_atom = words.any(|word| ["X", "Z", "Atom"].contains(&&*word.text) && self.name(&word.text).is_none());
        let has_species = has_atom || !used.is_empty() || !labels.switch.is_empty();
        if !has_species || !input.formulas.is_empty() || has(&[Constructor::PowerSet]) {
            return Ok(());
        }
        self.switch.clone_from(&labels.switch);
        if self.unlabelled {
            let set = |span: Span| (span, if self.text[..span.to].ends_with('_') { "SET_" } else { "SET" });
            let multisets: Vec<_> =
                used.iter().filter(|word| word.0 == Constructor::Multiset).map(|word| set(word.1)).collect();
            self.switch.extend(multisets);
        } else if self.switch.is_empty() {
            self.switch.push((labels.top, "unlabelled\n"));
        }
        sort_by_key(&mut self.switch, |edit| edit.0.from);
        self.switch.dedup();
        Ok(())
    }

    /// The words that stand for constructors.
    fn constructors(&self, statements: &[Statement]) -> Vec<(Constructor, Span)> {
        let mut found = Vec::new();
        for tokens in statements.iter().map(|statement| statement.tokens) {
            for (at, word) in tokens.iter().enumerate().filter(|word| word.1.kind == Kind::Word) {
                let constructor = match builtin(word.text.strip_suffix('_').unwrap_or(&word.text)) {
                    Some(Builtin::Construct(constructor)) => constructor,
                    _ if word.text == "E" && !self.has_varying_exponent(&tokens[at + 1..]) => Constructor::Set,
                    _ => continue,
                };
                found.extend((!self.knows(&word.text)).then_some((constructor, word.span)));
            }
        }
        found
    }

    /// `E^x` is a power of Euler's number, and `E^2`, `E^(-1)` or `E^k` one of `SET(X)`.
    fn has_varying_exponent(&self, after: &[Token]) -> bool {
        let (mut depth, is_raised) = (0, kind_at(after, 0) == Some(Kind::Caret));
        for (at, token) in after.iter().enumerate().skip(1).take_while(|_| is_raised) {
            let is_awaited = matches!(after[at - 1].kind, Kind::Caret | Kind::Minus | Kind::Plus);
            let is_argument = after[at - 1].kind == Kind::Word
                && (matches!(token.kind, Kind::Open(_))
                    || matches!(builtin(&after[at - 1].text), Some(Builtin::Function(_))));
            if depth == 0 && !is_awaited && !is_argument && token.kind != Kind::Caret {
                break;
            } else if token.kind == Kind::Word && self.is_varying(token) {
                return true;
            }
            depth = token.kind.deepen(depth);
        }
        false
    }
}
