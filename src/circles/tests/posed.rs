//! Figures in named points, shapes, unknown lines, curves and chains.

use super::*;

const TRIANGLE: &str = "polygons.tri = { corners = ['A', 'B', 'C'], sides = [5, 3, 7] }\n";
const OVAL: &str = "curves.oval.equation = 'x^2/25 + y^2/9 = 1'\n";

#[test]
fn a_free_polygon_lies_on_the_x_axis_and_above_it() {
    let [only] = &solutions(TRIANGLE)[..] else { panic!("one triangle") };
    let coordinates: Vec<f64> = only.values().map(|(_, value)| value.to_f64()).collect();
    assert_close(&coordinates, &[0.0, 0.0, 5.0, 0.0, 6.5, 1.5 * 3_f64.sqrt()]);
    assert_eq!(only.images, 2);
}

#[test]
fn mirror_images_are_listed_on_request_but_half_turns_are_not() {
    let count = |text: &str| {
        let mut problem = Problem::parse(text, &Budget::unlimited()).unwrap();
        problem.keep_mirror_images();
        let listed = problem.solve(&Budget::unlimited()).unwrap().shown().len();
        assert_eq!(listed, solutions(text).iter().map(|one| one.images).sum::<usize>(), "{text}");
        listed
    };
    assert_eq!(count(TRIANGLE), 2);
    assert_eq!(count("circles = { a = { radius = 1, touches = 'b' }, b.radius = 2 }"), 1);
    assert_eq!(count(include_str!("../../../puzzles/circles/soddy.toml")), 4);
    let tangents = "lines.l.touches = ['a', 'b']
        circles = { a = { center = [-3, 0], radius = 1 }, b = { center = [3, 0], radius = 1 } }";
    assert_eq!((solutions(tangents).len(), count(tangents)), (2, 4));
}

#[test]
fn a_value_of_find_is_algebraic_where_it_can_be() {
    let finds = "find = ['angle(A, B, C)', 'angle(B, C, A)', 'area(k)', 'area(k)/pi', 'cos(angle(B, C, A))', 'area(tri)^2']
        circles.k.through = ['A', 'B', 'C']\n";
    let [only] = &solutions(&format!("{finds}{TRIANGLE}"))[..] else { panic!("one figure") };
    let algebraic = ["angle(A, B, C)", "area(k)/pi", "cos(angle(B, C, A))", "area(tri)^2"];
    let expected = [120.0, 49.0 / 3.0, 11.0 / 14.0, 675.0 / 16.0];
    assert_close(&algebraic.map(|name| only.get(name).unwrap().to_f64()), &expected);
    let budget = Budget::unlimited();
    let others = only.transcendental.iter().map(|(_, _, value)| {
        let [form, _] = value.closed_form(&budget).unwrap().unwrap();
        (form, value.enclose(40, &budget).unwrap().unwrap().decimal(7))
    });
    let expected = [("180*acos(11/14)/pi", "38.21321"), ("49*pi/3", "51.31268")];
    assert_eq!(Vec::from_iter(others), expected.map(|(form, digits)| (form.into(), digits.into())));
}

#[test]
fn angles_may_be_equal_doubled_or_compared() {
    let foot = |conditions: &str| {
        let text = format!(
            "where = [{conditions}]\npoints = {{ A = [0, 0], B = [7, 0], C = [0, 24], D.on = 'A-C' }}"
        );
        values(&text, "D.y")
    };
    assert_close(&foot("'angle(A, B, D) = angle(D, B, C)'"), &[5.25]);
    assert_close(&foot("'angle(A, D, B) = 2*angle(A, B, D)'"), &[7.0 / 3_f64.sqrt()]);
    assert_close(&foot("'angle(A, B, D) = 40°'"), &[7.0 * 40_f64.to_radians().tan()]);
    assert_close(&foot("'angle(C, D, B) = 3*pi/4'"), &[7.0]);
    let two = "'(D.y - 3)*(D.y - 9) = 0'";
    assert_close(&foot(&format!("{two}, 'angle(A, B, D) < 45°'")), &[3.0]);
    assert_close(&foot(&format!("{two}, '45° < angle(A, B, D)'")), &[9.0]);
    assert_close(&foot(&format!("{two}, 'angle(A, B, D) > angle(A, D, B)'")), &[9.0]);
}

#[test]
fn trigonometry_is_exact() {
    for degrees in [-30, 0, 10, 18, 45, 100, 135, 200, 324, 435] {
        let text =
            format!("points.P = ['cos({degrees}°)', 'sin({degrees} deg)']\nfind = 'P.x^2 + P.y^2'");
        let (sine, cosine) = f64::from(degrees).to_radians().sin_cos();
        let [only] = &solutions(&text)[..] else { panic!("one point") };
        assert_close(&Vec::from_iter(only.values().map(|(_, v)| v.to_f64())), &[cosine, sine, 1.0]);
    }
}

#[test]
fn a_circle_that_touches_a_curve_does_not_cross_it() {
    let centred = |keys: &str| {
        values(&format!("{OVAL}circles.c = {{ center = [0, 0], {keys} }}"), "c.radius")
    };
    assert_close(&centred("touches = 'oval'"), &[3.0, 5.0]);
    assert_close(&centred("touches = 'oval', inside = 'oval'"), &[3.0]);
    assert_close(&centred("radius = 2.9, inside = 'oval'"), &[2.9]);
    assert_close(&centred("radius = 3.1, inside = 'oval'"), &[]);
    // The circle through the near end is tangent there too, but crosses.
    let off_centre = format!("{OVAL}circles.c = {{ center = [2, 0], touches = 'oval' }}");
    assert_close(&values(&off_centre, "c.radius"), &[6.75_f64.sqrt(), 7.0]);
    let cubic = "curves.s.equation = 'y = x^3'\ncircles.c = { center = [0, 2], touches = 's' }";
    let [radius] = values(cubic, "c.radius")[..] else { panic!("one circle") };
    let distances = (0..20_000).map(|step| f64::from(step) / 1e4).map(|x| x.hypot(x.powi(3) - 2.0));
    assert!((radius - distances.fold(9.0, f64::min)).abs() < 1e-6);
}

#[test]
fn a_line_may_touch_a_curve() {
    let text = "curves.p.equation = 'y = x^2'\nlines.l = { through = [1, -3], touches = 'p' }";
    assert_close(&values(text, "l.slope"), &[-2.0, 6.0]);
}

#[test]
fn a_best_figure_is_given_only_if_there_is_one() {
    let on_a_chord =
        |goal: &str| format!("{goal}\npoints = {{ A = [0, 1], B = [4, 1], P.on = 'A-B' }}");
    assert_close(&values(&on_a_chord("maximize = 'P.x*(3 - P.x)'"), "P.x"), &[1.5]);
    assert_close(&values(&on_a_chord("minimize = 'P.x*(3 - P.x)'"), "P.x"), &[4.0]);
    assert_close(&values(&on_a_chord("minimize = 'P.x*(4 - P.x)'"), "P.x"), &[0.0, 4.0]);
    assert_close(&values(&on_a_chord("minimize = 'P.x*(3 - P.x)'\nwhere = 'P.x < 4'"), "P.x"), &[]);
    assert_eq!(family(&on_a_chord("maximize = 'P.y'")).dimension, 1);
    let among_few = "maximize = 'c.radius'\ncircles.c.touches = ['a', 'b', 'd']
        lines = { a.equation = 'y = 0', b.equation = 'x/4 + y/3 = 1', d.equation = 'x = 0' }";
    assert_close(&values(among_few, "c.radius"), &[6.0]);
}

#[test]
fn circles_that_only_just_fit_are_isolated() {
    let pipes = |width: &str| {
        format!(
            "packing = true\nwhere = 'a.x < b.x'
             polygons.duct.corners = [[0, 0], [{width}, 0], [{width}, 8], [0, 8]]
             circles = {{ a = {{ radius = 3, inside = 'duct' }}, b = {{ radius = 2, inside = 'duct' }} }}"
        )
    };
    assert_close(&values(&pipes("9"), "b.y"), &[6.0, 2.0]);
    assert_close(&values(&pipes("8.999"), "b.y"), &[]);
    assert_eq!(family(&pipes("9.001")).dimension, 4);
}

#[test]
fn a_point_in_two_measures_needs_no_entry_and_an_inequality_picks_its_side() {
    let apex = |side: &str| {
        let text = format!("where = ['distance(P, A) = 3', 'distance(P, B) = 4', '{side}']");
        let [only] = &solutions(&format!("{text}\n{TRIANGLE}"))[..] else { panic!("one figure") };
        ["P.x", "P.y", "C.y"].map(|name| only.get(name).unwrap().to_f64())
    };
    assert_close(&apex("P.y > 0"), &[1.8, 2.4, 1.5 * 3_f64.sqrt()]);
    assert_close(&apex("P.y < 0"), &[1.8, -2.4, 1.5 * 3_f64.sqrt()]);
    // An inequality on a corner that would fix the place leaves the triangle free to move.
    assert_eq!(family(&format!("where = 'B.y > 1'\n{TRIANGLE}")).dimension, 2);
}

#[test]
fn lines_and_curves_alone_are_a_figure() {
    let text = "curves = { up.equation = 'y = x^2', down.equation = 'y = -(x - 1)^2' }
        lines.l.touches = ['up', 'down']";
    assert_close(&values(text, "l.slope"), &[0.0, 2.0]);
    let picture = Problem::parse(text, &Budget::unlimited()).unwrap().draw(&answer(text)).unwrap();
    assert!(!picture.contains("NaN") && !picture.contains("inf"), "{picture}");
}

#[test]
fn a_circle_stays_off_a_quartic_and_its_islands() {
    let round = |curve: &str, keys: &str| {
        let circle = format!("circles.c = {{ center = [0, 0], touches = 'q'{keys} }}");
        values(&format!("curves.q.equation = '{curve}'\n{circle}"), "c.radius")
    };
    assert_close(&round("x^4 + y^4 = 1", ""), &[1.0, 2_f64.powf(0.25)]);
    assert_close(&round("x^4 + y^4 = 1", ", inside = 'q'"), &[1.0]);
    assert_close(&round("(x^2 + 2*y^2 - 1)*(x^2 + 2*y^2 - 8) = 0", ", inside = 'q'"), &[]);
}

#[test]
fn an_area_is_greatest_over_two_free_points() {
    let text = "maximize = 'area(q)'\nwhere = 'C.y > 0'
        points = { A = [-1, 0], B = [1, 0], C.on = 'k', D.on = 'k' }
        circles.k = { center = [0, 0], radius = 1 }
        polygons.q.corners = ['A', 'B', 'C', 'D']";
    assert_close(&values(text, "area(q)"), &[0.75 * 3_f64.sqrt()]);
}

#[test]
fn hints_lead_into_a_ring_of_eleven_jammed_discs() {
    let mut text = "packing = true\ncircles.hub = { center = [0, 0], radius = 1 }".to_owned();
    let sine = (std::f64::consts::PI / 11.0).sin();
    for at in 0..11 {
        let (y, x) = (std::f64::consts::TAU * f64::from(at) / 11.0).sin_cos();
        let ([x, y], next) = ([x, y].map(|part| part / (1.0 - sine)), (at + 1) % 11);
        text += &format!(
            "\ncircles.c{at} = {{ radius = 'r', near = [{x:.2}, {y:.2}], touches = ['hub', 'c{next}'] }}"
        );
    }
    assert_close(&values(&text, "r"), &[sine / (1.0 - sine)]);
}

#[test]
fn three_coins_only_just_fit_a_square() {
    let coin = "{ radius = '2/(4 + sqrt(2) + sqrt(6))', inside = 's' }";
    let text = format!(
        "packing = true\nwhere = ['a.x + a.y < 0.6', 'b.x > c.x']\n{SQUARE}
         circles = {{ a = {coin}, b = {coin}, c = {coin} }}"
    );
    assert_close(&values(&text, "b.x"), &[1.0 - 2.0 / (4.0 + 2_f64.sqrt() + 6_f64.sqrt())]);
}

#[test]
fn a_ring_winds_more_than_once_only_if_its_circles_may_overlap() {
    let ring = "circles.hub = { center = [0, 0], radius = 1 }
        chains.b = { count = 7, closed = true, equal = true, touches = 'hub' }";
    let sines = [1.0, 2.0, 3.0].map(|turns| (std::f64::consts::PI * turns / 7.0).sin());
    let radii = sines.map(|sine| sine / (1.0 - sine));
    assert_close(&values(ring, "b1.radius"), &radii);
    assert_close(&values(&format!("packing = true\n{ring}"), "b1.radius"), &radii[..1]);
}

#[test]
fn a_steiner_chain_of_eight_fixes_the_distance_of_its_hubs() {
    let text = "packing = true\nwhere = ['d > 0', 'c1.y = 0', 'c1.x > d', 'c2.y > 0']
        circles.outer = { center = [0, 0], radius = 10 }
        circles.hub = { center = ['d', 0], radius = 3, inside = 'outer' }
        chains.c = { count = 8, closed = true, inside = 'outer', touches = ['outer', 'hub'] }";
    let tangent = (std::f64::consts::PI / 8.0).tan();
    assert_close(&values(text, "d"), &[(49.0 - 120.0 * tangent * tangent).sqrt()]);
}
