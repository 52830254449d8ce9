use bijecta_core::{Rng, Stream};

use super::{Coder, Counter, Mixer, Numbers, RangeDecoder, RangeEncoder};

/// Passes each word through every kind of step, and gives what they return.
fn model(coder: &mut impl Coder, words: &[u64]) -> Vec<[u64; 5]> {
    let (mut numbers, mut mixer) = (Numbers::default(), Mixer::<2>::default());
    let [mut first, mut second] = [<Counter>::default(); 2];
    let mut values = Vec::new();
    for (i, &word) in words.iter().enumerate() {
        let parts = (1 << 16) / (1 + i as u32 % 999);
        values.push([
            coder.bit(word % 2 == 0, [1, 30_000, u16::MAX][i % 3]).into(),
            coder.field(word, i as u32 % 65),
            coder.part(word as u32 % parts, parts).into(),
            numbers.code(coder, word >> (i % 64)),
            mixer.code(coder, word % 9 == 0, [&mut first, &mut second]).into(),
        ]);
    }
    values
}

fn random_words(count: usize) -> Vec<u64> {
    let mut rng = Stream::new(1, count as u64);
    (0..count).map(|_| rng.next_u64()).collect()
}

#[test]
fn every_step_comes_back_and_a_code_of_another_length_is_refused() {
    for count in (0..70).chain([20_000]) {
        let mut encoder = RangeEncoder::new();
        let values = model(&mut encoder, &random_words(count));
        let code = encoder.finish();

        let mut decoder = RangeDecoder::new(&code);
        assert_eq!(model(&mut decoder, &vec![0; count]), values);
        decoder.finish().unwrap();

        let longer = [&code[..], &[0]].concat();
        let mut decoder = RangeDecoder::new(&longer);
        model(&mut decoder, &vec![0; count]);
        assert!(decoder.finish().is_err());
    }
}

#[test]
fn reading_beyond_any_bytes_is_noticed() {
    for bytes in [&[][..], &[0; 9], &[255; 9]] {
        let mut decoder = RangeDecoder::new(bytes);
        model(&mut decoder, &[0; 100]);
        assert!(decoder.is_damaged());
    }
}

#[test]
fn a_mixer_finds_the_context_that_tells_and_nears_the_entropy() {
    let words = random_words(100_000);
    let (mut encoder, mut mixer) = (RangeEncoder::new(), Mixer::<2>::default());
    let [mut telling, mut idle] = [[<Counter>::default(); 2]; 2];
    for word in &words {
        let (context, noise) = (word % 2, word / 2 % 2);
        let bit = (context == 1) != (word / 4 % 16 == 0);
        mixer.code(&mut encoder, bit, [&mut telling[context as usize], &mut idle[noise as usize]]);
    }
    let entropy = 4.0 - 15.0 / 16.0 * 15f64.log2();
    let spent = 8.0 * encoder.finish().len() as f64 / words.len() as f64;
    assert!((spent / entropy - 1.0).abs() < 0.04, "{spent} bits against {entropy}");
}
