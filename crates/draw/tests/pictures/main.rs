//! What every picture must be: well-formed, bounded in size, and safe with users' names.

mod browser;
mod layouts;

use bijecta_core::{Distribution, Stream};
use bijecta_draw::{Boundary, BoundedWalk, Draw, Picture, Plot, Style};
use bijecta_heaps::{DirectedAnimals, Heap};
use bijecta_maps::{BlossomingTree, PlanarMap};
use bijecta_polyominoes::ConvexPolyominoes;
use bijecta_spec::{Spec, Term};
use bijecta_trees::{PlaneTree, PlaneTrees};
use bijecta_words::walks::{PlaneWalk, PlaneWalks};
use bijecta_words::{DyckWord, MotzkinWord, Permutation};

fn svg(object: &dyn Draw) -> String {
    let svg = object.picture(&Style::default()).unwrap().to_svg();
    assert!(roxmltree::Document::parse(&svg).is_ok());
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    svg
}

#[test]
fn the_smallest_objects_have_pictures() {
    let objects: [&dyn Draw; 8] = [
        &DyckWord::default(),
        &MotzkinWord::default(),
        &Permutation::default(),
        &PlaneWalk::default(),
        &PlaneTree::default(),
        &Heap::default(),
        &BlossomingTree::default(),
        &PlanarMap::default(),
    ];
    for object in objects {
        assert!(svg(object).contains("<path"));
        assert!(object.ascii().unwrap().ends_with('\n'));
    }
    let sheet = Picture::sheet(&objects, &Style::default().with_pixels(600).unwrap()).unwrap();
    assert_eq!((sheet.width(), sheet.height()), (600, 600));
}

#[test]
fn small_objects_as_text() {
    assert_eq!("uxdud".parse::<MotzkinWord>().unwrap().ascii().unwrap(), " _\n/ \\/\\\n");
    assert_eq!("2 1 0 0".parse::<PlaneTree>().unwrap().ascii().unwrap(), "o\n+-o\n| `-o\n`-o\n");
    assert_eq!("1 0".parse::<Permutation>().unwrap().ascii().unwrap(), "o .\n. o\n");
    let walk: PlaneWalk = "rul".parse().unwrap();
    let slit = BoundedWalk::new(&walk, Boundary::Slit).ascii().unwrap();
    assert_eq!(slit, "*---+\n    |\n@---+\n#\n#\n");
}

#[test]
fn large_objects_are_reduced_to_the_resolution() {
    let rng = &mut Stream::new(1, 0);
    let walk = PlaneWalks::with_length(2_000_000).unwrap().sample(rng);
    let animal = DirectedAnimals::with_cells(1_000_000).unwrap().sample(rng);
    let path = PlaneTrees::with_degrees([(0, 1), (1, 300_000)]).unwrap().sample(rng);
    for object in [&walk as &dyn Draw, &animal, &path] {
        assert!((5000..2_000_000).contains(&svg(object).len()));
    }
}

#[test]
fn thin_polyominoes_stay_visible() {
    for (width, height) in [(1, 100_000), (100_000, 1), (2, 30_000)] {
        let thin =
            ConvexPolyominoes::with_box(width, height).unwrap().sample(&mut Stream::new(1, 0));
        let png = thin.picture(&Style::default()).unwrap().to_png();
        let pixels = tiny_skia::Pixmap::decode_png(&png).unwrap();
        assert!(pixels.pixels().iter().filter(|pixel| pixel.alpha() > 100).count() > 700);
    }
}

#[test]
fn a_plot_needs_a_finite_range() {
    let plot = |last| Plot::picture(&[Plot::curve(["t"; 3], &[1.0, last], &[])], &Style::default());
    assert!(plot(1e300).is_ok());
    assert!(plot(f64::INFINITY).unwrap_err().to_string().contains("no finite range"));
}

#[test]
fn names_stay_text() {
    let spec: Spec = r#"S = "<b>&amp;" * "\"]]>""#.parse().unwrap();
    let term = Term::parse(&spec, r#"S("<b>&amp;", "\"]]>")"#).unwrap();
    let svg = svg(&term);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let labels = document.descendants().filter(|node| node.has_tag_name("text"));
    let texts: Vec<&str> = labels.filter_map(|node| node.text()).collect();
    assert_eq!(texts, ["S", "<b>&amp;", "\"]]>"]);
}
