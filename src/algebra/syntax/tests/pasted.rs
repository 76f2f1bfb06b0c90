//! Systems as other programs and printed pages write them: read rightly, or refused with advice
//! that leads to the right reading.

use super::{generators, lowered};

const CIRCLE: &str = "x^2 + y^2 - 5; x*y - 2";
const LINES: &str = "x + y - 7; x - y - 1";

#[test]
fn each_dialect_gives_the_same_system() {
    for text in [
        "Solve[x^2 + y^2 == 5 && x y == 2, {x, y}]",
        "In[1]:= (* two curves *) NSolve[{x^2 + y^2 == 5,\n x y == 20*^-1}, {x, y}, Reals];",
        "eqs = {x^2 + y^2 == 5, x y == 2};\nvars = {x, y};\nsol = Solve[eqs, vars]",
        "Reduce[(x^2 + y^2 == Sqrt[25]) && (x*y == Abs[-2]), {x, y}]",
        "solve({x^2+y^2 = 5, x*y = 2}, {x, y});",
        "evalf(allvalues(solve({x^2+y^2 = 5, x*y = 2}, {x, y})));",
        "N[Solve[x^2 + y^2 == 5 && x y == 2, {x, y}], 30] // TableForm",
        "> restart: with(Groebner):\n> eq1 := x^2+y^2\n = 5: eq2 := x*y = 2:\n> solve({eq1, eq2});",
        "a := 5; eq1 := x^2 + y^2 = a; eq2 := x*y = 2;",
        "eqs = [Eq(x**2 + y**2, 5), Eq(x*y, Rational(4, 2))]",
        "Eq(x**2 + y**2, 5)\nx*y - S(4)/2",
        "import sympy as sp\nx, y, t = sp.symbols('x y t', real=True)\nf = x**2 + y**2 - 5\n\
         answer = sp.solve((f, sp.Eq(x*y, sp.sqrt(4))), x, y, dict=True)\nprint(answer)",
        ">>> from sympy import *\n>>> var('x y')\n>>> print(solve([x**2 + y**2 - 5,\n... x*y - 2], (x, y)))",
        "ring r = 0,(x,y),dp;\nideal I = x2+y2-5, xy-2;",
        "LIB \"solve.lib\"; // a note\nring R = QQ, (x, y), (lp, C);\npoly f = x^2 + y^2\n - 5;\n\
         ideal i = f, x*y - 2; option(redSB); ideal G = std(i); G; quit;",
        "ideal I = x^2+y^2-5, x*y-2;",
        "2\n x**2 + y**2\n - 5.0E+00;\n x*y - 0.2D1;\n\nTITLE : two curves; and more\n\norder : 4",
        "2 2\nx^2 + y^2 - 5; x*y - 2;",
        "x^{2} + y^{2} &= \\frac{10}{2} \\\\\nx \\cdot y &= \\sqrt[3]{8}",
        "\\begin{align*} x^2+y^2 &= 5, \\label{a} \\\\[2mm] xy &= \\frac42 % a note\n\\end{align*}",
        "$$\\left\\{ \\begin{array}{l} x^2 + y^2 = 5 \\\\ \\left( x \\right) y = 2 \\end{array} \\right.$$",
        "$x^2 + y^2 = 5$ and $xy = 2$.",
        "x^2 + y^2 = 5 \\quad (1) \\\\\nxy = 2 \\quad (2)",
        "x^2 + y^2 = 5 and x y = 2",
        "FindInstance[{x^2 + y^2, x y} == {5, 2}, {x, y}, Reals]",
        "Solve[{x^2 + y^2 - 5, x y - 2} == 0, {x, y}]",
        "syms x y\neqns = [x^2 + y^2 == 5, x*y == 2];\nS = vpasolve(eqns, [x y])",
        "R.<x,y> = PolynomialRing(QQ, 2, order='lex')\nI = R.ideal([x^2 + y^2 - 5, x*y - 2])\nI.variety(RR)",
        "sage: R.<x, y> = QQ[]\nsage: I = ideal(x^2 + y^2 - 5, x*y - 2)",
        "R = QQ[x,y];\nI = ideal(x^2+y^2-5, x*y-2)",
    ] {
        assert_eq!(generators(text), CIRCLE, "{text}");
    }
}

#[test]
fn labels_in_sequence_are_dropped() {
    for text in [
        "(1) x + y = 7\n(2) x - y = 1",
        "1. x + y = 7\n2. x - y = 1",
        "Eq. 1: x + y = 7\nEquation (2): x - y = 1",
        "{ x + y = 7\n{ x - y = 1",
        "⎧ x + y = 7\n⎨\n⎩ x - y = 1",
        "a) x + y = 7\nb) x - y = 1",
        "(i) x + y = 7\n(ii) x - y = 1",
        "[3]  x + y = 7\n[4]  x - y = 1",
        "x + y = 7,   (2.1)\nx - y = 1    (2.2)",
        "x + y = 7 --- (1)\nx - y = 1 ……(2)",
        "variables: x, y\nx + y = 7 (1)\nx - y = 1 (2)",
    ] {
        assert_eq!(generators(text), LINES, "{text}");
    }
}

#[test]
fn indices_roots_and_bars_are_read() {
    for (text, expected) in [
        ("x[1] + x[[2]] - x[10, 1]", "x[1] + x[2] - x[10,1]"),
        ("x[2], x[1]\n0\nx[1]*x[2]^2", "x[2]^2*x[1]"),
        ("ring r = 0, (x(1..2), y), lp; ideal i = x(2)*y - x(1);", "-x(1) + x(2)*y"),
        ("Solve[Subscript[x, 1]^2 == 2, Subscript[x, 1]]", "x_1^2 - 2"),
        ("x_{a} + x_a + x_{1,2}", "x_1_2 + 2*x_a"),
        (r"x_1y + 2\alpha_{k}", "2*alpha_k + x_1*y"),
        ("variables: ab, c\n\\frac{ab}{2} = c", "1/2*ab - c"),
        ("cbrt(x) = (-8)^(2/3)", "root_1 - 4; -x + root_1^3"),
        ("x^0.75 = ∛2", "root_1^3 - root_2; -x + root_1^4; root_2^3 - 2"),
        ("2|x - 1| = abs(-3)", "2*sqrt_1 - 3; -x^2 + 2*x + sqrt_1^2 - 1"),
        ("||x| - 1|", "sqrt_2; -x^2 + sqrt_1^2; -sqrt_1^2 + 2*sqrt_1 + sqrt_2^2 - 1"),
    ] {
        assert_eq!(generators(text), expected, "{text}");
    }
    let assumed = lowered("x = Symbol('x', positive=True)\nsolve(x**2 - 2)").unwrap();
    assert_eq!(assumed.conditions.len(), 1);
}

#[test]
fn what_only_resembles_a_slip_keeps_its_reading() {
    for (text, expected) in [
        ("x1^2 + x2^2 - 5\n-x1*x2 + 2", "x1^2 + x2^2 - 5; -x1*x2 + 2"),
        ("x + y = 7\n  - x + y = 1", "x + y - 7; -x + y - 1"),
        (" x + y\n-x + y", "x + y; -x + y"),
        ("x1 + y1 = x2 + y2", "x1 - x2 + y1 - y2"),
        ("x+-3*y", "x - 3*y"),
        ("f = t^2, g = f*t", "f - t^2; -f*t + g"),
        ("x2 + x3 = 5", "x2 + x3 - 5"),
        ("V = I*R2", "-I*R2 + V"),
        ("px qy = py qx", "px*qy - py*qx"),
        ("AB + BC = AC + dx", "AB - AC + BC - dx"),
        (
            "area = width height, width = 2, height = 3",
            "area - height*width; width - 2; height - 3",
        ),
        ("2. x + 3. y == 1", "2*x + 3*y - 1"),
        ("(2) x + (3) y = 1", "2*x + 3*y - 1"),
        ("1.5 x = 3 - (2)", "3/2*x - 1"),
        ("2.5d-1 = d", "3/2*d - 1"),
        ("x^2,100*y", "x^2; 100*y"),
        ("x-1,2*y-3,z", "x - 1; 2*y - 3; z"),
        ("x y = y z = 6", "x*y - y*z; y*z - 6"),
        ("S(x + 1) = 2", "S*x + S - 2"),
        ("variables: and, x2, xy, f\nand x2 = f(xy)", "and*x2 - xy*f"),
    ] {
        assert_eq!(generators(text), expected, "{text}");
    }
}

/// Each row has a text, words of its refusal, the text as that advises, and what it then means.
#[test]
fn following_a_refusal_leads_to_the_right_system() {
    for (text, advice, mended, expected) in [
        (
            "x^2 + y^2\n    - 5,\nx*y - 2",
            "end it with the `-`",
            "x^2 + y^2 -\n 5,\nx*y - 2",
            CIRCLE,
        ),
        (
            "x^2 + y^2\n- 5 == 0\nx*y == 2",
            "end it with the `-`",
            "x^2 + y^2 -\n5 == 0\nx*y == 2",
            CIRCLE,
        ),
        ("x*y = 2\n-x + 1", "end it with `;`", "x*y = 2;\n-x + 1", "x*y - 2; -x + 1"),
        ("x*y - 2,\nx^2\n-y", "end it with the `-`", "x*y - 2,\nx^2 -\ny", "x*y - 2; x^2 - y"),
        ("x + y = 7 (1)\nx - y = 1", "remove a label", "x + y = 7\nx - y = 1", LINES),
        (
            "(4) x + y = 7\n(9) x - y = 1",
            "join a factor with `*`",
            "(4)*x + y = 7\n(9)*x - y = 1",
            "4*x + y - 7; 9*x - y - 1",
        ),
        (
            "1. x + 3. y == 7\n2. x == 1",
            "write 2. as 2",
            "1 x + 3 y == 7\n2 x == 1",
            "x + 3*y - 7; 2*x - 1",
        ),
        ("- x + y = 7\n- x - y = 1", "remove the bullets", "x + y = 7\nx - y = 1", LINES),
        ("eq1: x + y = 7", "remove a label", "x + y = 7", "x + y - 7"),
        ("x + y = 7   x - y = 1", "put `,` before it", "x + y = 7,   x - y = 1", LINES),
        ("x2+y2-5", "write x^2", "x^2+y^2-5", "x^2 + y^2 - 5"),
        ("x2+y2-5", "`variables: ...`", "variables: x2, y2\nx2+y2-5", "x2 + y2 - 5"),
        ("x2 = 3*x", "write x^2", "x^2 = 3*x", "x^2 - 3*x"),
        ("xy = 6\nyz = 12", "write x*y", "x*y = 6\ny*z = 12", "x*y - 6; y*z - 12"),
        (
            "mn = 6, nk = 2, km = 3",
            "write m*n",
            "m*n = 6, n*k = 2, k*m = 3",
            "m*n - 6; k*n - 2; k*m - 3",
        ),
        ("x = 2λx", "write λ*x", "x = 2λ*x", "-2*x*λ + x"),
        ("x1x2 = 6", "write x1*x2", "x1*x2 = 6", "x1*x2 - 6"),
        ("x + y = 1,000", "1000 for thousands", "x + y = 1000", "x + y - 1000"),
        ("x = 2,500y", "2.500 for a decimal", "x = 2.500y", "x - 5/2*y"),
        ("y + 1,5x = 3", "write 1.5", "y + 1.5x = 3", "3/2*x + y - 3"),
        ("x-1,100*y", "with `;`", "x-1;100*y", "x - 1; 100*y"),
        ("x = 1 000", "in one piece", "x = 1000", "x - 1000"),
        ("x = 1_000", "as 1000", "x = 1000", "x - 1000"),
        ("x - 2.5D-01", "write 2.5e-01", "x - 2.5e-01", "x - 1/4"),
        ("x - 2.5d0", "with `e`", "x - 2.5e0", "x - 5/2"),
        ("x = 1 or x = 2", "as the product", "(x - 1)*(x - 2) = 0", "x^2 - 3*x + 2"),
        ("x == 1 || x == 2", "as the product", "(x - 1)*(x - 2) = 0", "x^2 - 3*x + 2"),
        ("x = 1, 2", "(x - 1)*(x - 2)", "(x - 1)*(x - 2) = 0", "x^2 - 3*x + 2"),
        ("x = 1 +- 2", "(x - a)^2 = b^2", "(x - 1)^2 = 2^2", "x^2 - 2*x - 3"),
        ("f1 = x + y - 7\nf2 = x - y - 1", "remove `f1 =`", "x + y - 7\nx - y - 1", LINES),
        ("x = 1 ± 2", "(x - a)^2 = b^2", "(x - 1)^2 = 2^2", "x^2 - 2*x - 3"),
        ("x^2 = y where x > 0", "remove it", "x^2 = y, x > 0", "x^2 - y"),
        ("Solve x^2 = 4", "remove it", "x^2 = 4", "x^2 - 4"),
        ("x + y = 7, x, y > 0", "write each out", "x + y = 7, x > 0, y > 0", "x + y - 7"),
        ("x = y, 0 < x, y < 1", "with `;`", "x = y, 0 < x; y < 1", "x - y"),
        ("f(x) = x^2 - 2", "write only its value", "x^2 - 2", "x^2 - 2"),
        ("x^1/2 = 3", "x^(1/2)", "x^(1/2) = 3", "sqrt_1 - 3; -x + sqrt_1^2"),
        ("x = sqrt4", "write sqrt(4)", "x = sqrt(4)", "x - 2"),
        ("|2|x| - 1|", "abs(...)", "abs(2*abs(3) - 1) = x", "-x + 5"),
        (r"x = 2\frac{1}{2}", "put `+`", r"x = 2 + \frac{1}{2}", "x - 5/2"),
        (r"Take $x = 2$", "remove it", "$x = 2$", "x - 2"),
        (
            "2\nx + y - 7\nx - y - 1",
            "end each polynomial with `;`",
            "2\nx + y - 7;\nx - y - 1;",
            LINES,
        ),
        ("1\nx + y - 7;\nx - y - 1;", "correct the count", "2\nx + y - 7;\nx - y - 1;", LINES),
        (
            "Solve[{x, y} == {1}]",
            "each equation by itself",
            "Solve[{x == 1, y == 1}]",
            "x - 1; y - 1",
        ),
        ("Solve[a x == 1, x]", "add it to them", "Solve[a x == 1, {x, a}]", "x*a - 1"),
        ("Solve[x == 1, x, Modulus -> 5]", "remove it", "Solve[x == 1, x]", "x - 1"),
        (
            "x = symbols('x', integer=True)\nsolve(x - 1)",
            "remove it",
            "x = symbols('x')\nsolve(x - 1)",
            "x - 1",
        ),
        (
            "f := x + y - 7; g := x - y - 1;",
            "solve([f, g])",
            "f := x + y - 7; g := x - y - 1; solve([f, g])",
            LINES,
        ),
        (
            "ring r = 0,(x,y),dp; ideal i = xy^2;",
            "with `*`",
            "ring r = 0,(x,y),dp; ideal i = x*y^2;",
            "x*y^2",
        ),
        (
            "ring r = (0,a),x,dp; ideal i = x;",
            "with 0 or a prime",
            "ring r = 0,x,dp; ideal i = x;",
            "x",
        ),
    ] {
        let refusal = generators(text);
        assert!(refusal.contains(advice), "{text}: {refusal}");
        assert_eq!(generators(mended), expected, "{mended}");
    }
}

#[test]
fn scrambled_scripts_never_panic() {
    let words: Vec<&str> =
        r"x y2 1 2,5 ( ) [ ] { } , ; : := = == < - ^ | \ \frac \sqrt $ . .. _ (* é ring ideal
        solve symbols print Eq var (1) 1. --- \begin{array} \end{cases} and >>> 2e d0 //"
            .split_whitespace()
            .collect();
    let mut random = fastrand::Rng::with_seed(5);
    let read = (0..4000).filter(|_| {
        let count = random.usize(1..9);
        let mut word =
            || [words[random.usize(..words.len())], ["", " ", "\n"][random.usize(..3)]].concat();
        lowered(&(0..count).map(|_| word()).collect::<String>()).is_ok()
    });
    assert!(read.count() > 20);
}
