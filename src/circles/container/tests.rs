//! Packings whose answers are known, from coordinates that are turned, shuffled and blurred.

use std::f64::consts::{PI, TAU};

use serde_json::{Value, json};

use super::Container::{self, Circle, Square};
use crate::circles::Request;
use crate::{Budget, Job, Report, Result};

const TEN: &str = include_str!("../../../puzzles/packings/ten-in-a-square.txt");

fn run(text: &str, container: Container) -> Result<Report> {
    Request { container: Some(container), ..Request::default() }.run(text, &Budget::unlimited())
}

fn rows(centres: &[[f64; 2]]) -> String {
    centres.iter().map(|[x, y]| format!("{x} {y}\n")).collect()
}

fn solved(text: &str, container: Container) -> Value {
    serde_json::from_str(run(text, container).unwrap().json()).unwrap()
}

fn refusal(text: &str, container: Container) -> String {
    run(text, container).map(drop).unwrap_err().to_string()
}

fn radius(answer: &Value) -> &Value {
    &answer["solutions"][0]["radius"]
}

fn on_circle(reach: f64, angles: impl IntoIterator<Item = f64>) -> Vec<[f64; 2]> {
    angles.into_iter().map(|angle| [reach * angle.cos(), reach * angle.sin()]).collect()
}

#[test]
fn blurred_rings_have_the_radius_that_a_sine_gives() {
    let mut random = fastrand::Rng::with_seed(20);
    for count in 2..=9 {
        let sine = (PI / f64::from(count)).sin();
        let (expected, turn) = (sine / (1.0 + sine), TAU * random.f64());
        let angles = (0..count).map(|k| turn + TAU * f64::from(k) / f64::from(count));
        let mut centres = on_circle(1.0 - expected, angles);
        random.shuffle(&mut centres);
        centres.extend((count > 6).then_some([0.01, -0.02]));
        let blur = 0.1_f64.powi(random.i32(3..12));
        centres.as_flattened_mut().iter_mut().for_each(|x| *x += blur * (random.f64() - 0.5));
        let answer = solved(&rows(&centres), Circle);
        let found: f64 = radius(&answer)["decimal"].as_str().unwrap().parse().unwrap();
        assert!((found - expected).abs() < 1e-14, "{count} circles");
        assert_eq!(answer["rattlers"], if count > 6 { json!([count + 1]) } else { json!([]) });
        assert_eq!(
            answer["contacts"].as_array().unwrap().len() as u32,
            if count == 2 { 3 } else { 2 * count }
        );
    }
}

#[test]
fn ten_in_a_square_have_the_known_polynomial_of_degree_18() {
    let answer = solved(TEN, Square);
    let polynomial = answer["solutions"][0]["distance"]["minpoly"].as_array().unwrap();
    assert_eq!(polynomial.len(), 19);
    assert_eq!(
        [&polynomial[0], &polynomial[1], &polynomial[18]],
        ["1180129", "-11436428", "819200"]
    );
    assert_eq!(answer["contacts"].as_array().unwrap().len(), 21);
}

#[test]
fn circles_that_slide_under_pressure_do_not_rattle_even_if_they_touch() {
    for angles in [[0.0, 1.2, 2.5, 3.7, 5.0], [0.0, PI / 3.0, TAU / 3.0, 3.5, 4.9]] {
        let answer =
            solved(&rows(&[on_circle(2.0 / 3.0, angles), vec![[0.0; 2]]].concat()), Circle);
        assert_eq!(radius(&answer)["exact"], "1/3");
        assert_eq!(answer["rattlers"], json!([]));
        assert_eq!(answer["contacts"].as_array().unwrap().len(), 10);
    }
}

#[test]
fn a_rattler_that_leans_on_a_neighbour_is_still_a_rattler() {
    let sine = (PI / 8.0).sin();
    let radius = sine / (1.0 + sine);
    let mut centres = on_circle(1.0 - radius, (0..8).map(|k| TAU * f64::from(k) / 8.0));
    centres.insert(2, [1.0 - 3.0 * radius, 0.0]);
    let answer = solved(&rows(&centres), Circle);
    assert_eq!(answer["rattlers"], json!([3]));
    assert_eq!(answer["contacts"].as_array().unwrap().len(), 16);
}

#[test]
fn a_single_circle_fills_its_container() {
    assert_eq!(radius(&solved("0 0", Square))["exact"], "1/2");
    assert_eq!(radius(&solved("1 0.0001 0", Circle))["exact"], "1");
}

#[test]
fn rows_may_have_headings_commas_and_comments() {
    let answer =
        solved("# two\nindex,x,y\n\n0, −0.2071, 0.2071 # left\n7;2.071e-1;-0.2071\n", Square);
    assert_eq!(radius(&answer)["exact"], "(2 - sqrt(2))/2");
    let contacts = json!([[1, 2], [1, "left"], [1, "top"], [2, "right"], [2, "bottom"]]);
    assert_eq!(answer["contacts"], contacts);
}

#[test]
fn what_is_not_a_list_of_centres_is_refused_at_its_line() {
    let many: Vec<_> = (0..101).map(|k| [f64::from(k) / 300.0, 0.0]).collect();
    let cases = [
        ("# nothing", "lists no centres"),
        ("0.1 0.1\n0.2", "line 2: this row has one number"),
        ("1 0.1 0.1 0.1", "more than three numbers"),
        ("0.1 0.1\n2 0.2 0.2", "line 2: this row has 3 numbers, and the first has 2"),
        ("0.25 0.25 0.25", "`0.25` is none"),
        ("1 0.1 0.1\n1 0.2 0.2", "is on line 1 too"),
        ("0.1 nan", "`nan` is not a decimal number"),
        ("0.25 0.25\n0.75 0.75", "line 2: the centre (0.75, 0.75) is not inside the square"),
        ("0.1 0.1\n0.1 0.1", "the centre of circle 1 again"),
        (&rows(&many), "line 101: past the limit of 100 circles"),
    ];
    for (text, words) in cases {
        assert!(refusal(text, Square).contains(words), "{}", refusal(text, Square));
    }
}

#[test]
fn centres_that_are_not_jammed_are_refused_with_the_reason() {
    let cases = [
        ("-0.1 0\n0.1 0", Square, "circles 1 and 2, leave room for a radius of 0.100000"),
        ("0.4 0.1", Square, "belongs at the origin"),
        // These two are in balance, and buckle.
        ("-0.25 0\n0.25 0", Square, "the radius grows from 0.250000"),
        ("-0.66667 0\n0 0\n0.66667 0", Circle, "the radius grows from 0.3333"),
        ("-0.2311 0.1\n0.2311 -0.1", Square, "not near a jammed packing"),
        (TEN, Circle, "in a jammed packing these agree"),
    ];
    for (text, container, words) in cases {
        assert!(refusal(text, container).contains(words), "{}", refusal(text, container));
    }
}

#[test]
fn the_picture_and_the_explanation_name_every_circle() {
    let (request, budget) = (
        Request { container: Some(Square), explain: true, ..Request::default() },
        Budget::unlimited(),
    );
    let report = request.run(TEN, &budget).unwrap();
    let (picture, text) = (report.svg(&budget).unwrap().unwrap(), report.to_string());
    for row in 1..=10 {
        assert!(picture.contains(&format!(">{row}</text>")));
        assert!(text.contains(&format!("centre {row}\n")), "{text}");
    }
    assert_eq!(picture.matches("<polyline").count(), 21);
}
