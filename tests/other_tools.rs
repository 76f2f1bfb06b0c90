//! What is written for another program opens in it, or the run says that it cannot.

mod common;

use std::process::Command;

use common::{Scratch, importable, installed, piped, varietal};

/// What `program` prints for the file that `--emit target` makes of `system`.
fn basis_in(target: &str, program: &[&str], system: &str) -> String {
    let scratch = Scratch::new();
    let file =
        scratch.write("ideal", piped(system, &["basis", "-", "--emit", target]).exits(0).stdout);
    let run = Command::new(program[0]).args(&program[1..]).arg(file).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    String::from_utf8(run.stdout).unwrap().replace([' ', '\n'], "")
}

#[test]
fn singular_runs_the_emitted_file_and_prints_our_basis() {
    if !installed("Singular") {
        return;
    }
    let (scratch, system) = (Scratch::new(), "quit^2 + y/3 = 1\nquit*y^2 = 5");
    for order in ["lex", "deglex", "degrevlex"] {
        let script =
            piped(system, &["basis", "-", "--order", order, "--emit", "singular"]).exits(0);
        let script = scratch.write("ideal.sing", script.says("v1 stands for quit").stdout);
        let theirs = Command::new("Singular").args(["-q", &script]).output().unwrap().stdout;
        let ours = piped(system, &["basis", "-", "--order", order]).stdout;
        let ours: Vec<_> =
            ours.lines().skip(4).map(|f| f.replace(' ', "").replace("quit", "v1")).collect();
        assert_eq!(String::from_utf8(theirs).unwrap().lines().collect::<Vec<_>>(), ours);
    }
}

#[test]
fn singular_takes_high_degrees_up_to_its_limit() {
    piped("x^3000000000 - y", &["basis", "-", "--emit", "singular"]).exits(2).says("limit");
    if installed("Singular") {
        let basis = basis_in("singular", &["Singular", "-q"], "a^70000 - b*c*d*e");
        assert_eq!(basis, "a^70000-b*c*d*e");
    }
}

#[test]
fn msolve_gets_only_what_it_reads_rightly() {
    for system in ["x^65537 - 2", "x^40000*y^40000 - y"] {
        piped(system, &["basis", "-", "--emit", "msolve"]).exits(2).says("limit of 65535");
    }
    piped("x - x", &["basis", "-", "--emit", "msolve"]).exits(2).says("zero ideal");
    if installed("msolve") {
        let basis = basis_in("msolve", &["msolve", "-g", "2", "-f"], "field: GF(7)\nx^65535 - 2");
        assert!(basis.ends_with("[1*x^65535+5]:"), "{basis}");
    }
}

#[test]
fn sympy_takes_long_sums_long_numbers_and_the_zero_ideal() {
    if !importable("sympy") {
        return;
    }
    let sympy = |system: &str| basis_in("sympy", &["python3"], system);
    let terms = (0..3200).map(|at| format!("x^{}*y^{}", at / 60, at % 60));
    assert_eq!(sympy(&terms.collect::<Vec<_>>().join(" + ")).matches('+').count(), 3199);
    let number = "7".repeat(5000);
    assert_eq!(sympy(&format!("x - {number}")), format!("x-{number}"));
    assert_eq!(sympy("x - x"), "");
}

#[test]
fn latex_compiles_whatever_the_names() {
    if !installed("pdflatex") {
        return;
    }
    let system =
        "variables: x₁, Δ, Α, größe_a, 東, ą\nx₁^2 = 2, Δ = x₁, Α = 1, größe_a = 2, 東 = 3, ą = 4";
    let accented = ('À'..='ž').filter(|c| c.is_alphabetic()).collect::<Vec<_>>();
    let names = accented.chunks(40).map(String::from_iter).chain(["α".into()]);
    let figure = |name: String| {
        format!(
            "polygons.t.corners = [[0, 0], [1, 0], [0, 1]]\n\
                 circles.'{name}' = {{ inside = ['t'], touches = ['t.1', 't.2', 't.3'] }}"
        )
    };
    let mut runs = vec![
        piped(system, &["solve", "-", "--latex"]),
        piped(system, &["basis", "-", "--latex", "--steps"]),
        piped(system, &["ideal", "eliminate", "-", "Δ", "--latex"]),
        varietal(&["circles", "puzzles/circles/three-sizes.toml", "--latex", "--explain"]),
    ];
    runs.extend(names.map(|name| piped(figure(name), &["circles", "-", "--latex"])));
    let body: String = runs.into_iter().map(|run| run.exits(0).stdout).collect();
    let scratch = Scratch::new();
    let preamble = r"\documentclass{article}\usepackage{amsmath}\begin{document}";
    scratch.write("answers.tex", format!("{preamble}\n{body}\n\\end{{document}}\n"));
    let mut latex = Command::new("pdflatex");
    let run = latex.args(["-halt-on-error", "answers.tex"]).current_dir(scratch.path("")).output();
    let run = run.unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
}

#[test]
fn a_picture_on_standard_output_stands_alone() {
    for command in [
        &["circles", "puzzles/circles/corner.toml"][..],
        &["basis", "puzzles/ideals/two-cubics.poly", "--steps"],
        &["ideal", "info", "puzzles/ideals/two-cubics.poly", "--json"],
        &["color", "graphs/eight.dot"],
        &["sudoku", "puzzles/sudoku/four.txt"],
    ] {
        let picture = varietal(&[command, &["--svg", "-"]].concat()).exits(0).stdout;
        assert!(picture.starts_with('<') && picture.ends_with("</svg>\n"), "{command:?}");
        let run = varietal(&[command, &["--svg", "absent/out.svg"]].concat()).exits(2);
        assert_eq!(run.says("does not exist").stdout, "", "no work is done for {command:?}");
    }
}
