//! A system as text: in a certificate, in a meaning, and as a document that runs.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::System;
use crate::algebra::Poly;
use crate::budget::{Budget, Work};
use crate::certificate;

/// A polynomial of more machine words than this is left out of a meaning.
const BRIEF_WORDS: usize = 120;
const BRIEF_LENGTH: usize = 60;
const SPELLED_DEPTH: usize = 3;

impl System {
    pub(super) fn brief(&self, poly: &Poly) -> String {
        if poly.words() > BRIEF_WORDS {
            return "…".into();
        }
        let text = self.display(poly);
        // 1 - T reads better than -T + 1.
        match text.strip_prefix('-').and_then(|rest| rest.split_once(" + ")) {
            Some((negative, positive)) => format!("{positive} - {negative}"),
            None => text,
        }
    }

    /// The meaning, with the names of generators that are left out replaced by their own meanings.
    pub(super) fn spelled_out(meaning: &str, left_out: &FxHashMap<&str, &str>, depth: usize) -> String {
        let mut text = String::new();
        for piece in meaning.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_') {
            let name = piece.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '_');
            match left_out.get(name).filter(|_| depth < SPELLED_DEPTH && text.len() < 2 * BRIEF_LENGTH) {
                Some(own) if own.starts_with(char::is_alphabetic) && own.ends_with(')') && !own.contains(" at ") => {
                    text += &System::spelled_out(own, left_out, depth + 1);
                }
                Some(own) => text += &format!("({})", System::spelled_out(own, left_out, depth + 1)),
                None => text += name,
            }
            text += &piece[name.len()..];
        }
        text
    }

    /// The meaning of the process that does the action and goes on as `rest`.
    pub fn describe_prefix(&self, action: usize, rest: &Poly) -> String {
        let rest = match rest.variables()[..] {
            [] if *rest == Poly::one() => "0".into(),
            [only] if *rest == Poly::variable(only) => {
                let generator = &self.generators[only];
                generator
                    .meaning
                    .clone()
                    .filter(|meaning| meaning.len() < BRIEF_LENGTH)
                    .unwrap_or_else(|| generator.name.clone())
            }
            _ => format!("({})", self.brief(rest)),
        };
        format!("{}.{rest}", self.letters[action])
    }

    pub fn text(&self, poly: &Poly, budget: &Budget) -> Work<String> {
        budget.afford(poly.cost_of_text())?;
        Ok(self.display(poly))
    }

    pub fn written_generator(&self, place: usize, budget: &Budget) -> Work<certificate::Generator> {
        let generator = &self.generators[place];
        let derivative = |(letter, poly): &(usize, Poly)| Ok((self.letters[*letter].clone(), self.text(poly, budget)?));
        Ok(certificate::Generator {
            name: generator.name.clone(),
            value: generator.value.text(budget)?,
            derivatives: generator.derivatives.iter().map(derivative).collect::<Work<_>>()?,
            equation: None,
            terms: Vec::new(),
            meaning: generator.meaning.clone(),
        })
    }

    pub fn written_generators(&self, budget: &Budget) -> Work<Vec<certificate::Generator>> {
        (0..self.generators.len()).map(|place| self.written_generator(place, budget)).collect()
    }

    /// `sides` holds the left and the right side of each claim in turn.
    pub fn written_claims(&self, sides: &[Poly], budget: &Budget) -> Work<Vec<certificate::Claim>> {
        let claim = |pair: &[Poly]| {
            Ok(certificate::Claim { left: self.text(&pair[0], budget)?, right: self.text(&pair[1], budget)? })
        };
        sides.chunks(2).map(claim).collect()
    }

    /// Differential equations for the generators. The first `labelled` letters are no marks.
    /// With several letters an inverse is written as one, since that is why the system has a solution.
    pub fn series_document(&self, generators: &[certificate::Generator], labelled: usize) -> String {
        let mut text = String::new();
        let (variables, marks) = self.letters.split_at(labelled);
        for (keyword, letters) in [("vars", variables), ("marks", marks)] {
            if !letters.is_empty() {
                let _ = writeln!(text, "{keyword} {}", letters.join(", "));
            }
        }
        for (generator, own) in generators.iter().zip(&self.generators) {
            let name = &generator.name;
            if self.letters.contains(name) {
                continue;
            }
            let inverse = own.equation.as_ref().filter(|equation| equation.inverted && self.letters.len() > 1);
            if let Some(equation) = inverse {
                let _ = write!(text, "{name} = 1/({})   # ", self.display(&equation.poly));
            }
            for letter in &self.letters {
                let slope = generator.derivatives.get(letter).map_or("0", String::as_str);
                let _ = match self.letters.len() {
                    1 => write!(text, "{name}' = {slope}, "),
                    _ => write!(text, "diff({name}, {letter}) = {slope}, "),
                };
            }
            let comment = if inverse.is_some() { String::new() } else { comment(generator) };
            let _ = writeln!(text, "{name}(0) = {}{comment}", generator.value);
        }
        text
    }

    /// Weighted rules for the generators.
    pub fn process_document(generators: &[certificate::Generator]) -> String {
        // Without a rule, the text would be read as a series document.
        let mut text = if generators.is_empty() { "final Finished = 1\n".into() } else { String::new() };
        for generator in generators {
            let _ = writeln!(text, "final {} = {}{}", generator.name, generator.value, comment(generator));
            for (action, poly) in &generator.derivatives {
                let _ = writeln!(text, "{} -{action}-> {poly}", generator.name);
            }
        }
        text
    }
}

fn comment(generator: &certificate::Generator) -> String {
    generator.meaning.as_ref().map_or_else(String::new, |meaning| format!("   # {meaning}"))
}
