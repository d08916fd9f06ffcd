//! What is fuzzed: how each target's inputs are made, and what must hold of its results.

use equipot::{Body, Document, Observer, Options, Verdict, decode, highlight, run, verify};
use fastrand::Rng;
use serde_json::Value;

use super::documents::{TRUE, document};
use super::mutation::{PASTED, mutate, mutate_json};

/// Seconds for a question or a certificate.
pub const TIME: f64 = 0.3;

const REFERENCE: &str = include_str!("../../docs/language.md");

/// Identities whose certificates are of each kind and shape.
const IDENTITIES: &str = "check sin(x)^2 + cos(x)^2 = 1
    T = X * SET(T)
    check SET(CYC(T)) = 1 + x * T'
    A = X + SEQ(A, >= 2), B = X + B^2 * L, L = 1 + B * L
    check A = B
    A0 = X + X * CYC(A1), A1 = X * SEQ(A0) + A0 * A0
    B0 = X * (1 + B1 + CYC(B1, >= 2)), B1 = X * SET(CYC(B0)) + B0 * B0
    check A0 = B0";

#[derive(Clone, Copy)]
pub enum Target {
    Parser,
    Certificates,
    Engine,
}

/// Takes the terms as they come, so that freeing a long table does not count as an overrun.
struct Discard;

impl Observer for Discard {
    fn keeps_terms(&self) -> bool {
        true
    }
}

fn options() -> Options {
    Options { time: TIME, ..Options::default() }
}

fn certificates(text: &str) -> Vec<String> {
    let answers = run(text, &Options::default()).answers;
    let proved = answers.iter().filter_map(|answer| match &answer.body {
        Body::Check(Verdict::Equal { certificate }) => serde_json::to_string(certificate).ok(),
        _ => None,
    });
    proved.collect()
}

impl Target {
    /// Sound inputs, for mutations to start from.
    pub fn corpus(self) -> Vec<String> {
        let examples = REFERENCE.split("```equipot\n").skip(1).filter_map(|rest| rest.split("```").next());
        match self {
            Target::Parser => examples.chain(PASTED).map(String::from).collect(),
            Target::Certificates => examples.chain([IDENTITIES]).flat_map(certificates).collect(),
            Target::Engine => Vec::new(),
        }
    }

    pub fn input(self, rng: &mut Rng, corpus: &[String]) -> Vec<u8> {
        let mut sample = || match self {
            Target::Engine => document(rng),
            Target::Parser if rng.bool() => document(rng),
            _ => corpus[rng.usize(..corpus.len())].clone(),
        };
        let (mut bytes, donor) = (sample().into_bytes(), sample());
        match self {
            Target::Engine => {}
            Target::Certificates if rng.u8(..4) > 0 => {
                let mut tree: Value = serde_json::from_slice(&bytes).unwrap();
                (0..rng.u8(1..4)).for_each(|_| mutate_json(rng, &mut tree));
                bytes = tree.to_string().into_bytes();
            }
            _ => mutate(rng, &mut bytes, donor.as_bytes()),
        }
        bytes
    }

    /// Panics at a fault. Otherwise says what became of the input, for the tally.
    /// Calls `end_timing` before any check that the input's time does not cover.
    pub fn test(self, input: &[u8], end_timing: &dyn Fn()) -> &'static str {
        let text = decode(input);
        match self {
            Target::Parser => read(&text),
            Target::Certificates => {
                let verification = verify(&text, &options());
                assert_eq!(verification.valid, verification.reason.is_none());
                if verification.valid { "accepted" } else { "refused" }
            }
            Target::Engine => answer(&text, end_timing),
        }
    }
}

fn read(text: &str) -> &'static str {
    let units = text.encode_utf16().count();
    let outline = Document::new(text).outline();
    for error in &outline.errors {
        assert!(error.line > 0 && error.column > 0 && error.from <= error.to && error.to <= units, "{error:?}");
        assert!(!error.help.is_empty() && error.message.chars().count() < 1500, "{error:?}");
    }
    let mut end = 0;
    for stretch in highlight(text) {
        assert!(end <= stretch.from && stretch.from < stretch.to && stretch.to <= units, "{stretch:?}");
        end = stretch.to;
    }
    if outline.errors.is_empty() { "read" } else { "refused" }
}

fn answer(text: &str, end_timing: &dyn Fn()) -> &'static str {
    let mut document = Document::new(text);
    if document.outline().questions.is_empty() {
        return "refused";
    }
    let reply = document.answer(0, &options(), &Discard);
    end_timing();
    assert_eq!(reply.answer.is_some(), reply.errors.is_empty());
    let Some(answer) = reply.answer else { return "refused" };
    match &answer.body {
        Body::Check(Verdict::Different { witness }) => assert!(witness.left != witness.right && !text.ends_with(TRUE)),
        Body::System { system: Some(system), .. } => {
            let mut errors = Document::new(&system.document).outline().errors;
            // A system may be longer than a document may.
            errors.retain(|error| !["DocumentTooLong", "TooManySymbols"].contains(&&*error.code));
            assert_eq!(errors, []);
        }
        _ => {}
    }
    if answer.is_settled() { "answered" } else { "unsettled" }
}
