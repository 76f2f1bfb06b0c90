(* Where a circle meets a hyperbola, as Mathematica writes it. *)
eqs = {x^2 + y^2 == 5, x y == 2, x > y > 0};
Solve[eqs, {x, y}, Reals]
