//! Times other projects' samplers and coders beside ours, in one run.

mod meshes;
mod python;
mod timing;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use self::timing::{megabytes, seconds, time_ours};
use crate::shell;

/// Install the peers into a throw-away Python environment, and print time and memory side by side
#[derive(clap::Args)]
pub struct Peers {
    /// Only the peers whose name contains this; Python is the rows of our own package,
    /// experiment is a whole distance profile, meshes is Draco, and lists is plantri's lists
    /// beside xz
    filter: Option<String>,

    /// With meshes: compare on the OBJ, OFF and PLY files in this folder, not on generated ones
    folder: Option<PathBuf>,

    /// Use this interpreter, which has xtask/peers/requirements.txt installed
    #[arg(long)]
    python: Option<PathBuf>,
}

/// A sampler of `time_peer.py`, the usual size, and what to compare it with.
struct Race {
    peer: &'static str,
    size: u64,
    /// `FAMILY PARAMS`, where `N` is the size, `W` the window from N to 1.1 N, and `2N` twice N.
    ours: &'static [&'static str],
}

const fn race(peer: &'static str, size: u64, ours: &'static [&'static str]) -> Race {
    Race { peer, size, ours }
}

const RACES: &[Race] = &[
    race("PlanarMap", 1_000_000, &["quartic-map --size N"]),
    race("spherogram", 1_000_000, &["quartic-map --size N"]),
    race("networkx", 200, &["spec rooted-trees --size N --method boustrophedon"]),
    race("networkx free", 200, &["free-tree --size N"]),
    race("igraph", 100_000, &["labelled-tree --size N"]),
    race("usainboltz binary", 100_000, &["spec binary --size W", "spec binary --size N"]),
    race(
        "usainboltz unary-binary",
        100_000,
        &["spec unary-binary --size W", "spec unary-binary --size N"],
    ),
    race("usainboltz plane", 100_000, &["spec plane --size W", "spec plane --size N"]),
    race("Sage Permutations", 100_000, &["permutation --size N"]),
    race("Sage Derangements", 100, &["derangement --size N"]),
    race("Sage Partitions", 1000, &["integer-partition --size N"]),
    // Sage's floating point overflows by size 1000.
    race("Sage SetPartitions", 10, &["set-partition --size N"]),
    race("Sage StandardTableaux", 100, &["standard-tableau --shape N^10"]),
    race("Sage DyckWords", 100_000, &["dyck-word --size N"]),
    race("Sage BinaryTrees", 10_000, &["binary-tree --size N"]),
    race("Sage OrderedTrees", 10_000, &["plane-tree --size N"]),
    race("Sage ParallelogramPolyominoes", 12, &["parallelogram-polyomino --perimeter 2N"]),
    race("Sage RandomTriangulation", 1000, &["triangulation --size N"]),
    race("Sage RandomBicubicPlanar", 1000, &["bicubic-map --size N"]),
];

const SPECIFICATIONS: [(&str, &str); 3] = [
    ("binary", "T = 1 + Z * T * T"),
    ("unary-binary", "T = Z + Z * T + Z * T * T"),
    ("plane", "T = Z * Seq(T)"),
];

impl Peers {
    pub fn run(self) -> Result<()> {
        let wanted = self.filter.unwrap_or_default();
        ensure!(self.folder.is_none() || wanted == "meshes", "only `peers meshes` takes a folder");
        let folder = tempfile::tempdir()?;
        let python = self.python.map_or_else(|| install(folder.path()), Ok)?;
        if "meshes".contains(&wanted) {
            meshes::run(&python, self.folder.as_deref())?;
        }
        if wanted == "meshes" {
            return Ok(());
        }
        let bijecta = shell::bijecta()?;
        for (name, text) in SPECIFICATIONS {
            std::fs::write(folder.path().join(name), text)?;
        }
        let races: Vec<&Race> = RACES.iter().filter(|race| race.peer.contains(&wanted)).collect();
        if !races.is_empty() {
            println!(
                "| Peer | Size | Time | Memory | `bijecta sample` | First | Each | Memory | Ratio |"
            );
            println!("|---|--:|--:|--:|---|--:|--:|--:|--:|");
        }
        for race in races {
            for size in [race.size, 10 * race.size] {
                let theirs = time_peer(&python, race.peer, size)?;
                let mut left = match theirs {
                    Some((time, bytes)) => {
                        format!("{} | {size} | {} | {}", race.peer, seconds(time), megabytes(bytes))
                    }
                    None => format!("{} | {size} | > 120 s | ", race.peer),
                };
                for family in race.ours {
                    let family = family.replace("2N", &(2 * size).to_string());
                    let family = family.replace('W', &format!("N..{}", size + size / 10));
                    let family = family.replace('N', &size.to_string());
                    let ours = time_ours(&bijecta, folder.path(), &family)?;
                    let ratio = theirs
                        .map_or(String::new(), |(time, _)| format!("{:.0}×", time / ours.each));
                    let (first, each, memory) =
                        (seconds(ours.first), seconds(ours.each), megabytes(ours.bytes));
                    println!("| {left} | `{family}` | {first} | {each} | {memory} | {ratio} |");
                    left = " | | | ".into();
                }
            }
        }
        if "lists".contains(&wanted) {
            let script = shell::root().join("xtask/peers/lists.py");
            shell::run(Command::new(&python).arg(script).arg(&bijecta))?;
        }
        if "experiment".contains(&wanted) {
            let script = shell::root().join("xtask/peers/experiment.py");
            shell::run(Command::new(&python).arg(script).arg(&bijecta))?;
        }
        if "Python".contains(&wanted) {
            python::run(&python, &bijecta, folder.path())?;
        }
        Ok(())
    }
}

/// Makes a Python environment with the peers in `folder`, and returns its interpreter.
fn install(folder: &Path) -> Result<PathBuf> {
    let python = shell::python_environment(&folder.join("venv"))?;
    let requirements = shell::root().join("xtask/peers/requirements.txt");
    shell::run(Command::new(&python).args(["-m", "pip", "install", "-q", "-r"]).arg(requirements))?;
    Ok(python)
}

/// Seconds per object and bytes, or nothing if the peer ran out of time.
fn time_peer(python: &Path, peer: &str, size: u64) -> Result<Option<(f64, u64)>> {
    let script = shell::root().join("xtask/peers/time_peer.py");
    let start = Instant::now();
    let output = Command::new(python).arg(script).args([peer, &size.to_string()]).output()?;
    if !output.status.success() && start.elapsed().as_secs() >= 120 {
        return Ok(None);
    }
    ensure!(output.status.success(), "{peer} failed: {}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout)?;
    let last_line = text.lines().last().and_then(|line| line.split_once(' '));
    let (time, bytes) = last_line.with_context(|| format!("{peer} printed no figures"))?;
    Ok(Some((time.parse()?, bytes.parse()?)))
}
