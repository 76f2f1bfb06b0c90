mod pasted;

use super::*;
use crate::algebra::{Order, PrimeField, Rationals};

fn lowered(text: &str) -> Result<Lowered<Rationals>> {
    let budget = Budget::unlimited();
    let file = SystemFile::read(text, None, &budget)?;
    file.lower(&file.ring(Rationals, Some(Order::Lex)), &budget)
}

fn generators(text: &str) -> String {
    let system = match lowered(text) {
        Ok(system) => system,
        Err(error) => return format!("refused: {error}"),
    };
    let generators = system.generators(&Budget::unlimited()).unwrap();
    generators.iter().map(|f| system.ring.show(f)).collect::<Vec<_>>().join("; ")
}

#[test]
fn systems_are_read_as_people_type_them() {
    for (text, expected) in [
        ("x² + y² − 4\n2·x·y − 1", "x^2 + y^2 - 4; 2*x*y - 1"),
        ("[x**2 == 0.25, 2x y = 1/2];", "x^2 - 1/4; 2*x*y - 1/2"),
        ("x - 1 # one\n\n-y + 1e-2;", "x - 1; -y + 1/100"),
        ("x +\n y\n(x\n - y)", "x + y; x - y"),
        ("[x\n - y,\n x y]", "x - y; x*y"),
        ("-x^2^3 + 2^-1 + 1/2x^{2}", "-x^8 + 1/2*x^2 + 1/2"),
        ("[x + 1](x - 1) = x(y + 1)", "x^2 - x*y - x - 1"),
        ("x10 + x2 + B + a", "a + B + x2 + x10"),
        ("x_1 + x10y + x010 + x9 + x + X", "X + x + x9 + x010 + x10y + x_1"),
        ("x = sqrt(4^20000)/2^19999", "x - 2"),
        ("Variables: y x\nx + y = 1 = x", "y + x - 1; -x + 1"),
        ("y, x\n0\nx\n-2/3*y,\nx*\ny,\n", "-2/3*y + x; y*x"),
        ("-2(x - 1)^2/3", "-2/3*x^2 + 4/3*x - 2/3"),
        ("x = sqrt(9/4)", "x - 3/2"),
        ("x=0,2*y=1", "x; 2*y - 1"),
    ] {
        assert_eq!(generators(text), expected, "{text}");
    }
}

#[test]
fn msolve_files_are_read_as_its_manual_describes_them() {
    let text = "x1,x2,y1\n1073741827\nx1+x2\n  +y1,\n-2/3*x2*y1^2+x1*x1^2*1,\n0\n";
    let file = SystemFile::read(text, None, &Budget::unlimited()).unwrap();
    assert_eq!((file.variables.join(" "), file.relations.len()), ("x1 x2 y1".into(), 3));
    assert_eq!(file.field, Some(PrimeField::new(1_073_741_827).unwrap()));
    assert_eq!(generators(&text.replace("1073741827", "0")), "x1 + x2 + y1; x1^3 - 2/3*x2*y1^2; 0");
    assert_eq!(
        generators("x\n0\nx^2-123456789012345678901234567890"),
        "x^2 - 123456789012345678901234567890"
    );
    assert_eq!(generators("e, pi, xy, x, y\n0\ne*pi-xy"), "e*pi - xy");
}

#[test]
fn a_spent_budget_stops_reading_and_expanding() {
    let (text, spent) = ("(x + y)^9", Budget::unlimited());
    let file = SystemFile::read(text, None, &spent).unwrap();
    spent.cancel();
    assert!(matches!(SystemFile::read(text, None, &spent), Err(crate::Error::Stopped(_))));
    assert!(matches!(
        file.lower(&file.ring(Rationals, None), &spent),
        Err(crate::Error::Stopped(_))
    ));
}

#[test]
fn faults_are_named_and_placed() {
    let deep = format!("{}x{}", "(".repeat(50_000), ")".repeat(50_000));
    for (text, expected) in [
        ("x^2 + y\n(x + 1 * y", "line 2, column 1: the bracket `(` is not closed"),
        ("x^y - 1", "exponent"),
        ("x/(1 - 1)", "division by zero"),
        ("field: GF(15)\nx", "line 1: 15 is not a prime"),
        ("variables: x, y\nx + qq", "line 2, column 5: unknown variable qq"),
        ("varaibles: x\nx", "did you mean `variables:`"),
        ("sin(x) - 1", "unknown function sin"),
        ("# nothing", "no polynomials"),
        ("x + y + xy", "xy is ambiguous; write x*y"),
        ("x/2y", "ambiguous"),
        ("e + 2e-3", "2e-3 is ambiguous"),
        ("x^(1/1001)", "limit"),
        ("x = 1,5", "decimal comma"),
        ("x + 0,5*y", "decimal comma"),
        ("x^2\n+ y", "starts with `+`"),
        ("x(1) + x(2)", "index"),
        ("x, y\nx + y", "bare names"),
        ("x,y\n0\nx+y\nx*y", "line 4, column 1: a comma is missing"),
        ("(x + y + 1)^4000000000", "limit"),
        ("9^9^9", "limit"),
        ("x^4294967295 * x", "limit"),
        (&deep, "limit"),
        (&deep.replace('x', "x = 1"), "limit"),
        (&"|".repeat(5000), "limit"),
        (&r"\frac{".repeat(5000), "limit"),
        (&"sqrt(".repeat(5000), "limit"),
        (
            &(1..30)
                .fold("a0 := x".to_owned(), |all, n| format!("{all}; a{n} := a{0} + a{0}", n - 1)),
            "limit",
        ),
        (&"√".repeat(5000), "limit"),
        (&"2^".repeat(5000), "limit"),
    ] {
        let error = lowered(text).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn roots_and_divisors_leave_conditions() {
    let text = "x/y = sqrt(8) + √2\n0 < 1/x <= 1";
    assert_eq!(generators(text), "x - 3*y*sqrt_1; sqrt_1^2 - 2");
    let system = lowered(text).unwrap();
    let show = |c: &Condition<_>| format!("{} {} 0", system.ring.show(&c.polynomial), c.comparison);
    let conditions: Vec<String> = system.conditions.iter().map(show).collect();
    assert_eq!(conditions, ["sqrt_1 >= 0", "-x < 0", "-x^2 + x <= 0"]);
    assert_eq!(system.divisors, [1, 0].map(|variable| system.ring.variable(variable)));
}

#[test]
fn typed_factors_are_kept_apart() {
    let system = lowered("(x - 1)^2 (x + y) = 0").unwrap();
    let factors: Vec<_> =
        system.equations[0].iter().map(|(f, e)| (system.ring.show(f), *e)).collect();
    assert_eq!(factors, [("x - 1".into(), 2), ("x + y".into(), 1)]);
}

#[test]
fn exponents_are_not_reduced_in_a_prime_field() {
    let ring = Ring::new(PrimeField::new(5).unwrap(), ["x"], Order::Lex);
    assert_eq!(ring.show(&ring.parse("x^(3 + 4)/2").unwrap()), "-2*x^7");
    assert!(ring.parse("x/10").unwrap_err().to_string().contains("zero in GF(5)"));
}

#[test]
fn printed_polynomials_read_back() {
    let ring = Ring::new(Rationals, ["x", "y", "z"], Order::DegRevLex);
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..200 {
        let f = ring.polynomial((0..5).map(|_| {
            let ratio =
                num_rational::BigRational::new(random.i32(-9..9).into(), random.i32(1..5).into());
            (ratio, crate::algebra::Monomial::from_exponents(&[(); 3].map(|()| random.u32(0..3))))
        }));
        assert_eq!(ring.parse(&ring.show(&f)).unwrap(), f);
    }
}

#[test]
fn calls_and_degrees_are_left_to_the_caller() {
    let budget = Budget::unlimited();
    let mut seen = Vec::new();
    let mut replace = |part: &Expression| {
        let Some((name, arguments)) = part.as_call() else { return Ok(None) };
        seen.push(format!("{name} {} {:?}", arguments.len(), arguments[0].as_name()));
        Expression::parse("x", &budget).map(Some)
    };
    let relations =
        Relation::parse_all_calls("2 distance(A, B)^2 = 36°/2 + 1deg", &budget).unwrap();
    let left = relations[0].left.rewritten(&mut replace).unwrap();
    relations[0].right.rewritten(&mut replace).unwrap();
    assert_eq!(seen, ["distance 2 Some(\"A\")", "° 1 None", "° 1 None"]);
    assert_eq!(left.names(), ["x"]);
    assert!(Expression::parse_calls("cos(36°)", &budget).is_ok());
    assert!(Expression::parse("36°", &budget).is_err());
}
