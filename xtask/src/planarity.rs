//! Compares the planarity test with nauty's and networkx's, on every small graph.

#[path = "../../crates/planarity/tests/planarity/verify.rs"]
mod verify;

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use bijecta::{map_io, planarity};

use crate::shell;

/// Check the planarity test and the readers of graph6 and sparse6 against nauty and networkx
#[derive(clap::Args)]
pub struct Planarity {
    /// Take all graphs with up to this many vertices
    #[arg(long, default_value_t = 8)]
    vertices: usize,
    /// What precedes the names geng, copyg and planarg
    #[arg(long, default_value = "nauty-")]
    prefix: String,
    /// An interpreter that has networkx
    #[arg(long, default_value = "python3")]
    python: PathBuf,
}

/// What networkx makes of a graph: whether it is planar, its number of components, and its edges.
type Opinion = (bool, usize, Vec<(usize, usize)>);

impl Planarity {
    pub fn run(self) -> Result<()> {
        let folder = tempfile::tempdir()?;
        let file = folder.path().join("all.g6");
        let nauty = |program: &str| Command::new(format!("{}{program}", self.prefix));
        println!("| Vertices | Graphs | Planar |\n|--:|--:|--:|");
        for vertices in 1..=self.vertices {
            let all = shell::read(nauty("geng").arg("-q").arg(vertices.to_string()))?;
            fs::write(&file, &all)?;
            let sparse = shell::read(nauty("copyg").arg("-qs").arg(&file))?;
            let planar = shell::read(nauty("planarg").arg("-q").arg(&file))?;
            let planar: HashSet<&str> = planar.lines().collect();
            let script = shell::root().join("xtask/peers/planarity.py");
            let opinions = shell::read(Command::new(&self.python).arg(script).arg(&file))?;
            let count = all.lines().count();
            let is_whole = [&sparse, &opinions].iter().all(|lines| lines.lines().count() == count);
            ensure!(is_whole, "a peer left graphs out");
            for ((graph6, sparse6), opinion) in
                all.lines().zip(sparse.lines()).zip(opinions.lines())
            {
                let opinion: Opinion = serde_json::from_str(opinion)?;
                ensure!(opinion.0 == planar.contains(graph6), "the peers differ on {graph6}");
                ensure!(
                    verify::verified(vertices, &opinion.2) == opinion.0,
                    "{graph6} is misjudged"
                );
                for line in [graph6, sparse6] {
                    compare_reading(line, &opinion).with_context(|| line.to_owned())?;
                }
            }
            println!("| {vertices} | {count} | {} |", planar.len());
        }
        Ok(())
    }
}

fn compare_reading(line: &str, (is_planar, components, edges): &Opinion) -> Result<()> {
    match map_io::Reader::new(line.as_bytes())?.next_map().context("there is no graph")? {
        Ok(map) => ensure!(*is_planar && *components == 1 && map.edge_count() == edges.len()),
        Err(map_io::Error::NotPlanar { proof, .. }) => {
            ensure!(!is_planar, "a planar graph is refused");
            for (_, [a, b]) in proof.edges() {
                let (a, b) = (a.parse()?, b.parse()?);
                ensure!(edges.contains(&(a, b)) || edges.contains(&(b, a)), "{a}–{b} is no edge");
            }
        }
        Err(error) if error.to_string().contains(&format!("it has {components} components")) => {
            ensure!(*is_planar, "the proof is missing");
        }
        Err(error) => bail!(error),
    }
    Ok(())
}
