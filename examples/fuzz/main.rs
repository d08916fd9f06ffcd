//! Fuzzes the document parser, the certificate reader or the whole engine.
//!
//!     cargo run --example fuzz -- parser|certificates|engine SECONDS [FIRST_SEED]
//!
//! Each input comes from a seed of its own. One that panics, breaks an invariant or overruns its time is
//! printed. The input in hand is kept in a temporary file, in case it ends the process.

mod documents;
mod mutation;
mod targets;

use std::collections::BTreeMap;
use std::io::{Seek, Write};
use std::process::ExitCode;
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{env, fs, panic, process, thread};

use fastrand::Rng;
use targets::{TIME, Target};

/// Seconds that an input may be late: a tenth of the time that a question has by default.
const GRACE: f64 = 1.0;
/// Seconds past its time after which an input is taken to hang.
const HANG: f64 = 20.0;
/// What Rust gives a new thread by default.
const STACK_BYTES: usize = 2 << 20;

/// Seconds of processor time where Linux tells them, so that a busy machine causes no overrun.
fn worked(start: Instant) -> f64 {
    let ticks = fs::read_to_string("/proc/self/stat").ok().and_then(|stat| {
        let fields = stat.rsplit(')').next()?.split_whitespace();
        fields.skip(11).take(2).map(|ticks| ticks.parse::<f64>().ok()).sum::<Option<f64>>()
    });
    ticks.map_or_else(|| start.elapsed().as_secs_f64(), |ticks| ticks / 100.0)
}

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let number = |place: usize| arguments.get(place).and_then(|text| text.parse::<u64>().ok());
    let (target, seconds) = match (arguments.first().map(String::as_str), number(1)) {
        (Some("parser"), Some(seconds)) => (Target::Parser, seconds),
        (Some("certificates"), Some(seconds)) => (Target::Certificates, seconds),
        (Some("engine"), Some(seconds)) => (Target::Engine, seconds),
        _ => {
            eprintln!("usage: fuzz parser|certificates|engine SECONDS [FIRST_SEED]");
            return ExitCode::from(2);
        }
    };
    let tally = fuzz(target, Duration::from_secs(seconds), number(2).unwrap_or(0));
    println!("{tally:?}");
    ExitCode::from(u8::from(tally.keys().any(|outcome| outcome.starts_with("FAULT"))))
}

fn fuzz(target: Target, duration: Duration, first_seed: u64) -> BTreeMap<&'static str, usize> {
    let (send_input, inputs) = mpsc::channel::<Vec<u8>>();
    let (send_outcome, outcomes) = mpsc::channel();
    // A first message with no outcome ends the timing.
    let early = send_outcome.clone();
    let test = move |input: Vec<u8>| {
        Some(panic::catch_unwind(|| target.test(&input, &|| early.send(None).unwrap())).unwrap_or("FAULT: a panic"))
    };
    let work = move || inputs.into_iter().try_for_each(|input| send_outcome.send(test(input)));
    thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap();

    let in_hand = env::temp_dir().join(format!("equipot-fuzz-{}", process::id()));
    let mut file = fs::File::create(&in_hand).unwrap();
    println!("the input in hand is in {}", in_hand.display());
    let (corpus, start, mut tally) = (target.corpus(), Instant::now(), BTreeMap::new());
    for seed in (first_seed..).take_while(|_| start.elapsed() < duration) {
        let input = target.input(&mut Rng::with_seed(seed), &corpus);
        file.rewind().and_then(|()| file.write_all(&input)).and_then(|()| file.set_len(input.len() as u64)).unwrap();
        send_input.send(input.clone()).unwrap();
        let mut outcome = outcomes.recv_timeout(Duration::from_secs_f64(TIME)).ok();
        let mut overrun = 0.0;
        if outcome.is_none() {
            let at_deadline = worked(start);
            while outcome.is_none() && overrun < HANG {
                outcome = outcomes.recv_timeout(Duration::from_millis(100)).ok();
                overrun = worked(start) - at_deadline;
            }
        }
        let outcome =
            outcome.and_then(|first| first.or_else(|| outcomes.recv_timeout(Duration::from_secs_f64(HANG)).ok()?));
        let verdict = match outcome {
            None => "FAULT: a hang",
            Some(_) if overrun > GRACE => "FAULT: an overrun",
            // The clock ticks every hundredth of a second.
            Some(outcome) if overrun > TIME / 10.0 + 0.015 && !outcome.starts_with("FAULT") => "late, within the grace",
            Some(outcome) => outcome,
        };
        if verdict.starts_with("FAULT") {
            println!("{verdict}, seed {seed}, {overrun:.2} s late: {:?}", String::from_utf8_lossy(&input));
        }
        *tally.entry(verdict).or_default() += 1;
        if outcome.is_none() {
            break;
        }
    }
    fs::remove_file(in_hand).ok();
    tally
}
