use super::*;

#[test]
fn faults_are_named_and_placed() {
    let circle = |keys: &str| format!("{SQUARE}{FLOOR}[circles.big]\n[circles.a]\n{keys}");
    let shape = |corners: &str| format!("polygons.p.corners = {corners}\ncircles.a.inside = 'p'");
    let triangle = |keys: &str| format!("[polygons.tri]\ncorners = ['A', 'B', 'C']\n{keys}");
    let asking = |keys: &str| format!("{keys}\n{}", triangle(""));
    for (text, expected) in [
        (
            circle("touches = ['bigg']"),
            "line 5, column 12: unknown name `bigg`; did you mean `big`?",
        ),
        (circle("touches = 's.5'"), "the sides are `s.1` to `s.4`"),
        (circle("touches = 's'"), "not the whole"),
        (circle("touches = 'a'"), "itself"),
        (circle("inside = 'a'"), "inside itself"),
        (circle("inside = 'floor'"), "a circle or a polygon"),
        (circle("radius = 0"), "line 5, column 10: the radius of `a` is not positive"),
        (circle("radius = '1/(1 - sqrt(2))'"), "not positive"),
        (circle("radius = nan"), "finite"),
        (circle("radius = '2*pi'"), "not algebraic"),
        (circle("radius = '1/0'"), "line 5, column 10: in `1/0`: division by zero"),
        (circle("radius = 'big.r'"), "big.radius"),
        (circle("radius = 'r^5000'"), "limit"),
        (circle("raduis = 1"), "did you mean `radius`?"),
        (circle("center = [1]"), "a point"),
        (circle("near = ['x', 1]"), "no unknowns"),
        (circle("packing = true"), "top of the file"),
        (format!("find = 'a.raduis'\n{}", circle("")), "a.radius"),
        (format!("where = 'q > 0'\n{}", circle("")), "unknown name `q`"),
        (
            shape("[[0, 0], [4, 0], [1, 1], [0, 4]]"),
            "line 2, column 20: the polygon `p` is concave",
        ),
        (shape("[[0, 3], [2, -3], [-3, 1], [3, 1], [-2, -3]]"), "crosses itself"),
        (shape("[[0, 0], [1, 1], [2, 2]]"), "degenerate"),
        (shape("[[0, 0], [1, 0], [0, 1], [0, 0]]"), "side 4"),
        ("lines.l.through = [[2, 0], ['sqrt(2)^2', 0]]\n[circles.a]".into(), "degenerate"),
        ("lines.a.through = [[0, 0], [1, 0]]\n[circles.a]".into(), "names two things"),
        (triangle("sides = [1, 2, 3]"), "`tri` cannot close: side 3"),
        (triangle("sides = [3, 4, 5, 6]"), "`sides` has 4 lengths for 3 corners"),
        (triangle("sides = -1"), "a positive length"),
        (triangle("shape = 'square'"), "a square has 4 corners"),
        (triangle("shape = 'kite'"), "unknown shape `kite`"),
        (triangle("[circles.c]\ntouches = 'A-Z'"), "unknown point `Z`"),
        (triangle("[circles.c]\ntouches = 'AB'"), "write \"A-B\""),
        (triangle("[circles.c]\ntouches = 'A'"), "move it to `through`"),
        (triangle("[circles.c]\ncenter = 'tri'"), "`tri` is not a point"),
        (triangle("[points]\nfind = 'A.x'"), "top of the file"),
        (asking("where = 'AB = 5'"), "write distance(A, B)"),
        (asking("where = 'A = 5'"), "A is a point"),
        (asking("where = 'angle(A, B, C) = 60'"), "no unit"),
        (asking("where = 'angle(A, B, C) = 200°'"), "from 0° to 180°"),
        (asking("where = '3*angle(A, B, C) = angle(B, C, A)'"), "whole turn"),
        (asking("where = 'area(tri) = pi'"), "pi is not algebraic"),
        (asking("find = 'distance(A, Z)'"), "unknown point `Z`"),
        (asking("find = 'area(ABC)'"), "no polygon or circle"),
        (asking("find = 'cos(36)'"), "write cos(36°)"),
        (asking("find = 'tan(90°)'"), "division by zero"),
        (asking("find = 'sin(0.001°)'"), "limit"),
        (asking("maximize = 'A.x'\nminimize = 'A.y'"), "not both"),
        (asking("parameters = { t = 1 }"), "cannot be a parameter"),
        (asking("parameters = { a = 'b' }"), "a number"),
        (asking("curves.c.equation = 'y = exp(x)'"), "unknown function exp"),
        (asking("curves.c.equation = 'y = sqrt(x)'"), "square both sides"),
        (asking("lines.l.equation = 'y = x^2'"), "not linear"),
        (asking("chains.c = { count = 2, closed = true }"), "at least three"),
        (asking("chains.c.count = 4000000000"), "limit"),
        (
            "find = 'area(p)'\npolygons.p.corners = [[0, 0], [2, 2], [2, 0], [0, 1]]\n[circles.a]"
                .into(),
            "cross",
        ),
        (String::new(), "no circles"),
        ((0..300).map(|at| format!("[circles.c{at}]\n")).collect(), "limit"),
        (coronas("1r", "r = '11s'"), "line 2, column 17: unknown size `s`"),
        (coronas("1r", "q = '111'"), "unknown size `q`"),
        (coronas("1r", "r = '11'"), "at least three"),
        (coronas("r1", "r = '111'"), "largest"),
    ] {
        let error = Problem::parse(&text, &Budget::unlimited()).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
