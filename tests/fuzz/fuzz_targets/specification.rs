//! Specifications in the three syntaxes: whatever is accepted can be counted and sampled.
#![no_main]

use bijecta::recursive::Terms;
use bijecta::spec::{SpecBuilder, Term, WordError, WordReader};
use bijecta::{Distribution, Family, Stream};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Ok(spec) = SpecBuilder::parse(file).and_then(|rules| rules.build()) else { return };
    // Large constants give huge objects even at small sizes.
    if spec.classes().len() > 300 {
        return;
    }
    // A refusal would build the tables up to the nearest size, which may be far off.
    if spec.least_size(spec.start()) > 100 {
        return;
    }
    for terms in (0..5).filter_map(|size| Terms::with_size(&spec, size).ok()) {
        if terms.memory() < 100_000 {
            let term = terms.sample(&mut Stream::new(1, 0));
            assert_eq!(terms.validate(&term), Ok(()));
            assert_eq!(Term::parse(&spec, &term.to_string()).as_ref(), Ok(&term));
            let read = WordReader::new(&spec).read(&term.word().to_string());
            assert!(!matches!(read, Err(WordError::Foreign(_))));
            assert!(read.is_err() || read == Ok(term));
        }
    }
});
