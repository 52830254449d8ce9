//! The keys of maps and sets: how many there are, and how a new one is found.

use bijecta_core::Stream;
use bijecta_core::shrink::Rule;

use super::decomposable::Decomposable;
use super::parts::{Parts, lengths};
use super::schema::{Schema, name_of};
use super::source::Source;

/// Keys are counted by drawing them if there are no more than this.
const FEW_KEYS: usize = 256;

/// Those keys are taken to be all once so many draws in a row bring no other.
const REPEATS_TO_COUNT: usize = 10_000;

/// A map that has drawn so many keys in a row without a new one is full.
const REPEATS_TO_FILL: u64 = 1_000_000;

/// Without a generator, so many simple keys are tried before arbitrary ones.
const SIMPLE_KEYS: u64 = 64;

/// The most keys that the structure of `K` allows, or why they cannot be drawn without a size.
pub(super) fn most_keys<K: Decomposable>(outer: &Schema) -> Result<u128, String> {
    const FIX: &str = "use a `Vec` of the entries, or draw the field `with` a function";
    let name = name_of::<K>();
    if outer.is_of_keys {
        return Err(format!("a key holds a map or a set of {name}; {FIX}"));
    }
    let mut schema = Schema::new();
    schema.is_of_keys = true;
    let shape = K::describe(&mut schema);
    if schema.is_recursive {
        return Err(format!(
            "{name} is recursive, so it cannot be the key of a map or a set; {FIX}"
        ));
    }
    match schema.fault {
        Some(fault) => Err(fault),
        None => Ok(values_of_shape(&schema, &shape)),
    }
}

fn values_of_shape(schema: &Schema, shape: &[usize]) -> u128 {
    shape.iter().map(|&class| values_of_class(schema, class)).fold(1, u128::saturating_mul)
}

fn values_of_class(schema: &Schema, class: usize) -> u128 {
    let role = &schema.roles[class];
    if let Some(values) = role.values {
        return values;
    }
    let mut total = 0_u128;
    match schema.rules[class] {
        Rule::Branches(ref branches) => {
            for branch in branches {
                total = total.saturating_add(values_of_shape(schema, &branch.parts));
            }
        }
        Rule::List { member, min, .. } => {
            let (elements, (min, max)) =
                (values_of_class(schema, member), lengths((min, role.max)));
            for length in min..=max {
                total = total.saturating_add(elements.saturating_pow(length as u32));
            }
        }
    }
    total
}

/// The number of keys, if they are few. It is found by drawing, with a fixed seed, since a field
/// may have a function of its own. `is_new` must remember the keys that it is given.
pub(super) fn few_keys<K: Decomposable>(mut is_new: impl FnMut(K) -> bool) -> Option<usize> {
    let rng = &mut Stream::new(0, 0);
    let mut parts = Parts::new(&[], Source::of_keys(Some(rng), None));
    for keys in 0..=FEW_KEYS {
        if !(0..REPEATS_TO_COUNT).any(|_| is_new(K::take(&mut parts))) {
            return Some(keys);
        }
    }
    None
}

/// The next key. It panics if none is new, as a shorter map would have another size.
pub(super) fn new_key<K: Decomposable>(parts: &mut Parts<'_>, is_new: impl Fn(&K) -> bool) -> K {
    parts.payload().is_in_key = true;
    for attempt in 0..REPEATS_TO_FILL {
        let key = if parts.source.is_dry() { spare_key(attempt) } else { K::take(parts) };
        if is_new(&key) {
            parts.source.is_in_key = false;
            return key;
        }
    }
    panic!(
        "a map or a set has run out of keys, as {REPEATS_TO_FILL} draws of {} gave no new one; use \
         a smaller size, or give the field a `len`",
        name_of::<K>()
    )
}

/// A key for a value that is listed or shrunk: 0, 1, 2, …, or `""`, `"a"`, `"b"`, …
fn spare_key<K: Decomposable>(attempt: u64) -> K {
    let rng = &mut Stream::new(0, attempt);
    let source = match attempt {
        ..SIMPLE_KEYS => Source::of_keys(None, Some(vec![attempt, attempt.saturating_sub(1)])),
        _ => Source::of_keys(Some(rng), None),
    };
    K::take(&mut Parts::new(&[], source))
}
