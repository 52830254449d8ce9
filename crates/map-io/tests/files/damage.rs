//! No bytes make a reader panic, and whatever it accepts can be written and read again.

use std::sync::LazyLock;

use bijecta_core::testing::seeded;
use bijecta_map_io::{Format, Item, Reader, read};
use bijecta_maps::Triangulations;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::bjm::seal;
use crate::{draw, grid, items, mesh, read_map, write};

/// A sound file in each format that can be read.
static FILES: LazyLock<Vec<(Format, Vec<u8>)>> = LazyLock::new(|| {
    let maps = items([draw(Triangulations::with_vertices(7), 1), read_map("3 aabbc,aa,a")]);
    let mesh = [Item::Mesh(mesh(10, grid(2)))];
    let file = |&format: &Format| {
        let contents = match format {
            Format::Bjm => &[&maps[..], &mesh].concat(),
            _ if format.holds_meshes() => &mesh[..],
            _ => &maps[..],
        };
        write(contents, format).ok().filter(|file| read(file).is_ok()).map(|file| (format, file))
    };
    Format::ALL.iter().filter_map(file).collect()
});

/// Reads `file` as `format` and as whatever it looks like.
fn probe(file: &[u8], format: Format) {
    for outcome in [Reader::with_format(file, format).and_then(Iterator::collect), read(file)] {
        match outcome {
            Ok(items) => items.iter().for_each(assert_sound),
            Err(error) => assert!(!error.to_string().contains('\n'), "{error}"),
        }
    }
}

fn assert_sound(item: &Item) {
    let again = write(std::slice::from_ref(item), Format::Bjm).map(|file| read(&file).unwrap());
    match (item, again.as_deref()) {
        (Item::Map(_), again) => assert_eq!(again.unwrap(), std::slice::from_ref(item)),
        (Item::Mesh(mesh), Ok([Item::Mesh(back)])) => {
            assert_eq!(back.vertex_count(), mesh.vertex_count());
            assert_eq!(back.faces().len(), mesh.faces().len());
        }
        (_, again) => panic!("{item:?} comes back as {again:?}"),
    }
}

#[test]
fn every_truncation_is_survived_and_no_binary_one_invents_an_item() {
    assert_eq!(FILES.len(), 15);
    for (format, file) in FILES.iter() {
        let whole = read(file).unwrap();
        let is_text = str::from_utf8(file).is_ok_and(|text| !text.contains('\0'));
        for len in 0..file.len() {
            probe(&file[..len], *format);
            let part = Reader::with_format(&file[..len], *format)
                .and_then(Iterator::collect::<Result<Vec<_>, _>>);
            assert!(
                is_text || part.is_err() || whole.starts_with(&part.unwrap()),
                "{format} {len}"
            );
        }
    }
}

/// Any byte, but mostly those that mean something in some format.
fn byte() -> impl Strategy<Value = u8> {
    prop_oneof![any::<u8>(), 0..8_u8, prop::sample::select(b"0123456789abcd-,/ \n\\#\xff".to_vec())]
}

proptest! {
    #![proptest_config(seeded!(300))]

    #[test]
    fn changed_bytes_are_survived(changes in vec((any::<Index>(), vec(byte(), 0..3)), 1..3)) {
        for (format, file) in FILES.iter() {
            // The checksum is made again, or no change to a `.bjm` would get past it.
            let is_bjm = *format == Format::Bjm;
            let mut file = if is_bjm { file[7..file.len() - 4].to_vec() } else { file.clone() };
            for (place, bytes) in &changes {
                let place = place.index(file.len());
                file.splice(place..=place, bytes.iter().copied());
            }
            probe(&if is_bjm { seal(&file) } else { file }, *format);
        }
    }

    #[test]
    fn random_bytes_are_survived(keep: Index, bytes in vec(byte(), 0..60)) {
        probe(&seal(&bytes), Format::Bjm);
        for (format, file) in FILES.iter() {
            probe(&bytes, *format);
            probe(&[&file[..keep.index(file.len())], &bytes].concat(), *format);
        }
    }
}
