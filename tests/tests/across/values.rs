//! The values of derived types: their counts, their laws, and their errors.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::fmt::Debug;
use std::marker::PhantomData;
use std::num::NonZero;
use std::rc::Rc;
use std::sync::Arc;

use bijecta::testing::{assert_equally_likely, assert_mean};
use bijecta::{Decomposable, Distribution, Error, Rng, Stream, Values, random};
use rand::distr::Uniform;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Decomposable)]
pub enum Expr<T = u8> {
    Lit(T),
    Neg(Box<Self>),
    Add(Box<Expr<T>>, Box<Expr<T>>),
}

impl<T> Expr<T> {
    /// Every subexpression, in preorder.
    pub fn nodes(&self) -> Vec<&Self> {
        let (mut nodes, mut pending) = (Vec::new(), vec![self]);
        while let Some(node) = pending.pop() {
            nodes.push(node);
            match node {
                Self::Lit(_) => {}
                Self::Neg(a) => pending.push(a),
                Self::Add(a, b) => pending.extend([&**b, &**a]),
            }
        }
        nodes
    }
}

/// A type with every kind of shape, and no payloads.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Decomposable)]
enum Stmt {
    Nop,
    #[bijecta(size = 2)]
    Pair([Rc<Stmt>; 2]),
    #[bijecta(size = 0)]
    Block(Block),
    Maybe {
        body: Option<Option<Box<Stmt>>>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Decomposable)]
struct Block(Vec<Stmt>, #[bijecta(len = ..=1)] VecDeque<()>);

/// The statements of a size, from the definition of the size.
fn statements(size: usize) -> Vec<Stmt> {
    let mut all = Vec::new();
    if size == 1 {
        all.extend([Stmt::Nop, Stmt::Maybe { body: None }, Stmt::Maybe { body: Some(None) }]);
    }
    let Some(inner) = size.checked_sub(1) else { return all };
    all.extend(statements(inner).into_iter().map(|s| Stmt::Maybe { body: Some(Some(s.into())) }));
    for left in 1..size.saturating_sub(2) {
        for a in statements(left) {
            let pair = |b: Stmt| Stmt::Pair([a.clone().into(), b.into()]);
            all.extend(statements(size - 2 - left).into_iter().map(pair));
        }
    }
    for units in 0..=inner.min(1) {
        let block = |list| Stmt::Block(Block(list, vec![(); units].into()));
        all.extend(lists(inner - units).into_iter().map(block));
    }
    all
}

fn lists(size: usize) -> Vec<Vec<Stmt>> {
    let mut all = if size == 0 { vec![Vec::new()] } else { Vec::new() };
    for first in 1..=size {
        for rest in lists(size - first) {
            all.extend(statements(first).into_iter().map(|s| [&[s], &rest[..]].concat()));
        }
    }
    all
}

fn counts<T: Decomposable>(sizes: std::ops::Range<usize>) -> Vec<u64> {
    let count = |size| match Values::<T>::with_size(size) {
        Err(Error::Empty(_)) => 0,
        values => values.unwrap().count().unwrap().try_into().unwrap(),
    };
    sizes.map(count).collect()
}

fn refusal<T: Decomposable>(size: usize) -> String {
    Values::<T>::with_size(size).unwrap_err().to_string()
}

#[test]
fn shapes_are_those_of_the_definition() {
    for size in 1..=5 {
        let (values, mut expected) = (Values::<Stmt>::with_size(size).unwrap(), statements(size));
        let mut listed: Vec<Stmt> = values.iter().unwrap().collect();
        assert_eq!(values.count().unwrap(), expected.len().into());
        listed.sort();
        expected.sort();
        assert_eq!(listed, expected);
    }
}

#[test]
fn shapes_are_equally_likely() {
    let (values, all) = (Values::<Stmt>::with_size(3).unwrap(), statements(3));
    assert_equally_likely(all.len() as u64, |rng| {
        let value = values.sample(rng);
        all.iter().position(|other| *other == value).unwrap()
    });
}

#[test]
fn standard_types_have_their_stated_sizes() {
    #[derive(Decomposable)]
    struct Rose(#[expect(dead_code)] Vec<(String, Rose)>);

    assert_eq!(counts::<Expr>(0..7), [0, 1, 1, 2, 4, 9, 21]);
    assert_eq!(counts::<Rose>(0..6), [0, 1, 1, 2, 5, 14]);
    assert_eq!(counts::<Vec<u8>>(0..3), [1, 1, 1]);
    assert_eq!(counts::<Arc<[Vec<bool>]>>(0..5), [1, 1, 2, 4, 8]);
    assert_eq!(counts::<(Expr, f32, Expr)>(0..5), [0, 0, 1, 2, 5]);
    assert_eq!(counts::<Result<Expr, Expr>>(0..4), [0, 2, 2, 4]);
    assert_eq!(counts::<Expr<Expr>>(0..6), [0, 0, 1, 2, 4, 9]);
    assert_eq!(counts::<([Option<u8>; 3], [[u8; 200]; 200], [Expr; 0])>(0..2), [8, 0]);
}

#[test]
fn options_keep_their_places_however_many_there_are() {
    #[derive(PartialEq, Eq, PartialOrd, Ord, Decomposable)]
    struct Node<const N: usize>([Option<Box<Self>>; N], Result<(), Option<()>>);
    fn assert_distinct<const N: usize>(trees: usize) {
        let values = Values::<Node<N>>::with_size(3).unwrap();
        assert_eq!(BTreeSet::from_iter(values.iter().unwrap()).len(), trees * 27);
    }
    assert_distinct::<2>(5);
    assert_distinct::<5>(35);

    #[derive(PartialEq, Decomposable)]
    enum Mark {
        #[bijecta(weight = 3)]
        Heavy(Option<()>),
        Light(Option<()>),
    }
    let marks = Values::<Mark>::with_size(1).unwrap();
    assert_mean(0.375, 4000, |rng| f64::from(marks.sample(rng) == Mark::Heavy(None)));
}

/// Its size is 1 for each node.
#[derive(Clone, Debug, PartialEq, Eq, Decomposable)]
pub struct Record(pub BTreeMap<String, Record>);

impl Record {
    pub fn size(&self) -> usize {
        1 + self.0.values().map(Self::size).sum::<usize>()
    }
}

#[test]
fn maps_have_the_shapes_of_lists_and_lose_no_entry() {
    let records = Values::<Record>::with_size(5).unwrap();
    let all = Vec::from_iter(records.iter().unwrap());
    fn shape(record: &Record) -> String {
        format!("({})", record.0.values().map(shape).collect::<String>())
    }
    assert_eq!(BTreeSet::from_iter(all.iter().map(shape)).len(), 14);
    assert!(all.iter().all(|record| record.size() == 5));
    assert_equally_likely(14, |rng| shape(&records.sample(rng)));

    let rng = &mut Stream::new(1, 0);
    assert_eq!(Values::<Record>::with_size(20_000).unwrap().sample(rng).size(), 20_000);
    let bytes = Values::<HashSet<u8>>::with_size(256).unwrap();
    assert_eq!((bytes.sample(rng).len(), bytes.iter().unwrap().next().unwrap().len()), (256, 256));
}

#[test]
fn keys_may_be_derived_and_bound_the_length_if_they_are_few() {
    #[derive(PartialEq, Eq, Hash, PartialOrd, Ord, Decomposable)]
    enum Key {
        Escape,
        Arrow(Option<bool>),
    }
    assert_eq!(counts::<HashMap<Key, Option<u8>>>(0..6), [1, 2, 4, 8, 16, 0]);
    let pairs = Values::<BTreeSet<(bool, bool)>>::with_size(2).unwrap();
    assert_equally_likely(6, |rng| pairs.sample(rng));

    #[derive(Decomposable)]
    struct Chord(
        #[bijecta(len = 5..)]
        #[expect(dead_code)]
        BTreeSet<Key>,
    );
    assert!(refusal::<Chord>(6).contains("asks for 5 keys, and Key has 4"));
    assert!(refusal::<BTreeSet<Expr>>(1).starts_with("Expr is recursive"));
    assert!(refusal::<BTreeSet<BTreeSet<Key>>>(1).starts_with("a key holds a map or a set"));
}

#[test]
fn a_size_that_could_exhaust_the_keys_is_refused() {
    fn assert_keys<K: Decomposable + Ord>(keys: usize) {
        let full = Values::<BTreeSet<K>>::with_size(keys).unwrap();
        assert_eq!(full.sample(&mut Stream::new(1, 0)).len(), keys);
        assert!(refusal::<BTreeSet<K>>(keys + 1).ends_with(&format!("at most {keys}")));
    }
    #[derive(PartialEq, Eq, PartialOrd, Ord, Decomposable)]
    enum Key {
        Number(#[bijecta(range = -100..100)] i8, bool),
        Letter(#[bijecta(range = 'a'..='z')] char, #[bijecta(default)] u64),
    }
    assert_keys::<Key>(426);
    assert_keys::<Option<u8>>(257);
    assert_keys::<(NonZero<u8>, bool)>(510);
    assert_keys::<Vec<bool>>(511);
    assert!(refusal::<HashMap<u16, u8>>(100_000).contains("more keys than u16 has"));

    #[derive(Decomposable)]
    struct Trie(#[bijecta(len = ..=257)] BTreeMap<Option<u8>, Trie>);
    fn size(trie: &Trie) -> usize {
        1 + trie.0.values().map(size).sum::<usize>()
    }
    assert_eq!(size(&Values::with_size(5000).unwrap().sample(&mut Stream::new(1, 0))), 5000);
}

#[test]
#[should_panic(expected = "has run out of keys")]
fn keys_that_cannot_be_counted_run_out_loudly() {
    #[derive(PartialEq, Eq, PartialOrd, Ord, Decomposable)]
    struct Key(#[bijecta(with = |rng| random::index(rng, 300))] usize);
    Values::<BTreeSet<Key>>::with_size(301).unwrap().sample(&mut Stream::new(1, 0));
}

#[test]
fn payloads_are_uniform_and_do_not_weigh_the_shape() {
    #[derive(PartialEq, Eq, Hash, Decomposable)]
    enum Token {
        End,
        Flags(bool, bool),
    }
    let tokens = Values::<Token>::with_size(1).unwrap();
    assert_mean(0.5, 4000, |rng| f64::from(tokens.sample(rng) == Token::End));

    fn assert_uniform<T: Decomposable + Eq + std::hash::Hash>(size: usize, outcomes: u64) {
        let values = Values::<T>::with_size(size).unwrap();
        assert_equally_likely(outcomes, |rng| values.sample(rng));
    }
    assert_uniform::<i8>(0, 256);
    assert_uniform::<NonZero<i8>>(0, 255);
    assert_uniform::<Vec<(bool, [bool; 1])>>(2, 16);

    fn coin(rng: &mut impl Rng) -> bool {
        random::coin(rng)
    }
    #[derive(PartialEq, Eq, Hash, Decomposable)]
    struct Fields {
        #[bijecta(range = -1..2)]
        sign: i64,
        #[bijecta(range = '\u{D7FF}'..='\u{E000}')]
        letter: char,
        #[bijecta(distribution = Uniform::new(5, 8).unwrap())]
        digit: u32,
        #[bijecta(with = coin)]
        toss: bool,
        #[bijecta(with = |rng| ["x", "y"][random::index(rng, 2)])]
        name: &'static str,
        #[bijecta(default)]
        span: std::ops::Range<u8>,
    }
    assert_uniform::<Fields>(1, 3 * 2 * 3 * 2 * 2);

    #[derive(Decomposable)]
    struct Measures(
        #[bijecta(range = -1.0..3.0)] f32,
        f64,
        #[bijecta(len = 2..=4)] Box<str>,
        String,
    );
    let measures = Values::<Measures>::with_size(1).unwrap();
    assert_mean(1.0, 4000, |rng| measures.sample(rng).0.into());
    assert_mean(0.5, 4000, |rng| measures.sample(rng).1);
    assert_equally_likely(3, |rng| measures.sample(rng).2.chars().count());
    assert_equally_likely(9, |rng| measures.sample(rng).3.chars().count());
}

#[test]
fn generic_types_need_bounds_only_on_what_is_drawn() {
    trait Phase {
        type Note;
    }
    struct Parsed;
    impl Phase for Parsed {
        type Note = bool;
    }
    #[derive(Decomposable)]
    #[expect(dead_code)]
    enum Tree<'a, P: Phase, const N: usize> {
        Leaf(P::Note, PhantomData<&'a P>),
        Fork(Box<[Tree<'a, P, N>; N]>),
        #[bijecta(skip)]
        Borrowed(&'a P),
    }
    #[derive(Decomposable)]
    #[bijecta(bound(P::Note: Decomposable), crate = bijecta)]
    struct Forest<P: Phase + 'static>(#[expect(dead_code)] Vec<Tree<'static, P, 2>>);

    assert_eq!(counts::<Tree<Parsed, 3>>(1..8), [1, 0, 0, 1, 0, 0, 3]);
    assert_eq!(counts::<Forest<Parsed>>(1..5), [1, 1, 1, 2]);
}

#[test]
fn a_finite_type_is_uniform_over_a_window() {
    #[derive(PartialEq, Eq, Hash, Decomposable)]
    enum Suit {
        Red,
        Black,
    }
    let hands = Values::<[Option<Suit>; 2]>::with_sizes(1..=usize::MAX).unwrap();
    assert_eq!((hands.count().unwrap(), hands.iter().unwrap().count()), (8_u32.into(), 8));
    assert_equally_likely(8, |rng| hands.sample(rng));
    let message = refusal::<Suit>(100);
    assert!(message.starts_with("for Suit, ") && message.ends_with(" 1"), "{message}");
}

#[test]
fn large_values_have_their_size_and_their_law() {
    for size in [63, 64, 65, 30_000] {
        let values = Values::<Expr>::with_size(size).unwrap();
        assert_eq!(values.sample(&mut Stream::new(1, 0)).nodes().len(), size);
    }
    // A tree with a marked unary node is a tree of one node less, with a mark on the child.
    let count = |size| Values::<Expr>::with_size(size).unwrap().count().unwrap();
    let ratio = u64::try_from((count(299) << 32_u32) / count(300)).unwrap() as f64 / 2_f64.powi(32);
    let values = Values::<Expr>::with_size(300).unwrap();
    assert_mean(299.0 * ratio, 1000, |rng| {
        values.sample(rng).nodes().iter().filter(|node| matches!(node, Expr::Neg(_))).count() as f64
    });
    let window = Values::<Expr>::with_sizes(5000..=5500).unwrap();
    assert!((5000..=5500).contains(&window.sample(&mut Stream::new(1, 0)).nodes().len()));
}

#[test]
fn a_deep_list_is_built_on_a_small_stack() {
    #[derive(Decomposable)]
    struct List(Option<Box<List>>);

    let lists = Values::<List>::with_size(1_000_000).unwrap();
    let length = move || {
        // Taking it apart in a loop keeps its own `Drop` from recursing.
        let (mut list, mut length) = (lists.sample(&mut Stream::new(1, 0)), 1);
        while let Some(rest) = list.0 {
            (list, length) = (*rest, length + 1);
        }
        length
    };
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(length).unwrap();
    assert_eq!(thread.join().unwrap(), 1_000_000);
}

#[test]
fn weights_and_frequencies_are_met() {
    #[derive(PartialEq, Decomposable)]
    enum Letter {
        #[bijecta(weight = 3)]
        A,
        B,
    }
    let letters = Values::<Letter>::with_size(1).unwrap();
    assert_mean(0.75, 4000, |rng| f64::from(letters.sample(rng) == Letter::A));
    let words = Values::<Vec<Letter>>::with_size(20).unwrap();
    assert_mean(15.0, 1000, |rng| {
        words.sample(rng).iter().filter(|l| **l == Letter::A).count() as f64
    });

    #[derive(Decomposable)]
    enum Tree {
        Leaf,
        #[bijecta(size = 2, frequency = 0.1)]
        Wrap(Box<Tree>),
        Fork(Box<Tree>, Box<Tree>),
    }
    fn wraps(tree: &Tree) -> usize {
        match tree {
            Tree::Leaf => 0,
            Tree::Wrap(inner) => 1 + wraps(inner),
            Tree::Fork(a, b) => wraps(a) + wraps(b),
        }
    }
    let trees = Values::<Tree>::with_size(4001).unwrap();
    assert_mean(0.1, 100, |rng| 2.0 * wraps(&trees.sample(rng)) as f64 / 4001.0);
    // One node cannot reach the frequency, and need not.
    assert_eq!(counts::<Tree>(1..4), [1, 0, 2]);
}

#[test]
#[expect(dead_code, clippy::reversed_empty_ranges)]
fn errors_name_their_place() {
    let line = line!();
    #[derive(Decomposable)]
    struct Ping(u8, Box<Pong>);
    #[derive(Decomposable)]
    struct Pong(#[bijecta(len = 1..)] Vec<Ping>);
    #[derive(Decomposable)]
    enum Free {
        Leaf,
        #[bijecta(size = 0)]
        Paren(Option<Box<Free>>),
    }
    #[derive(Decomposable)]
    struct NoRange(#[bijecta(range = 9..1)] u8);
    #[derive(Decomposable)]
    struct NoLength(#[bijecta(len = 3..3)] Vec<u8>);
    #[derive(Decomposable)]
    enum Greedy {
        Leaf,
        #[bijecta(frequency = 0.7)]
        Fork(Box<[Greedy; 2]>),
    }
    let at = |offset| format!("{}:{}", file!(), line + offset);
    let cycle = format!("Ping ({}) holds Pong ({}) holds Ping;", at(2), at(4));
    for (message, expected) in [
        (refusal::<Option<Ping>>(5), format!("Ping has no finite value, as {cycle}")),
        (refusal::<Free>(5), format!("as Free::Paren ({}) holds Free at no cost", at(9))),
        (refusal::<NoRange>(1), format!("the `range` at {} is empty", at(12))),
        (refusal::<NoLength>(1), format!("the `len` at {} allows no elements", at(14))),
        (refusal::<Greedy>(5), format!("the frequency of Greedy::Fork ({}) is not met", at(19))),
        (refusal::<Vec<[Expr; 2]>>(1), "for Vec<[Expr; 2]>, ".into()),
        (refusal::<Vec<[Expr; 2]>>(1), "0 or 2".into()),
        (refusal::<Expr>(usize::MAX), "beyond the limit".into()),
    ] {
        assert!(message.contains(&expected), "{message}");
    }
}

#[test]
fn values_can_be_shared_between_threads_whatever_the_type() {
    fn assert_shareable(_: impl Clone + Debug + Send + Sync) {}
    assert_shareable(Values::<Rc<Stmt>>::with_size(1).unwrap());
}
