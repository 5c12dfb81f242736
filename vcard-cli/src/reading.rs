//! Reads cards ahead on other threads, while the command works on those before them.

use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread;

use indicatif::ProgressBar;
use vcard_types::{Error, Finding, Format, VCard};

use crate::book::ReadFlags;
use crate::input::Input;
use crate::outcome::Failure;
use crate::threads::{self, JOB_BYTES};

/// The most steps that are handed from one thread to another at a time.
const LONGEST_BATCH: usize = 256;

/// What one call of a reader gave.
pub struct Step {
    /// Absent at the end of the input.
    pub card: Option<Result<VCard, Error>>,
    pub findings: Vec<Finding>,
    pub format: Format,
    /// Counted from 1 within its input.
    pub number: usize,
}

pub struct Reading<'f> {
    pub flags: &'f ReadFlags,
    pub progress: ProgressBar,
}

impl Reading<'_> {
    /// Hands every step of `inputs` to `take`, in order and on this thread.
    pub fn each(
        &self,
        inputs: &[Input],
        mut take: impl FnMut(&Input, &mut Step) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let whole = |run: &[Input]| -> Option<Vec<Vec<Step>>> {
            run.iter().map(|input| Some(self.steps(input).ok()?.collect())).collect()
        };
        threads::by_files(inputs, whole, |run, files| {
            let Some(files) = files else {
                return run.iter().try_for_each(|input| self.stream(input, |step| take(input, step)));
            };
            run.iter().zip(files).try_for_each(|(input, steps)| steps.iter_mut().try_for_each(|it| take(input, it)))
        })
    }

    /// A pipe is read on this thread, so that no card waits for those after it.
    fn stream(&self, input: &Input, mut take: impl FnMut(&mut Step) -> Result<(), Failure>) -> Result<(), Failure> {
        if threads::count() < 2 || input.size().is_none_or(|size| size <= JOB_BYTES) {
            return self.on_this_thread(input, take);
        }
        thread::scope(|scope| {
            let ((sender, batches), (home, spent)) = (mpsc::sync_channel(1), mpsc::channel());
            let Ok(reader) = threads::builder().spawn_scoped(scope, move || self.send(input, &sender, &spent)) else {
                return self.on_this_thread(input, take);
            };
            for mut batch in batches {
                batch.iter_mut().try_for_each(&mut take)?;
                _ = home.send(batch);
            }
            reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }

    fn on_this_thread(
        &self,
        input: &Input,
        mut take: impl FnMut(&mut Step) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.steps(input)?.try_for_each(|mut step| take(&mut step))
    }

    /// Reads batches, and frees those that come back as `spent`.
    fn send(&self, input: &Input, sender: &SyncSender<Vec<Step>>, spent: &Receiver<Vec<Step>>) -> Result<(), Failure> {
        let mut steps = self.steps(input)?;
        loop {
            spent.try_iter().for_each(drop);
            let (mut batch, end) = (Vec::with_capacity(LONGEST_BATCH), self.progress.position() + JOB_BYTES);
            for step in steps.by_ref() {
                batch.push(step);
                if batch.len() == LONGEST_BATCH || self.progress.position() > end {
                    break;
                }
            }
            if batch.is_empty() || sender.send(batch).is_err() {
                return Ok(());
            }
        }
    }

    fn steps(&self, input: &Input) -> Result<impl Iterator<Item = Step> + use<>, Failure> {
        let mut reader = self.flags.reader(self.progress.wrap_read(input.open()?), input)?;
        let mut has_ended = false;
        Ok((1..).map_while(move |number| {
            if has_ended {
                return None;
            }
            let card = reader.next();
            has_ended = card.is_none();
            let findings = if matches!(card, Some(Err(_))) { Vec::new() } else { reader.findings().to_vec() };
            Some(Step { card, findings, format: reader.format().unwrap_or_default(), number })
        }))
    }
}
