//! Counting memory where much is shared.

use std::collections::HashSet;
use std::sync::Arc;

/// A rough total of bytes, in which each shared part counts once.
#[derive(Debug, Default)]
pub(crate) struct Footprint {
    addresses: HashSet<usize>,
    bytes: usize,
    /// While this is set, parts are noted as seen and not weighed.
    is_only_noting: bool,
}

impl Footprint {
    /// A total that leaves out every part that `visit` adds, since something else pays for those.
    pub fn excluding(visit: impl FnOnce(&mut Self)) -> Self {
        let mut footprint = Self { is_only_noting: true, ..Self::default() };
        visit(&mut footprint);
        Self { is_only_noting: false, ..footprint }
    }

    /// Adds what `weigh` gives for a part, unless that part has been seen before.
    pub fn add<T: ?Sized>(&mut self, part: &Arc<T>, weigh: impl FnOnce(&T) -> usize) {
        let is_new = self.addresses.insert(Arc::as_ptr(part).addr());
        if is_new && !self.is_only_noting {
            self.bytes += weigh(part);
        }
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
