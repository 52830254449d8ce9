//! Installs the committed project as a stranger would, and tries the README on the result.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::python;
use crate::shell::{self, cargo};

const README: &str = include_str!("../../README.md");
const ARCHITECTURE: &str = include_str!("../../docs/architecture.md");
const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn run() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let (scratch, names) = (scratch.path(), crate_names()?);
    // One build folder serves every step, so that dependencies compile once. It starts empty,
    // since Cargo would take what it built from an older commit for fresh.
    let build_folder = shell::target().join("install");
    if build_folder.exists() {
        fs::remove_dir_all(&build_folder)?;
    }
    let outside = |line: &str| {
        let mut command = cargo(line);
        command.current_dir(scratch).env("CARGO_TARGET_DIR", &build_folder);
        command
    };

    let url = format!("file://{}", shell::root().display());
    shell::run(outside("install --quiet --locked --root from-git bijecta-cli --git").arg(&url))?;
    try_commands(&scratch.join("from-git"))?;

    unpack_packages(scratch, &names)?;
    let mut install = outside("install --quiet --root from-package --path");
    shell::run(install.arg(format!("bijecta-cli-{VERSION}")).args(patches(scratch, &names)))?;
    try_commands(&scratch.join("from-package"))?;

    for (number, example) in blocks(README, "rust").chain(blocks(ARCHITECTURE, "rust")).enumerate()
    {
        let name = if example.contains("bijecta_words::") { "bijecta-words" } else { "bijecta" };
        let user = new_crate(&scratch.join(format!("user{number}")), name, example)?;
        shell::run(outside("run --quiet").args(patches(scratch, &names)).current_dir(&user))?;
    }
    check_features(&names)?;
    try_python(scratch, &url)
}

/// Installs the Python package from its wheel, from its source distribution and from git, each in
/// an environment of its own, and runs the README's Python and commands there.
fn try_python(scratch: &Path, url: &str) -> Result<()> {
    let builder = shell::python_environment(&scratch.join("builder"))?;
    python::module(&builder, "pip install -q maturin")?;
    let (wheel, sources) =
        (python::wheel(&builder, "release")?, python::archive(&builder, "sdist")?);
    for (number, what) in [wheel, sources, format!("git+{url}").into()].iter().enumerate() {
        let root = scratch.join(format!("python{number}"));
        let interpreter = shell::python_environment(&root)?;
        python::install(&interpreter, what)?;
        for example in blocks(README, "python") {
            shell::run(Command::new(&interpreter).args(["-c", example]).current_dir(&root))?;
        }
        try_commands(&root)?;
    }
    Ok(())
}

/// The published packages.
fn crate_names() -> Result<Vec<String>> {
    let folders = fs::read_dir(shell::root().join("crates"))?.flatten();
    let name =
        |folder: String| if folder == "bijecta" { folder } else { format!("bijecta-{folder}") };
    let names = folders.map(|folder| name(folder.file_name().to_string_lossy().into()));
    // The Python package is published as a wheel.
    Ok(names.filter(|name| name != "bijecta-python").collect())
}

/// The fenced blocks of a `page` in `language`.
fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Runs the README's `bijecta` commands in `root`, with the binary installed there.
fn try_commands(root: &Path) -> Result<()> {
    let typed =
        blocks(README, "console").flat_map(str::lines).filter_map(|line| line.strip_prefix("$ "));
    let lines = blocks(README, "sh").flat_map(str::lines).chain(typed);
    let lines = lines.map(|line| line.replace("cargo run --release --", "bijecta"));
    let script: Vec<String> = lines.filter(|line| !line.starts_with("cargo ")).collect();
    ensure!(!script.is_empty(), "the README has no command to try");
    let path = format!("{}:{}", root.join("bin").display(), std::env::var("PATH")?);
    let mut bash = Command::new("bash");
    bash.args(["-e", "-o", "pipefail", "-c", &script.join("\n")]);
    shell::read(bash.env("PATH", path).current_dir(root)).map(drop)
}

/// Unpacks into `scratch` the archives that would be published.
fn unpack_packages(scratch: &Path, names: &[String]) -> Result<()> {
    let mut package = cargo("package --quiet --locked --no-verify");
    shell::run(package.args(names.iter().flat_map(|name| ["--package", name])))?;
    names.iter().try_for_each(|name| {
        let archive = shell::target().join(format!("package/{name}-{VERSION}.crate"));
        shell::run(Command::new("tar").arg("-xzmf").arg(archive).current_dir(scratch))
    })
}

/// Options that let the unpacked archives stand in for the registry.
fn patches(scratch: &Path, names: &[String]) -> Vec<String> {
    let patch = |name: &String| {
        let folder = scratch.join(format!("{name}-{VERSION}"));
        format!("--config=patch.crates-io.{name}.path='{}'", folder.display())
    };
    names.iter().filter(|name| *name != "bijecta-cli").map(patch).collect()
}

/// Writes a crate that runs `example` and has one dependency.
fn new_crate(folder: &Path, dependency: &str, example: &str) -> Result<PathBuf> {
    fs::create_dir_all(folder.join("src"))?;
    let package = "[package]\nname = \"user\"\nedition = \"2024\"";
    let features = if example.contains("Decomposable") { "'derive'" } else { "" };
    let line = format!("{dependency} = {{ version = '{VERSION}', features = [{features}] }}");
    let manifest = format!("{package}\n[dependencies]\n{line}\n");
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::write(folder.join("src/main.rs"), example)?;
    Ok(folder.into())
}

/// Checks each crate alone with no features and with all, and the facade with each feature alone.
fn check_features(names: &[String]) -> Result<()> {
    for name in names {
        for features in ["--no-default-features", "--all-features"] {
            shell::run(&mut cargo(&format!("check --quiet --locked --package {name} {features}")))?;
        }
    }
    let metadata = shell::read(&mut cargo("metadata --no-deps --format-version 1"))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let facade = packages.find(|package| package["name"] == "bijecta").context("no facade")?;
    for feature in facade["features"].as_object().into_iter().flat_map(|features| features.keys()) {
        let line = "check --quiet --locked --package bijecta --no-default-features --features";
        shell::run(cargo(line).arg(feature))?;
    }
    Ok(())
}
