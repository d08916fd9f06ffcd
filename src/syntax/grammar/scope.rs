//! The names, variables and actions of a document, gathered before any expression is read.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashMap;

use super::claim::has_term;
use super::input::Input;
use super::statement::{Form, Statement};
use crate::limits;
use crate::syntax::ast::{DocumentKind, Remarks};
use crate::syntax::diagnostic::Fault;
use crate::syntax::problem::Problem;
use crate::syntax::span::Span;
use crate::syntax::text::source::{excerpt, shorten};
use crate::syntax::text::token::{Kind, Token, between_commas, numbered};
use crate::syntax::vocabulary::{Builtin, UNDECLARED, builtin};

pub struct Scope<'a> {
    pub text: &'a str,
    pub kind: DocumentKind,
    /// Whether `X = E` is a rule.
    pub has_prefix: bool,
    pub names: Vec<(&'a str, Span)>,
    /// The name whose terms are `a(n)`.
    pub subject: Option<usize>,
    pub letters: Vec<String>,
    pub marks: usize,
    /// Whether it holds formula lines of the OEIS.
    pub has_formulas: bool,
    /// Whether `vars` names the variables.
    pub is_declared: bool,
    /// Whether `Z` is the atom, however the variable is spelled.
    pub is_combstruct: bool,
    /// Whether every letter is one character, so that `aabb` is a word.
    pub has_short_letters: bool,
    name_places: FxHashMap<&'a str, usize>,
    letter_places: FxHashMap<String, usize>,
    /// The actions in all the words read so far.
    pub word_letters: Cell<usize>,
    /// The names compared so far in search of a misspelt one.
    pub comparisons: Cell<usize>,
    /// Whether terms are plain coefficients.
    pub ordinary: bool,
    /// Whether no variable carries labels.
    pub unlabelled: bool,
    /// Whether the text asks for labels in so many words.
    pub wants_labels: bool,
    /// The edits of the text after which it counts the other way.
    pub switch: Vec<(Span, &'static str)>,
    /// Whether a variable is declared or written anywhere.
    pub uses_variable: bool,
    /// For each name, whether it depends on a variable that is no mark.
    pub varies: Vec<bool>,
    /// Constants such as `G[0]` that nothing uses, each under its stem.
    pub idle_values: FxHashMap<&'a str, &'a str>,
    /// Each under the start of the token that it is about.
    notes: RefCell<FxHashMap<usize, String>>,
}

impl<'a> Scope<'a> {
    /// Fails where the variables cannot be told, since every statement needs them.
    pub fn new(input: &'a Input, statements: &[Statement<'a>]) -> Result<Self, Fault> {
        let is_process = statements.iter().any(Statement::is_process);
        let mut scope = Scope {
            text: input.text,
            kind: if is_process { DocumentKind::Process } else { DocumentKind::Series },
            has_prefix: statements.iter().any(Statement::has_prefix),
            names: Vec::new(),
            subject: None,
            letters: Vec::new(),
            marks: 0,
            has_formulas: !input.formulas.is_empty(),
            is_declared: false,
            is_combstruct: input.has_specification,
            has_short_letters: true,
            name_places: FxHashMap::default(),
            letter_places: FxHashMap::default(),
            word_letters: Cell::new(0),
            comparisons: Cell::new(0),
            ordinary: input.ordinary,
            unlabelled: false,
            wants_labels: input.labels.stated.unwrap_or(input.labels.has_type_word),
            switch: Vec::new(),
            uses_variable: true,
            varies: Vec::new(),
            idle_values: FxHashMap::default(),
            notes: RefCell::new(FxHashMap::default()),
        };
        for (span, note) in &input.notes {
            let notes = scope.notes.get_mut().entry(span.from);
            notes.and_modify(|earlier| *earlier = format!("{earlier} {note}")).or_insert_with(|| note.clone());
        }
        for statement in statements {
            statement.defines().into_iter().for_each(|(name, span)| scope.define(name, span));
        }
        if is_process {
            scope.gather_actions(statements);
        } else {
            scope.gather_variables(statements)?;
        }
        scope.check_lengths(statements)?;
        scope.letter_places = scope.letters.iter().cloned().zip(0..).collect();
        scope.has_short_letters = scope.letters.iter().all(|letter| letter.chars().count() == 1);
        scope.varies = scope.find_varying(statements);
        scope.idle_values = scope.find_idle_values(statements);
        scope.settle_labels(input, statements)?;
        let preferred = [Some("a"), Some("A"), input.start.as_deref(), scope.first_series(statements)];
        scope.subject = preferred.into_iter().flatten().find_map(|word| scope.name(word));
        Ok(scope)
    }

    /// Nearly every recurrence holds for the terms of a constant such as `k = 3`, and none is meant for them.
    /// A definition with an unknown word may be a mistyped series.
    fn first_series(&self, statements: &[Statement<'a>]) -> Option<&'a str> {
        let is_plain = |word: &Token| match self.name(&word.text) {
            Some(name) => !self.varies[name],
            None => {
                word.kind != Kind::Word || word.text == "e" || (builtin(&word.text).is_some() && !self.is_varying(word))
            }
        };
        let series = statements.iter().filter(|statement| !statement.contents().all(is_plain));
        series.flat_map(Statement::defines).chain(self.names.iter().copied()).next().map(|name| name.0)
    }

    fn find_idle_values(&self, statements: &[Statement]) -> FxHashMap<&'a str, &'a str> {
        let mut is_idle: Vec<bool> = self.varies.iter().map(|varies| !varies).collect();
        for statement in statements {
            // In a claim, a name before `=` is given an initial value.
            let sets = !matches!(statement.form, Form::Question(_)) || has_term(statement.tokens, &|_| true);
            let mut words = statement.contents().peekable();
            while let Some(word) = words.next() {
                let is_set = sets && words.peek().is_some_and(|next| next.kind == Kind::Equal);
                self.name(&word.text).filter(|_| !is_set).into_iter().for_each(|name| is_idle[name] = false);
            }
        }
        let idle = self.names.iter().zip(is_idle).filter(|name| name.1).map(|(name, _)| name.0);
        idle.rev().filter_map(|name| Some((numbered(name)?.0, name))).collect()
    }

    /// Whether a word stands for something that depends on a variable that is no mark.
    pub(super) fn is_varying(&self, word: &Token) -> bool {
        match (self.name(&word.text), self.letter(&word.text)) {
            (Some(name), _) => self.varies[name],
            (None, Some(letter)) => letter < self.labelled(),
            (None, None) => word.text == "E" || matches!(builtin(&word.text), Some(Builtin::Atom | Builtin::Integral)),
        }
    }

    fn find_varying(&self, statements: &[Statement]) -> Vec<bool> {
        let (mut varies, mut users) = (vec![false; self.names.len()], vec![Vec::new(); self.names.len()]);
        let mut found = Vec::new();
        for statement in statements.iter().filter(|_| self.kind == DocumentKind::Series) {
            let mut defined = statement.defines().into_iter().filter_map(|named| self.name(named.0));
            let body = match &statement.form {
                Form::Definition(head) if head.order == 0 && head.arguments.is_empty() => head.body,
                _ => {
                    found.extend(defined);
                    continue;
                }
            };
            let Some(name) = defined.next() else { continue };
            for word in body.iter().filter(|token| token.kind == Kind::Word) {
                match self.name(&word.text) {
                    Some(used) => users[used].push(name),
                    None => found.extend(self.is_varying(word).then_some(name)),
                }
            }
        }
        while let Some(name) = found.pop() {
            varies[name] = true;
            found.append(&mut users[name]);
        }
        varies
    }

    /// Tells every answer that depends on the token at `span` how that was read.
    pub fn note(&self, span: Span, note: String) {
        self.notes.borrow_mut().insert(span.from, note);
    }

    /// The notes on a statement, once all statements have been read.
    pub fn remarks(&self, statement: &Statement) -> Remarks {
        let notes = self.notes.borrow();
        let tokens = statement.contents().take_while(|_| !notes.is_empty());
        let is_asked = matches!(statement.form, Form::Question(_));
        let used = |token: &Token| self.name(&token.text).or(self.subject.filter(|_| is_asked && token.text == "a"));
        Remarks {
            notes: tokens.clone().filter_map(|token| notes.get(&token.span.from)).cloned().collect(),
            uses: tokens.filter_map(used).collect(),
        }
    }

    fn define(&mut self, name: &'a str, span: Span) {
        self.name_places.entry(name).or_insert_with(|| {
            self.names.push((name, span));
            self.names.len() - 1
        });
    }

    /// A name is copied into every term, polynomial and message that speaks of it.
    fn check_lengths(&self, statements: &[Statement]) -> Result<(), Fault> {
        let mut known = self.names.iter().map(|name| name.0).chain(self.letters.iter().map(String::as_str));
        let Some(long) = known.find(|word| word.chars().nth(limits::NAME_CHARACTERS).is_some()) else { return Ok(()) };
        let token = statements.iter().flat_map(Statement::contents).find(|token| token.text.ends_with(long));
        Err(Problem::NameTooLong { most: limits::NAME_CHARACTERS }
            .at(token.map(|token| token.span).unwrap_or_default()))
    }

    fn gather_variables(&mut self, statements: &[Statement<'a>]) -> Result<(), Fault> {
        let (mut labelled, mut marking): (Vec<String>, Vec<String>) = (Vec::new(), Vec::new());
        let mut last = Span::default();
        for statement in statements {
            let Form::Declaration { marks } = statement.form else { continue };
            if statement.tokens.iter().filter(|token| token.kind == Kind::Word).count() < 2 {
                return Err(Problem::DeclarationForm.at(statement.tokens[0].span));
            }
            for token in statement.tokens[1..].iter().filter(|token| token.kind != Kind::Comma) {
                let name = token.text.to_string();
                last = token.span;
                if token.kind != Kind::Word {
                    return Err(Problem::DeclarationForm.at(last));
                } else if labelled.contains(&name) || marking.contains(&name) {
                    return Err(Problem::DeclaredTwice { name: excerpt(self.text, last) }.at(last));
                } else if let Some(place) = self.name(&name) {
                    return Err(Problem::VariableDefined { name: excerpt(self.text, last) }.at(self.names[place].1));
                } else if labelled.len() + marking.len() == limits::VARIABLES {
                    return Err(Problem::TooManyVariables { most: limits::VARIABLES }.at(last));
                }
                if marks { &mut marking } else { &mut labelled }.push(name);
            }
        }
        let words = statements.iter().filter(|statement| !matches!(statement.form, Form::Faulty(..)));
        let words = words.flat_map(Statement::contents).filter(|token| token.kind == Kind::Word);
        self.is_combstruct |= words.clone().any(|word| word.is_any(&["Prod", "Union", "Atom", "Sequence", "Cycle"]));
        self.is_declared = !labelled.is_empty();
        if !self.is_declared {
            if marking.len() == limits::VARIABLES {
                return Err(Problem::TooManyVariables { most: limits::VARIABLES }.at(last));
            }
            self.uses_variable =
                words.clone().any(|word| UNDECLARED.contains(&&*word.text) && self.name(&word.text).is_none());
            labelled.push(self.undeclared_variable(words.map(|word| &*word.text), &marking));
        }
        self.marks = marking.len();
        self.letters = [labelled, marking].concat();
        Ok(())
    }

    fn undeclared_variable<'w>(&self, words: impl Iterator<Item = &'w str>, marks: &[String]) -> String {
        let is_free = |word: &&str| self.name(word).is_none() && !marks.iter().any(|m| m.eq_ignore_ascii_case(word));
        // Beside another spelling, `T` is more likely a name that lacks its definition.
        let doubt = |word: &&str| (*word == "T", *word == "Z" && self.is_combstruct);
        let used = words.filter(|word| UNDECLARED.contains(word)).filter(is_free).min_by_key(doubt);
        let Some(spelled) = used.or_else(|| UNDECLARED.into_iter().find(is_free)) else {
            return (0..).map(|n| format!("x{n}")).find(|word| is_free(&word.as_str())).unwrap_or_default();
        };
        Some(spelled.to_lowercase()).filter(|small| self.name(small).is_none()).unwrap_or_else(|| spelled.into())
    }

    pub fn name(&self, word: &str) -> Option<usize> {
        self.name_places.get(word).copied()
    }

    /// Whether the document itself gives this word a meaning.
    pub fn knows(&self, word: &str) -> bool {
        self.name(word).or_else(|| self.letter(word)).is_some()
    }

    /// The place of the action, or of the variable in either letter case.
    pub fn letter(&self, word: &str) -> Option<usize> {
        let exact = self.letter_places.get(word).copied();
        if exact.is_some() || self.kind == DocumentKind::Process || self.name(word).is_some() {
            return exact;
        }
        let small = |word: &'_ str| word.chars().flat_map(char::to_lowercase).collect::<String>();
        let is_atom = word == "Z" && (self.is_combstruct || self.is_declared) && self.labelled() == 1;
        let word = small(word);
        self.letters.iter().position(|letter| small(letter) == word).or(is_atom.then_some(0))
    }

    pub fn known_letter(&self, word: &str, span: Span) -> Result<usize, Box<Fault>> {
        self.letter(word).ok_or_else(|| {
            let (name, letters) = (shorten(word), self.listed_letters());
            Box::new(match self.kind {
                DocumentKind::Process if letters.is_empty() => {
                    Problem::UnknownAction { name, letters: "none".into() }.at(span)
                }
                DocumentKind::Process => Problem::UnknownAction { name, letters }.at(span),
                DocumentKind::Series => Problem::NoVariable { name, letters }.at(span),
            })
        })
    }

    /// Whether some tokens are all the variables in their order, with or without the marks.
    pub fn are_the_variables(&self, tokens: &[Token]) -> bool {
        let letter = |argument: &[Token]| match argument {
            [word] if word.kind == Kind::Word => self.letter(&word.text),
            _ => None,
        };
        [self.letters.len(), self.labelled()]
            .into_iter()
            .any(|n| between_commas(tokens).map(letter).eq((0..n).map(Some)))
    }

    /// How many variables are no marks.
    pub fn labelled(&self) -> usize {
        self.letters.len() - self.marks
    }

    /// The first few letters, for a message.
    pub fn listed_letters(&self) -> String {
        let shown = self.letters.iter().take(limits::VARIABLES);
        let shown: Vec<String> = shown.map(|letter| shorten(letter)).collect();
        shown.join(", ") + if self.letters.len() > shown.len() { ", …" } else { "" }
    }
}
