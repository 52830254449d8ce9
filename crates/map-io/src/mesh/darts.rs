//! The sides of polygons as darts, which can be glued into a closed surface.
//!
//! Each dart has its polygon on its left. Faces that meet only at a vertex are not glued there, so
//! the surface has a copy of such a vertex for each fan of faces round it.

use super::polygons::Polygons;
use crate::rotations::NONE;

/// The corners of some polygons, each as the dart that leaves it, and then the darts that were added.
pub struct Darts {
    /// The next dart round the face on the left.
    pub after: Vec<u32>,
    /// [`NONE`] until the dart is glued.
    pub opposite: Vec<u32>,
    /// The mesh's vertex that each dart leaves, or [`NONE`].
    pub origin: Vec<u32>,
    /// The polygon on the left of each dart, or [`NONE`].
    pub face: Vec<u32>,
}

/// Items in groups, one for each key.
pub struct Buckets<T> {
    items: Vec<T>,
    ends: Vec<u32>,
}

impl<T: Copy + Default> Buckets<T> {
    /// A counting sort by keys below `keys`, which keeps the order within a group.
    pub fn new(keys: usize, keyed: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut ends = vec![0; keys];
        for (key, _) in keyed.clone() {
            ends[key as usize] += 1;
        }
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let mut items = vec![T::default(); total as usize];
        for (key, item) in keyed {
            items[ends[key as usize] as usize] = item;
            ends[key as usize] += 1;
        }
        Self { items, ends }
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut [T]> {
        let (mut rest, mut start) = (&mut self.items[..], 0);
        self.ends.iter().map_while(move |&end| {
            rest.split_off_mut(..(end - std::mem::replace(&mut start, end)) as usize)
        })
    }
}

/// The darts of polygons, grouped by their two vertices.
pub struct Edges {
    darts: Vec<u32>,
    ends: Vec<u32>,
}

impl Edges {
    /// The darts along each edge, whichever way they run. Both are in increasing order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        let mut start = 0;
        self.ends
            .iter()
            .map(move |&end| &self.darts[std::mem::replace(&mut start, end) as usize..end as usize])
    }
}

impl Darts {
    /// The sides of `polygons`, none of them glued.
    pub fn of(polygons: &Polygons) -> Self {
        let count = polygons.corners.len();
        let (mut after, mut face) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for (polygon, &end) in (0..).zip(&polygons.ends) {
            let start = after.len() as u32;
            after.extend((start + 1..end).chain([start]));
            face.resize(end as usize, polygon);
        }
        Self { after, opposite: vec![NONE; count], origin: polygons.corners.clone(), face }
    }

    pub fn count(&self) -> u32 {
        self.origin.len() as u32
    }

    pub fn head(&self, dart: u32) -> u32 {
        self.origin[self.after[dart as usize] as usize]
    }

    /// The vertices of a dart, the lesser first.
    pub fn ends(&self, dart: u32) -> (u32, u32) {
        let (from, to) = (self.origin[dart as usize], self.head(dart));
        (from.min(to), from.max(to))
    }

    /// The previous dart round a polygon.
    pub fn before(&self, dart: u32, polygons: &Polygons) -> u32 {
        let span = polygons.span(self.face[dart as usize] as usize);
        if dart as usize == span.start { span.end as u32 - 1 } else { dart - 1 }
    }

    pub fn clockwise(&self, dart: u32) -> u32 {
        self.after[self.opposite[dart as usize] as usize]
    }

    pub fn join(&mut self, a: u32, b: u32) {
        (self.opposite[a as usize], self.opposite[b as usize]) = (b, a);
    }

    /// A new dart, on no face of the mesh.
    pub fn add(&mut self, origin: u32) -> u32 {
        self.origin.push(origin);
        for list in [&mut self.after, &mut self.opposite, &mut self.face] {
            list.push(NONE);
        }
        self.count() - 1
    }

    /// Groups the darts of polygons on this many `vertices`. Only those of one vertex are compared.
    pub fn edges(&self, vertices: usize) -> Edges {
        let keyed = (0..self.count()).map(|dart| {
            let (lesser, greater) = self.ends(dart);
            (lesser, (greater, dart))
        });
        let mut edges = Edges { darts: Vec::with_capacity(self.origin.len()), ends: Vec::new() };
        for bucket in Buckets::new(vertices, keyed).iter_mut() {
            bucket.sort_unstable();
            for edge in bucket.chunk_by(|a, b| a.0 == b.0) {
                edges.darts.extend(edge.iter().map(|&(_, dart)| dart));
                edges.ends.push(edges.darts.len() as u32);
            }
        }
        edges
    }

    /// Gives each dart that is not glued an opposite, and links these round each hole.
    pub fn close_holes(&mut self) {
        let own = self.count();
        for dart in 0..own {
            if self.opposite[dart as usize] == NONE {
                let outside = self.add(self.head(dart));
                self.join(dart, outside);
            }
        }
        for outside in own..self.count() {
            // The hole arrives at this vertex on the far side of its fan.
            let mut dart = self.clockwise(outside);
            while self.opposite[dart as usize] < own {
                dart = self.clockwise(dart);
            }
            self.after[self.opposite[dart as usize] as usize] = outside;
        }
    }
}
