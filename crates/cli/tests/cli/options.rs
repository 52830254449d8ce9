//! Options that do nothing, and options that were guessed.

use crate::{assert_refusal, run, stdout};

#[test]
fn an_option_without_effect_gets_a_warning() {
    for (line, expected) in [
        ("sample dyck-word --size 3 --format svg --color-by distance", "--color-by has no effect"),
        ("sample planar-map --size 3 --pixels 99", "--pixels has no effect"),
        ("sample planar-map --size 3 --format ascii --palette fff", "--palette has no effect"),
        ("sample plane-tree --size 3 --arities 0,2,2", "--arities has 2 more than once"),
        ("count plane-tree --up-to 3 --arities 0,2,2", "--arities has 2 more than once"),
        ("count dyck-word --size 3 --method remy", "--method has no effect"),
        ("enumerate spec motzkin-words --size 3 --weight x=2", "--weight has no effect"),
        ("sample spec rooted-trees --size 3 --weight Z=2", "--weight has no effect"),
        ("sample spec motzkin-words --size 3 --separator ,", "--separator has no effect"),
    ] {
        let output = run(line);
        let message = String::from_utf8_lossy(&output.stderr);
        let warnings = Vec::from_iter(message.lines().filter(|line| line.starts_with("warning: ")));
        assert!(output.status.success(), "{line}: {message}");
        assert!(warnings.len() == 1 && warnings[0].contains(expected), "{line}: {message}");
    }
    let heeded = run("sample planar-map --size 3 --seed 1 --format svg --color-by distance");
    assert_eq!(heeded.stderr, b"");
}

#[test]
fn a_guess_is_told_the_right_option() {
    for (line, expected) in [
        ("sample binary-tree 10", "--size"),
        ("sample binary-tree -n 10", "--size, and --count"),
        ("sample convex-polyomino --size 10", "--perimeter and --area"),
        ("convert - --family dyck-word --colors 2", "--colors does not apply"),
        ("convert - --family spec", "needs --spec FILE"),
    ] {
        assert_refusal(&run(line), expected);
    }
}

#[test]
fn a_specification_can_be_given_inline() {
    assert_eq!(stdout("count spec T=Z*Seq(T) --size 5"), "14\n");
    assert_eq!(stdout("count spec S->Z^3; --size 3"), "1\n");
    assert_eq!(stdout("sample spec S='ab'*'cd' --size 2 --format word --separator="), "abcd\n");
}

#[test]
fn one_path_cannot_take_both_the_code_and_the_order() {
    let folder = tempfile::tempdir().unwrap();
    let output = crate::run_in(folder.path(), "encode - -o new.bjm --order ./new.bjm", b"1 0\n");
    assert_refusal(&output, "--order needs a file of its own");
}
