//! What a front end lends to a job: threads, an eye on its progress, and its way of spelling options.

use std::sync::Mutex;

use swcc_seepage::Progress;

use crate::spelling::Spelling;

/// Results are handed on after this many samples, which bounds the memory.
const CHUNK: usize = 2048;
/// With no threads to keep busy, fewer are quicker, since their results can use the same memory again.
const CHUNK_ON_ONE_THREAD: usize = 16;

/// Something that happened in a job.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Event<'a> {
    /// An input was understood in this way. The line is also in [`Response::account`](crate::Response::account).
    Understood(&'a str),
    /// This many samples are about to be worked on.
    Batch(usize),
    /// The column with this label has come so far.
    Column(&'a str, Progress),
}

/// The surroundings of a job. `()` is a host that works on the calling thread and watches nothing.
///
/// ```
/// struct TwoThreads;
///
/// impl swcc::Host for TwoThreads {
///     fn for_each(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
///         std::thread::scope(|scope| {
///             scope.spawn(|| (0..count / 2).for_each(work));
///             (count / 2..count).for_each(work);
///         });
///     }
/// }
/// ```
pub trait Host: Sync {
    /// Calls `work` with each number below `count`, in any order and on any thread. No result depends on how.
    fn for_each(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        (0..count).for_each(work);
    }

    /// Whether it is sure to work on the calling thread alone.
    #[doc(hidden)]
    fn has_one_thread(&self) -> bool {
        false
    }

    /// Hears of an event, perhaps on several threads at once.
    fn observe(&self, _event: Event) {}

    /// How CSV, JSON, tables and reports name an option.
    fn spelling(&self) -> Spelling {
        Spelling::default()
    }
}

impl Host for () {}

/// The result of `work` on every item, in their order. The items are worked on a chunk at a time, as they are taken.
pub(crate) fn batch<'a, T: Sync, R: Send>(
    host: &'a dyn Host,
    items: &'a [T],
    work: impl Fn(&'a T) -> R + Sync,
) -> impl Iterator<Item = (&'a T, R)> {
    host.observe(Event::Batch(items.len()));
    items.chunks(if host.has_one_thread() { CHUNK_ON_ONE_THREAD } else { CHUNK }).flat_map(move |chunk| {
        let slots: Vec<Mutex<Option<R>>> = chunk.iter().map(|_| Mutex::new(None)).collect();
        host.for_each(chunk.len(), &|i| {
            if let Some(Ok(mut slot)) = slots.get(i).map(Mutex::lock) {
                *slot = Some(work(&chunk[i]));
            }
        });
        let results = chunk.iter().zip(slots);
        let results = results
            .map(|(item, slot)| (item, slot.into_inner().ok().flatten().unwrap_or_else(|| work(item))));
        results.collect::<Vec<_>>()
    })
}
