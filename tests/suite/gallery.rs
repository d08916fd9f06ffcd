//! The gallery's documents run, however they are saved.

use std::fs;

use equipot::{Document, DocumentKind, Options, decode, run};

use crate::summary::answers;

fn gallery() -> Vec<(String, String)> {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/gallery")).unwrap();
    let paths =
        folder.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|end| end == "eq"));
    let read =
        |path: std::path::PathBuf| (path.file_stem().unwrap().display().to_string(), fs::read_to_string(path).unwrap());
    paths.map(read).collect()
}

#[test]
fn every_document_runs_without_error() {
    let gallery = gallery();
    assert!(gallery.len() >= 12);
    for (name, text) in gallery {
        let report = run(&text, &Options::default());
        assert!(report.errors.is_empty(), "{name}: {:#?}", report.errors);
        assert_eq!(report.answers.len(), Document::new(&text).outline().questions.len(), "{name}");
        assert!(!report.answers.is_empty(), "{name}");
    }
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let mut files = vec![text.as_bytes().to_vec(), marked.clone().into_bytes()];
    for text in [text, &marked] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
    }
    // An editor writes `?` for what Windows-1252 lacks, which here stands in comments only.
    files.push(text.chars().map(|c| if c == '–' { 0x96 } else { u8::try_from(c).unwrap_or(b'?') }).collect());
    files
}

fn layouts(text: &str) -> Vec<String> {
    let line_ends = ["\r\n", "\r", "\n\n", " \t\n    ", "\r\r\n"].map(|end| text.replace('\n', end));
    let spaces = ["\t", "   ", "\u{a0}"].map(|space| text.replace(' ', space));
    let tight =
        ["=", "+", "*", "|", "->"].iter().fold(text.to_string(), |t, sign| t.replace(&format!(" {sign} "), sign));
    let loose = text.replace('(', "( ").replace(')', " )").replace(',', " , ");
    let typeset = text.replace('*', "·").replace('-', "–");
    [&line_ends[..], &spaces, &[tight, loose, typeset, text.trim_end().into()]].concat()
}

#[test]
fn encodings_line_ends_and_spacings_change_no_answer() {
    let gallery = gallery();
    for (wanted, kind) in [("counter", DocumentKind::Process), ("trees", DocumentKind::Series)] {
        let text = &gallery.iter().find(|(name, _)| name == wanted).expect(wanted).1;
        assert_eq!(Document::new(text).outline().kind, kind);
        let expected = answers(text);
        for file in layouts(text).iter().flat_map(|layout| encodings(layout)) {
            assert_eq!(answers(&decode(&file)), expected, "{file:?}");
        }
    }
}

#[test]
fn a_file_may_change_its_encoding_between_lines() {
    assert_eq!(decode(b"# B\xe4ume\nT = X \xc2\xb7 SET(T)"), "# Bäume\nT = X · SET(T)");
}
