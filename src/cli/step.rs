//! `equipot step`: the configurations along a word, and the tree of its runs.

use equipot::{DocumentKind, Outline, RunNode, Walk};
use serde::Serialize;

use super::arguments::{Arguments, QuestionChoice};
use super::failure::Failure;
use super::question::Chosen;
use super::screen::{Screen, printable, say};
use super::status;
use super::wording::{self, aside, good, heading, open, width};

/// The walk from one operand, for `--json`.
#[derive(Serialize)]
struct NamedWalk {
    operand: String,
    #[serde(flatten)]
    walk: Walk,
}

#[derive(Serialize)]
struct Walks {
    walks: Vec<NamedWalk>,
}

pub fn step(choice: &QuestionChoice, typed: &[String], arguments: &Arguments, screen: &Screen) -> Result<u8, Failure> {
    let about_processes = |outline: &Outline, _: &_| outline.kind == DocumentKind::Process;
    let Some(mut chosen) = Chosen::find(choice, "question about processes", about_processes, (arguments, screen))?
    else {
        return Ok(status::ERROR);
    };
    let word = read_word(typed, &chosen.outline.letters)?;
    let mut walks = Vec::new();
    for (side, operand) in chosen.question().operands.clone().into_iter().enumerate() {
        let Some(walk) = chosen.document.step(chosen.place, side, &word, &arguments.options()) else {
            return chosen.explain_refusal(arguments, screen);
        };
        walks.push(NamedWalk { operand: operand.text, walk });
    }
    let finished = walks.iter().all(|named| named.walk.path.len() > word.len());
    if arguments.json {
        screen.json(&Walks { walks });
    } else {
        for (side, NamedWalk { operand, walk }) in walks.iter().enumerate() {
            say!(screen, "{}{}", if side > 0 { "\n" } else { "" }, heading(operand));
            print_walk(walk, &word, screen);
        }
    }
    Ok(if finished { 0 } else { status::UNSETTLED })
}

fn read_word(typed: &[String], letters: &[String]) -> Result<Vec<String>, Failure> {
    let mut word = Vec::new();
    for piece in typed.iter().flat_map(|argument| argument.split_whitespace()) {
        if letters.iter().any(|letter| letter == piece) {
            word.push(piece.to_owned());
        } else if !matches!(piece, "ε" | "eps") {
            match wording::are_single(letters) {
                true => word.extend(piece.chars().map(String::from)),
                false => word.push(piece.to_owned()),
            }
        }
    }
    match word.iter().find(|action| !letters.contains(action)) {
        Some(unknown) => Err(Failure::unknown_action(unknown, letters)),
        None => Ok(word),
    }
}

fn print_walk(walk: &Walk, word: &[String], screen: &Screen) {
    let action_column = word.iter().map(|action| width(action)).fold("read".len(), usize::max);
    let weight_column = walk.path.iter().map(|state| state.weight.len()).fold("weight".len(), usize::max);
    let row =
        |action: &str, weight: &str, rest: &str| format!("{action:<action_column$}  {weight:>weight_column$}  {rest}");
    say!(screen, "  {}", aside(row("read", "weight", "configuration")));
    let actions = std::iter::once("").chain(word.iter().map(String::as_str));
    for (action, state) in actions.zip(&walk.path) {
        say!(screen, "  {}", row(action, &state.weight, &state.polynomial));
    }
    for generator in &walk.generators {
        if let Some(meaning) = generator.meaning.as_ref().filter(|meaning| **meaning != generator.name) {
            say!(screen, "  {}", aside(format!("{} is {}", generator.name, printable(meaning))));
        }
    }
    if let Some(root) = &walk.runs {
        say!(screen, "\n  {}", aside(if walk.runs_cut { "the first of the runs" } else { "runs" }));
        print_runs(root, screen);
        say!(screen, "");
    }
    match walk.path.get(word.len()) {
        Some(last) => {
            let next = if last.enabled.is_empty() { "none".to_owned() } else { last.enabled.join(", ") };
            say!(screen, "  {} has weight {}; next actions: {next}", wording::word(word, &walk.actions), last.weight);
        }
        None => say!(screen, "  {}: time or memory ran out before the end of the word", open("stopped")),
    }
}

fn print_runs(root: &RunNode, screen: &Screen) {
    // Each node, with what goes before its own line and before the lines below it.
    let mut waiting = vec![(root, String::new(), String::new())];
    while let Some((node, branch, trunk)) = waiting.pop() {
        let action = node.action.as_ref().map(|action| format!("{action} → ")).unwrap_or_default();
        let weight = if node.weight == "1" { String::new() } else { format!("  (weight {})", node.weight) };
        let accepts = if node.accepting { format!("  {}", good("accepts")) } else { String::new() };
        say!(screen, "  {}{action}{}{}{accepts}", aside(branch), node.process, aside(weight));
        for (from_end, child) in node.children.iter().rev().enumerate() {
            let (branch, below) = if from_end == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            waiting.push((child, trunk.clone() + branch, trunk.clone() + below));
        }
    }
}
