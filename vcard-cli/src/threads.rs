//! Work on several threads whose results are taken in order, so that the output is that of one thread.
//!
//! Results are only lent, and go back to the thread that made them. Freeing them on another would make the two wait
//! for each other in the allocator.

use std::collections::VecDeque;
use std::num::NonZero;
use std::sync::mpsc::{self, Sender};
use std::sync::{Mutex, OnceLock};
use std::thread::{self, Builder};

use crate::input::Input;

/// How much input a thread gets at a time. Memory grows with it, and the cost of handing it over shrinks.
pub const JOB_BYTES: u64 = 256 << 10;

/// What opening a file costs, in bytes of input.
const FILE_COST: u64 = 1 << 10;

/// One thread takes all results, so more gain little.
const MOST_BY_DEFAULT: usize = 4;

/// A job, and its result with the way back to the thread that made it.
type Reply<J, R> = (J, Option<(R, Sender<R>)>);

static COUNT: OnceLock<usize> = OnceLock::new();

/// Follows `--threads` for the rest of the run.
pub fn set_count(count: NonZero<usize>) {
    COUNT.get_or_init(|| count.get());
}

pub fn count() -> usize {
    *COUNT.get_or_init(|| thread::available_parallelism().map_or(1, NonZero::get).min(MOST_BY_DEFAULT))
}

/// A thread with as much stack as the main one has, for deeply nested input.
pub fn builder() -> Builder {
    Builder::new().stack_size(8 << 20)
}

/// Does `work` for a few jobs ahead, and hands each job with its result to `take` in turn. The result is
/// absent where `work` declines or no thread can be started, and `take` then does the job itself.
pub fn in_order<J: Send, R: Send, E>(
    jobs: impl Iterator<Item = J>,
    work: impl Fn(&J) -> Option<R> + Sync,
    mut take: impl FnMut(&J, Option<&mut R>) -> Result<(), E>,
) -> Result<(), E> {
    let (queue, waiting) = mpsc::channel::<(J, Sender<Reply<J, R>>)>();
    let (mut jobs, waiting) = (jobs.fuse(), Mutex::new(waiting));
    // A thread that lasted for one job only would often end before the system moved it to a free core.
    let serve = || {
        let (home, spent) = mpsc::channel();
        while let Some((job, reply)) = waiting.lock().ok().and_then(|waiting| waiting.recv().ok()) {
            spent.try_iter().for_each(drop);
            let result = work(&job).map(|result| (result, home.clone()));
            _ = reply.send((job, result));
        }
    };
    thread::scope(|scope| {
        // The threads end when this is dropped.
        let queue = queue;
        let (mut threads, mut replies) = (0, VecDeque::new());
        loop {
            for job in jobs.by_ref().take(count().saturating_mul(2) - replies.len()) {
                threads += usize::from(threads < count() && builder().spawn_scoped(scope, serve).is_ok());
                let (reply, result) = mpsc::channel();
                if threads == 0 {
                    _ = reply.send((job, None));
                } else {
                    _ = queue.send((job, reply));
                }
                replies.push_back(result);
            }
            let Some(reply) = replies.pop_front() else { return Ok(()) };
            let (job, mut result) = reply.recv().expect("no thread has panicked");
            take(&job, result.as_mut().map(|(result, _)| result))?;
            if let Some((result, home)) = result {
                _ = home.send(result);
            }
        }
    })
}

/// [`in_order`] for runs of small files. Every other input comes to `take` alone and without a result.
pub fn by_files<'a, R: Send, E>(
    inputs: &'a [Input],
    work: impl Fn(&'a [Input]) -> Option<R> + Sync,
    mut take: impl FnMut(&'a [Input], Option<&mut R>) -> Result<(), E>,
) -> Result<(), E> {
    if inputs.len() < 2 || count() < 2 {
        return take(inputs, None);
    }
    let mut rest = inputs;
    let runs = std::iter::from_fn(|| {
        let mut bytes = 0;
        let fits = |input: &&Input| {
            let has_room = bytes < JOB_BYTES;
            let size = input.size().filter(|&size| size <= JOB_BYTES);
            bytes += size.unwrap_or(0) + FILE_COST;
            has_room && size.is_some()
        };
        let small = rest.iter().take_while(fits).count();
        Some((rest.split_off(..small.max(1))?, small > 0))
    });
    in_order(runs, |&(run, is_small)| if is_small { work(run) } else { None }, |&(run, _), result| take(run, result))
}
