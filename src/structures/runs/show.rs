//! Tokens and runs as text and as parts.

use super::Run;
use super::moves::{Table, Term, TokenId};
use crate::budget::{Budget, Stop, Work};
use crate::limits;
use crate::structures::{Part, PartKind, Structure};
use crate::syntax::ast::{Process, ProcessKind, Program};

/// Bytes after which the text of a token is cut short.
const TOKEN_WIDTH: usize = 48;

impl Table<'_> {
    pub fn configuration(&self, tokens: &[TokenId]) -> String {
        join(tokens.iter().map(|&token| self.token(token, tokens.len() > 1)))
    }

    fn token(&self, token: TokenId, in_merge: bool) -> String {
        let mut writer = Writer { program: self.program, text: String::new(), is_cut: false };
        let context = if in_merge { Binding::Merge } else { Binding::Choice };
        match self.terms[token] {
            Term::Name(name, _) => return self.program.names[name].text.clone(),
            Term::Prefix(actions, rest) => writer.prefix(actions, rest),
            Term::Choice(summands) => writer.list(summands, Binding::Choice, context),
        }
        writer.text
    }

    /// The token that moves is in angle brackets. Where it has several moves on the action, `#k` tells which.
    pub fn structure(&self, run: &Run, budget: &Budget) -> Work<Structure> {
        let mut structure = Structure { text: String::new(), parts: vec![Part::new(PartKind::Run, None)] };
        if self.starts.len() > 1 {
            structure.text = format!("#{}: ", run.start + 1);
        }
        let mut merge = self.starts[run.start].clone();
        for &(position, place) in &run.steps {
            budget.spend(50 * merge.tokens.len() + merge.weight.cost())?;
            if structure.parts.len() > limits::STRUCTURE_PARTS {
                return Err(Stop::Memory);
            }
            self.add_configuration(&mut structure, &merge.tokens, position);
            let moves = &self.moves[merge.tokens[position]];
            let rivals = |among: usize| moves[..among].iter().filter(|each| each.action == moves[place].action).count();
            let mut action = self.program.letters[moves[place].action].clone();
            if rivals(moves.len()) > 1 {
                action += &format!("#{}", rivals(place) + 1);
            }
            structure.text += &format!(" -{action}-> ");
            structure.add(Part::new(PartKind::Action, Some(action)), Some(0));
            merge = merge.after(position, &moves[place]);
        }
        self.add_configuration(&mut structure, &[], 0);
        if !merge.weight.is_one() {
            let weight = merge.weight.text(budget)?;
            structure.text += &format!(" (weight {weight})");
            structure.parts[0].label = Some(weight);
        }
        Ok(structure)
    }

    fn add_configuration(&self, structure: &mut Structure, tokens: &[TokenId], active: usize) {
        let configuration = structure.add(Part::new(PartKind::Configuration, None), Some(0));
        let text = join(tokens.iter().enumerate().map(|(position, &token)| {
            let text = self.token(token, tokens.len() > 1);
            let kind = if position == active { PartKind::Active } else { PartKind::Idle };
            structure.add(Part::new(kind, Some(text.clone())), Some(configuration));
            if position == active && tokens.len() > 1 { format!("⟨{text}⟩") } else { text }
        }));
        structure.text += &text;
    }
}

fn join(tokens: impl Iterator<Item = String>) -> String {
    tokens.reduce(|text, token| text + " | " + &token).unwrap_or_else(|| "0".into())
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Merge,
    Prefix,
}

struct Writer<'a> {
    program: &'a Program,
    text: String,
    is_cut: bool,
}

impl Writer<'_> {
    /// Says whether there is room for more.
    fn write(&mut self, text: &str) -> bool {
        if !self.is_cut {
            self.is_cut = self.text.len() >= TOKEN_WIDTH;
            self.text += if self.is_cut { "…" } else { text };
        }
        !self.is_cut
    }

    fn process(&mut self, process: &Process, context: Binding) {
        match &process.kind {
            _ if self.is_cut => {}
            ProcessKind::Finished => _ = self.write("0"),
            ProcessKind::Name(name) => _ = self.write(&self.program.names[*name].text),
            ProcessKind::Prefix(actions, rest) => self.prefix(actions, rest),
            ProcessKind::Choice(summands) => self.list(summands, Binding::Choice, context),
            ProcessKind::Merge(sides) => self.list(sides, Binding::Merge, context),
            ProcessKind::Weighted(weight, inner) => {
                let (open, close) = if context == Binding::Prefix { ("(", ")") } else { ("", "") };
                self.write(&format!("{open}{weight}*"));
                self.process(inner, Binding::Prefix);
                self.write(close);
            }
        }
    }

    fn prefix(&mut self, actions: &[usize], rest: &Process) {
        if actions.iter().all(|&action| self.write(&format!("{}.", self.program.letters[action]))) {
            self.process(rest, Binding::Prefix);
        }
    }

    fn list(&mut self, parts: &[Process], binding: Binding, context: Binding) {
        let (open, close) = if binding < context { ("(", ")") } else { ("", "") };
        let operator = if binding == Binding::Choice { " + " } else { " | " };
        for (place, part) in parts.iter().enumerate() {
            if !self.write(if place == 0 { open } else { operator }) {
                return;
            }
            self.process(part, binding);
        }
        self.write(close);
    }
}
