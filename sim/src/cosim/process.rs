//! A running simulation.

use std::{
    io::{BufRead, BufReader, Write},
    path::Path,
    process::{Child, ChildStdout, Command, Stdio},
    thread,
};

use crate::{Error, tools};

const END_OF_BATCH: &[u8] = b"2 0\n";

/// Any pipe holds this much, so writing it cannot wait for our own reading.
const PIPE_BYTES: usize = 2048;

pub(super) struct Process {
    child: Child,
    output: BufReader<ChildStdout>,
    line_length: usize,
    /// The first assertion in the Verilog that failed, and the clocks that had been observed by then.
    pub broken_rule: Option<(String, u64)>,
    clocks: u64,
}

impl Process {
    pub fn start(mut command: Command, folder: &Path, observed_digits: usize) -> Result<Self, Error> {
        let mut child = tools::spawn(command.current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped()))?;
        let output = BufReader::with_capacity(1 << 16, child.stdout.take().expect("standard output is piped"));
        Ok(Self { child, output, line_length: observed_digits + 1, broken_rule: None, clocks: 0 })
    }

    /// Sends a batch of commands, and hands each clock's observation to `observe`.
    pub fn exchange(&mut self, commands: &[u8], mut observe: impl FnMut(&[u8])) -> Result<(), Error> {
        let input = self.child.stdin.as_mut().expect("standard input is piped");
        thread::scope(|scope| {
            // A failed write means that the simulator has ended, which the reader reports.
            if commands.len() < PIPE_BYTES {
                input.write_all(&[commands, END_OF_BATCH].concat()).ok();
            } else {
                scope.spawn(move || input.write_all(commands).and_then(|()| input.write_all(END_OF_BATCH)).ok());
            }
            let (mut line, mut last_message) = (Vec::new(), String::new());
            loop {
                line.clear();
                if self.output.read_until(b'\n', &mut line)? == 0 {
                    return Err(Error::Tool(format!("the simulation ended early. {last_message}")));
                } else if line == b".\n" {
                    return Ok(());
                } else if line.len() == self.line_length && line.trim_ascii_end().iter().all(u8::is_ascii_alphanumeric)
                {
                    self.clocks += 1;
                    observe(&line);
                } else {
                    // The simulator's own, or that of a $display that someone added.
                    last_message = String::from_utf8_lossy(&line).into_owned();
                    if let Some((_, rest)) = last_message.split_once("Assertion failed in TOP.probe.") {
                        let rule = rest.split(':').next().unwrap_or_default();
                        self.broken_rule.get_or_insert_with(|| (rule.to_owned(), self.clocks));
                    }
                }
            }
        })
    }

    /// Lets the simulation finish its files.
    pub fn finish(mut self) -> Result<(), Error> {
        drop(self.child.stdin.take());
        std::io::copy(&mut self.output, &mut std::io::sink())?;
        Ok(self.child.wait().map(drop)?)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
