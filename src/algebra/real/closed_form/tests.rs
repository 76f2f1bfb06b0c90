//! Closed forms, as a person would write them.

use super::*;

fn forms(highest_first: &[i64]) -> Vec<Option<ClosedForm>> {
    let (f, budget) = (IntPoly::of(highest_first.iter().rev().copied()), Budget::unlimited());
    let roots = RealNumber::roots_of(&f, &budget).unwrap();
    roots.iter().map(|root| root.closed_form(&budget).unwrap()).collect()
}

#[test]
fn the_largest_root_is_written_as_a_person_would() {
    let cases: [(&[i64], &str); 9] = [
        (&[1, -32, 226, -480, 225], "8 + 2*sqrt(6) + 2*sqrt(10) + sqrt(15)"),
        (&[8, 7], "-7/8"),
        (&[49, -18, 1], "(9 + 4*sqrt(2))/49"),
        (&[128, 0, -99], "3*sqrt(22)/16"),
        (&[1, 0, -10, 0, 1], "sqrt(2) + sqrt(3)"),
        (&[1, 0, -4, 0, 1], "(sqrt(2) + sqrt(6))/2"),
        (&[1, 0, -4, 0, 2], "sqrt(2 + sqrt(2))"),
        (&[1, 0, 0, 0, -2], "sqrt(sqrt(2))"),
        (&[1, -1, -4, 4, 1], "(1 + sqrt(5) + sqrt(30 - 6*sqrt(5)))/4"),
    ];
    for (f, expected) in cases {
        assert_eq!(forms(f).pop().flatten().unwrap().to_string(), expected);
    }
    assert_eq!(forms(&[49, -18, 1])[0].as_ref().unwrap().latex(), r"\frac{9 - 4\sqrt{2}}{49}");
    assert_eq!(forms(&[1, 0, 0, -1, -1]), [None, None]);
}

#[test]
fn every_real_root_of_a_product_of_conjugate_quadratics_has_a_form() {
    let mut random = fastrand::Rng::with_seed(10);
    for _ in 0..400 {
        let [a, b, c, u, v] = [(); 5].map(|()| random.i64(-4..5));
        let d = random.i64(2..13);
        // (a x^2 + b x + c)^2 - d (u x + v)^2
        let middle = b * b + 2 * a * c - d * u * u;
        let f = [a * a, 2 * a * b, middle, 2 * (b * c - d * u * v), c * c - d * v * v];
        assert!(a == 0 || forms(&f).iter().all(Option::is_some), "{f:?}");
    }
}

#[test]
fn higher_degrees_get_short_forms() {
    let cases: [(&[i64], &str); 10] = [
        (&[1, 0, 0, 2], "-cbrt(2)"),
        (&[1, -3, 3, -3], "1 + cbrt(2)"),
        (&[1, -1, -1, -1], "(1 + cbrt(19 + 3*sqrt(33)) + cbrt(19 - 3*sqrt(33)))/3"),
        (&[1, 0, 0, 0, 0, -64], "2*2^(1/5)"),
        (&[1, 1, -2, -1], "2*cos(2*pi/7)"),
        (&[8, 0, -6, -1], "cos(pi/9)"),
        (&[1, 1, -4, -3, 3, 1], "2*cos(2*pi/11)"),
        (&[1, 0, -40, 0, 352, 0, -960, 0, 576], "sqrt(2) + sqrt(3) + sqrt(5)"),
        (&[1, 0, -8, 0, 20, 0, -16, 0, 2], "2*cos(pi/16)"),
        (&[1, 0, -4, 0, 4, 0, 0, 0, -2], "sqrt(1 + sqrt(1 + sqrt(2)))"),
    ];
    for (f, expected) in cases {
        assert_eq!(forms(f).pop().flatten().unwrap().to_string(), expected);
    }
    let latex = |f: &[i64], rank: usize| forms(f)[rank].as_ref().unwrap().latex();
    assert_eq!(latex(&[1, 0, 0, 2], 0), r"-\sqrt[3]{2}");
    assert_eq!(latex(&[1, 1, -2, -1], 2), r"2\cos\frac{2\pi}{7}");
    let ring_of_seven = forms(&[1, 42, 119, -84, -49, 42, -7]);
    let mut texts = ring_of_seven.iter().flatten().map(ToString::to_string);
    assert!(texts.any(|text| text == "sin(pi/7)/(1 + sin(pi/7))"));
    assert_eq!(forms(&[1, 0, -4, 1]), [None, None, None]);
    assert_eq!(forms(&[1, 0, 0, 0, 0, 0, 0, -1, -1]), [None, None]);
}

#[test]
fn every_small_cubic_with_one_real_root_has_a_form() {
    let mut random = fastrand::Rng::with_seed(19);
    for _ in 0..200 {
        let f = [random.i64(1..5), random.i64(-5..6), random.i64(-5..6), random.i64(-5..6)];
        assert!(!matches!(forms(&f)[..], [None]), "{f:?}");
    }
}

#[test]
fn a_form_equals_only_its_own_number() {
    let budget = Budget::unlimited();
    let root = |f: IntPoly, rank: usize| RealNumber::roots_of(&f, &budget).unwrap().remove(rank);
    let two = root(IntPoly::of([-2, 0, 1]), 1);
    let of = |radicand: IBig, below: IBig| ClosedForm::over(Sum::integer(radicand).root(2), below);
    assert_eq!(of(8.into(), 2.into()).equals(&two, &budget), Ok(true));
    assert_eq!(of(8.into(), (-2).into()).equals(&two, &budget), Ok(false));
    let close = of((IBig::ONE << 401) + 1, IBig::ONE << 200);
    assert_eq!(close.equals(&two, &budget), Ok(false));
}
