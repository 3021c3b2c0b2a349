# Complex numbers, as their two parts.

# (a + b i) / (c + d i). The widened range holds the squares of any numbers.
function complex_quotient(a, b, c, d)
  prec = GUARDED[prec]
  n = c*c + d*d
  return (a*c + b*d)/n, (b*c - a*d)/n
end

# The larger part is found first, since it does not cancel.
function complex_sqrt(a, b)
  if !RIGOROUS && abs(b) == inf
    return inf, b
  end
  h = hypot(a, b)
  prec = GUARDED[prec]
  square = 0.5*(h + abs(a))
  if mid(square) == 0 && radius(square) == 0
    return 0, b
  elseif RIGOROUS && mid(6*radius(square)) > mid(square)
    least, most = ends(h)
    root = sqrt(most)
    return hull(0, root), widen(0, root)
  end
  large = sqrt(square)
  small = b/(large + large)
  if mid(a) < 0
    return abs(small), copysign(large, b)
  end
  return large, small
end

function complex_exp(a, b)
  size = exp(a)
  if mid(b) == 0 && radius(b) == 0
    return size, b
  elseif !RIGOROUS && abs(a) == inf && !(abs(b) < inf)
    return size, size - size
  end
  c = cos(b); s = sin(b)
  prec = GUARDED[prec]
  return size*c, size*s
end

# Near the unit circle, the modulus is not rounded before 1 is taken from it.
function complex_log(a, b)
  angle = atan2(b, a)
  h = hypot(a, b)
  if !(abs(mid(mid(h) - 1)) < 0.375) || radius(h) > 0x1p-4
    return log(h), angle
  elseif abs(mid(a)) < abs(mid(b))
    a, b = b, a
  end
  k = prec; prec = GUARDED[k]
  excess = (a - 1)*(a + 1) + b*b
  prec = k
  y = log1p(excess)
  return round(0.5*y, GUARDED[k]), angle
end
