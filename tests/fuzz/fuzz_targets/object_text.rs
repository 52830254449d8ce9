//! Saved objects of every kind, in every form: whatever is read prints as text that parses to the
//! same object. The first byte chooses the kind.
#![no_main]

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use bijecta::catalogue::{self, Entry, Kind, Side};
use bijecta::spec::EXAMPLES;

/// The kinds of the families and the bijections, each once, and those of the ready specifications.
static KINDS: LazyLock<Vec<Arc<Kind>>> = LazyLock::new(|| {
    let sides = catalogue::bijections().iter().flat_map(|map| [map.source(), map.target()]);
    let all = catalogue::entries().iter().map(Entry::kind).chain(sides.map(Side::kind));
    let mut by_type = BTreeMap::from_iter(all.map(|kind| (kind.type_name(), Arc::clone(kind))));
    // A string is its own text, even where that looks like the JSON of another.
    by_type.remove("String");
    let terms =
        |name| catalogue::family("spec").and_then(|spec| spec.with("file", name)?.kind()).unwrap();
    by_type.into_values().chain(EXAMPLES.iter().map(|(name, _)| terms(name))).collect()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, file)) = bytes.split_first() else { return };
    // A short text may describe a huge polyomino, which is legitimate but slow.
    let text = String::from_utf8_lossy(file);
    let mut numbers = text.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse::<u64>);
    if numbers.any(|number| (100_000..1_000_000_000).contains(&number)) {
        return;
    }
    let kind = &KINDS[usize::from(choice) % KINDS.len()];
    let Ok(objects) = kind.read(file, &()) else { return };
    for object in objects.map_while(Result::ok) {
        assert_eq!(kind.parse(&object.to_string()).ok(), Some(object), "{kind:?}");
    }
});
