//! What `encode` says about the file that it wrote.

use std::fmt;

use bijecta::map_io::bjm::{FamilySummary, Summary};

/// Small maps fall into many families, of which only the commonest are named.
const NAMED_FAMILIES: usize = 3;

/// What went into a file, and how tightly. It is shown as one line.
#[derive(Default)]
pub struct Report {
    pub maps: u64,
    pub meshes: u64,
    pub vertices: u64,
    pub summary: Summary,
}

impl Report {
    /// Whether the bound covers all that the file holds. A mesh has one only if it is stored as
    /// maps, and the summary does not tell which of several are.
    fn has_bound(&self) -> bool {
        let is_one_mesh = self.maps == 0 && self.meshes == 1;
        !self.summary.families.is_empty() && (self.meshes == 0 || is_one_mesh)
    }

    fn write_contents(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Summary { edges, bytes, position_bytes, .. } = self.summary;
        if self.maps > 0 || self.meshes == 0 {
            write!(f, "{}, ", counted(self.maps, "map", "maps"))?;
        }
        if self.meshes > 0 {
            write!(f, "{}, ", counted(self.meshes, "mesh", "meshes"))?;
        }
        write!(f, "{}, {bytes} bytes", counted(edges, "edge", "edges"))?;
        if position_bytes > 0 {
            write!(f, " ({position_bytes} for positions)")?;
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Summary { edges, bytes, position_bytes, least_bits, .. } = self.summary;
        self.write_contents(f)?;
        if edges == 0 {
            return Ok(());
        }
        if position_bytes > 0 {
            f.write_str("; connectivity")?;
        }
        let bits = 8.0 * (bytes - position_bytes) as f64;
        for (comma, unit, count) in [(":", "edge", edges), (",", "vertex", self.vertices)] {
            write!(f, "{comma} {:.3} bits per {unit}", bits / count as f64)?;
            if self.has_bound() {
                write!(f, " (bound {:.3})", least_bits / count as f64)?;
            }
        }
        if !self.has_bound() {
            return Ok(());
        }
        write!(f, "; the bound is that of {}", families(&self.summary.families))?;
        if bits < least_bits && self.summary.predicted_maps > 0 {
            f.write_str("; the file is below it, since its maps are alike")?;
        }
        Ok(())
    }
}

fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// The name of the only family, or those of the commonest with their numbers of maps.
fn families(all: &[FamilySummary]) -> String {
    if let [only] = all {
        return only.codec.family_name().into();
    }
    let (named, others) = all.split_at(all.len().min(NAMED_FAMILIES));
    let mut parts: Vec<String> = named
        .iter()
        .map(|family| format!("{} ({})", family.codec.family_name(), family.maps))
        .collect();
    if !others.is_empty() {
        let maps: u64 = others.iter().map(|family| family.maps).sum();
        let families = counted(others.len() as u64, "other family", "other families");
        parts.push(format!("{families} ({maps})"));
    }
    let last = parts.pop().unwrap_or_default();
    format!("{} and {last}", parts.join(", "))
}
