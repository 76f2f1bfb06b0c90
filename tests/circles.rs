//! `varietal circles`, on the examples of `puzzles/circles`.

mod common;

use common::{Scratch, installed, piped, varietal};
use serde_json::{Value, json};

fn example(name: &str) -> String {
    format!("puzzles/circles/{name}.toml")
}

fn solutions(name: &str) -> Vec<Value> {
    let answer = varietal(&["circles", &example(name), "--json"]).exits(0).json();
    assert_eq!(answer["status"], "solved", "{name}");
    answer["solutions"].as_array().unwrap().clone()
}

#[test]
fn the_examples_have_their_known_answers() {
    for (name, count, key, exact) in [
        ("quarter-circles", 1, "gap.radius", "(9 - 4*sqrt(2))/49"),
        ("soddy", 2, "1/d.radius", "23/6"),
        ("pappus", 1, "p5.y / (2*p5.radius)", "5"),
        ("sangaku", 1, "c.radius", "6 - 4*sqrt(2)"),
        ("apollonius", 8, "k.radius", "(-4492 + 147*sqrt(9735))/3086"),
        ("triangle", 1, "area(inner)", "4*pi"),
        ("belt", 1, "distance(P, Q)", "3*sqrt(15)"),
        ("altitude", 1, "distance(H, K)", "150/49"),
        ("goblet", 1, "seed.radius", "1/4"),
        ("wedge", 1, "c2.radius/c1.radius", "5 - 2*sqrt(5)"),
        ("hexagon", 1, "top.radius", "(-1 + 2*sqrt(3))/2"),
        ("painting", 1, "E.x", "2"),
        ("river", 1, "P.x", "8/3"),
        ("steiner", 1, "c2.radius", "12/5"),
    ] {
        let found = solutions(name);
        assert_eq!((found.len(), &found[0][key]["exact"]), (count, &json!(exact)), "{name}");
    }
    for (name, key, digits, degree) in [
        ("two-sizes", "r", "0.4142135623", 2),
        ("three-sizes", "r", "0.834306", 8),
        ("three-sizes", "s", "0.651050", 8),
        ("necklace", "bead5.radius", "0.6199144", 4),
        ("bearing", "r", "0.3701919081", 4),
        ("malfatti", "b.radius", "2.667727", 4),
        ("ten-in-a-square", "r", "0.1482043225652287986", 18),
    ] {
        let [only] = &solutions(name)[..] else { panic!("{name} has one solution") };
        assert!(
            only[key]["decimal"].as_str().unwrap().starts_with(digits),
            "{name}: {}",
            only[key]
        );
        assert_eq!(only[key]["minpoly"].as_array().unwrap().len(), degree + 1, "{name}");
    }
}

#[test]
fn digits_and_latex_change_how_values_are_shown() {
    let file = example("two-sizes");
    varietal(&["circles", &file, "--digits", "40"])
        .says("0.4142135623730950488016887242096980785697");
    varietal(&["circles", &file, "--latex"]).says(r"\sqrt{2}");
}

#[test]
fn an_under_determined_figure_says_what_can_move() {
    let file = example("corner");
    varietal(&["circles", &file]).exits(0).says("Can still move: c.x, c.y, c.radius");
    let answer = varietal(&["circles", &file, "--json"]).json();
    assert_eq!((&answer["status"], &answer["dimension"]), (&json!("infinite"), &json!(1)));
}

#[test]
fn an_impossible_figure_has_no_solution_and_no_picture() {
    let (scratch, text) = (Scratch::new(), "circles.c.through = [[0, 0], [1, 1], [2, 2]]");
    let picture = scratch.path("none.svg");
    piped(text, &["circles", "-", "--svg", &picture])
        .exits(1)
        .says("No solution")
        .says("no picture");
    assert!(!std::path::Path::new(&picture).exists());
}

fn answer(text: &str, options: &[&str]) -> Value {
    piped(text, &[&["circles", "-", "--json"], options].concat()).json()
}

#[test]
fn an_impossible_figure_names_the_statements_that_clash() {
    let text = "where = ['angle(A, B, C) = 60°', 'o.radius < 9']
        polygons.t = { corners = ['A', 'B', 'C'], sides = [3, 4, 5] }
        circles.o.through = ['A', 'B', 'C']";
    let clash = answer(text, &[])["clash"].to_string();
    assert!(clash.contains("angle(A, B, C) = 60°") && clash.contains("C-A has its given length"));
}

#[test]
fn formulas_hold_on_the_whole_branch_though_the_values_are_special() {
    let text = "parameters = { a = 5, b = 5, c = 5 }
        find = ['area(t)', 'area(o)', 'angle(A, B, C)']
        polygons.t = { corners = ['A', 'B', 'C'], sides = ['c', 'a', 'b'] }
        circles.o.through = ['A', 'B', 'C']";
    let formulas = &answer(text, &[])["formulas"];
    let heron = "16*t^2 + a^4 - 2*a^2*b^2 - 2*a^2*c^2 + b^4 - 2*b^2*c^2 + c^4";
    assert_eq!(formulas["area(t)"]["polynomial"], heron);
    assert_eq!(formulas["angle(A, B, C)"], json!({ "polynomial": null, "exact": null }));
    // Each closed form, read back at the 13-14-15 triangle.
    for (name, expected) in [("area(t)", "84"), ("o.radius", "65/8"), ("area(o)", "4225*pi/64")] {
        let form = formulas[name]["exact"].as_str().unwrap();
        let text = format!(
            "parameters = {{ a = 13, b = 14, c = 15 }}\nfind = '{form}'\npoints.O = [0, 0]"
        );
        assert_eq!(answer(&text, &[])["solutions"][0][form]["exact"], expected, "{form}");
    }
}

#[test]
fn an_optimum_has_a_formula_and_a_lone_figure_has_none() {
    let pen = "parameters = { a = 12 }\nmaximize = 'area(p)'\nwhere = 'perimeter(p) = a'
        polygons.p = { corners = ['A', 'B', 'C', 'D'], shape = 'rectangle' }";
    assert_eq!(answer(pen, &[])["formulas"]["area(p)"]["exact"], "a^2/16");
    let lone =
        "parameters = { a = 2 }\ncircles.c = { center = [0, 0], radius = 2, through = ['a', 0] }";
    piped(lone, &["circles", "-"]).exits(0).says("No formula");
}

#[test]
fn the_largest_circle_in_a_triangle_is_its_incircle() {
    let text = "maximize = 'c.radius'\ncircles.c.inside = 't'
        polygons.t = { corners = ['A', 'B', 'C'], sides = [5, 6, 7] }";
    assert_eq!(answer(text, &[])["solutions"][0]["c.radius"]["exact"], "2*sqrt(6)/3");
}

#[test]
fn a_distance_that_is_never_least_has_its_own_bound() {
    let text = "minimize = 'distance(A, P)'\nwhere = 'P.x > 3'
        lines.l.equation = 'y = 4'\npoints = { A = [0, 0], P.on = 'l' }";
    assert_eq!(answer(text, &[])["bound"]["exact"], "5");
}

#[test]
fn a_bound_that_no_figure_reaches_is_said_to_be_so() {
    let text = "maximize = 'c.radius'\ncircles.c.center = [0, 0]\n";
    piped(text, &["circles", "-"]).exits(1).says("it has no bound");
    let bounded = answer(&format!("where = 'c.radius < 2'\n{text}"), &[]);
    assert_eq!(
        (&bounded["no_optimum"], &bounded["bound"]["exact"]),
        (&json!("not attained"), &json!("2"))
    );
}

#[test]
fn mirror_images_are_counted_and_listed_on_request() {
    let text = "circles.c = { radius = 5, through = [[0, 0], [6, 0]] }";
    piped(text, &["circles", "-"]).says("--mirror-images lists all 2");
    let all = answer(text, &["--mirror-images"]);
    assert_eq!(
        (all["solutions"].as_array().unwrap().len(), &all["with_mirror_images"]),
        (2, &Value::Null)
    );
}

#[test]
fn an_answer_is_proved_on_request() {
    for name in ["bearing", "three-sizes", "corner", "painting"] {
        let answer = varietal(&["circles", &example(name), "--certify", "--json"]).exits(0).json();
        assert_eq!(answer["certainty"], "proved", "{name}");
    }
}

#[test]
fn bad_input_is_placed_in_its_file() {
    let scratch = Scratch::new();
    let file = scratch.write("bad.toml", "[circles.a]\r\nradius = -1\r\n");
    varietal(&["circles", &file]).exits(2).says("bad.toml: line 2").says("positive");
}

#[test]
fn a_time_limit_leaves_the_answer_unknown() {
    let text = "sizes = ['1', 'r', 's', 't', 'u']\ncoronas.u = '11rrssttuu1s1trurt1su'";
    let answer = piped(text, &["circles", "-", "--json", "--timeout", "0.3"]).exits(3).json();
    assert_eq!(answer["status"], "unknown");
}

#[test]
fn explanations_read_as_recorded() {
    for name in ["quarter-circles", "sangaku", "three-sizes"] {
        insta::assert_snapshot!(
            name,
            varietal(&["circles", &example(name), "--explain"]).exits(0).stdout
        );
    }
}

#[test]
fn pictures_are_to_scale_and_keep_names_as_text() {
    let scratch = Scratch::new();
    let text = "circles.'<b>' = { radius = 1, touches = 'c' }\ncircles.c.radius = 3";
    piped(text, &["circles", "-", "--svg", &scratch.path("pair.svg")]).exits(0);
    let picture = scratch.read("pair.svg");
    assert!(picture.contains(r#"r="65""#) && picture.contains(r#"r="195""#), "{picture}");
    assert!(picture.contains("&lt;b&gt;") && !picture.contains("<b>"));
    if installed("rsvg-convert") {
        for name in ["apollonius", "sangaku", "three-sizes", "quarter-circles", "belt", "goblet"] {
            varietal(&["circles", &example(name), "--svg", &scratch.path("out.svg")]).exits(0);
            let render =
                std::process::Command::new("rsvg-convert").arg(scratch.path("out.svg")).output();
            assert!(render.unwrap().stdout.starts_with(b"\x89PNG"), "{name}");
        }
    }
}

#[test]
fn the_emitted_ideal_holds_the_minimal_polynomial() {
    let ideal = varietal(&["circles", &example("two-sizes"), "--emit", "msolve"]).exits(0).stdout;
    piped(ideal, &["basis", "-"]).exits(0).says("r^2 + 2*r - 1");
}
