//! Maintenance tasks, run as `cargo xtask TASK`.

mod bench;
mod ci;
mod compat;
mod conformance;
mod encyclopedia;
mod gallery;
mod install;
mod layouts;
mod peers;
mod planarity;
mod power;
mod python;
mod shell;
mod sweep;
mod uniformity;

use anyhow::Result;
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the formatter, the lints, the documentation build and the tests
    Ci,
    Bench(bench::Bench),
    Compat(compat::Compat),
    Conformance(conformance::Conformance),
    Uniformity(uniformity::Uniformity),
    Power(power::Power),
    Peers(peers::Peers),
    Layouts(layouts::Layouts),
    Planarity(planarity::Planarity),
    Python(python::Python),
    Sweep(sweep::Sweep),
    /// Regenerate the pictures of the documentation
    Gallery,
    /// Install the command and the Python package in every way, and try the README on each
    Install,
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Ci => ci::run(),
        Task::Bench(task) => task.run(),
        Task::Compat(task) => task.run(),
        Task::Conformance(task) => task.run(),
        Task::Uniformity(task) => task.run(),
        Task::Power(task) => task.run(),
        Task::Peers(task) => task.run(),
        Task::Layouts(task) => task.run(),
        Task::Planarity(task) => task.run(),
        Task::Python(task) => task.run(),
        Task::Sweep(task) => task.run(),
        Task::Gallery => gallery::run(),
        Task::Install => install::run(),
    }
}
