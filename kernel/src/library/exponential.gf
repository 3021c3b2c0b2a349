# Exponentials. x is n log(2) + r. A table has exp(j/64), and a Taylor series the rest of r.

function exp_reduced(x, k)
  n = nearest(round(mid(x)*LOG2E_SHORT, SHORT))
  return n, plus_multiple(x, -n, k, LN2, LN2_HIGH, LN2_LOW)
end

# What the table leaves is under 2^-7, so it needs no guard digits.
function exp_near(r, k)
  c = mid(round(mid(r) + FRAME*0x1p-6, SHORT))
  c = round(c - FRAME*0x1p-6, SHORT)
  t = EXP_TABLE[round(round(64*c, SHORT) + EXP_TABLE_MIDDLE, SHORT)]
  r = round(r - c, k)
  s = series(r, k, EXP_SERIES, EXP_TERMS)
  guarded = prec; prec = k
  q = round(t, k)*(r + r*(r*s))
  return round(t + q, guarded)
end

# Near zero a table's entry would cancel, so the series takes all of r.
expm1_near(r, k) = r + r*(r*series(r, k, EXPM1_SERIES, EXPM1_TERMS))

# For NaN, and from EXP_LIMIT on.
function exp_beyond(x)
  if x < 0
    return underflow()
  elseif RIGOROUS || x > 0
    return overflow()
  end
  return x
end

function exp_of(x, k)
  if !(abs(mid(x)) < EXP_LIMIT)
    return exp_beyond(mid(x))
  end
  n, r = exp_reduced(x, k)
  return exp_near(r, k)*power_of_two(n)
end

# y exp(e), for a ball e around zero whose radius is at most 1.
function grown(y, e)
  prec = SHORT
  return widen(y, y*(e*(1 + e)))
end

function exp(x)
  k = prec; prec = GUARDED[k]
  if radius(x) > 0.5
    a, b = ends(x)
    return hull(exp_of(a, k), exp_of(b, k))
  end
  return grown(exp_of(mid(x), k), spread(x))
end

function exp2_of(x, k)
  if !(abs(x) < EXP_LIMIT)
    return exp_beyond(x)
  end
  n = nearest(x)
  return exp_near((x - n)*round(LN2, prec), k)*power_of_two(n)
end

function exp2(x)
  k = prec; prec = GUARDED[k]
  if radius(x) > 0.5
    a, b = ends(x)
    return hull(exp2_of(a, k), exp2_of(b, k))
  end
  return grown(exp2_of(mid(x), k), 0.75*spread(x))
end

function expm1_of(x, k)
  if x == 0
    return x
  elseif !(abs(x) < EXP_LIMIT)
    return exp_beyond(x) - 1
  end
  n, r = exp_reduced(x, k)
  p = power_of_two(n)
  return expm1_near(r, k)*p + (p - 1)
end

function expm1(x)
  k = prec; prec = GUARDED[k]
  if radius(x) > 0.5
    a, b = ends(x)
    return hull(expm1_of(a, k), expm1_of(b, k))
  end
  y = expm1_of(mid(x), k)
  return widen(y, (y + 1)*(spread(x)*(1 + spread(x))))
end
