//! What every request can do.

use crate::error::Error;
use crate::host::Host;
use crate::log::Log;
use crate::output::Tabular;
use crate::response::Response;

/// A request. Only this crate implements it.
pub trait Job {
    /// What the job finds.
    type Results: Tabular;

    #[doc(hidden)]
    fn work(&self, log: &mut Log) -> Result<Self::Results, Error>;

    /// Does the job with a host's threads, and tells the host how it goes.
    ///
    /// # Errors
    /// If the request makes no sense, a file cannot be read, or there is one sample and it has no result. In a batch
    /// a bad sample gets a row with its reason instead: see [`Response::check`].
    fn run_on(&self, host: &dyn Host) -> Result<Response<Self::Results>, Error> {
        let mut log = Log::new(host);
        let results = self.work(&mut log);
        log.finish(results)
    }
}
