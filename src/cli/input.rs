//! Reading files and standard input, never more than can be accepted.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use equipot::limits::{CERTIFICATE_BYTES, DOCUMENT_BYTES};

use super::failure::Failure;

/// The text of a document, and what to call it in messages.
pub struct Input {
    pub name: String,
    pub text: String,
}

pub fn document(path: &Path) -> Result<Input, Failure> {
    // The limit counts UTF-8, and the library applies it. In UTF-16 the same text may be twice as
    // long, plus a byte-order mark.
    let bytes = read(path, 2 * DOCUMENT_BYTES + 2)?.ok_or_else(|| Failure::oversized(&name(path), DOCUMENT_BYTES))?;
    Ok(Input { name: name(path), text: equipot::decode(&bytes) })
}

pub fn certificates(path: &Path) -> Result<String, Failure> {
    let bytes = read(path, CERTIFICATE_BYTES)?.ok_or_else(|| Failure::oversized(&name(path), CERTIFICATE_BYTES))?;
    Ok(equipot::decode(&bytes))
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

fn name(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// Gives `None` where there are more than `limit` bytes.
fn read(path: &Path, limit: usize) -> Result<Option<Vec<u8>>, Failure> {
    let (mut bytes, enough) = (Vec::new(), limit as u64 + 1);
    let outcome = if is_standard_input(path) {
        io::stdin().take(enough).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(enough).read_to_end(&mut bytes))
    };
    let length = outcome.map_err(|error| Failure::unreadable(&name(path), &error))?;
    Ok((length <= limit).then_some(bytes))
}
