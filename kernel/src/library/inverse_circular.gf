# atan2, and through it atan, asin and acos. A table has atan(j/8), and a series the rest.

# atan(a/b), for a from 0 to about b.
function atan_of_ratio(a, b, k)
  a = round(a, prec); b = round(b, prec)
  t = mid(round(round(mid(a), SHORT)/mid(round(mid(b), SHORT)), SHORT))
  if t < NEGLIGIBLE
    t = a/b
    return widen(t, t*NEGLIGIBLE)
  end
  # The entry is more often below than above, so that little cancels.
  j = nearest(round(round(8*t, SHORT) - 0.25, SHORT))
  c = round(0.125*j, SHORT)
  u = (a - c*b)/(b + c*a)
  z = -u*u
  return ATAN_EIGHTHS[j + 1] + (u + u*(z*series(z, k, ODD_SERIES, ATAN_TERMS)))
end

# The angle of (x, |y|), for finite numbers or narrow balls.
function angle_of(y, x, k)
  a = abs(y); b = abs(x)
  is_steep = false
  if mid(a) > mid(b)
    a, b, is_steep = b, a, true
  end
  angle = 0
  if mid(b) != 0
    angle = atan_of_ratio(a, b, k)
  end
  if is_steep
    return round(PI_2, prec) - signed(angle, mid(x))
  elseif sign_bit(mid(x))
    return round(PI, prec) - angle
  end
  return angle
end

function atan2_of(y, x, k)
  if !RIGOROUS && !(abs(x) < inf && abs(y) < inf)
    if x != x || y != y
      return nan
    end
    x = limit_of(x); y = limit_of(y)
  end
  angle = angle_of(y, x, k)
  if sign_bit(y)
    return -angle
  end
  return angle
end

# Beside an infinity, which counts as 1, a finite number counts as 0.
function limit_of(x)
  if abs(x) == inf
    return signed(1, x)
  end
  return 0*x
end

function atan2(y, x)
  k = prec; prec = GUARDED[k]
  if radius(x) == 0 && radius(y) == 0
    return atan2_of(mid(y), mid(x), k)
  end
  size = max(abs(mid(x)), abs(mid(y)))
  if 64*max(radius(x), radius(y)) < size && (mid(x) > 0 || 2*radius(y) <= abs(mid(y)))
    angle = atan2_of(mid(y), mid(x), k)
    # The tangent of the angle between two points is their cross product over their dot product.
    prec = SHORT
    unit = power_of_two(-exponent(size))
    u = mid(x)*unit; v = mid(y)*unit
    return widen(angle, (u*spread(y) + v*spread(x))/(u*x + v*y))
  end
  a, b = ends(x)
  c, d = ends(y)
  if a < 0 && c < 0 && d >= 0
    return widen(0, PI)
  end
  return hull_of_four(atan2_of(c, a, k), atan2_of(c, b, k), atan2_of(d, a, k), atan2_of(d, b, k))
end

atan(x) = atan2(x, 1)

# sqrt(1 - x^2)
function cosine_of_sine(x)
  a = abs(x)
  if !(a <= 1)
    return out_of_domain()
  elseif a < 0.5
    a = round(a, prec)
    return sqrt(1 - a*a)
  end
  return sqrt((1 - a)*(1 + a))
end

function asin_at(x)
  k = prec; prec = GUARDED[k]
  c = cosine_of_sine(x)
  if x == 0
    return x
  elseif !RIGOROUS && c != c
    return c
  end
  return signed(angle_of(x, c, k), x)
end

function acos_at(x)
  k = prec; prec = GUARDED[k]
  s = cosine_of_sine(x)
  if !RIGOROUS && s != s
    return s
  end
  return angle_of(s, x, k)
end

function asin(x)
  if radius(x) == 0
    return asin_at(mid(x))
  end
  a, b = ends(x)
  return hull(asin_at(a), asin_at(b))
end

function acos(x)
  if radius(x) == 0
    return acos_at(mid(x))
  end
  a, b = ends(x)
  return hull(acos_at(a), acos_at(b))
end
