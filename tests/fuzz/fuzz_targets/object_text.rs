//! The text form of every object: whatever parses prints as text that parses to the same object.
#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;

use bijecta::spec::{EXAMPLES, Spec, Term};
use bijecta::{heaps, maps, polyominoes, tilings, trees, words};

fn round_trip<T: FromStr + Display + Debug + PartialEq>(text: &str) {
    if let Ok(object) = text.parse::<T>() {
        assert_eq!(object.to_string().parse().ok(), Some(object));
    }
}

const OBJECTS: [fn(&str); 16] = [
    round_trip::<words::Permutation>,
    round_trip::<words::Shuffle>,
    round_trip::<words::LineWalk>,
    round_trip::<words::DyckWord>,
    round_trip::<words::MotzkinWord>,
    round_trip::<words::LukasiewiczWord>,
    round_trip::<words::walks::PlaneWalk>,
    round_trip::<trees::BinaryTree>,
    round_trip::<trees::UnaryBinaryTree>,
    round_trip::<trees::PlaneTree>,
    round_trip::<polyominoes::Polyomino>,
    round_trip::<heaps::Heap>,
    round_trip::<heaps::Animal>,
    round_trip::<maps::BlossomingTree>,
    round_trip::<maps::PlanarMap>,
    round_trip::<tilings::Tiling>,
];

static SPECS: std::sync::LazyLock<Vec<Spec>> = std::sync::LazyLock::new(|| {
    EXAMPLES.iter().filter_map(|(name, _)| Spec::example(name)).collect()
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    // A short text may describe a huge polyomino, which is legitimate but slow.
    let mut numbers = text.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse::<u64>);
    if numbers.any(|number| (100_000..1_000_000_000).contains(&number)) {
        return;
    }
    OBJECTS.iter().for_each(|round_trip| round_trip(text));
    for spec in SPECS.iter() {
        if let Ok(term) = Term::parse(spec, text) {
            assert_eq!(Term::parse(spec, &term.to_string()), Ok(term));
        }
    }
});
