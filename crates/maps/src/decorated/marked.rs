//! What the decorated maps share: a map with some of its darts marked.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use bijecta_core::{Bits, Invalid, pages};

use crate::PlanarMap;

/// Two are equal when they are the same rooted map with the same marks, however they are numbered.
#[derive(Clone, Debug)]
pub struct Marked {
    pub map: PlanarMap,
    /// A one for each marked dart.
    pub darts: Bits,
}

impl Marked {
    /// The `map` with a mark on every even dart of its first `edges`.
    pub fn on_even_darts(map: PlanarMap, edges: usize) -> Self {
        const EVEN: u64 = u64::MAX / 3;

        let mut darts = Bits::from_blocks(vec![EVEN; edges.div_ceil(32)], 2 * edges);
        darts.push_run(false, map.dart_count() - 2 * edges);
        Self { map, darts }
    }

    /// The `map` with these `darts` marked, no two of which may be on one edge.
    pub fn oriented(
        map: PlanarMap,
        darts: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Invalid> {
        let mut marks = Bits::zeros(map.dart_count());
        for dart in darts {
            if dart >= marks.len() {
                let count = marks.len();
                return Err(Invalid::new(format!("there is no dart {dart} among {count}")));
            }
            if marks.get(dart) || marks.get(dart ^ 1) {
                return Err(Invalid::new(format!("the edge of dart {dart} is directed twice")));
            }
            marks.flip(dart);
        }
        Ok(Self { map, darts: marks })
    }

    pub fn canonical(&self) -> Self {
        let numbers = self.map.canonical_numbers();
        let mut next = pages::filled(0, numbers.len());
        for (&number, &following) in numbers.iter().zip(self.map.rotation()) {
            next[number as usize] = numbers[following as usize];
        }
        let mut darts = Bits::zeros(numbers.len());
        for dart in self.darts.ones() {
            darts.flip(numbers[dart] as usize);
        }
        Self { map: PlanarMap::new_unchecked(next, 0), darts }
    }

    fn key(&self) -> (PlanarMap, Bits) {
        let Self { map, darts } = self.canonical();
        (map, darts)
    }
}

impl PartialEq for Marked {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Marked {}

impl PartialOrd for Marked {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Marked {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl Hash for Marked {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// Gives `struct $object(Marked)` its map, its canonical form, its text and serde. The method
/// `$list` lists its decoration as numbers, from which `new` builds it again.
macro_rules! decorated_map {
    ($object:ident, $list:ident) => {
        impl $object {
            /// The map, with the numbers of darts and edges that the decoration uses.
            pub fn map(&self) -> &PlanarMap {
                &self.0.map
            }

            /// The map without its decoration.
            pub fn into_map(self) -> PlanarMap {
                self.0.map
            }

            /// The same object on the [`canonical`](PlanarMap::canonical) form of its map, which has
            /// the numbers of the text. Linear time and space.
            #[must_use]
            pub fn canonical(&self) -> Self {
                Self(self.0.canonical())
            }

            fn from_texts(map: &str, list: &str) -> Result<Self, Invalid> {
                Self::new(map.parse()?, bijecta_core::text::parse_numbers(list)?)
            }
        }

        /// The canonical rotation, a bar, and the decoration in increasing order.
        impl std::fmt::Display for $object {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let canonical = self.canonical();
                write!(f, "{} | ", canonical.map())?;
                if canonical.$list().next().is_none() {
                    return f.write_str("[]");
                }
                bijecta_core::text::write_numbers(f, canonical.$list(), b' ')
            }
        }

        impl std::str::FromStr for $object {
            type Err = Invalid;

            fn from_str(text: &str) -> Result<Self, Invalid> {
                let unsplit = concat!("there is no | between the map and its ", stringify!($list));
                let (map, list) = text.split_once('|').ok_or_else(|| Invalid::new(unsplit))?;
                Self::from_texts(map, list)
            }
        }

        #[cfg(feature = "serde")]
        impl bijecta_core::serde::Serialize for $object {
            fn serialize<S>(&self, to: S) -> Result<S::Ok, S::Error>
            where
                S: bijecta_core::serde::Serializer,
            {
                to.collect_str(self)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> bijecta_core::serde::Deserialize<'de> for $object {
            fn deserialize<D>(from: D) -> Result<Self, D::Error>
            where
                D: bijecta_core::serde::Deserializer<'de>,
            {
                use bijecta_core::json::{Found, text_or_fields};
                let read = match text_or_fields(from, ["next", stringify!($list)], "")? {
                    Found::Text(text) => text.parse(),
                    Found::Fields([map, list]) => Self::from_texts(&map, &list),
                };
                read.map_err(bijecta_core::serde::de::Error::custom)
            }
        }
    };
}

pub(super) use decorated_map;
