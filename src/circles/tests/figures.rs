use num_rational::BigRational;

use super::*;

#[test]
fn descartes_theorem_holds_for_random_radii() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..40 {
        let radii = [(); 3].map(|()| (random.u32(1..60), random.u32(1..12)));
        let [a, b, c] = radii.map(|(above, below)| format!("'{above}/{below}'"));
        let [j, k, l] = radii.map(|(above, below)| format!("({below}/{above})"));
        let found = solutions(&format!(
            "find = ['({j} + {k} + {l} + 1/d.radius)^2 - 2({j}^2 + {k}^2 + {l}^2 + 1/d.radius^2)']
             circles.a = {{ radius = {a}, touches = ['b', 'c'] }}
             circles.b = {{ radius = {b}, touches = ['c'] }}
             circles.c = {{ radius = {c} }}
             circles.d = {{ touches = ['a', 'b', 'c'] }}"
        ));
        let [j, k, l] = radii.map(|(above, below)| f64::from(below) / f64::from(above));
        let root = 2.0 * (j * k + k * l + l * j).sqrt();
        let curvatures = [j + k + l + root, j + k + l - root].into_iter().filter(|&m| m > 1e-12);
        let radii: Vec<f64> =
            found.iter().map(|solution| solution.get("d.radius").unwrap().to_f64()).collect();
        assert_close(&radii, &curvatures.map(f64::recip).collect::<Vec<_>>());
        for solution in &found {
            assert_eq!(solution.values().last().unwrap().1, &BigRational::default().into());
        }
    }
}

#[test]
fn rings_close_without_folding_back() {
    for count in 3..=9 {
        let ball = |at| {
            format!(
                "circles.c{at} = {{ radius = 'r', inside = 'o', touches = ['o', 'c{}'] }}\n",
                (at + 1) % count
            )
        };
        let text = format!(
            "packing = true\ncircles.o.radius = 1\n{}",
            (0..count).map(ball).collect::<String>()
        );
        let sine = (std::f64::consts::PI / f64::from(count)).sin();
        assert_close(&values(&text, "r"), &[sine / (1.0 + sine)]);
    }
}

#[test]
fn mirror_images_count_once_only_if_the_data_are_symmetric() {
    let chord = |extra: &str, far: &str| {
        format!("{extra}\ncircles.c = {{ radius = 5, through = [[0, 0], {far}] }}")
    };
    for far in ["[6, 0]", "[1, 2]", "[1, 'sqrt(2) + 1']"] {
        assert_eq!(solutions(&chord("", far)).len(), 1, "{far}");
    }
    assert_eq!(solutions(&chord("where = 'c.y < 10'", "[6, 0]")).len(), 2);
    assert_close(&values(&chord("where = 'c.y < 0'", "[6, 0]"), "c.y"), &[-4.0]);
}

#[test]
fn figures_on_a_line_do_not_slide() {
    for far in ["[1, 0]", "[0, 1]", "[2, 3]"] {
        let text = format!(
            "lines.l.through = [[0, 0], {far}]
             circles.a = {{ radius = 4, touches = ['l', 'b'] }}
             circles.b = {{ radius = 9, touches = 'l' }}
             circles.c = {{ touches = ['l', 'a', 'b'] }}"
        );
        assert_close(&values(&text, "c.radius"), &[1.44, 36.0]);
    }
}

#[test]
fn a_where_that_motions_keep_leaves_them_free() {
    let text = "where = '(a.x - b.x)^2 + (a.y - b.y)^2 = 25'
        circles.a = { radius = 2, center = ['p', 'q'] }
        circles.b.touches = 'a'";
    assert_close(&values(text, "b.radius"), &[3.0]);
}

#[test]
fn hints_choose_the_closest_and_keep_the_sketch_in_place() {
    let gap = |near: &str| {
        format!(
            "circles.a = {{ radius = 1, near = [5, 5], touches = 'b' }}
             circles.b = {{ radius = 1, near = [5, 7.2] }}
             circles.c = {{ radius = 1, near = {near}, touches = ['a', 'b'] }}"
        )
    };
    assert_close(&values(&gap("[3, 6]"), "c.x"), &[5.0 - 3_f64.sqrt()]);
    assert_close(&values(&gap("[5.001, 6]"), "c.x"), &[5.0 + 3_f64.sqrt()]);
    assert_eq!(solutions(&gap("[5, 6]")).len(), 1);
}

#[test]
fn hints_find_the_closest_of_apollonius_circles() {
    let text = include_str!("../../../puzzles/circles/apollonius.toml");
    let centers: Vec<_> = values(text, "k.x").into_iter().zip(values(text, "k.y")).collect();
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..20 {
        let (x, y) = (f64::from(random.i32(-10..90)) / 10.0, f64::from(random.i32(-10..70)) / 10.0);
        let distance = |center: &&(f64, f64)| (center.0 - x).hypot(center.1 - y);
        let closest = centers.iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap();
        let hinted = text.replace("k = {", &format!("k = {{ near = [{x}, {y}],"));
        assert_close(&values(&hinted, "k.x"), &[closest.0]);
    }
}

#[test]
fn a_side_is_a_segment_and_a_line_is_not() {
    let sides =
        "polygons.t.corners = [[0, 0], [4, 0], [0, 3]]\ncircles.c.touches = ['t.1', 't.2', 't.3']";
    assert_close(&values(sides, "c.radius"), &[1.0]);
    let lines = "lines = { a.through = [[0, 0], [4, 0]], b.through = [[4, 0], [0, 3]], d.through = [[0, 3], [0, 0]] }
        circles.c.touches = ['a', 'b', 'd']";
    assert_close(&values(lines, "c.radius"), &[1.0, 2.0, 3.0, 6.0]);
}

#[test]
fn a_polygon_may_run_clockwise_or_have_unknown_corners() {
    let text = "where = 'w > 0'
        polygons.q.corners = [[0, 0], [0, 'w'], ['w', 'w'], ['w', 0]]
        circles.a = { radius = 1, inside = 'q', touches = ['q.1', 'q.4', 'b'] }
        circles.b = { radius = 2, inside = 'q', touches = ['q.2', 'q.3'] }";
    assert_close(&values(text, "w"), &[3.0 + 3.0 / 2_f64.sqrt()]);
}

#[test]
fn packing_and_inside_allow_touching_but_not_crossing() {
    let pair = |x: &str| {
        format!(
            "packing = true\ncircles.a = {{ center = [0, 0], radius = 1 }}\ncircles.b = {{ center = ['{x}', 1], radius = 1 }}"
        )
    };
    assert_eq!(solutions(&pair("sqrt(3)")).len(), 1);
    assert_eq!(solutions(&pair("sqrt(3) - 1e-40")).len(), 0);
    let held = |radius: &str| {
        format!("{SQUARE}circles.c = {{ center = [0.5, 0.5], radius = '{radius}', inside = 's' }}")
    };
    assert_eq!(solutions(&held("1/2")).len(), 1);
    assert_eq!(solutions(&held("1/2 + 1e-40")).len(), 0);
}

#[test]
fn families_are_real_and_admissible() {
    let rolling =
        family(&format!("{SQUARE}circles.c = {{ radius = 0.25, inside = 's', touches = 's.1' }}"));
    assert_eq!((rolling.dimension, rolling.moving), (1, vec!["c.x".to_owned()]));
    // The equations still describe a line, but only one of its points is inside.
    let wedged = format!("{SQUARE}circles.c = {{ radius = 0.5, inside = 's', touches = 's.1' }}");
    assert_close(&values(&wedged, "c.x"), &[0.5]);
    assert!(solutions(&wedged.replace("0.5", "0.6")).is_empty());
    assert_eq!(family(&format!("{FLOOR}circles.c.touches = 'floor'")).free, ["c.radius"]);
}

#[test]
fn loose_circles_can_move_if_there_is_room_and_are_impossible_if_not() {
    let loose = |count, radius| {
        let circle = |at| format!("circles.c{at} = {{ radius = {radius}, inside = 's' }}\n");
        format!("packing = true\n{SQUARE}{}", (0..count).map(circle).collect::<String>())
    };
    let roomy = family(&loose(3, 0.2));
    assert_eq!(roomy.dimension, 6);
    assert!(
        roomy
            .member
            .values()
            .all(|(_, value)| value.as_rational().unwrap().denom() <= &10_000.into())
    );
    assert!(solutions(&loose(2, 0.3)).is_empty() && solutions(&loose(3, 0.3)).is_empty());
}

fn steiner(count: usize, outer: &str, inner: &str) -> String {
    let link = |at| {
        format!(
            "circles.c{at} = {{ inside = 'o', touches = ['o', 'h', 'c{}'] }}\n",
            (at + 1) % count
        )
    };
    let chain: String = (0..count).map(link).collect();
    format!(
        "packing = true\ncircles.o = {{ center = [0, 0], radius = {outer} }}\ncircles.h = {{ inside = 'o', {inner} }}\n{chain}"
    )
}

#[test]
fn a_steiner_chain_closes_everywhere_or_nowhere() {
    assert_eq!(family(&steiner(4, "6", "center = [1, 0], radius = 1")).dimension, 1);
    assert!(solutions(&steiner(4, "7", "center = [1, 0], radius = 1")).is_empty());
    let sine = (std::f64::consts::PI / 7.0).sin();
    assert_close(
        &values(&steiner(7, "1", "center = [0, 0]"), "h.radius"),
        &[(1.0 - sine) / (1.0 + sine)],
    );
}

#[test]
fn sides_that_are_not_touched_cost_no_square_roots() {
    let text = "polygons.p.corners = [[0, 0], [5, 0], [9, 1], [11, 4], [12, 8], [9, 12], [4, 13], [-1, 9], [-2, 3]]
        circles.c = { center = [4, 'y'], radius = RADIUS, inside = 'p', touches = 'p.1' }";
    let budget = Budget::unlimited();
    let encoding = Problem::parse(&text.replace("RADIUS", "3"), &budget).unwrap().encode(&budget);
    assert_eq!(encoding.unwrap().system.names, ["c.x", "c.y", "c.radius", "y"]);
    assert_close(&values(&text.replace("RADIUS", "3"), "y"), &[3.0]);
    assert!(solutions(&text.replace("RADIUS", "5.6")).is_empty());
}

#[test]
fn a_gap_is_found_after_a_stage_of_high_degree() {
    let gap = "g = { inside = 't', touches = ['a', 'b', 'c'] }";
    let text = include_str!("../../../puzzles/circles/malfatti.toml").to_owned() + gap;
    let [only] = &solutions(&text)[..] else { panic!("one figure") };
    let [j, k, l, m] = ["a", "b", "c", "g"]
        .map(|name| only.get(&format!("{name}.radius")).unwrap().to_f64().recip());
    assert_close(&[m], &[j + k + l + 2.0 * (j * k + k * l + l * j).sqrt()]);
}

#[test]
fn a_corner_given_by_symbols_is_mirrored_with_the_figure() {
    let text = "where = ['x^2 + y^2 = 9', '(x - 5)^2 + y^2 = 16']
        polygons.t.corners = [[0, 0], [5, 0], ['x', 'y']]
        circles.c.touches = ['t.1', 't.2', 't.3']";
    assert_close(&values(text, "y"), &[2.4]);
}

#[test]
fn a_rigid_figure_does_not_spin_round_a_concentric_circle() {
    let rollers = "circles.pitch = { center = [0, 0], radius = 2, through = ['a', 'b', 'c'] }
        circles.shaft = {}
        circles.a = { radius = 'r', touches = ['shaft', 'b'] }
        circles.b = { radius = 'r', touches = ['shaft', 'c'] }
        circles.c = { radius = 'r', touches = ['shaft', 'a'] }";
    assert_close(&values(rollers, "shaft.radius"), &[2.0 - 3_f64.sqrt()]);
    // Here the first circle that could stop the turn may be off the centre, or on it.
    let either =
        "where = ['distance(o, a)*(distance(o, a) - 1) = 0', 'distance(a, P) + distance(o, a) = 5']
        circles.o = { center = [0, 0], radius = 5 }
        circles.a = { radius = 1, inside = 'o' }
        points = { P = { on = 'o' }, Q = { on = ['a', 'o-P'] } }";
    let mut reaches: Vec<f64> = values(either, "Q.x").into_iter().map(f64::abs).collect();
    reaches.sort_by(f64::total_cmp);
    assert_close(&reaches, &[0.0, 1.0, 2.0]);
}

#[test]
fn a_find_with_no_value_costs_no_figure() {
    let text = "find = ['1/c.x', 'sqrt(c.y)', 'sqrt(-c.y)', 'sqrt(1/c.x)']\ncircles.c = { center = [0, 4], radius = '1/sqrt(2)' }";
    let [only] = &solutions(text)[..] else { panic!("one figure") };
    let names: Vec<&str> = only.values().map(|(name, _)| name).collect();
    assert_eq!(names, ["c.x", "c.y", "c.radius", "sqrt(c.y)"]);
}
