//! The canonical rotation of a large map, a batch of darts at a time.
//!
//! It is the search of [`Numbering`](super::canonical), arranged for a map that the cache cannot
//! hold. When an edge gets its number, the `next` of its two darts go to the end of the rotation,
//! still under their old numbers. The rotation is thus its own queue, and it tells well ahead which
//! entries of the tables will be read.
//!
//! ```text
//! rotation    new numbers | this batch | old numbers, being fetched | … | edges met by this batch
//! ```

use bijecta_core::{cpu, pages};

use super::{PlanarMap, UNSET};

/// The darts in a batch.
const BATCH: usize = 128;

/// The canonical rotation of a `map` that has an edge.
pub fn whole(map: &PlanarMap) -> Vec<u32> {
    let mut search = Search::new(map, pages::with_capacity(map.edge_count()));
    while !search.advance().is_empty() {}
    search.rotation.into_flattened()
}

/// Calls `visit` with successive parts of the [`whole`] rotation, each of even length, and keeps
/// only the queue.
#[inline(always)]
pub fn in_batches<E>(
    map: &PlanarMap,
    mut visit: impl FnMut(&[u32]) -> Result<(), E>,
) -> Result<(), E> {
    let mut search = Search::new(map, Vec::new());
    while let part @ [_, ..] = search.advance() {
        visit(part)?;
        // What is moved is no longer than what is dropped, so the time stays linear.
        if 2 * search.done >= search.rotation.len() {
            search.rotation.drain(..search.done);
            search.done = 0;
        }
    }
    Ok(())
}

struct Search<'a> {
    /// The `next` of the two darts of each edge.
    next: &'a [[u32; 2]],
    /// For each edge, the new number of its even dart.
    numbers: Vec<u32>,
    /// The first even number that no dart has.
    free: u32,
    /// The `next` of the two darts of each edge that has a number, in the order of those numbers.
    rotation: Vec<[u32; 2]>,
    /// So many of those pairs have their new numbers.
    done: usize,
    /// The darts by which a batch meets new edges. A byte indexes them without a bounds check.
    met: [u32; 256],
}

impl<'a> Search<'a> {
    /// Starts from the root, with an empty `rotation`.
    fn new(map: &'a PlanarMap, mut rotation: Vec<[u32; 2]>) -> Self {
        let (next, mut numbers) = (map.next.as_chunks().0, pages::filled(UNSET, map.edge_count()));
        numbers[map.root as usize / 2] = map.root % 2;
        rotation.push(following(next, map.root));
        Self { next, numbers, free: 2, rotation, done: 0, met: [0; 256] }
    }

    /// The next part of the canonical rotation, which is empty only after the last.
    fn advance(&mut self) -> &[u32] {
        let (next, numbers, start) = (self.next, &mut self.numbers[..], self.done);
        let waiting = self.rotation[start..].as_flattened_mut();
        let (batch, later) = waiting.split_at_mut(waiting.len().min(BATCH));
        // Where the queue is too short to look ahead, any darts will do.
        let coming = later.first_chunk().unwrap_or(&[0; BATCH]);
        let (mut free, mut new_edges) = (self.free, 0_u8);
        for (entry, &coming) in batch.iter_mut().zip(coming) {
            cpu::prefetch(numbers, coming as usize / 2);
            cpu::prefetch(next, coming as usize / 2);
            // Half the darts are new, in no pattern, so a branch would often be mispredicted.
            // Every number in use is below `free`, and `UNSET` is above it.
            let (dart, side) = (*entry, *entry % 2);
            let number = &mut numbers[dart as usize / 2];
            let is_new = *number == UNSET;
            *number = (*number).min(free + side);
            *entry = *number ^ side;
            self.met[usize::from(new_edges)] = dart;
            new_edges += u8::from(is_new);
            free += 2 * u32::from(is_new);
        }
        (self.free, self.done) = (free, start + batch.len() / 2);
        let met = &self.met[..usize::from(new_edges)];
        self.rotation.extend(met.iter().map(|&dart| following(next, dart)));
        self.rotation[start..self.done].as_flattened()
    }
}

/// The `next` of a `dart`, and that of its opposite.
#[inline(always)]
fn following(next: &[[u32; 2]], dart: u32) -> [u32; 2] {
    let (both, side) = (&next[dart as usize / 2], dart as usize % 2);
    [both[side], both[1 - side]]
}
