//! The three families of animals, each the image of a family of words under
//! [`word_to_animal`](crate::word_to_animal).

use bijecta_core::{
    BigUint, Bits, Distribution, Error, Family, Invalid, Letters, Methods, Rng, Statistic,
    counting, enumerate,
};
use bijecta_words::{MotzkinPrefixes, MotzkinStep, MotzkinWalk, MotzkinWords, PrefixMethod};

use crate::bijection::{drop_along, drop_bricks};
use crate::{Animal, Heap, heap, laws};

fn grow(word: &MotzkinWalk) -> Animal {
    Animal(drop_bricks(word))
}

fn on_animals<const N: usize>(statistics: [Statistic<Heap>; N]) -> Vec<Statistic<Animal>> {
    statistics.map(|statistic| statistic.via(Animal::heap)).into()
}

/// The counts are sums of about this many terms.
const MAX_COUNTED: usize = 1_000_000;

/// The [`Animal`]s of n cells with one source. There are as many as Motzkin prefixes of length
/// n − 1.
///
/// ```
/// use bijecta_heaps::{DirectedAnimals, Distribution, Methods, PrefixMethod, Stream};
///
/// let animals = DirectedAnimals::with_cells(500)?.using(PrefixMethod::Florentine)?;
/// assert!(animals.sample(&mut Stream::new(1, 0)).cells().all(|(x, y)| x >= 0 && y >= 0));
/// # Ok::<(), bijecta_heaps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DirectedAnimals {
    prefixes: MotzkinPrefixes,
}

impl DirectedAnimals {
    /// The animals of `cells` cells.
    ///
    /// # Errors
    ///
    /// If `cells` is 0, or exceeds [`MAX_BRICKS`](crate::MAX_BRICKS).
    pub fn with_cells(cells: usize) -> Result<Self, Error> {
        Ok(Self { prefixes: MotzkinPrefixes::with_length(heap::word_length(cells)?)? })
    }
}

impl Distribution<Animal> for DirectedAnimals {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Animal {
        grow(&self.prefixes.sample(rng))
    }
}

impl Family for DirectedAnimals {
    type Object = Animal;

    fn size(&self) -> usize {
        self.prefixes.size() + 1
    }

    fn count(&self) -> BigUint {
        self.prefixes.count()
    }

    fn iter(&self) -> impl Iterator<Item = Animal> {
        self.prefixes.iter().map(|prefix| grow(&prefix))
    }

    fn validate(&self, animal: &Animal) -> Result<(), Invalid> {
        animal.check(self.size())?;
        Invalid::check_equal("number of sources", animal.sources(), 1)
    }

    fn statistics(&self) -> Vec<Statistic<Animal>> {
        let [height, central, right, left, _] = Heap::statistics();
        let length = self.prefixes.size();
        // The family is its own mirror image, so both widths have one law.
        let width = move || laws::left_width(length);
        on_animals([height, central, right.with_law(width), left.with_law(width)])
    }

    fn memory(&self) -> u64 {
        heap::memory(self.size())
    }

    fn check_count(&self) -> Result<(), Error> {
        Error::check_limit("size to count", self.size(), MAX_COUNTED)
    }
}

impl Methods for DirectedAnimals {
    type Method = PrefixMethod;

    const METHODS: &'static [(&'static str, PrefixMethod)] = MotzkinPrefixes::METHODS;

    fn using(self, method: PrefixMethod) -> Result<Self, Error> {
        Ok(Self { prefixes: self.prefixes.using(method)? })
    }
}

/// The directed animals of n cells that all have x ≥ y. There are as many as Motzkin words of
/// length n − 1.
#[derive(Clone, Debug)]
pub struct HalfAnimals {
    words: MotzkinWords,
}

impl HalfAnimals {
    /// The animals of `cells` cells.
    ///
    /// # Errors
    ///
    /// If `cells` is 0, or exceeds [`MAX_BRICKS`](crate::MAX_BRICKS).
    pub fn with_cells(cells: usize) -> Result<Self, Error> {
        Ok(Self { words: MotzkinWords::with_length(heap::word_length(cells)?)? })
    }
}

impl Distribution<Animal> for HalfAnimals {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Animal {
        grow(&self.words.sample(rng))
    }
}

impl Family for HalfAnimals {
    type Object = Animal;

    fn size(&self) -> usize {
        self.words.size() + 1
    }

    fn count(&self) -> BigUint {
        self.words.count()
    }

    fn iter(&self) -> impl Iterator<Item = Animal> {
        self.words.iter().map(|word| grow(&word))
    }

    fn validate(&self, animal: &Animal) -> Result<(), Invalid> {
        animal.check(self.size())?;
        // This also rules out a second source.
        match animal.cells().find(|(x, y)| x < y) {
            Some(cell) => Err(Invalid::new(format!("the cell {cell:?} is above the diagonal"))),
            None => Ok(()),
        }
    }

    fn statistics(&self) -> Vec<Statistic<Animal>> {
        let [height, central, right, ..] = Heap::statistics();
        on_animals([height, central, right])
    }

    fn memory(&self) -> u64 {
        heap::memory(self.size())
    }

    fn check_count(&self) -> Result<(), Error> {
        Error::check_limit("size to count", self.size(), MAX_COUNTED)
    }
}

/// All 3ⁿ⁻¹ [`Animal`]s of n cells, with any number of sources. They need not be connected through
/// the edges of their cells.
#[derive(Clone, Debug)]
pub struct CompactSourceAnimals {
    length: usize,
}

impl CompactSourceAnimals {
    /// The animals of `cells` cells.
    ///
    /// # Errors
    ///
    /// If `cells` is 0, or exceeds [`MAX_BRICKS`](crate::MAX_BRICKS).
    pub fn with_cells(cells: usize) -> Result<Self, Error> {
        Ok(Self { length: heap::word_length(cells)? })
    }
}

impl Distribution<Animal> for CompactSourceAnimals {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Animal {
        // The letters 0, 1 and 2 are `d`, `u` and `x`.
        let letters = Letters::random(rng, self.length, 3);
        let plane = |digit| Bits::from_blocks(letters.plane(digit).blocks().to_vec(), self.length);
        let (ups, flats) = (plane(0), plane(1));
        Animal(drop_along(&flats, &ups.select(&flats, false).into(), &Bits::new()))
    }
}

impl Family for CompactSourceAnimals {
    type Object = Animal;

    fn size(&self) -> usize {
        self.length + 1
    }

    fn count(&self) -> BigUint {
        counting::power(3, self.length)
    }

    fn iter(&self) -> impl Iterator<Item = Animal> {
        const LETTERS: [MotzkinStep; 3] =
            [MotzkinStep::Up, MotzkinStep::Down, MotzkinStep::Flat(0)];
        let words = enumerate::words(self.length, 3, (), |(), _, _| Some(()));
        words.map(|word| grow(&word.into_iter().map(|i| LETTERS[i]).collect()))
    }

    fn validate(&self, animal: &Animal) -> Result<(), Invalid> {
        animal.check(self.size())
    }

    fn statistics(&self) -> Vec<Statistic<Animal>> {
        let [height, central, right, left, sources] = Heap::statistics();
        let length = self.length;
        on_animals([height, central, right, left, sources.with_law(move || laws::sources(length))])
    }

    fn memory(&self) -> u64 {
        heap::memory(self.size())
    }
}
